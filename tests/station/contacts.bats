#!/usr/bin/env bats
# Noticing panels and adapters as they come and go.

load suite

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

@test "a swap is noticed though the checksum is the same" {
	station_config <<<$'[slot a]\nbus = mock:a.bin\nimage = monitor.bin'
	station_start
	plug a <monitor.bin
	slot_is a PASS
	# Two bytes change places, in the base block and then in the extension.
	count=1
	for at in 12 132; do
		cp monitor.bin other.bin
		poke other.bin $at "$(xxd -s $((at + 1)) -l 1 -p monitor.bin)$(xxd -s $at -l 1 -p monitor.bin)"
		run ! cmp -s other.bin monitor.bin
		plug a <other.bin
		slot_is a PASS ".passed == $((++count))"
		cmp a.bin monitor.bin
	done
}

@test "a blank does not inherit the PASS of a panel whose checksum is FF" {
	for ((serial = 1; serial < 256; serial++)); do
		(((0x$(xxd -s 127 -l 1 -p b101.bin) - serial & 255) != 255)) || break
	done
	station_config <<<$'[slot a]\nbus = mock:a.bin\nimage = B101AW06V4\n'"set = serial=$serial"
	station_start
	blank 256 | plug a
	slot_is a PASS
	[ "$(xxd -s 127 -l 1 -p a.bin)" = ff ]
	blank 256 | plug a
	slot_is a PASS '.passed == 2'
	chip_is a.bin ".serial == $serial"
}

@test "an empty slot on an FT260 is asked about once a second" {
	! grep -q __tsan_init "$BUILD/edidflash" || skip "umockdev hangs under ThreadSanitizer"
	machine_start
	adapter 8 /devices/pci0000:00/0000:00:14.0/usb1/1-1/1-1:1.0/0003:0403:6030.0005 'FT260 usb-i2c bridge'
	station_config <<<$'[slot a]\nbus = 8\nimage = B101AW06V4'
	started=$SECONDS
	station_start
	sleep 1.5
	slot_is a EMPTY
	(($(grep -c nak wire-8.log) <= SECONDS - started + 2))
	blank 256 | plug chip-8
	slot_is a PASS
}
