#!/usr/bin/env bats
# The actions that write, on a chip without faults.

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

@test "--edit changes the named fields and the checksum, and no other byte" {
	cp monitor.bin chip.bin
	expect 0 edidflash "${BUS[@]}" --edit --set vendor=LEN --set product=0x40A0
	[ "$(xxd -s 8 -l 4 -p chip.bin)" = 30aea040 ]
	[ "$(cmp -l chip.bin monitor.bin | awk '{ printf "%d ", $1 - 1 }')" = '8 9 10 11 127 ' ]
	is_valid chip.bin
}

@test "--edit refuses a value that does not fit, and a damaged chip" {
	cp monitor.bin chip.bin
	expect 2 edidflash "${BUS[@]}" --edit --set name=ABCDEFGHIJKLMN
	says '14 characters'
	expect 2 edidflash "${BUS[@]}" --edit --set descriptor-1.h-sync-width=1024
	says '0 to 1023'
	expect 2 edidflash "${BUS[@]}" --edit --set extensions=2
	cmp chip.bin monitor.bin
	poke chip.bin 0x30 77
	expect 4 edidflash "${BUS[@]}" --edit --set serial=1
	says --repair
}

@test "--keep carries serial, date or identity over, and --set outranks it" {
	for case in 'serial .serial == 305419896 and .serial_text == "TM0001" and .year == 2009 and .vendor == "AUO"' \
		'date .serial == 0 and .week == 12 and .year == 2024' \
		'identity .vendor == "TST" and .product == 4660 and .serial == 305419896 and .year == 2024'; do
		cp monitor.bin chip.bin
		edidflash "${BUS[@]}" --write B101AW06V4 --keep "${case%% *}"
		expect 0 edidflash "${BUS[@]}" --decode --format json
		json "${case#* } and .valid and .timings[0].width == 1024"
		edidflash "${BUS[@]}" --verify B101AW06V4 --keep "${case%% *}"
	done
	edidflash "${BUS[@]}" --write B101AW06V4 --keep date --set week=3
	[ "$(xxd -s 16 -l 2 -p chip.bin)" = 0322 ]
	blank 256 >chip.bin
	expect 4 edidflash "${BUS[@]}" --write B101AW06V4 --keep serial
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

@test "an edit after which the stored checksum holds is allowed" {
	cp b154.bin chip.bin
	poke chip.bin 0x3a 60
	expect 4 edidflash "${BUS[@]}" --edit --set descriptor-1.h-active=1024
	says "is 0x$(xxd -s 127 -p -u b154.bin)"
	expect 0 edidflash "${BUS[@]}" --edit --set descriptor-1.h-active=1280
	cmp chip.bin b154.bin
}

@test "a mistyped key makes no row" {
	cp b154.bin chip.bin
	expect 2 edidflash "${BUS[@]}" --edit --set colour=red
	[ -z "$(edidflash --history --format json)" ]
}
