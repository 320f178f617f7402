// SPDX-License-Identifier: MIT
/*
 * The board as text for a terminal: a line of counts, a tile for each slot, and the scanner's line.
 */
#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "cli/board/board.h"
#include "cli/board/font.h"

#define MAX_SCALE 6
#define TILE_TEXT_LINES 3 /* the name and state, the detail, the counts */

#define STYLE_BAD "1;97;41"

static const struct {
	const char *state;
	const char *style;
} styles[] = {
	{ "PASS", "1;30;102" },    { "FAIL", STYLE_BAD },     { "SCAN", "1;97;44" },
	{ "WRITING", "1;30;103" }, { "READING", "1;30;103" }, { "OFFLINE", "1;97;45" },
	{ "EMPTY", "97;100" },
};

struct box {
	int left;
	int top;
	int width;
	int height;
	const char *style;
};

static long long count_of(const json_t *object, const char *key)
{
	return json_integer_value(json_object_get(object, key));
}

void board_describe_station(const json_t *status, struct buf *out)
{
	buf_printf(out, "%s: %lld passed, %lld failed", json_text_of(status, "station"),
		   count_of(status, "passed"), count_of(status, "failed"));
	if (json_is_integer(json_object_get(status, "serials_left")))
		buf_printf(out, ", %lld serials left", count_of(status, "serials_left"));
	if (*json_text_of(status, "operator"))
		buf_printf(out, ", operator %s", json_text_of(status, "operator"));
}

void board_describe_slot(const json_t *slot, struct buf *out)
{
	const char *cause = json_text_of(slot, "cause");

	buf_printf(out, "%s%s%s", cause, *cause ? ": " : "", json_text_of(slot, "detail"));
	if (!strcmp(json_text_of(slot, "state"), "EMPTY") && *json_text_of(slot, "last"))
		buf_printf(out, "last: %s", json_text_of(slot, "last"));
}

/* One line of a box, cut or padded to its width. */
static void put(const struct board *board, const struct box *box, int line, const char *text,
		bool centred, struct buf *out)
{
	struct buf safe = { 0 };
	size_t size = 0;
	int width = 0;
	int margin;

	if (line >= box->height)
		return;
	text_add_safe(&safe, text, false);
	for (; size < safe.size && (width < box->width || (safe.data[size] & 0xc0) == 0x80); size++)
		width += (safe.data[size] & 0xc0) != 0x80;
	margin = centred ? (box->width - width) / 2 : 0;
	buf_printf(out, "\033[%d;%dH\033[0;%sm%*s%.*s%*s", box->top + line + 1, box->left + 1,
		   board->colour                   ? box->style
		   : strcmp(box->style, STYLE_BAD) ? "0"
						   : "7",
		   margin, "", (int)size, buf_text(&safe), box->width - width - margin, "");
	buf_free(&safe);
}

static int largest_scale(const struct board *board, const char *word, int width, int height)
{
	int scale = MAX_SCALE;

	while (scale && (font_width(word, scale) > width - 2 || font_height(scale) > height))
		scale -= board->unicode ? 1 : 2;
	return scale;
}

/*
 * What the operator needs most: a failure's cause, a passed panel's number, where the barcode goes.
 */
static void headline(const struct board *board, const json_t *slot, int width, struct buf *out)
{
	bool chosen = !strcmp(json_text_of(slot, "name"), board->chosen);

	buf_add_text(out, chosen ? ">> scan this one <<" : "");
	if (chosen && width < 60)
		return;
	buf_add_text(out, chosen && *json_text_of(slot, "cause") ? " " : "");
	if (!strcmp(json_text_of(slot, "state"), "PASS") && count_of(slot, "serial"))
		buf_printf(out, "serial %lld%s", count_of(slot, "serial"),
			   json_is_true(json_object_get(slot, "repeat")) ? " again" : "");
	else if (*json_text_of(slot, "cause") && width < 60)
		buf_add_text(out, json_text_of(slot, "cause"));
	else
		board_describe_slot(slot, out);
}

static void draw_tile(const struct board *board, const json_t *slot, struct box box,
		      struct buf *out)
{
	const char *state = json_text_of(slot, "state");
	int room = box.height - TILE_TEXT_LINES;
	int scale = largest_scale(board, state, box.width, room);
	int first = 1 + (room - font_height(scale)) / 2;
	bool state_apart = !scale && room > 0;
	int name_room = box.width - (state_apart ? 0 : (int)strlen(state) + 2);
	const char *name = json_text_of(slot, "name");
	struct buf text = { 0 };

	/* Slots are told apart by how their names end. */
	while (*name && ((int)strlen(name) > name_room || (*name & 0xc0) == 0x80))
		name++;

	for (size_t i = 0; i < ARRAY_SIZE(styles); i++)
		box.style = strcmp(styles[i].state, state) ? box.style : styles[i].style;
	for (int line = 0; line < box.height; line++) {
		buf_clear(&text);
		if (!line)
			buf_printf(&text, "%s%s%s", name, state_apart ? "" : ": ",
				   state_apart ? "" : state);
		else if (line == 1 && state_apart)
			buf_add_text(&text, state);
		else if (line == (room < 0 ? 1 : box.height - 2))
			headline(board, slot, box.width, &text);
		else if (line == box.height - 1)
			buf_printf(&text, "%lld pass, %lld fail", count_of(slot, "passed"),
				   count_of(slot, "failed"));
		else if (scale && line >= first && line < first + font_height(scale))
			font_line(state, scale, line - first, board->unicode, &text);
		put(board, &box, line, buf_text(&text), true, out);
	}
	buf_free(&text);
}

/* The grid in which the words are largest; among equals, the one with the most room for text. */
static int choose_columns(const struct board *board, int count, int height)
{
	int best = 1;
	int best_score = -1;

	for (int columns = 1; columns <= count; columns++) {
		int width = board->columns / columns - 1;
		int lines = height / ((count + columns - 1) / columns);
		int score =
			largest_scale(board, "PASS", width, lines - TILE_TEXT_LINES - 1) * 1000 +
			(width < 19 ? width : 19) * (lines < 4 ? lines : 4);

		if (score > best_score) {
			best_score = score;
			best = columns;
		}
	}
	return best;
}

static void draw_tiles(const struct board *board, int top, int height, struct buf *out)
{
	const json_t *slots = json_object_get(board->status, "slots");
	int count = (int)json_array_size(slots);
	int columns = choose_columns(board, count, height);
	int width = (board->columns + 1) / columns;
	int lines = count ? height / ((count + columns - 1) / columns) : 0;

	for (int i = 0; i < count && width > 1; i++)
		draw_tile(board, json_array_get(slots, (size_t)i),
			  (struct box){ i % columns * width, top + i / columns * lines, width - 1,
					lines - (lines > 3), "0" },
			  out);
}

void board_draw(const struct board *board, struct buf *out)
{
	struct box screen = { 0, 0, board->columns, board->rows, "1" };
	const char *warning = json_text_of(board->status, "warning");
	struct buf text = { 0 };

	/*
	 * Sent as one synchronised update where the terminal knows of those, so that nothing
	 * flickers.
	 */
	buf_add_text(out, "\033[?2026h\033[0m\033[H\033[J");
	if (board->status)
		board_describe_station(board->status, &text);
	else
		buf_add_text(&text, "THE STATION IS NOT RUNNING");
	buf_printf(&text, "%s%s", *warning ? " - " : "", warning);
	screen.style = *warning || !board->status ? STYLE_BAD : "1";
	put(board, &screen, 0, buf_text(&text), false, out);
	draw_tiles(board, 1, board->rows - 3, out);
	screen.style = board->message_is_bad ? STYLE_BAD : "0";
	put(board, &screen, board->rows > 2 ? board->rows - 2 : 0, buf_text(&board->message), false,
	    out);
	buf_clear(&text);
	if (board->chosen[0] || board->input.size)
		buf_printf(&text, "Barcode%s%s: %s_", board->chosen[0] ? " for " : "",
			   board->chosen, buf_text(&board->input));
	else
		buf_add_text(&text, "Ctrl-C leaves the board; the station goes on.");
	buf_add_text(&text, board->chosen[0] && !board->input.size ? "   (Tab: another slot)" : "");
	screen.style = "1";
	put(board, &screen, board->rows - 1, buf_text(&text), false, out);
	buf_add_text(out, "\033[0m\033[?2026l");
	buf_free(&text);
}
