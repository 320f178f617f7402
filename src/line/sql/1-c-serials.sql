-- SPDX-License-Identifier: MIT
-- Version 1 of the line's schema: leases and claims.
--
-- A station touches no table. It calls the SECURITY DEFINER functions of this file and the next,
-- each of which takes a JSON object and returns one.

-- Why no serial may be given out just now, or null. After a restore the server has forgotten leases
-- and claims, which the stations put back as they check in. A restore cannot always be told from a
-- restart, so a restart also gives the stations a moment.
CREATE FUNCTION reason_to_wait() RETURNS text LANGUAGE sql STABLE AS $$
	SELECT CASE
	WHEN restored IS NOT NULL THEN 'the server was restored from a backup, and waits for ' ||
		coalesce((SELECT string_agg(name, ', ' ORDER BY name) FROM stations
			WHERE caught_up < restored), 'the stations')
	WHEN now() < pg_postmaster_start_time() + interval '5 s' AND
		EXISTS (SELECT FROM stations WHERE seen < pg_postmaster_start_time())
	THEN 'the server has just started, and waits for the stations' END
	FROM line
$$;

-- Numbers are leased in rising order, so this is the first that no lease has reached.
CREATE FUNCTION first_unleased(low bigint, high bigint) RETURNS bigint LANGUAGE sql STABLE AS $$
	SELECT greatest(low,
		(SELECT last + 1 FROM leases WHERE first <= high ORDER BY first DESC LIMIT 1))
$$;

-- Lease the next block. The answer lists its runs of numbers that no panel is known to have.
CREATE FUNCTION lease(request jsonb) RETURNS jsonb
LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
DECLARE
	high bigint := request->>'last';
	low bigint;
BEGIN
	PERFORM FROM line FOR UPDATE;
	low := first_unleased((request->>'first')::bigint, high);
	IF low > high OR reason_to_wait() IS NOT NULL THEN
		RETURN '{}';
	END IF;
	high := least(high, low + (request->>'size')::bigint - 1);
	INSERT INTO leases VALUES (low, high, request->>'station', request->>'instance');
	RETURN jsonb_build_object('leased_to', high, 'runs', (
		SELECT jsonb_agg(jsonb_build_array(first, last) ORDER BY first) FROM (
			SELECT min(n) AS first, max(n) AS last FROM (
				SELECT n, n - row_number() OVER (ORDER BY n) AS run
				FROM generate_series(low, high) n
				WHERE (SELECT true FROM attempts WHERE serial = n LIMIT 1) IS NULL AND
					(SELECT station FROM claims
						WHERE kind = 'number' AND value = n::text) IS NULL
			) unused GROUP BY run
		) runs));
END $$;

-- Whether a station may go on with numbers that it has in hand. If the server has forgotten their
-- lease, this puts it back.
CREATE FUNCTION confirm_lease(holder text, holder_instance text, low bigint, high bigint)
RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
	IF NOT EXISTS (SELECT FROM leases
			WHERE int8range(first, last, '[]') && int8range(low, high, '[]')) THEN
		PERFORM FROM line FOR UPDATE;
		INSERT INTO leases VALUES (low, high, holder, holder_instance) ON CONFLICT DO NOTHING;
	END IF;
	-- A next number that is on a panel already means that the station's disk has gone back.
	RETURN NOT EXISTS (SELECT FROM leases WHERE instance <> holder_instance AND
			int8range(first, last, '[]') && int8range(low, high, '[]')) AND
		NOT EXISTS (SELECT FROM claims
			WHERE kind = 'number' AND value = low::text AND unit IS NOT NULL);
END $$;

-- Give out no number of low..high, unless it is in a lease already. Returns whether that is news.
CREATE FUNCTION set_aside(low bigint, high bigint) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
	IF first_unleased(low, high) > high THEN
		RETURN false;
	END IF;
	PERFORM FROM line FOR UPDATE;
	INSERT INTO leases SELECT n, high FROM first_unleased(low, high) n WHERE n <= high;
	RETURN FOUND;
END $$;

-- For the owner, when a station will not come back after a restore: go on above every number that
-- it can have leased.
CREATE FUNCTION resume_from(number bigint) RETURNS void
LANGUAGE sql SET search_path FROM CURRENT AS $$
	SELECT set_aside(1, number - 1);
	UPDATE line SET restored = NULL;
$$;

-- The parts of the serial in an object with the keys "serial" and "serial_text".
CREATE FUNCTION serial_parts(object jsonb) RETURNS TABLE (kind text, value text)
LANGUAGE sql IMMUTABLE AS $$
	SELECT * FROM (VALUES ('number', nullif(object->>'serial', '0')),
		('text', nullif(object->>'serial_text', ''))) parts (kind, value)
	WHERE value IS NOT NULL
$$;

-- The station that stands in the way of a claim on a serial's number or text, or null. A claim whose
-- write was never completed yields to its own station, and to any that resumes the write.
CREATE FUNCTION holder_of(request jsonb, part_kind text, part text)
RETURNS text LANGUAGE plpgsql STABLE AS $$
DECLARE
	asker text := request->>'station';
	number bigint := CASE WHEN part_kind = 'number' THEN part::bigint END;
	held claims := (SELECT c FROM claims c WHERE kind = part_kind AND value = part);
BEGIN
	RETURN coalesce(
		CASE WHEN held.unit IS NOT NULL AND held.station <> asker THEN held.station
			WHEN (request->>'resuming')::boolean THEN NULL
			WHEN held.unit <> (request->>'unit')::bigint OR held.station <> asker
			THEN held.station END,
		(SELECT min(sender) FROM attempts WHERE sender <> asker AND result = 'pass' AND
			(serial = number OR (part_kind = 'text' AND serial_text = part)) AND
			time > coalesce(held.released, '-infinity')),
		(SELECT coalesce(station, 'unknown') FROM leases
			WHERE held.value IS NULL AND station IS DISTINCT FROM asker AND
				int8range(first, last, '[]') @> number));
END $$;

-- Claim a scanned serial. The answer has "holder" if it is taken, or "wait".
CREATE FUNCTION claim(request jsonb) RETURNS jsonb
LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
DECLARE
	asker text := request->>'station';
	holder text;
BEGIN
	PERFORM FROM line FOR UPDATE;
	IF reason_to_wait() IS NOT NULL THEN
		RETURN jsonb_build_object('wait', reason_to_wait());
	END IF;
	SELECT min(holder_of(request, kind, value)) INTO holder FROM serial_parts(request);
	INSERT INTO claims SELECT kind, value, asker FROM serial_parts(request) WHERE holder IS NULL
	ON CONFLICT (kind, value) DO UPDATE SET station = asker;
	RETURN jsonb_build_object('holder', holder);
END $$;

-- Withdraw a claim whose serial reached no chip.
CREATE FUNCTION unclaim(request jsonb) RETURNS jsonb
LANGUAGE sql SECURITY DEFINER SET search_path FROM CURRENT AS $$
	UPDATE claims SET station = NULL WHERE station = request->>'station' AND unit IS NULL AND
		(kind, value) IN (SELECT * FROM serial_parts(request));
	SELECT '{}'::jsonb;
$$;

-- Whether a number is still given out, and its panel's last result is a pass with this base block.
CREATE FUNCTION has_passed(request jsonb) RETURNS jsonb
LANGUAGE sql STABLE SECURITY DEFINER SET search_path FROM CURRENT AS $$
	WITH results AS MATERIALIZED (
		SELECT * FROM attempts WHERE serial = (request->>'serial')::bigint AND counts = 1)
	SELECT jsonb_build_object('passed', EXISTS (
		SELECT FROM claims, (SELECT * FROM results ORDER BY time DESC LIMIT 1) last
		WHERE kind = 'number' AND value = request->>'serial' AND claims.unit IS NOT NULL AND
			result = 'pass' AND substr(after, 1, 128) = decode(request->>'block', 'hex')))
$$;

-- A forwarded row shows a serial on a panel. If it gave one that another unit has, they clash.
CREATE FUNCTION note_serial(arrived attempts, part_kind text, part text) RETURNS void
LANGUAGE plpgsql AS $$
DECLARE
	held claims;
BEGIN
	INSERT INTO claims VALUES (part_kind, part, arrived.sender, arrived.unit) ON CONFLICT DO NOTHING;
	IF FOUND THEN
		RETURN;
	END IF;
	SELECT * INTO held FROM claims WHERE kind = part_kind AND value = part FOR UPDATE;
	IF arrived.time <= held.released THEN
		RETURN;
	ELSIF held.station IS NULL OR (held.station = arrived.sender AND held.unit IS NULL) OR
			(held.unit IS NULL AND (arrived.gave OR arrived.resumes < 0)) THEN
		UPDATE claims SET station = arrived.sender, unit = arrived.unit
		WHERE kind = part_kind AND value = part;
	ELSIF arrived.gave AND part_kind <> 'barcode' AND
			(held.station, held.unit) <> (arrived.sender, arrived.unit) THEN
		INSERT INTO clashes VALUES (part_kind, part, arrived.sender, held.station, arrived.time)
		ON CONFLICT DO NOTHING;
	END IF;
END $$;

-- A forwarded row records that an operator released a serial.
CREATE FUNCTION note_release(moment timestamptz, part_kind text, part text) RETURNS void
LANGUAGE sql AS $$
	INSERT INTO claims VALUES (part_kind, part, NULL, NULL, moment) ON CONFLICT (kind, value)
	DO UPDATE SET station = NULL, unit = NULL, released = moment WHERE claims.released < moment;
	DELETE FROM clashes WHERE kind = part_kind AND serial = part AND time < moment;
$$;
