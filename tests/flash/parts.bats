#!/usr/bin/env bats
# --chip and --offset: parts from a 24C01 to a 24C64, with firmware around the EDID.

load chip

PARTS='24c01 24c02 24c04 24c08 24c16 24c32 24c64'

size_of() {
	echo $((10#${1#24c} * 128))
}

# image PART EDID [OFFSET]: a whole part, with text for firmware.
image() {
	seq -f 'firmware %g' 1000 | head -c "$(size_of "$1")" >image.bin
	dd if="$2" of=image.bin bs=32 seek=$((${3-0} / 32)) conv=notrunc status=none
	cat image.bin
}

@test "each part is read and backed up whole, and only the EDID's pages are written" {
	for part in $PARTS; do
		for offset in 0 $(($(size_of "$part") - 128)) $(($(size_of "$part") > 256 ? 224 : 0)); do
			named=(--chip "$part" --offset "$offset")
			chip "chip=$part" < <(image "$part" b154.bin "$offset")
			on_machine edidflash --bus "$BUS" "${named[@]}" --read | cmp - before.bin
			flash 0 "${named[@]}" --write B101AW06V4 --format json
			cmp "$(jq -r .backup <<<"$output")" before.bin
			image "$part" b101.bin "$offset" | cmp - chip-3.bin
			flash 0 --restore
			as_before
		done
	done
}

@test "the actions that look at a chip find its EDID at the offset" {
	chip chip=24c08 < <(image 24c08 monitor.bin 384)
	named=(--chip AT24C08D --offset 0x180)
	flash 0 "${named[@]}" --verify monitor.bin
	flash 0 "${named[@]}" --diff monitor.bin
	flash 0 "${named[@]}" --decode --format json
	json '.valid and .size == 256'
	flash 0 "${named[@]}" --edit --set serial=1
	[ "$(cmp -l chip-3.bin before.bin | awk '{ printf "%d ", $1 - 385 }')" = '12 13 14 15 127 ' ]
	poke chip-3.bin 384 55
	flash 0 "${named[@]}" --repair
	flash 0 "${named[@]}" --verify monitor.bin --set serial=1
}

@test "a backup's file puts the firmware back too" {
	chip chip=24c32 < <(image 24c32 b154.bin 512)
	poke chip-3.bin 0 0102
	poke chip-3.bin 4095 03
	flash 0 --chip 24c32 --offset 512 --restore before.bin
	as_before
}

@test "each part: blank, protected, stuck, with a bad read, killed and pulled" {
	for part in $PARTS; do
		named=(--chip "$part" --write B101AW06V4)
		chip "chip=$part,corrupt=3" < <(blank "$(size_of "$part")")
		flash 0 "${named[@]}"
		padded b101.bin "$(size_of "$part")" | cmp - chip-3.bin
		for fault in 5:wp 5:wp=nak 6:stuck=0x42; do
			chip "chip=$part,${fault#*:}" < <(image "$part" b154.bin)
			flash "${fault%:*}" "${named[@]}"
			as_before
		done
		rm -rf state
		chip "chip=$part,page=2" < <(image "$part" b154.bin)
		killed_after 3 "${named[@]}"
		pulled_after 2 "${named[@]}"
		flash 0 "${named[@]}"
		flash 0 --restore
		as_before
	done
}

@test "a wrong --chip is found out, and no write is sent" {
	for real in $PARTS; do
		for named in $PARTS; do
			[[ $real != "$named" ]] || continue
			chip "chip=$real" < <(image "$real" b154.bin)
			run on_machine edidflash --bus "$BUS" --chip "$named" --write B101AW06V4
			((status == 4 || status == 3))
			as_before
			# Twice the size reads as two copies, and only a probe tells those from a mirror.
			[[ $real$named == 24c0124c02 || $real$named == 24c3224c64 ]] || no_write_sent
		done
	done
}

@test "a blank chip of the wrong kind gets no page" {
	for case in 24c02:24c32 24c16:24c64 24c01:24c02 24c32:24c64 24c02,all-addresses:24c16 24c02,stuck=19:24c32; do
		real=${case%:*}
		chip "chip=$real" < <(blank "$(size_of "${real%,*}")")
		flash 4 --chip "${case#*:}" --write B101AW06V4 --format json
		json '.cause == "wrong-chip"'
		as_before
	done
	# A chip that takes time over a write gives itself away before a byte changes.
	chip chip=24c02,write-ms=20 < <(blank 256)
	flash 4 --chip 24c32 --write B101AW06V4
	[ "$(grep -v 'r[0-9]' wire-3.log)" = 'w2@0x50 12 ff ack' ] || grep -q '^w2@0x50 13 03' wire-3.log
	as_before
}

@test "two address bytes are not sent through an adapter that would make them a write" {
	for adapter in smbus no-combined no-rdwr split,write-ms=500 "split,$(adapter_named 'NVIDIA i2c adapter 1 at 1:00.0')"; do
		for contents in 'blank 256' 'padded b154.bin 256'; do
			chip "$adapter" < <($contents)
			flash 4 --chip 24c32 --read
			as_before
		done
	done
}

@test "parts with one address byte work through every kind of adapter" {
	for adapter in smbus smbus=byte no-combined no-rdwr max-read=16,max-write=3; do
		chip "chip=24c04,$adapter" < <(image 24c04 b154.bin 256)
		flash 0 --chip 24c04 --offset 256 --write B101AW06V4
		image 24c04 b101.bin 256 | cmp - chip-3.bin
	done
}

@test "an SPD at any of a part's addresses stops the write, whatever is forced" {
	for at in 0 256 768; do
		chip chip=24c08 < <(blank $at && spd && blank $((768 - at)))
		flash 4 --chip 24c08 --offset 512 --write B101AW06V4 --force bus,contents,image
		says SPD
		no_write_sent
	done
}

@test "an image does not run into firmware or past the end, and a missing --offset is pointed out" {
	chip chip=24c04 < <(image 24c04 b154.bin 256)
	flash 4 --chip 24c04 --write B101AW06V4
	says 'an EDID at --offset 256'
	flash 4 --chip 24c04 --offset 256 --write monitor.bin
	says 'byte 384'
	flash 4 --chip 24c04 --offset 256 --write four.bin --force contents
	says 'does not fit'
	as_before
	flash 0 --chip 24c04 --offset 256 --write monitor.bin --force contents
}

@test "without --chip, a larger part is said to be one" {
	chip chip=24c04 < <(image 24c04 b154.bin 256)
	flash 4 --write B101AW06V4
	says 'seems to have more than 256 bytes'
	flash 0 --read --format hex
	says '--chip'
	run -1 grep @0x51 wire-3.log
	chip chip=24c32 < <(image 24c32 b154.bin)
	flash 3 --write B101AW06V4
	says '--chip 24c32'
	chip chip=24c02 < <(image 24c02 /dev/null)
	flash 4 --write B101AW06V4
	never_says '--chip'
}

@test "a part or an offset that there is not gives 2" {
	chip '' <b154.bin
	for words in '--chip 24c128' '--chip 93c46' '--offset 128' '--chip 24c02 --offset 160' '--chip 24c04 --offset 8'; do
		# shellcheck disable=SC2086
		flash 2 --read $words
	done
	[ ! -s wire-3.log ]
}

@test "neither a wrong extension count nor a short backup's file reaches into firmware" {
	for count in 01 ff; do
		cp b154.bin damaged.bin
		poke damaged.bin 126 $count
		chip chip=24c04 < <(image 24c04 damaged.bin)
		flash 4 --chip 24c04 --write monitor.bin
		flash 4 --chip 24c04 --restore monitor.bin
		as_before
		killed_after 5 --chip 24c04 --test-write
		cmp -i 128 chip-3.bin before.bin
	done
	chip chip=24c04 < <(image 24c04 b154.bin 384)
	flash 4 --chip 24c04 --offset 384 --restore monitor.bin --force contents
	as_before
}

@test "--restore takes the part only from a write that had an effect, and on this chip" {
	chip chip=24c04 < <(padded b154.bin 512)
	flash 0 --write B101AW06V4
	flash 0 --chip 24c04 --offset 256 --test-write
	flash 4 --chip 24c08 --write B154SW01V1
	cp chip-3.bin small.bin
	chip chip=24c32 < <(image 24c32 monitor.bin)
	flash 0 --chip 24c32 --edit --set serial=1
	chip chip=24c04 <small.bin
	flash 0 --restore
	padded b154.bin 512 | cmp - chip-3.bin
}

@test "a write with --chip that was cut short can be finished and undone without it" {
	chip chip=24c04 < <(image 24c04 b154.bin)
	killed_after 3 --chip 24c04 --write B101AW06V4
	flash 0 --write B101AW06V4
	flash 0 --restore
	as_before
	chip chip=24c02 < <(blank 256)
	killed_after 2 --chip 24c32 --write B101AW06V4
	flash 0 --restore
	as_before
}

@test "neither a pattern nor bad reads make a part seem another" {
	chip chip=24c32 < <(padded b154.bin 256 && yes U | head -c 3840)
	flash 0 --chip 24c32 --write B101AW06V4
	chip chip=24c04,noisy < <(image 24c04 b154.bin)
	flash 3 --chip 24c04 --read
}
