// SPDX-License-Identifier: MIT
/* Sort a text's rows into dumps. The first row of each sets the layout that the others must fit. */
#include <string.h>

#include "formats/dump.h"
#include "formats/readers.h"

/* Unrelated lines with hex in them open dumps too, which must not displace the real one. */
#define OPEN_DUMPS 4

/* How many lines of other text may stand between two rows. */
#define MAX_INTERRUPTION 200

/* How many bytes all "*" lines together may stand for. */
#define REPEAT_BUDGET ((size_t)32 << 20)

/* Words before the header that may be an offset, a flag or the end of a prefix. */
#define MAX_SKIPPED_WORDS 3

struct sorter {
	struct dump dumps[OPEN_DUMPS];
	size_t seen_at[OPEN_DUMPS]; /* the count of lines when each last grew */
	size_t lines;               /* that are not blank */
	size_t latest;
	size_t budget;
	bool needs_proof;
	struct found *found;
};

/* How a row would begin a dump. */
struct start {
	size_t skip;
	int score; /* bytes of the header that are right; 0 if too few are */
};

static int header_score(const uint16_t *cells, size_t swap)
{
	int score = 0;

	for (size_t i = 0; i < EDID_HEADER_SIZE; i++)
		score += cells[i ^ swap] == edid_header[i];
	return score >= 6 && (!cells[swap] || !cells[7 ^ swap]) ? score : 0;
}

static struct start find_start(const struct row *row)
{
	size_t unit = row->word_size;
	struct start best = { 0 };

	for (size_t skip = 0;
	     skip <= MAX_SKIPPED_WORDS * unit && skip + EDID_HEADER_SIZE <= row->size;
	     skip += unit) {
		int score = header_score(row->cells + skip, 0);

		if (!score && (unit == 2 || unit == 4))
			score = header_score(row->cells + skip, unit - 1);
		if (score > best.score &&
		    (!skip || (row->size - skip) % 8 == 0 || (skip == unit && !row->cells[0])))
			best = (struct start){ skip, score };
	}
	/* With the header gone, one word more than a usual row has is the sign of an offset. */
	if (!best.score && unit <= 4 && !row->label.present && !row->cells[0] &&
	    (row->size == 16 + unit || row->size == 32 + unit))
		best.skip = unit;
	return best;
}

/* The column numbers above a dump, perhaps with a corner cell. */
static bool is_ruler(const struct row *row)
{
	size_t corner = row->size > 1 && !row->cells[1];

	if (row->size < 8 + corner || row->size > 32 + corner)
		return false;
	for (size_t i = 0; i + corner < row->size; i++)
		if (row->cells[i + corner] != i && row->cells[i + corner] != i / 10 * 16 + i % 10)
			return false;
	return true;
}

/* Cut off what is not data at either end: an offset, or an ASCII column that looks like hex. */
static bool trim(const struct dump *dump, struct row *row)
{
	size_t at = dump->bytes.size;
	size_t to_block = EDID_BLOCK - at % EDID_BLOCK;

	/* An offset that has outgrown the width of a byte is a label already. */
	if (dump->skip &&
	    (row->size > dump->width || !offsets_expect(&dump->offsets, row->label, at))) {
		if (row->size <= dump->skip)
			return false;
		row_skip(row, dump->skip);
	}
	if (row_breaks_at(row, dump->width) && (dump->offsets.rows > 1 || !row->mark))
		row->size = dump->width;
	else if (row->size < dump->width && row_breaks_at(row, to_block))
		row->size = to_block;
	return true;
}

static bool same_spelling(const struct dump *dump, const struct row *row)
{
	if (row->mark != dump->last.mark)
		return false;
	return row->word_size == dump->word_size ||
	       (row->size == row->word_size && (dump->unbroken || row->size < dump->word_size));
}

/* Whether a trimmed row is the dump's next, so many other lines after its last. */
static bool fits(const struct dump *dump, const struct row *row, size_t between)
{
	const struct row *last = &dump->last;
	size_t at = dump->bytes.size;
	bool full = row->size == dump->width;
	bool ends_block = (at + row->size) % EDID_BLOCK == 0;
	bool same_lead = row->lead.marks == last->lead.marks && row->lead.words == last->lead.words;
	bool bare = !row->lead.words && !row->lead.comment;

	if (offsets_expect(&dump->offsets, row->label, at) && (same_lead || full))
		return true;
	if (offsets_real(&dump->offsets)) {
		if (offsets_restart(&dump->offsets, row->label))
			return full && at % EDID_BLOCK == 0 && dump_wants_more(dump);
		return row->label.present && same_lead && (full || ends_block);
	}
	if (!dump_wants_more(dump))
		return !between && same_lead && full;
	/* In source code the rows follow the fields, between comments. */
	if (row->mark && (bare || (same_lead && !row->text_follows)))
		return true;
	/* A word or two of prose can look like hex. */
	if (row->size < 4 && (row->text_follows || (!full && at % EDID_BLOCK == 0)))
		return !between && same_lead && ends_block;
	if (between)
		return (same_lead && (full || ends_block)) ||
		       (full && at % EDID_BLOCK == 0 &&
			at < edid_declared_size((const uint8_t *)dump->bytes.data, at));
	if (!dump->anchored && dump->offsets.rows == 1 && !full && row->size > 2 * dump->width)
		return false;
	return same_lead || (full && row->size >= 8) ||
	       (row->column == last->column && !row->text_follows) ||
	       (dump->offsets.rows == 1 && dump->anchored && row->lead.words <= last->lead.words);
}

/* Whether a row that looks like a header is still part of the dump: a mirror, or chance. */
static bool holds_header(const struct dump *dump, const struct row *row, struct start start,
			 size_t between)
{
	size_t at = dump->bytes.size;

	if (offsets_expect(&dump->offsets, row->label, at))
		return true;
	if (offsets_restart(&dump->offsets, row->label))
		return false;
	if (start.score < EDID_HEADER_SIZE && at % EDID_BLOCK && !between)
		return dump->anchored || dump->offsets.rows > 1;
	return dump->anchored && dump->offsets.rows > 1 && row->line == dump->last.line + 1 &&
	       (at % EDID_BLOCK == 0 || offsets_real(&dump->offsets));
}

static bool offer(struct sorter *s, size_t which, const struct row *whole, struct start start)
{
	struct dump *dump = &s->dumps[which];
	size_t between = s->lines - s->seen_at[which] - 1;
	struct row row;

	if (!dump->bytes.size || between > MAX_INTERRUPTION || !same_spelling(dump, whole))
		return false;
	row = *whole;
	if (!trim(dump, &row))
		return false;
	if (dump->star && row.label.present && row.lead.words == dump->last.lead.words) {
		dump_repeat(dump, row.label, row.line, &s->budget);
		row = *whole;
		trim(dump, &row);
	}
	if (dump->bytes.size % EDID_BLOCK == 0 && is_ruler(whole) &&
	    !offsets_expect(&dump->offsets, row.label, dump->bytes.size))
		return false;
	if ((start.score && !holds_header(dump, &row, start, between)) ||
	    !fits(dump, &row, between))
		return false;
	dump_add(dump, &row, between);
	s->seen_at[which] = s->lines;
	s->latest = which;
	return true;
}

static void close_all(struct sorter *s)
{
	/* In the order of the text, which numbers them for --pick. */
	for (size_t n = 0; n < OPEN_DUMPS; n++) {
		struct dump *first = NULL;

		for (size_t i = 0; i < OPEN_DUMPS; i++)
			if (s->dumps[i].bytes.size && (!first || s->dumps[i].line < first->line))
				first = &s->dumps[i];
		if (!first)
			break;
		dump_close(first, s->needs_proof, s->found);
	}
}

/* The place of the dump that is least likely to matter: a scrap, else the stalest. */
static size_t spare_place(const struct sorter *s)
{
	size_t best = 0;
	size_t best_worth = SIZE_MAX;

	for (size_t i = 0; i < OPEN_DUMPS; i++) {
		const struct dump *dump = &s->dumps[i];
		size_t worth = dump->bytes.size ? s->seen_at[i] : 0;

		if (dump->bytes.size && (dump->anchored || dump->bytes.size >= 16))
			worth += MAX_INTERRUPTION;
		if (worth < best_worth) {
			best = i;
			best_worth = worth;
		}
	}
	return best;
}

static void begin_dump(struct sorter *s, struct row *row, struct start start)
{
	if (start.score)
		close_all(s);
	s->latest = spare_place(s);
	s->seen_at[s->latest] = s->lines;
	dump_close(&s->dumps[s->latest], s->needs_proof, s->found);
	row_skip(row, start.skip);
	for (size_t width = 16; width <= 32; width *= 2)
		if (row->size < width + 4 && row_breaks_at(row, width))
			row->size = width;
	dump_open(&s->dumps[s->latest], row, start.skip, start.score);
}

static bool place_row(struct sorter *s, const struct row *row, struct start start)
{
	size_t best = s->latest;

	/* The longest dump has the first claim, or a scrap that it refused would take its rows. */
	for (size_t i = 0; i < OPEN_DUMPS; i++)
		if (s->dumps[i].anchored && s->dumps[i].bytes.size &&
		    s->dumps[s->latest].offsets.rows < 2)
			best = i;
	for (size_t i = 0; i < OPEN_DUMPS; i++)
		if (offer(s, (best + i) % OPEN_DUMPS, row, start))
			return true;
	return false;
}

static void take_line(struct sorter *s, struct row *row)
{
	struct dump *latest = &s->dumps[s->latest];
	struct start start = { 0 };

	s->lines++;
	if (row->star && row->size < 4 && latest->bytes.size && latest->last.label.present) {
		latest->star = true;
		return;
	}
	if (row->size) {
		start = find_start(row);
		if (place_row(s, row, start))
			return;
	}
	/* After a closing "*" the length stands alone on its line. */
	if (latest->star && latest->bytes.size && row->last_word.present && row->size <= 8 &&
	    s->lines == s->seen_at[s->latest] + 2)
		dump_repeat(latest, row->last_word, row->line, &s->budget);
	else if (row->size && !is_ruler(row) &&
		 (row->size >= 4 || !row->text_follows || row->label.present))
		begin_dump(s, row, start);
}

static void read_rows(const char *text, enum spelling spelling, struct found *found)
{
	struct row_reader reader = { .scanner = { .next = text, .spelling = spelling } };
	struct sorter s = { .budget = REPEAT_BUDGET,
			    .needs_proof = spelling != SPELLING_HEX,
			    .found = found };
	struct row row;

	while (!found->overflow && row_next(&reader, &row))
		if (!row.blank)
			take_line(&s, &row);
	close_all(&s);
	for (size_t i = 0; i < OPEN_DUMPS; i++)
		buf_free(&s.dumps[i].bytes);
	row_reader_free(&reader);
}

void rows_read_hex(const char *text, struct found *found)
{
	read_rows(text, SPELLING_HEX, found);
}

/* Whether the header's six like bytes stand close together, which spares most texts a pass. */
static bool has_six(const char *text, const char *byte)
{
	const char *last = text;
	int count = 0;

	for (const char *p = text; count < 6 && (p = strstr(p, byte)); last = p++)
		count = p - last <= 32 ? count + 1 : 1;
	return count == 6;
}

void rows_read_short_hex(const char *text, struct found *found)
{
	if (has_six(text, "ff") || has_six(text, "FF"))
		read_rows(text, SPELLING_SHORT_HEX, found);
}

void rows_read_decimal(const char *text, struct found *found)
{
	if (has_six(text, "255"))
		read_rows(text, SPELLING_DECIMAL, found);
}
