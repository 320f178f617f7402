#!/usr/bin/env bats
# --override --persist. tests/kernel reboots with it.

load override

IMAGES=system/lib/firmware/edidflash

# tool NAME [EXIT CODE]: stand in for the program that builds the initramfs.
tool() {
	printf '#!/bin/sh\necho "$*" >>"%s"\necho built\nexit %d\n' "$PWD/$1.log" "${2:-0}" >"system/usr/sbin/$1"
	chmod +x "system/usr/sbin/$1"
}

# What kmod's own reader makes of the configuration: the setting that the module would get last.
option() {
	modprobe -C system/etc/modprobe.d --showconfig | sed -n 's/^options drm .*edid_firmware=//p' | tail -n 1
}

@test "the image, the option and the hook are installed, and none leaves no trace" {
	need modprobe
	desktop
	mkdir -p system/etc/initramfs-tools/hooks
	tool update-initramfs
	obeys "$PWD/$IMAGES/DP-1.bin"
	before=$(snapshot)
	expect 0 on_machine edidflash --bus DP-1 --override B101AW06V4 --persist --dry-run
	planned=$output
	[ "$(snapshot)" = "$before" ]
	[ ! -e update-initramfs.log ]

	expect 0 on_machine edidflash --bus DP-1 --override B101AW06V4 --persist --format json
	json '.effect == "now" and .parameter == null and .findings == []'
	[ "$(jq -r '.steps[]' <<<"$output")" = "$planned" ]
	cmp $IMAGES/DP-1.bin b101.bin
	[ "$(option)" = DP-1:edidflash/DP-1.bin ]
	[ "$(cat "$PARAMETER")" = DP-1:edidflash/DP-1.bin ]
	[ -z "$(system/etc/initramfs-tools/hooks/edidflash-override prereqs)" ]
	expect 0 on_machine edidflash --list --format json
	listed 4 '.override == "persistent"'

	expect 0 on_machine edidflash --bus DP-1 --override none
	[ "$(snapshot)" = "$before" ]
	[ -z "$(tr -d '\0' <"$PARAMETER")" ]
	[ "$(cat update-initramfs.log)" = $'-u -k all\n-u -k all' ]
	expect 0 on_machine edidflash --bus DP-1 --override none
	says 'no override'
}

@test "under lockdown a built-in panel's override is installed for the next boot, with dracut" {
	desktop
	port eDP-1
	lock_down
	tool dracut
	expect 0 on_machine edidflash --bus eDP-1 --override B101AW06V4 --persist
	says 'until you reboot'
	never_says 'now uses'
	grep -q '^install_optional_items+=" .*/lib/firmware/edidflash/' system/etc/dracut.conf.d/edidflash-override.conf
	[ ! -e system/etc/initramfs-tools ]
	[ -s dracut.log ]
	expect 0 on_machine edidflash --list
	says 'eDP-1 has no known bus. [override: pending]'
}

@test "other entries are kept, and a longer name comes before its prefix" {
	need modprobe
	desktop
	port DP-10
	echo 'options drm debug=0 edid_firmware=VGA-1:edid/own.bin' >system/etc/modprobe.d/own.conf
	firmware_parameter VGA-1:edid/own.bin
	before=$(snapshot)
	expect 4 on_machine edidflash --bus DP-1 --override B101AW06V4 --persist
	says 'card0-DP-10 too'
	for name in DP-10 DP-1; do
		expect 0 on_machine edidflash --bus $name --override B101AW06V4 --persist
		says 'neither update-initramfs nor dracut'
	done
	[ "$(option)" = DP-10:edidflash/DP-10.bin,DP-1:edidflash/DP-1.bin,VGA-1:edid/own.bin ]
	[ "$(cat "$PARAMETER")" = "$(option)" ]
	expect 0 on_machine edidflash --bus DP-1 --override none
	[ "$(option)" = DP-10:edidflash/DP-10.bin,VGA-1:edid/own.bin ]
	# A dock's connector goes with the dock.
	rm "$ROOT/sys/class/drm/card0-DP-10"
	expect 0 on_machine edidflash --bus DP-10 --override none
	[ "$(snapshot)" = "$before" ]
	[ "$(cat "$PARAMETER")" = VGA-1:edid/own.bin ]
}

@test "the parameter is printed where only the command line will do" {
	desktop
	echo 'quiet drm.edid_firmware="VGA-1:edid/own.bin" ro' >system/proc/cmdline
	expect 0 on_machine edidflash --bus DP-1 --override B101AW06V4 --persist --format json
	json '.parameter == "drm.edid_firmware=DP-1:edidflash/DP-1.bin,VGA-1:edid/own.bin"'
	echo quiet >system/proc/cmdline
	rm "$ROOT/sys/module/drm/initstate"
	expect 0 on_machine edidflash --bus DP-1 --override B101AW06V4 --persist --quiet
	says ' drm.edid_firmware=DP-1:edidflash/DP-1.bin'
	echo drm.edid_firmware=DP-1:edidflash/DP-1.bin >system/proc/cmdline
	expect 0 on_machine edidflash --bus DP-1 --override B101AW06V4 --persist
	never_says 'boot loader'
	expect 0 on_machine edidflash --bus DP-1 --override none
	says 'take drm.edid_firmware off'
}

@test "it replaces a temporary override, which would outrank it" {
	desktop
	obeys "$DEBUGFS/edid_override"
	expect 0 on_machine edidflash --bus DP-1 --override B101AW06V4
	expect 0 on_machine edidflash --bus DP-1 --override B154EW07V2 --persist
	[ "$(cat "$DEBUGFS/edid_override")" = reset ]
}

@test "a step that fails is named, and what came before it can be undone" {
	drop_privileges
	desktop
	chmod 555 system/lib/firmware
	expect 3 on_machine "${UNPRIVILEGED[@]}" edidflash --bus DP-1 --override B101AW06V4 --persist
	says 'Use sudo'
	[ -z "$(ls system/etc/modprobe.d)" ]
	chmod 755 system/lib/firmware
	tool update-initramfs 1
	expect 2 on_machine edidflash --bus DP-1 --override B101AW06V4 --persist --format json
	json '.cause == "override-failed"'
	says 'update-initramfs -u -k all: it failed'
	says '--override none'
	tool update-initramfs
	expect 0 on_machine edidflash --bus DP-1 --override none
	[ ! -e $IMAGES ]
	rm "$PARAMETER"
	expect 4 on_machine edidflash --bus DP-1 --override B101AW06V4 --persist
	says CONFIG_DRM_LOAD_EDID_FIRMWARE
}
