#!/usr/bin/env bats
# The reference material beside the checkout: panels, dump forms, datasheets and real EDIDs.

load ../support/common

@test "each definition generates the reference bytes" {
	need_shared panels
	for file in "$SHARED"/panels/*.hex; do
		edidflash --generate "$(basename "$file" .hex)" | cmp - <(xxd -r -p "$file")
	done
}

@test "every form of one EDID gives the same bytes" {
	need_shared forms
	for file in "$SHARED"/forms/same/*; do
		edidflash --generate "$file" | cmp - "$SHARED/forms/same/expected.bin"
	done
}

@test "inputs that must be refused name the cause and touch no chip" {
	need_shared forms
	cp b101.bin chip.bin
	for case in two-displays.txt:--pick unread-cell.txt:0x36 extension-missing.bin:extension row-lost.txt:0x50 \
		four-bytes-repeated.bin:read all-zero.bin:read; do
		expect 2 edidflash --bus mock:chip.bin,log=wire.log --write "$SHARED/forms/refused/${case%:*}"
		[[ ${stderr#*"${case%:*}"} == *"${case#*:}"* ]]
	done
	[ ! -e wire.log ]
	edidflash --generate "$SHARED/forms/refused/two-displays.txt" --pick 1 | cmp - b154.bin
}

@test "files of the kinds that people have give the panel's bytes" {
	need_shared faults/files
	for file in "$SHARED"/faults/files/{table-*,vhdl-*,dts-*,mif-*,24c04-*,xorg-*}; do
		edidflash --generate "$file" | cmp - b101.bin
	done
	expect 0 edidflash --generate "$SHARED/faults/files/xorg-modelines.log" -o out.bin
	never_says ignored
	poke b101.bin 0x25 aa
	edidflash --decode "$SHARED/faults/files/stray-byte-in-blank-half.hex" --format bin | cmp - b101.bin
	edidflash --decode "$SHARED/faults/junk-extension.log" --format bin | cmp - "$SHARED/faults/junk-extension.bin"
}

@test "files without a usable EDID are refused with the true cause" {
	need_shared faults/files
	for case in 'modelines-only.txt:no EDID here' 'header-constant.c:no EDID here' \
		'firmware-unset-checksum.ihex:header at offset 301' 'plist-patches-only.plist:holds only patches'; do
		expect 2 edidflash --decode "$SHARED/faults/files/${case%:*}"
		says "${case#*:}"
		never_says mistyped
		never_says missing
	done
}

@test "damaged EDIDs are mended or refused" {
	need_shared forms
	for name in first-byte.bin header.log checksum.bin; do
		edidflash --fix-checksum "$SHARED/forms/damaged/$name" | cmp - b154.bin
	done
	expect 4 edidflash --fix-checksum "$SHARED/forms/damaged/identity-lost.bin"
	says B154EW07V2
}

@test "each datasheet, unedited, becomes a definition of its panel" {
	need_shared datasheets
	for file in "$SHARED"/datasheets/*.txt; do
		edidflash --generate "$file" -o new.panel
		edidflash --generate new.panel | cmp - <(xxd -r -p "$DATA/$(basename "$file" .txt).hex")
	done
	expect 0 edidflash --generate "$SHARED/datasheets/B154SW01V1.txt" -o new.bin
	says 0x74
}

@test "real EDIDs agree with edid-decode, and survive a trip through a definition" {
	need_shared corpus
	need edid-decode
	need python3
	python3 "$SOURCE/tests/tools/oracle.py" --corpus "$SHARED/corpus/edids.tsv" --every "${CORPUS_EVERY:-1}"
}
