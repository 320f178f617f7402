// SPDX-License-Identifier: MIT
#include "store/schema.h"

#include "base/alloc.h"

const char *const schema_steps[] = {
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
	"ALTER TABLE attempts ADD counts INTEGER NOT NULL DEFAULT 0;"
	"CREATE INDEX by_lot ON attempts (lot) WHERE lot IS NOT NULL;"
	"CREATE INDEX by_unit ON attempts (unit);"
	/* A failed write that was still open had taken over the interrupted one before it. */
	"UPDATE attempts SET effect = CASE WHEN after = target THEN 'complete'"
	" WHEN NOT open AND (after = before OR exit_code BETWEEN 2 AND 6) THEN 'none'"
	" ELSE 'partial' END WHERE backup IS NOT NULL;",
};

const int schema_version = (int)ARRAY_SIZE(schema_steps);
