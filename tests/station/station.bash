# shellcheck shell=bash
# Running a station for a test, and standing in for its operator.

# station_config <SLOTS: the lines come after those of [station].
station_config() {
	{
		printf '[station]\nname = test\nsocket = s.sock\npoll-ms = 5\ndebounce-ms = 30\n'
		cat
	} >station.conf
}

station_start() {
	"${ON_MACHINE[@]}" edidflash --daemon --config station.conf >>station.out 2>>station.log 3>&- &
	STATION=$!
	eventually edidflash --status --socket s.sock >/dev/null 2>&1
}

station_stop() {
	local pid=${STATION-}
	STATION=
	[[ -z $pid ]] || { kill "$pid" && wait "$pid"; }
}

status_is() {
	edidflash --status --config station.conf --format json | jq -e "$1" >/dev/null
}

# slot_is NAME STATE [FILTER]: wait for it.
slot_is() {
	eventually status_is ".slots[] | select(.name == \"$1\") | .state == \"$2\" and (${3:-true})" || {
		edidflash --status --config station.conf
		false
	}
}

# plug NAME <CONTENTS: all at once, as a panel arrives.
plug() {
	cat >arriving
	mv arriving "$1.bin"
}

# unplug NAME [WHERE TO]
unplug() {
	mv "$1.bin" "${2:-gone.bin}"
	slot_is "$1" EMPTY
}

scan() {
	expect "$1" edidflash --status --config station.conf --scan "${@:2}"
}

# chip_is FILE FILTER
chip_is() {
	edidflash --decode "$1" --format json | jq -e ".valid and ($2)" >/dev/null
}

rows() {
	edidflash --history --format json | jq -se "$1" >/dev/null
}

# hook NAME <SCRIPT
hook() {
	{ echo '#!/bin/sh' && cat; } >"$1"
	chmod +x "$1"
}

# station_reload: SIGHUP, and wait until the station has taken the file.
station_reload() {
	local count
	count=$(grep -c reloaded station.log || true)
	kill -HUP "$STATION"
	eventually logged $((count + 1)) reloaded
}

# logged COUNT PATTERN
logged() {
	(($(grep -c "$2" station.log) == $1))
}

station_kill() {
	kill -KILL "$STATION"
	wait "$STATION" || true
	STATION=
}

# tell CODE OPTION...: a request that must exit so.
tell() {
	expect "$1" edidflash --status --config station.conf "${@:2}"
}

# cycle NAME STATE [FILTER] <CONTENTS: a whole visit. The panel ends up in gone.bin.
cycle() {
	plug "$1"
	slot_is "$@"
	unplug "$1"
}

# summary FILTER [OPTION...]
summary() {
	edidflash --history --summary --format json "${@:2}" | jq -e "$1"
}

# numbering_station [LINES [LAST]]: two slots that number panels from 100.
numbering_station() {
	station_config <<-END
		serial-range = 100-${2:-199}
		image = B101AW06V4
		serial = next
		${1-}
		[slot a]
		bus = mock:a.bin
		[slot b]
		bus = mock:b.bin
	END
	station_start
}

# Two slots that take all from a label such as SMALL-2651-7-TEXT.
scanning_station() {
	station_config <<-'END'
		barcode = ([A-Z./]+)-([0-9]{2})([0-9]{2})-([0-9]+)-(.*)
		barcode-panel = 1
		barcode-year = 2
		barcode-week = 3
		barcode-serial = 4
		barcode-serial-text = 5
		set = gamma=2.4
		[panels]
		SMALL = B101AW06V4
		WIDE = b154.bin
		[slot a]
		bus = mock:a.bin
		[slot b]
		bus = mock:b.bin
	END
	station_start
}
