#!/usr/bin/env bats
# --fix-checksum

load library

@test "a header, a checksum or the extension count is mended" {
	for damage in '0 50' '0 8200000000080000' '127 00' '126 01' '126 05' '126 ff'; do
		padded b154.bin 256 >chip.bin
		# shellcheck disable=SC2086
		poke chip.bin $damage
		edidflash --fix-checksum chip.bin -o mended.bin
		cmp mended.bin b154.bin
		expect 0 edidflash "${BUS[@]}" --fix-checksum --format json
		json '.repair == "proven"'
		padded b154.bin 256 | cmp - chip.bin
	done
	changed monitor.bin chip.bin 255 00
	expect 0 edidflash "${BUS[@]}" --fix-checksum --format json
	json '.repair == "sealed"'
	cmp chip.bin monitor.bin
	expect 0 edidflash "${BUS[@]}" --fix-checksum
	says 'Nothing was written'
}

@test "a file that was edited by hand is sealed, whatever the library knows" {
	edidflash --learn monitor.bin
	changed b154.bin edited.bin 0x3a 60
	variant b154.bin wanted.bin 0x3a 60
	expect 0 edidflash --fix-checksum edited.bin -o sealed.bin
	says 'nearly B154EW07V2'
	cmp sealed.bin wanted.bin
	head -c 128 monitor.bin >base.bin
	changed base.bin edited.bin 126 00
	variant base.bin wanted.bin 126 00
	edidflash --fix-checksum edited.bin | cmp - wanted.bin
}

@test "a chip is not sealed where a known image shows other damage, and both ways on work" {
	changed b154.bin damaged.bin 0x3a 60
	variant b154.bin sealed.bin 0x3a 60
	for case in '--repair b154.bin' 'image sealed.bin'; do
		cp damaged.bin "it's a chip"
		expect 4 edidflash --bus "mock:it's a chip" --fix-checksum
		says --repair
		says '--force image'
		cmp "it's a chip" damaged.bin
		advised "${case% *}\$"
		cmp "it's a chip" "${case#* }"
	done
}

@test "nor is a mixture of two panels, though no ledger tells of its write" {
	{ head -c 40 b101.bin && tail -c +41 b154.bin; } >chip.bin
	expect 4 edidflash "${BUS[@]}" --fix-checksum
	says 'would hide damage'
}

@test "destroyed bytes are never hidden, and the likely original is named" {
	for damage in '8 ffffffffffffffff' '8 0000' '18 ffff' '0x38 ffffffffffffffff'; do
		# shellcheck disable=SC2086
		changed b154.bin chip.bin $damage
		cp chip.bin before.bin
		expect 4 edidflash --fix-checksum chip.bin -o mended.bin
		[ ! -e mended.bin ]
		expect 4 edidflash "${BUS[@]}" --fix-checksum --force image
		expect 4 edidflash "${BUS[@]}" --fix-checksum
		says '--write B154EW07V2'
		never_says '--force image'
		cmp chip.bin before.bin
		advised --write
		cmp chip.bin b154.bin
	done
}

@test "its own interrupted repair is finished, and a torn last page is mended" {
	changed monitor.bin chip.bin 0 50 255 00
	expect 7 edidflash --bus mock:chip.bin,pull=1 --fix-checksum
	edidflash "${BUS[@]}" --fix-checksum
	cmp chip.bin monitor.bin
	cp b154.bin chip.bin
	run -137 edidflash --bus mock:chip.bin,kill=9 --write B101AW06V4
	poke chip.bin 127 ff
	edidflash "${BUS[@]}" --fix-checksum
	cmp chip.bin b101.bin
	edidflash "${BUS[@]}" --restore
	cmp chip.bin b154.bin
}

@test "an extension is neither invented nor dropped" {
	head -c 128 monitor.bin >chip.bin
	expect 4 edidflash "${BUS[@]}" --fix-checksum
	advised '--set extensions=0'
	is_valid chip.bin
	poke monitor.bin 126 00
	expect 4 edidflash --fix-checksum monitor.bin
	says 'does not declare'
}

@test "a file is sealed as the last release sealed it" {
	need_released
	for damage in '0x3a 00' '0x5f 41 0x87 05' '0 50 0x20 11' '255 00'; do
		# shellcheck disable=SC2086
		changed monitor.bin edited.bin $damage
		cmp <(edidflash --fix-checksum edited.bin) <("$RELEASED" --fix-checksum edited.bin)
	done
}

@test "the demo breaks a byte and repairs it" {
	EDIDFLASH=$BUILD/edidflash expect 0 "$SOURCE/scripts/demo"
	says 'descriptor-1.h-active: 1280 -> 1024'
	says 'verified: the chip holds B101AW06V4'
}
