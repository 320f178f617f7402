#!/usr/bin/env bats
# The actions that need no chip, the catalogue, and the command line itself.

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

@test "edid-decode sees each field that --set changes" {
	need edid-decode
	while IFS='|' read -r assignment expected; do
		edidflash --generate four.bin --set "$assignment" -o edited.bin
		edid-decode edited.bin >decoded || true
		grep -qF -- "$expected" decoded || { echo "$assignment: no \"$expected\"" && false; }
		run -1 grep -i 'should be' decoded
	done <<-'END'
		vendor=len|Manufacturer: LEN
		week=model-year|Model year: 2024
		gamma=2.35|Gamma: 2.35
		red-x=0.5|Red  : 0.5000
		signal=analog|Analog display
		power-states=suspend|DPMS levels: Suspend
		established=832x624@75|832x624
		standard-8=1440x900@75|1440x900    74.98
		descriptor-1.clock=154.12 MHz|154.120000 MHz
		descriptor-1.v-front-porch=63|Vfront   63
		descriptor-1.h-sync-width=1023|Hsync 1023
		descriptor-1.width-mm=1210|1210 mm
		max-v-rate=144|56-144 Hz V
		name=A "B" C|Display Product Name: 'A "B" C'
		serial-text=1234567890123|Serial Number: '1234567890123'
		codes=31*, 4, 219, 2, 3, 6, 7|VIC 219
		codes=31*|148.500000 MHz (native)
		extension-1.block-3.audio-2.channels=8|Max channels: 8
		extension-1.block-3.audio-1.sample-rates=192, 88.2|(kHz): 192 88.2
		speakers=lfe1, tpfc, btfc|BtFC
		speakers=fc, flw/frw|FLw/FRw
		physical-address=1.2.3.4|physical address: 1.2.3.4
		max-tmds-clock=340|TMDS clock: 340 MHz
		colorimetry=xvycc601, dci-p3|xvYCC601
		transfer-functions=hlg|Hybrid Log-Gamma
		max-luminance-code=128|(800.000 cd/m^2)
		extension-2.block-1.timing-1.clock=600.01|600.010000 MHz
		extension-3.block-1.timing-1.clock=1200.001|1200.001000 MHz
		extension-3.block-1.timing-1.h-active=3840|3840x1600
	END
}

@test "edid-decode reads each kind of descriptor as the definition meant it" {
	need edid-decode
	edidflash --generate "$DATA/descriptors-v1.panel" -o all.bin
	xxd -r -p "$DATA/descriptors-v1.hex" | cmp - all.bin
	run edid-decode all.bin
	for expected in 'Analog display' 'Aspect ratio: 1.78' '48-360 Hz V, 30-510 kHz H' 'Index: 1 White: 0.3125, 0.3291 Gamma: 2.20' \
		'Red a3  : 1.25' 'Blue a2 : -0.01' '1680x1050' '1920x1440' 'Start frequency: 80 kHz' 'M: 600%/kHz' \
		'Max active pixels per line: 2560' 'Preferred aspect ratio: 16:10' '1920x1200   59.95'; do
		says "$expected"
	done
}

@test "definitions of format 1 still generate their bytes" {
	edidflash --generate "$DATA/four-blocks-v1.panel" | cmp - four.bin
	sed 's/^format = 1/format = 2/' "$DATA/four-blocks-v1.panel" >new.panel
	expect 2 edidflash --generate new.panel
	says 'the newest is 1'
}

@test "every output format reads back" {
	for name in out.bin out.hex out.ihex out.c out.panel out.txt; do
		edidflash --generate four.bin -o $name
		edidflash --generate - <$name | cmp - four.bin
	done
	xxd -r -p out.hex | cmp - four.bin
	grep -q '^:00000001FF' out.ihex
}

@test "a definition reads the same as Windows, or a hurried hand, saves it" {
	original=$SOURCE/data/panels/B154EW07V2.panel
	sed 's/$/\r/' "$original" | iconv -t UTF-16 >utf16.panel
	{ printf '\357\273\277My panel, from the datasheet\n\n' && sed 's/^/    /' "$original"; } >titled.panel
	sed -E 's/^([^=]*)(=|\])/\U\1\2/; s/= timing/= TIMING/' "$original" >upper.panel
	sed '/^text/!s/ /\t/g' "$original" >tabs.panel
	for name in utf16 titled upper tabs; do
		edidflash --generate $name.panel --format panel | edidflash --generate - | cmp - b154.bin
	done
}

@test "a bad definition is refused with file, line and cause" {
	while IFS='|' read -r edit message; do
		sed "$edit" "$SOURCE/data/panels/B154EW07V2.panel" >bad.panel
		line=$(cmp bad.panel "$SOURCE/data/panels/B154EW07V2.panel" | sed 's/.* //')
		expect 2 edidflash --generate bad.panel -o out.bin
		says "bad.panel:$line: "
		says "$message"
		[ ! -e out.bin ]
	done <<-'END'
		s/^h-active = 1280$/h-active = 4096/|from 0 to 4095
		s/^clock = 71.11 ;/clock = 71.115 ;/|steps of 0.01
		s/^clock = 71.11 ;/clock = 71,11 ;/|decimal point
		s/^product = .*/product = 60D2/|hex starts with 0x
		s/^product = .*/product = 0213/|write 0x0213 for hex
		s/^text = "AUO"/text = AUO # maker/|double quotes
		s/^h-blanking = 160/h-total = 1440/|total less the active
		s/^colour-type/encodings/|another version
		s,^h-total = .*,h-total = 3 / 2 / 1,|above the maximum
		s/^vendor = .*/vendor = AU/|three letters
		s/^week = 1/weak = 1/|no key "weak"
		s/^year = .*/week = 2/|given twice
		s/^srgb = no/srgb/|key = value
		s/^.modes./[mode]/|not a section
		s/^.modes./[display]/|given twice
		s/^.modes./[modes/|closing ]
		s/^type = timing/type = timming/|choose from
		s/^text = "AUO"/text = "AUO/|closing quote
		s/^text = "AUO"/text = ÄUO/|ASCII
		s/^data = 00 /data = /|it takes 13
		s/^channels = 1/channels = one/|1 to 16
		s/^h-total = .*/h-total = 1320-2048/|MIN / TYPICAL / MAX
		s/^active-area = .*/active-area = 331/|WIDTH x HEIGHT
		s/^maker =/make =/|no key "make"
	END
}

@test "a definition with a NUL in it is refused for that" {
	sed 's/^maker = /&\x00/' "$SOURCE/data/panels/B154EW07V2.panel" >nul.panel
	expect 2 edidflash --generate nul.panel
	says 'NUL byte'
}

@test "an unknown or ambiguous name gets candidates, never a guess" {
	expect 2 edidflash --generate B154SW01
	says 'B154SW01V1, B154SW01V8'
	expect 2 edidflash --generate B101AW60V4
	says 'did you mean B101AW06V4'
	expect 2 edidflash --generate nothing.bin
	says --list-panels
	cp b154.bin B101AW06V4
	expect 2 edidflash --generate B101AW06V4
	says 'both a panel and a file'
	edidflash --generate ./B101AW06V4 | cmp - b154.bin
	edidflash --generate panel:B101AW06V4 | cmp - b101.bin
}

@test "users' folders add to the catalogue and override it" {
	edidflash --generate monitor.bin --set panel.description='On my desk' -o "$XDG_CONFIG_HOME/edidflash/panels/Desk-1.panel"
	mkdir more
	edidflash --generate b154.bin -o more/b101aw06v4.panel
	echo '[identity]' >more/broken.panel
	edidflash --generate desk1 | cmp - monitor.bin
	edidflash --generate B101AW06V4 --panel-dir more | cmp - b154.bin
	expect 0 edidflash --list-panels 'my desk' --format json
	json '.name == "Desk-1" and .vendor == "TST"'
	expect 0 edidflash --list-panels --panel-dir more
	says 'more/broken.panel:1:'
	[ "$(wc -l <<<"$output")" = 6 ]
	cp more/b101aw06v4.panel more/B101AW06-V4.panel
	expect 2 edidflash --generate B101AW06V4 --panel-dir more
	says 'same name'
	expect 2 edidflash --list-panels --panel-dir none
}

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

@test "a definition that is too full is refused" {
	for n in 1 2 3 4; do
		printf '[extension-1.block-%d]\ntype = video\ncodes = %s\n' $n "$(seq -s, 31)"
	done | cat <(printf '[identity]\nvendor = TST\nproduct = 1\n[extension-1]\ntype = cta\n') - >full.panel
	expect 2 edidflash --generate full.panel
	says '[extension-1.block-4] does not fit: it is 5 bytes too long'
	sed 's/^.extension-2.$/&\nsection-length = 5/' "$DATA/four-blocks-v1.panel" >short.panel
	expect 2 edidflash --generate short.panel
	says 'more than its section-length'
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

@test "a definition that says little describes a colour display, and --check tells what is missing" {
	printf '[identity]\nvendor = TST\nproduct = 1\nversion = 1.3\n' >little.panel
	[ "$(edidflash --generate little.panel | xxd -s 24 -l 1 -p)" = 0a ]
	expect 0 edidflash --check little.panel
	says 'colour coordinates are all zero'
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

@test "--output replaces a file atomically, keeps its mode, and survives a failure" {
	echo old >real.bin
	chmod 600 real.bin
	ln -s real.bin link.bin
	expect 3 edidflash --bus mock:none --read -o link.bin --format json
	json '.exit == 3'
	[ "$(cat real.bin)" = old ]
	edidflash --generate B101AW06V4 -o link.bin
	cmp real.bin b101.bin
	[ -L link.bin ] && [ "$(stat -c %a real.bin)" = 600 ]
	edidflash --generate B101AW06V4 -o /dev/stdout | cmp - b101.bin
	[ -z "$(find . -name '*.tmp')" ]
}

@test "input past the limit is refused" {
	truncate -s 65M huge.txt
	expect 2 edidflash --decode huge.txt
	says '64 MiB'
	expect 2 edidflash --decode /dev/zero
}

@test "bad usage gives 2 and names the cause" {
	while IFS='|' read -r words message; do
		# shellcheck disable=SC2086
		expect 2 edidflash $words
		says "$message"
	done <<-'END'
		|no action
		--read --list|one action a run
		--wri B101AW06V4|not an option
		--read --bus|needs a value
		--write B101AW06V4|needs --bus
		--bus 3 --write|needs a SOURCE
		--bus 3 --bus 4 --read|given twice
		--bus 3 --edit|needs --set
		--read file.bin|--output
		--bus 3 --write B101AW06V4 --force all|bus, contents or image
		--bus 3 --write B101AW06V4 --keep name|serial, date, identity or colour
		--bus 3 --write B101AW06V4 --page-size 3|1, 2, 4
		--bus 3 --fix-checksum b101.bin|not both
		--bus 3 --decode b101.bin|not both
		--read --dry-run|does not go with
		--list --format csv|no output in the format csv
		--list --format xml|--format takes
		--decode b101.bin --pick 0|from 1 up
		--generate b101.bin --set clock|KEY=VALUE
		--generate monitor.bin --set clock=1|several sections
		--generate b101.bin --set colour=red|no key
		--generate B154SW01V1 --set name=X|no empty descriptor
		--daemon|needs --config
		--bus mock: --read|needs a file
		--bus mock:. --read|plain file
		--bus mock:c,page=3 --read|power of two
		--bus mock:c,wp=maybe --read|ack, nak
		--bus mock:c,fast --read|not a mock trait
	END
}
