#!/usr/bin/env bats
# The commands of docs/recipes.md, run on a simulated machine.

load ../support/common
load ../support/machine
load ../station/station

teardown() {
	[[ ! -f station.pid ]] || kill "$(cat station.pid)"
	machine_stop
}

# recipe HEADING [BLOCK]: run its sh blocks, or one of them, with the system's paths moved in here.
recipe() {
	mkdir -p tools etc/udev/rules.d
	hook tools/sudo <<<'exec "$@"'
	hook tools/modprobe </dev/null
	hook tools/udevadm </dev/null
	awk -v heading="## $1" -v wanted="${2:-0}" '
		/^## / { inside = index($0, heading) == 1 }
		/^```/ { open = inside && $0 == "```sh"; number += open; next }
		open && (!wanted || number == wanted)' "$SOURCE/docs/recipes.md" |
		sed -E "s# /(etc|run|lib|media|var)/# $PWD/\\1/#g" >recipe.sh
	[ -s recipe.sh ]
	expect 0 on_machine env HOME="$PWD" XDG_CONFIG_HOME= PATH="$PWD/tools:$PATH" sh -e recipe.sh
}

@test "recipe: read a laptop's EDID" {
	laptop
	recipe 'Read a laptop'
	says B154EW07V2
	cmp panel.bin b154.bin
}

@test "recipe: recover a corrupt panel" {
	laptop
	ln -s "$BUILD/edidflash" .
	edidflash --generate b154.bin --set vendor=LGD --set descriptor-4.text=LP156WF6-SPB1 -o panel.bin
	tar czf EDID-master.tar.gz panel.bin
	recipe Recover 1
	padded panel.bin 256 >chip-3.bin
	poke chip-3.bin 0x3a 60
	recipe Recover 2
	cmp -n 128 chip-3.bin panel.bin
	poke chip-3.bin 0x38 0102030405060708
	recipe Recover 3
	cmp -n 128 chip-3.bin panel.bin
}

# monitor_on CONNECTOR FILE: a display with a chip of 256 bytes, on bus 4.
monitor_on() {
	machine_start
	padded "$2" 256 >chip-4.bin
	adapter 4 "$GPU" 'i915 gmbus dpb'
	connector "$1" connected 4
}

@test "recipe: raise a laptop panel's refresh rate" {
	monitor_on eDP-1 b154.bin
	recipe 'Raise a laptop'
	expect 0 edidflash --decode chip-4.bin
	says '1280x800 at 75.00 Hz, 88.880 MHz'
}

@test "recipe: give a dummy plug 1440p and audio" {
	edidflash --generate monitor.bin --set audio=no --set fit-clock=148.5 -o plug.bin
	monitor_on HDMI-A-1 plug.bin
	recipe 'Give a dummy plug'
	expect 0 edidflash --decode chip-4.bin --format json
	json '.valid and .preferred_mode == "2560x1440@59.95" and .audio == "stereo (pcm)"'
}

@test "recipe: fit a 384-byte EDID on a 256-byte emulator" {
	edidflash --generate four.bin --set extensions=2 -o monitor-384.bin
	monitor_on HDMI-A-1 b154.bin
	recipe 'Fit a 384-byte'
	expect 0 edidflash --decode chip-4.bin --format json
	json '.valid and .size == 256 and any(.modes[]; . == "2560x1440@144.01")'
}

@test "recipe: change a replacement panel's identity" {
	machine_start
	connector eDP-1 connected
	adapter 4 "$GPU/drm/card0/card0-eDP-1" 'AUX A/DDI A/PHY A'
	cp b101.bin chip-4.bin
	recipe Change
	chip_is chip-4.bin '.vendor == "LEN" and .product == 16544'
}

@test "recipe: clone onto a dummy plug" {
	machine_start vc4
	adapter 20 /devices/platform/soc/fef04500.i2c fef04500.i2c
	connector HDMI-A-1 connected 20
	mv monitor.bin chip-20.bin
	recipe Clone 1
	padded b154.bin 256 | plug chip-20
	recipe Clone 2
	recipe Clone 3
	says '256 bytes, in pages of 8'
	xxd -r -p "$DATA/monitor.hex" | cmp - chip-20.bin
}

@test "recipe: a protected chip" {
	laptop wp
	firmware_parameter ''
	recipe 'A protected'
	cmp system/lib/firmware/edidflash/LVDS-1.bin b101.bin
}

@test "recipe: add a panel from its datasheet" {
	laptop
	need pdftotext
	need python3
	python3 -B "$SOURCE/tests/tools/make-pdf.py" b154.bin 2 >sheet.pdf
	recipe 'Add a panel'
	edidflash --generate LP154WX5 --panel-dir etc/edidflash/panels | cmp - b154.bin
}

@test "recipe: wire a fixture and run a station" {
	machine_start
	adapter 8 /devices/pci0000:00/0000:00:14.0/usb1/1-1/1-1:1.0/0003:10C4:EA90.0005 'CP2112 SMBus Bridge on hidraw2' '' EDIDFLASH_FIXTURE=1
	blank 256 >chip-8.bin
	mkdir tools
	hook tools/systemctl <<-'END'
		edidflash --daemon --config etc/edidflash/station.conf >station.log 2>&1 3>&- &
		echo $! >station.pid
		timeout 30 sh -c 'until grep -q PASS station.log; do sleep 0.1; done'
	END
	recipe Wire
	says 'left          PASS'
	chip_is chip-8.bin '.serial == 100000'
	grep -q ',100000,' results.csv
}
