// SPDX-License-Identifier: MIT
/*
 * The station's end of its Unix socket. Each connection carries one request and one answer. The
 * server never blocks on a client, so none can hold up the station.
 */
#ifndef EDIDFLASH_STATION_SOCKET_SERVER_H
#define EDIDFLASH_STATION_SOCKET_SERVER_H

#include <poll.h>

#include "station/state.h"

#define SERVER_MAX_CLIENTS 32
#define SERVER_POLL_COUNT (1 + SERVER_MAX_CLIENTS)

struct server;

/* Call it before other threads start: it changes the umask for a moment. */
int server_open(const char *path, const char *group, struct server **server, struct error *err);
void server_close(struct server *server);

/* Say what to wait for, and afterwards act on what came. */
void server_prepare(const struct server *server, struct pollfd fds[static SERVER_POLL_COUNT]);
void server_serve(struct server *server, const struct pollfd fds[static SERVER_POLL_COUNT],
		  struct station *station);

#endif
