#!/usr/bin/env bats
# The unmodified program on i2c-dev and udev, with each driver's layout of sysfs.

load ../support/common
load ../support/machine

teardown() {
	machine_stop
}

row() {
	jq -se ".[] | select(.bus == $1) | $2" <<<"$output" >/dev/null
}

@test "--bus 3 --write B101AW06V4: i2c-tools reads it back, and --restore undoes it" {
	need i2ctransfer
	laptop write-ms=5
	cp chip-3.bin original.bin
	expect 0 on_machine edidflash --bus 3 --write B101AW06V4
	says 'B154EW07 V2'
	says "$PWD/state/backups/"
	says 'card0-LVDS-1/edid until you reboot'
	says 'forget a write at power-off'
	cmp state/backups/*.bin b154.bin
	on_machine i2ctransfer -y 3 w1@0x50 0 r128 | sed 's/0x//g' | xxd -r -p | cmp - b101.bin
	on_machine i2cdump -y -r 0x00-0x7f 3 0x50 b | tail -n +2 | cut -c5-51 | xxd -r -p | cmp - b101.bin

	: >wire-3.log
	expect 0 on_machine edidflash --bus 3 --write B101AW06V4
	says 'Nothing was written'
	run -1 grep -v '^w1@0x50 .. r[0-9]*@0x50 ack$' wire-3.log

	expect 0 on_machine edidflash --bus 3 --restore
	cmp chip-3.bin original.bin
	untouched 0
}

@test "system buses see not one call from --list, --write or --read" {
	machine_start amdgpu
	pci /devices/pci0000:00/0000:00:14.0 0x0c0500 piix4_smbus
	pci /devices/pci0000:00/0000:00:1f.3 0x0c0500 other
	adapter 0 /devices/pci0000:00/0000:00:14.0 'SMBus PIIX4 adapter port 0 at 0b00' smbus EDIDFLASH_FIXTURE=1
	adapter 1 "$GPU" 'AMDGPU SMU 0'
	adapter 2 "$GPU" 'AMDGPU DM i2c OEM bus'
	adapter 3 /devices/platform/smb 'SMBus I801 adapter at efa0'
	adapter 4 /devices/platform/smb/i2c-3 'i2c-3-mux (chan_id 0)'
	adapter 5 /devices/pci0000:00/0000:00:1f.3 'a controller with another name'
	adapter 6 /devices/platform/soc 'Synopsys DesignWare I2C adapter'
	adapter 7 "$GPU" 'NVIDIA GPU I2C adapter'
	adapter 8 /devices/platform/mac 'mac-io 0'
	device /devices/platform/soc/i2c-6/6-0052 bus/i2c
	echo ee1004 >"$ROOT/sys/devices/platform/soc/i2c-6/6-0052/name"
	connector DP-1 connected 1

	expect 0 on_machine edidflash --list --all --format json
	for bus in 0 1 2 3 4 5 6 7 8; do
		row $bus '.class == "system" and .state == "not-probed"'
	done
	for bus in 0 1 2 3 4 5 6 7 8; do
		blank 256 >chip-$bus.bin
		expect 4 on_machine edidflash --bus $bus --write B101AW06V4 --force contents,image
		says '--force bus'
		expect 4 on_machine edidflash --bus $bus --read
		untouched $bus
	done
}

@test "SPD survives every --force, and 0x30 is never addressed" {
	laptop
	for source in b101.bin four.bin; do
		expect 4 on_machine edidflash --bus 0 --write $source --force bus --force contents --force image
		says 'SPD'
	done
	expect 4 on_machine edidflash --bus 0 --restore ./b101.bin --force bus,contents,image
	expect 4 on_machine edidflash --bus 0 --fix-checksum --force bus,contents,image
	expect 4 on_machine edidflash --bus 0 --edit --set serial=1 --force bus,contents,image
	spd | cmp - chip-0.bin
	run -1 grep -v '^w1@0x50 .. r[0-9]*@0x50 ack$' wire-0.log
	on_machine edidflash --bus 0 --force bus --read | cmp -n 128 - chip-0.bin
}

@test "a chip that the kernel knows as SPD is refused even when it looks blank" {
	laptop
	head -c 256 /dev/zero >chip-0.bin
	device /devices/pci0000:00/0000:00:1f.4/i2c-0/0-0050 bus/i2c
	echo spd5118 >"$ROOT/sys/devices/pci0000:00/0000:00:1f.4/i2c-0/0-0050/name"
	expect 4 on_machine edidflash --bus 0 --write B101AW06V4 --force bus,contents
	head -c 256 /dev/zero | cmp - chip-0.bin
}

@test "a protected chip gives 5, and this connector's drm.edid_firmware line" {
	laptop wp
	expect 5 on_machine edidflash --bus LVDS-1 --write B101AW06V4
	says 'drm.edid_firmware=LVDS-1:edid/edidflash.bin'
	says 'WP pin'
	says VCLK
	says 'external programmer'
	padded b154.bin 256 | cmp - chip-3.bin
}

@test "amdgpu: DisplayPort is on the child adapter, not on the ddc link" {
	machine_start amdgpu
	adapter 1 "$GPU" 'AMDGPU DM i2c hw bus 0' nak=EIO
	connector DP-1 connected 1
	adapter 7 "$GPU/drm/card0/card0-DP-1" 'AMDGPU DM aux hw bus 0' nak=EREMOTEIO
	expect 3 on_machine edidflash --bus DP-1 --read
	says 'passive HDMI or DVI adapter is on --bus 1'
	cp b154.bin chip-7.bin
	expect 0 on_machine edidflash --bus card0-DP-1 --write B101AW06V4
	says 'until you plug the display in again'
	never_says 'echo detect'
	cmp chip-7.bin b101.bin
	untouched 1
}

@test "i915: a disconnected HDMI connector is still listed and repaired" {
	machine_start
	adapter 2 "$GPU" 'i915 gmbus dpb'
	adapter 4 "$GPU" 'i915 gmbus dpc'
	adapter 5 "$GPU" 'i915 gmbus ssc'
	connector HDMI-A-1 disconnected 2
	# Linux 6.1 adds a link named like a child adapter.
	connector HDMI-A-2 disconnected
	ln -rs "$ROOT/sys$GPU/i2c-4" "$ROOT/sys$GPU/drm/card0/card0-HDMI-A-2/i2c-4"
	cp monitor.bin chip-2.bin
	poke chip-2.bin 0 50
	expect 0 on_machine edidflash --list --all --format json
	row 2 '.connector == "HDMI-A-1" and .state == "damaged"'
	row 4 '.connector == "HDMI-A-2" and .state == "no-answer"'
	row 5 '.class == "other"'
	[ "$(wc -l <wire-4.log)" = 1 ]
	expect 0 on_machine edidflash --bus hdmi-a-1 --fix-checksum
	says 'echo detect | sudo tee /sys/class/drm/card0-HDMI-A-1/status'
	cmp chip-2.bin monitor.bin
}

@test "radeon: two connectors share a bus, and the one in use names it" {
	machine_start radeon
	adapter 1 "$GPU" 'Radeon i2c bit bus 0x90'
	connector DVI-I-1 connected 1
	connector VGA-1 disconnected 1
	cp monitor.bin chip-1.bin
	expect 0 on_machine edidflash --list
	says 'DVI-I-1'
	on_machine edidflash --bus VGA-1 --read | cmp - monitor.bin
	on_machine edidflash --read | cmp - monitor.bin
}

@test "vc4: the bus is a platform device elsewhere" {
	machine_start vc4
	adapter 20 /devices/platform/soc/fef04500.i2c fef04500.i2c
	adapter 1 /devices/platform/soc/fe804000.i2c 'bcm2835 (i2c@7e804000)'
	connector HDMI-A-1 connected 20
	cp four.bin chip-20.bin
	expect 0 on_machine edidflash --list --all --format json
	row 20 '.class == "display"'
	row 1 '.class == "other"'
	on_machine edidflash --bus HDMI-A-1 --read | cmp - four.bin
	untouched 1
}

@test "nouveau, NVIDIA and MST: no links, so names and contents tell" {
	machine_start nouveau
	adapter 1 "$GPU" 'nvkm-0000:00:02.0-bus-0001'
	adapter 2 "$GPU" 'DP-1'
	adapter 3 "$GPU" 'NVIDIA i2c adapter 1 at 1:00.0' nak=EIO
	adapter 4 "$GPU" DPMST
	adapter 5 "$GPU" DPMST
	adapter 6 "$GPU" 'an unknown GPU bus'
	adapter 7 /devices/platform/x 'NVIDIA SOC i2c adapter 0'
	for name in DP-1 DP-2 DP-3 LVDS-1; do
		connector $name connected
	done
	cp b154.bin chip-3.bin
	kernel_copy LVDS-1 b154.bin
	for bus in 4 5; do
		cp monitor.bin chip-$bus.bin
	done
	kernel_copy DP-2 monitor.bin
	expect 0 on_machine edidflash --list --all --format json
	row 1 '.class == "display"'
	row 2 '.connector == "DP-1"'
	row 3 '.connector == "LVDS-1"'
	row 4 '.class == "display" and .connector == null'
	row 6 '.class == "other"'
	row 7 '.class == "display"'
	on_machine edidflash --read | cmp - b154.bin
	expect 0 on_machine edidflash --bus LVDS-1 --write B101AW06V4
	cmp chip-3.bin b101.bin
	# Twins cannot be told apart, and nothing is guessed.
	expect 3 on_machine edidflash --bus DP-2 --write B101AW06V4
	says 'does not tell which bus'
	expect 2 on_machine edidflash --read
	says 'several displays'
	untouched 6
}

@test "a USB bridge is probed only when marked, and is found by its path" {
	machine_start
	usb=/devices/pci0000:00/0000:00:14.0/usb1
	adapter 8 "$usb/1-1/1-1:1.0/0003:10C4:EA90.0005" 'CP2112 SMBus Bridge on hidraw2' max-messages=2,max-write=61
	adapter 9 "$usb/1-2/1-2:1.0/0003:04D8:00DD.0006" 'MCP2221 usb-i2c bridge' '' EDIDFLASH_FIXTURE=1 ID_PATH=pci-0000:00:14.0-usb-0:2:1.0
	adapter 10 /devices/virtual 'SMBus stub driver' smbus
	blank 512 >chip-8.bin
	cp b154.bin chip-9.bin
	expect 0 on_machine edidflash --list -v
	says B154EW07
	says "path:$usb/1-2/1-2:1.0"
	never_says CP2112
	untouched 8
	on_machine edidflash --bus path:pci-0000:00:14.0-usb-0:2:1.0 --read | cmp - b154.bin
	expect 2 on_machine edidflash --bus "path:/sys$usb" --read
	says 'fits both'
	expect 3 on_machine edidflash --bus path:/devices/none --read
	expect 0 on_machine edidflash --bus "path:$usb/1-1" --write B101AW06V4
	expect 4 on_machine edidflash --bus /dev/i2c-8 --write four.bin
	says 'only on a bus known to lead to a display'
	run -1 grep 0x30 wire-8.log
	expect 3 on_machine edidflash --bus i2c-10 --read
	says 'nothing answers'
}

@test "without the i2c-dev module the message gives the cure" {
	machine_start
	bare_adapter 3 "$GPU" 'i915 gmbus panel'
	connector LVDS-1 connected 3
	expect 3 on_machine edidflash --bus 3 --write B101AW06V4
	says 'sudo modprobe i2c-dev'
	expect 3 on_machine edidflash --list
	says 'sudo modprobe i2c-dev'
	says LVDS-1
}

@test "without permission --read gives the kernel's copy and says so; nothing else does" {
	drop_privileges
	laptop
	chmod 0 "$ROOT/dev/i2c-3"
	kernel_copy LVDS-1 b101.bin
	expect 0 on_machine "${UNPRIVILEGED[@]}" edidflash --read -o copy.bin
	says "the kernel's copy"
	says 'usermod -aG edidflash'
	cmp copy.bin b101.bin
	expect 0 on_machine "${UNPRIVILEGED[@]}" edidflash --decode --format json
	json '.cached and .connector == "LVDS-1"'
	for action in '--bus 3 --read' '--verify B101AW06V4' '--diff B101AW06V4' --check '--bus 3 --write B101AW06V4' --list; do
		# shellcheck disable=SC2086
		expect 3 on_machine "${UNPRIVILEGED[@]}" edidflash $action
		says 'no permission to open /dev/i2c-3'
	done
	untouched 3
}

@test "--cached reads sysfs alone" {
	laptop
	expect 3 on_machine edidflash --cached --read
	says 'holds no EDID for LVDS-1'
	kernel_copy LVDS-1 b101.bin
	on_machine edidflash --cached --bus 3 --read | cmp - b101.bin
	expect 3 on_machine edidflash --cached --bus 0 --read
	expect 2 on_machine edidflash --cached --verify B101AW06V4
	untouched 3
}

@test "a bus or connector that is not there gives 3" {
	machine_start
	expect 0 on_machine edidflash --list
	says 'no I2C adapter'
	expect 3 on_machine edidflash --read
	expect 3 on_machine edidflash --bus 3 --read
	connector eDP-1 connected
	expect 3 on_machine edidflash --bus DP-9 --read
	says 'this machine has eDP-1'
	expect 2 on_machine edidflash --bus ./chip.bin --read
}

@test "--restore follows a bus that has been renumbered" {
	laptop
	expect 0 on_machine edidflash --bus 3 --write B101AW06V4
	rm -r "$ROOT/sys$GPU/i2c-3" "$ROOT"/sys/{bus/i2c/devices,class/i2c-dev}/i2c-3
	adapter 6 "$GPU" 'i915 gmbus panel'
	adapter 3 "$GPU" 'i915 gmbus dpb'
	cp chip-3.bin chip-6.bin
	expect 2 on_machine edidflash --bus 3 --restore
	expect 0 on_machine edidflash --bus 6 --restore
	cmp -n 128 chip-6.bin b154.bin
}

@test "udev's helper gives each bus its class without opening it" {
	laptop
	[ "$(on_machine edidflash-id i2c-3)" = EDIDFLASH_CLASS=display ]
	[ "$(on_machine edidflash-id i2c-0)" = EDIDFLASH_CLASS=system ]
	[ "$(on_machine edidflash-id i2c-99)" = EDIDFLASH_CLASS=system ]
	untouched 3
}
