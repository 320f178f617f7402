#!/usr/bin/env bats
# A short soak; "make soak" runs 10,000 panels.

load ../support/common

@test "300 panels with random faults, swaps, broken hooks, lost ledgers and SIGKILL" {
	need python3
	python3 "$SOURCE/tests/tools/soak.py" "$BUILD/edidflash" --panels 300 --seed 7
}
