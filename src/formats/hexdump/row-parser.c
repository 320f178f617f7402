// SPDX-License-Identifier: MIT
#include "formats/hexdump/row-parser.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "edid/image.h"

/* A row in the making. Its cells follow those of the best one so far. */
struct run {
	struct row row;
	size_t words;
	char joint;
	size_t gap;
	bool closed;   /* by a short word, which can only be the last */
	bool in_block; /* it stands in a C block comment */
};

struct search {
	struct row_reader *reader;
	struct run best;
	size_t best_weight;
	struct run run;
};

static void append(struct search *s, const struct word *word)
{
	struct row_reader *reader = s->reader;
	size_t used = s->best.row.size + s->run.row.size;

	if (used + word->bytes > reader->capacity) {
		reader->capacity = used * 2 + word->bytes + EDID_BLOCK;
		reader->cells = alloc_resize(reader->cells, reader->capacity * sizeof(uint16_t));
	}
	word_cells(word, reader->scanner.spelling, reader->cells + used);
	s->run.row.size += word->bytes;
	s->run.row.padded |= word->length == 2 && word->digits[0] == '0';
	s->run.words++;
}

static void begin_run(struct search *s, const struct word *word, const struct word *before)
{
	s->run = (struct run){ .row = { .word_size = word->bytes,
					.mark = word->mark,
					.column = word->column,
					.lead = word->lead },
			       .in_block = word->in_block };
	if (before->end)
		s->run.row.before = word_token(before, s->reader->scanner.line);
	s->run.row.label.present = word_label(before, &s->run.row.label.digits);
	append(s, word);
}

/* Offsets and times of day must not outweigh the few bytes of a short row. */
static size_t weigh(const struct run *run, const struct word *next)
{
	if (run->joint == ':' && run->row.size <= 3)
		return 0;
	if (run->words == 1 && run->row.size <= 4 && !run->row.label.present && next && next->bytes)
		return 0;
	return run->row.size;
}

static void end_run(struct search *s, const struct word *next)
{
	uint16_t *cells = s->reader->cells;
	size_t weight;

	if (!s->run.words)
		return;
	weight = weigh(&s->run, next);
	/* A run outside a block comment beats any within one. */
	if (weight >= s->best_weight || (s->best.in_block && !s->run.in_block)) {
		memmove(cells, cells + s->best.row.size, s->run.row.size * sizeof(*cells));
		s->best = s->run;
		s->best.row.text_follows = next;
		if (next)
			s->best.row.after = word_token(next, s->reader->scanner.line);
		s->best_weight = weight;
	}
	s->run.words = s->run.row.size = 0;
}

/* Whether the word belongs to the run. */
static bool continues(const struct run *run, const struct word *word)
{
	if (!run->words || run->closed || !word->bytes || word->mark != run->row.mark ||
	    word->joint == JOINT_BROKEN || word->bytes >= EDID_BLOCK)
		return false;
	/* A row's last word may be short. */
	if (word->bytes != run->row.word_size)
		return word->bytes < run->row.word_size && run->words > 1 &&
		       word->joint == run->joint && word->gap == run->gap;
	/* Some dumps divide their rows with another sign. */
	return run->words == 1 || word->joint == run->joint ||
	       (run->row.size % 4 == 0 && word->joint != ':');
}

static void extend_run(struct search *s, const struct word *word)
{
	struct run *run = &s->run;

	if (run->words == 1) {
		run->joint = word->joint;
		run->gap = word->gap;
	}
	if (word->gap < run->gap)
		run->gap = word->gap;
	if ((word->gap > run->gap || word->joint != run->joint) && run->row.size < 64)
		run->row.wide_gaps |= (uint64_t)1 << run->row.size;
	run->closed = word->bytes != run->row.word_size;
	append(s, word);
}

/* words[0] is the new one, words[1] and words[2] those before it. */
static void take_word(struct search *s, const struct word *const words[3])
{
	const struct run *run = &s->run;

	if (continues(run, words[0])) {
		extend_run(s, words[0]);
	} else if (run->words == 2 && words[0]->bytes == run->row.word_size &&
		   words[0]->mark == run->row.mark && words[0]->joint != JOINT_BROKEN) {
		/* The separator changed after one word, as in "10: 00 18": that was a label. */
		begin_run(s, words[1], words[2]);
		extend_run(s, words[0]);
	} else {
		end_run(s, words[0]);
		if (words[0]->bytes)
			begin_run(s, words[0], words[1]);
	}
}

static void end_line(struct row_reader *reader)
{
	struct scanner *scanner = &reader->scanner;

	reader->line += *scanner->next == '\n';
	scanner->next += *scanner->next == '\\' ? 2 : *scanner->next == '\n';
}

/* The rule under a Markdown table's head would pass for a row of unread cells. */
static bool is_rule(const char *line)
{
	const char *end = line + strspn(line, "|-: ");

	return *end == '\n' || !*end;
}

/* Linux's drm_edid.c labels each block GOOD, BAD or ZERO. */
static bool is_zero_mark(struct token token)
{
	return token.length == 4 && !memcmp(token.text, "ZERO", 4);
}

static void skip_empty_lines(struct row_reader *reader)
{
	struct scanner *scanner = &reader->scanner;

	while (*scanner->next == '\n' || (*scanner->next == '|' && is_rule(scanner->next))) {
		scanner->next = text_line_end(scanner->next);
		end_line(reader);
	}
}

bool row_next(struct row_reader *reader, struct row *row)
{
	struct scanner *scanner = &reader->scanner;
	struct word ring[3]; /* the last three words */
	const char *start;
	size_t count = 0;
	struct search s;
	size_t line;

	skip_empty_lines(reader);
	start = scanner->next;
	line = reader->line;
	if (!*start || scanner->work > SCANNER_MAX_WORK)
		return false;
	/* Clearing all of it would take longer than a short line does. */
	s.reader = reader;
	s.run = (struct run){ 0 };
	s.best_weight = s.best.row.size = 0;
	s.best.in_block = false;
	ring[1].length = ring[2].length = 0;
	ring[1].end = ring[2].end = NULL;
	word_begin_line(scanner);
	for (;; count++) {
		struct word *word = &ring[count % 3];
		const char *before = scanner->next;

		if (!word_next(scanner, word)) {
			end_line(reader);
			break;
		}
		/* After a whole block the rest is a line of its own, for it may hold another. */
		if (s.run.row.size >= EDID_BLOCK && !continues(&s.run, word)) {
			scanner->next = before;
			break;
		}
		take_word(&s, (const struct word *const[]){ word, &ring[(count + 2) % 3],
							    &ring[(count + 1) % 3] });
		/* Marked bytes show that the line is code, so that "#" or "//" starts a comment. */
		scanner->skip_comments = s.run.words && s.run.row.mark && !s.run.in_block &&
					 (s.run.words > 1 || !s.run.row.lead.words);
	}
	end_run(&s, NULL);
	*row = s.best.row.size ? s.best.row : (struct row){ 0 };
	row->cells = reader->cells;
	row->line = line;
	row->star = scanner->star;
	row->blank = !count && !row->star;
	row->zero_marked = is_zero_mark(row->before);
	if (count && !row->size)
		row->after = word_token(&ring[(count - 1) % 3], start);
	if (count)
		row->last_word.present = word_label(&ring[(count - 1) % 3], &row->last_word.digits);
	return true;
}

void row_skip(struct row *row, size_t bytes)
{
	if (!bytes)
		return;
	row->label = (struct label){ .present = true };
	for (size_t i = bytes > row->word_size ? bytes - row->word_size : 0; i < bytes; i++)
		row->label.digits = row->label.digits << 8 | (row->cells[i] & 0xff);
	row->lead.words += (uint32_t)(bytes / row->word_size);
	row->cells += bytes;
	row->size -= bytes;
	row->wide_gaps = bytes < 64 ? row->wide_gaps >> bytes : 0;
}

bool row_breaks_at(const struct row *row, size_t bytes)
{
	return bytes && bytes < row->size && bytes < 64 && row->wide_gaps >> bytes & 1;
}

bool row_echoes_at(const struct row *row, size_t bytes)
{
	if (bytes >= row->size || 2 * (row->size - bytes) > bytes)
		return false;
	for (size_t i = 0; i < row->size - bytes; i++) {
		int high = text_hex_digit(row->cells[2 * i]);
		int low = text_hex_digit(row->cells[2 * i + 1]);

		if (high < 0 || low < 0 || row->cells[bytes + i] != (high << 4 | low))
			return false;
	}
	return true;
}

void row_reader_free(struct row_reader *reader)
{
	free(reader->cells);
}
