#!/usr/bin/env bats
# The help and the manuals say what the program does.

load ../support/common

options_in() {
	sed 's/\\-/-/g' | grep -oE -- '--[a-z][a-z-]*' | sort -u
}

@test "--help, the man page and both completions name the options that there are" {
	grep -oE '\{ "[a-z-]+", ([0-9]|'"'"')' "$SOURCE/src/cli/options.c" | sed 's/{ "/--/; s/".*//' | sort -u >known
	[ "$(wc -l <known)" -gt 40 ]
	edidflash --help | options_in | diff known -
	sed -n '/^.SH ACTIONS/,/^.SH SOURCES/p' "$SOURCE/man/edidflash.1" | grep -A1 '^.TP' | options_in | diff known -
	options_in <"$SOURCE/data/completion/edidflash" | diff known -
	options_in <"$SOURCE/data/completion/_edidflash" | diff known -
}

@test "--help begins with examples and stays short" {
	edidflash --help >help
	[ "$(head -n 1 help)" = Examples: ]
	[ "$(wc -l <help)" -le 42 ]
	[ "$(wc -L <help)" -le 80 ]
}

# documents PAGE <WORDS
documents() {
	(cd "$SOURCE/man" && sed 's/\\-/-/g; s/\\f[BIR]/ /g' "$1") | tr -cs 'A-Za-z0-9_-' '\n' | sort -u >page-words
	sort -u >words
	[ "$(wc -l <words)" -gt 15 ]
	[ -z "$(comm -13 page-words words | tee /dev/stderr)" ]
}

@test "the manuals name every field, fact, mock trait, cause and key of the station" {
	cat "$SOURCE"/src/edid/layout/*.c | grep -oE '\{ "[a-z][a-z0-9-]*[a-z]", (EDID_|YES_NO|POLARITY|CO|GAMMA|FIELDS|TIMINGS)' |
		cut -d'"' -f2 | documents edidflash-panel.5
	grep -oE '"[a-z-]+", FACT_' "$SOURCE/src/panel/facts.c" | cut -d'"' -f2 | documents edidflash-panel.5
	grep -oE '"[a-z0-9-]+", AT' "$SOURCE/src/bus/mock/traits.c" | cut -d'"' -f2 | documents edidflash.1
	cat "$SOURCE"/man/edidflash{.1,-station.5} >both
	grep -oE '= "[a-z-]+"' "$SOURCE/src/base/cause.c" | cut -d'"' -f2 | documents "$PWD/both"
	cat "$SOURCE"/src/station/config.c "$SOURCE"/src/station/config/* |
		sed -n '/_keys\[\] =/,/NULL/p; /^#define [A-Z_]*_KEYS/,/[^\\]$/p' | grep -oE '"[a-z0-9-]+"' | tr -d '"' |
		documents edidflash-station.5
}

@test "the definition and the configuration in the manuals work" {
	for page in panel station; do
		sed -n '/^.EX/,/^.EE/{/^.EE/q; /^.EX/d; s/\\-/-/g; s/\\&//; p}' "$SOURCE/man/edidflash-$page.5" >$page.ini
	done
	edidflash --generate panel.ini | cmp -i 54 -n 18 - b101.bin
	edidflash --daemon --config station.ini --dry-run
}
