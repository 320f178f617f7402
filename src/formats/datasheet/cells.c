// SPDX-License-Identifier: MIT
#include "formats/datasheet/cells.h"

#include <string.h>

#include "base/text.h"

#define MAX_DIGITS 8

/* Without markup and quotes: the longest number is "0b1111_1111" or "11111111.00". */
#define MAX_WORD 14

struct parser {
	struct cells *cells;
	char delimiter;
	const struct window *window;
	int cell;
	int cell_start; /* the first of its numbers */
	bool cell_has_text;
	int rank;
};

static bool is_space(char c)
{
	return c == ' ' || c == '\t' || c == '\n' || c == '\f';
}

/* Cut the marks off a number, and return the radix that they show. */
static int strip_marks(const char **word, size_t *length)
{
	const char *p = *word;
	char last = (char)(p[*length - 1] | 0x20);
	size_t prefix = p[0] == '$' ? 1 : 0;

	if (*length > 2 && p[0] == '0' && ((p[1] | 0x20) == 'x' || (p[1] == 'b' && *length > 5)))
		prefix = 2;
	*word += prefix;
	*length -= prefix;
	if (prefix)
		return p[1] == 'b' && prefix == 2 ? 2 : 16;
	if (*length < 2 || (last != 'h' && (last != 'b' || *length < 5)))
		return 0;
	--*length;
	return last == 'h' ? 16 : 2;
}

static bool parse_number(const char *word, size_t length, struct number *number)
{
	const char *point = memchr(word, '.', length);

	/* Spreadsheets may print whole numbers as "255.00". */
	if (point && strspn(point + 1, "0") == length - (size_t)(point + 1 - word))
		length = (size_t)(point - word);
	else if (word[length - 1] == ':')
		length--;
	if (!length)
		return false;
	number->radix = strip_marks(&word, &length);
	for (size_t i = 0; i < length; i++) {
		int digit = text_hex_digit(word[i]);

		if (word[i] == '_' && i == 4)
			continue;
		if (digit < 0 || ++number->length > MAX_DIGITS)
			return false;
		number->digits = number->digits << 4 | (uint32_t)digit;
	}
	return number->length;
}

static void add_word(struct parser *s, const char *word, size_t length, int column)
{
	struct cells *cells = s->cells;
	struct number number = { .place = s->delimiter == ' ' ? column : s->cell,
				 .cell = s->cell,
				 .word = cells->words };

	if (s->window && (number.place < s->window->left || number.place >= s->window->right))
		return;
	number.place -= s->window ? s->window->shift : 0;
	cells->words++;
	if (length > MAX_WORD || !parse_number(word, length, &number)) {
		s->cell_has_text = true;
		return;
	}
	/* With too many numbers, drop one from the middle: that is where a description stands. */
	if (cells->count == CELLS_MAX_NUMBERS) {
		struct number *middle = cells->numbers + CELLS_MAX_NUMBERS / 2;

		memmove(middle, middle + 1, (CELLS_MAX_NUMBERS / 2 - 1) * sizeof(*middle));
		cells->count--;
		s->cell_start -= s->cell_start > CELLS_MAX_NUMBERS / 2;
	}
	cells->numbers[cells->count++] = number;
}

static void end_cell(struct parser *s)
{
	struct cells *cells = s->cells;
	struct number *first = cells->numbers + s->cell_start;

	if (s->delimiter != ' ') {
		if (s->cell_has_text)
			cells->count = s->cell_start;
		/* Text recognition splits numbers: "1 A". */
		if (cells->count == s->cell_start + 2 && first[0].length == 1 &&
		    first[1].length == 1 && first[1].digits > 9) {
			first->digits = first[0].digits << 4 | first[1].digits;
			first->length = 2;
			cells->count--;
		}
		cells->words = cells->count;
	}
	for (int i = s->cell_start; i < cells->count; i++) {
		cells->numbers[i].alone = !s->cell_has_text;
		cells->numbers[i].rank = s->rank;
		s->rank += !s->cell_has_text;
		if (s->delimiter != ' ')
			cells->numbers[i].word = i;
	}
	s->cell++;
	s->cell_start = cells->count;
	s->cell_has_text = false;
}

/* The length of an HTML tag or of a quote or Markdown emphasis, which are passed over. */
static size_t markup_at(const char *p)
{
	size_t length;

	if (*p != '<')
		return *p == '"' || *p == '\'' || *p == '*' || *p == '`';
	for (length = 1;
	     length < 9 && (p[length] == '/' || (p[length] >= 'a' && p[length] <= 'z'));)
		length++;
	return length > 1 && p[length] == '>' ? length + 1 : 0;
}

/* The closing quote of the cell that begins at p (RFC 4180), or NULL. */
static const char *quoted_end(const char *p, const char *line, char delimiter)
{
	if (*p != '"' || delimiter == ' ')
		return NULL;
	for (p++; *p && p - line < CELLS_MAX_LENGTH; p++) {
		if (p[0] == '"' && p[1] == '"')
			p++;
		else if (*p == '"')
			return !p[1] || p[1] == delimiter || p[1] == '\n' ? p : NULL;
	}
	return NULL;
}

const char *cells_parse(const char *text, char delimiter, const struct window *window,
			struct cells *cells)
{
	struct parser s = { .cells = cells, .delimiter = delimiter, .window = window };
	const char *quote = quoted_end(text, text, delimiter);
	char word[MAX_WORD + 1] = "";
	size_t length = 0;
	int column = 0;
	const char *p;

	cells->count = cells->words = 0;
	cells->lines = 0;
	for (p = text;; p++) {
		bool quoted = quote && p < quote;
		bool end = !*p || p - text >= CELLS_MAX_LENGTH || (*p == '\n' && !quoted);
		size_t markup = end ? 0 : markup_at(p);

		if (markup) {
			p += markup - 1;
			column += (int)markup;
			continue;
		}
		column += (*p & 0xc0) != 0x80;
		if (!end && !is_space(*p) && (*p != delimiter || quoted)) {
			/* ="00" keeps a spreadsheet from dropping the zero. */
			if (length < MAX_WORD)
				word[length] = *p;
			length += length || p[0] != '=' || p[1] != '"';
			continue;
		}
		if (length) {
			word[length < MAX_WORD ? length : MAX_WORD] = '\0';
			add_word(&s, word, length, column - 1 - (int)(length + 1) / 2);
		}
		length = 0;
		if (end)
			break;
		cells->lines += *p == '\n';
		if (delimiter == ' ' ? *p == '\t' || is_space(p[1]) : *p == delimiter && !quoted) {
			end_cell(&s);
			quote = quoted_end(p + 1, text, delimiter);
		}
	}
	end_cell(&s);
	cells->lines += *p == '\n';
	return p + (*p == '\n');
}

int cells_value(const struct number *number, int radix)
{
	int value = 0;

	if ((number->radix && number->radix != radix) || (radix != 2 && number->length > 5))
		return -1;
	for (int i = number->length; i--;) {
		int digit = (int)(number->digits >> 4 * i & 15);

		if (digit >= radix)
			return -1;
		value = value * radix + digit;
	}
	return value;
}
