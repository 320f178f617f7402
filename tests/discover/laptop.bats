#!/usr/bin/env bats
# The main job through i2c-dev, on a simulated laptop.

load ../support/common
load ../support/machine

teardown() {
	machine_stop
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

@test "a protected chip gives 5, and the ways out" {
	laptop wp
	expect 5 on_machine edidflash --bus LVDS-1 --write B101AW06V4
	says LVDS-1
	says 'WP pin'
	says VCLK
	says 'external programmer'
	padded b154.bin 256 | cmp - chip-3.bin
}
