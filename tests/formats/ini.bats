#!/usr/bin/env bats
# Comments and quotes in definitions. test-inifile.c tests the reader by itself.

load ../support/common

@test "a comment may follow any value, and a number may be quoted" {
	for file in "$SOURCE"/data/panels/*.panel "$DATA"/*-v1.panel; do
		edidflash --generate "$file" -o expected.bin
		sed -E 's/ ;.*//; s/$/  # checked/' "$file" >commented.panel
		edidflash --generate commented.panel | cmp - expected.bin
		sed -E 's/ ;.*//; s/= ([^"]*)$/= "\1" # checked/' "$file" >quoted.panel
		edidflash --generate quoted.panel | cmp - expected.bin
	done
}

@test "text keeps its hash, as in the last release" {
	need_released
	for text in 'A#1' '#1' '"A # 1"' '"A #1" ; the maker'; do
		sed "s/^text = \"AUO\"/text = $text/; s/^maker = .*/maker = Plant  # 2/" "$SOURCE/data/panels/B101AW06V4.panel" |
			sed -n '/^\[identity/,$p; /^\[panel/p; /^maker =/p' >hash.panel
		"$RELEASED" --generate hash.panel -o old.bin
		edidflash --generate hash.panel | cmp - old.bin
		grep -q '#' old.bin
		expect 0 edidflash --decode hash.panel
		says 'Plant  # 2'
	done
}

@test "a text that may or may not end in a comment is refused" {
	sed 's/^text = "AUO"/text = Panel # 2/' "$SOURCE/data/panels/B101AW06V4.panel" >unclear.panel
	expect 2 edidflash --generate unclear.panel
	says 'double quotes'
}
