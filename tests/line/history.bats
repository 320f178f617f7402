#!/usr/bin/env bats
# The whole line in one history, and panels that go from one station to another.

load ../support/common
load line

@test "filters, summary and formats work over the line, and text stays text" {
	label=$'\'); DROP TABLE x; --\\"<é>'
	configure b 'barcode = .*' "operator = =cmd"
	start a b
	passes a 1001
	scan b "$label" '' wp
	slot_is b FAIL
	edidflash --bus mock:chip.bin,create --write B101AW06V4 --state-dir b
	eventually rows_equal a b
	for filter in '--serial 1001:a' '--serial 0x3e9:a' '--station b:b b' '--slot JIG:a b' \
		'--result fail:b' '--limit 3:b b a' '--since 2000-01-01:a b b' '--until 2000-01-01:' \
		'--lot none:' "--bus mock:$PWD/a.bin:a"; do
		# shellcheck disable=SC2086 # an option and its value
		[ "$(line_rows ${filter%:*} | jq -r .station | xargs)" = "${filter##*:}" ]
	done
	[ "$(line_rows --serial "$label" | jq -r .barcode)" = "$label" ]
	expect 0 line_rows --summary
	json '.units == 3 and [.stations[] | .station, .final_yield] == ["a", 1, "b", 0.5]'
	expect 0 edidflash --history --line "$LINE" --format csv
	says ",'=cmd,"
	expect 0 edidflash --history --line "$LINE"
	says 'b/jig'
	sql_is 'SELECT count(*), count(*) FILTER (WHERE first_pass) FROM edidflash.units' '3|2'
	sql_is 'SELECT cause FROM edidflash.results WHERE NOT passed' write-protected
	sql_is 'SELECT count(*) FROM edidflash.station_states WHERE online' 2
}

@test "a panel that is written at one station and verified at another is one unit" {
	configure b 'job = verify' 'serial = keep'
	start a b
	passes a 1001
	plug b last.bin
	slot_is b PASS
	eventually rows_equal a b
	expect 0 line_rows --summary
	json '.attempts == 2 and .units == 1'
}

@test "a panel that passed at one station keeps its number at another, and a look-alike does not" {
	start a b
	passes a 1001
	await a '.line.backlog == 0'
	plug b last.bin
	slot_is b PASS '.serial == 1001'
	unplug b
	edidflash --generate B101AW06V4 --set serial=1002 -o alike.bin
	plug b alike.bin
	slot_is b PASS '.serial == 1101'
	eventually rows_equal a b
	expect 0 line_rows --summary
	json '.attempts == 3 and .units == 2'
}

# half_written SETTING: station a is killed while it writes over a panel, which then goes to b.
half_written() {
	configure a "$1"
	configure b "$1" 'accept = AUO:0x7274'
	start a b
	padded b154.bin 256 >old.bin
	if [[ $1 == *scan ]]; then scan a 470011 old.bin kill=6 || true; else plug a old.bin kill=6; fi
	await_death a
	mv a.bin half.bin
	run ! is_valid half.bin
	start a
	eventually sql_is 'SELECT count(*) FROM edidflash.half_written' 1
	stop b
	start b
}

finished_at_b() {
	slot_is b PASS
	eventually rows_equal a b
	expect 0 line_rows --station b
	json ".resumes < 0 and .original == \"$(xxd -p -c 256 b154.bin)\""
	sql_is 'SELECT count(*) FROM edidflash.half_written' 0
	sql_is 'SELECT count(*) FROM edidflash.clashes' 0
	sql_is 'SELECT attempts, first_pass, passed FROM edidflash.units' '2|f|t'
}

@test "a panel that was half-written at one station gets its true original at another" {
	half_written 'serial = next'
	server_stop
	plug b half.bin
	slot_is b PASS
	server_start
	finished_at_b
	stop b
	edidflash --bus mock:b.bin --restore 1 --state-dir b
	cmp b.bin old.bin
}

@test "it keeps its scanned serial there" {
	half_written 'serial = scan'
	scan b 470011 half.bin
	finished_at_b
}

@test "the demo ends with the report" {
	expect 0 env EDIDFLASH="$BUILD/edidflash" REPORT="$PWD/report.html" "$SOURCE/scripts/demo-line" 3>&-
	says 'Units: 7, passed: 6'
	grep -q '6 ordered, 6 passed' report.html
}

@test "a short soak with kills of stations and of the server" {
	need python3
	python3 "$SOURCE/tests/tools/line-soak.py" "$BUILD/edidflash" --stations 3 --panels 250 3>&-
}
