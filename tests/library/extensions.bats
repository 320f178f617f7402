#!/usr/bin/env bats
# What --repair and --fix-checksum make of an extension that is missing, junk or badly built.

load library

ACTIONS=(--repair --fix-checksum)
TIMING=c71b00a050201730302036004bcf10000018

# extended FILE HEX: B154EW07V2 with an extension that begins so, and whose checksum holds.
extended() {
	variant b154.bin "$1" 126 01 255 00 128 "$2"
	seal "$1" 1
}

@test "a count that balances the sum is not chosen where another byte could be the damaged one" {
	variant b154.bin cut.bin 126 01
	poke cut.bin 0x39 a1
	changed monitor.bin unknown.bin 0x16 "$(printf %02x $(($(od -An -tu1 -j22 -N1 monitor.bin) + 1)))"
	truncate -s 128 unknown.bin
	padded cut.bin 256 >chip.bin
	for action in "${ACTIONS[@]}"; do
		for operand in cut.bin unknown.bin --bus=mock:chip.bin; do
			expect 4 edidflash "$action" $operand
			says 'two explanations'
		done
	done
}

@test "junk is never sealed; dropping it works as advised" {
	for junk in "$(seq 0 127 | xargs printf %02x)" "0203$(seq 40 165 | xargs printf %02x)"; do
		variant b154.bin junk.bin 126 01 128 "$junk"
		for action in "${ACTIONS[@]}"; do
			expect 4 edidflash "$action" junk.bin
			says 'holds junk'
			advised extensions=0
			cmp shorter.bin b154.bin
			cp junk.bin chip.bin
			expect 4 edidflash "${BUS[@]}" "$action" --force image
			advised extensions=0
			cmp -n 128 chip.bin b154.bin
		done
	done
}

@test "a twin's extension is offered in place of junk" {
	make_other_unit other.bin
	edidflash --learn other.bin
	changed monitor.bin chip.bin 128 "$(seq 0 127 | xargs printf %02x)"
	expect 4 edidflash "${BUS[@]}" --repair
	says 'a twin, with its extension'
	advised --write
	cmp chip.bin monitor.bin
}

@test "with a bad base checksum and a blank extension, the advice leads to a valid EDID" {
	for action in "${ACTIONS[@]}"; do
		head -c 128 monitor.bin >base.bin
		poke base.bin 127 00
		padded base.bin 256 >chip.bin
		rm -rf state
		expect 4 edidflash "${BUS[@]}" --edit --set extensions=0
		says --repair
		expect 4 edidflash "${BUS[@]}" "$action"
		advised extensions=0
		edidflash "${BUS[@]}" --fix-checksum
		edidflash "${BUS[@]}" --check
	done
}

@test "a DisplayID section's own checksum is mended" {
	# The section is 12 03 00 00, an empty block 7E 00 00, and a checksum that makes these sum to 0.
	extended right.bin 70120300007e00006d
	extended wrong.bin 70120300007e000040
	for action in "${ACTIONS[@]}"; do
		edidflash "$action" wrong.bin | cmp - right.bin
		cp wrong.bin chip.bin
		edidflash "${BUS[@]}" "$action"
		cmp chip.bin right.bin
	done
}

@test "a DisplayID block that was sealed over damage is restored by its section's checksum" {
	extended right.bin 70120300007e00006d
	extended sealed.bin 70120300007a00006d
	edidflash --repair sealed.bin --like right.bin | cmp - right.bin
}

@test "a CTA descriptor offset is mended if only one parses, and else named" {
	extended right.bin "02030f7042100467030c001000383c$TIMING"
	extended wrong.bin "02030c7042100467030c001000383c$TIMING"
	changed right.bin damaged.bin 130 0c
	extended hopeless.bin "02030c7042100467030c001000383c${TIMING}55"
	for action in "${ACTIONS[@]}"; do
		edidflash "$action" wrong.bin | cmp - right.bin
		edidflash "$action" damaged.bin | cmp - right.bin
		run edidflash "$action" hopeless.bin --format hex
		says 'descriptor offset of extension 1 cuts through'
		never_says 'nothing needs repair'
	done
}

@test "the reference faults get their right results" {
	need_shared faults
	for name in one-byte-damaged byte-slipped; do
		edidflash --repair "$SHARED/faults/$name.bin" | cmp - b154.bin
	done
	for action in "${ACTIONS[@]}"; do
		expect 4 edidflash "$action" "$SHARED/faults/base-only-damaged.bin"
		expect 4 edidflash "$action" "$SHARED/faults/junk-extension.bin"
		[ "$(edidflash "$action" "$SHARED/faults/displayid-section.bin" | xxd -s 254 -p)" = 3990 ]
		[ "$(edidflash "$action" "$SHARED/faults/cta-offset.bin" | xxd -s 130 -l 1 -p)" = 0f ]
	done
}
