// SPDX-License-Identifier: MIT
#include "store/recognition.h"

#include <string.h>

#include "base/cause.h"
#include "base/clock.h"
#include "base/text.h"
#include "edid/contents.h"
#include "edid/summary.h"
#include "store/columns.h"
#include "store/under-way.h"

/* Many makers put this in every panel. */
#define PLACEHOLDER_SERIAL 0x01010101

/* A write spoils one byte on purpose, and a cell may be faulty. */
#define MOST_STRAY_BYTES ((size_t)2)

/* From 1 to 2^53, which a JSON reader's doubles hold exactly. FNV-1a. */
static int64_t hash(int64_t seed, const void *data, size_t size)
{
	uint64_t value = 0xcbf29ce484222325 ^ (uint64_t)seed;

	for (size_t i = 0; i < size; i++)
		value = (value ^ ((const uint8_t *)data)[i]) * 0x100000001b3;
	return (int64_t)(value >> 11) + 1;
}

/* The base block stands for the whole. 0 means unknown. */
static int64_t fingerprint(struct ledger_bytes bytes)
{
	return bytes.size ? hash(0, bytes.data, EDID_BLOCK) : 0;
}

static const char *label_of(const struct ledger_row *row)
{
	return row->request.barcode_is_shared ? NULL : row->request.barcode;
}

static bool has_own_serial(const struct ledger_row *row)
{
	struct edid_summary summary;

	if (row->request.serial_is_shared || !edid_recognisable(row->before.data))
		return false;
	edid_summarise(row->before.data, &summary);
	return (summary.serial && summary.serial != PLACEHOLDER_SERIAL &&
		summary.serial != UINT32_MAX) ||
	       summary.serial_text[0];
}

/* How many of the chip's bytes come from neither end of a write; all, if it shows no progress. */
static size_t count_strays(const uint8_t *chip, const uint8_t *before, const uint8_t *target)
{
	bool has_progress = false;
	size_t strays = 0;

	for (size_t i = 0; i < EDID_BLOCK; i++) {
		has_progress |= chip[i] != before[i] && chip[i] == target[i];
		strays += chip[i] != before[i] && chip[i] != target[i];
	}
	return has_progress ? strays : EDID_BLOCK;
}

/*
 * Of the interrupted writes whose units have not passed since, take the one that explains the chip
 * best. The row that the job resumed always qualifies, and wins a tie, but it is not simply
 * believed: it was chosen for its original, which many panels can share.
 */
static int find_interrupted(struct ledger *ledger, const struct ledger_row *row, int64_t *unit)
{
	size_t best = 2 * MOST_STRAY_BYTES + 2;
	sqlite3_stmt *statement;
	int code = statement_begin(ledger, &statement,
				   "SELECT attempts.id, unit, before, target FROM attempts CROSS "
				   "JOIN units ON unit = units.id"
				   " WHERE effect = 'partial' AND passed_action IS NULL"
				   " AND length(before) >= 128 AND length(target) >= 128"
				   " ORDER BY attempts.id DESC LIMIT 1000",
				   "");

	while (!code && sqlite3_step(statement) == SQLITE_ROW) {
		int64_t id = sqlite3_column_int64(statement, 0);
		size_t strays = count_strays(row->before.data, sqlite3_column_blob(statement, 2),
					     sqlite3_column_blob(statement, 3));
		bool is_resumed = id == row->resumes;
		size_t rank =
			2 * (is_resumed && strays > MOST_STRAY_BYTES ? MOST_STRAY_BYTES : strays) +
			!is_resumed;

		if (rank < best && !under_way_has(ledger, id)) {
			best = rank;
			*unit = sqlite3_column_int64(statement, 1);
		}
	}
	return code ? code : statement_end(statement);
}

static bool may_be_half_written(const struct ledger_row *row)
{
	enum edid_contents contents = edid_contents(row->before.data);

	return row->resumes || (contents != EDID_CONTENTS_VALID && contents != EDID_CONTENTS_BLANK);
}

/* The contents must agree too: a label that was scanned for the wrong panel proves nothing. */
static int find_by_label(struct ledger *ledger, const struct ledger_row *row, int64_t *unit)
{
	return statement_run(ledger, unit,
			     "SELECT id FROM units WHERE label = ?1"
			     " AND (?2 IN (0, contents, intended) OR contents = 0)"
			     " ORDER BY last_row DESC LIMIT 1",
			     "ti", label_of(row), fingerprint(row->before));
}

/*
 * Panels without a serial of their own all look alike once they are written. Such a chip is taken
 * for one of those, so that it adds no unit, and first for one whose write or hook is outstanding.
 */
static int find_by_contents(struct ledger *ledger, const struct ledger_row *row, int64_t *unit)
{
	int64_t contents = fingerprint(row->before);
	int code = statement_run(ledger, unit,
				 "SELECT id FROM units WHERE intended = ? AND intended != 0"
				 " ORDER BY last_row DESC LIMIT 1",
				 "i", contents);

	if (code || *unit)
		return code;
	return statement_run(
		ledger, unit,
		"SELECT iif(?2 OR (made AND coalesce(label = ?3, 1)), id, 0) FROM units"
		" WHERE contents = ?1 ORDER BY made DESC, owes_hook DESC, last_row DESC LIMIT 1",
		"iit", contents, (int64_t)has_own_serial(row), label_of(row));
}

int recognition_find(struct ledger *ledger, const struct ledger_row *row, int64_t *unit)
{
	int code = SQLITE_OK;

	*unit = row->request.unit;
	if (!*unit && row->before.size && may_be_half_written(row))
		code = find_interrupted(ledger, row, unit);
	if (!code && !*unit && label_of(row))
		code = find_by_label(ledger, row, unit);
	if (!code && !*unit && row->before.size)
		code = find_by_contents(ledger, row, unit);
	return code;
}

/* Whether the row judges a panel. On the command line, a look, a test or an undoing does not. */
static bool is_a_result(const struct ledger_row *row)
{
	static const char *const productive[] = { "write", "edit", "fix-checksum", "repair", NULL };

	if (ledger_has_result(row, LEDGER_RELEASED) ||
	    cause_from_name(row->cause) == CAUSE_NO_SERVER ||
	    (row->request.passed_elsewhere && ledger_passed(row)))
		return false;
	return row->request.station ||
	       (row->before.size && text_choice(row->request.action, productive) >= 0 &&
		(row->backup || cause_from_name(row->cause) != CAUSE_INPUT));
}

/*
 * A pass that changed nothing is no news of a unit that had passed, unless it is the unit's first
 * verification. A mere reading is no news of any unit that has been judged.
 */
static int is_news(struct ledger *ledger, const struct ledger_row *row, int64_t *news)
{
	*news = is_a_result(row);
	if (!*news || !ledger_passed(row) || row->backup)
		return SQLITE_OK;
	return statement_run(
		ledger, news,
		"SELECT iif(?2 = 'read', NOT EXISTS (SELECT 1 FROM attempts"
		"  WHERE unit = ?1 AND counts AND (action != 'read' OR result = 'pass')),"
		" passed_action IS NULL OR (?2 = 'verify' AND passed_action != ?2))"
		" FROM units WHERE id = ?1",
		"it", row->request.unit, row->request.action);
}

static int note_contents(struct ledger *ledger, const struct ledger_row *row)
{
	bool is_partial = row->effect == EFFECT_PARTIAL;
	int64_t made = row->effect == EFFECT_COMPLETE
			       ? !text_same_name(row->request.action, "restore")
			       : -1;
	/* A write takes the place of the earlier ones, and of what they owed. */
	int64_t owes = row->backup || row->request.after_write
			       ? row->request.after_write == LEDGER_HOOK_OWED
			       : -1;

	return statement_run(
		ledger, NULL,
		"UPDATE units SET last_row = ?2, label = coalesce(?3, label),"
		" contents = iif(?4, ?4, contents),"
		" intended = iif(?5 OR ?4 NOT IN (0, contents), ?5, intended),"
		" made = iif(?6 >= 0, ?6, iif(?4 IN (0, contents), made, ?4 = intended)),"
		" owes_hook = iif(?7 >= 0, ?7, owes_hook) WHERE id = ?1",
		"iitiiii", row->request.unit, row->id, label_of(row),
		fingerprint(row->after.size ? row->after : row->before),
		is_partial ? fingerprint(row->target) : 0, made, owes);
}

/* A lot's count is the number of units whose last result in that lot is a pass. */
static int note_result(struct ledger *ledger, const struct ledger_row *row)
{
	const struct ledger_request *request = &row->request;
	int64_t passed = ledger_passed(row);
	int code = !request->lot ? SQLITE_OK
				 : statement_run(ledger, NULL,
						 "UPDATE lots SET passed = passed + ?3 -"
						 " (SELECT passed_lot IS ?2 FROM units WHERE id = "
						 "?1) WHERE name = ?2",
						 "iti", request->unit, request->lot, passed);

	return code ? code
		    : statement_run(ledger, NULL,
				    "UPDATE units SET passed_action = iif(?2, ?3, NULL),"
				    " passed_lot = iif(?4 IS NULL, passed_lot, iif(?2, ?4, NULL)),"
				    " has_passed = has_passed OR ?2 WHERE id = ?1",
				    "iitt", request->unit, passed, request->action, request->lot);
}

/* Unique across ledgers, so that a line can pool them. An old row gives the same one each time. */
static int64_t new_unit(const struct ledger_row *row)
{
	int64_t seed = row->time ? hash(row->id, row->time, strlen(row->time))
				 : hash(clock_now(), &row->id, sizeof(row->id));

	return hash(seed, row->bus, strlen(row->bus));
}

int recognition_file(struct ledger *ledger, struct ledger_row *row)
{
	int64_t *unit = &row->request.unit;
	int code = recognition_find(ledger, row, unit);

	if (!*unit && is_a_result(row))
		*unit = new_unit(row);
	if (code || !*unit)
		return code;
	code = statement_run(
		ledger, NULL,
		"INSERT OR IGNORE INTO units VALUES (?, 0, 0, 0, NULL, 0, NULL, NULL, 0, 0)", "i",
		*unit);
	if (!code)
		code = is_news(ledger, row, &row->counts);
	if (!code)
		code = note_contents(ledger, row);
	if (!code && row->counts)
		code = note_result(ledger, row);
	return code ? code
		    : statement_run(ledger, NULL,
				    "UPDATE attempts SET unit = ?, counts = ? WHERE id = ?", "iii",
				    *unit, row->counts, row->id);
}

int recognition_file_all(struct ledger *ledger)
{
	sqlite3_stmt *statement;
	struct buf sql = { 0 };
	struct ledger_row row;
	int ending;
	int code;

	columns_add_select(&sql, false);
	buf_add_text(&sql, " ORDER BY id");
	code = statement_begin(ledger, &statement, buf_text(&sql), "");
	buf_free(&sql);
	while (!code && sqlite3_step(statement) == SQLITE_ROW) {
		columns_fetch(statement, &row);
		code = recognition_file(ledger, &row);
	}
	ending = statement_end(statement);
	return code ? code : ending;
}
