#!/usr/bin/env bats
# What --generate writes, and where.

load ../support/common

@test "every output format reads back" {
	for name in out.bin out.hex out.ihex out.c out.panel out.txt; do
		edidflash --generate four.bin -o $name
		edidflash --generate - <$name | cmp - four.bin
	done
	xxd -r -p out.hex | cmp - four.bin
	grep -q '^:00000001FF' out.ihex
}

@test "--output replaces a file atomically, keeps its mode, and survives a failure" {
	echo old >real.bin
	chmod 600 real.bin
	ln -s real.bin link.bin
	expect 3 edidflash --bus mock:none --read -o link.bin --format json
	json '.exit == 3'
	[ "$(cat real.bin)" = old ]
	edidflash --generate B101AW06V4 -o link.bin
	cmp real.bin b101.bin
	[ -L link.bin ] && [ "$(stat -c %a real.bin)" = 600 ]
	edidflash --generate B101AW06V4 -o /dev/stdout | cmp - b101.bin
	[ -z "$(find . -name '*.tmp')" ]
}
