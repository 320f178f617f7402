// SPDX-License-Identifier: MIT
#include "formats/settle.h"

#include <string.h>

#include "base/buf.h"
#include "edid/image.h"

#define LISTED 8

/* ways[n][sum]: in how many ways (none, one, several) the first n rows can give that sum. */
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
	struct tally t = { .ways = { { 1 } } };
	uint8_t sum = 0;

	for (size_t i = 0; i < EDID_BLOCK; i++) {
		for (int v = 0; v < MAX_VALUE_COLUMNS; v++) {
			if (!offers(&rows[i], v, outvoted_too))
				continue;
			for (int from = 0; from < 256; from++) {
				uint8_t *to = &t.ways[i + 1][(from + rows[i].values[v]) & 0xff];

				*to = *to + t.ways[i][from] > 1 ? 2 : *to + t.ways[i][from];
			}
		}
	}
	if (t.ways[EDID_BLOCK][0] != 1)
		return t.ways[EDID_BLOCK][0];
	for (size_t i = EDID_BLOCK; i--; sum -= block[i])
		for (int v = 0; v < MAX_VALUE_COLUMNS; v++)
			if (offers(&rows[i], v, outvoted_too) &&
			    t.ways[i][(uint8_t)(sum - rows[i].values[v])])
				block[i] = (uint8_t)rows[i].values[v];
	return 1;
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
		   struct findings *notes)
{
	int votes = columns_votes(row, byte);
	struct buf text = { 0 };

	if (row->misnumbered)
		findings_add(notes, FINDING_NOTE,
			     "line %zu: the address is misprinted; by its position the row is "
			     "offset 0x%02zx",
			     row->line, at);
	if (votes == c->value_count || !notes)
		return;
	describe(c, row, at, &text);
	findings_add(notes, disputed(row) ? FINDING_WARNING : FINDING_NOTE, "%s; took 0x%02X, %s",
		     buf_text(&text), byte,
		     votes > 1 ? "on which two columns and the checksum agree"
			       : "with which the checksum holds");
	buf_free(&text);
}

static int refuse(const struct columns *c, const struct reading rows[], size_t start, int ways,
		  uint8_t sum, struct error *err)
{
	struct buf list = { 0 };
	size_t count = 0;

	for (size_t i = 0; i < EDID_BLOCK; i++) {
		if (disputed(&rows[i]) && count++ < LISTED) {
			buf_add_text(&list, "\n  ");
			describe(c, &rows[i], start + i, &list);
		}
	}
	if (count > LISTED)
		buf_printf(&list, "\n  and %zu more", count - LISTED);
	if (count)
		(void)error_input(err, "the table's columns disagree, and %s the checksum:%s",
				  ways ? "several combinations satisfy"
				       : "no combination satisfies",
				  buf_text(&list));
	else
		(void)error_input(
			err,
			"line %zu: the table's checksum at offset 0x%02zx is 0x%02X, but its other "
			"rows call for 0x%02X, and nothing shows which row is wrong",
			rows[EDID_CHECKSUM].line, start + EDID_CHECKSUM,
			leading_value(&rows[EDID_CHECKSUM]),
			(uint8_t)(leading_value(&rows[EDID_CHECKSUM]) - sum));
	buf_free(&list);
	return STATUS_INPUT;
}

int settle_block(const struct columns *c, const struct reading rows[static 128], size_t start,
		 uint8_t block[static 128], struct findings *notes, struct error *err)
{
	int ways;

	for (size_t i = 0; i < EDID_BLOCK; i++)
		block[i] = rows[i].score ? (uint8_t)leading_value(&rows[i]) : 0;
	for (size_t i = 0; i < EDID_BLOCK; i++)
		if (!rows[i].score)
			return error_input(err,
					   "after line %zu: the table's row for offset 0x%02zx is "
					   "missing or illegible, and a byte cannot be guessed",
					   rows[i].line, start + i);
	/* The checksum may overrule a majority only where the majorities cannot satisfy it. */
	ways = solve(rows, false, block);
	if (!ways)
		ways = solve(rows, true, block);
	if (ways != 1)
		return refuse(c, rows, start, ways, edid_sum(block, EDID_BLOCK), err);
	for (size_t i = 0; i < EDID_BLOCK; i++)
		report(c, &rows[i], start + i, block[i], notes);
	return STATUS_OK;
}
