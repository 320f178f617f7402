// SPDX-License-Identifier: MIT
#include "line/migrate.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"

static int read_number(struct connection *connection, const char *sql, long *number,
		       struct error *err)
{
	PGresult *result;

	*number = 0;
	if (connection_run(connection, sql, &result, err))
		return err->status;
	*number = strtol(pq->getvalue(result, 0, 0), NULL, 10);
	pq->clear(result);
	return 0;
}

/* 0 for a database without the schema. A newer one is an error. */
static int read_version(struct connection *connection, long *version, struct error *err)
{
	if (read_number(connection,
			"SELECT count(*) FROM pg_tables"
			" WHERE schemaname = 'edidflash' AND tablename = 'version'",
			version, err) ||
	    (*version &&
	     read_number(connection, "SELECT max(version) FROM edidflash.version", version, err)))
		return err->status;
	if (*version > line_schema_version || *version < 0)
		return error_set(err, STATUS_INPUT, CAUSE_LINE_REFUSED,
				 "the line's schema has version %ld, from a newer edidflash; this "
				 "one knows %d",
				 *version, line_schema_version);
	return 0;
}

static int create(struct connection *connection, struct error *err)
{
	const char *encoding = pq->parameterStatus(connection->server, "server_encoding");

	if (!encoding || strcmp(encoding, "UTF8") != 0)
		return error_set(err, STATUS_INPUT, CAUSE_LINE_REFUSED,
				 "the line's database must have the encoding UTF8; create it with "
				 "createdb --encoding UTF8 --template template0");
	return connection_run(connection,
			      "CREATE SCHEMA IF NOT EXISTS edidflash;"
			      "CREATE TABLE edidflash.version AS SELECT 0 AS version;"
			      "GRANT SELECT ON edidflash.version TO PUBLIC",
			      NULL, err);
}

static int apply_step(struct connection *connection, long step, struct error *err)
{
	char *sql = alloc_printf("SET LOCAL search_path = edidflash, pg_temp;\n%s\n"
				 "UPDATE version SET version = %ld",
				 line_schema_steps[step], step + 1);
	int status = connection_run(connection, sql, NULL, err);

	free(sql);
	return status;
}

int migrate_line(struct connection *connection, struct error *err)
{
	long version;

	if (read_version(connection, &version, err))
		return err->status;
	if (version == line_schema_version)
		return 0;
	/* Read again under the lock: another station may have got here first. The key is "edid". */
	if (connection_run(connection, "BEGIN; SELECT pg_advisory_xact_lock(1701079396)", NULL,
			   err) ||
	    read_version(connection, &version, err) || (!version && create(connection, err)))
		return err->status;
	for (; version < line_schema_version; version++)
		if (apply_step(connection, version, err))
			return err->status;
	return connection_run(connection, "COMMIT", NULL, err);
}

int migrate_check(struct connection *connection, struct error *err)
{
	long version;

	if (read_version(connection, &version, err))
		return err->status;
	return version == line_schema_version
		       ? 0
		       : error_set(err, STATUS_INPUT, CAUSE_LINE_REFUSED,
				   "no station of this release has used that database yet; the "
				   "first to start sets it up");
}
