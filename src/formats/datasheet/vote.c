// SPDX-License-Identifier: MIT
#include "formats/datasheet/vote.h"

#include <stdio.h>
#include <string.h>

#include "base/buf.h"
#include "edid/image.h"

#define LISTED 8

/*
 * ways[n][sum]: in how many ways (none, one, several) the first n disputed rows can give that sum.
 */
struct tally {
	uint8_t ways[EDID_BLOCK + 1][256];
};

static int leading_value(const struct reading *row)
{
	int best = -1;

	for (int v = 0; v < MAX_VALUE_COLUMNS; v++)
		if (columns_votes(row, row->values[v]) > columns_votes(row, best))
			best = row->values[v];
	return best;
}

static bool disputed(const struct reading *row)
{
	for (int v = 0; v < MAX_VALUE_COLUMNS; v++)
		if (row->values[v] >= 0 && row->values[v] != leading_value(row))
			return true;
	return false;
}

/* Whether column v offers a value that no earlier column does, and that may be considered. */
static bool offers(const struct reading *row, int v, bool outvoted_too)
{
	int value = row->values[v];

	for (int other = 0; other < v; other++)
		if (row->values[other] == value)
			return false;
	return value >= 0 && (outvoted_too ||
			      columns_votes(row, value) == columns_votes(row, leading_value(row)));
}

/* Count the combinations that satisfy the checksum, up to 2, and store the only one. */
static int solve(const struct reading rows[], bool outvoted_too, uint8_t block[static 128])
{
	size_t open[EDID_BLOCK];
	size_t count = 0;
	struct tally t;
	uint8_t sum = 0;

	for (size_t i = 0; i < EDID_BLOCK; i++) {
		if (disputed(&rows[i]))
			open[count++] = i;
		else
			sum += block[i];
	}
	memset(t.ways, 0, (count + 1) * sizeof(t.ways[0]));
	t.ways[0][sum] = 1;
	for (size_t n = 0; n < count; n++) {
		const struct reading *row = &rows[open[n]];

		for (int v = 0; v < MAX_VALUE_COLUMNS; v++) {
			if (!offers(row, v, outvoted_too))
				continue;
			for (int from = 0; from < 256; from++) {
				uint8_t *to = &t.ways[n + 1][(from + row->values[v]) & 0xff];

				*to = *to + t.ways[n][from] > 1 ? 2 : *to + t.ways[n][from];
			}
		}
	}
	if (t.ways[count][0] != 1)
		return t.ways[count][0];
	sum = 0;
	for (size_t n = count; n--; sum -= block[open[n]]) {
		const struct reading *row = &rows[open[n]];

		for (int v = 0; v < MAX_VALUE_COLUMNS; v++)
			if (offers(row, v, outvoted_too) &&
			    t.ways[n][(uint8_t)(sum - row->values[v])])
				block[open[n]] = (uint8_t)row->values[v];
	}
	return 1;
}

enum verdict vote_judge(const struct reading rows[static 128], uint8_t block[static 128])
{
	bool gaps = false;
	int ways;

	for (size_t i = 0; i < EDID_BLOCK; i++) {
		block[i] = rows[i].score ? (uint8_t)leading_value(&rows[i]) : 0;
		gaps |= !rows[i].score;
	}
	if (gaps)
		return VERDICT_GAPS;
	/* The checksum may overrule a majority only where the majorities cannot satisfy it. */
	ways = solve(rows, false, block);
	if (!ways)
		ways = solve(rows, true, block);
	return !ways ? VERDICT_BAD_SUM : ways == 1 ? VERDICT_SETTLED : VERDICT_AMBIGUOUS;
}

static const char *column_name(const struct column *column)
{
	return column->radix == 16 ? "hex" : column->radix == 10 ? "decimal" : "binary";
}

static void describe(const struct columns *c, const struct reading *row, size_t at, struct buf *out)
{
	const char *separator = "";

	buf_printf(out, "line %zu: at offset 0x%02zx ", row->line, at);
	for (int v = 0; v < c->value_count; v++, separator = ", ") {
		buf_printf(out, "%sthe %s column ", separator, column_name(&c->values[v]));
		if (row->values[v] < 0)
			buf_add_text(out, "is illegible");
		else
			buf_printf(out, "gives 0x%02X", row->values[v]);
	}
}

static void report(const struct columns *c, const struct reading *row, size_t at, uint8_t byte,
		   bool sum_holds, struct findings *notes)
{
	int votes = columns_votes(row, byte);
	struct buf text = { 0 };

	if (row->misnumbered)
		findings_add(notes, FINDING_WARNING,
			     "line %zu: the address is misprinted; by its position the row is "
			     "offset 0x%02zx",
			     row->line, at);
	if (votes == c->value_count)
		return;
	describe(c, row, at, &text);
	findings_add(notes, FINDING_WARNING, "%s; took 0x%02X, %s", buf_text(&text), byte,
		     !sum_holds  ? "on which two columns agree"
		     : votes > 1 ? "on which two columns and the checksum agree"
				 : "with which the checksum holds");
	buf_free(&text);
}

static bool unconfirmed(const struct reading *row)
{
	return columns_votes(row, leading_value(row)) < 2;
}

static bool is_uncertain(const struct reading *row)
{
	return row->uncertain;
}

static bool is_blank(const struct reading *row)
{
	return row->blank;
}

/* Append a line for each row that passes the test, and return their number. */
static size_t list_rows(const struct columns *c, const struct reading rows[], size_t start,
			bool (*test)(const struct reading *), struct buf *list)
{
	size_t count = 0;

	for (size_t i = 0; i < EDID_BLOCK; i++) {
		if (!test(&rows[i]) || count++ >= LISTED)
			continue;
		buf_add_text(list, "\n  ");
		if (rows[i].blank)
			buf_printf(list, "line %zu: offset 0x%02zx", rows[i].line, start + i);
		else
			describe(c, &rows[i], start + i, list);
	}
	if (count > LISTED)
		buf_printf(list, "\n  and %zu more", count - LISTED);
	return count;
}

static int refuse_gaps(const struct columns *c, const struct reading rows[], size_t start,
		       struct error *err)
{
	struct buf list = { 0 };
	size_t count;

	for (size_t i = 0; i < EDID_BLOCK; i++)
		if (!rows[i].score && !rows[i].blank)
			return error_input(err,
					   "after line %zu: the table's row for offset 0x%02zx is "
					   "missing or illegible, and a byte cannot be guessed",
					   rows[i].line, start + i);
	count = list_rows(c, rows, start, is_blank, &list);
	(void)error_input(err,
			  "the table has rows without a value, and a byte cannot be guessed:%s\n"
			  "Fill in %s on %s, %s.",
			  buf_text(&list), c->value_count > 1 ? "every value column" : "a value",
			  count > 1 ? "those lines" : "that line",
			  c->value_count > 1 ? "and then use --fix-checksum"
					     : "and make the checksum's row fit");
	buf_free(&list);
	return STATUS_INPUT;
}

/* Refuse a block that the checksum does not settle, unless its columns leave no doubt. */
static int weigh_doubt(const struct columns *c, const struct reading rows[], size_t start,
		       const uint8_t block[static 128], enum verdict verdict,
		       struct findings *notes, struct error *err)
{
	struct buf list = { 0 };
	int status = STATUS_OK;
	char sum[128];

	snprintf(sum, sizeof(sum),
		 "line %zu: the table's checksum at offset 0x%02zx is 0x%02X, but its other rows "
		 "call for 0x%02X",
		 rows[EDID_CHECKSUM].line, start + EDID_CHECKSUM, block[EDID_CHECKSUM],
		 (uint8_t)(block[EDID_CHECKSUM] - edid_sum(block, EDID_BLOCK)));
	if (list_rows(c, rows, start, disputed, &list))
		status = error_input(err, "the table's columns disagree, and %s the checksum:%s",
				     verdict == VERDICT_AMBIGUOUS ? "several combinations satisfy"
								  : "no combination satisfies",
				     buf_text(&list));
	else if (!start && edid_sum_holds_with_header(block))
		findings_add(
			notes, FINDING_WARNING,
			"line %zu: the table's header is damaged; the checksum fits a whole one",
			rows[0].line);
	else if (c->value_count == 1)
		status = error_input(err, "%s, and no second column shows which row is wrong", sum);
	else if (list_rows(c, rows, start, is_uncertain, &list))
		status = error_input(err, "%s, and these values stand beside no address:%s", sum,
				     buf_text(&list));
	else if (list_rows(c, rows, start, unconfirmed, &list))
		status = error_input(err, "%s, and only one column vouches for these:%s", sum,
				     buf_text(&list));
	else
		findings_add(notes, FINDING_WARNING,
			     "%s; the columns agree throughout, so the bytes are taken as printed",
			     sum);
	buf_free(&list);
	return status;
}

int vote_block(const struct columns *c, const struct reading rows[static 128], size_t start,
	       uint8_t block[static 128], struct findings *notes, struct error *err)
{
	enum verdict verdict = vote_judge(rows, block);
	bool sum_holds =
		verdict == VERDICT_SETTLED || (!start && edid_sum_holds_with_header(block));

	if (verdict == VERDICT_GAPS)
		return refuse_gaps(c, rows, start, err);
	if (verdict != VERDICT_SETTLED && weigh_doubt(c, rows, start, block, verdict, notes, err))
		return STATUS_INPUT;
	for (size_t i = 0; i < EDID_BLOCK; i++)
		report(c, &rows[i], start + i, block[i], sum_holds, notes);
	return STATUS_OK;
}
