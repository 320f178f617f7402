#!/usr/bin/env bats
# --write, --verify and --read on a chip without faults, and the guards.

load ../support/common

BUS=(--bus mock:chip.bin)

@test "each bundled definition generates its datasheet's bytes" {
	for name in B101AW06V4 B154EW07V2 B154SW01V1 B154SW01V8 B156HAT01.0; do
		edidflash --generate $name | cmp - <(xxd -r -p "$DATA/$name.hex")
		edidflash --generate "$SOURCE/data/panels/$name.panel" | cmp - <(xxd -r -p "$DATA/$name.hex")
	done
}

@test "a write reports what it replaced, the pages and the backup" {
	cp b154.bin chip.bin
	expect 0 edidflash "${BUS[@]}" --write b154-ew07.v2 --set serial=0x01020304 --format json
	json '.ok and .changed and .pages == [8, 120] and .writes == 2 and .id == 1'
	json '.changes == [{"key": "identity.serial", "from": "0", "to": "16909060"}]'
	cmp "$(jq -r .backup <<<"$output")" b154.bin
	[ "$(xxd -s 12 -l 4 -p chip.bin)" = 04030201 ]
	is_valid chip.bin
}

@test "a blank chip gets one byte first; the checksum's page is last" {
	edidflash --bus mock:chip.bin,create,log=wire.log --write B101AW06V4
	grep -v ' r[0-9]' wire.log >writes.log
	[ "$(head -n 1 writes.log)" = 'w2@0x50 00 00 ack' ]
	[ "$(tail -n 1 writes.log)" = 'w9@0x50 78 36 20 56 30 20 0a 00 2b ack' ]
	[ "$(sort -u writes.log | wc -l)" = 17 ]
	[ "$(tail -n 1 wire.log)" = 'w1@0x50 00 r128@0x50 ack' ]
}

@test "--dry-run shows the changes and the pages, and creates nothing" {
	cp b154.bin chip.bin
	expect 0 edidflash "${BUS[@]}" --edit --set week=9 --dry-run
	[[ $output == *'identity.week: 1 -> 9'*'0x10 0x78'* ]]
	cmp chip.bin b154.bin
	[ ! -e state ]
}

@test "progress is drawn on a terminal only" {
	need script
	script -qec 'edidflash --bus mock:chip.bin,create --write B101AW06V4' /dev/null >screen
	grep -q '16/16' screen
	expect 0 edidflash "${BUS[@]}" --write B154EW07V2
	never_says '####'
	script -qec 'edidflash --bus mock:chip.bin --read' /dev/null | grep -q 'Matches  *B154EW07V2'
	expect 2 script -qec 'edidflash --bus mock:chip.bin --read --format bin' /dev/null
}

@test "contents that are no EDID need --force contents" {
	yes 'not an EDID, but text' | head -c 256 | tee other.bin >chip.bin
	expect 4 edidflash "${BUS[@]}" --write B101AW06V4 --force bus,image
	says '--force contents'
	expect 4 edidflash "${BUS[@]}" --edit --set serial=1 --force contents
	cmp chip.bin other.bin
	expect 0 edidflash "${BUS[@]}" --write B101AW06V4 --force contents
	expect 0 edidflash "${BUS[@]}" --restore
	cmp chip.bin other.bin
}

@test "an unsound image needs --force image, and is refused before the bus is touched" {
	cp b154.bin bad.bin
	poke bad.bin 127 00
	head -c 128 monitor.bin >short.bin
	for image in bad.bin short.bin; do
		expect 2 edidflash --bus mock:chip.bin,create --write $image --force bus,contents
		[ ! -e chip.bin ]
	done
	says 'extension 1 is missing'
	expect 0 edidflash --bus mock:chip.bin,create --write bad.bin --force image
	cmp -n 128 chip.bin bad.bin
}

@test "a system mock needs --force bus even to be read" {
	cp b154.bin chip.bin
	expect 4 edidflash --bus mock:chip.bin,class=system --read
	expect 0 edidflash --bus mock:chip.bin,class=system --write B101AW06V4 --force bus
	cmp chip.bin b101.bin
}

@test "a chip is blank only if all that the image covers is" {
	{ head -c 128 /dev/zero && spd | head -c 128; } >chip.bin
	expect 4 edidflash "${BUS[@]}" --write monitor.bin --force contents
	says SPD
	{ blank 128 && yes 'keys of another device' | head -c 128; } >chip.bin
	expect 4 edidflash "${BUS[@]}" --write monitor.bin
	{ blank 128 && tail -c 128 four.bin; } >chip.bin
	expect 0 edidflash "${BUS[@]}" --write monitor.bin
	blank 128 >chip.bin
	expect 0 edidflash "${BUS[@]}" --write monitor.bin --dry-run
	says 'may have only 128 bytes'
}

@test "an extension that looks like a failed read is warned of, even with --quiet" {
	{ head -c 128 monitor.bin && head -c 128 /dev/zero; } >zeros.bin
	expect 0 edidflash --bus mock:chip.bin,create --write zeros.bin -q
	says 'block 1 looks like a failed read'
}

@test "--verify tells the differences" {
	cp b154.bin chip.bin
	expect 0 edidflash "${BUS[@]}" --verify B154EW07V2
	expect 1 edidflash "${BUS[@]}" --verify B154EW07V2 --set year=2020
	says 'identity.year: 2007 -> 2020'
	expect 1 edidflash "${BUS[@]}" --verify monitor.bin --format json
	json '.same == false and .exit == 1'
	head -c 128 monitor.bin >chip.bin
	expect 1 edidflash "${BUS[@]}" --verify monitor.bin
	expect 3 edidflash --bus mock:none.bin --verify monitor.bin --format json
	json '.cause == "no-answer"'
}

@test "--read gives a damaged or blank chip as it is" {
	poke monitor.bin 0x90 ee
	poke monitor.bin 3 00
	cp monitor.bin chip.bin
	edidflash "${BUS[@]}" --read | cmp - monitor.bin
	blank 256 >chip.bin
	edidflash "${BUS[@]}" --read | cmp - <(blank 128)
	expect 0 edidflash "${BUS[@]}" --decode
	says blank
	expect 2 edidflash "${BUS[@]}" --read --format panel
}

@test "the exit code speaks of the chip even if the report cannot be written" {
	cp b154.bin chip.bin
	expect 2 edidflash "${BUS[@]}" --write B101AW06V4 -o none/report.json
	cmp chip.bin b154.bin
	expect 0 sh -c 'edidflash --bus mock:chip.bin --write B101AW06V4 --format json >/dev/full'
	cmp chip.bin b101.bin
	expect 2 sh -c 'edidflash --bus mock:chip.bin --read >/dev/full'
}

@test "the state folder follows the option, then the environment" {
	cp b154.bin chip.bin
	edidflash "${BUS[@]}" --write B101AW06V4 --state-dir 'odd ?#%20 name'
	[ -f 'odd ?#%20 name/ledger.db' ]
	[ ! -e state ]
}

@test "an image for a display of another size warns in one line, with a command that undoes it" {
	cp b154.bin chip.bin
	expect 0 edidflash "${BUS[@]}" --write B101AW06V4 --state-dir "it's here" -q
	[ "${#stderr_lines[@]}" = 1 ]
	says 'was 1280x800, 33x21 cm, but the image is for one of 1024x600, 22x13 cm'
	sh -c "${stderr#*undo it with: }"
	cmp chip.bin b154.bin
	expect 0 edidflash "${BUS[@]}" --write B154EW07V2 --set serial=1 -q
	[ -z "$stderr" ]
}

@test "a bundled panel's own faults of conformance are not warned of, but new ones are" {
	expect 0 edidflash --bus mock:chip.bin,create --write B101AW06V4
	never_says warning
	expect 0 edidflash "${BUS[@]}" --write B101AW06V4 --set descriptor-1.width-mm=900
	says '900 mm'
	never_says 'name descriptor'
	expect 0 edidflash "${BUS[@]}" --write b101.bin
	says 'name descriptor'
	expect 0 edidflash "${BUS[@]}" --edit --set serial=1
	never_says warning
}
