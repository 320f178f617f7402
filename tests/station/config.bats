#!/usr/bin/env bats
# The configuration file, and reloading it.

load suite

@test "a configuration's errors name file and line" {
	while IFS='|' read -r lines message; do
		printf '[station]\nimage = B101AW06V4\n[slot a]\nbus = 3\n%b\n' "$lines" >bad.conf
		expect 2 edidflash --daemon --config bad.conf
		says "bad.conf:$(wc -l <bad.conf): "
		says "$message"
	done <<-'END'
		job = flash|write, verify, repair or read
		serial = next|needs serial-range
		image = B154SW01|B154SW01V1, B154SW01V8
		image = ./none.bin|No such file
		bus = 4|given twice
		colour = red|no key "colour"
		accept = AUO 0x12345|VENDOR:PRODUCT
		barcode = (|barcode:
		barcode = (a)\nbarcode-serial = 2|no group 2
		barcode = (a)\nbarcode-serial = 1\nserial = keep|need serial = scan
		date = scan|barcode-week
		date = today\njob = verify|gives out no
		set = week=99|0 to 54
		on-pass = /no/such/program|cannot run
		on-pass = /bin/true "open|not closed
		hook-timeout = 0|seconds
		page-size = 6|1, 2, 4
		poll-ms = often|not a number
		image-sha256 = 1234|64 hex digits
		job = read\nimage-sha256 = 1234|no image to approve
		serial-text = A{n}|serial = next
		stop-after = -1|not a number
		retry-hooks = often|no or yes
		repair = guess|any or proven
		chip = 93c46|93c46
		offset = 128|needs "chip"
		chip = 24c04\noffset = 512|512
		[slot b]\nbus = 3|has this bus too
		[slot b]\nbus = mock:x,odd|not a mock trait
		[slot b]|needs "bus"
		[station]|given twice
		[slots]|[slot NAME]
	END
	printf '[station]\nserial-range = 9-1\n' >bad.conf
	expect 2 edidflash --daemon --config bad.conf
	says 'bad.conf:2: serial-range'
	expect 0 edidflash --daemon --config "$SOURCE/data/station.conf" --dry-run
	expect 3 edidflash --status --socket none.sock
}

@test "a serial text must fit over the whole range" {
	while IFS='|' read -r pattern message; do
		printf '[station]\nserial-range = 1-100000\n[slot a]\nbus = 3\nimage = monitor.bin\nserial = next\n' >bad.conf
		echo "serial-text = $pattern" >>bad.conf
		expect 2 edidflash --daemon --config bad.conf --dry-run
		says 'bad.conf:7: serial-text'
		says "$message"
	done <<-'END'
		ABCD{yy}{ww}{n:5}|14 characters for the number 100000
		{n:14}|14 characters
		AB{yy}|needs the number
		AB{week}{n}|cannot read "{week}{n}"
		AB{n:}|cannot read
		Ä{n}|ASCII
		"{n} "|ends in a space
	END
	sed -i '$s/.*/serial-text = ABC{yy}{ww}{n:5}/' bad.conf
	expect 0 edidflash --daemon --config bad.conf --dry-run
}

@test "SIGHUP reloads, keeps a slot's panel, and keeps the old configuration if the new is bad" {
	numbering_station
	blank 256 | plug a
	slot_is a PASS
	cp station.conf good.conf
	echo 'serail = next' >>station.conf
	kill -HUP "$STATION"
	eventually grep -q 'station.conf:14: .*serail.*old configuration stays' station.log
	status_is '.warning | test("refused")'
	sed 's/^socket.*/socket = other.sock/' good.conf >station.conf
	kill -HUP "$STATION"
	eventually grep -q 'only with a restart' station.log
	sed 's/B101AW06V4/B154EW07V2/; s/slot b/slot c/; s/b\.bin/c.bin/' good.conf >station.conf
	kill -HUP "$STATION"
	eventually status_is '[.slots[].name] == ["a", "c"]'
	blank 256 | plug c
	slot_is c PASS
	chip_is c.bin '.panel == "B154EW07V2" and .serial == 101'
	chip_is a.bin '.panel == "B101AW06V4"'
}
