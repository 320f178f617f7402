// SPDX-License-Identifier: MIT
/*
 * One connection to the line's server, on which no wait is endless. A server that is down or hung
 * fails with CAUSE_NO_SERVER, and one that says no with CAUSE_LINE_REFUSED. After a failure the
 * connection is good only for closing.
 */
#ifndef EDIDFLASH_LINE_CONNECTION_H
#define EDIDFLASH_LINE_CONNECTION_H

#include <stdatomic.h>

#include "base/json.h"
#include "line/libpq.h"

struct connection {
	PGconn *server;   /* NULL while it is closed */
	int64_t patience; /* the longest silence, in microseconds */
	/* Other threads may use these two, which are times of clock_now(), or 0. */
	_Atomic int64_t give_up_at;
	_Atomic int64_t waiting_since;
};

/* Load libpq and judge a connection string. The message repeats no part of it. */
int connection_check_url(const char *url, struct error *err);

int connection_open(struct connection *connection, const char *url, struct error *err);
void connection_close(struct connection *connection);

/* Run statements that take no values. `last` may be NULL, or gets the last one's result as text. */
int connection_run(struct connection *connection, const char *sql, PGresult **last,
		   struct error *err);

/* Send a query. Its values are text, and its results binary. */
int connection_send(struct connection *connection, const char *sql, int count,
		    const char *const values[], struct error *err);

/* The next result of what was sent, to be cleared; NULL when there are no more. */
int connection_receive(struct connection *connection, PGresult **result, struct error *err);

/* Receive every result, and keep the last if `last` is not NULL. */
int connection_finish(struct connection *connection, PGresult **last, struct error *err);

/* Call one of the schema's functions. It takes over `request`; `answer` may be NULL. */
int connection_call(struct connection *connection, const char *function, json_t *request,
		    json_t **answer, struct error *err);

#endif
