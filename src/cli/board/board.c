// SPDX-License-Identifier: MIT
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

#include "base/signals.h"
#include "cli/board/describe.h"
#include "cli/board/input.h"
#include "cli/board/keys.h"
#include "station/socket/client.h"

#define REFRESH_MS 100

/* The alternate screen, with no cursor and no wrapping at the margin; and back. */
#define ENTER_SCREEN "\033[?1049h\033[?25l\033[?7l"
#define LEAVE_SCREEN "\033[0m\033[?7h\033[?25h\033[?1049l"

struct terminal {
	struct board board;
	struct input input;
	struct buf shown;
	json_int_t failed; /* the count at the last bell; -1 before the first answer */
};

static void refresh(struct terminal *t)
{
	struct board *board = &t->board;
	bool was_up = board->status;
	bool ring = t->input.ring;
	struct error err;
	json_int_t failed;

	json_decref(board->status);
	if (client_ask(t->input.socket, client_request("status", NULL, NULL), &board->status, &err))
		input_say(&t->input, true, "", err.text);
	else if (!was_up)
		input_say(&t->input, false, "", "");
	failed = board->status ? describe_count(board->status, "failed") : -1;
	t->input.ring =
		ring || (t->failed >= 0 && failed > t->failed) || (was_up && !board->status);
	t->failed = failed;
	input_keep_up(&t->input);
}

static bool take_input(struct terminal *t)
{
	char bytes[1024];
	ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));

	for (ssize_t done = 0; done < count;) {
		int key;

		done += (ssize_t)keys_read(bytes + done, (size_t)(count - done), &key);
		input_take_key(&t->input, key);
	}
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
	if (t->input.ring)
		fputc('\a', stdout);
	fflush(stdout);
	t->input.ring = false;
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
	struct terminal t = { .input = { .socket = socket, .board = &t.board }, .failed = -1 };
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
	/* A barcode may hold the bytes of Ctrl-Z and Ctrl-\, which would stop or end the board. */
	raw.c_cc[VSUSP] = _POSIX_VDISABLE;
	raw.c_cc[VQUIT] = _POSIX_VDISABLE;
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
	buf_free(&t.input.last_code);
	buf_free(&t.board.lot_name);
	return 0;
}
