// SPDX-License-Identifier: MIT
/* Stands in for this folder in a build without libpq, where every station is alone. */
#include "line/history.h"
#include "line/line.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"
/* NOLINTBEGIN(misc-unused-parameters) */

static int refuse(struct error *err)
{
	return error_input(err, "this edidflash was built without libpq, which a line needs; "
				"install it (Debian: libpq-dev) and build again");
}

int line_check_url(const char *url, struct error *err)
{
	return refuse(err);
}

int line_open(const struct line_settings *settings, struct ledger *ledger, struct line **line,
	      struct error *err)
{
	*line = NULL;
	return refuse(err);
}

void line_close(struct line *line)
{
}

void line_configure(struct line *line, const struct line_settings *settings)
{
}

void line_wake(struct line *line)
{
}

int line_admit(struct line *line, unsigned int needs, struct error *err)
{
	return 0;
}

void line_finish(struct line *line, unsigned int needs)
{
}

void line_set_lot(struct line *line, const char *name, int64_t quantity, int64_t passed)
{
}

int line_take_serial(struct line *line, uint32_t *number, struct error *err)
{
	return refuse(err);
}

int line_claim(struct line *line, const struct serial_claim *claim, struct error *err)
{
	return 0;
}

void line_release(struct line *line, const struct serial *serial)
{
}

bool line_has_passed(struct line *line, uint32_t number, const uint8_t block[static 128])
{
	return false;
}

void line_open_rows(struct line *line, ledger_row_fn *visit, void *context)
{
}

void line_status(struct line *line, struct line_status *status)
{
	*status = (struct line_status){ 0 };
}

int line_history_open(const char *url, struct line_history **history, struct error *err)
{
	*history = NULL;
	return refuse(err);
}

void line_history_close(struct line_history *history)
{
}

int line_history_each(struct line_history *history, const struct ledger_filter *filter,
		      ledger_row_fn *visit, void *context, struct error *err)
{
	return refuse(err);
}

int line_history_quantity(struct line_history *history, const char *lot, int64_t *quantity,
			  struct error *err)
{
	return refuse(err);
}
/* NOLINTEND(misc-unused-parameters) */
