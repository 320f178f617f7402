// SPDX-License-Identifier: MIT
/* Sort a text's rows into dumps. The first row of each sets the layout that the others must fit. */
#include <string.h>

#include "formats/hexdump/dump.h"
#include "formats/hexdump/first-row.h"
#include "formats/hexdump/hexdump.h"

/* Unrelated lines with hex in them open dumps too, which must not displace the real one. */
#define OPEN_DUMPS 4

/* How many lines of other text may stand between two rows. */
#define MAX_INTERRUPTION 200

/* How many bytes all "*" lines together may stand for. */
#define REPEAT_BUDGET ((size_t)32 << 20)

/* A dump shorter than this, without a header, is most likely none. */
#define SCRAP 16

struct sorter {
	struct dump dumps[OPEN_DUMPS];
	size_t seen_at[OPEN_DUMPS]; /* the count of lines when each last grew */
	size_t lines;               /* that are not blank */
	size_t latest;
	size_t budget;
	enum spelling spelling;
	struct candidates *found;
};

/* Offsets and line numbers look like data only while they have as many digits as it has. */
static size_t bytes_to_skip(const struct dump *dump, const struct row *row)
{
	size_t words = dump->last.lead.words;
	struct row rest = *row;

	if (offsets_expect(&dump->offsets, row->label, dump->bytes.size) &&
	    row->size <= dump->width)
		return 0;
	if (dump->skip)
		return row->size == dump->width && row->lead.words >= words ? 0 : dump->skip;
	if (row->label.present || !dump->last.label.present || row->lead.words + 1 != words ||
	    row->size <= row->word_size)
		return 0;
	row_skip(&rest, row->word_size);
	if (rest.size == dump->width ||
	    offsets_expect(&dump->offsets, rest.label, dump->bytes.size))
		return row->word_size;
	return 0;
}

/* Cut off what is not data at either end: an offset, or an ASCII column that looks like hex. */
static bool trim(const struct dump *dump, struct row *row)
{
	size_t to_block = EDID_BLOCK - dump->bytes.size % EDID_BLOCK;
	size_t skip = bytes_to_skip(dump, row);

	if (row->size <= skip)
		return false;
	row_skip(row, skip);
	if ((row_breaks_at(row, dump->width) && (dump->offsets.rows > 1 || !row->mark)) ||
	    (row->label.present && row_echoes_at(row, dump->width)))
		row->size = dump->width;
	else if (row->size < dump->width && row_breaks_at(row, to_block))
		row->size = to_block;
	/* Nor may that column make up for a word that the row has lost. */
	for (size_t size = 8; size < row->size && row->wide_gaps && size < 32; size++)
		if (row_breaks_at(row, size) && row_echoes_at(row, size))
			row->size = size;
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

	/* A row that is commented out, among others that are not. */
	if (row->lead.comment && !row->lead.words && !last->lead.comment &&
	    (row->mark || at % EDID_BLOCK))
		return false;
	/* A lone number in the line above, as in "Buffer (0x80)", is no row. */
	if (at < 4 && last->lead.words && !same_lead && row->size >= 8 && dump->bytes.data[0])
		return false;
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
	if (row->mark && row->lead.comment && !same_lead && !full)
		return false;
	/* A word or two of prose can look like hex. */
	if (row->size < 4 && (row->text_follows || (!full && at % EDID_BLOCK == 0)))
		return !between && same_lead && ends_block;
	/* An extension may have a heading, or a prefix of its own. */
	if (at % EDID_BLOCK == 0 && (full || (!between && row->size >= 16)) &&
	    at < edid_declared_size((const uint8_t *)dump->bytes.data, at))
		return true;
	if (between)
		return same_lead && (full || ends_block);
	if (!dump->anchored && dump->offsets.rows == 1 && !full && row->size > 2 * dump->width)
		return false;
	return same_lead || (full && row->size >= 8) ||
	       (row->column == last->column && !row->text_follows) ||
	       (dump->offsets.rows == 1 && at >= EDID_HEADER_SIZE &&
		row->lead.words < last->lead.words + dump->anchored);
}

/* Whether a row that looks like a header is still part of the dump: a mirror, or chance. */
static bool holds_header(const struct dump *dump, const struct row *row, struct first_row start,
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
	       ((at + start.skip - dump->skip) % EDID_BLOCK == 0 || offsets_real(&dump->offsets));
}

static bool offer(struct sorter *s, size_t which, const struct row *whole, struct first_row start)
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
	if (dump->bytes.size % EDID_BLOCK == 0 && first_row_is_ruler(whole) &&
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
		dump_close(first, s->spelling, s->found);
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

		if (dump->bytes.size && (dump->anchored || dump->bytes.size >= SCRAP))
			worth += MAX_INTERRUPTION;
		if (worth < best_worth) {
			best = i;
			best_worth = worth;
		}
	}
	return best;
}

static void begin_dump(struct sorter *s, struct row *row, struct first_row start)
{
	if (start.score)
		close_all(s);
	s->latest = spare_place(s);
	s->seen_at[s->latest] = s->lines;
	dump_close(&s->dumps[s->latest], s->spelling, s->found);
	row_skip(row, start.skip);
	for (size_t width = 16; width <= 32; width *= 2)
		if (row->size < width + 4 && row_breaks_at(row, width))
			row->size = width;
	dump_open(&s->dumps[s->latest], row, start.skip, start.score);
}

static size_t claim(const struct dump *dump)
{
	return dump->anchored && dump->bytes.size ? SIZE_MAX : dump->bytes.size;
}

static size_t likeliest(const struct sorter *s)
{
	size_t best = s->latest;

	for (size_t i = 0; i < OPEN_DUMPS; i++)
		if (claim(&s->dumps[i]) > claim(&s->dumps[best]))
			best = i;
	return best;
}

/* The likeliest dump has the first claim, or a scrap that it refused would take its rows. */
static bool place_row(struct sorter *s, size_t best, const struct row *row, struct first_row start)
{
	for (size_t i = 0; i < OPEN_DUMPS; i++)
		if (offer(s, (best + i) % OPEN_DUMPS, row, start))
			return true;
	return false;
}

static void take_line(struct sorter *s, struct row *row)
{
	struct dump *latest = &s->dumps[s->latest];
	struct first_row start = { 0 };
	size_t best = likeliest(s);

	s->lines++;
	dump_watch(&s->dumps[best], row);
	if (row->size) {
		start = first_row_find(row);
		if (place_row(s, best, row, start))
			return;
	}
	if (row->star && row->size < 4 && latest->bytes.size && latest->last.label.present) {
		latest->star = true;
		return;
	}
	if (row->star && !row->size && !row->after.length && latest->bytes.size &&
	    !latest->last.mark && !latest->last.lead.comment && row->line == latest->last.line + 1)
		dump_repeat_blindly(latest, row->line);
	/* After a closing "*" the length stands alone on its line. */
	if (latest->star && latest->bytes.size && row->last_word.present && row->size <= 8 &&
	    s->lines == s->seen_at[s->latest] + 2)
		dump_repeat(latest, row->last_word, row->line, &s->budget);
	else if (row->size && !first_row_is_ruler(row) &&
		 (row->size >= 4 || !row->text_follows || row->label.present))
		begin_dump(s, row, start);
}

void hexdump_read(const char *text, enum spelling spelling, struct candidates *found)
{
	struct row_reader reader = { .scanner = { .next = text, .spelling = spelling } };
	struct sorter s = { .budget = REPEAT_BUDGET, .spelling = spelling, .found = found };
	struct row row;

	while (!found->overflow && row_next(&reader, &row))
		if (!row.blank)
			take_line(&s, &row);
	close_all(&s);
	for (size_t i = 0; i < OPEN_DUMPS; i++)
		buf_free(&s.dumps[i].bytes);
	row_reader_free(&reader);
}
