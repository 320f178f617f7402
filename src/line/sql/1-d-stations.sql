-- SPDX-License-Identifier: MIT
-- Version 1 of the line's schema: a station's regular check-in, and the arrival of its rows.

-- Changes when the data is restored: from a dump (the table's OID), into another cluster, from a
-- base backup (the timeline), or by copying files back, if the owner may look at their times.
CREATE FUNCTION server_origin() RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	copied text;
BEGIN
	IF has_function_privilege('pg_stat_file(text)', 'EXECUTE') THEN
		copied := extract(epoch FROM (pg_stat_file('PG_VERSION')).change);
	END IF;
	RETURN concat_ws(' ', 'line'::regclass::oid, (pg_control_system()).system_identifier,
		(pg_control_checkpoint()).timeline_id, copied);
END $$;

INSERT INTO line VALUES (server_origin());

-- Compare what a station remembers with what the server has, and begin or end the wait that follows
-- a restore. `forgot` says that the server has counted fewer check-ins than the station.
CREATE FUNCTION notice_restore(request jsonb, forgot boolean) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
	leased_to bigint := request->>'leased_to';
	here text := server_origin();
BEGIN
	IF leased_to BETWEEN (request->>'first')::bigint AND (request->>'last')::bigint THEN
		forgot := set_aside((request->>'first')::bigint, leased_to) OR forgot;
	END IF;
	IF forgot OR (SELECT origin <> here FROM line) THEN
		UPDATE line SET origin = here,
			restored = coalesce(CASE WHEN origin = here THEN restored END, now());
		INSERT INTO stations (name) SELECT jsonb_array_elements_text(request->'stations')
		EXCEPT SELECT name FROM stations ON CONFLICT DO NOTHING;
	END IF;
	-- The three seconds are for running stations that joined after the backup was made.
	UPDATE line SET restored = NULL WHERE restored < now() - interval '3 s' AND
		NOT EXISTS (SELECT FROM stations WHERE caught_up < restored);
END $$;

-- Record a station's count of a lot, and grant it as many of the places that it wants as are left.
CREATE FUNCTION count_lot(counter text, report jsonb) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
	mine lot_counts := jsonb_populate_record(NULL::lot_counts, report);
	others record;
	granted bigint;
BEGIN
	IF mine.lot IS NULL THEN
		RETURN NULL;
	END IF;
	-- Only grants must take turns; a lock held until every commit would pace the whole line.
	IF (report->>'wanted')::bigint > 0 THEN
		PERFORM pg_advisory_xact_lock('lot_counts'::regclass::oid::integer, 0);
	END IF;
	-- A station that died with attempts under way must not hold their places for ever.
	SELECT coalesce(sum(passed), 0) AS passed,
		coalesce(sum(busy) FILTER (WHERE seen > now() - interval '1 min'), 0) AS busy INTO others
	FROM lot_counts JOIN stations ON name = station WHERE lot = mine.lot AND station <> counter;
	granted := greatest(0, least((report->>'wanted')::bigint,
		mine.quantity - mine.passed - mine.busy - others.passed - others.busy));
	INSERT INTO lot_counts VALUES (mine.lot, counter, mine.quantity, mine.passed, mine.busy + granted)
	ON CONFLICT (lot, station) DO UPDATE
	SET (quantity, passed, busy) = (excluded.quantity, excluded.passed, excluded.busy);
	RETURN to_jsonb(others) || jsonb_build_object('granted', granted);
END $$;

-- A station calls this about once a second, and before it forwards. The answer is all that it needs
-- to know, so it keeps no record of what it has sent, and a restored server is simply sent more.
CREATE FUNCTION check_in(request jsonb) RETURNS jsonb
LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
DECLARE
	caller text := request->>'station';
	low bigint := request->>'first';
	high bigint := request->>'last';
	newest bigint := request->>'newest_id';
	remembered bigint := request->>'check_ins';
	me stations;
	void_blocks jsonb;
BEGIN
	INSERT INTO stations (name) VALUES (caller) ON CONFLICT DO NOTHING;
	SELECT * INTO me FROM stations WHERE name = caller FOR UPDATE;
	IF me.instance <> request->>'instance' AND me.seen > now() - interval '5 s' AND
			EXISTS (SELECT FROM pg_stat_activity WHERE pid = me.backend) THEN
		RAISE 'another station named "%" is running; if this disk is a clone, give it a name of its own',
			caller;
	END IF;
	SELECT jsonb_agg(block->1) INTO void_blocks FROM jsonb_array_elements(request->'blocks') block
	WHERE NOT confirm_lease(caller, request->>'instance', (block->>0)::bigint, (block->>1)::bigint);
	PERFORM notice_restore(request, remembered > me.check_ins);
	UPDATE stations SET instance = request->>'instance', backend = pg_backend_pid(),
		seen = clock_timestamp(), check_ins = greatest(check_ins, remembered) + 1,
		range_first = low, range_last = high, newest_id = newest,
		caught_up = CASE WHEN last_id = newest THEN clock_timestamp() ELSE caught_up END
	WHERE name = caller RETURNING * INTO me;
	PERFORM count_lot(caller, request->'former_lot');
	RETURN jsonb_build_object(
		'version', (SELECT version FROM version),
		'check_ins', me.check_ins,
		'last_id', me.last_id,
		'last_time', me.last_time,
		'open', (SELECT jsonb_agg(jsonb_build_object('id', id, 'result', result, 'time',
				to_char(time AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')))
			FROM attempts WHERE open = 1 AND sender = caller),
		'open_elsewhere', (SELECT md5(string_agg(ref || result, '' ORDER BY ref))
			FROM half_written WHERE sender <> caller),
		'void_blocks', void_blocks,
		'leased_to', nullif(least(first_unleased(low, high) - 1, high), low - 1),
		'wait', reason_to_wait(),
		'stations', (SELECT jsonb_agg(name ORDER BY name) FROM stations),
		'other_range', (SELECT min(name) FROM stations WHERE seen > now() - interval '5 s' AND
			(range_first, range_last) <> (low, high)),
		'clashes', (SELECT count(*) FROM clashes),
		'clash', (SELECT to_jsonb(c) FROM clashes c ORDER BY time DESC LIMIT 1),
		'lot', count_lot(caller, request->'lot'));
END $$;

-- Store one row, unless it is here already. A row changes only while it is open: it gets its
-- outcome, or is closed. Returns whether anything was stored.
CREATE FUNCTION store_row(arrived attempts) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
	DELETE FROM attempts WHERE (time, id, ref) = (arrived.time, arrived.id, arrived.ref) AND
		open = 1 AND (arrived.open = 0 OR (result = 'unfinished' AND arrived.result <> result));
	INSERT INTO attempts SELECT (arrived).* ON CONFLICT DO NOTHING;
	RETURN FOUND;
END $$;

-- Take a batch of rows, and move the station's place in its ledger, in one transaction. A row's
-- "given" holds the parts of its serial that the station gave out.
CREATE FUNCTION forward(request jsonb) RETURNS jsonb
LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
DECLARE
	reached bigint := request->>'last_id';
	item jsonb;
	arrived attempts;
BEGIN
	UPDATE stations SET last_id = reached, last_time = request->>'last_time',
		newest_id = greatest(newest_id, reached),
		caught_up = CASE WHEN reached >= newest_id THEN clock_timestamp() ELSE caught_up END
	WHERE name = request->>'station';
	FOR item IN SELECT jsonb_array_elements(request->'rows') LOOP
		arrived := jsonb_populate_record(NULL::attempts, item);
		arrived.ref := ('x' || left(md5(concat_ws('/', item->>'time', arrived.id, arrived.station,
			arrived.bus)), 13))::bit(52)::bigint;
		arrived.sender := request->>'station';
		arrived.station := coalesce(arrived.station, arrived.sender);
		CONTINUE WHEN NOT store_row(arrived);
		IF arrived.result = 'released' THEN
			PERFORM note_release(arrived.time, kind, value) FROM serial_parts(item);
		ELSE
			PERFORM note_serial(arrived, kind, value) FROM serial_parts(item->'given');
		END IF;
		-- Beside a leased number, a barcode may name only the model.
		IF arrived.gave AND arrived.barcode IS NOT NULL AND NOT EXISTS (
				SELECT FROM leases WHERE int8range(first, last, '[]') @> arrived.serial) THEN
			PERFORM note_serial(arrived, 'barcode', arrived.barcode);
		END IF;
		IF arrived.resumes < 0 AND (arrived.effect = 'complete' OR arrived.result = 'pass') THEN
			INSERT INTO takeovers VALUES (-arrived.resumes) ON CONFLICT DO NOTHING;
		END IF;
	END LOOP;
	RETURN jsonb_build_object('last_id', reached);
END $$;

-- What a station reads: the rows of panels that may come to it half-written.
CREATE FUNCTION open_elsewhere(caller text) RETURNS SETOF attempts
LANGUAGE sql STABLE SECURITY DEFINER SET search_path FROM CURRENT AS $$
	SELECT * FROM half_written WHERE sender <> caller ORDER BY time DESC LIMIT 1000
$$;

REVOKE ALL ON ALL FUNCTIONS IN SCHEMA edidflash FROM PUBLIC;
