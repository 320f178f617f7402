#!/usr/bin/env bats
# --find, and the library's images as a SOURCE

load library

setup() {
	common_setup
	make_panel panel.bin
	variant panel.bin dell.bin 8 06af8c0a 0x71 "$(hex_of F5VTJ)80$(hex_of B156XTN)"
	variant panel.bin first.bin 10 2105 0x71 "$(hex_of LP140WF6-SPB7)"
	variant first.bin second.bin 0x39 b0
	edidflash --learn panel.bin dell.bin first.bin second.bin monitor.bin
}

@test "a display is found by its label, a part of it, its PnP id, Dell code or name" {
	while IFS='|' read -r text file match; do
		expect 0 edidflash --find "$text" --format json
		json '.match == "'"$match"'" and .hex[16:24] == "'"$(xxd -s 8 -l 4 -p "$file")"'"'
		[ ${#lines[@]} = 1 ]
	done <<-END
		LP156WF6 (SP)(B1)|panel.bin|whole
		156wf6|panel.bin|within
		lgd046f|panel.bin|whole
		F5VTJ|dell.bin|whole
		CN-0F5VTJ-72090|dell.bin|piece
		B156XTN07.1|dell.bin|piece
		Test Monitor|monitor.bin|whole
		AUO60D2|b101.bin|whole
		B154EW07 V.2|b154.bin|whole
	END
	expect 0 edidflash --find LP156WF6 '(SP)(B1)'
	says 'LGD 0x046F "LP156WF6-SPB1" 1280x800'
	expect 0 edidflash --find '(?)'
	says 'No known image'
}

@test "an id is the SHA-256 of the model's bytes, so it is the same everywhere" {
	changed panel.bin model.bin 12 000000000000 127 00
	[ "$(id_of LGD046F)" = "$(sha256sum model.bin | cut -c 1-16)" ]
	make_other_unit other.bin
	edidflash --learn other.bin --state-dir elsewhere
	[ "$(id_of TST1234)" = "$(EDIDFLASH_STATE_DIR=elsewhere id_of TST1234)" ]
}

@test "variants are listed with what tells them apart" {
	expect 0 edidflash --find LP140WF6-SPB7
	[[ $output =~ but\ for\ descriptor-1.h-blanking\ (160|176) ]]
}

@test "an id and a part number with one image are sources" {
	edidflash --bus mock:chip.bin,create --write 'lp156wf6 (sp)(b1)'
	cmp -n 128 chip.bin panel.bin
	edidflash "${BUS[@]}" --write "library:$(id_of F5VTJ)"
	cmp -n 128 chip.bin dell.bin
	for case in 'library:12|16 hex digits' 'library:0123456789abcdef|not in this machine' \
		'B156XTN|--find shows 1' 'panel:LP156WF6-SPB1|no panel named'; do
		expect 2 edidflash --generate "${case%|*}"
		says "${case#*|}"
	done
}

@test "a definition comes before the library" {
	mkdir panels
	edidflash --generate b101.bin -o panels/LP140WF6-SPB7.panel
	edidflash --generate LP140WF6-SPB7 --panel-dir panels | cmp - b101.bin
}

@test "several variants are refused with a list, the nearest to the chip marked" {
	for file in first.bin second.bin; do
		changed $file chip.bin 0x20 00
		cp chip.bin before.bin
		expect 2 edidflash "${BUS[@]}" --write LP140WF6-SPB7
		says '2 variants'
		cmp chip.bin before.bin
		edidflash --generate "$(grep nearest <<<"$stderr" | grep -o 'library:[0-9a-f]*')" | cmp - $file
	done
}

@test "no stranger's serial reaches a chip, from any block" {
	# A DisplayID product block with the serial number 0x44332211, and a serial text in a CTA block.
	{ cat monitor.bin && head -c 128 /dev/zero; } >serials.bin
	variant serials.bin three.bin 10 9999 126 02 256 70120f030000000c41424334121122334405200000
	poke three.bin 276 "$(printf %02x $(((-0x12 - 0x0f - 3 - 0x0c - 0xc6 - 0x46 - 0xaa - 0x25) & 255)))"
	poke three.bin $((128 + $(od -An -tu1 -j130 -N1 three.bin))) "000000ff00$(hex_of 'SECRET1234567')"
	seal three.bin 1
	seal three.bin 2
	edidflash --learn three.bin
	edidflash --bus mock:chip.bin,create,size=512 --write TST9999
	expect 0 edidflash "${BUS[@]}" --decode --format json
	json '.valid and .serial == 0 and (.hex | test("11223344|'"$(hex_of SECRET)|$(hex_of TM0001)"'") | not)'
	json '[.findings[].text | select(test("section"))] == []'
	run -1 grep -a -e TM0001 -e SECRET state/library
}

@test "--keep carries the chip's serial, date and colours into a library image" {
	make_other_unit other.bin
	variant other.bin wanted.bin 0x19 0102030405060708090a
	variant wanted.bin chip.bin 0x39 77
	edidflash "${BUS[@]}" --write 'Test Monitor' --keep serial,date,colour
	cmp chip.bin wanted.bin
}

@test "--decode names the model that a display is, or nearly is" {
	expect 0 edidflash --decode panel.bin --format json
	json '.model.name == "LP156WF6-SPB1" and .model.distance == 0'
	changed panel.bin damaged.bin 0x3a 60
	expect 0 edidflash --decode damaged.bin
	says 'nearly library:'
	says 'h-active 1280'
}
