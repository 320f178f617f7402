#!/usr/bin/env bats
# --override until the next boot. tests/kernel shows the same on a real driver.

load override

@test "the image goes to debugfs, is confirmed and marked, and none takes it back" {
	desktop
	obeys "$DEBUGFS/edid_override"
	before=$(snapshot)
	expect 0 on_machine edidflash --bus 4 --override B101AW06V4
	says 'now uses the image'
	cmp "$DEBUGFS/edid_override" b101.bin
	[ "$(cat "$SYSFS/status")" = detect ]
	untouched 4
	expect 0 on_machine edidflash --list
	says '[override: temporary]'
	# Without root, debugfs cannot be seen.
	mv "$DEBUGFS" hidden
	expect 0 on_machine edidflash --list --format json
	listed 4 '.override == "temporary"'
	mv hidden "$DEBUGFS"
	expect 0 on_machine edidflash --bus DP-1 --override none --format json
	json '.ok and .effect == "now" and .source == null'
	[ "$(cat "$DEBUGFS/edid_override")" = reset ]
	[ "$(snapshot)" = "$before" ]
	expect 0 on_machine edidflash --list --format json
	listed 4 '.override == null'
}

@test "a copy that changes while the modes do not is no confirmation, and is taken back" {
	desktop radeon
	ln -sf "$DEBUGFS/edid_override" "$SYSFS/edid"
	before=$(snapshot)
	expect 4 on_machine edidflash --bus DP-1 --override B101AW06V4 --format json
	json '.cause == "needs-reboot" and .effect == null'
	says --persist
	[ "$(cat "$DEBUGFS/edid_override")" = reset ]
	[ "$(snapshot)" = "$before" ]
}

@test "a built-in panel on i915 needs a reboot, and nothing is tried" {
	desktop
	port eDP-1
	expect 4 on_machine edidflash --bus eDP-1 --override B101AW06V4
	says 'needs a reboot'
	[ ! -s "$DEBUGFS/edid_override" ]
}

@test "amdgpu is made to replug, and a forced connector stays forced" {
	desktop amdgpu
	: >"$DEBUGFS/trigger_hotplug"
	echo digital >"$DEBUGFS/force"
	before=$(snapshot)
	expect 0 on_machine edidflash --bus DP-1 --override B101AW06V4 --dry-run
	[ "$(grep -o '^write .* to' <<<"$output" | xargs)" = 'write the image to write 0 to write 1 to write detect to write on-digital to' ]
	[ "$(snapshot)" = "$before" ]
	[ ! -s "$DEBUGFS/edid_override" ]
	[ "$(cat "$SYSFS/status")" = connected ]
}

@test "someone else's override is left alone, or put back" {
	desktop
	obeys "$DEBUGFS/edid_override"
	cp b154.bin "$DEBUGFS/edid_override"
	expect 0 on_machine edidflash --bus DP-1 --override none
	says 'did not make'
	for serial in 1 2; do
		expect 0 on_machine edidflash --bus DP-1 --override B101AW06V4 --set serial=$serial
	done
	expect 0 on_machine edidflash --bus DP-1 --override none
	cmp "$DEBUGFS/edid_override" b154.bin
}

@test "lockdown, a missing debugfs and a missing permission are each named" {
	drop_privileges
	desktop
	chmod 0 "$DEBUGFS/edid_override"
	expect 3 on_machine "${UNPRIVILEGED[@]}" edidflash --bus DP-1 --override B101AW06V4
	says 'Use sudo'
	expect 0 on_machine "${UNPRIVILEGED[@]}" edidflash --bus DP-1 --override B101AW06V4 --dry-run
	rm -r "$DEBUGFS"
	expect 3 on_machine edidflash --bus DP-1 --override B101AW06V4
	says 'mount -t debugfs'
	lock_down
	expect 4 on_machine edidflash --bus DP-1 --override B101AW06V4 --format json
	json '.cause == "lockdown"'
	says --persist
	[ -z "$(ls system/run)" ]
}

@test "a bad image, or a bus without a connector, changes nothing" {
	desktop
	adapter 5 "$GPU" 'i915 gmbus dpc'
	poke b101.bin 127 00
	head -c 128 four.bin >short.bin
	for source in ./b101.bin short.bin NO-SUCH-PANEL; do
		expect 2 on_machine edidflash --bus DP-1 --override $source
	done
	expect 2 on_machine edidflash --bus DP-1 --override none --set serial=1
	for bus in 5 DP-7 mock:chip-4.bin; do
		expect 3 on_machine edidflash --bus $bus --override B101AW06V4
		expect 3 on_machine edidflash --bus $bus --override none
	done
	[ ! -s "$DEBUGFS/edid_override" ]
}
