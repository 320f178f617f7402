// SPDX-License-Identifier: MIT
#include "cli/board/font.h"

#include <string.h>

#define ROWS 5

/* Only the letters of the slots' states. */
static const char *const glyphs[26][ROWS] = {
	['A' - 'A'] = { " ## ", "#  #", "####", "#  #", "#  #" },
	['C' - 'A'] = { " ###", "#   ", "#   ", "#   ", " ###" },
	['D' - 'A'] = { "### ", "#  #", "#  #", "#  #", "### " },
	['E' - 'A'] = { "###", "#  ", "## ", "#  ", "###" },
	['F' - 'A'] = { "###", "#  ", "## ", "#  ", "#  " },
	['G' - 'A'] = { " ###", "#   ", "# ##", "#  #", " ###" },
	['I' - 'A'] = { "#", "#", "#", "#", "#" },
	['L' - 'A'] = { "#  ", "#  ", "#  ", "#  ", "###" },
	['M' - 'A'] = { "#   #", "## ##", "# # #", "#   #", "#   #" },
	['N' - 'A'] = { "#  #", "## #", "# ##", "#  #", "#  #" },
	['O' - 'A'] = { " ## ", "#  #", "#  #", "#  #", " ## " },
	['P' - 'A'] = { "###", "# #", "###", "#  ", "#  " },
	['R' - 'A'] = { "###", "# #", "## ", "# #", "# #" },
	['S' - 'A'] = { "###", "#  ", "###", "  #", "###" },
	['T' - 'A'] = { "###", " # ", " # ", " # ", " # " },
	['W' - 'A'] = { "#   #", "#   #", "# # #", "## ##", "#   #" },
	['Y' - 'A'] = { "# #", "# #", " # ", " # ", " # " },
};

static const char *row_of(char letter, int row)
{
	const char *dots =
		letter >= 'A' && letter <= 'Z' && row < ROWS ? glyphs[letter - 'A'][row] : NULL;

	return dots ? dots : "";
}

int font_width(const char *word, int scale)
{
	int dots = -1;

	for (; *word; word++)
		dots += (int)strlen(row_of(*word, 0)) + 1;
	return dots * scale;
}

int font_height(int scale)
{
	return (ROWS * scale + 1) / 2;
}

void font_line(const char *word, int scale, int line, bool unicode, struct buf *out)
{
	static const char *const halves[] = { " ", "\u2580", "\u2584", "\u2588" };

	for (; *word; word++) {
		const char *upper = row_of(*word, 2 * line / scale);
		const char *lower = row_of(*word, (2 * line + 1) / scale);

		for (size_t x = 0; x < strlen(upper) + (word[1] != '\0'); x++) {
			int lit = (upper[x] == '#') | (*lower && lower[x] == '#') << 1;

			for (int n = 0; n < scale; n++)
				buf_add_text(out, lit && !unicode ? "#" : halves[lit]);
		}
	}
}
