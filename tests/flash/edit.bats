#!/usr/bin/env bats
# Targets that are made from what the chip holds: --edit and --keep.

load ../support/common

BUS=(--bus mock:chip.bin)

@test "--edit changes the named fields and the checksum, and no other byte" {
	cp monitor.bin chip.bin
	expect 0 edidflash "${BUS[@]}" --edit --set vendor=LEN --set product=0x40A0
	[ "$(xxd -s 8 -l 4 -p chip.bin)" = 30aea040 ]
	[ "$(cmp -l chip.bin monitor.bin | awk '{ printf "%d ", $1 - 1 }')" = '8 9 10 11 127 ' ]
	is_valid chip.bin
}

@test "--edit refuses a value that does not fit, and a damaged chip" {
	cp monitor.bin chip.bin
	expect 2 edidflash "${BUS[@]}" --edit --set name=ABCDEFGHIJKLMN
	says '14 characters'
	expect 2 edidflash "${BUS[@]}" --edit --set descriptor-1.h-sync-width=1024
	says '0 to 1023'
	expect 2 edidflash "${BUS[@]}" --edit --set extensions=2
	cmp chip.bin monitor.bin
	poke chip.bin 0x30 77
	expect 4 edidflash "${BUS[@]}" --edit --set serial=1
	says --repair
}

@test "--keep carries serial, date or identity over, and --set outranks it" {
	for case in 'serial .serial == 305419896 and .serial_text == "TM0001" and .year == 2009 and .vendor == "AUO"' \
		'date .serial == 0 and .week == 12 and .year == 2024' \
		'identity .vendor == "TST" and .product == 4660 and .serial == 305419896 and .year == 2024'; do
		cp monitor.bin chip.bin
		edidflash "${BUS[@]}" --write B101AW06V4 --keep "${case%% *}"
		expect 0 edidflash "${BUS[@]}" --decode --format json
		json "${case#* } and .valid and .timings[0].width == 1024"
		edidflash "${BUS[@]}" --verify B101AW06V4 --keep "${case%% *}"
	done
	edidflash "${BUS[@]}" --write B101AW06V4 --keep date --set week=3
	[ "$(xxd -s 16 -l 2 -p chip.bin)" = 0322 ]
	blank 256 >chip.bin
	expect 4 edidflash "${BUS[@]}" --write B101AW06V4 --keep serial
}

@test "an edit after which the stored checksum holds is allowed" {
	cp b154.bin chip.bin
	poke chip.bin 0x3a 60
	expect 4 edidflash "${BUS[@]}" --edit --set descriptor-1.h-active=1024
	says "is 0x$(xxd -s 127 -p -u b154.bin)"
	expect 0 edidflash "${BUS[@]}" --edit --set descriptor-1.h-active=1280
	cmp chip.bin b154.bin
}

@test "a mistyped key makes no row" {
	cp b154.bin chip.bin
	expect 2 edidflash "${BUS[@]}" --edit --set colour=red
	[ -z "$(edidflash --history --format json)" ]
}
