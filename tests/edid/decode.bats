#!/usr/bin/env bats
# What --decode and --diff show.

load ../support/common

@test "--decode shows a technician the timings, connector, pins and errata" {
	expect 0 edidflash --decode B101AW06V4
	says '1024x600 at 60.03 Hz, 49.800 MHz'
	says 'I-PEX 20455-040E-12R'
	says 'power 4 (3.3 V), clock 6, data 7'
	says '"B101AW06 V0", though it is a V4'
	expect 0 edidflash --decode B156HAT01.0 -v
	says 'AUX 9 (+) and 10 (-)'
	says 't12 = 150 / - / - ; ms'
}

@test "--decode names the catalogue's panel, serial number and date aside" {
	edidflash --generate B154EW07V2 --set serial=7 --set year=2011 --set serial-text=X1 -o unit.bin
	expect 0 edidflash --decode unit.bin --format json
	json '.panel == "B154EW07V2" and .facts.datasheet["edid-data-pin"] == "7"'
	expect 0 edidflash --decode unit.bin --set gamma=2.4 --format json
	json '.panel == null'
}

@test "identity and timings agree with edid-decode" {
	need edid-decode
	need python3
	python3 "$SOURCE/tests/tools/oracle.py" "$DATA"/{B1*,monitor,four-blocks}.hex
}

@test "--diff goes field by field, with the chip for a missing operand" {
	expect 1 edidflash --diff B154SW01V1 B154SW01V8
	says 'identity.vendor: QDS -> AUO'
	says 'descriptor-1.width-mm: 331 -> 344'
	expect 0 edidflash --diff b101.bin B101AW06V4
	expect 1 edidflash --diff monitor.bin --bus mock:four.bin --format json
	json 'any(.changes[]; .key == "extension-2.type" and .from == null and .to == "displayid")'
}

@test "saved --decode text reads back, unless it shows damage" {
	edidflash --decode four.bin >sound.txt
	edidflash --generate sound.txt | cmp - four.bin
	poke four.bin 0x38 01
	edidflash --decode four.bin >damaged.txt
	expect 2 edidflash --generate damaged.txt
	says 'fields of a damaged EDID'
}

@test "one bad file does not hide the rest" {
	echo 'no EDID here' >bad.txt
	expect 2 edidflash --decode b101.bin bad.txt b154.bin --format json
	jq -se 'map(.product) == [24786, null, 29300] and .[1].ok == false' <<<"$output"
}

@test "text from an EDID stays text in a terminal, in JSON and in a file name" {
	edidflash --generate monitor.bin --set 'name="\x1b[2J\x9b\"\\/.."' --set 'vendor=\\_' -o evil.bin
	cp evil.bin chip.bin
	{ edidflash --decode evil.bin && edidflash --diff evil.bin b101.bin; } >shown 2>&1 || true
	edidflash --bus mock:chip.bin --write B101AW06V4 -v 2>>shown
	edidflash --history >>shown
	grep -qF '\x1b[2J\x9b' shown
	run -1 grep -P '[^\n -~]' shown
	expect 0 edidflash --decode evil.bin --format json
	json '.name == "\u001b[2J\u009b\"\\/.."'
	cmp state/backups/___1234-*.bin evil.bin
}

@test "--decode opens with the modes, audio, HDR and VRR" {
	expect 0 edidflash --decode "$DATA/blocks.panel"
	[[ ${lines[1]} == '  Modes         3840x2160 at 120.00 Hz (4:2:0), 60.00 Hz'* ]]
	says '1920x1080 at 60.00 Hz (preferred)'
	says 'Audio         5.1 (pcm, ac-3)'
	says 'HDR           HDR10, HLG, HDR10+, Dolby Vision; up to 400 cd/m2'
	says 'VRR           40-120 Hz (HDMI), 48-120 Hz (FreeSync, adaptive sync,'
	expect 0 edidflash --decode b154.bin --format json
	json '.modes == ["1280x800@60.00"] and .preferred_mode == .modes[0] and [.audio, .hdr, .vrr] == [null, null, null]'
}

@test "--decode lists the modes that edid-decode does, however they are written" {
	need edid-decode
	for input in "$DATA/blocks.panel" four.bin; do
		edidflash --generate "$input" | edid-decode -s | awk '
			match($0, /[0-9]+x[0-9]+i? +[0-9.]+ Hz/) {
				split(substr($0, RSTART, RLENGTH), word, / +/)
				printf "%s@%.2f\n", word[1], word[2]
			}' | sort -u >expected
		edidflash --decode "$input" --format json | jq -r '.modes[]' | sort | diff expected -
	done
}

@test "--diff says which modes were gained and lost" {
	edidflash --generate b154.bin --set clock=88.88 -o fast.bin
	expect 1 edidflash --diff b154.bin fast.bin
	says 'modes gained: 1280x800@75.00'
	says 'modes lost: 1280x800@60.00'
	expect 1 edidflash --diff monitor.bin four.bin --format json
	json '.modes_gained == ["2560x1600@239.95", "2560x1440@144.01"] and .modes_lost == []'
}
