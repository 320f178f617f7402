# shellcheck shell=bash
# What every file of tests shares. BUILD is the build folder; each test runs in a folder of its own.

bats_require_minimum_version 1.5.0

SOURCE=$(cd "$BATS_TEST_DIRNAME/../.." && pwd)
DATA=$SOURCE/tests/data
SHARED=${EDIDFLASH_SHARED:-$SOURCE/../shared}
BUILD=${BUILD:-$SOURCE/build}
PATH=$BUILD:$PATH:/usr/sbin:/sbin
export ASAN_OPTIONS=verify_asan_link_order=0:exitcode=99 UBSAN_OPTIONS=exitcode=99 TSAN_OPTIONS=halt_on_error=1

common_setup() {
	cd "$BATS_TEST_TMPDIR" || return
	export EDIDFLASH_STATE_DIR=$PWD/state XDG_CONFIG_HOME=$PWD/config EDIDFLASH_LIBRARY_PATH='' LC_ALL=C
	# Expected bytes come from the datasheets' tables, by way of xxd.
	xxd -r -p "$DATA/B101AW06V4.hex" >b101.bin
	xxd -r -p "$DATA/B154EW07V2.hex" >b154.bin
	xxd -r -p "$DATA/monitor.hex" >monitor.bin
	xxd -r -p "$DATA/four-blocks.hex" >four.bin
}

setup() {
	common_setup
}

need() {
	command -v "$1" >/dev/null || skip "$1 is not installed"
}

need_shared() {
	[[ -d $SHARED/$1 ]] || skip "the reference material in ../shared is absent"
}

# Set RELEASED to the program of the last release, which scripts/build-released makes.
need_released() {
	RELEASED=${EDIDFLASH_RELEASED:-$SOURCE/build-released/build/edidflash}
	[[ -x $RELEASED ]] || skip "the last release is not built; scripts/build-released builds it"
}

# expect CODE COMMAND...: run the command, and fail unless it exits so.
expect() {
	run "-$1" --separate-stderr "${@:2}"
}

# Both streams of the last command, together, hold this text.
says() {
	[[ "${output-}${stderr-}" == *"$1"* ]] || {
		echo "missing: $1" >&2
		return 1
	}
}

never_says() {
	[[ "${output-}${stderr-}" != *"$1"* ]]
}

# The last command's JSON makes this jq filter true.
json() {
	jq -e "$1" <<<"$output" >/dev/null
}

blank() {
	head -c "$1" /dev/zero | tr '\0' '\377'
}

# padded FILE SIZE: the file, and blank cells after it.
padded() {
	cat "$1"
	blank $(($2 - $(wc -c <"$1")))
}

# poke FILE OFFSET HEX
poke() {
	xxd -r -p <<<"$3" | dd of="$1" bs=1 seek=$(($2)) conv=notrunc status=none
}

# Whether a file begins with the header, and its first block's checksum holds.
is_valid() {
	[[ $(xxd -l 8 -p "$1") == 00ffffffffffff00 ]] &&
		od -An -v -tu1 -N128 "$1" | awk '{ for (i = 1; i <= NF; i++) sum += $i } END { exit sum % 256 != 0 }'
}

# A DDR3 module's SPD, with the CRC that decode-dimms checks.
spd() {
	xxd -r -p "$DATA/ddr3-spd.hex"
}

# eventually COMMAND...: wait for it to succeed.
eventually() {
	local deadline=$((SECONDS + 30))
	until "$@"; do
		((SECONDS < deadline)) || return 1
		sleep 0.03
	done
}

# The terminal that the test started on tmux.sock shows this pattern.
screen_has() {
	tmux -S tmux.sock capture-pane -p | grep -qE "$1"
}

# Set UNPRIVILEGED to words that run a command without root's power over files.
drop_privileges() {
	UNPRIVILEGED=(env)
	if ((EUID == 0)); then
		need setpriv
		UNPRIVILEGED=(setpriv '--bounding-set=-dac_override,-dac_read_search' --inh-caps=-all)
	fi
	"${UNPRIVILEGED[@]}" true || skip "privileges cannot be dropped here"
}
