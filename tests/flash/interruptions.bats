#!/usr/bin/env bats
# Writes that are cut short, by a signal, a kill or a pulled cable.

load chip

# interrupt HOW NEW.bin ARGUMENT...: after each write in turn, with old.bin on the chip.
interrupt() {
	local size n outcome=1
	size=$(wc -c <"$2")
	for ((n = 1; outcome; n++)); do
		chip "$CHIP" <old.bin
		"$1" $n "${@:3}"
		outcome=$status
		! is_valid chip-3.bin || cmp -n $((128 + 128 * 0x$(xxd -s 126 -l 1 -p old.bin))) chip-3.bin old.bin || cmp -n "$size" chip-3.bin "$2"
		flash 0 "${@:3}"
		cmp -n "$size" chip-3.bin "$2"
		flash 0 --restore
		as_before
	done
	((n > 2))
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

@test "the cable pulled before the first write leaves exit 3" {
	chip pull=0 <b154.bin
	flash 3 --write B101AW06V4
	as_before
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
	flash 4 --fix-checksum
	says 'half written'
	killed_after 2 --write B154SW01V1
	killed_after 1 --restore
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

@test "a segment pointer that an interrupted write left latched" {
	chip segment=latched,pull=20 < <(padded monitor.bin 512)
	flash 7 --write four.bin
	traits segment=latched,start-segment=1
	flash 0 --restore
	as_before
}
