#!/usr/bin/env bats
# Which attempts belong to one unit, and the yield that follows.

load suite

@test "one good and one bad unit give a yield of a half, whatever is done to the good one" {
	numbering_station
	echo wp >b.bin.traits
	blank 256 | cycle b FAIL
	blank 256 | cycle a PASS
	cycle a PASS <gone.bin
	cycle a PASS <gone.bin
	expect 0 edidflash --bus mock:gone.bin --verify gone.bin
	expect 1 edidflash --bus mock:gone.bin --verify B154EW07V2
	count=$(summary .attempts)
	expect 2 edidflash --bus mock:gone.bin --edit --set colour=red
	summary ".attempts == $count"
	expect 0 edidflash --bus mock:gone.bin --restore 2
	summary '.units == 2 and .first_pass_yield == 0.5 and .final_yield == 0.5'
}

@test "a panel is known again by its serial, or by the write that it interrupted" {
	numbering_station
	echo wp >a.bin.traits
	cycle a FAIL <monitor.bin
	cycle b PASS <gone.bin
	echo pull=5 >a.bin.traits
	blank 256 | plug a
	slot_is a EMPTY '.failed == 2'
	mv a.bin b.bin
	slot_is b PASS
	rows 'map(.unit) | .[0] == .[1] and .[2] == .[3] and .[0] != .[2]'
	summary '.units == 2 and .first_pass_yield == 0 and .final_yield == 1'
}

@test "a blank is a new unit at each visit, unless its label says otherwise" {
	station_config <<-END
		[slot plain]
		bus = mock:plain.bin,wp
		image = B101AW06V4
		[slot model]
		bus = mock:model.bin,wp
		barcode = .*
		barcode-panel = 0
		[slot label]
		bus = mock:label.bin,wp
		image = B101AW06V4
		serial = scan
	END
	station_start
	for _ in 1 2; do
		blank 256 | cycle plain FAIL
		for case in model:B101AW06V4 label:7; do
			blank 256 | plug "${case%:*}"
			slot_is "${case%:*}" SCAN
			scan 0 "${case#*:}"
			slot_is "${case%:*}" FAIL
			unplug "${case%:*}"
		done
	done
	rows 'group_by(.slot) | map(map(.unit) | unique | length) == [1, 2, 2]'
}

@test "panels that share the image's serial are not one unit" {
	station_config <<<$'image = monitor.bin\n[slot a]\nbus = mock:a.bin\n[slot check]\nbus = mock:check.bin\njob = verify'
	station_start
	cycle check PASS <monitor.bin
	cycle check PASS <monitor.bin
	summary '.units == 2'
	blank 256 | cycle a PASS
	blank 256 | cycle a PASS
	cycle a PASS <gone.bin
	cycle check PASS <gone.bin
	summary '.units == 4 and .final_yield == 1'
}

@test "the last release's configuration and ledger run on, and its rows become units" {
	need_released
	hook protect <<<"[ ! -e $PWD/jammed ]"
	mkdir released
	ln -s "$RELEASED" released/edidflash
	ON_MACHINE=(env "PATH=$PWD/released:$PATH")
	numbering_station $'after-write = protect\ndate = today'
	blank 256 | cycle a PASS
	cycle b PASS <gone.bin
	cp gone.bin good.bin
	echo pull=5 >a.bin.traits
	plug a <monitor.bin
	slot_is a EMPTY '.failed == 1'
	mv a.bin b.bin
	slot_is b PASS
	unplug b
	touch jammed
	blank 256 | cycle b FAIL
	station_stop
	rm a.bin.traits
	summary '.attempts == 5 and .units == 3 and (.first_pass_yield * 3 | round) == 1 and (.final_yield * 3 | round) == 2'
	ON_MACHINE=(env)
	station_start
	cycle a FAIL '.cause == "hook"' <gone.bin
	rm jammed
	cycle a PASS '.serial == 103 and (.repeat | not)' <gone.bin
	cycle a PASS '.serial == 100 and .repeat' <good.bin
	blank 256 | cycle a PASS '.serial == 104'
	summary '.units == 4 and .final_yield == 1'
	"$RELEASED" --status --config station.conf | grep -q 'last: PASS'
}
