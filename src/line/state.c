// SPDX-License-Identifier: MIT
#include "line/state.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/clock.h"
#include "base/text.h"

/* A server that has kept a call waiting for this long is not counted on, though it may yet answer.
 */
#define STALLED MILLISECONDS(2000)

bool state_wait(struct line *line, pthread_cond_t *condition, int64_t deadline)
{
	struct timespec until = { deadline / 1000000, deadline % 1000000 * 1000 };

	return !pthread_cond_timedwait(condition, &line->mutex, &until);
}

void state_wake_worker(struct line *line)
{
	line->woken = true;
	pthread_cond_signal(&line->wakes_worker);
}

bool state_is_online(const struct line *line)
{
	int64_t since = line->connection.waiting_since;

	return line->link == LINK_UP && (!since || clock_now() - since < STALLED);
}

void state_warning(const struct line *line, char *text, size_t size)
{
	int64_t passed = line->lot.passed + line->places.passed_elsewhere;

	if (line->link == LINK_DOWN)
		text_copy(text, size, line->trouble.text);
	else if (!state_is_online(line))
		text_copy(text, size, "the line's server does not answer");
	else if (*line->wait || *line->notice)
		text_copy(text, size, *line->wait ? line->wait : line->notice);
	else if (line->lot.quantity && passed > line->lot.quantity)
		snprintf(text, size,
			 "the line has passed %lld units of lot %s, which asks for %lld",
			 (long long)passed, line->lot.name, (long long)line->lot.quantity);
	else
		*text = '\0';
}

void state_free_errand(struct errand *errand)
{
	json_decref(errand->request);
	json_decref(errand->answer);
	free(errand);
}
