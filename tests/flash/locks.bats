#!/usr/bin/env bats
# What stops a write before it begins: another user of the bus, or no place for the backup.

load chip

@test "a kernel driver bound at 0x50" {
	chip bound <b154.bin
	flash 3 --write B101AW06V4
	says 'kernel driver'
	[ ! -s wire-3.log ]
}

@test "a second edidflash on the bus" {
	chip write-ms=20,page=1 < <(blank 256)
	"${ON_MACHINE[@]}" edidflash --bus "$BUS" --write B101AW06V4 -q 3>&- &
	first=$!
	eventually grep -q '^w2@' wire-3.log
	flash 3 --write B154EW07V2
	says busy
	wait $first
	cmp -n 128 b101.bin chip-3.bin
}

@test "a read-only state folder" {
	drop_privileges
	chip '' <b154.bin
	mkdir -p state/backups
	for folder in state/backups state; do
		chmod 555 $folder
		expect 2 on_machine "${UNPRIVILEGED[@]}" edidflash --bus "$BUS" --write B101AW06V4
		says 'Permission denied'
		says 'Nothing was written'
		as_before
	done
	chmod -R u+w state
	flash 2 --write B101AW06V4 --state-dir b101.bin/state
	as_before
}

@test "a full state folder" {
	unshare -rm true || skip "no mount namespace can be made here"
	chip '' <b154.bin
	mkdir state
	# Full from the start, and filling up at each point on the way to the first write.
	for size in 4 16 36 48 64 80 96 112; do
		run on_machine unshare -rm sh -c "mount -t tmpfs -o size=${size}k none state && exec edidflash --bus $BUS --write B101AW06V4"
		[[ $output != mount:* ]] || skip "no tmpfs can be mounted here"
		((status == 2 || size > 36))
		((status == 2)) || break
		as_before
	done
	((status == 2)) || cmp b101.bin chip-3.bin
}
