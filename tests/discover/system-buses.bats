#!/usr/bin/env bats
# Buses that are no display's are recognised, and left alone.

load ../support/common
load ../support/machine

teardown() {
	machine_stop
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
	adapter 9 "$GPU" 'AMDGPU i2c bit bus OEM 0x97'
	device /devices/platform/soc/i2c-6/6-0052 bus/i2c
	echo ee1004 >"$ROOT/sys/devices/platform/soc/i2c-6/6-0052/name"
	connector DP-1 connected 1

	expect 0 on_machine edidflash --list --all --format json
	for bus in 0 1 2 3 4 5 6 7 8 9; do
		listed $bus '.class == "system" and .state == "not-probed"'
	done
	for bus in 0 1 2 3 4 5 6 7 8 9; do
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

@test "udev's helper gives each bus its class without opening it" {
	laptop
	[ "$(on_machine edidflash-id i2c-3)" = EDIDFLASH_CLASS=display ]
	[ "$(on_machine edidflash-id i2c-0)" = EDIDFLASH_CLASS=system ]
	[ "$(on_machine edidflash-id i2c-99)" = EDIDFLASH_CLASS=system ]
	untouched 3
}
