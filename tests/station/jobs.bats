#!/usr/bin/env bats
# A slot's jobs, and what it refuses.

load suite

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

@test "a verify slot with serial = keep fails a panel that has no serial" {
	station_config <<<$'[slot a]\nbus = mock:a.bin\njob = verify\nimage = B101AW06V4\nserial = keep'
	station_start
	cycle a FAIL '.cause == "no-serial"' <b101.bin
	edidflash --generate B101AW06V4 --set serial=5 | cycle a PASS '.model == "B101AW06V4" and .serial == 5'
}

@test "a repair slot leaves alone what another station's killed write has mixed" {
	station_config <<<$'[slot a]\nbus = mock:a.bin\njob = repair'
	station_start
	for pages in 1 2 4 7 8; do
		padded b154.bin 256 >mixture.bin
		run edidflash --state-dir elsewhere --bus mock:mixture.bin,kill=$pages --write B101AW06V4
		[ "$status" = 137 ]
		plug a <mixture.bin
		eventually status_is '.slots[0].state | IN("PASS", "FAIL")'
		# While only a few bytes differ, the original may be proven and put back.
		if status_is '.slots[0].state == "PASS"'; then
			((pages == 1))
			cmp -n 128 a.bin b154.bin
		else
			cmp a.bin mixture.bin
		fi
		unplug a
	done
}

@test "repair = proven seals nothing" {
	station_config <<-END
		job = repair
		[slot a]
		bus = mock:a.bin
		repair = proven
		[slot b]
		bus = mock:b.bin
	END
	station_start
	cp monitor.bin broken.bin
	poke broken.bin 127 00
	cycle a FAIL '.cause == "unproven"' <broken.bin
	cmp gone.bin broken.bin
	cycle b PASS <broken.bin
	cmp gone.bin monitor.bin
}

@test "only the approved image is written, and each row has its hash" {
	cp b101.bin image.bin
	hash=$(edidflash --generate b101.bin --set gamma=2.4 | sha256sum | cut -d' ' -f1)
	station_config <<-END
		serial-range = 1-9
		[slot a]
		bus = mock:a.bin
		image = image.bin
		set = gamma=2.4
		serial = next
		image-sha256 = ${hash^^}
	END
	station_start
	cp b154.bin image.bin
	kill -HUP "$STATION"
	eventually grep -q 'station.conf:12: .*image-sha256.*old configuration stays' station.log
	blank 256 | cycle a PASS
	chip_is gone.bin '.product == 24786'
	rows ".[0].image_sha256 == \"$hash\""
	station_stop
	expect 2 edidflash --daemon --config station.conf
	says "$(edidflash --generate b154.bin --set gamma=2.4 | sha256sum | cut -d' ' -f1)"
}

@test "an image that a barcode chooses must be approved too" {
	station_config <<-END
		barcode = .*
		barcode-panel = 0
		image-sha256 = $(sha256sum <b101.bin | cut -d' ' -f1), $(sha256sum <monitor.bin | cut -d' ' -f1)
		[slot a]
		bus = mock:a.bin
	END
	station_start
	for case in B101AW06V4:PASS B154EW07V2:FAIL; do
		blank 256 | plug a
		slot_is a SCAN
		scan 0 "${case%:*}"
		slot_is a "${case#*:}"
		unplug a
	done
	rows 'map(.cause) == [null, "unapproved-image"]'
	printf '[panels]\nWIDE = b154.bin\n' >>station.conf
	expect 2 edidflash --daemon --config station.conf --dry-run
	says 'station.conf:8: WIDE: '
}

@test "chip and offset put the image on a larger part, and a smaller one is left alone" {
	station_config <<-END
		serial-range = 1-9
		[slot a]
		bus = mock:a.bin,class=other
		chip = 24C32
		offset = 0x200
		image = B101AW06V4
		serial = next
	END
	station_start
	echo address16,page=32 >a.bin.traits
	for serial in 1 2; do
		blank 4096 | plug a
		slot_is a PASS ".serial == $serial"
	done
	unplug a
	{ blank 512 && edidflash --generate B101AW06V4 --set serial=2 && blank 3456; } | cmp - gone.bin
	cycle a PASS .repeat <gone.bin
	rm a.bin.traits
	cycle a FAIL '.cause == "wrong-chip"' <monitor.bin
	cmp gone.bin monitor.bin
}
