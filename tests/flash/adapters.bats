#!/usr/bin/env bats
# Adapters' limits and faults: the exit code, and the chip's bytes at the end.

load chip

@test "SMBus-only adapters, with and without block calls" {
	succeeds smbus=block,write-ms=1
	succeeds smbus=byte
	run -1 grep -E '^w([3-9]|[0-9][0-9])@|r([2-9]|[0-9][0-9])@' wire-3.log
}

@test "adapters that limit length, whichever errno they give" {
	for errno in EOPNOTSUPP EINVAL EIO; do
		succeeds max-read=24,max-write=5,limit-errno=$errno
	done
	succeeds max-read=1,max-write=2
}

@test "adapters that reject empty messages, combined transfers, or I2C_RDWR" {
	for limit in no-empty no-combined no-rdwr max-messages=2; do
		succeeds $limit,write-ms=1
	done
}

@test "each errno that a NAK can give" {
	for errno in ENXIO EREMOTEIO EIO ETIMEDOUT ENODEV EAGAIN EBUSY; do
		succeeds nak=$errno,write-ms=2
		chip nak=$errno,wp=nak <b154.bin
		flash 5 --write B101AW06V4
		rm chip-3.bin
		flash 3 --write B101AW06V4
	done
}

@test "an adapter that hides NAKs" {
	chip blind,write-ms=15 <b154.bin
	flash 0 --write B101AW06V4
	cmp b101.bin chip-3.bin
}

@test "an adapter that hides NAKs makes a busy or absent chip read as blank" {
	chip blind,write-ms=15 < <(blank 256)
	flash 0 --write B101AW06V4
	flash 0 --restore
	as_before
	chip blind,pull=5 < <(blank 256)
	flash 7 --write B101AW06V4
	traits blind,pull=2
	flash 7 --restore
	traits blind
	flash 0 --restore
	as_before
}

@test "one corrupted read, whichever it is, spoils neither the backup nor the write" {
	for read in 1 2 3 4 5 6 7 8; do
		rm -rf state
		chip corrupt=$read <b154.bin
		flash 0 --write B101AW06V4
		cmp b101.bin chip-3.bin
		cmp state/backups/*.bin b154.bin
	done
}

@test "long reads that repeat four bytes give way to another method" {
	succeeds repeat=long
	# With its first byte damaged, the repeated bytes are those of a blank chip.
	poke b154.bin 0 ff
	chip repeat=long <b154.bin
	on_machine edidflash --bus "$BUS" --read | cmp - b154.bin
	chip repeat=long <four.bin
	on_machine edidflash --bus "$BUS" --read | cmp - four.bin
}

@test "reads that never agree, or that repeat four bytes" {
	for fault in noisy repeat; do
		chip $fault <b154.bin
		flash 3 --write B101AW06V4 --force contents
		says 'Nothing was written'
		as_before
		flash 3 --read -o never.bin
		[ ! -e never.bin ]
	done
}

@test "reads that repeat four bytes, which a blank chip hides" {
	for traits in repeat repeat,connector=DP-1; do
		chip $traits < <(blank 256)
		flash 6 --write B101AW06V4
		as_before
	done
}

@test "an EDID that the bus cannot reach is not called damaged" {
	chip smbus <four.bin
	for action in --fix-checksum '--edit --set=serial=4'; do
		# shellcheck disable=SC2086
		flash 3 $action
		says 'out of reach'
	done
	as_before
}

@test "a segment pointer that is lost, mirrors, is absent or cannot be sent" {
	for fault in segment=lost segment=mirror segment=none max-messages=2 no-combined smbus; do
		for contents in 'blank 512' 'padded monitor.bin 512'; do
			chip $fault < <($contents)
			flash 4 --write four.bin
			as_before
		done
		chip $fault <four.bin
		flash 3 --read -o part.bin
		says 'only the first 256 bytes'
		head -c 256 four.bin | cmp - part.bin
		flash 3 --verify four.bin
	done
}

@test "an adapter that hides NAKs cannot vouch for a chip that reads as blank" {
	chip blind,pull=1 < <(blank 256)
	flash 7 --write B101AW06V4
	never_says 'as it was'
	chip blind,class=other,pull=6 < <(blank 256)
	flash 7 --write B101AW06V4
}

@test "an adapter that stores the first byte of a page and then fails" {
	succeeds single-bytes
	succeeds "single-bytes,$(adapter_named 'DesignWare HDMI')"
	run -1 grep -E '^w([3-9]|[0-9][0-9])@' wire-3.log
}

@test "an adapter that is known not to write is not taken for a protected chip" {
	for case in 'Inno HDMI:data-write=refused' 'mediatek-hdmi-ddc:data-write=lost' \
		'DPMST:segment-write=refused' 'DesignWare HDMI:segment-write=lost'; do
		chip "${case#*:},$(adapter_named "${case%:*}")" < <(padded monitor.bin 512)
		flash 5 --write four.bin --format json
		json '.cause == "read-only-adapter"'
		says "\"${case%:*}\" cannot write"
		never_says 'WP pin'
		no_write_sent
	done
	flash 0 --write B101AW06V4
}

@test "nor is an unknown one that refuses data, or loses or refuses the segment with a write" {
	for fault in data-write=refused segment-write=refused segment-write=lost; do
		chip $fault < <(padded monitor.bin 512)
		flash 5 --write four.bin
		says adapter
		never_says 'WP pin'
		as_before
	done
}
