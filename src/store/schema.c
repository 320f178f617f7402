// SPDX-License-Identifier: MIT
#include "store/schema.h"

#include <stdlib.h>

#include "base/alloc.h"
#include "store/recognition.h"

/* The rows of older versions are given their units once the tables are the newest. */
#define FIRST_VERSION_WITH_UNITS 2

static const char *const steps[] = {
	"CREATE TABLE attempts ("
	" id INTEGER PRIMARY KEY, time TEXT NOT NULL, action TEXT NOT NULL, source TEXT, station "
	"TEXT,"
	" slot TEXT, operator TEXT, barcode TEXT, bus TEXT NOT NULL, bus_label TEXT, serial "
	"INTEGER NOT NULL,"
	" serial_text TEXT, before BLOB, original BLOB, target BLOB, after BLOB, backup TEXT,"
	" result TEXT NOT NULL, exit_code INTEGER NOT NULL, cause TEXT, message TEXT, writes "
	"INTEGER NOT NULL,"
	" duration_ms INTEGER NOT NULL, open INTEGER NOT NULL);"
	"CREATE INDEX by_time ON attempts (time);"
	"CREATE INDEX by_serial ON attempts (serial);"
	"CREATE INDEX by_serial_text ON attempts (serial_text) WHERE serial_text IS NOT NULL;"
	"CREATE INDEX by_barcode ON attempts (barcode) WHERE barcode IS NOT NULL;"
	"CREATE INDEX by_bus ON attempts (bus) WHERE backup IS NOT NULL;"
	"CREATE INDEX still_open ON attempts (open) WHERE open = 1;"
	"CREATE TABLE serials (number INTEGER PRIMARY KEY, from_range INTEGER NOT NULL);"
	"CREATE TABLE serial_texts (text TEXT PRIMARY KEY) WITHOUT ROWID;"
	"CREATE INDEX given_from_range ON serials (number) WHERE from_range = 1;",

	"ALTER TABLE attempts ADD effect TEXT NOT NULL DEFAULT 'none';"
	"ALTER TABLE attempts ADD resumes INTEGER NOT NULL DEFAULT 0;"
	"ALTER TABLE attempts ADD chip TEXT;"
	"ALTER TABLE attempts ADD edid_offset INTEGER NOT NULL DEFAULT 0;"
	"ALTER TABLE attempts ADD repair TEXT;"
	"ALTER TABLE attempts ADD unit INTEGER NOT NULL DEFAULT 0;"
	"ALTER TABLE attempts ADD lot TEXT;"
	"ALTER TABLE attempts ADD image_sha256 TEXT;"
	"ALTER TABLE attempts ADD may_be_whole INTEGER NOT NULL DEFAULT 1;"
	"ALTER TABLE attempts ADD counts INTEGER NOT NULL DEFAULT 0;"
	"ALTER TABLE attempts ADD after_write INTEGER NOT NULL DEFAULT 0;"
	"CREATE INDEX by_lot ON attempts (lot) WHERE lot IS NOT NULL;"
	"CREATE INDEX reworked ON attempts (id) WHERE " SCHEMA_REWORKED ";"
	"CREATE INDEX interrupted ON attempts (id) WHERE effect = 'partial';"
	"CREATE INDEX by_unit ON attempts (unit);"
	"CREATE TABLE units (id INTEGER PRIMARY KEY, last_row INTEGER NOT NULL,"
	" contents INTEGER NOT NULL, intended INTEGER NOT NULL, label TEXT, made INTEGER NOT NULL,"
	" passed_action TEXT, passed_lot TEXT, has_passed INTEGER NOT NULL,"
	" owes_hook INTEGER NOT NULL);"
	"CREATE INDEX by_contents ON units (contents, made, owes_hook, last_row);"
	"CREATE INDEX by_intended ON units (intended, last_row) WHERE intended != 0;"
	"CREATE INDEX by_label ON units (label, last_row) WHERE label IS NOT NULL;"
	"CREATE TABLE lots (name TEXT PRIMARY KEY, quantity INTEGER NOT NULL,"
	" passed INTEGER NOT NULL, open INTEGER NOT NULL);"
	"CREATE TABLE streaks (slot TEXT PRIMARY KEY COLLATE NOCASE, failures INTEGER NOT NULL);"
	"CREATE TABLE handovers (id INTEGER PRIMARY KEY);"
	"CREATE TABLE identity (token INTEGER NOT NULL);"
	"INSERT INTO identity VALUES (random());"
	/* Version 1 told of a failed hook only in the message. */
	"UPDATE attempts SET after_write = 1 WHERE station IS NOT NULL"
	" AND (exit_code < 0 OR message LIKE '%the after-write hook%');"
	/* A failed write that was still open had taken over the interrupted one before it. */
	"UPDATE attempts SET effect = CASE WHEN after = target THEN 'complete'"
	" WHEN NOT open AND (after = before OR exit_code BETWEEN 2 AND 6) THEN 'none'"
	" ELSE 'partial' END WHERE backup IS NOT NULL;",
};

const int schema_version = (int)ARRAY_SIZE(steps);

/* Units go into their indexes in no order, which the usual 2 MB of cache would make slow. */
static int give_units(struct ledger *ledger)
{
	int code = statement_execute(ledger, "PRAGMA cache_size = -200000");

	if (!code)
		code = recognition_file_all(ledger);
	return code ? code : statement_execute(ledger, "PRAGMA cache_size = -2000");
}

int schema_migrate(struct ledger *ledger)
{
	int64_t found = 0;
	/* Read under the transaction's lock: another process may have got here first. */
	int code = statement_run(ledger, &found, "PRAGMA user_version", "");

	for (int64_t version = found; !code && version < schema_version; version++) {
		char *sql = alloc_printf("%s PRAGMA user_version = %d;", steps[version],
					 (int)version + 1);

		code = statement_execute(ledger, sql);
		free(sql);
	}
	return !code && found && found < FIRST_VERSION_WITH_UNITS ? give_units(ledger) : code;
}
