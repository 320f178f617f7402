#!/usr/bin/env bats
# Barcodes, and the serials that they bring.

load suite

# shellcheck disable=SC2016 # the barcode is meant to look like shell
@test "a barcode fills serial, text and date, and chooses the panel" {
	scanning_station
	scan 2 WIDE-2651-0042-x
	says 'no panel is waiting'
	blank 256 | plug a
	slot_is a SCAN
	for bad in nonsense xWIDE-2651-1-x WIDE-2660-1-x WIDE-2651-0-x WIDE-2651-4294967296-x WIDE-2651-1-12345678901234 \
		TALL-2651-1-x ./B.BIN-2651-1-x "WIDE-2651-1-$(printf '%0300d' 1)"; do
		scan 2 "$bad"
	done
	slot_is a SCAN '.cause == "bad-barcode"'
	scan 0 'WIDE-2651-0042-"\x41";$('
	slot_is a PASS
	chip_is a.bin '.product == 29300 and .year == 2026 and .week == 51 and .serial == 42 and .fields.display.gamma == "2.40"'
	chip_is a.bin '.serial_text == "\"\\x41\";$("'
	unplug a finished.bin
	plug b <finished.bin
	slot_is b PASS
}

@test "a scanned serial is refused a second time, unless it never reached a chip" {
	scanning_station
	echo wp >a.bin.traits
	blank 256 | plug a
	blank 256 | plug b
	slot_is a SCAN
	slot_is b SCAN
	scan 2 SMALL-2601-7-A
	says 'several slots'
	scan 0 SMALL-2601-7-A --slot a
	slot_is a FAIL '.cause == "write-protected"'
	scan 0 SMALL-2601-7-A
	slot_is b PASS
	for again in SMALL-2601-7-B WIDE-2601-8-A; do
		unplug b
		blank 256 | plug b
		slot_is b SCAN
		scan 0 $again
		slot_is b FAIL '.cause == "serial-reused"'
		blank 256 | cmp - b.bin
	done
}

@test "a panel whose write was killed may be scanned again; another may not take its serial" {
	scanning_station
	echo kill=9 >a.bin.traits
	blank 256 | plug a
	slot_is a SCAN
	edidflash --status --config station.conf --scan SMALL-2601-7-A || true
	wait "$STATION" || true
	rm a.bin.traits
	blank 256 | plug b
	station_start
	slot_is a SCAN
	slot_is b SCAN
	scan 0 SMALL-2601-7-A --slot b
	slot_is b FAIL '.cause == "serial-reused"'
	scan 0 SMALL-2601-7-A --slot a
	slot_is a PASS '.serial == 7'
}

@test "a scanned serial that the ledger has seen on another panel is refused" {
	edidflash --bus mock:hand.bin,create --write B101AW06V4 --set serial=4711
	scanning_station
	blank 256 | plug a
	slot_is a SCAN
	scan 0 SMALL-2601-4711-A
	slot_is a FAIL '.cause == "serial-reused"'
	plug b <hand.bin
	slot_is b SCAN
	scan 0 SMALL-2601-4711-A
	slot_is b PASS
	unplug a
	blank 256 | plug a
	slot_is a SCAN
	scan 2 SMALL-2601-4711-A
	says 'the panel in the slot b'
}

@test "a half-written panel cannot take the serial of one that was completed" {
	scanning_station
	writes=$(edidflash --state-dir elsewhere --bus mock:trial.bin,create --write B101AW06V4 --format json | jq .writes)
	for case in "$writes:500" 1:501; do
		echo "pull=${case%:*}" >a.bin.traits
		blank 256 | plug a
		slot_is a SCAN
		scan 0 "SMALL-2601-${case#*:}-X${case#*:}"
		slot_is a EMPTY ".failed == ${case#*:} - 499"
		mv a.bin "${case#*:}.bin"
	done
	chip_is 500.bin '.serial == 500'
	rm a.bin.traits
	plug a <501.bin
	slot_is a SCAN
	scan 0 SMALL-2601-500-X500
	slot_is a FAIL '.cause == "serial-reused"'
}

@test "of two half-written panels that look alike, the barcode tells which is back" {
	scanning_station
	for number in 1 2; do
		echo pull=2 >a.bin.traits
		blank 256 | plug a
		slot_is a SCAN
		scan 0 SMALL-2601-$number-X$number
		slot_is a EMPTY ".failed == $number and (.last | test(\"plug it in again\"))"
		mv a.bin half-$number.bin
	done
	plug b <half-1.bin
	slot_is b SCAN
	scan 0 SMALL-2601-1-X1
	slot_is b PASS '.serial == 1'
	# It is finished only as long as the slot would write the same.
	sed -i 's/gamma=2.4/gamma=2.0/' station.conf
	kill -HUP "$STATION"
	eventually grep -q reloaded station.log
	unplug b done.bin
	plug b <done.bin
	slot_is b SCAN
}

@test "a barcode names a panel of the catalogue; a bad set for it is recorded" {
	station_config <<-'END'
		barcode = "(.*) (.*)"
		barcode-panel = 1
		barcode-serial-text = 2
		[slot a]
		bus = mock:a.bin
		[slot b]
		bus = mock:b.bin
		barcode-serial-text =
		set = name=Panel
	END
	station_start
	blank 256 | plug a
	slot_is a SCAN
	scan 0 'b101aw06-v4 T1'
	slot_is a PASS
	unplug a finished.bin
	plug a <finished.bin
	slot_is a PASS .repeat
	blank 256 | plug b
	slot_is b SCAN
	scan 0 'B154SW01V1 x'
	slot_is b FAIL '.detail | test("no empty descriptor")'
	rows '.[-1] | .barcode == "B154SW01V1 x" and .result == "fail"'
}

label_station() {
	station_config <<-END
		image = B101AW06V4
		serial = scan
		${1-}
		[slot a]
		bus = mock:a.bin,log=$PWD/wire.log
		debounce-ms = ${2:-30}
	END
	station_start
}

# labelled CODE STATE [FILTER] <CONTENTS
labelled() {
	plug a
	slot_is a SCAN
	scan 0 "$1"
	slot_is a "${@:2}"
}

@test "a scan does not outlast its panel, however short the gap" {
	label_station '' 1000
	blank 256 | plug a
	slot_is a SCAN
	rm a.bin wire.log
	eventually grep -qs nak wire.log
	edidflash --status --config station.conf --scan 4711 || true
	blank 256 | plug a
	slot_is a SCAN '.visit == 2 and .barcode == null'
	# Nor does it pass to another panel that was swapped in between two polls.
	plug a <b154.bin
	slot_is a SCAN '.visit == 3'
	rows 'length == 0'
}

@test "a serial is released after a restore, and the release is recorded" {
	label_station
	blank 256 | labelled 4711 PASS
	tell 2 --release 4711
	says 'slot a has that serial'
	unplug a
	cp gone.bin twin.bin
	edidflash --bus mock:gone.bin --restore 1
	labelled 4711 FAIL '.cause == "serial-reused"' <gone.bin
	unplug a
	tell 2 --release 4712
	says 'not taken'
	tell 0 --operator Supervisor --release 4711
	tell 2 --release 4711
	edidflash --history --serial 4711 --format json | jq -se '.[-1] | .action == "release" and .operator == "Supervisor"'
	station_stop
	station_start
	labelled 4711 PASS '.serial == 4711 and (.repeat | not)' <gone.bin
	unplug a
	blank 256 | labelled 4711 FAIL '.cause == "serial-reused"'
}

@test "a serial is released after a kill in before-write" {
	hook die <<<"[ -e $PWD/died ] || { touch $PWD/died; kill -KILL \$PPID; }"
	label_station 'before-write = die'
	blank 256 | plug a
	slot_is a SCAN
	edidflash --status --config station.conf --scan 4711 || true
	wait "$STATION" || true
	station_start
	slot_is a SCAN
	tell 0 --release 4711
	scan 0 4711
	slot_is a PASS '.serial == 4711'
	summary '.units == 1 and .first_pass_yield == 0 and .final_yield == 1'
}

@test "a scrapped panel that comes back does not pass with a serial that went to another" {
	label_station
	blank 256 | labelled 7 PASS
	unplug a scrap.bin
	tell 0 --release 7
	sed -i 's/^serial = scan/&\nset = year=2020/' station.conf
	station_reload
	blank 256 | labelled 7 PASS
	unplug a
	labelled 7 FAIL '.cause == "serial-reused"' <scrap.bin
}

@test "a panel that is to be updated passes accept only with its own label" {
	label_station $'accept = blank\nset = year=2020'
	blank 256 | labelled 7 PASS
	unplug a
	sed -i 's/year=2020/year=2021/' station.conf
	station_reload
	labelled 8 FAIL '.cause == "wrong-panel"' <gone.bin
	unplug a
	labelled 7 PASS <gone.bin
	chip_is a.bin '.serial == 7 and .year == 2021'
}

@test "a number from the range is never released" {
	numbering_station
	blank 256 | cycle a PASS
	tell 2 --release 100
	says 'never given again'
}
