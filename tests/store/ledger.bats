#!/usr/bin/env bats
# The ledger's stored formats, and what a migration makes of old rows.

load ../support/common

setup() {
	common_setup
	need sqlite3
	mkdir state
}

schema() {
	sqlite3 "$1" 'SELECT sql FROM sqlite_master ORDER BY name; PRAGMA user_version'
}

@test "a ledger of version 1 is read unchanged, and a write migrates it to the same units" {
	sqlite3 state/ledger.db <"$DATA/ledger-v1.sql"
	cp state/ledger.db before.db
	edidflash --history --format json >read.json
	cmp state/ledger.db before.db
	jq -se 'all(.unit > 0)' read.json
	edidflash --bus mock:chip.bin,create --write B101AW06V4
	edidflash --history --format json | head -n 4 | diff read.json -
	sqlite3 v2.db <"$DATA/ledger-v2.sql"
	diff <(schema v2.db) <(schema state/ledger.db)
}

@test "a ledger of version 2 opens whole" {
	sqlite3 state/ledger.db <"$DATA/ledger-v2.sql"
	expect 0 edidflash --history --summary --lot WO-17 --format json
	json '.attempts == 4 and .units == 2 and .first_pass_yield == 0.5 and .final_yield == 1'
	edidflash --history --serial 4711 --format json | jq -se 'map(.result) == ["fail", "pass", "released"]'
	cp b101.bin chip.bin
	edidflash --bus mock:chip.bin --restore 1
	cmp chip.bin b154.bin
}
