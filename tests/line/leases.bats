#!/usr/bin/env bats
# Serial numbers from leases, and rows on their way, with the server up, down and hung.

load ../support/common
load line

@test "stations that start together make one schema, and lease blocks that cannot overlap" {
	for name in a b c; do launch $name; done
	for name in a b c; do await $name '.line.leased == 100'; done
	sql_is "SELECT string_agg(first || '-' || last, ' ' ORDER BY first) FROM edidflash.leases" \
		'1001-1100 1101-1200 1201-1300'
	passes b "$(sql "SELECT first FROM edidflash.leases WHERE station = 'b'")"
	await b '.line.leased == 199 and .serials_left == 7799'
	run ! sql "INSERT INTO edidflash.leases VALUES (1400, 1500)"
	says no_overlap
}

@test "a lease passes over numbers that panels have, and the range ends for the whole line" {
	edidflash --bus mock:old.bin,create --write B101AW06V4 --set serial=1102 --state-dir a
	configure a 'serial-range = 1001-1103'
	configure b 'serial-range = 1001-1103'
	start a b
	passes b 1101
	passes b 1103
	plug b
	slot_is b FAIL '.cause == "range-used-up"'
	passes a 1001
}

@test "a reload changes the range, and stations with different ranges say so" {
	start a b
	configure a 'serial-range = 20001-30000' 'line-lease = 500'
	kill -HUP "${PIDS[a]}"
	await a '.line.leased == 500'
	passes a 20001
	await b '.line.warning | contains("station a has another serial-range")'
}

@test "with the server down a station works on, also after a kill, and each row arrives once" {
	start a
	passes a 1001
	await a '.line.backlog == 0'
	server_stop
	passes a 1002
	kill -KILL "${PIDS[a]}"
	await_death a
	launch a
	await a '.line.online == false'
	passes a 1003
	await a '.line.backlog >= 2 and (.line.warning | contains("out of reach"))'
	server_start
	await a '.line.backlog == 0 and .line.warning == null'
	rows_equal a
	sql_is 'SELECT count(*) FROM edidflash.history' 3
}

@test "with the server hung a station works on, and stops when it is told to" {
	start a
	server_signal STOP
	passes a 1001
	await a '.line.online == false and .line.backlog == 1'
	passes a 1002
	stop a
	server_signal CONT
	start a
	eventually rows_equal a
}

@test "without a lease a panel waits for the server, and makes no row" {
	server_stop
	launch a
	await a '.line.online == false'
	plug a
	await a '.slots[0].detail // "" | contains("waiting for serial numbers")'
	server_start
	slot_is a PASS '.serial == 1001'
	eventually rows_equal a
	sql_is 'SELECT count(*) FROM edidflash.history' 1
}

@test "a lot's quantity counts across the line, and two stations cannot both make the last unit" {
	start a b
	ask a --lot W1 --quantity 2
	ask b --lot W1 --quantity 2
	passes a 1001
	await b '.line.lot_elsewhere == 1'
	plug a '' timed
	plug b '' timed
	eventually sql_is 'SELECT passed FROM edidflash.lot_progress' 2
	for name in a b; do
		await $name '.lot.passed == 2 and (.slots[0].state | IN("PASS", "STOPPED"))'
	done
	stop a b
	sql_is "SELECT units, passed FROM edidflash.lot_yields WHERE lot = 'W1'" '2|2'
	expect 0 edidflash --history --line "$LINE" --lot W1 --format html
	says '2 ordered, 2 passed'
}

@test "stations with many slots stop at exactly the lot's quantity" {
	for name in a b c; do
		configure $name
		for n in 1 2 3 4 5; do printf '[slot %s]\nbus = mock:%s.bin\n' $n $name$n; done >>$name.conf
		start $name
		ask $name --lot W1 --quantity 7
	done
	for chip in {a,b,c}{1,2,3,4,5}; do plug "$chip"; done
	for name in a b c; do await $name .lot.complete; done
	stop a b c
	sql_is 'SELECT count(*), count(*) FILTER (WHERE passed) FROM edidflash.results' '7|7'
}

@test "a lot that ran over while the server was away is reported" {
	start a b
	ask a --lot W1 --quantity 1
	ask b --lot W1 --quantity 1
	server_stop
	passes a 1001
	passes b 1101
	server_start
	await a '.line.warning == "the line has passed 2 units of lot W1, which asks for 1"'
}
