// SPDX-License-Identifier: MIT
#include "flash/restore.h"

#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "base/text.h"
#include "edid/summary.h"
#include "flash/explain.h"
#include "flash/origin.h"

/* Not through the importer, which would drop what lies past the declared length. */
int restore_load_file(const char *path, const struct eeprom_part *part, size_t offset,
		      struct edid_image *image, struct error *err)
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
		edid_image_set(image, data.data, data.size);
	if (!status && part && image->size == part->size)
		eeprom_part_from_cells(image, offset);
	buf_free(&text);
	buf_free(&data);
	return status;
}

struct search {
	struct session *session;
	bool found;
};

/* The part and its offset need not be typed again: the row has them, or the last one with an
 * effect. */
static bool adopt_part(void *context, const struct ledger_row *row)
{
	struct search *search = context;
	struct session *session = search->session;
	const struct eeprom_part *part;

	search->found = row->before.size;
	if (row->effect == EFFECT_NONE && !session->job->restore_id)
		return true;
	if (row->chip && !eeprom_part_find(row->chip, &part, &(struct error){ 0 }) &&
	    (!session->part || session->part == part) && !session->offset &&
	    row->edid_offset >= 0 && (size_t)row->edid_offset < part->size) {
		session->part = part;
		session->offset = (size_t)row->edid_offset;
	}
	return false;
}

int restore_begin(struct session *session)
{
	const char *folder = ledger_folder(session->ledger);
	int64_t id = session->job->restore_id;
	struct search search = { session, false };
	struct ledger_filter filter = { .bus = session->bus->key,
					.wrote = true,
					.newest_first = true };

	if (session->image)
		return 0;
	if (id)
		filter = (struct ledger_filter){ .id = id };
	if (ledger_each(session->ledger, &filter, adopt_part, &search, session->err))
		return session->err->status;
	if (id && !search.found)
		return error_input(session->err, "%s has no backup %lld; --history lists them",
				   folder, (long long)id);
	return 0;
}

static void choose(struct session *session, int64_t id, struct ledger_bytes backup)
{
	struct flash_result *result = session->result;

	edid_image_set(&result->target, backup.data, backup.size);
	snprintf(result->source, sizeof(result->source), "backup %lld", (long long)id);
	session->image = &result->target;
}

static bool take_row(void *context, const struct ledger_row *row)
{
	struct session *session = context;
	struct edid_image image;

	if (origin_align(session, row, ledger_original(row), &image))
		choose(session, row->id, (struct ledger_bytes){ image.data, image.size });
	if (row->target.size && origin_align(session, row, row->target, &image))
		session->written_by_us |=
			!memcmp(image.data, session->result->before.data, EDID_BLOCK);
	return false;
}

static void list_row(const struct lineage_row *row, struct error *err)
{
	struct edid_summary summary;
	struct buf what = { 0 };

	edid_describe(row->original.data, &what);
	edid_summarise(row->original.data, &summary);
	if (summary.serial_text[0]) {
		buf_add_text(&what, ", serial text ");
		text_add_safe(&what, summary.serial_text, false);
	}
	error_append(err, "\n  %lld  %.10s %.8s UTC%s: it held %s", (long long)row->id, row->time,
		     row->time + 11, row->same_bus ? "" : ", on another bus", buf_text(&what));
	buf_free(&what);
}

static int refuse(const struct session *session, const struct lineage *lineage)
{
	const struct lineage_row *const *rows = lineage->candidates;
	const struct lineage_row *last = NULL;
	struct error *err = session->err;
	struct buf text = { 0 };

	for (size_t i = session->row_count; i--;)
		if (session->rows[i].same_bus && (!last || session->rows[i].effect != EFFECT_NONE))
			last = &session->rows[i];
	if (!last && !lineage->count)
		return error_input(err,
				   "%s has no record of a write to this bus. --history lists the "
				   "backups, and --restore ID takes any of them",
				   ledger_folder(session->ledger));
	edid_describe(session->result->before.data, &text);
	if (lineage->count)
		error_format(err, STATUS_REFUSED, CAUSE_CANNOT_TELL,
			     "the chip holds %s, and its bytes do not tell which backup is its "
			     "own. The candidates:",
			     buf_text(&text));
	else
		error_format(err, STATUS_REFUSED, CAUSE_WRONG_PANEL,
			     "the chip holds %s, which is not what any write to this bus left, so "
			     "it may be another display. The last backup made here:",
			     buf_text(&text));
	rows = lineage->count ? rows : &last;
	for (size_t i = 0; i < lineage->count || !i; i++)
		list_row(rows[i], err);
	buf_clear(&text);
	explain_add_command(session, &text);
	error_append(err, "\nName the right one by its number, as in\n  %s --restore %lld",
		     buf_text(&text), (long long)rows[0]->id);
	buf_free(&text);
	return STATUS_REFUSED;
}

int restore_choose(struct session *session)
{
	const struct ledger_filter by_id = { .id = session->job->restore_id };
	struct lineage lineage;

	if (session->image)
		return 0;
	if (by_id.id) {
		if (ledger_each(session->ledger, &by_id, take_row, session, session->err))
			return session->err->status;
		return session->image
			       ? 0
			       : error_input(session->err,
					     "backup %lld was made with another --chip or --offset",
					     (long long)by_id.id);
	}
	if (origin_find_for_restore(session, &lineage))
		return session->err->status;
	if (lineage.verdict != LINEAGE_RESUMES)
		return refuse(session, &lineage);
	choose(session, lineage.candidates[0]->id, lineage.undo);
	session->written_by_us = true;
	return 0;
}
