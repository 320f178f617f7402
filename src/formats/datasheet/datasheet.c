// SPDX-License-Identifier: MIT
/* Find the EDID tables in a datasheet's text, and record what they hold. */
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "formats/datasheet/block-rows.h"
#include "formats/datasheet/datasheet.h"

/* How many lines may stand between the header's rows. */
#define HEADER_SPAN 8

/* A numbered list with fewer rows is no EDID table. */
#define LEAST_ROWS 16

/* Each attempt reads many lines in many ways, so their number bounds the time. */
#define MAX_ATTEMPTS 64

static bool has_header(const struct block_rows *t)
{
	int right = 0;

	for (size_t i = 0; i < EDID_HEADER_SIZE; i++)
		right += t->rows[i].score && columns_votes(&t->rows[i], edid_header[i]);
	return right >= 6 && t->count >= LEAST_ROWS;
}

static bool has_address(const struct columns *c, const char *text, int address)
{
	struct cells cells;

	cells_parse(text, c->delimiter, &cells);
	for (int i = c->addresses[0].ordinal + 1; i < cells.count; i++)
		if (cells_value(&cells.numbers[i], c->addresses[0].radix) ==
		    address + c->addresses[0].origin)
			return true;
	return false;
}

/* Whether the rows that seem to be missing stand to the right of the first ones. */
static bool is_side_by_side(const struct block_rows *t)
{
	int gap = 0;

	while (gap < (int)EDID_BLOCK && (t->rows[gap].score || t->rows[gap].blank))
		gap++;
	return t->verdict == VERDICT_GAPS && gap >= LEAST_ROWS && t->samples[0] && t->samples[1] &&
	       has_address(&t->columns, t->samples[0], gap + 1) &&
	       has_address(&t->columns, t->samples[1], gap + 2);
}

static int settle_rows(const struct block_rows *t, size_t start, uint8_t block[static 128],
		       struct findings *notes, struct error *err)
{
	int status = vote_block(&t->columns, t->rows, start, block, notes, err);

	if (t->rival_line)
		return error_input(err,
				   "line %zu: the row can be read in several ways that satisfy the "
				   "checksum; delete the numbers in its description",
				   t->rival_line);
	if (!start && is_side_by_side(t))
		return error_input(
			err,
			"line %zu: the table is set in parts side by side, which are not "
			"read; move each part below the one to its left",
			t->rows[0].line);
	return status;
}

/* An extension's addresses go on from the block before, or begin again. */
static bool gather_extension(struct block_rows *t, struct block_rows *other, size_t offset)
{
	block_rows_gather(other, t->columns, t->end, 0);
	block_rows_gather(t, t->columns, t->end, (int)offset);
	if (other->count > t->count && !has_header(other))
		*t = *other;
	return t->count >= LEAST_ROWS / 2;
}

/* Record the table whose base block is in t, and return where it ends. */
static struct position add_table(struct block_rows *t, struct block_rows *other,
				 struct candidates *found)
{
	struct edid_image *image = alloc_zero(sizeof(*image));
	struct sighting seen = { .data = image->data, .line = t->rows[0].line };
	struct findings notes = { 0 };
	struct findings *kept;
	struct position end;
	struct error err;

	do {
		if (settle_rows(t, seen.size, image->data + seen.size, &notes, &err))
			seen.fault = err.text;
		else
			seen.known += EDID_BLOCK;
		seen.size += EDID_BLOCK;
		end = t->end;
	} while (!seen.fault && seen.size < edid_declared_size(seen.data, seen.size) &&
		 gather_extension(t, other, seen.size));

	kept = candidates_add(found, &seen);
	if (kept)
		*kept = notes;
	else
		findings_free(&notes);
	free(image);
	return end;
}

/* Whether a line spells FF in some radix, but not over and over as a dump's first row does. */
static bool may_be_ff_row(const char *p, const char *end)
{
	int count = 0;

	if (end - p < 4 || end - p > CELLS_MAX_LENGTH)
		return false;
	for (; p + 1 < end; p++) {
		if ((p[0] | 0x20) == 'f' && (p[1] | 0x20) == 'f') {
			count++;
			p++;
		} else if ((*p == '2' && !strncmp(p, "255", 3)) ||
			   (*p == '1' && !strncmp(p, "1111", 4))) {
			count++;
			p += *p == '1' ? 3 : 2;
		}
	}
	return count && count <= 8;
}

/* Whether a line has a number of one digit in this range, leading zeros aside. */
static bool has_digit(const char *line, char low, char high)
{
	char before = ' ';

	for (const char *p = line; *p && *p != '\n'; p++) {
		if (*p >= low && *p <= high && (before < '1' || before > '9') &&
		    (p[1] < '0' || p[1] > '9'))
			return true;
		if (*p != '0')
			before = *p;
	}
	return false;
}

/* Advance to the next three FF rows. The table begins at or after *start. */
static bool find_sample(struct position *at, struct position *start, struct columns *columns,
			int *budget)
{
	struct position recent[HEADER_SPAN];
	struct position before[COLUMNS_SAMPLE] = { 0 };
	const char *lines[COLUMNS_SAMPLE] = { 0 };
	size_t last = 0;

	for (size_t n = 0; *at->text && *budget > 0; n++) {
		struct position here = *at;
		const char *end = strchrnul(here.text, '\n');

		*at = (struct position){ end + (*end == '\n'), here.line + 1 };
		recent[n % HEADER_SPAN] = here;
		if (!may_be_ff_row(here.text, end) || !has_digit(here.text, '1', '4'))
			continue;
		if (n - last > HEADER_SPAN)
			lines[1] = lines[2] = NULL;
		last = n;
		memmove(lines, lines + 1, sizeof(lines) - sizeof(lines[0]));
		memmove(before, before + 1, sizeof(before) - sizeof(before[0]));
		lines[2] = here.text;
		before[2] = recent[n < HEADER_SPAN ? 0 : (n + 1) % HEADER_SPAN];
		if (!lines[0] || !has_digit(lines[0], '1', '2') || !has_digit(lines[1], '2', '3') ||
		    !has_digit(lines[2], '3', '4'))
			continue;
		--*budget;
		if (columns_learn(lines, columns)) {
			*start = before[0];
			return true;
		}
	}
	return false;
}

void datasheet_read(const char *text, struct candidates *found)
{
	struct position at = { text, 1 };
	struct block_rows *trials = NULL;
	struct position start;
	struct columns columns;
	int samples = 256 * MAX_ATTEMPTS;

	for (int n = 0; !found->overflow && find_sample(&at, &start, &columns, &samples); n++) {
		if (n == MAX_ATTEMPTS) {
			found->overflow = found->count;
			break;
		}
		if (!trials)
			trials = alloc_zero(3 * sizeof(*trials));
		block_rows_find_best(trials, columns, start);
		if (has_header(&trials[0])) {
			struct position end = add_table(&trials[0], &trials[1], found);

			if (end.text > at.text)
				at = end;
		}
	}
	free(trials);
}
