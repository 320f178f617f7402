#!/usr/bin/env bats
# Random sequences of commands, faults and swapped panels; model.py has the oracle.

load ../support/common

@test "no sequence breaks a promise" {
	need python3
	expect 0 "$BATS_TEST_DIRNAME/model.py" "$BUILD/edidflash" --runs 300
	says '300 runs, 0 violations'
}

@test "the same oracle catches the first release" {
	need python3
	need_released
	expect 1 "$BATS_TEST_DIRNAME/model.py" "$RELEASED" --released --runs 150 --show 0
	says 'what the chip held is in no backup'
}
