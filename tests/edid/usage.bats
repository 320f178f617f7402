#!/usr/bin/env bats
# Command lines that are refused.

load ../support/common

@test "input past the limit is refused" {
	truncate -s 65M huge.txt
	expect 2 edidflash --decode huge.txt
	says '64 MiB'
	expect 2 edidflash --decode /dev/zero
}

@test "bad usage gives 2 and names the cause" {
	while IFS='|' read -r words message; do
		# shellcheck disable=SC2086
		expect 2 edidflash $words
		says "$message"
	done <<-'END'
		|no action
		--read --list|one action a run
		--wri B101AW06V4|not an option
		--read --bus|needs a value
		--write B101AW06V4|needs --bus
		--bus 3 --write|needs a SOURCE
		--bus 3 --bus 4 --read|given twice
		--bus 3 --edit|needs --set
		--read file.bin|--output
		--bus 3 --write B101AW06V4 --force all|bus, contents or image
		--bus 3 --write B101AW06V4 --keep name|serial, date, identity or colour
		--bus 3 --write B101AW06V4 --page-size 3|1, 2, 4
		--bus 3 --fix-checksum b101.bin|not both
		--bus 3 --decode b101.bin|not both
		--read --dry-run|does not go with
		--list --format csv|no output in the format csv
		--list --format xml|--format takes
		--decode b101.bin --pick 0|from 1 up
		--generate b101.bin --set clock|KEY=VALUE
		--generate monitor.bin --set clock=1|several sections
		--generate b101.bin --set colour=red|no key
		--generate B154SW01V1 --set name=X|no empty descriptor
		--daemon|needs --config
		--bus mock: --read|needs a file
		--bus mock:. --read|plain file
		--bus mock:c,page=3 --read|power of two
		--bus mock:c,wp=maybe --read|ack, nak
		--bus mock:c,fast --read|not a mock trait
	END
}
