#!/usr/bin/env bats
# Drivers that link no bus to a connector. Each layout follows the source file that is named.

load ../support/common
load ../support/machine

teardown() {
	machine_stop
}

# intel_lvds.c and intel_crt.c of Linux 6.1, which keeps no copy of an EDID with a bad checksum.
old_i915() {
	machine_start
	adapter 1 "$GPU" 'i915 gmbus ssc'
	adapter 2 "$GPU" 'i915 gmbus vga'
	adapter 3 "$GPU" 'i915 gmbus panel'
	adapter 4 "$GPU" 'i915 gmbus dpc'
	connector LVDS-1 connected
	connector VGA-1 connected
	cp monitor.bin chip-2.bin
}

@test "i915 on Linux 6.1: a corrupt LVDS panel is found by its bus's name, and that is said" {
	old_i915
	for offset in 0 127; do
		cp b154.bin chip-3.bin
		poke chip-3.bin $offset 0a
		expect 0 on_machine edidflash --bus LVDS-1 --fix-checksum
		says 'i2c-3 (LVDS-1, inferred)'
		cmp chip-3.bin b154.bin
	done
	cmp chip-2.bin monitor.bin
	on_machine edidflash --bus VGA-1 --read | cmp - monitor.bin
	on_machine edidflash --read | cmp - b154.bin
	expect 0 on_machine edidflash --list --format json
	listed 3 '.connector == "LVDS-1" and .pairing == "name"'
	listed 4 '.pairing == null'
	expect 0 on_machine edidflash --list
	says 'LVDS-1?'
	says inferred
}

@test "i915 on Linux 6.1: a panel that the board wires to other pins is not taken for the usual ones" {
	old_i915
	kernel_copy LVDS-1 b154.bin
	cp b154.bin chip-4.bin
	on_machine edidflash --bus LVDS-1 --read | cmp - b154.bin
	cp b101.bin chip-3.bin
	expect 3 on_machine edidflash --bus LVDS-1 --write B154SW01V1
	says '--bus 3 '
	says '--bus 4 '
	cmp chip-3.bin b101.bin
	cmp chip-4.bin b154.bin
}

@test "nouveau with GSP firmware: the AUX adapter has its connector's name and no parent" {
	# nouveau_connector.c
	machine_start nouveau
	connector DP-1 disconnected
	connector DP-2 connected
	adapter 5 /devices DP-1
	adapter 6 /devices DP-2
	cp monitor.bin chip-6.bin
	expect 0 on_machine edidflash --list --format json
	listed 6 '.class == "display" and .connector == "DP-2" and .pairing == "name" and .state == "edid"'
	[ "$(on_machine edidflash-id i2c-5)" = EDIDFLASH_CLASS=display ]
	on_machine edidflash --read | cmp - monitor.bin
	expect 0 on_machine edidflash --bus DP-2 --write B101AW06V4
	cmp -n 128 chip-6.bin b101.bin
	# Two adapters of one name could both be meant.
	adapter 7 /devices DP-2
	expect 3 on_machine edidflash --bus DP-2 --write B154EW07V2
	cmp -n 128 chip-6.bin b101.bin
}

@test "nouveau on Linux 6.1: two adapters reach one display, and only nvkm's is probed" {
	machine_start nouveau
	connector DP-1 connected
	adapter 1 "$GPU" 'nvkm-0000:00:02.0-bus-0001'
	adapter 2 "$GPU" 'nvkm-0000:00:02.0-aux-0003'
	adapter 3 /devices sor-0006-0f41
	tee chip-2.bin <monitor.bin >chip-3.bin
	kernel_copy DP-1 monitor.bin
	on_machine edidflash --bus DP-1 --read | cmp - monitor.bin
	untouched 3
}

@test "NVIDIA: the bus that holds the kernel's copy is the connector's, mended header or not" {
	machine_start nvidia
	adapter 3 "$GPU" 'NVIDIA i2c adapter 1 at 1:00.0' nak=EIO
	adapter 4 "$GPU" 'NVIDIA i2c adapter 2 at 1:00.0' nak=EIO
	adapter 6 "$GPU" 'an unknown GPU bus'
	adapter 7 /devices/platform/x 'NVIDIA SOC i2c adapter 0'
	connector LVDS-1 connected
	cp monitor.bin chip-4.bin
	cp b154.bin chip-3.bin
	poke chip-3.bin 1 00
	kernel_copy LVDS-1 b154.bin
	expect 0 on_machine edidflash --list --all --format json
	listed 3 '.connector == "LVDS-1" and .pairing == "contents"'
	listed 6 '.class == "other"'
	listed 7 '.class == "display"'
	expect 0 on_machine edidflash --bus LVDS-1 --fix-checksum
	cmp chip-3.bin b154.bin
	untouched 6
}

@test "an overridden copy pairs no bus with its connector" {
	machine_start nvidia
	adapter 4 "$GPU" 'NVIDIA i2c adapter 2 at 1:00.0'
	connector DP-1 connected
	cp monitor.bin chip-4.bin
	kernel_copy DP-1 monitor.bin
	firmware_parameter DP-1:edid/clone.bin
	expect 3 on_machine edidflash --bus DP-1 --write B101AW06V4
	cmp chip-4.bin monitor.bin
}

@test "MST: twins cannot be told apart, so a write by connector is refused with both named" {
	# drm_dp_mst_topology.c
	machine_start
	for bus in 4 5; do
		adapter $bus "$GPU" DPMST
		cp monitor.bin chip-$bus.bin
		connector DP-$bus connected
		kernel_copy DP-$bus monitor.bin
	done
	expect 3 on_machine edidflash --bus DP-4 --write B101AW06V4
	says 'does not tell which bus'
	says '--bus 4 '
	says '--bus 5 '
	cmp chip-4.bin monitor.bin
	cmp chip-5.bin monitor.bin
	expect 2 on_machine edidflash --read
	says 'several displays'
}

soc() {
	GPU=/devices/platform/soc/ae01000.display-controller
	machine_start
	rm "$ROOT/sys$GPU/class"
	connector eDP-1 connected
	cp b154.bin corrupt.bin
	poke corrupt.bin 127 00
}

# aux_adapter N PARENT NAME: with the device that drm_dp_aux_dev.c puts beside it.
aux_adapter() {
	adapter "$@"
	device "$2/drm_dp_aux_dev/drm_dp_aux$1" class/drm_dp_aux_dev
	echo "$3" >"$ROOT/sys$2/drm_dp_aux_dev/drm_dp_aux$1/name"
}

@test "ARM: the only AUX channel is the only panel's, with drm_dp_aux_dev or by a known name" {
	soc
	adapter 2 /devices/platform/soc/a88000.i2c Geni-I2C
	bridge=/devices/platform/soc/a88000.i2c/i2c-2
	while read -r make parent name; do
		$make 9 "$parent" "$name"
		cp corrupt.bin chip-9.bin
		expect 0 on_machine edidflash --bus eDP-1 --fix-checksum
		says 'i2c-9 (eDP-1, inferred)'
		cmp chip-9.bin b154.bin
		[ "$(on_machine edidflash-id i2c-9)" = EDIDFLASH_CLASS=display ]
		remove_adapter 9
	done <<-END
		adapter /devices/platform/soc/aea0000.edp dpu_dp_aux
		adapter /devices/platform/ff970000.edp DP-AUX
		adapter $bridge/2-002d/ti_sn65dsi86.aux.2 ti-sn65dsi86-aux
		adapter $bridge/2-0008 parade-ps8640-aux
		adapter /devices/platform/soc/1c500000.edp-tx aux_mtk_dp
		aux_adapter /devices/platform/545c0000.dpaux 545c0000.dpaux
	END
	untouched 2
}

@test "Snapdragon: three AUX channels of one name, and a corrupt panel" {
	# msm/dp/dp_aux.c
	soc
	for bus in 1 2 3; do
		aux_adapter $bus /devices/platform/soc/ae9${bus}000.displayport-controller dpu_dp_aux
	done
	connector DP-1 disconnected
	connector DP-2 disconnected
	cp corrupt.bin chip-3.bin
	expect 0 on_machine edidflash --list --format json
	listed 3 '.connector == "eDP-1" and .pairing == "elimination"'

	# With a monitor that the kernel has no copy of either, both buses could be the panel's.
	connector DP-1 connected
	cp monitor.bin chip-1.bin
	expect 3 on_machine edidflash --bus eDP-1 --write B154EW07V2
	cmp chip-3.bin corrupt.bin
	kernel_copy DP-1 monitor.bin
	on_machine edidflash --read | cmp - corrupt.bin

	# drm_dp_aux_bus.c
	kernel_copy DP-1 /dev/null
	device /devices/platform/soc/ae93000.displayport-controller/aux-ae93000.displayport-controller bus/dp-aux
	expect 0 on_machine edidflash --bus eDP-1 --write B154EW07V2
	cmp chip-3.bin b154.bin
	cmp chip-1.bin monitor.bin
}
