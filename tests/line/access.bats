#!/usr/bin/env bats
# Connection strings, logins, grants and the version of the schema.

load ../support/common
load line

# both_say CODE TEXT URL: a station and --history fail so, and show no secret.
both_say() {
	configure a "line = $3"
	expect "$1" timeout 30 edidflash --daemon --config a.conf
	says "$2"
	never_says sesame
	expect "$1" edidflash --history --line "$3"
	says "$2"
	never_says sesame
}

# The Nth block of SQL in the guide.
guide() {
	awk -v n="$1" '/^```/ { inside = $0 == "```sql" && ++count == n; next } inside' "$SOURCE/docs/line.md"
}

@test "a bad connection string is refused, and no part of it is repeated" {
	both_say 2 'not a PostgreSQL connection string' "$LINE password=open sesame"
	both_say 2 'not a PostgreSQL connection string' "postgresql://u:sesame%zz@/db?host=$SERVER"
	both_say 2 'not a PostgreSQL connection string' "mysql://u:sesame@/db?host=$SERVER"
	both_say 2 'write @ as %40' "postgresql://u:open@sesame@${SERVER//\//%2F}/db"
	both_say 2 'write @ as %40' "postgresql://u:sesame/x@/db?host=$SERVER"
	expect 2 edidflash --daemon --dry-run --config a.conf
	says 'a.conf:2'
}

@test "a refused login, a missing database and a server that is down each say so" {
	sql "CREATE ROLE guarded LOGIN PASSWORD 'right'"
	sed -i '1i local all guarded scram-sha-256' "$SERVER/data/pg_hba.conf"
	server_stop
	expect 3 edidflash --history --line "$LINE password=sesame" --format json
	json '.cause == "no-server"'
	never_says sesame
	server_start
	both_say 3 'password authentication failed' "$LINE user=guarded password=sesame"
	both_say 3 'database "none" does not exist' "$LINE dbname=none"
	expect 2 edidflash --history --line "$LINE user=guarded password=right"
	says 'no station of this release has used that database'
}

@test "a password reaches no log, board or hook" {
	printf '#!/bin/sh\nenv >hook.env\n' >hook
	chmod +x hook
	configure a "line = $LINE password=sesame" 'after-write = hook'
	PGPASSWORD=sesame start a
	server_stop
	passes a 1001
	await a '.line.online == false'
	{ ask a -v && ask a --format json; } >board
	grep -q EDIDFLASH_SERIAL hook.env
	run -1 grep -r sesame a a.log board hook.env
}

@test "a newer schema stops a station from starting, and a running one from touching it" {
	start b
	sql 'UPDATE edidflash.version SET version = 99'
	both_say 2 'version 99, from a newer edidflash' "$LINE"
	await b '.line.warning // "" | contains("newer edidflash")'
	passes b 1001
	sql_is 'SELECT count(*) FROM edidflash.history' 0
}

@test "a database that is not in UTF-8 is refused" {
	server_run createdb --encoding LATIN1 --template template0 latin
	configure a "line = $LINE dbname=latin"
	expect 2 timeout 30 edidflash --daemon --config a.conf
	says UTF8
}

@test "the guide's grants are enough, and allow no more" {
	guide 1 | sql
	DATABASE=line
	LINE="$LINE dbname=line"
	configure a "line = $LINE user=line_owner"
	start a
	{ guide 2 && guide 3 && echo 'CREATE ROLE stranger LOGIN;'; } | sql
	configure b "line = $LINE user=line_station"
	start b
	passes b 1101
	LINE="$LINE user=line_reader" eventually rows_equal b
	{ echo 'SET ROLE line_reader;' && guide 6; } | sql | grep -q '|b|1$'
	run ! sql 'SET ROLE line_station; DELETE FROM edidflash.leases'
	says 'permission denied'
	run ! sql "SET ROLE line_reader; SELECT edidflash.lease('{}')"
	says 'permission denied'
	stop a b
	both_say 3 'lists the grants' "$LINE user=stranger"
	{ guide 4 && echo 'SET ROLE line_owner;' && guide 5; } | sql
}

@test "libpq is loaded only for a line" {
	LD_DEBUG=files edidflash --bus mock:chip.bin,create --write B101AW06V4 --state-dir a 2>loaded
	grep -q libsqlite3 loaded
	run -1 grep libpq loaded
}
