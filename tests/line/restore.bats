#!/usr/bin/env bats
# Cloned disks, and ledgers and servers that have gone back.

load ../support/common
load line

@test "a cloned state folder is noticed, and uses none of its original's numbers" {
	start a
	passes a 1001
	await a '.line.leased == 199 and .line.backlog == 0'
	cp -a a b
	configure b 'name = a'
	expect 3 timeout 30 edidflash --daemon --config b.conf
	says 'is a copy'
	says 'another station named "a" is running'
	cp -a a c
	server_stop
	launch c
	await c '.line.leased == 0'
	passes a 1002
	server_start
	await c '.line.leased == 100'
	passes c 1201
	eventually rows_equal a c
}

@test "a lease from another boot is not used" {
	start a
	stop a
	edited=$(jq '.boot = "another"' a/line-lease.json)
	echo "$edited" >a/line-lease.json
	start a
	passes a 1101
}

@test "a state folder that was put back gives no serial twice, and the server keeps the lost rows" {
	start a
	passes a 1001
	await a '.line.leased == 199'
	stop a
	cp -a a backup
	start a
	passes a 1002
	stop a
	cp -a backup/. a
	start a
	grep -q 'is a copy' a.log
	passes a 1201
	eventually sql_is "SELECT string_agg(id || ':' || serial, ' ' ORDER BY time) FROM edidflash.history" \
		'1:1001 2:1002 2:1201'
}

# Station b joins, leases and works after the backup, and is switched off at the restore.
work_on_after_backup() {
	start a b
	passes b 1101
	await b '.line.leased == 199'
	passes a 1001
	await a '.line.leased == 199'
	stop a b
}

@test "a server restored from a dump waits for every station, and gets its rows and leases again" {
	start a
	stop a
	server_run pg_dump "$DATABASE" >dump.sql
	work_on_after_backup
	sql 'DROP SCHEMA edidflash CASCADE'
	sql <dump.sql
	launch c
	await c '.line.warning // "" | contains("restored from a backup, and waits for a")'
	start a
	await c '.line.leased == 0 and (.line.warning | endswith("waits for b"))'
	passes a 1002
	start b
	await c '.line.leased == 100'
	passes c 1401
	eventually rows_equal a b c
}

@test "a server whose files were copied back is noticed, and its owner can go on without a station" {
	start a
	stop a
	server_stop
	cp -a "$SERVER/data" "$SERVER/backup"
	server_start
	work_on_after_backup
	server_stop
	rm -r "$SERVER/data"
	mv "$SERVER/backup" "$SERVER/data"
	server_start
	start a
	launch c
	await c '.line.leased == 0 and (.line.warning // "" | endswith("waits for b"))'
	sql 'SELECT edidflash.resume_from(5001)'
	await c '.line.leased == 100'
	passes c 5001
}

@test "a server that shows no sign of its restore is found out by a station's count of check-ins" {
	start a b
	stop a b
	sql 'UPDATE edidflash.stations SET check_ins = 0'
	start a
	await a '.line.warning // "" | endswith("waits for b")'
}
