#!/usr/bin/env bats
# --repair

load library

# repairs DAMAGED ORIGINAL: as a file, and on a chip.
repairs() {
	expect 0 edidflash --repair "$1" -o repaired.bin "${@:3}"
	cmp repaired.bin "$2"
	padded "$1" 256 >chip.bin
	expect 0 edidflash "${BUS[@]}" --repair "${@:3}"
	padded "$2" 256 | cmp - chip.bin
}

# refuses DAMAGED REASON: as a file, and on a chip.
refuses() {
	expect 4 edidflash --repair "$1" -o refused.bin "${@:3}"
	says "$2"
	[ ! -e refused.bin ]
	cp "$1" chip.bin
	expect 4 edidflash "${BUS[@]}" --repair "${@:3}"
	says "$2"
	cmp -n "$(wc -c <"$1")" chip.bin "$1"
}

@test "the damaged byte is restored, and shown as a field with its twin" {
	changed b154.bin damaged.bin 0x3a 60
	repairs damaged.bin b154.bin
	says 'descriptor-1.h-active: 1536 -> 1280'
	says 'The twin is B154EW07V2'
	cp damaged.bin chip.bin
	for operand in damaged.bin --bus=mock:chip.bin; do
		expect 0 edidflash --repair $operand --format json
		json '.ok and .repair == "proven" and .twins[0].source == "B154EW07V2"'
		json '.changes[0] == {key: "descriptor-1.h-active", from: "1536", to: "1280"}'
	done
	expect 0 edidflash "${BUS[@]}" --repair
	says 'Nothing was written'
	edidflash "${BUS[@]}" --restore
	cmp chip.bin damaged.bin
}

@test "header, count, base block and extension are repaired, and the unit keeps its own bytes" {
	make_other_unit other.bin
	edidflash --learn other.bin
	for damage in '0 50 0x3a 00' '126 00' '126 03' '0x6f 10' '0x14 01 0x30 07 0x5f 58' '18 00' \
		'0x38 ffffffffffffffff' '0x18 0000000000000000' '0x20 ffffffffffffffff 0x3a 12' \
		'128 00' '130 07' '0x88 ffffffffffffffff' '0x3a 00 0x90 55'; do
		# shellcheck disable=SC2086
		changed monitor.bin damaged.bin $damage
		repairs damaged.bin monitor.bin
	done
}

@test "where all the model's bytes match a twin, the block is sealed and the user is told" {
	changed b154.bin damaged.bin 13 07
	variant b154.bin sealed.bin 13 07
	repairs damaged.bin sealed.bin
	says "only the checksum or the unit's own serial or date can be wrong"
}

@test "an extension keeps its own serial text, and is not sealed over it" {
	for unit in A B; do
		changed monitor.bin $unit.bin 0xcf "000000ff00$(hex_of "UNIT-$unit-000001")"
		seal $unit.bin 1
	done
	changed B.bin damaged.bin 0x90 55
	repairs damaged.bin B.bin --like A.bin
	changed B.bin damaged.bin 0xd5 55
	refuses damaged.bin 'block 1 is damaged' --like A.bin
}

@test "with no twin, only the header and the count are proven" {
	changed monitor.bin damaged.bin 0 8200000000080000
	repairs damaged.bin monitor.bin
	for count in 00 ff; do
		changed monitor.bin damaged.bin 126 $count
		repairs damaged.bin monitor.bin
	done
	rm -r state
	changed monitor.bin damaged.bin 0x3a 00
	refuses damaged.bin 'No known image is near'
	advised 'fix-checksum --force image'
	is_valid chip.bin
}

@test "a sister whose differences cancel in the sum is not taken for the twin" {
	variant b154.bin sister.bin 10 75 0x39 9f
	changed sister.bin damaged.bin 0x3a 60
	refuses damaged.bin 'may be a sister model'
	says 'B154EW07V2: 3 bytes differ: identity.product 0x7275 -> 0x7274'
	expect 4 edidflash --repair damaged.bin --format json
	json '.cause == "unproven" and .candidates[0].distance == 3 and .candidates[0].changes[0].key == "identity.product"'
}

@test "two equally near images decide nothing, until --like names one" {
	variant b154.bin sister.bin 0x19 66d4
	edidflash --learn sister.bin
	changed sister.bin damaged.bin 0x18 ffffffffffffffff
	refuses damaged.bin 'more than one way'
	repairs damaged.bin sister.bin --like sister.bin
}

@test "--like takes the monitor beside it, but not another model or a damaged dump" {
	make_other_unit other.bin
	changed monitor.bin damaged.bin 0x3a 00 0x90 55
	refuses damaged.bin 'no known image' --like B154EW07V2
	expect 2 edidflash --repair damaged.bin --like damaged.bin
	says 'cannot be a twin'
	repairs damaged.bin monitor.bin --like other.bin
	says 'The twin is other.bin'
}

@test "four faults, a lost checksum or a lost serial are beyond proof, and the advice works" {
	edidflash --learn monitor.bin
	for case in '0x14 01 0x30 07 0x5f 58 0x3a 00|within three faults' '0x3a 00 127 00|does not make' \
		'0x78 ffffffffffffffff|an erased page took' '8 ffffffffffffffff|an erased page took'; do
		# shellcheck disable=SC2086
		changed monitor.bin damaged.bin ${case%|*}
		refuses damaged.bin "${case#*|}"
		advised --write
		cmp -i 18 -n 90 chip.bin monitor.bin
	done
}

@test "an erased identity comes back if the model has no serial numbers" {
	changed b154.bin damaged.bin 8 ffffffffffffffff
	repairs damaged.bin b154.bin
}

@test "a lost byte is put back from a twin, or else named" {
	{ head -c 53 b154.bin && tail -c +55 b154.bin && blank 1; } >slipped.bin
	repairs slipped.bin b154.bin
	says 'a byte was lost'
	{ head -c 60 monitor.bin && tail -c +62 monitor.bin && blank 1; } >slipped.bin
	refuses slipped.bin 'the bytes have slipped'
	repairs slipped.bin monitor.bin --like monitor.bin
}

@test "a valid backup is a twin" {
	make_other_unit chip.bin
	edidflash "${BUS[@]}" --write B101AW06V4
	changed monitor.bin damaged.bin 0x3a 00
	repairs damaged.bin monitor.bin
	says 'from the backup'
}

# The chip holds sealed.bin. Once that is backed up, it must not "repair" a good unit into itself.
seal_is_no_twin() {
	cmp chip.bin sealed.bin
	edidflash "${BUS[@]}" --write B101AW06V4
	changed sealed.bin lookalike.bin 0x3a "$(xxd -s 0x3a -l 1 -p monitor.bin)"
	expect 4 edidflash --repair lookalike.bin
	expect 0 edidflash --learn state/backups
	says 'sealed this image without proof'
}

@test "what was sealed without proof is no twin, on a chip, in a file or after an edit" {
	variant monitor.bin sealed.bin 0x3a 00
	changed monitor.bin chip.bin 0x3a 00
	edidflash "${BUS[@]}" --fix-checksum
	seal_is_no_twin
	edidflash --learn sealed.bin --force image
	edidflash --repair lookalike.bin | cmp - sealed.bin
	rm -r state
	changed monitor.bin damaged.bin 0x3a 00
	edidflash --fix-checksum damaged.bin -o chip.bin
	seal_is_no_twin
	rm -r state
	cp damaged.bin chip.bin
	edidflash "${BUS[@]}" --fix-checksum
	edidflash "${BUS[@]}" --edit --set product=0x4321
	cp chip.bin sealed.bin
	seal_is_no_twin
}

@test "nor is what the last release sealed" {
	need_released
	variant monitor.bin sealed.bin 0x3a 00
	changed monitor.bin chip.bin 0x3a 00
	"$RELEASED" "${BUS[@]}" --fix-checksum
	seal_is_no_twin
}

@test "an interrupted repair is finished, and a dry run writes nothing" {
	changed b154.bin damaged.bin 0x14 81 0x3a 60
	cp damaged.bin chip.bin
	expect 0 edidflash "${BUS[@]}" --repair --dry-run
	says 'h-active: 1536 -> 1280'
	cmp chip.bin damaged.bin
	run -137 edidflash --bus mock:chip.bin,kill=1 --repair
	edidflash "${BUS[@]}" --repair
	cmp chip.bin b154.bin
	edidflash "${BUS[@]}" --restore
	cmp chip.bin damaged.bin
}
