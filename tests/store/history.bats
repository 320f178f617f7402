#!/usr/bin/env bats
# The ledger: its stored format, filters, summary and exports.

load ../support/common

setup() {
	common_setup
	need sqlite3
	mkdir state
	sqlite3 state/ledger.db <"$DATA/ledger-v1.sql" >/dev/null
	export TZ=EST5
}

ids() {
	[ "$(edidflash --history --format json "${@:2}" | jq -r .id | xargs)" = "$1" ]
}

@test "a ledger of format 1 opens whole, and its backups can be restored" {
	ids '1 2 3 4'
	expect 0 edidflash --history --serial 100000 --format json
	json '.station == "rework-1" and .slot == "left" and .operator == "night shift" and .result == "pass"'
	json '.time == "2026-03-01T04:30:00.000Z" and .duration_ms == 141 and (.after | startswith("00ffffffffffff0006afd260a0860100"))'
	cp b101.bin chip.bin
	edidflash --bus mock:chip.bin --restore 1
	cmp chip.bin b154.bin
	ids '1 2 3 4 5'
}

@test "a ledger from a newer release, or a file that is none, is left alone" {
	cp b101.bin chip.bin
	sqlite3 state/ledger.db 'PRAGMA user_version = 99'
	expect 2 edidflash --bus mock:chip.bin --write B154EW07V2
	says 'newer edidflash'
	yes junk | head -c 8192 >state/ledger.db
	expect 2 edidflash --bus mock:chip.bin --write B154EW07V2
	says 'not a database'
	expect 2 edidflash --history
	cmp chip.bin b101.bin
}

@test "filters by serial, slot, result and local date" {
	ids 1 --serial 0x186A0
	ids 3 --serial '=cmd|x'
	ids '' --serial "' OR 1=1 --"
	ids '2 3' --slot RIGHT
	ids '2 3' --result fail
	ids 4 --result unfinished
	ids 1 --until 2026-02-28
	ids '2 3' --since 2026-03-01 --until 2026-03-01
	ids '3 4' --since '2026-03-01 11:00'
	ids '1 2' --until 2026-03-01T15:00:00Z
	ids '4 3' --limit 2
	for bad in 01/03/2026 2026-02-30 yesterday; do
		expect 2 edidflash --history --since $bad
	done
	expect 2 edidflash --history --result good
}

@test "yield and failures by cause" {
	expect 0 edidflash --history -v
	says '2026-02-28 23:30:00'
	says 'yield: 25.0%'
	says 'backup '
	expect 0 edidflash --history --summary --format json
	json '{attempts, passed, failed, yield, causes} == {"attempts": 4, "passed": 1, "failed": 3, "yield": 0.25, "causes": {"write-protected": 2, "unfinished": 1}}'
	edidflash --history --summary -o summary.csv
	grep -q '^write-protected,2' summary.csv
}

@test "no cell of the CSV can become a formula" {
	need python3
	edidflash --history -o all.csv
	python3 - <<-'END'
		import csv
		rows = list(csv.DictReader(open("all.csv", newline="")))
		assert [row["id"] for row in rows] == ["1", "2", "3", "4"]
		assert rows[2]["barcode"] == "'=cmd|x"
		assert rows[2]["operator"] == "' @a,\"b\";'+c\\x0d-d"
		for delimiter in ",;":
		    for row in csv.reader(open("all.csv", newline=""), delimiter=delimiter):
		        assert not any(cell.strip()[:1] in tuple("=+-@") for cell in row), row
	END
}

@test "one who may only read the folder can read the history" {
	drop_privileges
	chmod -R a-w state
	expect 0 "${UNPRIVILEGED[@]}" edidflash --history --summary
	chmod -R u+w state
	says 'Attempts: 4'
}

@test "without a ledger the history is empty, and none is made" {
	expect 0 edidflash --history --state-dir none --format json
	[ -z "$output" ]
	[ ! -e none ]
}

@test "the released keys and columns keep their values and their places" {
	need_released
	"$RELEASED" --history --format json >old.json
	edidflash --history --format json >new.json
	jq -ne --slurpfile old old.json --slurpfile new new.json \
		'[$old[] | to_entries] == [$new[] | to_entries[:22]]'
	[[ $(edidflash --history --format csv | head -1) == "$("$RELEASED" --history --format csv | head -1 | tr -d '\r'),unit,"* ]]
	expect 0 edidflash --history --summary --format json
	json "{attempts, passed, failed, yield, causes} == $("$RELEASED" --history --summary --format json)"
	[ "$(edidflash --history --summary --format csv | cut -d, -f1,2)" = "$("$RELEASED" --history --summary --format csv | tr -d '\r')" ]
}

@test "a path that a row shows is a filter, though its bus is gone" {
	ids '1 2 3 4' --bus 'path:/devices/platform/fixture-1#fixture'
	ids '' --bus 'path:/devices/platform/fixture-2#fixture'
}
