#!/usr/bin/env bats
# A real kernel under QEMU. Bus 0 is i2c-stub, a writable SMBus-only chip; bus 1 a host SMBus with
# writable EEPROMs; bus 3 a bit-banged DDC bus whose monitor ignores writes.

load ../support/common

setup_file() {
	local code=0
	"$SOURCE/tests/kernel/boot" "$BUILD" "$BATS_FILE_TMPDIR" >"$BATS_FILE_TMPDIR/console" || code=$?
	export BOOT_CODE=$code
}

setup() {
	common_setup
	((BOOT_CODE != 77)) || skip "$(cat "$BATS_FILE_TMPDIR/console")"
	grep -qa '@end|' "$BATS_FILE_TMPDIR/console" || { tail -n 40 "$BATS_FILE_TMPDIR/console" && false; }
}

# step NAME CODE: set $output to what the guest's step printed, and require its exit code.
step() {
	run sed -n "s/^@$1|//p" "$BATS_FILE_TMPDIR/console"
	[ "${lines[-1]}" = "exit $2" ]
	output=${output%exit*}
}

dumped() {
	step "$1" 0
	grep '^[0-7]0:' <<<"$output" | cut -c5-51 | xxd -r -p >"$1.bin"
	[ "$(wc -c <"$1.bin")" = 128 ]
}

@test "without i2c-dev the message gives the cure" {
	step no-module 3
	says 'modprobe i2c-dev'
}

@test "the buses are classified, and bus 3 is listed as QEMU Monitor" {
	step list 0
	grep '^{' <<<"$output" | jq -se 'map([.class, .state]) == [["other", "not-probed"], ["system", "not-probed"],
		["display", "no-answer"], ["display", "edid"], ["display", "no-answer"], ["display", "no-answer"]]
		and .[3].display.name == "QEMU Monitor"'
	step empty-2 3
}

@test "bus 0 is written, read back by i2c-tools, and restored" {
	step write-0 0
	dumped dump-0
	cmp dump-0.bin b101.bin
	step restore-0 0
	dumped restored-0
	head -c 128 /dev/zero | cmp - restored-0.bin
}

@test "bus 1 is refused and unchanged" {
	step write-1 4
	dumped before-1
	dumped after-1
	cmp before-1.bin after-1.bin
}

@test "bus 3 is reported protected, and read as i2c-tools reads it" {
	step write-3 5
	dumped before-3
	dumped after-3
	cmp before-3.bin after-3.bin
	step read-3 0
	xxd -r -p <<<"$output" | cmp -n 128 - after-3.bin
}

@test "udev gives the group display buses and marked fixtures, never a system bus" {
	step nodes 0
	[ "$output" = $'/dev/i2c-0 root 600\n/dev/i2c-1 root 600\n/dev/i2c-3 edidflash 660\n' ]
	step marked 0
	[ "$output" = $'/dev/i2c-0 edidflash 660\n/dev/i2c-1 root 600\n' ]
	step udevadm 0
	says EDIDFLASH_CLASS=display
	never_says 'Invalid'
	step user-3 0
	says 'QEMU Monitor'
	step user-0 3
	says 'no permission'
}

@test "under systemd the hardened unit starts, works, reloads and stops" {
	for name in start station seen reload stop; do
		step $name 0
	done
	step bad-reload 1
	step history 0
	says 'passed: 1'
	step owner 0
	[ "$output" = $'edidflash edidflash 660\nedidflash edidflash 640\n' ]
	step result 0
	says Result=success
	says NRestarts=0
}

@test "each result is in the journal once, with its fields" {
	step journal 0
	jq -se 'length == 1 and (.[0] | .EDIDFLASH_SLOT == "stub" and .EDIDFLASH_RESULT == "pass" and .PRIORITY == "6")' <<<"$output"
}
