# shellcheck shell=bash
# One chip, on the mock or behind /dev/i2c-3. A file of tests that loads this runs on both back ends:
# under its own name on the mock, and through a link whose name ends in -i2cdev.bats on i2c-dev.

load ../support/common
load ../support/machine

setup() {
	common_setup
	ON_MACHINE=(env)
	if [[ $BATS_TEST_FILENAME == *-i2cdev.bats ]]; then
		machine_start
		adapter 3 "$GPU" 'i915 gmbus dpb'
	fi
}

teardown() {
	machine_stop
}

# traits TRAITS: power the chip up afresh.
traits() {
	BUS=mock:chip-3.bin,log=wire-3.log,$1
	if [[ -n ${MACHINE-} ]]; then
		BUS=3
		chip_traits 3 "$1"
	fi
}

# chip TRAITS <CONTENTS
chip() {
	cat >before.bin
	cp before.bin chip-3.bin
	: >wire-3.log
	CHIP=$1
	traits "$1"
}

# adapter_named NAME: for the chips that follow. Prints the trait that the mock needs for it.
adapter_named() {
	if [[ -n ${MACHINE-} ]]; then
		echo "$1" | tee "$ROOT/sys$GPU"/i2c-3/{,i2c-dev/i2c-3/}name >/dev/null
		[[ -e $ROOT/sys/class/drm/card0-HDMI-A-1 ]] || connector HDMI-A-1 connected 3
	fi
	echo "adapter=$1"
}

# flash EXIT ARGUMENT...
flash() {
	expect "$1" on_machine edidflash --bus "$BUS" "${@:2}"
}

as_before() {
	cmp before.bin chip-3.bin
}

# Not one byte of data has followed a one-byte offset and then a stop.
no_write_sent() {
	run -1 grep -E '^w([2-9]|[0-9][0-9])@0x5[0-7] [0-9a-f ]+(ack|nak)$' wire-3.log
}

# succeeds TRAITS: over another EDID and over a blank chip, leaving the rest of the memory alone.
succeeds() {
	chip "$1" < <(padded b154.bin 256)
	flash 0 --write B101AW06V4
	padded b101.bin 256 | cmp - chip-3.bin
	chip "$1" < <(blank 256)
	flash 0 --write monitor.bin
	cmp monitor.bin chip-3.bin
}

# killed_after WRITES ARGUMENT...
killed_after() {
	if [[ -z ${MACHINE-} ]]; then
		traits "$CHIP,kill=$1"
		run edidflash --bus "$BUS" "${@:2}"
	else
		machine_tell victim "$1"
		# shellcheck disable=SC2016
		run on_machine sh -c 'echo $$ >"$0"; exec edidflash "$@"' "$ROOT/victim" --bus "$BUS" "${@:2}"
		machine_tell victim 0
	fi
	traits "$CHIP"
	((status == 137 || status == 0))
}

# pulled_after WRITES ARGUMENT...
pulled_after() {
	traits "$CHIP,pull=$1"
	run on_machine edidflash --bus "$BUS" "${@:2}"
	traits "$CHIP"
	((status == 0)) || { ((status == 7)) && says "--restore" && says "$PWD/state/backups/"; }
}

# Run the command that the last message ended by advising.
take_advice() {
	local advice
	advice=$(grep -o 'edidflash --bus .*' <<<"$stderr" | tail -n 1)
	expect 0 on_machine sh -c "$advice"
}
