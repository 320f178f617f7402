// SPDX-License-Identifier: MIT
#include "cli/board/input.h"

#include <string.h>

#include "base/clock.h"
#include "base/text.h"
#include "cli/board/keys.h"
#include "station/socket/client.h"

#define MAX_INPUT 512

/* A scanner that is held on a label reads it again and again. */
#define ECHO_TIME MILLISECONDS(1000)

/* A stray key must not become the start of the next barcode, nor an open prompt swallow one. */
#define BARCODE_PATIENCE MILLISECONDS(2000)
#define PROMPT_PATIENCE MILLISECONDS(30000)

#define KEY_CLEAR ('U' & 31)
#define KEY_DELETE 0177
#define GS1_SEPARATOR 0x1d

static bool is_waiting(const json_t *slot)
{
	return !strcmp(json_text_of(slot, "state"), "SCAN") && !*json_text_of(slot, "barcode");
}

/*
 * Keep the chosen slot while it waits, or with `next` take the one after it; else the one waiting
 * longest.
 */
static void choose(struct board *board, bool next)
{
	const json_t *slots = json_object_get(board->status, "slots");
	size_t count = json_array_size(slots);
	const json_t *choice = NULL;
	json_int_t longest = -1;
	const json_t *slot;
	size_t i;

	json_array_foreach(slots, i, slot) {
		json_int_t waited = json_integer_value(json_object_get(slot, "state_ms"));

		if (is_waiting(slot) && !strcmp(json_text_of(slot, "name"), board->chosen)) {
			i += next;
			while (!is_waiting(json_array_get(slots, i % count)))
				i++;
			choice = json_array_get(slots, i % count);
			break;
		}
		if (is_waiting(slot) && waited > longest) {
			longest = waited;
			choice = slot;
		}
	}
	TEXT_COPY(board->chosen, json_text_of(choice, "name"));
	board->visit = json_integer_value(json_object_get(choice, "visit"));
}

void input_say(struct input *input, bool is_bad, const char *lead, const char *text)
{
	buf_clear(&input->board->message);
	buf_printf(&input->board->message, "%s%s", lead, text);
	input->board->message_is_bad = is_bad;
	input->ring |= is_bad;
}

static void set_prompt(struct board *board, enum prompt prompt)
{
	board->prompt = prompt;
	buf_clear(&board->input);
}

/* Send the request, and say what came of it. */
static void ask(struct input *input, json_t *request, const char *lead, const char *text)
{
	json_t *answer;
	struct error err;

	if (client_ask(input->socket, request, &answer, &err))
		input_say(input, true, "Refused: ", err.text);
	else
		input_say(input, false, lead, text);
	json_decref(answer);
}

static json_t *scan_request(const struct board *board)
{
	json_t *request = client_scan_request(buf_text(&board->input), board->chosen);

	json_put(request, "visit", json_integer(board->visit));
	return request;
}

/* To the panel that was marked when the code began, and never to whichever waits by now. */
static void submit_barcode(struct input *input)
{
	const struct board *board = input->board;
	const char *code = buf_text(&board->input);
	bool is_echo = !strcmp(code, buf_text(&input->last_code)) &&
		       clock_now() - input->last_code_at < ECHO_TIME;

	buf_clear(&input->last_code);
	buf_add_text(&input->last_code, code);
	input->last_code_at = clock_now();
	if (is_echo)
		input_say(input, false, "Ignored a second reading of ", code);
	else if (!board->chosen[0])
		input_say(input, true, "No panel is waiting for ", code);
	else
		ask(input, scan_request(board), "Scanned ", code);
}

static void submit(struct input *input)
{
	struct board *board = input->board;
	const char *name = buf_text(&board->lot_name);
	const char *typed = buf_text(&board->input);
	enum prompt next = PROMPT_BARCODE;
	uint64_t quantity = 0;

	switch (board->prompt) {
	case PROMPT_BARCODE:
		submit_barcode(input);
		break;
	case PROMPT_LOT_NAME:
		buf_clear(&board->lot_name);
		buf_add_text(&board->lot_name, typed);
		next = PROMPT_LOT_QUANTITY;
		break;
	case PROMPT_LOT_QUANTITY:
		if (!text_to_number(typed, UINT32_MAX, &quantity))
			quantity = 0;
		ask(input, client_lot_request(name, (json_int_t)quantity), "Opened the lot ", name);
		break;
	case PROMPT_CLOSE_LOT:
		if (text_same_name(typed, "y") || text_same_name(typed, "yes"))
			ask(input, client_request("close-lot", NULL, NULL), "Closed the lot", "");
		break;
	}
	set_prompt(board, next);
}

/* Control characters separate the fields of GS1 and ISO 15434 codes, but only GS can begin one. */
static bool is_part_of_code(const struct board *board, int key)
{
	return key >= ' ' || key == GS1_SEPARATOR || (key && board->input.size);
}

static void drop_if_stale(struct input *input)
{
	struct board *board = input->board;

	if (clock_now() - input->typed_at <
	    (board->prompt == PROMPT_BARCODE ? BARCODE_PATIENCE : PROMPT_PATIENCE))
		return;
	if (board->input.size)
		input_say(input, false, "Dropped unfinished typing: ", buf_text(&board->input));
	set_prompt(board, PROMPT_BARCODE);
}

void input_keep_up(struct input *input)
{
	drop_if_stale(input);
	if (!input->board->input.size)
		choose(input->board, false);
}

void input_take_key(struct input *input, int key)
{
	struct board *board = input->board;
	struct buf *typed = &board->input;

	input->typed_at = clock_now();
	switch (key) {
	case '\r':
	case '\n':
	case '\t':
		if (typed->size)
			submit(input);
		else if (key == '\t')
			choose(board, true);
		break;
	case '\b':
	case KEY_DELETE:
		if (typed->size)
			typed->data[--typed->size] = '\0';
		break;
	case KEY_CLEAR:
		buf_clear(typed);
		break;
	case KEY_ESCAPE:
		set_prompt(board, PROMPT_BARCODE);
		break;
	case KEY_F2:
		set_prompt(board, PROMPT_LOT_NAME);
		break;
	case KEY_F3:
		set_prompt(board, PROMPT_CLOSE_LOT);
		break;
	case KEY_F4:
		ask(input, client_request("resume", NULL, NULL), "No slot is stopped now", "");
		break;
	default:
		if (key != KEY_OTHER && is_part_of_code(board, key) && typed->size < MAX_INPUT)
			buf_add_char(typed, (char)key);
	}
}
