#!/usr/bin/env bats
# --history --summary: the yields by unit.

load ../support/common
load ledger

summary() {
	expect 0 edidflash --history --summary --format json "$@"
}

@test "one good and one bad unit yield a half, whatever else is done to the good one" {
	cp b154.bin good.bin
	cp b154.bin bad.bin
	edidflash --bus mock:good.bin --write B101AW06V4 --set serial=1
	expect 5 edidflash --bus mock:bad.bin,wp --write B101AW06V4 --set serial=2
	for again in '--write B101AW06V4 --set serial=1' '--write B101AW06V4 --set serial=1' \
		'--verify B101AW06V4' '--edit --set seriall=1' --restore; do
		# shellcheck disable=SC2086 # a list of arguments
		run edidflash --bus mock:good.bin $again
		summary
		json '.units == 2 and .first_pass_yield == 0.5 and .final_yield == 0.5'
	done
	json '.attempts > 4'
}

@test "the first attempt decides the first-pass yield, and the last the final one" {
	two_lots
	for order in --quiet --limit=100; do
		summary --lot A $order
		json '.units == 5 and .units_passed == 3 and .first_pass_yield == 0.6 and .final_yield == 0.6'
		json '.attempts == 9 and .causes == {"write-protected": 2, "no-answer": 1, "differs": 1, "hook": 1}'
		json '[.ranked_causes[] | .cause, .count] == ["write-protected", 2, "hook", 1, "no-answer", 1]'
		summary --lot A --station east $order
		json '.units == 4 and .first_pass_yield == 0.5 and .final_yield == 0.75'
	done
	summary --lot B
	json '.units == 1 and .final_yield == 1'
	summary --lot C
	json '.units == 0 and .first_pass_yield == null and .final_yield == null and .slots == []'
}

@test "a worn fixture shows among the slots" {
	two_lots
	summary --lot A
	json '[.slots[] | [.station, .slot, .units, .first_pass_yield]] == [["east", "left", 3, 1], ["east", "right", 2, 0], ["west", "left", 2, 0.5]]'
	json '.slots[1].ranked_causes == [{"cause": "write-protected", "count": 2}, {"cause": "no-answer", "count": 1}]'
	json '[.stations[] | .station, .units] == ["east", 4, "west", 2]'
	expect 0 edidflash --history --summary --lot A
	says 'Units: 5, passed: 3, first-pass yield: 60.0%, final yield: 60.0%'
	[[ $output =~ east/right\ +2\ +0.0%\ +0.0%\ +write-protected\ 2,\ no-answer\ 1 ]]
	expect 0 edidflash --history --summary --lot A --station east --format csv
	says $'\npass,3,4,0.5,0.75\r'
}

@test "one failure among thousands is not rounded to 100%" {
	{
		seq -f "('01T08:00', %g, 'east', 'left', 'A', NULL)," 2999
		echo "('01T08:00', 3000, 'east', 'left', 'A', 'hook'), ('01T08:01', 7, 'east', 'left', 'A', NULL)"
	} | ledger_of
	expect 0 edidflash --history --summary
	says 'Units: 3000, passed: 2999, first-pass yield: 99.9%, final yield: 99.9%'
}
