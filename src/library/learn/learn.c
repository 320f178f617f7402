// SPDX-License-Identifier: MIT
#include "library/learn/learn.h"

#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"
#include "edid/check.h"
#include "formats/candidates.h"
#include "formats/import.h"
#include "library/learn/series.h"
#include "library/learn/unpack.h"
#include "panel/panel.h"

struct lesson {
	struct learner *learner;
	const char *source;
	const char *file; /* within the source, or "" */
	bool in_folder;   /* progress is then counted in files, else in bytes */
	uint64_t total;
	struct buf data;
	struct panel panel;
};

static void pass_over(const struct lesson *lesson, const char *reason)
{
	struct learner *learner = lesson->learner;

	learner->counts.passed_over++;
	if (learner->passed_over)
		learner->passed_over(learner->context, lesson->source, lesson->file, reason);
}

static void tell_progress(const struct lesson *lesson, uint64_t done)
{
	if (lesson->learner->progress)
		lesson->learner->progress(lesson->learner->context, done, lesson->total);
}

static bool learn_image(struct lesson *lesson)
{
	const struct edid_image *image = &lesson->panel.image;
	struct learner *learner = lesson->learner;
	const char *objection = NULL;
	enum update_news news;
	struct error err;

	if (edid_require_sound(image, &err))
		objection = err.text;
	else if (learner->objection)
		objection = learner->objection(learner->context, image);
	if (objection) {
		pass_over(lesson, objection);
		return false;
	}
	news = update_add(learner->update, image, lesson->source, lesson->file);
	learner->counts.dumps++;
	learner->counts.new_dumps += news >= UPDATE_NEW_UNIT;
	learner->counts.new_images += news == UPDATE_NEW_MODEL;
	return true;
}

/* Returns whether the bytes held a sound EDID. */
static bool learn_dump(struct lesson *lesson, const char *bytes, size_t size)
{
	struct panel *panel = &lesson->panel;
	unsigned int pick = 1;
	bool learnt = false;
	struct error later;
	struct error err;

	if (!import_dump(bytes, size, 0, &panel->image, NULL, &err))
		return learn_image(lesson);
	if (panel_is_definition(bytes, size)) {
		int status = panel_parse(lesson->file, bytes, size, panel, &err);

		panel_free(panel);
		if (!status)
			return learn_image(lesson);
	} else {
		for (; !import_dump(bytes, size, pick, &panel->image, NULL, &later); pick++)
			learnt |= learn_image(lesson);
	}
	if (pick == 1)
		pass_over(lesson, err.text);
	else if (pick > CANDIDATES_MAX)
		pass_over(lesson, "only its first 100 EDIDs can be told apart");
	return learnt;
}

static bool learn_bytes(struct lesson *lesson, const struct buf *data)
{
	struct series series;
	const char *bytes;
	bool learnt = false;
	size_t size;

	if (!series_begin(&series, data))
		return learn_dump(lesson, buf_text(data), data->size);
	while (series_next(&series, &bytes, &size))
		learnt |= learn_dump(lesson, bytes, size);
	return learnt;
}

static bool learn_member(void *context, const struct unpack_member *member)
{
	struct lesson *lesson = context;
	const char *archive = lesson->file;
	char *file =
		alloc_printf("%s%s%s", archive, *archive && *member->name ? "/" : "", member->name);
	bool learnt = false;

	lesson->file = file;
	if (member->fault)
		pass_over(lesson, member->fault);
	else
		learnt = learn_bytes(lesson, &member->data);
	if (!lesson->in_folder)
		tell_progress(lesson, member->position);
	lesson->file = archive;
	free(file);
	return learnt;
}

/* Read until the buffer holds `size` bytes or the file ends. */
static int read_up_to(int fd, size_t size, struct buf *data, struct error *err)
{
	char chunk[16384];

	while (data->size < size) {
		size_t wanted = size - data->size;
		ssize_t got = read(fd, chunk, wanted < sizeof(chunk) ? wanted : sizeof(chunk));

		if (got < 0)
			return error_input(err, "%s", strerror(errno));
		if (!got)
			break;
		buf_add(data, chunk, (size_t)got);
	}
	return 0;
}

static int learn_descriptor(struct lesson *lesson, int fd, struct error *err)
{
	size_t limit = lesson->in_folder ? UNPACK_MEMBER_LIMIT : IMPORT_MAX_INPUT;
	struct buf *data = &lesson->data;

	buf_clear(data);
	if (read_up_to(fd, UNPACK_HEAD_SIZE, data, err))
		return err->status;
	if (unpack_recognises(data))
		return unpack_each(fd, data, learn_member, lesson, err);
	if (read_up_to(fd, limit + 1, data, err))
		return err->status;
	if (data->size > limit)
		return error_input(err, "it is no archive, and is larger than the limit of %zu MiB",
				   limit >> 20);
	learn_bytes(lesson, data);
	return 0;
}

/* A device is not even opened: read as a file, an I2C node would move bytes on its bus. */
static int learn_file(struct lesson *lesson, const char *path, struct error *err)
{
	struct stat st;
	int status;
	int fd;

	if (stat(path, &st))
		return error_input(err, "%s", strerror(errno));
	if (!S_ISREG(st.st_mode) && (lesson->in_folder || !S_ISFIFO(st.st_mode)))
		return error_input(err, "it is not a plain file");
	fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	if (fd < 0)
		return error_input(err, "%s", strerror(errno));
	status = learn_descriptor(lesson, fd, err);
	close(fd);
	return status;
}

static int by_name(const FTSENT **a, const FTSENT **b)
{
	return strcmp((*a)->fts_name, (*b)->fts_name);
}

/* The next entry that is not a folder, or is one that cannot be read. Hidden ones are left out. */
static const FTSENT *next_file(FTS *walk)
{
	FTSENT *entry;

	while ((entry = fts_read(walk))) {
		if (entry->fts_level && entry->fts_name[0] == '.')
			fts_set(walk, entry, FTS_SKIP);
		else if (entry->fts_info != FTS_D && entry->fts_info != FTS_DP)
			break;
	}
	return entry;
}

static FTS *open_walk(const char *folder)
{
	char *const roots[] = { (char *)folder, NULL };

	return fts_open(roots, FTS_PHYSICAL | FTS_NOCHDIR | FTS_NOSTAT, by_name);
}

static uint64_t count_files(const char *folder)
{
	FTS *walk = open_walk(folder);
	uint64_t count = 0;

	if (!walk)
		return 0;
	while (next_file(walk))
		count++;
	fts_close(walk);
	return count;
}

static int learn_folder(struct lesson *lesson, struct error *err)
{
	const char *folder = lesson->source;
	FTS *walk = access(folder, R_OK | X_OK) ? NULL : open_walk(folder);
	const FTSENT *entry;
	uint64_t done = 0;

	if (!walk)
		return error_input(err, "%s", strerror(errno));
	lesson->in_folder = true;
	lesson->total = lesson->learner->progress ? count_files(folder) : 0;
	while ((entry = next_file(walk))) {
		struct error fault;

		lesson->file = entry->fts_path + strlen(folder);
		lesson->file += *lesson->file == '/';
		if (entry->fts_info == FTS_DNR)
			pass_over(lesson, strerror(entry->fts_errno));
		else if (learn_file(lesson, entry->fts_path, &fault))
			pass_over(lesson, fault.text);
		tell_progress(lesson, ++done);
	}
	fts_close(walk);
	return 0;
}

char *learn_source_name(const char *path)
{
	char *real = strcmp(path, "-") ? realpath(path, NULL) : alloc_string(LEARN_STREAM);

	return real ? real : alloc_string(path);
}

int learn_path(struct learner *learner, const char *path, struct error *err)
{
	struct lesson *lesson = alloc_zero(sizeof(*lesson));
	char *source = learn_source_name(path);
	bool is_stream = !strcmp(path, "-");
	struct stat st = { 0 };
	int status;

	lesson->learner = learner;
	lesson->source = source;
	lesson->file = "";
	if (!(is_stream ? fstat(STDIN_FILENO, &st) : stat(path, &st)) && S_ISREG(st.st_mode))
		lesson->total = (uint64_t)st.st_size;
	if (is_stream)
		status = learn_descriptor(lesson, STDIN_FILENO, err);
	else
		status = S_ISDIR(st.st_mode) ? learn_folder(lesson, err)
					     : learn_file(lesson, path, err);
	if (status)
		error_prefix(err, "%s", is_stream ? source : path);
	buf_free(&lesson->data);
	free(lesson);
	free(source);
	return status;
}
