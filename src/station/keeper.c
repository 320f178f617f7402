// SPDX-License-Identifier: MIT
#include "station/keeper.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "station/config.h"
#include "station/lot.h"

#define ROUND MILLISECONDS(200)

struct keeper {
	struct station *station;
	pthread_t thread;
	atomic_bool stop;
	unsigned int generation; /* of the ledger, when it was last looked at */
};

static int recover(struct keeper *keeper, unsigned int generation, struct error *err)
{
	struct station *station = keeper->station;
	const char *folder = ledger_folder(station->ledger);
	bool was_replaced = generation > 1;
	int64_t serials;

	if (serials_recover(station->ledger, &serials, err) ||
	    (was_replaced ? lot_refresh(station, err) : lot_load(station, err)))
		return err->status;
	keeper->generation = generation;
	if (was_replaced)
		station_log(station, LOG_ERR, NULL,
			    "the ledger in %s was deleted or replaced; the station goes on with "
			    "the file that is there now",
			    folder);
	if (serials)
		station_log(station, LOG_ERR, NULL,
			    "the ledger in %s has gone back: it lacked %lld of the serials that "
			    "were given, which stay taken",
			    folder, (long long)serials);
	station_lock(station);
	station->ledger_went_back |= was_replaced || serials;
	station_unlock(station);
	return 0;
}

static int look_after(struct keeper *keeper, struct error *err)
{
	struct ledger *ledger = keeper->station->ledger;
	int status = ledger_flush(ledger, err);
	unsigned int generation = ledger_generation(ledger);

	return !status && generation != keeper->generation ? recover(keeper, generation, err)
							   : status;
}

static void *keep(void *context)
{
	struct keeper *keeper = context;
	struct station *station = keeper->station;
	bool had_failed = false;

	while (!keeper->stop) {
		struct config *config;
		struct error err;
		bool failed = look_after(keeper, &err);

		if (failed && !had_failed)
			station_log(station, LOG_ERR, NULL, "%s", err.text);
		had_failed = failed;
		station_lock(station);
		station->ledger_failed = failed;
		config = config_hold(station->config);
		station_unlock(station);
		/* On a line, the other stations use the range up too. */
		if (station->line)
			station_count_serials(station, config);
		config_drop(config);
		for (int64_t end = clock_now() + ROUND; !keeper->stop && clock_now() < end;)
			clock_sleep(ROUND / 4);
	}
	return NULL;
}

static int check_backups(const struct station *station, struct error *err)
{
	char *folder = alloc_printf("%s/backups", ledger_folder(station->ledger));
	int status = access(folder, W_OK | X_OK)
			     ? error_set(err, STATUS_INPUT, CAUSE_STATE_FOLDER,
					 "cannot write in %s: %s", folder, strerror(errno))
			     : 0;

	free(folder);
	return status;
}

int keeper_start(struct station *station, struct keeper **started, struct error *err)
{
	struct keeper *keeper = alloc_zero(sizeof(*keeper));

	keeper->station = station;
	if (check_backups(station, err) || look_after(keeper, err) ||
	    station_start_thread(&keeper->thread, keep, keeper, err)) {
		free(keeper);
		return err->status;
	}
	*started = keeper;
	return 0;
}

void keeper_stop(struct keeper *keeper)
{
	if (!keeper)
		return;
	keeper->stop = true;
	pthread_join(keeper->thread, NULL);
	free(keeper);
}
