# shellcheck shell=bash
# A simulated machine for --override. Its /sys is umockdev's, and the rest is the folder system/.

load ../support/common
load ../support/machine

teardown() {
	machine_stop
}

# desktop [DRIVER]: a monitor on DP-1, under a kernel whose drm is a module.
desktop() {
	machine_start "${1:-i915}"
	adapter 4 "$GPU" 'i915 gmbus dpb'
	cp monitor.bin chip-4.bin
	port DP-1 4
	firmware_parameter ''
	echo live >"$ROOT/sys/module/drm/initstate"
	PARAMETER=$ROOT/sys/module/drm/parameters/edid_firmware
	mkdir -p system/{etc/modprobe.d,lib/firmware,proc,run,usr/sbin}
	echo 'root=/dev/sda1 quiet' >system/proc/cmdline
}

# port NAME [BUS]: a connector with its files in debugfs. SYSFS and DEBUGFS are its two folders.
port() {
	connector "$1" connected "${2-}"
	kernel_copy "$1" monitor.bin
	SYSFS=$ROOT/sys$GPU/drm/card0/card0-$1
	DEBUGFS=$ROOT/sys/kernel/debug/dri/0/$1
	mkdir -p "$DEBUGFS"
	: >"$DEBUGFS/edid_override"
	printf '1920x1080\n1024x600\n' >"$SYSFS/modes"
}

# obeys FILE: the kernel's copy is whatever that file holds, and the modes are B101AW06V4's.
obeys() {
	ln -sf "$1" "$SYSFS/edid"
	echo 1024x600 >"$SYSFS/modes"
}

lock_down() {
	mkdir -p "$ROOT/sys/kernel/security"
	echo 'none [integrity] confidentiality' >"$ROOT/sys/kernel/security/lockdown"
}

# Every file and folder of the system, and what the files hold.
snapshot() {
	find system | sort
	find system -type f -exec sha256sum {} + | sort
}
