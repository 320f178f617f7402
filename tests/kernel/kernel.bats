#!/usr/bin/env bats
# A real kernel under QEMU; the steps are in init-rescue, init-system and service. Bus 0 is a host
# SMBus with writable EEPROMs, and bus 3 is i2c-stub, a writable SMBus-only chip. Buses 4 to 7 are the
# radeon driver's, with a monitor that ignores writes on 4, DVI-I-1. Virtual-1 is the bochs driver's.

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

@test "the rescue bundle does the main job with busybox alone, and keeps its state beside itself" {
	step libraries 0
	[ -z "$output" ]
	step rescue-write 0
	dumped rescue-dump
	cmp rescue-dump.bin b101.bin
	step rescue-learn 0
	step rescue-state 1
	says '/my stick/edidflash-rescue/state/backups/'
	says '/my stick/edidflash-rescue/state/library'
	says '/var: No such file'
	never_says /root/
}

@test "the buses are classified, and DVI-I-1 is listed as QEMU Monitor" {
	step list 0
	grep '^{' <<<"$output" | jq -se 'map(.class) == ["system", "other", "other", "other", "display", "display", "display", "display"]
		and (.[4] | .connector == "DVI-I-1" and .pairing == "linked" and .display.name == "QEMU Monitor")'
	step empty-5 3
}

@test "--bus 3 --write B101AW06V4 is read back by i2c-tools, and restored" {
	step write-3 0
	dumped dump-3
	cmp dump-3.bin b101.bin
	step restore-3 0
	dumped restored-3
	head -c 128 /dev/zero | cmp - restored-3.bin
}

@test "the host SMBus is refused and unchanged" {
	step write-0 4
	dumped before-0
	dumped after-0
	cmp before-0.bin after-0.bin
}

@test "the monitor is reported protected, and read as i2c-tools reads it" {
	step write-4 5
	dumped before-4
	dumped after-4
	cmp before-4.bin after-4.bin
	step read-4 0
	xxd -r -p <<<"$output" | cmp -n 128 - after-4.bin
}

# shows STEP FILE MODE: the connector's edid file holds the image, and its first mode is that.
shows() {
	step "$1" 0
	xxd -r -p <<<"${lines[0]}" | cmp - "$2"
	[ "${lines[1]}" = "$3" ]
}

shows_own_edid() {
	step own 0
	local own=$output
	[[ $own == 00ffffffffffff00* ]]
	step "$1" 0
	[ "$output" = "$own" ]
}

@test "an override shows in the connector's edid and modes, and is gone after none" {
	step unmounted 3
	says 'mount -t debugfs'
	step temporary 0
	says 'now uses the image'
	shows temporary-view b101.bin 1024x600
	step temporary-list 0
	says '[override: temporary]'
	step temporary-none 0
	says 'no longer uses it'
	shows_own_edid temporary-gone
}

@test "an override is not called confirmed where the driver ignores it or sees no display" {
	step stubborn 4
	says 'needs a reboot'
	step unplugged 0
	says 'not confirmed'
	step forced 0
	step ignored 4
	shows forced-view b101.bin 1024x600
}

@test "with --persist it outlasts a reboot, and none removes it" {
	step persist 0
	shows persist-view b101.bin 1024x600
	shows rebooted b101.bin 1024x600
	step list 0
	says '"override":"persistent"'
	step none 0
	shows_own_edid gone
	step left 0
	[ -z "$output" ]
	step option 0
	[ "$output" = $'\n' ]
	step user-override 3
	says 'Use sudo'
}

@test "lockdown forbids a temporary override, and allows a persistent one" {
	step locked 4
	says lockdown
	step locked-persist 0
	shows locked-view b101.bin 1024x600
}

# opens STEP BUSES
opens() {
	step "$1" 0
	[ "${lines[0]}" = "$2" ]
}

@test "the group i2c keeps every bus, under Debian's rule and under a later one" {
	opens debian-i2c 01234567
	opens later-i2c 01234567
}

@test "the group edidflash gets display buses and marked fixtures, never a system bus" {
	opens debian-edidflash 4567
	opens alone-edidflash 4567
	opens alone-i2c 'exit 0'
	opens later-edidflash 1234567
	step udevadm 0
	says EDIDFLASH_CLASS=display
	never_says 'Invalid'
	step user-4 0
	says 'QEMU Monitor'
	step user-3 3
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
