# shellcheck shell=bash
# A throwaway server for each file of tests, a database for each test, and stations with one slot.
# Station NAME has NAME.conf, the state folder NAME and the chip NAME.bin.

POSTGRES=$SOURCE/scripts/throwaway-postgres

has_line() {
	"$POSTGRES" check 2>/dev/null && [[ $(edidflash --history --line = 2>&1) != *libpq* ]]
}

# The server's user cannot reach the tests' own folders, and a socket's path must be short.
setup_file() {
	has_line || return 0
	SERVER=$(mktemp -d /tmp/edidflash-line.XXXXXX)
	export SERVER
	server_start
}

teardown_file() {
	[[ -n ${SERVER-} ]] || return 0
	"$POSTGRES" stop "$SERVER"
	rm -rf "$SERVER"
}

setup() {
	[[ -n ${SERVER-} ]] || skip "PostgreSQL or libpq is missing"
	common_setup
	unset EDIDFLASH_STATE_DIR "${!PG@}"
	declare -gA PIDS=()
	DATABASE=test$BATS_TEST_NUMBER
	LINE="host=$SERVER port=5432 dbname=$DATABASE user=edidflash"
	[[ -f $SERVER/data/postmaster.pid ]] || server_start
	server_run createdb "$DATABASE"
}

teardown() {
	[[ -n ${SERVER-} ]] || return 0
	server_signal CONT
	tail -n 20 ./*.log 2>/dev/null || true
	stop "${!PIDS[@]}"
}

server_start() {
	"$POSTGRES" start "$SERVER" -c fsync=off >/dev/null 3>&-
}

server_stop() {
	"$POSTGRES" stop "$SERVER"
}

server_run() {
	"$POSTGRES" run "$SERVER" "$@"
}

# Signal the server and its children, if it is running.
server_signal() {
	local pid
	pid=$(head -n 1 "$SERVER/data/postmaster.pid" 2>/dev/null) || return 0
	kill "-$1" "$pid"
	# shellcheck disable=SC2046 # a list of ids
	kill "-$1" $(<"/proc/$pid/task/$pid/children") || true
}

# sql [STATEMENTS], or from standard input.
sql() {
	server_run psql -XAtq -v ON_ERROR_STOP=1 -d "$DATABASE" ${1:+-c "$1"}
}

sql_is() {
	[[ $(sql "$1") == "$2" ]]
}

# configure NAME [LINE...]: the lines go into [station], each in place of any with its key.
configure() {
	printf '%s\n' '[station]' "${@:2}" "name = $1" "line = $LINE" "socket = $1.sock" "state-dir = $1" \
		'serial-range = 1001-9000' 'serial = next' 'image = B101AW06V4' 'poll-ms = 10' \
		'debounce-ms = 20' '[slot jig]' "bus = mock:$1.bin" | awk '!seen[$1]++' >"$1.conf"
}

launch() {
	[[ -f $1.conf ]] || configure "$1"
	edidflash --daemon --config "$1.conf" 2>>"$1.log" 3>&- &
	PIDS[$1]=$!
}

# start NAME...: and wait until each has its lease.
start() {
	for name; do
		launch "$name"
		await "$name" '.line.online and .line.leased > 0'
	done
}

stop() {
	for name; do
		kill "${PIDS[$name]}"
		wait "${PIDS[$name]}"
		unset "PIDS[$name]"
	done
}

await_death() {
	wait "${PIDS[$1]}" || true
	unset "PIDS[$1]"
}

# ask NAME [OPTION...]
ask() {
	edidflash --status --config "$1.conf" "${@:2}"
}

status_is() {
	[[ $(ask "$1" --format json 2>/dev/null | jq "$2") == true ]]
}

# await NAME FILTER: until its status makes the filter true.
await() {
	eventually status_is "$@" || { ask "$1" --format json && false; }
}

slot_is() {
	await "$1" ".slots[0] | .state == \"$2\" and (${3:-true})"
}

# plug NAME [FILE [TRAITS]]: a blank panel by default.
plug() {
	echo "${3-}" >"$1.bin.traits"
	if [[ -n ${2-} ]]; then cat "$2"; else blank 256; fi >arriving
	mv arriving "$1.bin"
}

# The panel goes to last.bin.
unplug() {
	mv "$1.bin" last.bin
	await "$1" '.slots[0].state | IN("EMPTY", "STOPPED")'
}

# passes NAME SERIAL: a blank panel passes there, and has that number.
passes() {
	plug "$1"
	slot_is "$1" PASS
	unplug "$1"
	[[ $(od -An -tu4 --endian=little -j12 -N4 last.bin) -eq $2 ]]
}

# scan NAME CODE [FILE [TRAITS]]: plug a panel in, and scan it.
scan() {
	plug "$1" "${@:3}"
	slot_is "$1" SCAN
	ask "$1" --scan "$2"
}

line_rows() {
	edidflash --history --line "$LINE" --format json "$@"
}

# The server's rows are those of these stations' ledgers, each once.
rows_equal() {
	local same='del(.backup, .unit, .station)'
	[[ $(for name; do edidflash --history --state-dir "$name" --format json; done | jq -c "$same" | sort -u) == "$(line_rows -q | jq -c "$same" | sort)" ]]
}
