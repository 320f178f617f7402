#!/usr/bin/env bats
# The board, in a real terminal.

load suite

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
	eventually screen_has 'Refused: .*(has changed|does not match)'
	tmux -S tmux.sock send-keys SMALL-2651-6-B Enter
	eventually screen_has 'serial 6'
	screen_has 'a: PASS'
	screen_has '1 passed, 1 failed'
	rows 'map(.barcode) == ["WIDE-2651-5-A", "SMALL-2651-6-B"]'
	tmux -S tmux.sock resize-window -x 30 -y 8
	eventually screen_has 'a: PASS'
	eventually screen_has 'b: FAIL'
	station_stop
	eventually screen_has 'NOT RUNNING'
	tmux -S tmux.sock send-keys C-c
	eventually screen_has 'left with 0'
}

open_board() {
	need tmux
	tmux -S tmux.sock -f /dev/null -u new-session -d -x 80 -y 24 \
		'LC_ALL=C.UTF-8 edidflash --status --watch --config station.conf' 3>&-
	eventually screen_has 'passed, '
}

press() {
	tmux -S tmux.sock send-keys "$@"
}

@test "a scan arrives whole, stale keys are dropped, and no byte closes the board" {
	station_config <<-END
		image = B101AW06V4
		barcode = ([0-9]+)(.*)
		barcode-serial = 1
		[slot a]
		bus = mock:a.bin
	END
	station_start
	open_board
	blank 256 | plug a
	eventually screen_has 'Barcode for a'
	press -H 1c 1a 04
	press 7 Space
	eventually screen_has 'Dropped unfinished typing: 7'
	press -H 34 37 31 31 1d 41 1c 42 1e 04 0d
	slot_is a PASS '.serial == 4711'
	rows '.[0].barcode == "4711\u001dA\u001cB\u001e\u0004"'
	eventually screen_has 'a: PASS|serial 4711'
}

@test "four slots on 80 by 24 say what passed and what to do, uncut and without flags" {
	station_config <<-END
		serial-range = 4000000000-4000000999
		image = B101AW06V4
		serial = next
		accept = blank
		[slot one]
		bus = mock:one.bin
		[slot two]
		bus = mock:two.bin
		[slot three]
		bus = mock:three.bin,noisy
		[slot four]
		bus = mock:four.bin,class=system
	END
	station_start
	tell 0 --lot WO-17 --quantity 500
	open_board
	blank 256 | plug one
	plug two <b154.bin
	plug three <b154.bin
	for text in 'Lot WO-17: 1 of 500' B101AW06V4 'serial 4000000000' 'Wrong model: set aside' 'Reseat the cable' \
		'Call the engineer' '█'; do
		eventually screen_has "$text"
	done
	run ! screen_has ' --[a-z]'
}

@test "the operator opens and closes a lot, and resumes a slot" {
	numbering_station 'stop-after = 1'
	open_board
	press F2 WO-1 Enter many Enter
	eventually screen_has 'Refused: a lot needs a quantity'
	press F2 oops Escape
	eventually screen_has 'F2: open a lot'
	press F2 WO-1 Enter 20 Enter
	eventually screen_has 'Lot WO-1: 0 of 20'
	spd | plug a
	eventually screen_has 'Stopped: F4 resumes'
	press F4
	slot_is a FAIL '.stopped | not'
	press F3 4711 Enter F3
	eventually screen_has 'Close the lot'
	status_is '.lot.name == "WO-1"'
	press y Enter
	eventually status_is '.lot == null'
}
