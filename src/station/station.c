// SPDX-License-Identifier: MIT
/* The main thread: start, reload, stop, and the loop that waits for signals, udev and clients. */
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
#include "station/server.h"
#include "station/slot.h"
#include "store/backup.h"

/* How long a slot that is not writing gets to notice that the station is stopping. */
#define STOP_PATIENCE MILLISECONDS(2500)

struct loop {
	struct station *station;
	struct server *server;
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
	int code;

	*slot = (struct slot){ .station = station,
			       .config = config_hold(station->config),
			       .settings = settings,
			       .state = SLOT_EMPTY,
			       .since = clock_now(),
			       .polled_at = clock_now() };
	code = pthread_create(&slot->thread, NULL, slot_main, slot);
	if (code) {
		station_log(station, LOG_ERR, NULL, "%s: cannot start: %s", settings->name,
			    strerror(code));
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
	if (!old || !same_text(old->operator_name, config->operator_name))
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
	config_drop(old);
}

static int load(const struct station_options *options, struct config **config, struct error *err)
{
	return config_load(options->config, options->panel_dirs, options->panel_dir_count, config,
			   err);
}

static void reload(struct station *station)
{
	const struct config *old = station->config;
	struct config *config;
	struct error err;
	int status = load(station->options, &config, &err);

	if (!status && !(same_text(config->socket, old->socket) &&
			 same_text(config->socket_group, old->socket_group) &&
			 same_text(config->state_dir, old->state_dir)))
		status = error_input(
			&err, "%s: socket, socket-group and state-dir change only with a restart",
			station->options->config);
	station_lock(station);
	station->reload_failed = status;
	station_unlock(station);
	if (status) {
		config_drop(config);
		station_log(station, LOG_ERR, NULL, "%s; the old configuration stays", err.text);
		return;
	}
	adopt(station, config);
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

static int open_all(struct loop *loop, const struct config *config, struct error *err)
{
	const char *chosen = loop->station->options->state_dir;
	char *folder = state_folder(chosen ? chosen : config->state_dir);
	int status = loop->signals < 0
			     ? error_input(err, "cannot catch signals: %s", strerror(errno))
			     : 0;

	if (!status)
		status = ledger_open(folder, LEDGER_WRITE, &loop->station->ledger, err);
	if (!status)
		status = server_open(config->socket, config->socket_group, &loop->server, err);
	free(folder);
	return status;
}

int station_run(const struct station_options *options, struct error *err)
{
	struct station *station = alloc_zero(sizeof(*station));
	struct loop loop = { .station = station, .signals = catch_signals() };
	struct config *config;
	int status = load(options, &config, err);

	station->options = options;
	service_open(&station->service);
	pthread_mutex_init(&station->mutex, NULL);
	/* jansson would otherwise seed itself on first use, in whichever thread gets there. */
	json_object_seed(0);
	if (!status)
		status = open_all(&loop, config, err);
	if (status) {
		config_drop(config);
	} else {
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
	server_close(loop.server);
	bus_monitor_close(loop.monitor);
	close(loop.signals);
	if (!station->slots) {
		ledger_close(station->ledger);
		config_drop(station->config);
		free(station);
	}
	return status;
}
