# shellcheck shell=sh
# What the scripts in the guest share. They only run steps; tests/kernel/kernel.bats judges them.
export PATH=/usr/local/bin:/bin

# step NAME COMMAND...: print its output and exit code as "@NAME|..." lines.
step() {
	name=$1
	shift
	"$@" >/tmp/out 2>&1
	echo "exit $?" >>/tmp/out
	sed "s/^/@$name|/" /tmp/out
}

start_system() {
	/bin/busybox mkdir -p /proc /sys /dev /run /tmp
	/bin/busybox --install -s /bin
	mount -t proc none /proc
	mount -t sysfs none /sys
	mount -t devtmpfs none /dev
	mount -t securityfs none /sys/kernel/security
	cd /tmp || exit
	echo
}

# load_adapters MODPROBE: in the order of the buses' numbers. radeon's console would crash on QEMU.
load_adapters() {
	$1 i2c-piix4
	$1 parport_pc
	$1 i2c-parport type=0 parport=0,1
	$1 i2c-stub chip_addr=0x50
	$1 drm_kms_helper fbdev_emulation=0
	$1 radeon
}

# view CONNECTOR: the kernel's copy of the EDID as one line of hex, and then the modes.
view() {
	xxd -p /sys/class/drm/card?-"$1"/edid | tr -d '\n'
	echo
	cat /sys/class/drm/card?-"$1"/modes
}

# As a desktop does when it starts.
detect() {
	for status in /sys/class/drm/card?-*/status; do
		echo detect >"$status"
	done
}

reboot_now() {
	echo b >/proc/sysrq-trigger
}
