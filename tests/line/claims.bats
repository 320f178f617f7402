#!/usr/bin/env bats
# Scanned serials across the line.

load ../support/common
load line

scanners() {
	configure a 'serial = scan' "$@"
	configure b 'serial = scan' "$@"
	start a b
}

@test "a label that was used at one station is refused at another, until it is released" {
	scanners
	scan a 470011
	slot_is a PASS
	scan b 470011
	slot_is b FAIL '.cause == "serial-reused" and (.detail | contains("station a"))'
	cmp b.bin <(blank 256)
	unplug b
	unplug a
	ask a --release 470011
	await a '.line.backlog == 0'
	scan b 470011
	slot_is b PASS '.serial == 470011'
	await b '.line.backlog == 0 and .line.clashes == 0'
}

@test "a number in another station's lease is refused" {
	scanners
	scan b 1050
	slot_is b FAIL '.cause == "serial-reused"'
}

@test "a serial that reached no chip is free at once, and its label names one unit" {
	scanners
	scan a 470011 '' wp
	slot_is a FAIL '.cause == "write-protected"'
	eventually sql_is 'SELECT count(station) FROM edidflash.claims' 0
	scan b 470011
	slot_is b PASS
	eventually rows_equal a b
	expect 0 line_rows --summary
	json '.units == 1 and .first_pass_yield == 0 and .final_yield == 1'
}

@test "with the server down a scanned panel waits, and then goes on by itself" {
	scanners
	server_stop
	await a '.line.online == false'
	scan a 470011
	await a '.slots[0].detail // "" | contains("waiting to check the serial")'
	cmp a.bin <(blank 256)
	server_start
	slot_is a PASS '.serial == 470011'
}

@test "with the server hung a scanned panel is not written, and does not fail" {
	scanners
	server_signal STOP
	scan a 470011
	await a '.slots[0].detail // "" | contains("out of reach")'
	cmp a.bin <(blank 256)
	server_signal CONT
	slot_is a PASS '.serial == 470011 and .failed == 0'
}

@test "a setting allows scans without the server, and a clash is reported afterwards" {
	scanners 'line-scans = offline'
	server_stop
	for name in a b; do
		scan $name 470011
		slot_is $name PASS
	done
	server_start
	for name in a b; do
		await $name '.line.clashes == 1 and (.line.warning | contains("serial 470011 was given twice"))'
	done
	grep -q 'given twice' a.log
	sql_is 'SELECT serial FROM edidflash.clashes' 470011
	unplug b
	ask b --release 470011
	await a '.line.clashes == 0'
}
