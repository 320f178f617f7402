#!/usr/bin/env bats
# Serial numbers from the range, serial texts and dates.

load suite

@test "each panel gets the next number once, and passes again without a new one" {
	numbering_station 'operator = day shift'
	blank 256 | plug a
	slot_is a PASS '.serial == 100'
	chip_is a.bin '.serial == 100 and .panel == "B101AW06V4"'
	plug b <b154.bin
	slot_is b PASS '.serial == 101'
	unplug a first.bin
	unplug b
	plug b <first.bin
	slot_is b PASS '.serial == 100 and (.detail | test("already finished"))'
	status_is '.passed == 3 and .serials_left == 98'
	rows 'map(.serial) == [100, 101, 100] and map(.writes > 0) == [true, true, false]'
	rows '.[1] | .station == "test" and .slot == "b" and .operator == "day shift" and .after == .target'
	expect 0 edidflash --status --config station.conf
	says 'last: PASS'
	[ "$(stat -c %a s.sock)" = 660 ]
}

@test "the range warns as it runs low, stops when it ends, and survives a kill" {
	numbering_station 'serial-warning = 1' 101
	blank 256 | plug a
	slot_is a PASS
	status_is '.warning | test("low")'
	kill -KILL "$STATION"
	wait "$STATION" || true
	rm a.bin
	station_start
	blank 256 | plug a
	slot_is a PASS '.serial == 101'
	blank 256 | plug b
	slot_is b FAIL '.cause == "range-used-up"'
	blank 256 | cmp - b.bin
	grep -q 'running low' station.log
	grep -q 'used up' station.log
}

@test "a number that was set by hand is passed over" {
	edidflash --bus mock:hand.bin,create --write B101AW06V4 --set serial=100
	numbering_station 'date = today'
	blank 256 | plug a
	slot_is a PASS '.serial == 101'
	chip_is a.bin ".year == $(date +%Y) and .week >= 1"
}

@test "with date = today, a panel that is right but for its date is left alone" {
	station_config <<<$'image = B101AW06V4\ndate = today\n[slot a]\nbus = mock:a.bin'
	station_start
	edidflash --generate B101AW06V4 --set year=2020 | tee dated.bin | plug a
	slot_is a PASS
	cmp a.bin dated.bin
	plug a <b101.bin
	eventually chip_is a.bin ".year == $(date +%Y)"
}

@test "after a change of set, a passed panel keeps its serial and gets the new value" {
	numbering_station $'accept = blank\nset = product=1\nset = year=2020'
	blank 256 | cycle a PASS '.serial == 100'
	sed -i 's/product=1/product=2/' station.conf
	station_reload
	cycle a PASS '.serial == 100 and (.repeat | not)' <gone.bin
	chip_is gone.bin '.serial == 100 and .product == 2'
	sed -i 's/year=2020/year=2021/' station.conf
	station_reload
	cycle b PASS <gone.bin
	chip_is gone.bin '.serial == 100 and .product == 2 and .year == 2021'
	status_is '.serials_left == 99'
	summary '.units == 1'
	# Another model is another matter, for which accept still holds.
	sed -i 's/B101AW06V4/B154EW07V2/' station.conf
	station_reload
	cycle a FAIL '.cause == "wrong-panel"' <gone.bin
}

@test "an update that is interrupted keeps the serial too" {
	numbering_station 'set = gamma=2.0'
	blank 256 | cycle a PASS
	sed -i 's/gamma=2.0/gamma=2.4/' station.conf
	station_reload
	echo pull=1 >a.bin.traits
	plug a <gone.bin
	slot_is a EMPTY '.failed == 1'
	mv a.bin b.bin
	slot_is b PASS '.serial == 100'
	chip_is b.bin '.fields.display.gamma == "2.40"'
}

@test "a serial text is made from a pattern, and stays on later days" {
	edidflash --generate monitor.bin --set serial-text=X >image.bin
	station_config <<-END
		serial-range = 98-1000
		image = image.bin
		serial = next
		serial-text = Q#{yy}{MM}{dd}-{n:3}
		[slot a]
		bus = mock:a.bin
	END
	station_start
	first=$(date +%y%m%d)
	blank 256 | cycle a PASS ".serial_text | IN(\"Q#$first-098\", \"Q#$(date -d '1 minute' +%y%m%d)-098\")"
	chip_is gone.bin '.serial == 98 and (.serial_text | test("^Q#[0-9]{6}-098$"))'
	edidflash --bus mock:gone.bin --edit --set serial-text=Q#200101-098
	cycle a PASS '.repeat and .serial_text == "Q#200101-098"' <gone.bin
	sed -i 's/^serial-text.*/serial-text = {yyyy}W{ww}{n}/' station.conf
	station_reload
	cycle a PASS '.serial == 98 and (.serial_text | test("^20[0-9]{2}W[0-5][0-9]98$"))' <gone.bin
}

@test "today's date is refused while the clock is behind the ledger" {
	need sqlite3
	numbering_station 'date = today'
	blank 256 | cycle a PASS
	cp gone.bin finished.bin
	sqlite3 -cmd '.timeout 5000' state/ledger.db "UPDATE attempts SET time = strftime('%Y-%m-%dT%H:%M:%fZ', 'now', '+1 year')"
	# The first refusal's own row, with its earlier time, must not lift the second.
	for _ in 1 2; do
		blank 256 | cycle a FAIL '.cause == "clock" and (.advice | test("Clock"))'
		blank 256 | cmp - gone.bin
	done
	cycle a PASS .repeat <finished.bin
	sed -i 's/^date = today/&\nclock-from-row = 2/' station.conf
	station_reload
	blank 256 | cycle a PASS '.serial == 101'
}
