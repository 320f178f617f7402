# shellcheck shell=bash
# Editing an EDID and asking edid-decode about the result.

setup() {
	common_setup
	need edid-decode
	edidflash --generate "$DATA/blocks.panel" -o tv.bin
}

failures() {
	edid-decode --check "$1" | sed -n '/^Failures/,$p' | grep '^  [^ ]' | sed 's/[0-9]//g' | sort -u
}

# edit SOURCE KEY=VALUE...: make out.bin. It must add no failure, and a second time change nothing.
edit() {
	local assignment sets=()
	for assignment in "${@:2}"; do
		sets+=(--set "$assignment")
	done
	edidflash --generate "$1" -o in.bin
	expect 0 edidflash --generate in.bin "${sets[@]}" -o out.bin
	edidflash --generate out.bin "${sets[@]}" | cmp - out.bin
	if comm -13 <(failures in.bin) <(failures out.bin) | grep .; then
		return 1
	fi
}

# edid-decode's text for out.bin, on one line and with single spaces, matches this pattern.
decodes() {
	edid-decode -s -p out.bin | tr -s ' \n' ' ' | grep -qE -- "$1"
}

never_decodes() {
	! decodes "$1"
}

size_is() {
	[ "$(wc -c <out.bin)" = "$1" ]
}

# Each line of the input is SOURCE|KEY=VALUE|MESSAGE.
refuses() {
	local source assignment message
	while IFS='|' read -r source assignment message; do
		expect 2 edidflash --generate "$source" --set "$assignment" -o refused.bin
		says "$message"
		[ ! -e refused.bin ]
	done
}
