// SPDX-License-Identifier: MIT
/* The other end of the status socket. */
#ifndef EDIDFLASH_STATION_CLIENT_H
#define EDIDFLASH_STATION_CLIENT_H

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

json_t *client_status_request(void);

/* The slot may be NULL. */
json_t *client_scan_request(const char *barcode, const char *slot);

#endif
