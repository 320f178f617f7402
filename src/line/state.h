// SPDX-License-Identifier: MIT
/*
 * What a station's threads share with the worker, the one thread that talks to the server. The
 * mutex is never held while waiting for the server or the ledger.
 */
#ifndef EDIDFLASH_LINE_STATE_H
#define EDIDFLASH_LINE_STATE_H

#include <pthread.h>

#include "line/connection.h"
#include "line/lease.h"
#include "line/settings.h"
#include "line/witness.h"
#include "store/lots.h"

enum line_link {
	LINK_UNTRIED,
	LINK_UP,
	LINK_DOWN, /* `trouble` says why */
};

/* A call that the worker makes for a slot. They are made in the order in which they were queued. */
struct errand {
	struct errand *next;
	const char *function;
	json_t *request;
	json_t *answer; /* NULL until it has come */
	bool awaited;   /* the slot frees it; else the worker does */
};

/* A place is the right to make one more unit of a lot. */
struct places {
	int64_t in_use; /* by attempts under way */
	int64_t spare;  /* granted, and not yet taken up */
	int64_t wanted; /* by slots that are waiting for the server's word */
	int64_t granted_at;
	bool heard; /* the next two are of the open lot */
	int64_t passed_elsewhere;
	int64_t busy_elsewhere;
};

struct line {
	struct ledger *ledger;
	pthread_t worker;

	/* The worker's own. */
	struct connection connection;
	struct witness witness;
	char open_digest[33]; /* of `open_rows`, as the server computes it */
	char logged[256];     /* the last warning that went to the log */

	/* The rest is under the mutex. */
	pthread_mutex_t mutex;
	pthread_cond_t wakes_worker;
	pthread_cond_t wakes_slots;
	struct line_settings settings;
	bool opening; /* line_open() is waiting for the first round */
	bool woken;
	bool stopping;
	enum line_link link;
	struct error trouble;
	struct lease lease;
	int64_t promised; /* attempts under way that may take a number */
	struct errand *errands;
	int probing;         /* slots that are waiting to see the server answer */
	int64_t probed_at;   /* since when they want an answer, or 0 */
	int64_t answered_at; /* when the last check-in was answered */
	struct lot lot;
	struct lot former_lot;
	struct places places;
	PGresult *open_rows;
	int64_t forwarded_id;
	int64_t leased_to; /* across the line; 0 until it is known */
	int64_t clashes;
	char wait[200];   /* why the server gives out no serials just now, or "" */
	char notice[256]; /* a clash, or another station's differing range, or "" */
};

/* Wait on one of the conditions, with the mutex held. Returns false once the deadline is past. */
bool state_wait(struct line *line, pthread_cond_t *condition, int64_t deadline);

/* These three want the mutex held. */
void state_wake_worker(struct line *line);
bool state_is_online(const struct line *line);
void state_warning(const struct line *line, char *text, size_t size);

void state_free_errand(struct errand *errand);

#endif
