#!/usr/bin/env bats
# Backups and --restore.

load ../support/common

BUS=(--bus mock:chip.bin)

@test "--restore puts back an invalid original exactly, by default, by ID or from its file" {
	poke b154.bin 127 00
	cp b154.bin chip.bin
	edidflash "${BUS[@]}" --write B101AW06V4
	first=$(echo state/backups/*)
	edidflash "${BUS[@]}" --write B154SW01V1
	for _ in once twice; do
		edidflash "${BUS[@]}" --restore
		cmp chip.bin b101.bin
	done
	edidflash "${BUS[@]}" --restore 1
	cmp chip.bin b154.bin
	cp b101.bin chip.bin
	edidflash "${BUS[@]}" --restore "$first" --state-dir lost
	cmp chip.bin b154.bin
	expect 2 edidflash "${BUS[@]}" --restore 99
	expect 2 edidflash "${BUS[@]}" --restore "$DATA/B101AW06V4.hex"
}

@test "--restore without an ID leaves another display alone" {
	cp b154.bin chip.bin
	edidflash "${BUS[@]}" --write B101AW06V4
	cp monitor.bin chip.bin
	expect 4 edidflash "${BUS[@]}" --restore
	says '--restore 1'
	cmp chip.bin monitor.bin
}

@test "a backup that was tampered with is not overwritten or trusted" {
	cp b154.bin chip.bin
	edidflash "${BUS[@]}" --write B101AW06V4
	cp monitor.bin state/backups/*.bin
	cp b154.bin chip.bin
	expect 0 edidflash "${BUS[@]}" --write B101AW06V4 --format json
	cmp "$(jq -r .backup <<<"$output")" b154.bin
	[ "$(find state/backups -type f | wc -l)" = 2 ]
}

@test "another panel after an interrupted write gets a backup of its own" {
	cp b154.bin chip.bin
	run -137 edidflash --bus mock:chip.bin,kill=3 --write B101AW06V4
	mv chip.bin interrupted.bin
	edidflash --generate b154.bin --set serial=5 | tee other.bin >chip.bin
	edidflash "${BUS[@]}" --write B101AW06V4
	edidflash "${BUS[@]}" --restore
	cmp chip.bin other.bin
	# The first one comes back, on another bus.
	edidflash --bus mock:interrupted.bin --write B101AW06V4
	edidflash --bus mock:interrupted.bin --restore
	cmp interrupted.bin b154.bin
}

@test "a damaged panel that only resembles an interrupted write gets nothing of the other panel's" {
	edidflash --generate b154.bin --set serial=77 | tee first.bin >chip.bin
	expect 7 edidflash --bus mock:chip.bin,pull=3 --write B101AW06V4
	mv chip.bin interrupted.bin
	cp b101.bin damaged.bin
	poke damaged.bin 125 01
	for name in elsewhere.bin chip.bin; do
		cp damaged.bin $name
		expect 4 edidflash --bus mock:$name --edit --set serial=5
		cmp $name damaged.bin
	done
	expect 4 edidflash "${BUS[@]}" --write B101AW06V4 --keep serial
	expect 0 edidflash "${BUS[@]}" --write B101AW06V4
	cmp "$(grep -o "$PWD/state/backups/AUO60D2[^ ]*" <<<"$stderr")" damaged.bin
	edidflash --bus mock:interrupted.bin --write B101AW06V4
	edidflash --bus mock:interrupted.bin --restore
	cmp interrupted.bin first.bin
}

@test "a write that died with only a spoilt byte to show is known on any bus" {
	edidflash --generate monitor.bin --set physical-address=2.0.0.0 --set max-luminance-code=9 -o new.bin
	for writes in 1 4; do
		cp monitor.bin chip.bin
		run -137 edidflash --bus mock:chip.bin,kill=$writes --write new.bin
		run -1 is_valid chip.bin
		mv chip.bin moved.bin
		expect 4 edidflash --bus mock:moved.bin --fix-checksum
		edidflash --bus mock:moved.bin --write new.bin
		edidflash --bus mock:moved.bin --restore
		cmp moved.bin monitor.bin
	done
}

@test "an interrupted write lifts no guard for another chip" {
	head -c 256 /dev/zero >chip.bin
	run -137 edidflash --bus mock:chip.bin,kill=5 --write B101AW06V4
	for other in '0x0b 02' '0x40 6b657973206f6620616e6f74686572'; do
		head -c 256 /dev/zero >chip.bin
		# shellcheck disable=SC2086
		poke chip.bin $other
		expect 4 edidflash "${BUS[@]}" --write B101AW06V4
	done
}

@test "--restore does not reach back past a restore" {
	cp b101.bin chip.bin
	edidflash "${BUS[@]}" --write B154EW07V2
	edidflash "${BUS[@]}" --restore
	cp b154.bin chip.bin
	expect 5 edidflash --bus mock:chip.bin,wp --write B154SW01V1
	edidflash "${BUS[@]}" --restore
	cmp chip.bin b154.bin
}

@test "--restore passes over a failed write to the same chip" {
	cp b154.bin chip.bin
	edidflash "${BUS[@]}" --write B101AW06V4
	for _ in once twice; do
		expect 5 edidflash --bus mock:chip.bin,wp --write B154SW01V1
	done
	edidflash "${BUS[@]}" --restore
	cmp chip.bin b154.bin
}
