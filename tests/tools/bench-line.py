#!/usr/bin/env python3
"""Measure a line's server: the rows a second that it takes, and a look-up among ten million."""

import argparse
import json
import random
import signal
import statistics
import time
from pathlib import Path

from line_rig import Server, Station, make_ledger, throwaway_line, time_command, wait_until

STATIONS = 4
BACKLOG = 10_000
FIRST_FILLER = 100_000_000
NUMBERING = "serial = next\nserial-range = 90000001-99999999\npoll-ms = 10\ndebounce-ms = 20"


def measure_forwarding(program: str, server: Server, work: Path, stations: list[Station]) -> float:
    """Real stations join with a backlog of whole rows, and each row's serial gets its claim."""
    joining = []
    for number in range(len(stations), len(stations) + STATIONS):
        joining.append(Station(program, work / f"s{number}", server.url, 1, ""))
        make_ledger(program, joining[-1].folder / "state", BACKLOG, 1 + number * BACKLOG, BACKLOG)
    stations += joining
    start = time.perf_counter()
    for station in joining:
        station.start()
    wait_until(lambda: all(station.has_forwarded_all() for station in joining), 600)
    seconds = time.perf_counter() - start
    for station in joining:
        station.stop()
    stored = server.sql("SELECT count(*) FROM edidflash.attempts WHERE lot = 'lot-0'")
    assert int(stored) == len(stations) * BACKLOG, stored
    return STATIONS * BACKLOG / seconds


def pass_panels(station: Station, slots: int) -> float:
    """Blank panels at the speed of the wire: the seconds from plugging them in to the last PASS."""
    chips = [station.folder / f"{slot}.bin" for slot in range(slots)]
    wait_until(lambda: station.all_slots_are("EMPTY"))
    start = time.perf_counter()
    for chip in chips:
        chip.with_suffix(".bin.traits").write_text("timed")
        chip.with_suffix(".new").write_bytes(b"\xff" * 256)
        chip.with_suffix(".new").rename(chip)
    wait_until(lambda: station.all_slots_are("PASS"))
    seconds = time.perf_counter() - start
    for chip in chips:
        chip.unlink()
    return seconds


def measure_panels(program: str, server: Server, work: Path, stations: list[Station]) -> None:
    for case, url in ("alone", ""), ("on-a-line", server.url), ("server-hung", server.url):
        stations.append(Station(program, work / case, url, 16, NUMBERING))
        stations[-1].start()
        pass_panels(stations[-1], 16)
        if case == "server-hung":
            server.signal(signal.SIGSTOP)
        seconds = statistics.median(pass_panels(stations[-1], 16) for _ in range(5))
        server.signal(signal.SIGCONT)
        stations.pop().stop()
        print(f"16 panels, {case}: median {seconds:.3f} s", flush=True)


def measure_steady_cost(program: str, server: Server, work: Path, stations: list[Station]) -> None:
    """The dearest case: panels come singly, so each row travels alone, open and then finished."""
    stations.append(Station(program, work / "steady", server.url, 1, NUMBERING))
    stations[-1].start()
    pass_panels(stations[-1], 1)
    backend = server.sql("SELECT backend FROM edidflash.stations WHERE name = 'steady'")

    def spent_ms() -> float:
        return int(Path(f"/proc/{backend}/schedstat").read_text().split()[0]) / 1e6

    before = spent_ms()
    for _ in range(50):
        pass_panels(stations[-1], 1)
    busy = spent_ms()
    time.sleep(10)
    print(f"the server's CPU: {(busy - before) / 50:.1f} ms a panel, {(spent_ms() - busy) / 10:.1f} ms an idle second")
    stations.pop().stop()


def fill(server: Server, rows: int) -> None:
    """These rows have no images, which no look-up reads until it has found its row."""
    server.sql(
        "INSERT INTO edidflash.attempts (time, id, ref, serial, unit, resumes, duration_ms, exit_code,"
        " writes, edid_offset, open, counts, after_write, may_be_whole, gave, sender, station, action, result,"
        " effect, lot, barcode)"
        f" SELECT now() - interval '1 day' - ({rows} - i) * interval '1 s', i, i, {FIRST_FILLER} + i,"
        " i, 0, 0, 0, 0, 0, 0, 1, 0, 0, true, 'old', 'old', 'write', 'pass', 'complete',"
        f" 'old-' || i / 5000, 'B' || {FIRST_FILLER} + i FROM generate_series(1, {rows}) i"
    )
    server.sql("VACUUM ANALYZE edidflash.attempts")


def measure_look_up(program: str, server: Server, rows: int) -> None:
    """The whole command is timed: its start, loading libpq, the connection and the query."""
    history = [program, "--history", "--line", server.url, "--format", "json"]
    rng = random.Random(1)
    for kind, prefix in ("serial", ""), ("barcode", "B"):
        times = []
        for _ in range(41):
            serial = FIRST_FILLER + rng.randint(1, rows)
            seconds, output = time_command([*history, "--serial", f"{prefix}{serial}"])
            assert json.loads(output)["serial"] == serial
            times.append(seconds * 1000)
        print(f"look-up of a {kind}: median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms")
    plan = server.sql(
        "EXPLAIN (ANALYZE, FORMAT JSON) SELECT * FROM edidflash.history"
        f" WHERE serial_text = '{serial}' OR barcode = '{serial}' OR serial = {serial} ORDER BY time, id"
    )
    spent = json.loads(plan)[0]
    print(f"of a look-up, the query takes {spent['Planning Time'] + spent['Execution Time']:.1f} ms")
    seconds, output = time_command([*history, "--lot", "old-1", "--summary"])
    print(f"summary of a lot of {json.loads(output)['units']} units: {seconds * 1000:.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--rows", type=int, default=10_000_000)
    args = parser.parse_args()
    with throwaway_line() as (server, work, stations):
        measure_panels(args.program, server, work, stations)
        rate = measure_forwarding(args.program, server, work, stations)
        size = int(server.sql("SELECT pg_total_relation_size('edidflash.attempts') + pg_total_relation_size('edidflash.claims')"))
        print(f"an empty server takes {rate:.0f} rows/s, of {size // (STATIONS * BACKLOG)} bytes each", flush=True)
        fill(server, args.rows)
        rate = measure_forwarding(args.program, server, work, stations)
        print(f"with {args.rows} rows it takes {rate:.0f} rows/s")
        measure_steady_cost(args.program, server, work, stations)
        measure_look_up(args.program, server, args.rows)


if __name__ == "__main__":
    main()
