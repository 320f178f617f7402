#!/usr/bin/env bats
# on-pass and on-fail under retry-hooks.

load suite

# The hook notes each result, unless the file "jammed" exists.
reporting_station() {
	hook report <<-END
		[ ! -e $PWD/jammed ] || exit 1
		echo \$EDIDFLASH_HOOK \$EDIDFLASH_SLOT \$EDIDFLASH_SERIAL \$EDIDFLASH_REPEAT \$EDIDFLASH_CAUSE >>$PWD/reports
	END
	touch jammed
	numbering_station $'on-pass = report\non-fail = report\n'"retry-hooks = $1"
}

@test "hand-overs wait in order, through a kill and a lost ledger, and hold up no panel" {
	reporting_station yes
	blank 256 | cycle a PASS
	cycle b PASS <gone.bin
	spd | cycle b FAIL
	blank 256 | cycle a PASS
	eventually status_is '.backlog == 4 and (.warning | test("handed over"))'
	tell 0
	says '4 hand-overs waiting'
	station_kill
	rm state/ledger.db*
	station_start
	status_is '.backlog == 4'
	rm jammed
	eventually status_is '.backlog == 0'
	diff - reports <<-END
		on-pass a 100 0
		on-pass b 100 1
		on-fail b 0 0 spd
		on-pass a 101 0
	END
	[ -z "$(ls state/handovers)" ]
}

@test "without the setting a failed hook is not repeated" {
	reporting_station no
	blank 256 | cycle a PASS
	eventually grep -q 'on-pass hook exited with 1' station.log
	rm jammed
	blank 256 | cycle a PASS
	station_stop
	[ "$(cat reports)" = 'on-pass a 101 0' ]
}

@test "a hand-over that could not be spooled is made from its row" {
	reporting_station yes
	rm jammed
	for serial in 100 101; do
		rmdir state/handovers
		touch state/handovers
		blank 256 | cycle a PASS
		status_is '.backlog == 1'
		[ $serial = 100 ] || station_kill
		rm state/handovers
		[ $serial = 100 ] || station_start
		eventually status_is '.backlog == 0'
	done
	printf 'on-pass a %s 0\n' 100 101 | diff - reports
}

@test "a reload mends a hook, and a hand-over whose file is deleted is given up" {
	reporting_station yes
	blank 256 | cycle a PASS
	blank 256 | cycle a PASS
	echo junk >state/handovers/000000000000.json
	sed "s#$PWD/jammed#/none#" report >mended
	chmod +x mended
	sed -i 's/= report/= mended/' station.conf
	station_reload
	status_is '.backlog == 2'
	rm state/handovers/000000000000.json
	eventually status_is '.backlog == 0'
	[ "$(cat reports)" = 'on-pass a 101 0' ]
}
