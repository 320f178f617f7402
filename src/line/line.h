// SPDX-License-Identifier: MIT
/*
 * A station's part in a line: several stations that share one PostgreSQL server. The server leases
 * blocks of serial numbers, grants claims on scanned serials, counts lots and collects every
 * ledger's rows. One background thread talks to it, and a function that can wait says so.
 *
 * Every function may be called from any thread. All but line_open(), line_take_serial() and
 * line_status() accept NULL, which is a station alone, and then do nothing and succeed.
 */
#ifndef EDIDFLASH_LINE_LINE_H
#define EDIDFLASH_LINE_LINE_H

#include "line/settings.h"

struct line;

/* Judge a connection string without connecting. The message repeats no part of it. */
int line_check_url(const char *url, struct error *err);

/*
 * Join the line, waiting up to two seconds for the server. A refusal (the login, a newer schema, a
 * name in use) is an error; a server that does not answer is not. The settings are copied.
 */
int line_open(const struct line_settings *settings, struct ledger *ledger, struct line **line,
	      struct error *err);

/* Forward what can be forwarded within two seconds, and leave. Call before ledger_close(). */
void line_close(struct line *line);

/* After a reload. The range, the lease and offline_scans change; the rest is ignored. */
void line_configure(struct line *line, const struct line_settings *settings);

/* The ledger has a new or changed row. Without this call it is forwarded within a second. */
void line_wake(struct line *line);

/* What an attempt will ask of the line. */
enum {
	LINE_NEEDS_NUMBER = 1 << 0, /* it may call line_take_serial() */
	LINE_NEEDS_CLAIM = 1 << 1,  /* it may call line_claim() */
	LINE_NEEDS_PLACE = 1 << 2,  /* its PASS would add a unit to the lot */
};

/*
 * Ask whether an attempt may begin. If not, the panel should wait, with no row, and the slot ask
 * again at its next poll; the message is for the operator. Waits for at most 0.2 s.
 */
int line_admit(struct line *line, unsigned int needs, struct error *err);

/* An admitted attempt is over. Give the same needs, and call line_set_lot() first. */
void line_finish(struct line *line, unsigned int needs);

/* The open lot (NULL for none), its quantity (0 for no limit) and the units passed in it here. */
void line_set_lot(struct line *line, const char *name, int64_t quantity, int64_t passed);

/* Takes the place of serials_take_next(): the number comes from the lease. */
int line_take_serial(struct line *line, uint32_t *number, struct error *err);

/*
 * Claim across the line what serials_claim() has granted. Fails with CAUSE_SERIAL_REUSED, or with
 * CAUSE_NO_SERVER after up to two seconds.
 */
int line_claim(struct line *line, const struct serial_claim *claim, struct error *err);

/* Goes with serials_release(), after an attempt that left the serial on no chip. */
void line_release(struct line *line, const struct serial *serial);

/*
 * Whether a station has passed a panel with this number and this base block, so that it need not be
 * numbered again. False if the server does not say so within two seconds.
 */
bool line_has_passed(struct line *line, uint32_t number, const uint8_t block[static 128]);

/* For flash_job.more_rows: other stations' open rows, newest first, as last heard. */
void line_open_rows(struct line *line, ledger_row_fn *visit, void *context);

struct line_status {
	bool online;
	int64_t backlog;       /* rows that the server does not have yet */
	int64_t leased;        /* numbers in hand */
	int64_t serials_left;  /* those, and the range's unleased rest; -1 without a range */
	int64_t lot_elsewhere; /* units that other stations have passed in the open lot */
	int64_t clashes;       /* serials that two stations gave, and nobody has released */
	char warning[256];     /* for the board, or "" */
};

/* This asks the ledger for its newest row. */
void line_status(struct line *line, struct line_status *status);

#endif
