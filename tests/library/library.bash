# shellcheck shell=bash
# What the tests of the library and of repairs share.

load ../support/common

# shellcheck disable=SC2034 # for the files that load this one
BUS=(--bus mock:chip.bin)

# seal FILE [BLOCK]: give a block the checksum that its bytes need, without edidflash.
seal() {
	local start=$((${2:-0} * 128))
	poke "$1" $((start + 127)) "$(od -An -v -tu1 -j$start -N127 "$1" |
		awk '{ for (i = 1; i <= NF; i++) sum += $i } END { printf "%02x", (256 - sum % 256) % 256 }')"
}

# changed FROM TO [OFFSET HEX]...: a copy with other bytes, and the old checksums.
changed() {
	local to=$2
	cp "$1" "$to"
	shift 2
	while (($#)); do
		poke "$to" "$1" "$2"
		shift 2
	done
}

# variant FROM TO [OFFSET HEX]...: the same, with the base block's checksum made right.
variant() {
	changed "$@"
	seal "$2"
}

hex_of() {
	printf %s "$1" | xxd -p -c 256
}

# A panel that is not bundled: LGD046F, LP156WF6-SPB1.
make_panel() {
	variant b154.bin "$1" 8 30e46f04 0x19 1122334455667788990a 0x71 "$(hex_of LP156WF6-SPB1)"
}

# Another unit of monitor.bin's model, with its own serial number, date and serial text.
make_other_unit() {
	variant monitor.bin "$1" 12 0a0b0c0d2020 0x71 "$(hex_of ZZ9999)"
}

# advised PATTERN: run the command in the last message that matches, as the user would type it.
advised() {
	local command
	command=$(grep -E -m1 -- "^  edidflash .*$1" <<<"${stderr-}") || return
	bash -c "$command"
}

id_of() {
	edidflash --find "$1" --format json | jq -r .id
}
