#!/usr/bin/env bats
# --history --format html, as a browser shows and prints it.

load ../support/common
load ledger

setup() {
	common_setup
	need chromium
	need python3
	export TZ=EST5
	two_lots
}

# The browser can resolve no name, so it reaches nothing but the file.
browse() {
	HOME=$PWD timeout 120 chromium --headless --no-sandbox --disable-gpu --user-data-dir=browser \
		--disable-background-networking --no-proxy-server --host-resolver-rules='MAP * ~NOTFOUND' \
		"$@" "file://$PWD/report.html" 2>browser.log
}

read_page() {
	output=$(browse --dump-dom | PYTHONUTF8=1 python3 "$BATS_TEST_DIRNAME/page.py")
}

@test "the report of a lot has its yields, causes, hours, image and units" {
	sqlite3 state/ledger.db "INSERT INTO lots (name, quantity, passed, open) VALUES ('A', 50, 3, 0)"
	edidflash --history --lot A -o report.html
	read_page
	json '.texts.h1 == ["EDID programming report: lot A"] and .texts.dd[0] == "50 ordered, 3 passed"'
	json '.texts.b == ["5", "3", "2", "60.0%", "60.0%"]'
	json '[.tables.causes[1:][][:3]] == [["write-protected", "2", "50.0%"], ["hook", "1", "25.0%"], ["no-answer", "1", "25.0%"]]'
	json '.texts[".day"] == ["2026-03-01", "2026-03-02"] and .texts[".count"] == ["1", "2", "2"]'
	json ".tables.images[1:] == [[\"1\", \"B101AW06V4\", \"$(sha256sum <b101.bin | cut -c-64)\", \"5\", \"3\"]]"
	json '.tables.stations[1][:4] == ["east", "4", "50.0%", "75.0%"] and (.tables.units | length) == 6'
	json '.tables.units[3] == ["3", "1003", "2026-03-01 04:10:00", "east/right", "2", "FAIL write-protected"]'
}

@test "hostile text stays text, even without the page's security policy" {
	export HOSTILE='</title></td><script>document.body.remove()</script><img src=x onerror="x()"><!--&lt;'
	sqlite3 state/ledger.db "UPDATE attempts SET (barcode, serial_text, station, slot, lot, source, image_sha256, cause, time) =
		(SELECT h || char(27, 8238) || x'ff', h, h, h, h, h, h, h, h FROM (SELECT '$HOSTILE' AS h)) WHERE unit IN (2, 3)"
	edidflash --history --lot "$HOSTILE" --slot "$HOSTILE" --format html | grep -v Content-Security-Policy >report.html
	read_page
	json '(.texts | keys | map(select(startswith(".") | not))) - ("html head meta title style body h1 h2 dl dt dd div b span p table thead tbody tr th td svg rect line text" | split(" ")) == []'
	json '.attributes - ("lang charset name content class id height width" | split(" ")) == []'
	json '.texts.title == .texts.h1 and (.texts.h1[0] | endswith(env.HOSTILE))'
	json '.tables.units[2][2:4] == [env.HOSTILE, env.HOSTILE + "\\x1b\\xe2\\x80\\xae\\xff"]'
	json '.tables.images[1][1:3] == [env.HOSTILE, env.HOSTILE] and .tables.causes[1][0] == env.HOSTILE'
}

@test "in print every unit is there, and every page has the table's heading" {
	need pdftotext
	sqlite3 state/ledger.db "WITH RECURSIVE n (i) AS (VALUES (2001) UNION SELECT i + 1 FROM n WHERE i < 2120)
		INSERT INTO attempts (source, image_sha256, time, unit, serial, result, counts, action, bus, exit_code, writes, duration_ms, open)
		SELECT 'B101AW06V4', printf('%064d', 7), '2026-03-04T08:00:00.000Z', i, i, 'pass', 1, 'write', 'mock', 0, 0, 0, 0 FROM n"
	edidflash --history --since 2026-03-04 -o report.html
	browse --no-pdf-header-footer --print-to-pdf=report.pdf
	pdftotext -layout report.pdf
	grep -qE 'B101AW06V4 +0{63}7' report.txt
	grep -q 'since 2026-03-04' report.txt
	[ "$(grep -c ' 2[01][0-9][0-9] .* PASS' report.txt)" = 120 ]
	[ "$(grep -c 'Last attempt' report.txt)" -ge 3 ]
}

@test "a report without units says so, and --summary leaves their table out" {
	expect 0 edidflash --history --lot C --format html
	says 'No unit matches'
	expect 0 edidflash --history --summary --format html
	says 'First-pass yield'
	never_says 'id=units'
}
