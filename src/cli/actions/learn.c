// SPDX-License-Identifier: MIT
/* --learn and --forget */
#include <endian.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "base/text.h"
#include "cli/output.h"
#include "flash/flash.h"
#include "flash/repair/seals.h"
#include "library/learn/learn.h"

#define BAR_WIDTH 32
#define REDRAW MILLISECONDS(100)
#define REASONS_SHOWN 3 /* without --verbose */

struct learning {
	struct cli *cli;
	struct learner learner;
	struct seals seals;
	int64_t drawn; /* when the bar was, or 0 if it is not on the screen */
};

static const char *plural(size_t count)
{
	return count == 1 ? "" : "s";
}

static void clear_bar(struct learning *learning)
{
	if (learning->drawn)
		fputs("\r\033[K", stderr);
	learning->drawn = 0;
}

static void draw_bar(void *context, uint64_t done, uint64_t total)
{
	static const char bar[BAR_WIDTH + 1] = "################################";
	struct learning *learning = context;
	int64_t now = clock_now();

	if (learning->drawn && now - learning->drawn < REDRAW)
		return;
	learning->drawn = now;
	fputs("\r  ", stderr);
	if (total && done <= total)
		fprintf(stderr, "[%-*.*s] %3d%%  ", BAR_WIDTH, (int)(done * BAR_WIDTH / total), bar,
			(int)(done * 100 / total));
	fprintf(stderr, "%zu dumps\033[K", learning->learner.counts.dumps);
}

static void tell_reason(void *context, const char *source, const char *file, const char *reason)
{
	struct learning *learning = context;

	if (learning->learner.counts.passed_over > REASONS_SHOWN && !learning->cli->options.verbose)
		return;
	clear_bar(learning);
	output_say(learning->cli, "edidflash: note: passing over %s: %.*s", *file ? file : source,
		   (int)strcspn(reason, "\n"), reason);
}

static const char *object_to_seal(void *context, const struct edid_image *image)
{
	const struct learning *learning = context;

	return seals_cover(&learning->seals, image->data, image->size)
		       ? "edidflash sealed this image without proof; --force image learns it even "
			 "so"
		       : NULL;
}

static void report(struct cli *cli, const struct learn_counts *counts, size_t images)
{
	if (output_is_json(cli)) {
		json_t *object = json_pack(
			"{sssIsIsIsIsI}", "action", "learn", "dumps", (json_int_t)counts->dumps,
			"new_dumps", (json_int_t)counts->new_dumps, "new_images",
			(json_int_t)counts->new_images, "passed_over",
			(json_int_t)counts->passed_over, "images", (json_int_t)images);

		json_add_line(&cli->out, output_outcome(cli, object, 0));
		return;
	}
	output_line(cli,
		    "Read %zu valid dump%s, %zu of them new, and learnt %zu new image%s. The "
		    "library holds %zu.",
		    counts->dumps, plural(counts->dumps), counts->new_dumps, counts->new_images,
		    plural(counts->new_images), images);
	if (counts->passed_over)
		output_line(cli, "Passed over %zu file%s with no known-good EDID%s.",
			    counts->passed_over, plural(counts->passed_over),
			    counts->passed_over > REASONS_SHOWN && !cli->options.verbose
				    ? "; --verbose gives every reason"
				    : "");
}

static int learn(struct cli *cli)
{
	const char *folder = library_folder(cli->library);
	const struct words *paths = &cli->options.operands;
	struct learning learning = { .cli = cli };
	struct learner *learner = &learning.learner;
	int status = 0;

	*learner = (struct learner){
		.context = &learning,
		.objection = object_to_seal,
		.passed_over = tell_reason,
		.progress = isatty(STDERR_FILENO) && !cli->options.quiet ? draw_bar : NULL,
	};
	status = update_open(folder, &learner->update, &cli->err);
	if (!status && !(cli->options.force & FLASH_FORCE_IMAGE))
		status = seals_load(folder, &learning.seals, &cli->err);
	if (!status)
		update_keep(learner->update, NULL);
	for (size_t i = 0; i < paths->count && !status; i++)
		status = learn_path(learner, paths->items[i], &cli->err);
	clear_bar(&learning);
	if (!status)
		status = update_commit(learner->update, &cli->err);
	if (status)
		error_append(&cli->err, ". The library is as it was");
	else
		report(cli, &learner->counts, update_image_count(learner->update));
	update_close(learner->update);
	free(learning.seals.ids);
	return status;
}

static void show_shelf(struct cli *cli, const struct shelf *shelf)
{
	if (!output_is_json(cli))
		output_line(cli, "%s holds %u image%s:", shelf->path, shelf->counts.entries,
			    plural(shelf->counts.entries));
	for (size_t i = 0; i < shelf->counts.sources; i++) {
		const char *source = shelf_source_path(shelf, i);
		unsigned int images = le32toh(shelf->sources[i].images);
		unsigned int dumps = le32toh(shelf->sources[i].dumps);

		if (output_is_json(cli))
			json_add_line(&cli->out,
				      json_pack("{sososIsI}", "library",
						json_from_text(shelf->path), "source",
						json_from_text(source), "dumps", (json_int_t)dumps,
						"images", (json_int_t)images));
		else
			output_line(cli, "  %s: %u dump%s, the first source of %u image%s", source,
				    dumps, plural(dumps), images, plural(images));
	}
}

static int show(struct cli *cli)
{
	const struct shelf *shelves;
	size_t count = library_shelves(cli->library, &shelves);

	for (size_t i = 0; i < count; i++)
		if (shelves[i].counts.sources)
			show_shelf(cli, &shelves[i]);
	if (!cli->out.size)
		output_say(
			cli,
			"Nothing has been learnt. --learn PATH takes dumps, folders and archives.");
	return 0;
}

int action_learn(struct cli *cli)
{
	return cli->options.operands.count ? learn(cli) : show(cli);
}

/* A source answers to its path and, if the file has gone or moved, to the end of that path. */
static int mark_source(const struct shelf *shelf, const char *word, bool forget[],
		       struct error *err)
{
	char *path = learn_source_name(word);
	char *ending = alloc_printf("/%s", word + (text_starts(word, "./") ? 2 : 0));
	size_t length = strlen(ending);
	size_t matches = 0;
	size_t found = 0;

	if (ending[length - 1] == '/')
		ending[--length] = '\0';
	for (size_t i = 0; i < shelf->counts.sources; i++) {
		const char *source = shelf_source_path(shelf, i);

		if (!strcmp(source, path) || !strcmp(source, word)) {
			found = i;
			matches = 1;
			break;
		}
		if (length && strlen(source) >= length &&
		    !strcmp(source + strlen(source) - length, ending)) {
			found = i;
			matches++;
		}
	}
	free(ending);
	free(path);
	if (matches != 1)
		return error_input(err, "%s \"%.200s\" in %s; --learn lists the sources",
				   matches ? "several sources end in" : "nothing was learnt from",
				   word, shelf->path);
	forget[found] = true;
	return 0;
}

static int forget(struct cli *cli, struct update *update)
{
	const struct shelf *old = update_old_shelf(update);
	bool *marks = alloc_zero(old->counts.sources + 1);
	size_t images;
	int status = 0;

	for (size_t i = 0; i < cli->options.operands.count && !status; i++)
		status = mark_source(old, cli->options.operands.items[i], marks, &cli->err);
	if (!status) {
		update_keep(update, marks);
		status = update_commit(update, &cli->err);
	}
	free(marks);
	if (status)
		return status;
	images = update_image_count(update);
	if (output_is_json(cli))
		json_add_line(&cli->out,
			      output_outcome(cli,
					     json_pack("{sssIsI}", "action", "forget", "forgotten",
						       (json_int_t)(old->counts.entries - images),
						       "images", (json_int_t)images),
					     0));
	else
		output_line(
			cli, "Forgot %zu image%s that no other source has. The library holds %zu.",
			old->counts.entries - images, plural(old->counts.entries - images), images);
	return 0;
}

int action_forget(struct cli *cli)
{
	struct update *update;
	int status = update_open(library_folder(cli->library), &update, &cli->err);

	if (!status)
		status = forget(cli, update);
	update_close(update);
	return status;
}
