#!/usr/bin/env bats
# Panels by name, and the users' folders.

load ../support/common

@test "an unknown or ambiguous name gets candidates, never a guess" {
	expect 2 edidflash --generate B154SW01
	says 'B154SW01V1, B154SW01V8'
	expect 2 edidflash --generate B101AW60V4
	says 'did you mean B101AW06V4'
	expect 2 edidflash --generate nothing.bin
	says --list-panels
	cp b154.bin B101AW06V4
	expect 2 edidflash --generate B101AW06V4
	says 'both a panel and a file'
	edidflash --generate ./B101AW06V4 | cmp - b154.bin
	edidflash --generate panel:B101AW06V4 | cmp - b101.bin
}

@test "users' folders add to the catalogue and override it" {
	edidflash --generate monitor.bin --set panel.description='On my desk' -o "$XDG_CONFIG_HOME/edidflash/panels/Desk-1.panel"
	mkdir more
	edidflash --generate b154.bin -o more/b101aw06v4.panel
	echo '[identity]' >more/broken.panel
	edidflash --generate desk1 | cmp - monitor.bin
	edidflash --generate B101AW06V4 --panel-dir more | cmp - b154.bin
	expect 0 edidflash --list-panels 'my desk' --format json
	json '.name == "Desk-1" and .vendor == "TST"'
	expect 0 edidflash --list-panels --panel-dir more
	says 'more/broken.panel:1:'
	[ "$(wc -l <<<"$output")" = 6 ]
	cp more/b101aw06v4.panel more/B101AW06-V4.panel
	expect 2 edidflash --generate B101AW06V4 --panel-dir more
	says 'same name'
	expect 2 edidflash --list-panels --panel-dir none
}
