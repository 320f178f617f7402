#!/usr/bin/env bats
# Chips' pages, sizes, protection and faults: the exit code, and the chip's bytes at the end.

load chip

@test "pages of 1, 2, 4 and 16 bytes" {
	for page in 1 2 4 16; do
		succeeds page=$page
	done
}

@test "a --page-size that is too large is found out" {
	chip page=8 < <(blank 256)
	flash 0 --write monitor.bin --page-size 32 -v
	says 'took 8 bytes a write'
	cmp monitor.bin chip-3.bin
}

@test "write times of 1 to 20 ms" {
	for time in 1 10 20; do
		succeeds write-ms=$time
	done
}

@test "a 256-byte chip that holds two copies of a 128-byte EDID" {
	chip '' < <(cat b154.bin b154.bin)
	on_machine edidflash --bus "$BUS" --read | cmp - b154.bin
	flash 0 --write monitor.bin
	cmp monitor.bin chip-3.bin
	flash 0 --restore
	as_before
}

@test "E-DDC: segment 0 is never named, and only 0x50 and 0x30 are addressed" {
	chip '' < <(padded monitor.bin 512)
	flash 0 --write four.bin
	cmp four.bin chip-3.bin
	on_machine edidflash --bus "$BUS" --read | cmp - four.bin
	grep -q '^w1@0x30 01 w9@0x50' wire-3.log
	run -1 grep -vE '^(w1@0x30 01 )?w[0-9]+@0x50 [0-9a-f ]+(r[0-9]+@0x50 )?ack$' wire-3.log
}

@test "a segment pointer that stays latched" {
	for contents in 'blank 512' 'padded monitor.bin 512'; do
		chip segment=latched < <($contents)
		flash 0 --write four.bin
		cmp four.bin chip-3.bin
		on_machine edidflash --bus "$BUS" --read | cmp - four.bin
		on_machine edidflash --bus "$BUS" --read | cmp - four.bin
		flash 0 --restore
		as_before
	done
}

@test "a segment pointer that someone else left latched" {
	chip segment=latched,start-segment=1 <four.bin
	on_machine edidflash --bus "$BUS" --read | cmp - four.bin
	chip segment=latched,start-segment=1 < <(padded monitor.bin 512)
	flash 0 --write four.bin
	cmp four.bin chip-3.bin
	cmp state/backups/*.bin before.bin
}

@test "both kinds of write protection" {
	for kind in ack nak; do
		for contents in 'cat b154.bin' 'blank 256'; do
			chip wp=$kind,write-ms=5 < <($contents)
			flash 5 --write B101AW06V4
			says 'write-protected'
			says 'as it was, verified'
			as_before
		done
	done
}

@test "protection of half the chip" {
	for kind in ack nak; do
		for half in upper lower; do
			for contents in 'blank 256' 'padded b154.bin 256' 'head -c 256 four.bin'; do
				chip wp=$kind,wp-half=$half < <($contents)
				flash 5 --write monitor.bin
				as_before
			done
		done
		chip wp=$kind,wp-half=upper <b154.bin
		flash 5 --write B101AW06V4
		as_before
	done
}

@test "a chip that locks itself once its checksum is written" {
	succeeds fuse
	chip fuse,stuck=0x42 <b154.bin
	flash 6 --write B101AW06V4
	as_before
	chip fuse <monitor.bin
	flash 0 --edit --set serial=9 --set physical-address=2.0.0.0
	on_machine edidflash --bus "$BUS" --decode --format json | jq -e '.valid and .serial == 9'
}

@test "a stuck cell" {
	for cell in 0x00 0x0a 0x42 0x7d 0x7f 0x85 0xff; do
		chip stuck=$cell < <(blank 256)
		flash 6 --write monitor.bin
		says "byte 0x$(printf %02X $cell) does not keep"
		as_before
	done
	# The only byte to change in its page, which must not pass for protection.
	chip stuck=0x0c <b154.bin
	flash 6 --edit --set serial=1
	as_before
}

@test "a 256-byte image on a 128-byte chip, blank or not" {
	for contents in 'blank 128' 'head -c 128 /dev/zero' 'cat b154.bin' 'head -c 128 monitor.bin'; do
		chip '' < <($contents)
		flash 4 --write monitor.bin
		says 'does not fit'
		as_before
		flash 0 --restore
		as_before
	done
}

@test "a part with two address bytes" {
	chip address16,page=32 < <(padded four.bin 4096)
	flash 5 --write B101AW06V4
	says 'two address bytes'
	as_before
	chip address16=reads,page=32 < <(padded b154.bin 4096)
	flash 3 --write B101AW06V4 --force contents
	as_before
}
