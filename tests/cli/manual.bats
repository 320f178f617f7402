#!/usr/bin/env bats
# The help, the manuals, the completions and the recipes say what the program does.

load ../support/common
load ../support/machine
load ../station/station

teardown() {
	[[ ! -f station.pid ]] || kill "$(cat station.pid)"
	[[ ! -S tmux.sock ]] || tmux -S tmux.sock kill-server
	machine_stop
}

options_in() {
	sed 's/\\-/-/g' | grep -oE -- '--[a-z][a-z-]*' | sort -u
}

@test "--help, the man page and both completions name the options that there are" {
	grep -oE '\{ "[a-z-]+", ([0-9]|'"'"')' "$SOURCE/src/cli/options.c" | sed 's/{ "/--/; s/".*//' | sort -u >known
	[ "$(wc -l <known)" -gt 40 ]
	edidflash --help | options_in | diff known -
	sed -n '/^.SH ACTIONS/,/^.SH SOURCES/p' "$SOURCE/man/edidflash.1" | grep -A1 '^.TP' | options_in | diff known -
	options_in <"$SOURCE/data/completion/edidflash" | diff known -
	options_in <"$SOURCE/data/completion/_edidflash" | diff known -
}

@test "--help begins with examples and stays short" {
	edidflash --help >help
	[ "$(head -n 1 help)" = Examples: ]
	[ "$(wc -l <help)" -le 42 ]
	[ "$(wc -L <help)" -le 80 ]
}

# documents PAGE <WORDS
documents() {
	sed 's/\\-/-/g; s/\\f[BIR]/ /g' "$SOURCE/man/$1" | tr -cs 'A-Za-z0-9_-' '\n' | sort -u >page-words
	sort -u >words
	[ "$(wc -l <words)" -gt 15 ]
	[ -z "$(comm -13 page-words words | tee /dev/stderr)" ]
}

@test "the manuals name every field, fact, mock trait, cause and key of the station" {
	cat "$SOURCE"/src/edid/layout/*.c | grep -oE '\{ "[a-z][a-z0-9-]*[a-z]", (EDID_|YES_NO|POLARITY|CO|GAMMA|FIELDS|TIMINGS)' |
		cut -d'"' -f2 | documents edidflash-panel.5
	grep -oE '"[a-z-]+", FACT_' "$SOURCE/src/panel/facts.c" | cut -d'"' -f2 | documents edidflash-panel.5
	grep -oE '"[a-z0-9-]+", AT' "$SOURCE/src/bus/mock/traits.c" | cut -d'"' -f2 | documents edidflash.1
	cat "$SOURCE"/src/{base,edid,panel,bus,eeprom,flash,cli}/*.c | grep -oE 'STATUS_[A-Z_]+, "[a-z-]+"' | cut -d'"' -f2 |
		documents edidflash.1
	sed -n '/_keys\[\] =/,/NULL/p; /^#define [A-Z]*_KEYS/,/[^\\]$/p' "$SOURCE"/src/station/config*.c | grep -oE '"[a-z-]+"' | tr -d '"' |
		documents edidflash-station.5
}

@test "the definition and the configuration in the manuals work" {
	for page in panel station; do
		sed -n '/^.EX/,/^.EE/{/^.EE/q; /^.EX/d; s/\\-/-/g; s/\\&//; p}' "$SOURCE/man/edidflash-$page.5" >$page.ini
	done
	edidflash --generate panel.ini | cmp -i 54 -n 18 - b101.bin
	edidflash --daemon --config station.ini --dry-run
}

@test "bash completes options, panels and buses" {
	laptop
	offers() {
		# shellcheck disable=SC2016
		on_machine bash -c '. "$0"; COMP_WORDS=(edidflash "$@"); COMP_CWORD=$#
			_edidflash edidflash "$2" "$1"; echo "${COMPREPLY[*]}"' "$SOURCE/data/completion/edidflash" "$@"
	}
	[ "$(offers --write b154s)" = 'B154SW01V1 B154SW01V8' ]
	[ "$(offers -q --fo)" = '--format --force' ]
	[ "$(offers --bus '')" = '0 3 LVDS-1' ]
	untouched 3
}

@test "zsh completes options and panels" {
	need zsh
	need tmux
	tmux -S tmux.sock -f /dev/null new-session -d -x 150 -y 30 'zsh -f' 3>&-
	tmux -S tmux.sock send-keys "fpath=($SOURCE/data/completion \$fpath); autoload -U compinit; compinit -u -D; PS1=ready\$?" Enter
	eventually screen_has '^ready0'
	tmux -S tmux.sock send-keys 'edidflash --wri' Tab
	eventually screen_has 'edidflash --write'
	tmux -S tmux.sock send-keys b154e Tab
	eventually screen_has 'edidflash --write B154EW07V2'
}

# recipe HEADING [BLOCK]: run its sh blocks, or one of them, with the system's paths moved in here.
recipe() {
	mkdir -p tools etc/udev/rules.d
	hook tools/sudo <<<'exec "$@"'
	hook tools/modprobe </dev/null
	hook tools/udevadm </dev/null
	awk -v heading="## $1" -v wanted="${2:-0}" '
		/^## / { inside = index($0, heading) == 1 }
		/^```/ { open = inside && $0 == "```sh"; number += open; next }
		open && (!wanted || number == wanted)' "$SOURCE/docs/recipes.md" |
		sed -E "s# /(etc|run|lib|media|var)/# $PWD/\\1/#g" >recipe.sh
	[ -s recipe.sh ]
	expect 0 on_machine env HOME="$PWD" XDG_CONFIG_HOME= PATH="$PWD/tools:$PATH" sh -e recipe.sh
}

@test "recipe: read a laptop's EDID" {
	laptop
	recipe 'Read a laptop'
	says B154EW07V2
	cmp panel.bin b154.bin
}

@test "recipe: recover a corrupt panel" {
	laptop
	for block in 1 2; do
		poke chip-3.bin $((block * 8 - 8)) 0a0a
		recipe Recover $block
		cmp -n 128 chip-3.bin b154.bin
	done
	[ "$(find media/stick -name '*.bin' | wc -l)" = 2 ]
}

@test "recipe: change a replacement panel's identity" {
	machine_start
	connector eDP-1 connected
	adapter 4 "$GPU/drm/card0/card0-eDP-1" 'AUX A/DDI A/PHY A'
	cp b101.bin chip-4.bin
	recipe Change
	chip_is chip-4.bin '.vendor == "LEN" and .product == 16544'
}

@test "recipe: clone onto a dummy plug" {
	machine_start vc4
	adapter 20 /devices/platform/soc/fef04500.i2c fef04500.i2c
	connector HDMI-A-1 connected 20
	mv monitor.bin chip-20.bin
	recipe Clone 1
	padded b154.bin 256 | plug chip-20
	recipe Clone 2
	xxd -r -p "$DATA/monitor.hex" | cmp - chip-20.bin
}

@test "recipe: a protected chip" {
	laptop wp
	recipe 'A protected'
	cmp lib/firmware/edid/edidflash.bin b101.bin
}

@test "recipe: add a panel from its datasheet" {
	laptop
	mkdir tools
	hook tools/pdftotext <<-'END'
		xxd -c 1 -p b154.bin | awk '{ printf "  %3d   %02X   EDID byte   %s\n", NR - 1, NR - 1, toupper($1) }' >"$3"
	END
	recipe 'Add a panel'
	edidflash --generate LP154WX5 --panel-dir etc/edidflash/panels | cmp - b154.bin
}

@test "recipe: wire a fixture and run a station" {
	machine_start
	adapter 8 /devices/pci0000:00/0000:00:14.0/usb1/1-1/1-1:1.0/0003:10C4:EA90.0005 'CP2112 SMBus Bridge on hidraw2' '' EDIDFLASH_FIXTURE=1
	blank 256 >chip-8.bin
	mkdir tools
	hook tools/systemctl <<-'END'
		edidflash --daemon --config etc/edidflash/station.conf >station.log 2>&1 3>&- &
		echo $! >station.pid
		timeout 30 sh -c 'until grep -q PASS station.log; do sleep 0.1; done'
	END
	recipe Wire
	says 'left          PASS'
	chip_is chip-8.bin '.serial == 100000'
	grep -q ',100000,' results.csv
}
