#!/usr/bin/env bats
# Sequences of commands with panels swapped in between: no original is lost, and no exit code lies.
# P holds B154EW07V2 (A). B is B101AW06V4, C is B154SW01V1, and long.bin is B with an extension.

load chip

A=B154EW07V2 B=B101AW06V4 C=B154SW01V1

make_long() {
	# One more in the count, one less in the checksum.
	{ head -c 126 b101.bin && xxd -r -p <<<012a && tail -c 128 monitor.bin; } >long.bin
}

# swap OUT IN [TRAITS]: put the panel aside in one file, and plug in the one from another.
swap() {
	cp chip-3.bin "$1"
	cp "$2" chip-3.bin
	traits "${3-}"
}

@test "a failed write to another panel does not decide what --restore gives" {
	chip '' <b154.bin
	flash 0 --write $C
	swap p.bin b101.bin wp
	flash 5 --write $C
	swap q.bin p.bin
	flash 0 --restore
	as_before
}

@test "another panel that needs no write does not close an interrupted one" {
	chip '' <b154.bin
	killed_after 3 --write $B
	swap p.bin b101.bin
	flash 0 --write $B
	flash 4 --restore
	cmp chip-3.bin b101.bin
	swap q.bin p.bin
	flash 0 --write $B
	flash 0 --restore
	as_before
}

@test "a page that rolled over is known for leavings after other writes; twins then need an ID" {
	for writes in 1 2 3; do
		rm -rf state
		chip page=4 <b154.bin
		killed_after $writes --write $B
		swap p.bin <(xxd -r -p "$DATA/$C.hex")
		flash 0 --write $B
		swap q.bin p.bin page=4
		flash 0 --write $B
		says 'interrupted write 1'
		# P and Q now hold the same bytes.
		flash 4 --restore --format json
		json '.cause == "cannot-tell"'
		says 'it held AUO 0x7274'
		says 'it held QDS 0x003F'
		take_advice
		as_before
	done
}

@test "a write that does not fit hides neither an interrupted write nor an interrupted edit" {
	make_long
	chip '' <b154.bin
	killed_after 3 --write $C
	flash 4 --write long.bin
	flash 0 --restore
	as_before
	killed_after 1 --edit --set serial=7
	flash 4 --write long.bin
	flash 0 --edit --set serial=7
	flash 0 --restore
	as_before
}

@test "a restore and a write that changed nothing do not hide the write before them" {
	chip '' <b154.bin
	flash 0 --write $B
	traits wp
	flash 5 --restore
	flash 5 --write $C
	traits ''
	flash 0 --restore
	as_before
}

@test "a chip that reads FF is blank, and has not vanished" {
	make_long
	chip '' < <(blank 128)
	killed_after 1 --write long.bin
	flash 0 --restore
	as_before
	chip page=4,stuck=0 < <(blank 256)
	flash 6 --write $B
	as_before
}

@test "a repair that had nothing to do does not close an interrupted write" {
	make_long
	chip '' < <(padded b154.bin 256)
	killed_after 1 --write long.bin
	run -1 as_before
	flash 0 --fix-checksum
	flash 0 --write long.bin
	flash 0 --restore
	as_before
}

@test "a damaged panel that resembles leavings is saved, and not given the other's original" {
	cp b101.bin q.bin
	poke q.bin 10 74
	poke q.bin 126 05
	chip '' <b154.bin
	killed_after 3 --write $B
	swap p.bin q.bin
	flash 0 --write $B --format json
	cmp -n 128 "$(jq -r .backup <<<"$output")" q.bin
	flash 4 --restore
	cmp chip-3.bin b101.bin
	take_advice
	cmp chip-3.bin q.bin
	swap q.bin p.bin
	flash 0 --restore
	as_before
}

@test "leavings are saved too, in case they are another panel's only copy" {
	chip '' <b154.bin
	killed_after 3 --write $B
	cp chip-3.bin leavings.bin
	flash 0 --write $B
	cmp "$(grep -o 'holds now is in .*' <<<"$stderr" | cut -d' ' -f5-)" leavings.bin
}

@test "a stuck cell on a blank chip leaves no valid EDID at any point" {
	for ((writes = 1; writes < 22; writes++)); do
		chip stuck=24 < <(blank 256)
		killed_after $writes --write $A || ((status == 6))
		run -1 is_valid chip-3.bin
	done
	chip stuck=24 < <(blank 256)
	flash 6 --write $A
	as_before
}

@test "a mostly blank chip with two address bytes gets no page, on any class of bus" {
	for kind in blank reads continues; do
		for start in '' 00 0000000000000000 00ff0000ff 00ffffffffffff00; do
			for bus in connector=DP-1 class=other; do
				chip address16=$kind,page=32,$bus < <(xxd -r -p <<<"$start" && blank $((4096 - ${#start} / 2)))
				run on_machine edidflash --bus "$BUS" --write $B --force contents
				((status == 3 || status == 5))
				says '--chip 24c32'
				as_before
				run -1 grep -E '^w([3-9]|[0-9][0-9])@' wire-3.log
			done
		done
	done
}

@test "a blank segment behind a latched pointer is not taken for the chip" {
	for adapter in '' max-messages=2 no-combined; do
		chip segment=latched,start-segment=1,$adapter < <(padded b154.bin 512)
		flash 0 --write $B --format json
		padded b101.bin 512 | cmp - chip-3.bin
		cmp "$(jq -r .backup <<<"$output")" b154.bin
	done
}

@test "writing the same image twice over does not make one panel look like two" {
	chip '' <b154.bin
	flash 0 --write $B
	flash 0 --write $C
	flash 0 --write $B
	flash 0 --restore
	xxd -r -p "$DATA/$C.hex" | cmp - chip-3.bin
}

@test "a write killed after its last page is restored" {
	chip '' <b154.bin
	killed_after 2 --edit --set serial=7
	is_valid chip-3.bin
	flash 0 --restore
	as_before
}

@test "the last release's interrupted writes resume and restore" {
	need_released
	for ((writes = 1; writes < 12; writes += 2)); do
		for then in --restore "--write=$B" '--write=monitor.bin'; do
			rm -rf state
			chip page=4 < <(padded b154.bin 256)
			traits page=4,pull=$writes
			run -7 on_machine "$RELEASED" --bus "$BUS" --write $B
			# A second failure, which there takes the first one's row over.
			traits page=4,wp
			((writes % 4 == 1)) || run -5 on_machine "$RELEASED" --bus "$BUS" --write $C
			traits page=4
			flash 0 "$then"
			flash 0 --restore
			as_before
		done
	done
}
