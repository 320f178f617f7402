// SPDX-License-Identifier: MIT
#include "formats/comments.h"

#include <ctype.h>
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"

#define LINE_END "\n"

/* Some marks have other meanings too, and start a comment only under a condition. */
enum condition {
	ALWAYS,
	NOT_IN_WORD, /* VHDL writes a number as 16#FF# */
	NOT_A_CELL,  /* dumps show unread bytes as "-- --" */
	NOT_A_QUOTE,
	IN_PASCAL, /* after a number such as $FF; in C, these brackets hold the data */
};

static const struct style {
	const char *open;
	const char *close;
	enum condition condition;
} styles[] = {
	{ "/*", "*/", ALWAYS },            /* C, Verilog, device trees */
	{ "//", LINE_END, ALWAYS },        /* the same, and most later languages */
	{ "#if 0", "\n#e", ALWAYS },       /* C, up to #else or #endif */
	{ "#", LINE_END, NOT_IN_WORD },    /* Python, shells, Perl, Ruby, GNU as */
	{ ";", LINE_END, ALWAYS },         /* assemblers, INF files */
	{ "--[[", "]]", ALWAYS },          /* Lua */
	{ "--", LINE_END, NOT_A_CELL },    /* VHDL, Ada, Lua, SQL */
	{ "{-", "-}", ALWAYS },            /* Haskell */
	{ "%", LINE_END, ALWAYS },         /* MATLAB, Erlang */
	{ "'", LINE_END, NOT_A_QUOTE },    /* Basic */
	{ "REM ", LINE_END, NOT_IN_WORD }, /* Basic, batch files */
	{ "! ", LINE_END, ALWAYS },        /* Fortran */
	{ "@ ", LINE_END, ALWAYS },        /* ARM assembly */
	{ "<!--", "-->", ALWAYS },         /* XML, HTML */
	{ "(*", "*)", IN_PASCAL },
	{ "{", "}", IN_PASCAL },
};

/* The first characters of the marks above, and of a number in Pascal. */
#define NOTABLE "/#;-%'R!@<({$"

struct stripper {
	const char *text;
	bool is_pascal;
	bool never_closed[ARRAY_SIZE(styles)]; /* so that the rest is searched only once */
};

static bool holds(const struct stripper *s, enum condition condition, const char *p)
{
	bool in_word = p > s->text && isalnum((unsigned char)p[-1]);

	switch (condition) {
	case NOT_IN_WORD:
		return !in_word;
	case NOT_A_CELL:
		return !text_starts(p, "-- --");
	case NOT_A_QUOTE:
		return !in_word && (p[1] == ' ' || p[1 + strcspn(p + 1, "'\n")] != '\'');
	case IN_PASCAL:
		return s->is_pascal;
	default:
		return true;
	}
}

/* The end of the comment that starts at p, or NULL if none does. */
static const char *comment_end(struct stripper *s, const char *p)
{
	for (size_t i = 0; i < ARRAY_SIZE(styles); i++) {
		const struct style *style = &styles[i];
		const char *close;

		if (*p != *style->open || s->never_closed[i] || !text_starts(p, style->open) ||
		    !holds(s, style->condition, p))
			continue;
		if (!strcmp(style->close, LINE_END))
			return strchrnul(p, '\n');
		close = strstr(p + strlen(style->open), style->close);
		/* A closing mark that begins a line is a comment of its own. */
		if (close)
			return close + (*style->close == '\n' ? 0 : strlen(style->close));
		s->never_closed[i] = true;
	}
	return NULL;
}

/* Leave one space for the comment and the spaces around it: a wide gap can end a row of bytes. */
static const char *drop_comment(const char *p, const char *end, struct buf *out)
{
	while (out->size && (out->data[out->size - 1] == ' ' || out->data[out->size - 1] == '\t'))
		out->size--;
	for (; p < end; p++)
		if (*p == '\n')
			buf_add_char(out, '\n');
	buf_add_char(out, ' ');
	return end + strspn(end, " \t");
}

bool comments_strip(const char *text, struct buf *out)
{
	struct stripper s = { .text = text };
	bool stripped = false;

	for (const char *p = text; *p;) {
		/* A character literal such as ';' is passed over whole. */
		bool literal = p[0] == '\'' && p[1] && p[1] != '\n' && p[2] == '\'';
		const char *end = literal ? NULL : comment_end(&s, p);
		size_t length = literal ? 3 : 1;

		if (end) {
			p = drop_comment(p, end, out);
			stripped = true;
			continue;
		}
		s.is_pascal |= p[0] == '$' && text_starts(p + 1, "00");
		length += strcspn(p + length, NOTABLE);
		buf_add(out, p, length);
		p += length;
	}
	return stripped;
}
