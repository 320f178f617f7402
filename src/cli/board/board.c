// SPDX-License-Identifier: MIT
/* The board's terminal, keyboard and talk with the station. */
#include "cli/board/board.h"

#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/signals.h"
#include "base/text.h"
#include "station/client.h"

#define REFRESH_MS 100

/* A scanner that is held on a label reads it again and again. */
#define ECHO_TIME MILLISECONDS(1000)

/* The alternate screen, with no cursor and no wrapping at the margin; and back. */
#define ENTER_SCREEN "\033[?1049h\033[?25l\033[?7l"
#define LEAVE_SCREEN "\033[0m\033[?7h\033[?25h\033[?1049l"

struct terminal {
	const char *socket;
	struct board board;
	struct buf shown;
	json_int_t failed; /* the count at the last bell; -1 before the first answer */
	struct buf last_code;
	int64_t last_code_at;
	bool ring;
	int escape; /* how far into a key's escape sequence the input is */
};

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

static void say(struct board *board, bool is_bad, const char *lead, const char *text)
{
	buf_clear(&board->message);
	buf_printf(&board->message, "%s%s", lead, text);
	board->message_is_bad = is_bad;
}

static void refresh(struct terminal *t)
{
	struct board *board = &t->board;
	bool was_up = board->status;
	struct error err;
	json_int_t failed;

	json_decref(board->status);
	if (client_ask(t->socket, client_status_request(), &board->status, &err))
		say(board, true, "", err.text);
	else if (!was_up)
		say(board, false, "", "");
	failed = board->status ? json_integer_value(json_object_get(board->status, "failed")) : -1;
	t->ring |= (t->failed >= 0 && failed > t->failed) || (was_up && !board->status);
	t->failed = failed;
	if (!board->input.size)
		choose(board, false);
}

static json_t *scan_request(const struct board *board)
{
	json_t *request = client_scan_request(buf_text(&board->input), board->chosen);

	json_put(request, "visit", json_integer(board->visit));
	return request;
}

/* To the panel that was marked when the code began, and never to whichever waits by now. */
static void submit(struct terminal *t)
{
	struct board *board = &t->board;
	bool is_echo = !strcmp(buf_text(&board->input), buf_text(&t->last_code)) &&
		       clock_now() - t->last_code_at < ECHO_TIME;
	json_t *answer = NULL;
	struct error err;

	buf_clear(&t->last_code);
	buf_add_text(&t->last_code, buf_text(&board->input));
	t->last_code_at = clock_now();
	if (is_echo)
		say(board, false, "Ignored a second reading of ", buf_text(&board->input));
	else if (!board->chosen[0])
		say(board, true, "No panel is waiting for ", buf_text(&board->input));
	else if (client_ask(t->socket, scan_request(board), &answer, &err))
		say(board, true, "Refused: ", err.text);
	else
		say(board, false, "Scanned ", buf_text(&board->input));
	t->ring |= board->message_is_bad;
	json_decref(answer);
	buf_clear(&board->input);
}

/* A keyboard-wedge scanner types its code and then Enter, or on some Tab. */
static void take_key(struct terminal *t, unsigned char key)
{
	struct buf *input = &t->board.input;

	if (key == '\033')
		t->escape = 1;
	else if (t->escape)
		t->escape = (t->escape == 1 ? key == '[' || key == 'O' : key < '@') ? 2 : 0;
	else if ((key == '\r' || key == '\n' || key == '\t') && input->size)
		submit(t);
	else if (key == '\t')
		choose(&t->board, true);
	else if ((key == '\177' || key == '\b') && input->size)
		input->data[--input->size] = '\0';
	else if (key == ('U' & 31))
		buf_clear(input);
	else if (key >= ' ' && key != '\177' && input->size < BOARD_MAX_INPUT)
		buf_add_char(input, (char)key);
}

static bool take_input(struct terminal *t)
{
	unsigned char keys[1024];
	ssize_t count = read(STDIN_FILENO, keys, sizeof(keys));

	for (ssize_t i = 0; i < count; i++)
		take_key(t, keys[i]);
	/* Escape by itself is no sequence, and must not swallow the start of the next barcode. */
	t->escape = 0;
	return count > 0;
}

static void draw(struct terminal *t)
{
	struct winsize size = { 0 };
	struct buf screen = { 0 };

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	t->board.columns = size.ws_col ? size.ws_col : 80;
	t->board.rows = size.ws_row ? size.ws_row : 24;
	board_draw(&t->board, &screen);
	if (strcmp(buf_text(&screen), buf_text(&t->shown)) != 0)
		fputs(buf_text(&screen), stdout);
	if (t->ring)
		fputc('\a', stdout);
	fflush(stdout);
	t->ring = false;
	buf_free(&t->shown);
	t->shown = screen;
}

static void watch(struct terminal *t)
{
	struct pollfd fds[] = { { STDIN_FILENO, POLLIN, 0 }, { signals_open(), POLLIN, 0 } };

	do {
		refresh(t);
		draw(t);
		poll(fds, 2, REFRESH_MS);
	} while (!fds[1].revents && (!fds[0].revents || take_input(t)));
	close(fds[1].fd);
}

int board_run(const char *socket, struct error *err)
{
	struct terminal t = { .socket = socket, .failed = -1 };
	const char *no_colour = getenv("NO_COLOR");
	struct termios saved;
	struct termios raw;

	if (!isatty(STDOUT_FILENO) || tcgetattr(STDIN_FILENO, &saved))
		return error_input(
			err, "--watch needs a terminal; for a script, use --status --format json");
	setlocale(LC_CTYPE, "");
	t.board.unicode = !strcmp(nl_langinfo(CODESET), "UTF-8");
	t.board.colour = !no_colour || !*no_colour;
	raw = saved;
	raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
	raw.c_iflag &= ~(tcflag_t)IXON;
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	raw.c_cc[VSUSP] = _POSIX_VDISABLE;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	fputs(ENTER_SCREEN, stdout);
	watch(&t);
	fputs(LEAVE_SCREEN, stdout);
	fflush(stdout);
	tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved);
	json_decref(t.board.status);
	buf_free(&t.board.input);
	buf_free(&t.board.message);
	buf_free(&t.shown);
	buf_free(&t.last_code);
	return 0;
}
