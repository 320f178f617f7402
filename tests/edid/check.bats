#!/usr/bin/env bats
# What --check finds.

load ../support/common

@test "--check separates errors from warnings, and finds B154SW01V8's image size by itself" {
	sed '/^note/d' "$SOURCE/data/panels/B154SW01V8.panel" >v8.panel
	expect 0 edidflash --check v8.panel
	says "344 x 222 mm, is not the datasheet's active area, 331.38 x 207.11 mm"
	says edid-decode
	expect 0 edidflash --check B101AW06V4 B154EW07V2 B154SW01V1 B156HAT01.0
	never_says datasheet
	expect 0 edidflash --check B154SW01V1 --set clock=161 --set h-blanking=200 --set red-x=0.7
	says 'clock is 80.5, outside'
	says 'h-total is 1880, outside'
	says 'red-x is 0.7002, outside'
	poke monitor.bin 255 00
	expect 1 edidflash --check monitor.bin --format json
	json '.valid == false and (.errors | length) == 1 and (.errors[0] | test("block 1"))'
}

@test "--check names each fault of conformance" {
	while IFS='|' read -r damage message; do
		cp four.bin odd.bin
		# shellcheck disable=SC2086
		poke odd.bin $damage
		expect 1 edidflash --check odd.bin
		says "$message"
	done <<-'END'
		0x08 00|not three letters
		0x10 40|week 64
		0x12 02|version byte is 2
		0x13 07|not a published version
		0x14 a5|only EDID 1.4 defines
		0x15 10|exceeds the screen's 16 cm
		0x36 0100|under 10 MHz
		0x38 000000|length is zero
		0x3e ff|longer than the blanking
		0x4b 20|tag 0x20 is reserved
		0x4d ff|above its maximum
		0x5f 07|not printable
		0x7d 00|not padded
		0x82 02|outside the block
		0x82 0a|runs past the end
		0x102 ff|longer than the block
		0x108 00|section's checksum is wrong
	END
}

@test "a definition that says little describes a colour display, and --check tells what is missing" {
	printf '[identity]\nvendor = TST\nproduct = 1\nversion = 1.3\n' >little.panel
	[ "$(edidflash --generate little.panel | xxd -s 24 -l 1 -p)" = 0a ]
	expect 0 edidflash --check little.panel
	says 'colour coordinates are all zero'
}
