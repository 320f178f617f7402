# shellcheck shell=bash
# A made-up machine under umockdev: sysfs as the drivers lay it out, and mock chips behind the nodes.

GPU=/devices/pci0000:00/0000:00:02.0
PRELOAD=libumockdev-preload.so.0

machine_start() {
	[[ -x $BUILD/tests/tools/fake-machine ]] || skip "umockdev is not installed"
	mkfifo machine.in machine.out
	ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0 LD_PRELOAD=$PRELOAD "$BUILD/tests/tools/fake-machine" \
		<machine.in >machine.out 3>&- &
	MACHINE=$!
	exec 7>machine.in 8<machine.out
	read -r ROOT <&8
	mkdir -p "$ROOT"/{dev,sys/bus/i2c/devices,sys/bus/pci/devices,sys/class/i2c-dev,sys/class/drm}
	# Whatever --override installs stays in the test's folder.
	ON_MACHINE=(env "UMOCKDEV_DIR=$ROOT" "EDIDFLASH_ROOT=$PWD/system" "LD_PRELOAD=$PRELOAD")
	pci "$GPU" 0x030000 "${1:-i915}"
}

machine_stop() {
	[[ -n ${MACHINE-} ]] || return 0
	echo quit >&7
	wait "$MACHINE"
}

machine_tell() {
	local answer
	echo "$*" >&7
	read -r answer <&8
	[[ $answer == ok ]]
}

on_machine() {
	"${ON_MACHINE[@]}" "$@"
}

# device PATH bus/NAME|class/NAME [PROPERTY...]
device() {
	local list=$ROOT/sys/$2
	[[ $2 != bus/* ]] || list+=/devices
	mkdir -p "$ROOT/sys$1" "$list"
	printf '%s\n' "${@:3}" >"$ROOT/sys$1/uevent"
	ln -rsfn "$ROOT/sys/$2" "$ROOT/sys$1/subsystem"
	ln -rsfn "$ROOT/sys$1" "$list/${1##*/}"
}

# pci PATH CLASS DRIVER
pci() {
	device "$1" bus/pci
	echo "$2" >"$ROOT/sys$1/class"
	ln -sfn "../../../bus/pci/drivers/$3" "$ROOT/sys$1/driver"
}

# bare_adapter N PARENT NAME: as without the i2c-dev module.
bare_adapter() {
	device "$2/i2c-$1" bus/i2c
	echo "$3" >"$ROOT/sys$2/i2c-$1/name"
}

# adapter N PARENT NAME [TRAITS [PROPERTY]]: its chip is the file chip-N.bin.
adapter() {
	bare_adapter "$1" "$2" "$3"
	touch "$ROOT/dev/i2c-$1"
	chip_traits "$1" "${4-}"
	device "$2/i2c-$1/i2c-dev/i2c-$1" class/i2c-dev "DEVNAME=i2c-$1" MAJOR=89 "MINOR=$1" "${@:5}"
	echo "$3" >"$ROOT/sys$2/i2c-$1/i2c-dev/i2c-$1/name"
}

remove_adapter() {
	rm -r "$(realpath "$ROOT/sys/bus/i2c/devices/i2c-$1")" "$ROOT"/sys/{bus/i2c/devices,class/i2c-dev}/"i2c-$1"
}

# chip_traits N TRAITS: power the chip up afresh.
chip_traits() {
	machine_tell attach "/dev/i2c-$1" "mock:$PWD/chip-$1.bin,log=$PWD/wire-$1.log,$2"
}

# connector NAME STATUS [BUS OF THE ddc LINK]
connector() {
	device "$GPU/drm/card0" class/drm DEVTYPE=drm_minor
	device "$GPU/drm/card0/card0-$1" class/drm DEVTYPE=drm_connector
	echo "$2" >"$ROOT/sys$GPU/drm/card0/card0-$1/status"
	: >"$ROOT/sys$GPU/drm/card0/card0-$1/edid"
	[[ -z ${3-} ]] || ln -rs "$(realpath "$ROOT/sys/bus/i2c/devices/i2c-$3")" "$ROOT/sys$GPU/drm/card0/card0-$1/ddc"
}

# kernel_copy CONNECTOR FILE
kernel_copy() {
	cp "$2" "$ROOT/sys$GPU/drm/card0/card0-$1/edid"
}

# firmware_parameter VALUE: the running kernel's drm.edid_firmware.
firmware_parameter() {
	mkdir -p "$ROOT/sys/module/drm/parameters"
	echo "$1" >"$ROOT/sys/module/drm/parameters/edid_firmware"
}

# listed N FILTER: in the last command's JSON, that bus's line makes the jq filter true.
listed() {
	jq -se ".[] | select(.bus == $1) | $2" <<<"${output-}" >/dev/null
}

# Not one call of any kind has reached the node.
untouched() {
	[[ ! -e $ROOT/dev/i2c-$1.calls && ! -e wire-$1.log ]]
}

# A laptop: its panel on bus 3, and memory on bus 0.
laptop() {
	machine_start i915
	pci /devices/pci0000:00/0000:00:1f.4 0x0c0500 i801_smbus
	adapter 0 /devices/pci0000:00/0000:00:1f.4 'SMBus I801 adapter at efa0' smbus
	adapter 3 "$GPU" 'i915 gmbus panel' "${1-}"
	connector LVDS-1 connected 3
	spd >chip-0.bin
	padded b154.bin 256 >chip-3.bin
}
