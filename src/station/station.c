// SPDX-License-Identifier: MIT
#include "station/station.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/signalfd.h>
#include <syslog.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "base/json.h"
#include "base/signals.h"
#include "base/text.h"
#include "discover/hotplug.h"
#include "station/config.h"
#include "station/hooks/handovers.h"
#include "station/keeper.h"
#include "station/slot/slot.h"
#include "station/socket/server.h"

/* How long a slot that is not writing gets to notice that the station is stopping. */
#define STOP_PATIENCE MILLISECONDS(2500)

struct loop {
	struct station *station;
	struct server *server;
	struct keeper *keeper;
	struct bus_monitor *monitor;
	int signals;
	int64_t stopping_since;
};

static bool same_text(const char *a, const char *b)
{
	return !strcmp(a ? a : "", b ? b : "");
}

static void add_slot(struct station *station, const struct slot_config *settings)
{
	struct slot *slot = alloc_zero(sizeof(*slot));
	struct error err;

	*slot = (struct slot){ .station = station,
			       .config = config_hold(station->config),
			       .settings = settings,
			       .state = SLOT_EMPTY,
			       .since = clock_now(),
			       .poll_due = clock_now() };
	if (station_start_thread(&slot->thread, slot_main, slot, &err)) {
		station_log(station, LOG_ERR, NULL, "%s: %s", settings->name, err.text);
		config_drop(slot->config);
		free(slot);
		return;
	}
	slot->next = station->slots;
	station->slots = slot;
}

static struct slot *find_slot(const struct station *station, const char *name)
{
	struct slot *slot = station->slots;

	while (slot && (slot->stop || strcasecmp(slot->settings->name, name) != 0))
		slot = slot->next;
	return slot;
}

/* A slot that keeps its name keeps its thread, and so does not handle its panel a second time. */
static void adopt(struct station *station, struct config *config)
{
	struct config *old = station->config;

	station_lock(station);
	if (config == old || !same_text(old->operator_name, config->operator_name))
		TEXT_COPY(station->operator_name,
			  config->operator_name ? config->operator_name : "");
	station->config = config;
	station->serials_left = -1;
	for (size_t i = 0; i < config->slot_count; i++) {
		struct slot *slot = find_slot(station, config->slots[i].name);

		if (slot) {
			config_drop(slot->config);
			slot->config = config_hold(config);
			slot->settings = &config->slots[i];
		} else {
			add_slot(station, &config->slots[i]);
		}
	}
	for (struct slot *slot = station->slots; slot; slot = slot->next)
		slot->stop |= slot->config != config;
	station_unlock(station);
	if (config != old)
		config_drop(old);
}

static void log_for_line(void *station, int priority, const char *text)
{
	station_log(station, priority, NULL, "%s", text);
}

static struct line_settings line_settings_of(struct station *station)
{
	const struct config *config = station->config;

	return (struct line_settings){ .url = config->line_url,
				       .station = config->name,
				       .range = config->range,
				       .lease = config->line_lease,
				       .offline_scans = config->offline_scans,
				       .log = log_for_line,
				       .context = station };
}

static void reload(struct station *station)
{
	const struct config *old = station->config;
	struct line_settings line;
	struct config *config;
	struct error err;
	int status = config_load(station->options, &config, &err);

	if (!status && !(same_text(config->socket, old->socket) &&
			 same_text(config->socket_group, old->socket_group) &&
			 same_text(config->state_dir, old->state_dir)))
		status = error_input(
			&err, "%s: socket, socket-group and state-dir change only with a restart",
			station->options->config);
	if (!status && !(same_text(config->line_url, old->line_url) &&
			 (!old->line_url || same_text(config->name, old->name))))
		status = error_input(&err,
				     "%s: line, and on a line name, change only with a restart",
				     station->options->config);
	station_lock(station);
	station->reload_failed = status;
	if (!status)
		station->ledger_went_back = false;
	station_unlock(station);
	if (status) {
		config_drop(config);
		station_log(station, LOG_ERR, NULL, "%s; the old configuration stays", err.text);
		return;
	}
	adopt(station, config);
	line = line_settings_of(station);
	line_configure(station->line, &line);
	station_log(station, LOG_INFO, NULL, "reloaded %s", station->options->config);
}

/* Free the slots whose threads have ended. */
static void reap(struct station *station)
{
	station_lock(station);
	for (struct slot **link = &station->slots; *link;) {
		struct slot *slot = *link;

		if (!slot->ended) {
			link = &slot->next;
			continue;
		}
		*link = slot->next;
		pthread_join(slot->thread, NULL);
		config_drop(slot->config);
		free(slot);
	}
	station_unlock(station);
}

static void take_signal(struct loop *loop)
{
	struct station *station = loop->station;
	struct signalfd_siginfo info;

	if (read(loop->signals, &info, sizeof(info)) != sizeof(info) || loop->stopping_since)
		return;
	if (info.ssi_signo == SIGHUP) {
		reload(station);
		return;
	}
	service_notify(&station->service, "STOPPING=1");
	loop->stopping_since = clock_now();
	station_lock(station);
	for (struct slot *slot = station->slots; slot; slot = slot->next)
		slot->stop = true;
	station_unlock(station);
}

static bool may_exit(const struct loop *loop)
{
	struct station *station = loop->station;
	bool idle = clock_now() - loop->stopping_since > STOP_PATIENCE;

	if (!loop->stopping_since)
		return false;
	station_lock(station);
	for (const struct slot *slot = station->slots; slot; slot = slot->next)
		idle &= !slot->writing;
	idle |= !station->slots;
	station->closed = idle;
	station_unlock(station);
	return idle;
}

static void serve(struct loop *loop)
{
	int64_t watchdog = service_watchdog_interval(&loop->station->service);
	int pause_ms =
		watchdog && watchdog < MILLISECONDS(1000) ? (int)(watchdog / 1000) + 1 : 1000;
	int64_t fed_at = 0;

	while (!may_exit(loop)) {
		struct pollfd fds[2 + SERVER_POLL_COUNT] = {
			{ loop->signals, POLLIN, 0 }, { bus_monitor_fd(loop->monitor), POLLIN, 0 }
		};

		server_prepare(loop->server, fds + 2);
		poll(fds, ARRAY_SIZE(fds), loop->stopping_since ? 10 : pause_ms);
		if (fds[0].revents)
			take_signal(loop);
		if (fds[1].revents && bus_monitor_drain(loop->monitor)) {
			station_lock(loop->station);
			loop->station->hotplugs++;
			station_unlock(loop->station);
		}
		server_serve(loop->server, fds + 2, loop->station);
		reap(loop->station);
		if (watchdog && clock_now() - fed_at >= watchdog / 2) {
			service_notify(&loop->station->service, "WATCHDOG=1");
			fed_at = clock_now();
		}
	}
}

/* Blocked before any thread starts, so that all of them inherit it. */
static int catch_signals(void)
{
	signal(SIGPIPE, SIG_IGN);
	signal(SIGCHLD, SIG_DFL);
	return signals_open();
}

/* The socket comes first: it shows whether another station is running, whose state this would be.
 */
static int open_all(struct loop *loop, struct error *err)
{
	struct station *station = loop->station;
	const struct config *config = station->config;
	struct line_settings line = line_settings_of(station);
	int status = loop->signals < 0
			     ? error_input(err, "cannot catch signals: %s", strerror(errno))
			     : 0;

	if (!status)
		status = server_open(config->socket, config->socket_group, &loop->server, err);
	if (!status)
		status = ledger_open(config->state_folder, LEDGER_WRITE, &station->ledger, err);
	if (!status && line.url)
		status = line_open(&line, station->ledger, &station->line, err);
	if (!status)
		status = keeper_start(station, &loop->keeper, err);
	if (!status)
		status = handovers_start(station, err);
	return status;
}

/* What a slot with a hung bus may still use is left to the end of the process. */
static void close_all(struct loop *loop)
{
	struct station *station = loop->station;

	server_close(loop->server);
	bus_monitor_close(loop->monitor);
	close(loop->signals);
	handovers_stop(station->handovers);
	keeper_stop(loop->keeper);
	if (station->slots)
		return;
	handovers_free(station->handovers);
	line_close(station->line);
	ledger_close(station->ledger);
	config_drop(station->config);
	free(station);
}

int station_run(const struct station_options *options, struct error *err)
{
	struct station *station = alloc_zero(sizeof(*station));
	struct loop loop = { .station = station, .signals = catch_signals() };
	int status = config_load(options, &station->config, err);
	struct config *config = station->config;

	station->options = options;
	station->serials_left = -1;
	service_open(&station->service);
	pthread_mutex_init(&station->mutex, NULL);
	pthread_mutex_init(&station->lot_mutex, NULL);
	/* jansson would otherwise seed itself on first use, in whichever thread gets there. */
	json_object_seed(0);
	if (!status)
		status = open_all(&loop, err);
	if (!status) {
		loop.monitor = bus_monitor_open();
		station_log(station, LOG_INFO, NULL,
			    "station %s is ready: %zu slot%s, socket %s, ledger in %s",
			    config->name, config->slot_count, config->slot_count == 1 ? "" : "s",
			    config->socket, ledger_folder(station->ledger));
		adopt(station, config);
		station_count_serials(station, config);
		service_notify(&station->service, "READY=1");
		serve(&loop);
		station_log(station, station->slots ? LOG_WARNING : LOG_INFO, NULL,
			    station->slots ? "stopped without a slot whose bus hangs" : "stopped");
	}
	close_all(&loop);
	return status;
}
