// SPDX-License-Identifier: MIT
#include "line/connection.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "base/text.h"

#define POLL_MS 50

/*
 * A password with a bare @ or / in a URI spills into the host, the port or the database's name,
 * which libpq's messages quote.
 */
static bool holds_spilt_password(const PQconninfoOption *option)
{
	if (!option->val || !*option->val)
		return false;
	if (!strcmp(option->keyword, "port"))
		return option->val[strspn(option->val, "0123456789,")];
	if (!strcmp(option->keyword, "host"))
		return *option->val != '/' && strchr(option->val + 1, '@');
	return !strcmp(option->keyword, "dbname") && strchr(option->val, '@');
}

int connection_check_url(const char *url, struct error *err)
{
	PQconninfoOption *options;
	char *complaint = NULL; /* not shown, since it quotes the string */
	bool spilt = false;
	bool empty = true;

	if (libpq_load(err))
		return err->status;
	options = pq->conninfoParse(url, &complaint);
	for (const PQconninfoOption *option = options; option && option->keyword; option++) {
		spilt |= holds_spilt_password(option);
		empty &= !option->val;
	}
	pq->conninfoFree(options);
	pq->freemem(complaint);
	if (spilt)
		return error_input(err, "the line's connection string has a bad host, port or "
					"database; in a password, write @ as %%40 and / as %%2F");
	return empty ? error_input(err, "the line is not a PostgreSQL connection string such as "
					"postgresql://USER@HOST/DATABASE or \"host=HOST "
					"dbname=DATABASE user=USER\"")
		     : 0;
}

static int fail(struct error *err, bool refused, const char *message)
{
	return error_set(err, STATUS_BUS, refused ? CAUSE_LINE_REFUSED : CAUSE_NO_SERVER,
			 "the line's server %s: %.*s", refused ? "refused" : "is out of reach",
			 (int)strcspn(message, "\n"), message);
}

static int fail_lost(const struct connection *connection, struct error *err)
{
	return fail(err, false, pq->errorMessage(connection->server));
}

static void ignore_notice(void *context, const char *message)
{
	(void)context;
	(void)message;
}

int connection_open(struct connection *connection, const char *url, struct error *err)
{
	/* The URL overrides what stands before it. */
	static const char *const keys[] = { "connect_timeout", "fallback_application_name",
					    "dbname", "client_encoding", NULL };
	const char *const values[] = { "3", "edidflash", url, "UTF8", NULL };
	bool running = false;

	if (connection_check_url(url, err))
		return err->status;
	/* A failure is a refusal only if the server was known to be running before it. */
	for (;;) {
		connection->server = pq->connectdbParams(keys, values, 1);
		if (!pq->setnonblocking(connection->server, 1))
			break;
		fail(err, running, pq->errorMessage(connection->server));
		connection_close(connection);
		if (running || connection->give_up_at ||
		    pq->pingParams(keys, values, 1) != PQPING_OK)
			return err->status;
		running = true;
	}
	pq->setNoticeProcessor(connection->server, ignore_notice, NULL);
	return 0;
}

void connection_close(struct connection *connection)
{
	if (connection->server)
		pq->finish(connection->server);
	connection->server = NULL;
	connection->waiting_since = 0;
}

static int await_result(struct connection *connection, struct error *err)
{
	struct pollfd socket = { .fd = pq->socket(connection->server) };
	int64_t heard = clock_now();

	while (pq->isBusy(connection->server)) {
		int unsent = pq->flush(connection->server);
		int64_t give_up_at = connection->give_up_at;

		socket.events = unsent ? POLLIN | POLLOUT : POLLIN;
		if (unsent >= 0 && poll(&socket, 1, POLL_MS) > 0)
			heard = clock_now();
		if (unsent < 0 || !pq->consumeInput(connection->server))
			return fail_lost(connection, err);
		if (clock_now() - heard > connection->patience ||
		    (give_up_at && clock_now() > give_up_at))
			return fail(err, false, "it does not answer");
	}
	return 0;
}

/* These classes of SQLSTATE pass by themselves: connection, deadlock, resources, shutdown. */
static bool is_passing(const char *state)
{
	return !state || text_starts(state, "08") || text_starts(state, "40") ||
	       text_starts(state, "53") || text_starts(state, "57");
}

int connection_receive(struct connection *connection, PGresult **result, struct error *err)
{
	const char *message;
	const char *state;

	*result = NULL;
	if (await_result(connection, err))
		return err->status;
	*result = pq->getResult(connection->server);
	if (!*result)
		connection->waiting_since = 0;
	if (!*result || pq->resultStatus(*result) != PGRES_FATAL_ERROR)
		return 0;
	state = pq->resultErrorField(*result, PG_DIAG_SQLSTATE);
	message = pq->resultErrorField(*result, PG_DIAG_MESSAGE_PRIMARY);
	fail(err, !is_passing(state), message ? message : pq->errorMessage(connection->server));
	if (state && !strcmp(state, "42501"))
		error_append(err, "; docs/line.md lists the grants");
	pq->clear(*result);
	*result = NULL;
	return err->status;
}

int connection_finish(struct connection *connection, PGresult **last, struct error *err)
{
	PGresult *kept = NULL;
	PGresult *result;
	int status;

	while (!(status = connection_receive(connection, &result, err)) && result) {
		pq->clear(kept);
		kept = result;
	}
	if (last && !status)
		*last = kept;
	else
		pq->clear(kept);
	return status;
}

int connection_run(struct connection *connection, const char *sql, PGresult **last,
		   struct error *err)
{
	return pq->sendQuery(connection->server, sql) ? connection_finish(connection, last, err)
						      : fail_lost(connection, err);
}

int connection_send(struct connection *connection, const char *sql, int count,
		    const char *const values[], struct error *err)
{
	connection->waiting_since = clock_now();
	return pq->sendQueryParams(connection->server, sql, count, NULL, values, NULL, NULL, 1)
		       ? 0
		       : fail_lost(connection, err);
}

int connection_call(struct connection *connection, const char *function, json_t *request,
		    json_t **answer, struct error *err)
{
	char *sql = alloc_printf("SELECT edidflash.%s($1)::text", function);
	struct buf text = { 0 };
	PGresult *result = NULL;
	int status;

	json_add_line(&text, request);
	status = connection_send(connection, sql, 1, (const char *[]){ buf_text(&text) }, err);
	if (!status)
		status = connection_finish(connection, &result, err);
	if (!status && answer)
		*answer = json_loads(pq->getvalue(result, 0, 0), 0, NULL);
	pq->clear(result);
	buf_free(&text);
	free(sql);
	return status;
}
