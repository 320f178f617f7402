#!/usr/bin/env bats
# Hooks that run once, and the debt to after-write.

load suite

@test "hooks get the facts, no shell, and after-write runs on failure too" {
	hook note <<-'END'
		echo "$EDIDFLASH_HOOK $1 $EDIDFLASH_SLOT $EDIDFLASH_SERIAL $EDIDFLASH_RESULT $EDIDFLASH_CAUSE $EDIDFLASH_OPERATOR" >>"$2"
	END
	numbering_station "$(for name in before-write after-write on-pass on-fail; do
		echo "$name = note \"\$(id) *\" $PWD/notes"
	done)"
	# shellcheck disable=SC2016
	edidflash --status --config station.conf --operator '`id`'$'\n'
	blank 256 | plug a
	slot_is a PASS
	eventually grep -q on-pass notes
	echo wp >b.bin.traits
	blank 256 | plug b
	eventually grep -q on-fail notes
	diff - notes <<-'END'
		before-write $(id) * a 100   `id`\x0a
		after-write $(id) * a 100 pass  `id`\x0a
		on-pass $(id) * a 100 pass  `id`\x0a
		before-write $(id) * b 101   `id`\x0a
		after-write $(id) * b 101 fail write-protected `id`\x0a
		on-fail $(id) * b 101 fail write-protected `id`\x0a
	END
}

@test "a hook that fails or outlasts its limit fails the panel" {
	hook slow <<<'sleep 600'
	hook bad <<<"touch $PWD/ran; exit 3"
	station_config <<-END
		image = B101AW06V4
		after-write = bad
		[slot a]
		bus = mock:a.bin
		before-write = slow
		hook-timeout = 0.3
		[slot b]
		bus = mock:b.bin
	END
	station_start
	plug a <b154.bin
	slot_is a FAIL '.cause == "hook" and (.detail | test("longer than 0.3 s"))'
	cmp a.bin b154.bin
	[ -e ran ]
	plug b <b154.bin
	slot_is b FAIL '.detail | test("exited with 3")'
	rows '.[1].error | test("written and verified")'
}

@test "a slow on-pass hook hides no unplugging, and a repeat is marked" {
	hook label <<-END
		echo "\$EDIDFLASH_SERIAL \$EDIDFLASH_REPEAT" >>$PWD/labels
		until [ -e $PWD/printed ]; do sleep 0.05; done
	END
	numbering_station $'on-pass = label\nhook-timeout = 60'
	blank 256 | plug a
	slot_is a PASS
	unplug a first.bin
	plug a <first.bin
	touch printed
	slot_is a PASS .repeat
	eventually grep -qx '100 1' labels
	[ "$(head -n 1 labels)" = '100 0' ]
}

@test "an after-write hook that failed, or that a kill skipped, is made good" {
	hook protect <<<"echo ran >>$PWD/runs; [ ! -e $PWD/jammed ]"
	touch jammed
	numbering_station 'after-write = protect'
	blank 256 | plug a
	slot_is a FAIL '.cause == "hook"'
	unplug a first.bin
	plug a <first.bin
	slot_is a FAIL '.cause == "hook"'
	rm jammed
	unplug a first.bin
	plug a <first.bin
	slot_is a PASS '.serial == 100'
	[ "$(wc -l <runs)" = 3 ]
	echo kill=3 >b.bin.traits
	blank 256 | plug b
	wait "$STATION" || true
	rm a.bin b.bin runs
	station_start
	eventually test -s runs
}

@test "the first PASS of a panel is no repeat, though its chip was written before" {
	hook protect <<<"[ ! -e $PWD/jammed ]"
	hook label <<<"echo \$EDIDFLASH_SERIAL \$EDIDFLASH_REPEAT \$EDIDFLASH_UNIT >>$PWD/labels"
	touch jammed
	numbering_station $'after-write = protect\non-pass = label'
	blank 256 | cycle a FAIL
	rm jammed
	cycle a PASS '.repeat | not' <gone.bin
	cycle a PASS .repeat <gone.bin
	station_stop
	unit=$(edidflash --history --limit 1 --format json | jq .unit)
	printf '100 %s %s\n' 0 "$unit" 1 "$unit" | diff - labels
}

@test "a panel takes its debt to after-write into any slot, and over a restart" {
	hook protect <<<"echo \$EDIDFLASH_SLOT \$EDIDFLASH_SERIAL >>$PWD/runs; [ ! -e $PWD/jammed ]"
	touch jammed
	numbering_station 'after-write = protect'
	printf '[slot bare]\nbus = mock:bare.bin\nafter-write =\n' >>station.conf
	printf '[slot check]\nbus = mock:check.bin\njob = verify\nserial = keep\nafter-write =\n' >>station.conf
	blank 256 | cycle a FAIL '.cause == "hook"'
	station_stop
	station_start
	cycle b FAIL '.cause == "hook"' <gone.bin
	rm jammed
	for slot in bare check; do
		cycle $slot FAIL '.cause == "hook" and (.detail | test("such as a"))' <gone.bin
	done
	cycle b PASS '.serial == 100' <gone.bin
	[ "$(grep -c 'b 100' runs)" = 2 ]
	cycle bare PASS .repeat <gone.bin
}
