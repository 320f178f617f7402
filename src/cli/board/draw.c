// SPDX-License-Identifier: MIT
#include "cli/board/draw.h"

#include <string.h>

#include "base/alloc.h"
#include "base/text.h"
#include "cli/board/describe.h"
#include "cli/board/font.h"

#define MAX_SCALE 6
#define TILE_TEXT_LINES 4 /* the name and state, two about the panel, the counts */
#define ADVICE_WIDTH 37   /* the longest that the station gives */

#define STYLE_BAD "1;97;41"

static const struct {
	const char *state;
	const char *style;
} styles[] = {
	{ "PASS", "1;30;102" },    { "FAIL", STYLE_BAD },     { "SCAN", "1;97;44" },
	{ "WRITING", "1;30;103" }, { "READING", "1;30;103" }, { "OFFLINE", "1;97;45" },
	{ "STOPPED", "1;97;45" },  { "EMPTY", "97;100" },
};

struct box {
	int left;
	int top;
	int width;
	int height;
	const char *style;
};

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

static void describe_pass(const json_t *slot, struct buf *first, struct buf *second)
{
	const char *text = json_text_of(slot, "serial_text");

	if (describe_count(slot, "serial"))
		buf_printf(first, "serial %lld", describe_count(slot, "serial"));
	if (*text)
		buf_printf(first, first->size ? " / %s" : "serial %s", text);
	if (json_is_true(json_object_get(slot, "repeat")))
		buf_add_item(first, " ", "again");
	buf_add_text(first->size ? second : first, json_text_of(slot, "model"));
}

/* The two lines about a panel, the more urgent first. The engineer's detail stays off the board. */
static void describe_panel(const struct board *board, const json_t *slot, struct buf *first,
			   struct buf *second)
{
	if (!strcmp(json_text_of(slot, "name"), board->chosen)) {
		buf_add_text(first, ">> scan this one <<");
		buf_add_text(second, json_text_of(slot, "advice"));
	} else if (!strcmp(json_text_of(slot, "state"), "PASS")) {
		describe_pass(slot, first, second);
	} else if (*json_text_of(slot, "cause")) {
		buf_add_text(first, json_text_of(slot, "advice"));
		buf_add_text(second, json_text_of(slot, "cause"));
	} else {
		describe_slot(slot, first);
	}
}

/* A first line that is too long takes over the second, from the last space that fits. */
static void wrap(struct buf *first, struct buf *second, int width)
{
	size_t end = (size_t)width;

	if (first->size <= end)
		return;
	while (end && first->data[end] != ' ')
		end--;
	if (!end)
		return;
	buf_clear(second);
	buf_add_text(second, first->data + end + 1);
	first->data[first->size = end] = '\0';
}

static void describe_counts(const json_t *slot, struct buf *out)
{
	if (json_is_true(json_object_get(slot, "stopped")))
		buf_add_text(out, "Stopped: F4 resumes");
	else
		buf_printf(out, "%lld pass, %lld fail", describe_count(slot, "passed"),
			   describe_count(slot, "failed"));
}

/* A low tile loses the large word first, and then its lines from the bottom up. */
static void draw_tile(const struct board *board, const json_t *slot, struct box box,
		      struct buf *out)
{
	const char *state = json_text_of(slot, "state");
	int room = box.height > TILE_TEXT_LINES ? box.height - TILE_TEXT_LINES : 0;
	int scale = largest_scale(board, state, box.width, room);
	int word_top = 1 + (room - font_height(scale)) / 2;
	bool state_apart = !scale && room;
	int name_room = box.width - (state_apart ? 0 : (int)strlen(state) + 2);
	const char *name = json_text_of(slot, "name");
	struct buf below[TILE_TEXT_LINES - 1] = { 0 };
	struct buf text = { 0 };

	/* Slots are told apart by how their names end. */
	while (*name && ((int)strlen(name) > name_room || (*name & 0xc0) == 0x80))
		name++;
	for (size_t i = 0; i < ARRAY_SIZE(styles); i++)
		box.style = strcmp(styles[i].state, state) ? box.style : styles[i].style;
	describe_panel(board, slot, &below[0], &below[1]);
	wrap(&below[0], &below[1], box.width);
	describe_counts(slot, &below[2]);
	for (int line = 0; line < box.height; line++) {
		buf_clear(&text);
		if (!line)
			buf_printf(&text, "%s%s%s", name, state_apart ? "" : ": ",
				   state_apart ? "" : state);
		else if (line > room)
			buf_add_text(&text, buf_text(&below[line - room - 1]));
		else if (line == 1 && state_apart)
			buf_add_text(&text, state);
		else if (scale && line >= word_top && line < word_top + font_height(scale))
			font_line(state, scale, line - word_top, board->unicode, &text);
		put(board, &box, line, buf_text(&text), true, out);
	}
	for (size_t i = 0; i < ARRAY_SIZE(below); i++)
		buf_free(&below[i]);
	buf_free(&text);
}

/* The grid with the most room for text, up to what that needs; among equals, the largest words. */
static int choose_columns(const struct board *board, int count, int height)
{
	int best = 1;
	int best_score = -1;

	for (int columns = 1; columns <= count; columns++) {
		int width = (board->columns + 1) / columns - 1;
		int lines = height / ((count + columns - 1) / columns);
		int scale = largest_scale(board, "PASS", width, lines - TILE_TEXT_LINES - 1);
		int text = (width < ADVICE_WIDTH ? width : ADVICE_WIDTH) *
			   (lines < TILE_TEXT_LINES ? lines : TILE_TEXT_LINES);
		/* Large words are worth a tile in which the advice takes two lines. */
		int score = (scale && 2 * width > ADVICE_WIDTH) * 100000 + text * 10 + scale;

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
					lines - (lines > TILE_TEXT_LINES), "0" },
			  out);
}

static void describe_prompt(const struct board *board, struct buf *out)
{
	const char *typed = buf_text(&board->input);

	if (board->prompt == PROMPT_LOT_NAME)
		buf_printf(out, "Name of the lot: %s_   (Esc: cancel)", typed);
	else if (board->prompt == PROMPT_LOT_QUANTITY)
		buf_printf(out, "Quantity for %s: %s_   (Esc: cancel)", buf_text(&board->lot_name),
			   typed);
	else if (board->prompt == PROMPT_CLOSE_LOT)
		buf_printf(out, "Close the lot? Type y and Enter: %s_   (Esc: cancel)", typed);
	else if (board->chosen[0] || *typed)
		buf_printf(out, "Barcode%s%s: %s_%s", board->chosen[0] ? " for " : "",
			   board->chosen, typed,
			   *typed ? "" : "   (Tab: another slot, F2: open a lot)");
	else
		buf_add_text(out, "F2: open a lot   F3: close it   F4: resume slots   Ctrl-C: "
				  "leave the board");
}

/* One line across the screen. The text is used up. */
static void put_across(const struct board *board, int line, const char *style, struct buf *text,
		       struct buf *out)
{
	put(board, &(struct box){ 0, 0, board->columns, board->rows, style }, line > 0 ? line : 0,
	    buf_text(text), false, out);
	buf_clear(text);
}

void board_draw(const struct board *board, struct buf *out)
{
	const char *warning = json_text_of(board->status, "warning");
	struct buf text = { 0 };
	int top = 0;

	/* One synchronised update, where the terminal knows of those, so that nothing flickers. */
	buf_add_text(out, "\033[?2026h\033[0m\033[H\033[J");
	if (board->status)
		describe_station(board->status, &text);
	else
		buf_add_text(&text, "THE STATION IS NOT RUNNING");
	put_across(board, top++, board->status ? "1" : STYLE_BAD, &text, out);
	describe_work(board->status, &text);
	if (text.size)
		put_across(board, top++, "1", &text, out);
	if (*warning) {
		buf_printf(&text, "Warning: %s", warning);
		put_across(board, top++, STYLE_BAD, &text, out);
	}
	draw_tiles(board, top, board->rows - 2 - top, out);
	buf_add_text(&text, buf_text(&board->message));
	put_across(board, board->rows - 2, board->message_is_bad ? STYLE_BAD : "0", &text, out);
	describe_prompt(board, &text);
	put_across(board, board->rows - 1, "1", &text, out);
	buf_add_text(out, "\033[0m\033[?2026l");
	buf_free(&text);
}
