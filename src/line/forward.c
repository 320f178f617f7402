// SPDX-License-Identifier: MIT
#include "line/forward.h"

#include <string.h>

#include "base/text.h"
#include "edid/contents.h"
#include "edid/summary.h"
#include "line/rows.h"
#include "store/serials.h"

struct batch {
	json_t *rows;
	int64_t last_id;
	char last_time[32];
	enum {
		PLACE_SOUGHT, /* the server's last row has yet to be found in the ledger */
		PLACE_FOUND,
	} place;
};

static bool note_id(void *context, const struct ledger_row *row)
{
	*(int64_t *)context = row->id;
	return false;
}

int forward_newest_id(struct ledger *ledger, int64_t *id, struct error *err)
{
	const struct ledger_filter newest = { .brief = true, .newest_first = true, .limit = 1 };

	*id = 0;
	return ledger_each(ledger, &newest, note_id, id, err);
}

/* The serial that the panel came with goes along, for add_given() to compare. */
static bool add_row(void *context, const struct ledger_row *row)
{
	struct ledger_bytes original = ledger_original(row);
	struct edid_summary summary = { 0 };
	json_t *object = rows_to_json(row);

	if (original.size && edid_recognisable(original.data))
		edid_summarise(original.data, &summary);
	json_put(object, "had_number", json_boolean(summary.serial == row->serial));
	json_put(object, "had_text",
		 json_boolean(row->serial_text && !strcmp(summary.serial_text, row->serial_text)));
	json_array_append_new(context, object);
	return true;
}

static bool add_new_row(void *context, const struct ledger_row *row)
{
	struct batch *batch = context;

	if (batch->place == PLACE_SOUGHT) {
		if (row->id == batch->last_id && !strcmp(row->time, batch->last_time))
			batch->place = PLACE_FOUND;
		return batch->place == PLACE_FOUND;
	}
	batch->last_id = row->id;
	TEXT_COPY(batch->last_time, row->time);
	return add_row(batch->rows, row);
}

static int add_new_rows(struct ledger *ledger, struct batch *batch, struct error *err)
{
	struct ledger_filter filter = { .after_id = batch->last_id - 1,
					.limit = FORWARD_BATCH + 1 };

	if (batch->last_id && ledger_each(ledger, &filter, add_new_row, batch, err))
		return err->status;
	if (batch->place == PLACE_FOUND)
		return 0;
	/* This is another ledger, or an older one whose ids have been used again: offer it all. */
	*batch = (struct batch){ .rows = batch->rows, .place = PLACE_FOUND };
	return ledger_each(ledger, &(struct ledger_filter){ .limit = FORWARD_BATCH }, add_new_row,
			   batch, err);
}

struct recheck {
	const json_t *held; /* the server's id, time and result of an open row */
	json_t *rows;
};

static bool add_if_changed(void *context, const struct ledger_row *row)
{
	const struct recheck *recheck = context;

	if (!strcmp(row->time, json_text_of(recheck->held, "time")) &&
	    (!row->open || strcmp(row->result, json_text_of(recheck->held, "result")) != 0))
		add_row(recheck->rows, row);
	return false;
}

static int add_changed_rows(struct ledger *ledger, const json_t *open, json_t *rows,
			    struct error *err)
{
	struct recheck recheck = { .rows = rows };
	size_t i;

	json_array_foreach(open, i, recheck.held) {
		struct ledger_filter one = { .id = json_integer_value(
						     json_object_get(recheck.held, "id")) };

		if (ledger_each(ledger, &one, add_if_changed, &recheck, err))
			return err->status;
	}
	return 0;
}

/*
 * Say which parts of a row's serial this station gave out, and whether this attempt put one on the
 * panel. A serial that merely came with the image is shared by many panels, and is nobody's.
 */
static int add_given(struct ledger *ledger, json_t *row, struct error *err)
{
	bool complete = !strcmp(json_text_of(row, "effect"), ledger_effect_names[EFFECT_COMPLETE]);
	struct serial number = { .number = (uint32_t)json_integer_value(
					 json_object_get(row, "serial")) };
	struct serial text = { 0 };
	bool number_given = false;
	bool text_given = false;

	TEXT_COPY(text.text, json_text_of(row, "serial_text"));
	if ((complete || !strcmp(json_text_of(row, "result"), LEDGER_PASS)) &&
	    ((number.number && serials_known(ledger, &number, &number_given, err)) ||
	     (*text.text && serials_known(ledger, &text, &text_given, err))))
		return err->status;
	json_put(row, "given",
		 json_pack("{sIso}", "serial", (json_int_t)(number_given ? number.number : 0),
			   "serial_text", json_from_text(text_given ? text.text : NULL)));
	number_given &= json_is_false(json_object_get(row, "had_number"));
	text_given &= json_is_false(json_object_get(row, "had_text"));
	json_put(row, "gave", json_boolean(complete && (number_given || text_given)));
	return 0;
}

int forward_collect(struct ledger *ledger, const json_t *answer, json_t **request,
		    struct error *err)
{
	int64_t last_id = json_integer_value(json_object_get(answer, "last_id"));
	struct batch batch = { .rows = json_array(), .last_id = last_id };
	int status = add_changed_rows(ledger, json_object_get(answer, "open"), batch.rows, err);

	TEXT_COPY(batch.last_time, json_text_of(answer, "last_time"));
	if (!status)
		status = add_new_rows(ledger, &batch, err);
	for (size_t i = 0; !status && i < json_array_size(batch.rows); i++)
		status = add_given(ledger, json_array_get(batch.rows, i), err);
	*request = NULL;
	if (!status && (json_array_size(batch.rows) || batch.last_id != last_id))
		*request = json_pack("{sOsIso}", "rows", batch.rows, "last_id",
				     (json_int_t)batch.last_id, "last_time",
				     json_from_text(batch.last_time));
	json_decref(batch.rows);
	return status;
}
