#!/usr/bin/env bats
# The daemon, its socket and its board.

load ../support/common
load ../support/machine
load station

setup() {
	common_setup
	ON_MACHINE=(env)
}

teardown() {
	[[ ! -S tmux.sock ]] || tmux -S tmux.sock kill-server
	station_stop || { cat station.log && false; }
	machine_stop
}

numbering_station() {
	station_config <<-END
		serial-range = 100-${2:-199}
		image = B101AW06V4
		serial = next
		${1-}
		[slot a]
		bus = mock:a.bin
		[slot b]
		bus = mock:b.bin
	END
	station_start
}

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

@test "a bouncing contact is one attachment" {
	numbering_station
	station_stop
	sed -i 's/^debounce-ms.*/debounce-ms = 1500/' station.conf
	station_start
	blank 256 >a.bin
	for phase in before after; do
		for _ in 1 2 3; do
			mv a.bin loose.bin
			sleep 0.03
			mv loose.bin a.bin
			sleep 0.03
		done
		[[ $phase == after ]] || status_is '.passed == 0'
		slot_is a PASS
	done
	rows 'length == 1'
}

@test "a panel swapped between two polls does not inherit the PASS" {
	numbering_station
	blank 256 | plug a
	slot_is a PASS '.serial == 100'
	plug a <b154.bin
	slot_is a PASS '.serial == 101'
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

@test "a wrong panel fails untouched and uses no number; a protected one says why" {
	numbering_station 'accept = blank, auo:0x7274'
	plug a <monitor.bin
	slot_is a FAIL '.cause == "wrong-panel"'
	cmp a.bin monitor.bin
	spd | plug b
	slot_is b FAIL '.cause == "spd"'
	unplug a
	unplug b
	plug a <b154.bin
	slot_is a PASS '.serial == 100'
	echo wp >b.bin.traits
	blank 256 | plug b
	slot_is b FAIL '.cause == "write-protected"'
}

@test "a panel unplugged early is finished in another slot, with its own serial kept" {
	station_config <<-END
		image = B101AW06V4
		serial = keep
		date = keep
		accept = TST
		[slot a]
		bus = mock:a.bin,pull=4
		[slot b]
		bus = mock:b.bin
	END
	station_start
	plug a <monitor.bin
	eventually status_is '.slots[0].failed == 1'
	mv a.bin b.bin
	slot_is b PASS
	chip_is b.bin '.serial == 305419896 and .serial_text == "TM0001" and .year == 2024 and .product == 24786'
	edidflash --bus mock:b.bin --restore --state-dir state
	edidflash --history --format json | jq -r 'select(.id == 2).backup' | xargs cmp monitor.bin
}

@test "the jobs verify, repair and read" {
	station_config <<-END
		[slot check]
		bus = mock:check.bin
		job = verify
		image = b154.bin
		serial = keep
		[slot mend]
		bus = mock:mend.bin
		job = repair
		[slot count]
		bus = mock:count.bin
		job = read
	END
	station_start
	edidflash --generate b154.bin --set serial=8 | plug check
	slot_is check PASS
	plug check <b101.bin
	slot_is check FAIL '.cause == "differs"'
	cmp check.bin b101.bin
	cp b154.bin broken.bin
	poke broken.bin 0 50
	plug mend <broken.bin
	slot_is mend PASS
	cmp mend.bin b154.bin
	plug count <four.bin
	slot_is count PASS
	rows ".[-1] | .action == \"read\" and .serial_text == \"TM0001\" and .before == \"$(xxd -p -c 512 four.bin)\""
}

scanning_station() {
	station_config <<-'END'
		barcode = ([A-Z./]+)-([0-9]{2})([0-9]{2})-([0-9]+)-(.*)
		barcode-panel = 1
		barcode-year = 2
		barcode-week = 3
		barcode-serial = 4
		barcode-serial-text = 5
		set = gamma=2.4
		[panels]
		SMALL = B101AW06V4
		WIDE = b154.bin
		[slot a]
		bus = mock:a.bin
		[slot b]
		bus = mock:b.bin
	END
	station_start
}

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

@test "hooks get the facts, no shell, and after-write runs on failure too" {
	hook note <<-'END'
		echo "$EDIDFLASH_HOOK $1 $EDIDFLASH_SLOT $EDIDFLASH_SERIAL $EDIDFLASH_RESULT $EDIDFLASH_CAUSE $EDIDFLASH_OPERATOR" >>"$2"
	END
	numbering_station "$(for name in before-write after-write on-pass on-fail; do
		echo "$name = note \"\$(id) *\" $PWD/notes"
	done)"
	# shellcheck disable=SC2016
	edidflash --status --config station.conf --operator '`id`'$'\n'
	blank 256 | plug a
	slot_is a PASS
	eventually grep -q on-pass notes
	echo wp >b.bin.traits
	blank 256 | plug b
	eventually grep -q on-fail notes
	diff - notes <<-'END'
		before-write $(id) * a 100   `id`\x0a
		after-write $(id) * a 100 pass  `id`\x0a
		on-pass $(id) * a 100 pass  `id`\x0a
		before-write $(id) * b 101   `id`\x0a
		after-write $(id) * b 101 fail write-protected `id`\x0a
		on-fail $(id) * b 101 fail write-protected `id`\x0a
	END
}

@test "a hook that fails or outlasts its limit fails the panel" {
	hook slow <<<'sleep 600'
	hook bad <<<"touch $PWD/ran; exit 3"
	station_config <<-END
		image = B101AW06V4
		after-write = bad
		[slot a]
		bus = mock:a.bin
		before-write = slow
		hook-timeout = 0.3
		[slot b]
		bus = mock:b.bin
	END
	station_start
	plug a <b154.bin
	slot_is a FAIL '.cause == "hook" and (.detail | test("longer than 0.3 s"))'
	cmp a.bin b154.bin
	[ -e ran ]
	plug b <b154.bin
	slot_is b FAIL '.detail | test("exited with 3")'
	rows '.[1].error | test("written and verified")'
}

@test "a slow on-pass hook hides no unplugging, and a repeat is marked" {
	hook label <<-END
		echo "\$EDIDFLASH_SERIAL \$EDIDFLASH_REPEAT" >>$PWD/labels
		until [ -e $PWD/printed ]; do sleep 0.05; done
	END
	numbering_station $'on-pass = label\nhook-timeout = 60'
	blank 256 | plug a
	slot_is a PASS
	unplug a first.bin
	plug a <first.bin
	touch printed
	slot_is a PASS .repeat
	eventually grep -qx '100 1' labels
	[ "$(head -n 1 labels)" = '100 0' ]
}

@test "an after-write hook that failed, or that a kill skipped, is made good" {
	hook protect <<<"echo ran >>$PWD/runs; [ ! -e $PWD/jammed ]"
	touch jammed
	numbering_station 'after-write = protect'
	blank 256 | plug a
	slot_is a FAIL '.cause == "hook"'
	unplug a first.bin
	plug a <first.bin
	slot_is a FAIL '.cause == "hook"'
	rm jammed
	unplug a first.bin
	plug a <first.bin
	slot_is a PASS '.serial == 100'
	[ "$(wc -l <runs)" = 3 ]
	echo kill=3 >b.bin.traits
	blank 256 | plug b
	wait "$STATION" || true
	rm a.bin b.bin runs
	station_start
	eventually test -s runs
}

@test "a slot whose bus hangs stops saying PASS; two slots cannot share a bus" {
	station_config <<-END
		image = B101AW06V4
		[slot a]
		bus = mock:a.bin
		[slot twin]
		bus = mock:./a.bin
	END
	station_start
	eventually status_is '[.slots[].state] | sort == ["EMPTY", "OFFLINE"]'
	blank 256 | plug a
	eventually status_is '.passed == 1'
	echo stall-ms=3000 >a.bin.traits
	blank 256 | plug a
	eventually status_is 'all(.slots[]; .state == "OFFLINE")'
	rm a.bin.traits a.bin
	rows 'length == 1'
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
	for case in 17:500 1:501; do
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

@test "SIGHUP reloads, keeps a slot's panel, and keeps the old configuration if the new is bad" {
	numbering_station
	blank 256 | plug a
	slot_is a PASS
	cp station.conf good.conf
	echo 'serail = next' >>station.conf
	kill -HUP "$STATION"
	eventually grep -q 'station.conf:14: .*serail.*old configuration stays' station.log
	status_is '.warning | test("refused")'
	sed 's/^socket.*/socket = other.sock/' good.conf >station.conf
	kill -HUP "$STATION"
	eventually grep -q 'only with a restart' station.log
	sed 's/B101AW06V4/B154EW07V2/; s/slot b/slot c/; s/b\.bin/c.bin/' good.conf >station.conf
	kill -HUP "$STATION"
	eventually status_is '[.slots[].name] == ["a", "c"]'
	blank 256 | plug c
	slot_is c PASS
	chip_is c.bin '.panel == "B154EW07V2" and .serial == 101'
	chip_is a.bin '.panel == "B101AW06V4"'
}

@test "SIGTERM finishes the write under way, and a hung bus stalls nothing" {
	station_config <<-END
		image = B101AW06V4
		[slot hung]
		bus = mock:hung.bin,stall-ms=600000
		[slot a]
		bus = mock:a.bin,write-ms=20,page=1,log=$PWD/wire.log
	END
	ON_MACHINE=(env "TSAN_OPTIONS=$TSAN_OPTIONS:report_thread_leaks=0")
	station_start
	blank 256 | plug a
	eventually grep -q '^w2@' wire.log
	status_is '.slots[1].state == "WRITING"'
	station_stop
	cmp -n 128 a.bin b101.bin
	rows 'map(.result) == ["pass"]'
	[ ! -e s.sock ]
}

@test "a system bus or a bound driver takes its slot offline; a second station is refused" {
	station_config <<-END
		image = B101AW06V4
		[slot a]
		bus = mock:b154.bin,class=system
		[slot b]
		bus = mock:monitor.bin,bound
	END
	station_start
	slot_is a OFFLINE '.cause == "system-bus"'
	slot_is b OFFLINE '.cause == "busy"'
	expect 3 edidflash --daemon --config station.conf
	says 'another station'
	rows 'length == 0'
}

@test "a panel that cannot be recorded does not pass" {
	need sqlite3
	station_config <<<$'[slot a]\nbus = mock:a.bin\njob = read'
	station_start
	sqlite3 state/ledger.db "CREATE TRIGGER jam BEFORE INSERT ON attempts BEGIN SELECT raise(FAIL, 'no room'); END"
	plug a <b101.bin
	slot_is a FAIL '.cause == "state-folder" and (.detail | test("no room"))'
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

@test "with date = today, a panel that is right but for its date is left alone" {
	station_config <<<$'image = B101AW06V4\ndate = today\n[slot a]\nbus = mock:a.bin'
	station_start
	edidflash --generate B101AW06V4 --set year=2020 | tee dated.bin | plug a
	slot_is a PASS
	cmp a.bin dated.bin
	plug a <b101.bin
	eventually chip_is a.bin ".year == $(date +%Y)"
}

@test "the socket takes its group, and never replaces a file" {
	station_config <<<$'socket-group = no-such-group\n[slot a]\nbus = mock:a.bin\njob = read'
	expect 2 edidflash --daemon --config station.conf
	says 'no group'
	sed -i "s/no-such-group/$(id -gn)/" station.conf
	echo precious >s.sock
	expect 2 edidflash --daemon --config station.conf
	[ "$(cat s.sock)" = precious ]
	rm s.sock
	station_start
	[ "$(stat -c %G s.sock)" = "$(id -gn)" ]
}

@test "slow and malformed clients harm nothing" {
	need python3
	numbering_station
	python3 - <<-'END'
		import json, socket
		def connect():
		    client = socket.socket(socket.AF_UNIX)
		    client.connect("s.sock")
		    return client
		idle = [connect() for _ in range(50)]
		idle[-1].send(b'{"command": "sta')
		for request in (b"\n", b"\xff\x00\n", b"[]\n", b'{"command": 1}\n', b'{"command": "scan"}\n', b"[" * 4200,
		                b'{"command": "operator", "name": "' + b"x" * 200 + b'"}\n'):
		    client = connect()
		    client.send(request)
		    assert json.loads(client.recv(9999))["ok"] is False, request
		rude = connect()
		rude.send(b'{"command": "status"}\n')
		rude.close()
		idle[-1].send(b'tus"}\n')
		assert json.loads(idle[-1].recv(9999))["station"] == "test"
	END
	blank 256 | plug a
	slot_is a PASS
}

@test "the service manager hears of readiness, life and stopping" {
	need python3
	ldconfig -p | grep -q libsystemd.so.0 || skip "libsystemd is not installed"
	station_config <<<$'[slot a]\nbus = mock:a.bin\njob = read'
	python3 - <<-'END'
		import os, socket, subprocess
		manager = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
		manager.bind("notify.sock")
		manager.settimeout(30)
		environment = dict(os.environ, NOTIFY_SOCKET=os.path.abspath("notify.sock"), WATCHDOG_USEC="300000")
		station = subprocess.Popen("edidflash --daemon --config station.conf".split(), env=environment)
		try:
		    assert [manager.recv(99) for _ in range(3)] == [b"READY=1", b"WATCHDOG=1", b"WATCHDOG=1"]
		finally:
		    station.terminate()
		while manager.recv(99) != b"STOPPING=1":
		    pass
		assert station.wait() == 0
	END
}

@test "a configuration's errors name file and line" {
	while IFS='|' read -r lines message; do
		printf '[station]\nimage = B101AW06V4\n[slot a]\nbus = 3\n%b\n' "$lines" >bad.conf
		expect 2 edidflash --daemon --config bad.conf
		says "bad.conf:$(wc -l <bad.conf): "
		says "$message"
	done <<-'END'
		job = flash|write, verify, repair or read
		serial = next|needs serial-range
		image = B154SW01|B154SW01V1, B154SW01V8
		image = ./none.bin|No such file
		bus = 4|given twice
		colour = red|no key "colour"
		accept = AUO 0x12345|VENDOR:PRODUCT
		barcode = (|barcode:
		barcode = (a)\nbarcode-serial = 2|no group 2
		barcode = (a)\nbarcode-serial = 1\nserial = keep|need serial = scan
		date = scan|barcode-week
		date = today\njob = verify|gives out no
		set = week=99|0 to 54
		on-pass = /no/such/program|cannot run
		on-pass = /bin/true "open|not closed
		hook-timeout = 0|seconds
		page-size = 6|1, 2, 4
		poll-ms = often|not a number
		[slot b]\nbus = 3|has this bus too
		[slot b]\nbus = mock:x,odd|not a mock trait
		[slot b]|needs "bus"
		[station]|given twice
		[slots]|[slot NAME]
	END
	printf '[station]\nserial-range = 9-1\n' >bad.conf
	expect 2 edidflash --daemon --config bad.conf
	says 'bad.conf:2: serial-range'
	expect 0 edidflash --daemon --config "$SOURCE/data/station.conf" --dry-run
	expect 3 edidflash --status --socket none.sock
}

@test "an adapter is removed, returns with another number, and its slot resumes" {
	! grep -q __tsan_init "$BUILD/edidflash" || skip "umockdev hangs under ThreadSanitizer"
	machine_start
	port=/devices/pci0000:00/0000:00:14.0/usb1/1-1/1-1:1.0
	adapter 8 "$port/0003:10C4:EA90.0005" 'CP2112 SMBus Bridge on hidraw2'
	station_config <<-END
		serial-range = 1-9
		[slot a]
		bus = path:$port
		image = B101AW06V4
		serial = next
	END
	station_start
	blank 256 | plug chip-8
	slot_is a PASS '.serial == 1'

	machine_tell uevent "/sys$port/0003:10C4:EA90.0005/i2c-8/i2c-dev/i2c-8" remove
	rm -r "$ROOT/sys$port" "$ROOT"/sys/{bus/i2c/devices,class/i2c-dev}/i2c-8 "$ROOT/dev/i2c-8"
	slot_is a OFFLINE

	# The event comes first, and the node a moment later.
	adapter 11 "$port/0003:10C4:EA90.0006" 'CP2112 SMBus Bridge on hidraw3'
	mv "$ROOT/dev/i2c-11" node
	machine_tell uevent "/sys$port/0003:10C4:EA90.0006/i2c-11/i2c-dev/i2c-11" add
	slot_is a OFFLINE '.detail | test("i2c-11")'
	mv node "$ROOT/dev/i2c-11"
	slot_is a EMPTY
	blank 256 | plug chip-11
	slot_is a PASS '.serial == 2'
	rows '.[0].path == .[1].path'
}

@test "the board, in a real terminal: tiles, a scanner's typing, the bell, and leaving" {
	need tmux
	scanning_station
	expect 2 edidflash --status --watch --config station.conf
	tmux -S tmux.sock -f /dev/null -u new-session -d -x 100 -y 30 \
		'LC_ALL=C.UTF-8 edidflash --status --watch --config station.conf; echo "left with $?"; sleep 600' 3>&-
	eventually screen_has 'b: EMPTY'
	screen_has '█'
	blank 256 | plug a
	eventually screen_has 'Barcode for a'
	echo wp >b.bin.traits
	blank 256 | plug b
	eventually screen_has 'b: SCAN'
	tmux -S tmux.sock pipe-pane "cat >$PWD/raw"
	tmux -S tmux.sock send-keys Tab
	eventually screen_has 'Barcode for b'
	tmux -S tmux.sock send-keys WIDE-2651-5-AX BSpace Up Enter
	eventually screen_has 'b: FAIL'
	screen_has write-protected
	eventually grep -q $'\a' raw
	tmux -S tmux.sock send-keys oops Enter
	eventually screen_has 'Refused: .*oops'
	# A code that began for one panel is not given to the next.
	tmux -S tmux.sock send-keys SMALL-26
	eventually screen_has 'SMALL-26_'
	unplug a
	blank 256 | plug a
	slot_is a SCAN
	tmux -S tmux.sock send-keys 51-9-Z Enter
	eventually screen_has 'has changed; scan again'
	tmux -S tmux.sock send-keys SMALL-2651-6-B Enter
	eventually screen_has 'serial 6'
	screen_has 'a: PASS'
	screen_has '1 passed, 1 failed'
	rows 'map(.barcode) == ["WIDE-2651-5-A", "SMALL-2651-6-B"]'
	tmux -S tmux.sock resize-window -x 30 -y 8
	eventually screen_has 'PASS +FAIL'
	station_stop
	eventually screen_has 'NOT RUNNING'
	tmux -S tmux.sock send-keys C-c
	eventually screen_has 'left with 0'
}
