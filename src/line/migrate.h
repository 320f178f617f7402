// SPDX-License-Identifier: MIT
/*
 * The version of the schema on the line's server. Step N is the files sql/N-*.sql, which the build
 * embeds. A released step is never edited: add another.
 */
#ifndef EDIDFLASH_LINE_MIGRATE_H
#define EDIDFLASH_LINE_MIGRATE_H

#include "line/connection.h"

extern const char *const line_schema_steps[];
extern const int line_schema_version;

/* For a station: create or migrate the schema if need be, under a lock. */
int migrate_line(struct connection *connection, struct error *err);

/* For a reader, who changes nothing: the schema must be of this release's version. */
int migrate_check(struct connection *connection, struct error *err);

#endif
