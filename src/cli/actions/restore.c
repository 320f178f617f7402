// SPDX-License-Identifier: MIT
/* --restore */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "cli/writer.h"
#include "edid/summary.h"

struct restore {
	struct writer writer; /* first, so that the job's context is this too */
	int64_t id;
	char source[256];
	struct edid_image backup;
	struct edid_image written; /* what replaced it */
};

static bool changed_nothing(const struct ledger_row *row)
{
	return !row->original.size && row->after.size && row->after.size == row->before.size &&
	       !memcmp(row->after.data, row->before.data, row->after.size);
}

static bool take_row(void *context, const struct ledger_row *row)
{
	struct restore *restore = context;
	struct ledger_bytes original = ledger_original(row);

	restore->id = row->id;
	edid_image_set(&restore->backup, original.data, original.size);
	edid_image_set(&restore->written, row->target.data, row->target.size);
	snprintf(restore->source, sizeof(restore->source), "backup %lld", (long long)row->id);
	return false;
}

/* Newest first. Restores are passed over, so that restoring twice does not undo the first. */
static bool choose_row(void *context, const struct ledger_row *row)
{
	struct restore *restore = context;

	if (row->request.action && !strcmp(row->request.action, "restore"))
		return !restore->id;
	/* A write that failed and changed nothing gives way to the one that made the chip what it
	 * was. */
	if (restore->id && changed_nothing(row))
		return true;
	if (restore->id &&
	    (!row->target.size || memcmp(row->target.data, restore->backup.data, EDID_BLOCK) != 0))
		return false;
	take_row(restore, row);
	return changed_nothing(row);
}

static int load_row(struct restore *restore, int64_t id)
{
	const struct writer *writer = &restore->writer;
	const struct ledger_filter by_id = { .id = id };
	const struct ledger_filter latest = { .bus = writer->bus->info.key,
					      .wrote = true,
					      .newest_first = true };
	struct error *err = &writer->cli->err;

	if (ledger_each(writer->ledger, id ? &by_id : &latest, id ? take_row : choose_row, restore,
			err))
		return err->status;
	if (restore->backup.size)
		return 0;
	if (id)
		return error_input(err, "%s has no backup %lld; --history lists them",
				   ledger_folder(writer->ledger), (long long)id);
	return error_input(err,
			   "%s has no record of a write to %s. --history lists the backups, and "
			   "--restore ID takes any of them",
			   ledger_folder(writer->ledger), writer->bus->info.label);
}

/* Not through the importer, which would drop what lies past the declared length. */
static int load_file(struct restore *restore, const char *path, struct error *err)
{
	struct buf data = { 0 };
	int status = file_read(path, EDID_MAX_SIZE, &data, err);
	struct buf text = { 0 };

	if (!status &&
	    (!data.size || data.size % EDID_BLOCK ||
	     (text_decode(data.data, data.size, &text) && strchr(buf_text(&text), '\n'))))
		status = error_input(err,
				     "%s is not a backup, which is binary in blocks of 128 bytes; "
				     "--write takes other forms",
				     path);
	if (!status)
		edid_image_set(&restore->backup, data.data, data.size);
	TEXT_COPY(restore->source, path);
	buf_free(&text);
	buf_free(&data);
	return status;
}

static bool same_model(const struct edid_image *a, const struct edid_image *b)
{
	return b->size &&
	       !memcmp(a->data + EDID_VENDOR, b->data + EDID_VENDOR, EDID_WEEK - EDID_VENDOR);
}

/* The last write to this bus may have been to another display. */
static int refuse_stranger(void *context, struct flash_result *result, struct error *err)
{
	const struct restore *restore = context;
	struct buf what = { 0 };

	if (!edid_base_valid(result->before.data) ||
	    same_model(&result->before, &restore->backup) ||
	    same_model(&result->before, &restore->written))
		return 0;
	edid_describe(result->before.data, &what);
	error_format(err, STATUS_REFUSED, CAUSE_WRONG_PANEL,
		     "the chip holds %s, which is not the display that the last write went to. To "
		     "restore all the same, say --restore %lld",
		     buf_text(&what), (long long)restore->id);
	buf_free(&what);
	return STATUS_REFUSED;
}

int action_restore(struct cli *cli)
{
	const char *operand = cli->options.operands.count ? cli->options.operands.items[0] : NULL;
	struct restore *restore = alloc_zero(sizeof(*restore));
	struct flash_job *job = &restore->writer.job;
	uint64_t id = 0;
	bool is_file = operand && (!text_to_number(operand, INT64_MAX, &id) || !id);
	int status = is_file ? load_file(restore, operand, &cli->err) : 0;

	if (!status)
		status = writer_open(cli, &restore->writer);
	if (!status && !is_file)
		status = load_row(restore, (int64_t)id);
	if (!status) {
		job->request.source = restore->source;
		job->image = &restore->backup;
		job->vouched = restore->written.size ? &restore->written : NULL;
		job->exact = true;
		job->prepare = operand ? NULL : refuse_stranger;
		status = writer_run(&restore->writer);
	}
	writer_close(&restore->writer);
	free(restore);
	return status;
}
