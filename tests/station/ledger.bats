#!/usr/bin/env bats
# The station's ledger when it is copied, lost, replaced or not writable.

load suite

@test "a panel that cannot be recorded does not pass" {
	need sqlite3
	station_config <<<$'[slot a]\nbus = mock:a.bin\njob = read'
	station_start
	sqlite3 state/ledger.db "CREATE TRIGGER jam BEFORE INSERT ON attempts BEGIN SELECT raise(FAIL, 'no room'); END"
	plug a <b101.bin
	slot_is a FAIL '.cause == "state-folder" and (.detail | test("no room"))'
}

# The ways to lose a ledger. old/ledger.db is an earlier copy.
LOSSES=(
	'rm state/ledger.db'
	'rm -f state/ledger.db*'
	': >state/ledger.db'
	'cp old/ledger.db state/ledger.db'
	'cp old/ledger.db moved.db && mv moved.db state/ledger.db'
)

# copy_has COUNT: a plain copy, in old/, has so many rows.
copy_has() {
	rm -rf old
	mkdir old
	cp state/ledger.db old
	edidflash --history --state-dir old --summary --format json | jq -e ".attempts == $1" >/dev/null
}

@test "a plain copy of a running station's ledger is whole soon after the last panel" {
	numbering_station
	blank 256 | cycle a PASS
	eventually copy_has 1
	edidflash --bus mock:hand.bin,create --write B101AW06V4
	eventually copy_has 2
}

@test "no serial is given again after the ledger is lost between two runs" {
	numbering_station
	blank 256 | cycle a PASS
	eventually copy_has 1
	serial=100
	for loss in "${LOSSES[@]}"; do
		serial=$((serial + 1))
		blank 256 | cycle a PASS ".serial == $serial"
		station_stop
		eval "$loss"
		station_start
		status_is '.warning | test("ledger has lost")'
	done
	serial=$((serial + 1))
	blank 256 | cycle a PASS ".serial == $serial"
	station_stop
	station_start
	status_is '.warning == null'
}

@test "scanned serials outlast the ledger too, and a lost mark is made again" {
	scanning_station
	blank 256 | plug a
	slot_is a SCAN
	scan 0 SMALL-2601-7-A
	slot_is a PASS
	unplug a
	for lost in state/serials-given state/ledger.db; do
		station_stop
		rm $lost
		station_start
	done
	for again in SMALL-2601-7-B SMALL-2601-8-A; do
		blank 256 | plug a
		slot_is a SCAN
		scan 0 $again
		slot_is a FAIL '.cause == "serial-reused"'
		unplug a
	done
	tell 0 --release A
	tell 0 --release 7
	blank 256 | plug a
	slot_is a SCAN
	scan 0 SMALL-2601-7-A
	slot_is a PASS
}

@test "after the ledger is lost under a running station, each PASS has a row in the new file" {
	need sqlite3
	numbering_station
	blank 256 | cycle a PASS
	eventually copy_has 1
	tell 0 --lot L --quantity 50
	serial=100
	count=0
	for loss in "${LOSSES[@]}" 'rm state/ledger.db-wal'; do
		eval "$loss"
		eventually logged $((++count)) 'deleted or replaced; the station goes on'
		serial=$((serial + 1))
		blank 256 | cycle a PASS ".serial == $serial"
		rows ".[-1] | .serial == $serial and .result == \"pass\" and .lot == \"L\""
		eventually test ! -s state/ledger.db-wal
	done
	rows 'length == 3'
	station_stop
	[ "$(sqlite3 state/ledger.db 'PRAGMA integrity_check')" = ok ]
}

@test "a running station repeats no number though the whole state folder is taken away" {
	numbering_station
	blank 256 | cycle a PASS
	mv state elsewhere
	blank 256 | cycle a PASS '.serial == 101'
	rows 'map(.serial) == [101]'
}

@test "a ledger that is deleted during a write still gets the outcome" {
	hook lose <<<"rm $PWD/state/ledger.db"
	numbering_station 'before-write = lose'
	blank 256 | cycle a PASS
	rows 'map([.serial, .result]) == [[100, "pass"]]'
}

@test "while junk has the ledger's name, panels fail untouched" {
	numbering_station
	yes rubbish | head -c 8192 >junk
	mv junk state/ledger.db
	blank 256 | cycle a FAIL '.cause == "state-folder"'
	blank 256 | cmp - gone.bin
	eventually status_is '.warning | test("cannot be written")'
	rm state/ledger.db
	blank 256 | cycle a PASS
}

@test "a station that cannot write its state does not start" {
	drop_privileges
	numbering_station
	station_stop
	for part in ledger.db backups serials-given handovers; do
		chmod a-w state/$part
		expect 2 timeout 20 "${UNPRIVILEGED[@]}" edidflash --daemon --config station.conf
		says "state/$part"
		chmod -R u+w state
	done
}

@test "what root makes in another user's state folder is that user's" {
	((EUID == 0)) || skip "only root can give files away"
	install -d -o 12345 -g 12345 state
	edidflash --bus mock:hand.bin,create --write B101AW06V4
	numbering_station
	blank 256 | cycle a PASS
	[ -z "$(find state ! -uid 12345 ! -path 'state/backups/*')" ]
}
