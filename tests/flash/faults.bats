#!/usr/bin/env bats
# Real chips' and adapters' faults: the exit code, and the chip's bytes at the end.
# As faults-i2cdev.bats, the same tests go through the i2c-dev back end.

load ../support/common
load ../support/machine

setup() {
	common_setup
	ON_MACHINE=(env)
	if [[ $BATS_TEST_FILENAME == *i2cdev* ]]; then
		machine_start
		adapter 3 "$GPU" 'i915 gmbus dpb'
	fi
}

teardown() {
	machine_stop
}

traits() {
	BUS=mock:chip-3.bin,log=wire-3.log,$1
	if [[ -n ${MACHINE-} ]]; then
		BUS=3
		chip_traits 3 "$1"
	fi
}

# chip TRAITS <CONTENTS
chip() {
	cat >before.bin
	cp before.bin chip-3.bin
	: >wire-3.log
	traits "$1"
}

flash() {
	expect "$1" on_machine edidflash --bus "$BUS" "${@:2}"
}

as_before() {
	cmp before.bin chip-3.bin
}

# Over another EDID and over a blank chip, leaving the rest of the memory alone.
succeeds() {
	chip "$1" < <(padded b154.bin 256)
	flash 0 --write B101AW06V4
	padded b101.bin 256 | cmp - chip-3.bin
	chip "$1" < <(blank 256)
	flash 0 --write monitor.bin
	cmp monitor.bin chip-3.bin
}

@test "pages of 1, 2, 4 and 16 bytes" {
	for page in 1 2 4 16; do
		succeeds page=$page
	done
}

@test "a --page-size that is too large is found out" {
	chip page=8 < <(blank 256)
	flash 0 --write monitor.bin --page-size 32 -v
	says 'took 8 bytes a write'
	cmp monitor.bin chip-3.bin
}

@test "write times of 1 to 20 ms" {
	for time in 1 10 20; do
		succeeds write-ms=$time
	done
}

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

@test "a 256-byte chip that holds two copies of a 128-byte EDID" {
	chip '' < <(cat b154.bin b154.bin)
	on_machine edidflash --bus "$BUS" --read | cmp - b154.bin
	flash 0 --write monitor.bin
	cmp monitor.bin chip-3.bin
	flash 0 --restore
	as_before
}

@test "E-DDC: segment 0 is never named, and only 0x50 and 0x30 are addressed" {
	chip '' < <(padded monitor.bin 512)
	flash 0 --write four.bin
	cmp four.bin chip-3.bin
	on_machine edidflash --bus "$BUS" --read | cmp - four.bin
	grep -q '^w1@0x30 01 w9@0x50' wire-3.log
	run -1 grep -vE '^(w1@0x30 01 )?w[0-9]+@0x50 [0-9a-f ]+(r[0-9]+@0x50 )?ack$' wire-3.log
}

@test "a segment pointer that stays latched" {
	for contents in 'blank 512' 'padded monitor.bin 512'; do
		chip segment=latched < <($contents)
		flash 0 --write four.bin
		cmp four.bin chip-3.bin
		on_machine edidflash --bus "$BUS" --read | cmp - four.bin
		on_machine edidflash --bus "$BUS" --read | cmp - four.bin
		flash 0 --restore
		as_before
	done
}

@test "a segment pointer that someone else left latched" {
	chip segment=latched,start-segment=1 <four.bin
	on_machine edidflash --bus "$BUS" --read | cmp - four.bin
	chip segment=latched,start-segment=1 < <(padded monitor.bin 512)
	flash 0 --write four.bin
	cmp four.bin chip-3.bin
	cmp state/backups/*.bin before.bin
}

@test "a segment pointer that an interrupted write left latched" {
	chip segment=latched,pull=20 < <(padded monitor.bin 512)
	flash 7 --write four.bin
	traits segment=latched,start-segment=1
	flash 0 --restore
	as_before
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

@test "both kinds of write protection" {
	for kind in ack nak; do
		for contents in 'cat b154.bin' 'blank 256'; do
			chip wp=$kind,write-ms=5 < <($contents)
			flash 5 --write B101AW06V4
			says 'write-protected'
			says 'as it was, verified'
			as_before
		done
	done
}

@test "protection of half the chip" {
	for kind in ack nak; do
		for half in upper lower; do
			for contents in 'blank 256' 'padded b154.bin 256' 'head -c 256 four.bin'; do
				chip wp=$kind,wp-half=$half < <($contents)
				flash 5 --write monitor.bin
				as_before
			done
		done
		chip wp=$kind,wp-half=upper <b154.bin
		flash 5 --write B101AW06V4
		as_before
	done
}

@test "a chip that locks itself once its checksum is written" {
	succeeds fuse
	chip fuse,stuck=0x42 <b154.bin
	flash 6 --write B101AW06V4
	as_before
	chip fuse <monitor.bin
	flash 0 --edit --set serial=9 --set physical-address=2.0.0.0
	on_machine edidflash --bus "$BUS" --decode --format json | jq -e '.valid and .serial == 9'
}

@test "a stuck cell" {
	for cell in 0x00 0x0a 0x42 0x7d 0x7f 0x85 0xff; do
		chip stuck=$cell < <(blank 256)
		flash 6 --write monitor.bin
		says "byte 0x$(printf %02X $cell) does not keep"
		as_before
	done
	# The only byte to change in its page, which must not pass for protection.
	chip stuck=0x0c <b154.bin
	flash 6 --edit --set serial=1
	as_before
}

@test "a 256-byte image on a 128-byte chip, blank or not" {
	for contents in 'blank 128' 'head -c 128 /dev/zero' 'cat b154.bin' 'head -c 128 monitor.bin'; do
		chip '' < <($contents)
		flash 4 --write monitor.bin
		says 'does not fit'
		as_before
		flash 0 --restore
		as_before
	done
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

@test "a part with two address bytes" {
	chip address16,page=32 < <(padded four.bin 4096)
	flash 5 --write B101AW06V4
	says 'two address bytes'
	as_before
	chip address16=reads,page=32 < <(padded b154.bin 4096)
	flash 3 --write B101AW06V4 --force contents
	as_before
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

@test "SIGINT and SIGTERM wait until the chip is whole" {
	for signal in INT TERM HUP; do
		chip write-ms=20 < <(blank 256)
		"${ON_MACHINE[@]}" env --default-signal edidflash --bus "$BUS" --write monitor.bin -q 3>&- &
		writer=$!
		eventually grep -q '^w9@' wire-3.log
		kill -$signal $writer
		wait $writer
		cmp monitor.bin chip-3.bin
	done
}

killed_after() {
	if [[ -z ${MACHINE-} ]]; then
		traits "$CHIP,kill=$1"
		run edidflash --bus "$BUS" "${@:2}"
	else
		machine_tell victim "$1"
		# shellcheck disable=SC2016
		run on_machine sh -c 'echo $$ >"$0"; exec edidflash "$@"' "$ROOT/victim" --bus "$BUS" "${@:2}"
		machine_tell victim 0
	fi
	((status == 137 || status == 0))
}

pulled_after() {
	traits "$CHIP,pull=$1"
	run on_machine edidflash --bus "$BUS" "${@:2}"
	((status == 0)) || { ((status == 7)) && says "--restore" && says "$PWD/state/backups/"; }
}

# interrupt HOW NEW.bin ARGUMENT...: after each write in turn, with old.bin on the chip.
interrupt() {
	local size n outcome=1
	size=$(wc -c <"$2")
	for ((n = 1; outcome; n++)); do
		chip "$CHIP" <old.bin
		"$1" $n "${@:3}"
		outcome=$status
		! is_valid chip-3.bin || cmp -n $((128 + 128 * 0x$(xxd -s 126 -l 1 -p old.bin))) chip-3.bin old.bin || cmp -n "$size" chip-3.bin "$2"
		traits "$CHIP"
		flash 0 "${@:3}"
		cmp -n "$size" chip-3.bin "$2"
		flash 0 --restore
		as_before
	done
	((n > 2))
}

@test "killed after each page" {
	CHIP=page=8
	padded b154.bin 256 >old.bin
	interrupt killed_after monitor.bin --write monitor.bin
}

@test "the cable pulled after each page" {
	CHIP=page=8
	blank 256 >old.bin
	interrupt pulled_after b101.bin --write B101AW06V4
}

@test "an edit of a chip with small pages, killed after each write" {
	CHIP=page=4
	cp monitor.bin old.bin
	edidflash --generate monitor.bin --set serial=77 --set physical-address=3.0.0.0 -o new.bin
	interrupt killed_after new.bin --edit --set serial=77 --set physical-address=3.0.0.0
}

@test "a half-written chip is restored, and never blessed with a checksum" {
	CHIP=page=8
	chip "$CHIP" <b154.bin
	killed_after 4 --write B101AW06V4
	traits "$CHIP"
	flash 4 --fix-checksum
	says 'half written'
	killed_after 2 --write B154SW01V1
	traits "$CHIP"
	killed_after 1 --restore
	traits "$CHIP"
	flash 0 --restore
	as_before
}

@test "an interruption after a write that rolled over, or that shows in a mirror" {
	for case in 'page=8 --write=B101AW06V4 --page-size=16' 'segment=mirror,size=128 --write=four.bin'; do
		chip "${case%% *},pull=1" <b154.bin
		# shellcheck disable=SC2086
		flash 7 ${case#* }
		traits "${case%% *}"
		flash 0 --write B101AW06V4
		flash 0 --restore
		as_before
	done
}

@test "the cable pulled before the first write leaves exit 3" {
	chip pull=0 <b154.bin
	flash 3 --write B101AW06V4
	as_before
}
