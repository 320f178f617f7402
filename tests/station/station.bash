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
