-- SPDX-License-Identifier: MIT
-- Version 1 of the line's schema: the views, which are the interface for readers.

-- A ledger knows only its own units. A row whose serial or barcode was given at another station
-- belongs to that station's unit.
CREATE VIEW history AS
SELECT a.time, a.station, a.id, a.action, a.source, a.slot, a.operator, a.barcode, a.bus,
	a.bus_label, a.serial, a.serial_text, a.result, a.exit_code, a.cause, a.message, a.writes,
	a.duration_ms, a.effect, a.open, a.resumes, a.chip, a.edid_offset, a.repair, a.lot,
	a.image_sha256, a.counts, a.after_write, a.backup, a.before, a.original, a.target, a.after,
	a.may_be_whole, a.ref,
	CASE WHEN a.gave OR a.unit = 0 THEN a.unit ELSE coalesce(
		(SELECT c.unit FROM claims c WHERE c.kind = 'barcode' AND c.value = a.barcode
			AND c.station <> a.sender),
		(SELECT c.unit FROM claims c WHERE c.kind = 'number' AND c.value = a.serial::text
			AND c.station <> a.sender),
		(SELECT c.unit FROM claims c WHERE c.kind = 'text' AND c.value = a.serial_text
			AND c.station <> a.sender),
		a.unit) END AS unit
FROM attempts a;

CREATE VIEW half_written AS
SELECT a.* FROM attempts a
WHERE a.open = 1 AND NOT EXISTS (SELECT FROM takeovers t WHERE t.ref = a.ref);

CREATE VIEW units AS
SELECT lot, unit, min(time) AS first_time, max(time) AS last_time, count(*) AS attempts,
	(array_agg(result ORDER BY time, id))[1] = 'pass' AS first_pass,
	(array_agg(result ORDER BY time DESC, id DESC))[1] = 'pass' AS passed,
	(array_agg(station ORDER BY time DESC, id DESC))[1] AS station,
	(array_agg(nullif(serial, 0) ORDER BY time DESC, id DESC))[1] AS serial,
	(array_agg(serial_text ORDER BY time DESC, id DESC))[1] AS serial_text
FROM history WHERE counts = 1 GROUP BY lot, unit;

CREATE VIEW lot_yields AS
SELECT lot, count(*) AS units, count(*) FILTER (WHERE passed) AS passed,
	avg(first_pass::integer)::float8 AS first_pass_yield,
	avg(passed::integer)::float8 AS final_yield,
	min(first_time) AS first_time, max(last_time) AS last_time
FROM units GROUP BY lot;

-- One row an attempt and no grouping, so that a dashboard's range of time uses the index.
CREATE VIEW results AS
SELECT time, station, slot, lot, source, result = 'pass' AS passed,
	CASE WHEN result <> 'pass' THEN coalesce(cause, result) END AS cause, duration_ms
FROM attempts WHERE counts = 1;

CREATE VIEW lot_progress AS
SELECT lot, max(quantity) AS quantity, sum(passed)::bigint AS passed FROM lot_counts GROUP BY lot;

CREATE VIEW station_states AS
SELECT name AS station, coalesce(seen > now() - interval '5 s', false) AS online, seen,
	CASE WHEN newest_id < last_id THEN newest_id ELSE newest_id - last_id END AS backlog,
	range_first, range_last
FROM stations;
