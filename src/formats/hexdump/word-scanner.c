// SPDX-License-Identifier: MIT
#include "formats/hexdump/word-scanner.h"

#include <limits.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"

/* What a line, a word and a sign of punctuation cost, relative to one another. */
#define LINE_WORK 28
#define WORD_WORK 3
#define SIGN_WORK 1

static bool is_letter(char c)
{
	return (unsigned char)((c | 0x20) - 'a') < 26;
}

static bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static inline bool is_hex(char c)
{
	return is_digit(c) || (unsigned char)((c | 0x20) - 'a') < 6;
}

static inline bool is_word_char(char c)
{
	return is_letter(c) || is_digit(c) || c == '_' || c == '?';
}

static bool is_separator(char c)
{
	return c == ',' || c == ';' || c == ':' || c == '|' || c == '-';
}

/* "--" where a cell could stand. */
static bool is_dashes(const struct scanner *s, const char *p)
{
	return p[0] == '-' && p[1] == '-' && (p == s->line || strchr(" \t,|", p[-1])) &&
	       strchr(" \t,|\n", p[2]);
}

/* The length of what logs, terminals, web pages and languages put where a space would do. */
static size_t filler_at(const char *p)
{
	static const char *const fillers[] = {
		"#011", "#012",  "#015", "^I",   "^M",   "\\t",   "\\r",    "&nbsp;",
		"<td>", "</td>", "<b>",  "</b>", "<br>", "<br/>", "<br />", "(byte)",
	};
	size_t length = 2;

	if (p[0] == '\x1b' && p[1] == '[') {
		while (is_digit(p[length]) || p[length] == ';')
			length++;
		return length + is_letter(p[length]);
	}
	if (p[0] != '#' && p[0] != '^' && p[0] != '\\' && p[0] != '&' && p[0] != '<' && p[0] != '(')
		return 0;
	for (size_t i = 0; i < ARRAY_SIZE(fillers); i++)
		if (fillers[i][0] == p[0] && fillers[i][1] == p[1] && text_starts(p, fillers[i]))
			return strlen(fillers[i]);
	return 0;
}

/* The length of the mark before a number's digits. */
static size_t mark_at(const char *p, char *mark)
{
	if (p[0] == '0' && (p[1] | 0x20) == 'x' && is_word_char(p[2]))
		*mark = 'x';
	else if (p[0] == '\\' && p[1] == 'x' && is_word_char(p[2]))
		*mark = '\\';
	else if (p[0] == '$' && is_word_char(p[1]))
		*mark = '$';
	else if ((p[0] == '&' && (p[1] | 0x20) == 'h' && is_hex(p[2])) ||
		 (p[0] == '8' && p[1] == '\'' && p[2] == 'h'))
		*mark = 'h';
	else if ((p[0] | 0x20) == 'x' && p[1] == '"' && is_hex(p[2]))
		*mark = '"';
	else
		return 0;
	return p[0] == '$' ? 1 : p[0] == '8' ? 3 : 2;
}

static const char *skip_comment(const char *p)
{
	bool block = p[0] == '/' && p[1] == '*';

	for (p++; *p && *p != '\n'; p++)
		if (block && p[0] == '*' && p[1] == '/')
			return p + 2;
	return p;
}

/* Take in one character of punctuation, or the two of a block comment's bracket. */
static const char *punctuate(struct scanner *s, const char *p, struct word *word)
{
	s->star = *p == '*' && (p == s->line || p[-1] == ' ' || p[-1] == '\t' || p[-1] == '>');
	if (p[0] == '*' && p[1] == '/' && s->in_block) {
		s->lead = s->before_block;
		s->in_block = s->star = false;
		word->joint = JOINT_BROKEN;
		return p + 2;
	}
	if (p[0] == '/' && p[1] == '*' && !s->in_block) {
		s->before_block = s->lead;
		s->in_block = true;
	}
	s->lead.marks = s->lead.marks * 31 + (unsigned char)*p;
	s->lead.comment |= *p == '/' || *p == '#' || *p == '*' || *p == ';';
	if (is_separator(*p) && (!word->joint || word->joint == *p))
		word->joint = *p;
	else if (*p != '"' && *p != '\'')
		word->joint = JOINT_BROKEN;
	return p + 1;
}

/* Move to the next word. Returns the length of its mark, or -1 at the end of the line. */
static int skip_gap(struct scanner *s, struct word *word)
{
	for (const char *p = s->next;; s->next = p) {
		size_t length;

		if (*p == ' ' || *p == '\t' || *p == '\f') {
			p++;
			continue;
		}
		if (!*p || *p == '\n' || s->work > SCANNER_MAX_WORK ||
		    (p[0] == '\\' && p[1] == 'n'))
			return -1;
		length = mark_at(p, &word->mark);
		if (length || is_word_char(*p) || is_dashes(s, p))
			return (int)length;
		s->work += SIGN_WORK;
		length = filler_at(p);
		if (length)
			p += length;
		else if (s->skip_comments &&
			 (*p == '#' || (p[0] == '/' && (p[1] == '/' || p[1] == '*'))))
			p = skip_comment(p);
		else
			p = punctuate(s, p, word);
	}
}

static bool is_type_suffix(const char *p, size_t length)
{
	return (length == 1 && (*p | 0x20) == 'u') || (length == 2 && text_starts(p, "u8")) ||
	       (length == 3 && text_starts(p, "_u8"));
}

/* The value of up to 8 digits in a spelling other than hex, or UINT_MAX. */
static unsigned int value_of(const struct word *word, enum spelling spelling)
{
	unsigned int radix = spelling == SPELLING_DECIMAL ? 10 : spelling == SPELLING_OCTAL ? 8 : 2;
	unsigned int value = 0;

	for (size_t i = 0; i < word->length; i++) {
		unsigned int digit = (unsigned int)(word->digits[i] - '0');

		if (digit >= radix)
			return UINT_MAX;
		value = value * radix + digit;
	}
	return value;
}

static size_t count_other_bytes(const struct word *word, enum spelling spelling)
{
	size_t bytes;

	if (spelling == SPELLING_DECIMAL)
		bytes = word->length && word->length <= 3;
	else if (spelling == SPELLING_OCTAL)
		bytes = word->length == 3 || word->length == 6 ? word->length / 3 : 0;
	else
		bytes = word->length == 8;
	return !bytes || word->mark || value_of(word, spelling) >> 8 * bytes ? 0 : bytes;
}

static size_t count_bytes(const struct word *word, enum spelling spelling)
{
	if (spelling >= SPELLING_DECIMAL)
		return count_other_bytes(word, spelling);
	if (word->length == 1)
		return word->mark == 'x' || word->mark == 'h' || spelling == SPELLING_SHORT_HEX;
	/* Assemblers want a zero before a letter, and some put it everywhere: 0FFh, 000h. */
	if (word->length == 3)
		return word->mark == 'h' && word->digits[0] == '0';
	return word->length % 2 ? 0 : word->length / 2;
}

void word_begin_line(struct scanner *s)
{
	*s = (struct scanner){ .next = s->next,
			       .spelling = s->spelling,
			       .line = s->next,
			       .work = s->work + LINE_WORK };
}

bool word_next(struct scanner *s, struct word *word)
{
	const char *previous = s->next;
	const char *suffix;
	const char *p;
	int mark;

	word->mark = word->joint = 0;
	mark = skip_gap(s, word);
	if (mark < 0)
		return false;
	p = s->next;
	word->gap = (size_t)(p - previous);
	word->column = (size_t)(p - s->line);
	word->fraction = word->gap == 1 && word->column > 1 && (p[-1] == '.' || p[-1] == ':') &&
			 is_digit(p[-2]);
	word->in_block = s->in_block;
	word->lead = s->lead;
	word->digits = p += mark;
	if (*p == '-')
		p += 2;
	while (is_hex(*p) || (*p | 0x20) == 'x' || *p == '?')
		p++;
	word->length = (size_t)(p - word->digits);
	for (suffix = p; is_word_char(*p);)
		p++;
	if (p == suffix + 1 && (*suffix | 0x20) == 'h' && !word->mark)
		word->mark = 'h';
	else if (p > suffix && !(word->mark && is_type_suffix(suffix, (size_t)(p - suffix))))
		word->length = 0;
	word->bytes = count_bytes(word, s->spelling);
	s->lead.words++;
	s->work += WORD_WORK;
	s->star = false;
	s->next = word->end = p;
	return true;
}

void word_cells(const struct word *word, enum spelling spelling, uint16_t *cells)
{
	const char *p = word->digits + word->length;

	if (spelling >= SPELLING_DECIMAL) {
		unsigned int value = value_of(word, spelling);

		for (size_t i = word->bytes; i--; value >>= 8)
			cells[i] = value & UINT8_MAX;
		return;
	}
	for (size_t i = word->bytes; i--; p -= 2) {
		int low = text_hex_digit(p[-1]);
		int high = word->length > 1 ? text_hex_digit(p[-2]) : 0;

		cells[i] = low < 0 || high < 0 ? CELL_UNKNOWN : (uint16_t)(high << 4 | low);
		if (!i)
			break;
	}
}

struct token word_token(const struct word *word, const char *line)
{
	const char *text = line + word->column;

	return (struct token){ text, (size_t)(word->end - text), word->column, word->bytes };
}

bool word_label(const struct word *word, uint64_t *label)
{
	if (!word->length || word->length > 16 || word->fraction)
		return false;
	*label = 0;
	for (size_t i = 0; i < word->length; i++) {
		if (!is_hex(word->digits[i]))
			return false;
		*label = *label << 4 | (uint64_t)text_hex_digit(word->digits[i]);
	}
	return true;
}
