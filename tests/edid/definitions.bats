#!/usr/bin/env bats
# Reading definitions, sound and faulty.

load ../support/common

@test "definitions of format 1 still generate their bytes" {
	edidflash --generate "$DATA/four-blocks-v1.panel" | cmp - four.bin
	sed 's/^format = 1/format = 2/' "$DATA/four-blocks-v1.panel" >new.panel
	expect 2 edidflash --generate new.panel
	says 'the newest is 1'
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
