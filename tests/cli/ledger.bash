# shellcheck shell=bash
# A ledger whose rows a test chooses, for the summary and the report.

# ledger_of <VALUES: SQL tuples of (time, unit, station, slot, lot, cause); no cause is a pass.
ledger_of() {
	local values
	values=$(cat)
	need sqlite3
	edidflash --bus mock:scratch.bin,create --write B101AW06V4 -q
	sqlite3 -bail state/ledger.db <<<"DELETE FROM attempts;
		WITH rows (time, unit, station, slot, lot, cause) AS (VALUES $values)
		INSERT INTO attempts (time, unit, station, slot, lot, cause, result, counts, action, source,
			image_sha256, bus, serial, exit_code, writes, duration_ms, open)
		SELECT '2026-03-' || time || ':00.000Z', unit, station, slot, lot, cause,
			iif(cause IS NULL, 'pass', 'fail'), unit > 0, 'write', 'B101AW06V4',
			'$(sha256sum <b101.bin | cut -c-64)', 'mock', 1000 + unit, 0, 0, 0, 0 FROM rows"
}

# In lot A, units 1 and 5 pass at once, 2 at its second try, 3 never, and 4 passes and then fails.
two_lots() {
	ledger_of <<-'END'
		('01T08:00', 1, 'east', 'left',  'A', NULL),
		('01T08:10', 2, 'east', 'right', 'A', 'no-answer'),
		('01T08:20', 3, 'east', 'right', 'A', 'write-protected'),
		('01T09:00', 2, 'east', 'left',  'A', NULL),
		('01T09:10', 3, 'east', 'right', 'A', 'write-protected'),
		('01T09:20', 4, 'east', 'left',  'A', NULL),
		('01T09:30', 0, NULL,   NULL,    'A', 'differs'),
		('02T14:00', 4, 'west', 'left',  'A', 'hook'),
		('02T14:10', 5, 'west', 'left',  'A', NULL),
		('03T10:00', 6, 'east', 'left',  'B', NULL)
	END
}
