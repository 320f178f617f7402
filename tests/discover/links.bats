#!/usr/bin/env bats
# Drivers that link a connector to its bus, each with its own layout of sysfs.

load ../support/common
load ../support/machine

teardown() {
	machine_stop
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
	listed 2 '.connector == "HDMI-A-1" and .state == "damaged"'
	listed 4 '.connector == "HDMI-A-2" and .state == "no-answer"'
	listed 5 '.class == "other"'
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
	expect 0 on_machine edidflash --bus DVI-I-1 --write B101AW06V4
	cmp -n 128 chip-1.bin b101.bin
}

@test "vc4: the bus is a platform device elsewhere" {
	machine_start vc4
	adapter 20 /devices/platform/soc/fef04500.i2c fef04500.i2c
	adapter 1 /devices/platform/soc/fe804000.i2c 'bcm2835 (i2c@7e804000)'
	connector HDMI-A-1 connected 20
	cp four.bin chip-20.bin
	expect 0 on_machine edidflash --list --all --format json
	listed 20 '.class == "display"'
	listed 1 '.class == "other"'
	on_machine edidflash --bus HDMI-A-1 --read | cmp - four.bin
	expect 0 on_machine edidflash --bus HDMI-A-1 --write B101AW06V4
	cmp -n 128 chip-20.bin b101.bin
	untouched 1
}

@test "ARM's HDMI controllers are linked and read, and written where they can send data" {
	machine_start rockchip-drm
	bus=0
	for name in 'DesignWare HDMI' 'Inno HDMI' mediatek-hdmi-ddc; do
		adapter $((++bus)) /devices/platform/ff9${bus}0000.hdmi "$name"
		connector HDMI-A-$bus connected $bus
		cp b154.bin chip-$bus.bin
		on_machine edidflash --bus HDMI-A-$bus --read | cmp - b154.bin
	done
	expect 0 on_machine edidflash --bus HDMI-A-1 --write B101AW06V4
	cmp chip-1.bin b101.bin
	for bus in 2 3; do
		expect 5 on_machine edidflash --bus HDMI-A-$bus --write B101AW06V4 --format json
		json '.cause == "read-only-adapter"'
		cmp chip-$bus.bin b154.bin
	done
}
