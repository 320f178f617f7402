#!/usr/bin/env bats
# The daemon: its signals, its socket and the service manager.

load suite

@test "SIGTERM finishes the write under way, and a hung bus stalls nothing" {
	station_config <<-END
		image = B101AW06V4
		[slot hung]
		bus = mock:hung.bin,stall-ms=600000
		[slot a]
		bus = mock:a.bin,write-ms=20,page=1,log=$PWD/wire.log
	END
	ON_MACHINE=(env "TSAN_OPTIONS=$TSAN_OPTIONS:report_thread_leaks=0")
	station_start
	blank 256 | plug a
	eventually grep -q '^w2@' wire.log
	status_is '.slots[1].state == "WRITING"'
	station_stop
	cmp -n 128 a.bin b101.bin
	rows 'map(.result) == ["pass"]'
	[ ! -e s.sock ]
}

@test "the socket takes its group, and never replaces a file" {
	station_config <<<$'socket-group = no-such-group\n[slot a]\nbus = mock:a.bin\njob = read'
	expect 2 edidflash --daemon --config station.conf
	says 'no group'
	sed -i "s/no-such-group/$(id -gn)/" station.conf
	echo precious >s.sock
	expect 2 edidflash --daemon --config station.conf
	[ "$(cat s.sock)" = precious ]
	rm s.sock
	station_start
	[ "$(stat -c %G s.sock)" = "$(id -gn)" ]
}

@test "slow and malformed clients harm nothing" {
	need python3
	numbering_station
	python3 - <<-'END'
		import json, socket
		def connect():
		    client = socket.socket(socket.AF_UNIX)
		    client.connect("s.sock")
		    return client
		idle = [connect() for _ in range(50)]
		idle[-1].send(b'{"command": "sta')
		for request in (b"\n", b"\xff\x00\n", b"[]\n", b'{"command": 1}\n', b'{"command": "scan"}\n', b"[" * 4200,
		                b'{"command": "operator", "name": "' + b"x" * 200 + b'"}\n'):
		    client = connect()
		    client.send(request)
		    assert json.loads(client.recv(9999))["ok"] is False, request
		rude = connect()
		rude.send(b'{"command": "status"}\n')
		rude.close()
		idle[-1].send(b'tus"}\n')
		assert json.loads(idle[-1].recv(9999))["station"] == "test"
	END
	blank 256 | plug a
	slot_is a PASS
}

@test "the service manager hears of readiness, life and stopping" {
	need python3
	ldconfig -p | grep -q libsystemd.so.0 || skip "libsystemd is not installed"
	station_config <<<$'[slot a]\nbus = mock:a.bin\njob = read'
	python3 - <<-'END'
		import os, socket, subprocess
		manager = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
		manager.bind("notify.sock")
		manager.settimeout(30)
		environment = dict(os.environ, NOTIFY_SOCKET=os.path.abspath("notify.sock"), WATCHDOG_USEC="300000")
		station = subprocess.Popen("edidflash --daemon --config station.conf".split(), env=environment)
		try:
		    assert [manager.recv(99) for _ in range(3)] == [b"READY=1", b"WATCHDOG=1", b"WATCHDOG=1"]
		finally:
		    station.terminate()
		while manager.recv(99) != b"STOPPING=1":
		    pass
		assert station.wait() == 0
	END
}
