-- SPDX-License-Identifier: MIT
-- Version 1 of the line's schema: the tables. docs/line.md describes them.

-- Exactly one row.
CREATE TABLE line (
	origin text NOT NULL, -- what server_origin() last gave
	restored timestamptz -- when a restore was noticed, until every station has checked in
);

CREATE TABLE stations (
	name text PRIMARY KEY,
	instance text, -- random; new for each boot, and for each copy of the state folder
	backend integer, -- the server's process for its connection
	seen timestamptz,
	check_ins bigint NOT NULL DEFAULT 0,
	range_first bigint,
	range_last bigint,
	newest_id bigint NOT NULL DEFAULT 0, -- of its ledger, at the last check-in
	caught_up timestamptz NOT NULL DEFAULT '-infinity', -- when the server last had all its rows
	last_id bigint NOT NULL DEFAULT 0, -- the last row that it has forwarded
	last_time text
) WITH (fillfactor = 20);

CREATE TABLE leases (
	first bigint PRIMARY KEY,
	last bigint NOT NULL,
	station text, -- null for numbers that were set aside after a restore
	instance text,
	time timestamptz NOT NULL DEFAULT now(),
	CHECK (1 <= first AND first <= last AND last <= 4294967295),
	CONSTRAINT no_overlap EXCLUDE USING gist (int8range(first, last, '[]') WITH &&)
);

-- Whose each serial is. A barcode is here only to tell which unit it names.
CREATE TABLE claims (
	kind text CHECK (kind IN ('number', 'text', 'barcode')),
	value text COLLATE "C",
	station text, -- null once it is released
	unit bigint, -- null until the row of the write arrives
	released timestamptz NOT NULL DEFAULT '-infinity',
	PRIMARY KEY (kind, value)
);

CREATE TABLE clashes (
	kind text,
	serial text COLLATE "C",
	station text,
	first_station text NOT NULL,
	time timestamptz NOT NULL,
	PRIMARY KEY (kind, serial, station)
);

CREATE TABLE lot_counts (
	lot text,
	station text,
	quantity bigint NOT NULL,
	passed bigint NOT NULL,
	busy bigint NOT NULL, -- places held for attempts under way
	PRIMARY KEY (lot, station)
);

-- The ledgers' rows. Ids repeat between ledgers, so the key has the time and a hash as well.
-- An open row is replaced when it ends, so the table is vacuumed by count and not by share.
CREATE TABLE attempts (
	time timestamptz,
	id bigint,
	ref bigint,
	serial bigint NOT NULL,
	unit bigint NOT NULL,
	resumes bigint NOT NULL, -- an id of the same ledger, or minus another station's ref
	duration_ms bigint NOT NULL,
	exit_code integer NOT NULL,
	writes integer NOT NULL,
	edid_offset integer NOT NULL,
	open smallint NOT NULL,
	counts smallint NOT NULL,
	after_write smallint NOT NULL,
	may_be_whole smallint NOT NULL,
	gave boolean NOT NULL, -- this attempt put a serial from the line on the panel
	sender text NOT NULL,
	station text NOT NULL,
	action text NOT NULL,
	source text,
	slot text,
	operator text,
	barcode text COLLATE "C",
	bus text,
	bus_label text,
	serial_text text COLLATE "C",
	result text NOT NULL,
	cause text,
	message text,
	effect text NOT NULL,
	chip text,
	repair text,
	lot text COLLATE "C",
	image_sha256 text,
	backup text,
	before bytea,
	original bytea,
	target bytea,
	after bytea,
	PRIMARY KEY (time, id, ref)
) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 100000);
CREATE INDEX ON attempts (serial);
CREATE INDEX ON attempts (serial_text) WHERE serial_text IS NOT NULL;
CREATE INDEX ON attempts (barcode) WHERE barcode IS NOT NULL;
CREATE INDEX ON attempts (lot) WHERE lot IS NOT NULL;
CREATE INDEX ON attempts (sender) WHERE open = 1;

-- Open rows whose panel another station has finished.
CREATE TABLE takeovers (ref bigint PRIMARY KEY);
