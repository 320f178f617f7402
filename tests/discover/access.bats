#!/usr/bin/env bats
# What is said and done when a bus is missing or cannot be opened.

load ../support/common
load ../support/machine

teardown() {
	machine_stop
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
