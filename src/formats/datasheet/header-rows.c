// SPDX-License-Identifier: MIT
#include "formats/datasheet/header-rows.h"

#include <string.h>

#include "base/text.h"

/* How many lines may stand between two rows of the header. */
#define MAX_GAP 12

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

/* Bit n is set if the line has the number n, from 1 to 7, with or without leading zeros. */
static unsigned int small_numbers(const char *p, const char *end)
{
	unsigned int numbers = 0;

	for (char before = ' '; p < end; p++) {
		if (*p >= '1' && *p <= '7' && (before < '1' || before > '9') &&
		    (p[1] < '0' || p[1] > '9'))
			numbers |= 1U << (*p - '0');
		if (*p != '0')
			before = *p;
	}
	return numbers;
}

/* The first line's number, if each of the others has a greater one than the line before; or 0. */
static unsigned int first_address(const unsigned int numbers[COLUMNS_SAMPLE])
{
	unsigned int allowed = ~0U;

	for (int i = 0; i < COLUMNS_SAMPLE; i++) {
		if (!(numbers[i] & allowed))
			return 0;
		allowed = ~1U << __builtin_ctz(numbers[i] & allowed);
	}
	return (unsigned int)__builtin_ctz(numbers[0]);
}

/* Go up so many lines, but not above the limit. */
static struct position lines_above(struct position at, size_t count, const char *limit)
{
	for (; count && at.text > limit; count--, at.line--) {
		const char *end = at.text - 1;
		size_t room =
			end - limit > CELLS_MAX_LENGTH ? CELLS_MAX_LENGTH : (size_t)(end - limit);
		const char *before = memrchr(end - room, '\n', room);

		if (!before && end - room > limit)
			break;
		at.text = before ? before + 1 : limit;
	}
	return at;
}

bool header_rows_find(struct header_rows *h)
{
	if (!h->limit)
		h->limit = h->next.text;
	while (*h->next.text) {
		struct position here = h->next;
		const char *end = text_line_end(here.text);
		unsigned int numbers =
			may_be_ff_row(here.text, end) ? small_numbers(here.text, end) : 0;
		unsigned int address;

		h->next.text = end + (*end == '\n');
		h->next.line++;
		if (!numbers)
			continue;
		for (int i = 0; i + 1 < COLUMNS_SAMPLE; i++) {
			h->numbers[i] = here.line - h->line_numbers[COLUMNS_SAMPLE - 1] > MAX_GAP
						? 0
						: h->numbers[i + 1];
			h->lines[i] = h->lines[i + 1];
			h->line_numbers[i] = h->line_numbers[i + 1];
		}
		h->numbers[COLUMNS_SAMPLE - 1] = numbers;
		h->lines[COLUMNS_SAMPLE - 1] = here.text;
		h->line_numbers[COLUMNS_SAMPLE - 1] = here.line;
		address = first_address(h->numbers);
		if (!address)
			continue;
		/* Each row above may be broken over four lines. */
		h->top = lines_above((struct position){ h->lines[0], h->line_numbers[0], NULL },
				     3 + 4 * (size_t)address, h->limit);
		return true;
	}
	return false;
}

void header_rows_skip(struct header_rows *h, const char *end)
{
	struct position next = h->next;

	if (end > next.text)
		next = (struct position){ end, next.line + text_count_lines(next.text, end), NULL };
	*h = (struct header_rows){ .next = next };
}
