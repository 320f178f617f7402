// SPDX-License-Identifier: MIT
/*
 * The other end of the station's socket, for --status and the board. A request is a JSON object,
 * and so is its answer.
 */
#ifndef EDIDFLASH_STATION_SOCKET_CLIENT_H
#define EDIDFLASH_STATION_SOCKET_CLIENT_H

#include <sys/un.h>

#include "base/error.h"
#include "base/json.h"

struct sockaddr_un client_address(const char *path);

/* A connected descriptor, or a negated errno value. */
int client_connect(const char *path);

/*
 * Send a request, whose reference is taken over. An answer that is not "ok" is an error, and no
 * *answer.
 */
int client_ask(const char *path, json_t *request, json_t **answer, struct error *err);

/* The slot may be NULL. */
json_t *client_scan_request(const char *barcode, const char *slot);

json_t *client_lot_request(const char *name, json_int_t quantity);

/* A request with at most one text in it. With a NULL value the key is left out. */
json_t *client_request(const char *command, const char *key, const char *value);

#endif
