// SPDX-License-Identifier: MIT
#include "formats/hexdump/hexdump.h"

#include "formats/hexdump/dump-faults.h"
#include "formats/hexdump/row-rules.h"

/* Unrelated lines with hex in them open dumps too, which must not displace the real one. */
#define OPEN_DUMPS 4

/* How many lines of other text may stand between two rows. */
#define MAX_INTERRUPTION 200

/* How many bytes all "*" lines together may stand for. */
#define REPEAT_BUDGET ((size_t)32 << 20)

/* A dump shorter than this, without a header, is most likely none. */
#define SCRAP 16

/* Sorts a text's rows into dumps. */
struct sorter {
	struct dump dumps[OPEN_DUMPS];
	size_t seen_at[OPEN_DUMPS]; /* the count of lines when each last grew */
	size_t lines;               /* that are not blank */
	size_t ruler_at;            /* their count at the last ruler */
	size_t latest;              /* the dump that grew last */
	size_t budget;              /* what is left of REPEAT_BUDGET */
	struct first_row as_first;  /* of the current row */
	bool like_ruler;            /* the same */
	enum spelling spelling;
	struct candidates *found;
};

/* An offset or a line number with as many digits as the data's words was read as data. */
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
	/* In a row that has lost a word, the ASCII column must not take the word's place. */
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

static bool offer_row(struct sorter *s, size_t which, const struct row *whole)
{
	struct dump *dump = &s->dumps[which];
	size_t between = s->lines - s->seen_at[which] - 1;
	struct row_offer offer;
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
	offer = (struct row_offer){ dump, &row, s->as_first, s->like_ruler, between };
	if (row_rules_find(row_rules, &offer)->verdict == ROW_REFUSED)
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

static void begin_dump(struct sorter *s, struct row *row)
{
	struct first_row start = s->as_first;

	if (start.score)
		close_all(s);
	s->latest = spare_place(s);
	s->seen_at[s->latest] = s->lines;
	dump_close(&s->dumps[s->latest], s->spelling, s->found);
	row_skip(row, start.skip);
	/* The first row sets the width, so an ASCII column that begins like hex is cut off here. */
	for (size_t width = 16; width <= 32; width *= 2)
		if (row->size < width + 4 && row_breaks_at(row, width))
			row->size = width;
	dump_open(&s->dumps[s->latest], row, start.skip, start.score);
	s->dumps[s->latest].has_ruler = s->ruler_at && s->lines - s->ruler_at <= 2;
}

/* How likely a dump is to be the EDID. */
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

/* The likeliest dump is asked first. Otherwise a scrap that opened within it would get its rows. */
static bool place_row(struct sorter *s, size_t best, const struct row *row)
{
	for (size_t i = 0; i < OPEN_DUMPS; i++)
		if (offer_row(s, (best + i) % OPEN_DUMPS, row))
			return true;
	return false;
}

/* Whether the line is a "*" for repeated rows, or the length after one that ends a dump. */
static bool take_repeat(struct sorter *s, const struct row *row)
{
	struct dump *dump = &s->dumps[s->latest];

	if (!dump->bytes.size)
		return false;
	if (row->star && row->size < 4 && dump->last.label.present) {
		dump->star = true;
		return true;
	}
	if (row->star && !row->size && !row->after.length && !dump->last.mark &&
	    !dump->last.lead.comment && row->line == dump->last.line + 1)
		dump_set_fault(dump, DUMP_BARE_STAR, row->line, dump->bytes.size);
	if (!dump->star || !row->last_word.present || row->size > 8 ||
	    s->lines != s->seen_at[s->latest] + 2)
		return false;
	dump_repeat(dump, row->last_word, row->line, &s->budget);
	return true;
}

static void take_line(struct sorter *s, struct row *row)
{
	size_t best = likeliest(s);

	s->lines++;
	dump_watch_for_typo(&s->dumps[best], row);
	if (row->size) {
		s->as_first = first_row_find(row);
		s->like_ruler = first_row_is_ruler(row);
		if (place_row(s, best, row))
			return;
	}
	if (take_repeat(s, row) || !row->size)
		return;
	if (s->like_ruler)
		s->ruler_at = s->lines;
	else if (row->size >= 4 || !row->text_follows || row->label.present)
		begin_dump(s, row);
}

bool hexdump_read(const char *text, size_t line, enum spelling spelling, struct candidates *found)
{
	struct row_reader reader = { .scanner = { .next = text, .spelling = spelling },
				     .line = line };
	struct sorter s = { .budget = REPEAT_BUDGET, .spelling = spelling, .found = found };
	struct row row;

	while (!found->overflow && row_next(&reader, &row))
		if (!row.blank)
			take_line(&s, &row);
	close_all(&s);
	for (size_t i = 0; i < OPEN_DUMPS; i++)
		buf_free(&s.dumps[i].bytes);
	row_reader_free(&reader);
	return reader.scanner.work <= SCANNER_MAX_WORK;
}
