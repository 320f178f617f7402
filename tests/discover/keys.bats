#!/usr/bin/env bats
# A bus's key, its "path:", names that bus and no other, across reboots and releases.

load ../support/common
load ../support/machine

teardown() {
	machine_stop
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
	expect 0 on_machine edidflash --bus 9 --write B101AW06V4
	cmp chip-9.bin b101.bin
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

@test "--restore follows a bus that has been renumbered" {
	laptop
	expect 0 on_machine edidflash --bus 3 --write B101AW06V4
	remove_adapter 3
	adapter 6 "$GPU" 'i915 gmbus panel'
	adapter 3 "$GPU" 'i915 gmbus dpb'
	cp chip-3.bin chip-6.bin
	expect 2 on_machine edidflash --bus 3 --restore
	expect 0 on_machine edidflash --bus 6 --restore
	cmp -n 128 chip-6.bin b154.bin
}

# Two monitors of one model, which differ only in their serial text, on a DisplayPort dock.
dock() {
	machine_start
	for bus in 14 15; do
		adapter $bus "$GPU" DPMST
		edidflash --generate monitor.bin --set serial-text=UNIT-$bus -o chip-$bus.bin -q
		cp chip-$bus.bin original-$bus.bin
	done
}

# key_of N [PROGRAM]
key_of() {
	on_machine "${2:-edidflash}" --list --all --format json | jq -r "select(.bus == $1) | .path"
}

@test "twins on a dock each get their own original back" {
	dock
	for bus in 14 15; do
		expect 0 on_machine edidflash --bus $bus --edit --set year=2001
	done
	for bus in 14 15; do
		expect 0 on_machine edidflash --bus "$(key_of $bus)" --restore
		cmp chip-$bus.bin original-$bus.bin
	done
}

@test "the last release's rows under a dock's shared key restore each twin to itself" {
	need_released
	dock
	for bus in 14 15; do
		expect 0 on_machine "$RELEASED" --bus $bus --edit --set year=2001
	done
	for bus in 14 15; do
		expect 0 on_machine edidflash --bus $bus --restore
		cmp chip-$bus.bin original-$bus.bin
	done
}

@test "a dock's keys outlast renumbering, and never pass to a neighbour" {
	dock
	first=$(key_of 14) second=$(key_of 15)
	expect 2 on_machine edidflash --bus "path:$GPU#DPMST" --read
	says 'fits both'
	remove_adapter 14
	adapter 17 "$GPU" DPMST
	[ "$(key_of 15) $(key_of 17)" = "$first $second" ]
	remove_adapter 17
	expect 3 on_machine edidflash --bus "$first" --read
	on_machine edidflash --bus "path:$GPU#DPMST" --read | cmp - original-15.bin
}

# Every kind of place that an adapter has. Buses 1 to 7 have a key to themselves.
places() {
	local usb=/devices/pci0000:00/0000:00:14.0/usb1 bus
	machine_start
	connector DP-1 connected
	adapter 1 "$GPU" 'i915 gmbus dpb'
	adapter 2 "$GPU/drm/card0/card0-DP-1" card0-DP-1
	adapter 3 /devices DP-2
	adapter 4 "$GPU" DPMST
	adapter 5 "$usb/1-1/1-1:1.0/0003:10C4:EA90.0005" 'CP2112 SMBus Bridge on hidraw2'
	adapter 6 "$usb/1-1/1-1:1.0/0003:10C4:EA90.0005/i2c-5" 'i2c-5-mux (chan_id 0)'
	adapter 7 /devices/platform/soc/i2c-20/20-002d/ti_sn65dsi86.aux.2 ti-sn65dsi86-aux
	# Two multiplexers on one bus, and a USB adapter with two channels.
	for bus in 8 9; do
		adapter $bus "$usb/1-1/1-1:1.0/0003:10C4:EA90.0005/i2c-5" 'i2c-5-mux (chan_id 1)'
		adapter $((bus + 2)) "$usb/1-2/1-2:1.0" "channel $bus"
	done
}

@test "every path that --list prints leads to its own bus" {
	places
	for bus in $(seq 11); do
		cp b101.bin "chip-$bus.bin"
	done
	on_machine edidflash --list --all -v | sed -n 's/^ *path:/path:/p' >keys
	bus=0
	while read -r key; do
		expect 0 on_machine edidflash --bus "$key" --decode --format json
		json ".bus == $((++bus))"
		expect 0 on_machine edidflash --bus $bus --decode --format json
		json ".path == \"$key\""
	done <keys
	[ $bus = 11 ]
}

@test "a key that named one bus in the last release is unchanged" {
	need_released
	places
	diff <(on_machine "$RELEASED" --list --all --format json | jq 'select(.bus <= 7) | .path') \
		<(on_machine edidflash --list --all --format json | jq 'select(.bus <= 7) | .path')
	[ "$(key_of 9)" = "$(key_of 9 "$RELEASED")@2of2" ]
}
