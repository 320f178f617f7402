#!/usr/bin/env bats
# Lots, and slots that stop themselves.

load suite

@test "a lot counts units, outlasts a kill, and stops the station at its quantity" {
	hook note <<<"echo \"\$EDIDFLASH_LOT\" >>$PWD/notes"
	numbering_station 'on-pass = note'
	tell 0 --lot 'WO 17/ä' --quantity 2
	says 'Lot WO 17/ä: 0 of 2'
	blank 256 | cycle a PASS
	cycle b PASS <gone.bin
	cp gone.bin first.bin
	spd | cycle a FAIL
	station_kill
	station_start
	status_is '.lot == {"name": "WO 17/ä", "quantity": 2, "passed": 1, "complete": false}'
	blank 256 | cycle a PASS
	status_is .lot.complete
	blank 256 | plug a
	slot_is a STOPPED '.cause == "lot-complete"'
	blank 256 | cmp - a.bin
	cycle b PASS .repeat <first.bin
	tell 0 --lot next --quantity 5
	slot_is a PASS '.serial == 102'
	cycle b PASS .repeat <first.bin
	status_is '.lot.passed == 1'
	tell 0 --close-lot
	blank 256 | cycle b PASS
	summary '.units == 3 and .attempts == 5' --lot 'WO 17/ä'
	summary '.units == 1' --lot next
	rows '.[-1].lot == null'
	[ "$(head -n 1 notes)" = 'WO 17/ä' ]
}

@test "eight slots at once pass no more than the quantity, and a failure frees its place" {
	station_config <<<$'image = B101AW06V4\nserial = next\nserial-range = 1-99'
	for n in {1..8}; do
		printf '[slot %s]\nbus = mock:%s.bin,write-ms=5\n' "$n" "$n" >>station.conf
	done
	echo wp | tee {1..3}.bin.traits
	station_start
	tell 0 --lot L --quantity 3
	blank 256 | tee {1..8}.new >/dev/null
	for n in {1..8}; do
		mv "$n.new" "$n.bin"
	done
	eventually status_is 'all(.slots[]; .state | IN("PASS", "FAIL", "STOPPED"))'
	status_is '.passed == 3 and .lot.passed == 3'
}

@test "a panel is not asked for its label once the lot is complete" {
	scanning_station
	tell 0 --lot L --quantity 1
	blank 256 | plug a
	blank 256 | plug b
	slot_is a SCAN
	scan 0 SMALL-2601-1-A --slot a
	slot_is b STOPPED
	scan 2 SMALL-2601-2-B
	tell 0 --lot L --quantity 2
	slot_is b SCAN
}

@test "a refused lot changes nothing" {
	numbering_station
	tell 2 --close-lot
	tell 0 --lot L --quantity 3
	blank 256 | cycle a PASS
	blank 256 | cycle a PASS
	tell 2 --lot other --quantity 5
	says 'close it first'
	tell 2 --lot L --quantity 1
	tell 2 --lot L --quantity 0
	tell 2 --lot L
	tell 2 --quantity 4
	status_is '.lot == {"name": "L", "quantity": 3, "passed": 2, "complete": false}'
	tell 0 --close-lot
	for name in '' ' L' $'a\tb' "$(printf '%065d' 1)"; do
		tell 2 --lot "$name" --quantity 1
		status_is '.lot == null'
	done
	tell 0 --lot L --quantity 3
	status_is '.lot.passed == 2'
}

@test "a slot stops after failures in a row, through a restart, until it is resumed" {
	numbering_station 'stop-after = 2'
	spd | cycle a FAIL
	blank 256 | cycle a PASS
	spd | cycle a FAIL '.stopped | not'
	spd | plug a
	slot_is a FAIL .stopped
	rm a.bin
	slot_is a STOPPED '.cause == "too-many-failures"'
	station_kill
	blank 256 | plug a
	station_start
	blank 256 | cycle b PASS
	slot_is a STOPPED
	tell 2 --resume --slot c
	tell 0 --resume --slot b
	blank 256 | cmp - a.bin
	tell 0 --resume --slot A
	slot_is a PASS '.stopped | not'
}
