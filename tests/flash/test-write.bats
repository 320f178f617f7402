#!/usr/bin/env bats
# --test-write: whether a chip can be written, with the chip as it was afterwards.

load chip

@test "it proves the size and the page size, and leaves the chip as it was" {
	for case in 128:1 128:8 256:2 256:4 256:16 512:32; do
		for contents in "padded b154.bin ${case%:*}" "blank ${case%:*}"; do
			chip "page=${case#*:}" < <($contents)
			flash 0 --test-write --format json
			json ".writable and .size == ${case%:*} and .page_size == ${case#*:} and (.changed | not)"
			cmp -n 128 "$(jq -r .backup <<<"$output")" before.bin
			as_before
		done
	done
	chip chip=24c32 < <(padded monitor.bin 4096)
	flash 0 --test-write --chip 24c32
	says 'can be written: at least 4096 bytes, in pages of at least 32'
	as_before
}

@test "a chip that is protected, wholly or by half, gives 5" {
	for fault in wp wp=nak wp-half=upper wp-half=lower; do
		for contents in 'cat monitor.bin' 'cat b154.bin' 'blank 256'; do
			chip $fault < <($contents)
			flash 5 --test-write --format json
			json '.writable == false'
			as_before
		done
	done
}

@test "it does not blow the fuse that a write of the checksum would" {
	chip fuse <monitor.bin
	flash 0 --test-write
	as_before
}

@test "it keeps off an SPD and unknown contents" {
	for contents in spd 'seq 1000 1100'; do
		chip '' < <($contents | head -c 256)
		flash 4 --test-write
		no_write_sent
	done
}

@test "killed at any point it leaves no false EDID, and --restore puts the chip back" {
	for ((writes = 1; ; writes++)); do
		chip '' <monitor.bin
		killed_after $writes --test-write
		((status)) || break
		! is_valid chip-3.bin || as_before
		flash 0 --restore
		as_before
	done
	((writes > 8))
}

@test "it does not hide the write before it from --restore" {
	chip '' <b154.bin
	flash 0 --write B101AW06V4
	flash 0 --test-write
	flash 0 --restore
	as_before
}
