#!/usr/bin/env python3
"""Feed panels to a line while its stations and its server are killed, and audit what is left."""

import argparse
import json
import random
import signal
import subprocess
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from line_rig import Server, Station, throwaway_line, wait_until

SLOTS = 4
BLANK = b"\xff" * 256
FIRST_LABEL = 50_000_000


@dataclass
class Panel:
    label: int | None  # what is scanned; None for one that gets the next number
    contents: bytes = BLANK
    visits: int = 0
    passed: bool = False

    def serial(self) -> int | None:
        valid = self.contents[:8] == b"\0\xff\xff\xff\xff\xff\xff\0" and not sum(self.contents[:128]) % 256
        return int.from_bytes(self.contents[12:16], "little") if valid else None


class Operator:
    """Tends one station. A panel that does not pass goes back to the queue that stations share."""

    def __init__(self, station: Station, queue: list[Panel], rng: random.Random) -> None:
        self.station = station
        self.queue = queue
        self.rng = rng
        self.plugged: dict[int, Panel] = {}
        self.leaving: dict[int, Panel] = {}
        self.kills = 0

    def file(self, slot: int, suffix: str = "bin") -> Path:
        return self.station.folder / f"{slot}.{suffix}"

    def plug(self, slot: int) -> None:
        panel = self.plugged[slot] = self.queue.pop()
        panel.visits += 1
        roll = self.rng.random()
        cut = self.rng.randint(1, 16)
        self.file(slot, "bin.traits").write_text(f"kill={cut}" if roll < 0.01 else "wp" if roll < 0.04 else "")
        self.file(slot, "new").write_bytes(panel.contents)
        self.file(slot, "new").rename(self.file(slot))

    def unplug(self, slot: int) -> None:
        self.file(slot).rename(self.file(slot, "out"))
        self.leaving[slot] = self.plugged.pop(slot)

    def put_away(self, slot: int) -> None:
        panel = self.leaving.pop(slot)
        panel.contents = self.file(slot, "out").read_bytes()
        # While the server is away, another station would give a finished panel a second number.
        if not panel.serial() and panel.visits < 4:
            self.queue.insert(max(0, len(self.queue) - self.rng.randint(0, 200)), panel)

    def revive(self) -> None:
        self.kills += 1
        for slot in list(self.plugged):
            self.file(slot, "bin.traits").write_text("")
            if self.rng.random() < 0.5:
                self.unplug(slot)
        self.station.start()

    def tend(self) -> None:
        assert self.station.process
        code = self.station.process.poll()
        if code is not None:
            assert code == -signal.SIGKILL, (self.station.folder / "station.log").read_text()[-3000:]
            self.revive()
        for shown in (self.station.ask() or {"slots": []})["slots"]:
            slot, state = int(shown["name"]), shown["state"]
            if slot in self.leaving:
                if state == "EMPTY":
                    self.put_away(slot)
            elif slot not in self.plugged:
                if state == "EMPTY" and self.queue:
                    self.plug(slot)
            elif state == "SCAN":
                self.station.ask("scan", slot=str(slot), barcode=str(self.plugged[slot].label))
            elif state in ("PASS", "FAIL"):
                self.plugged[slot].passed |= state == "PASS"
                self.unplug(slot)

    def is_done(self) -> bool:
        self.tend()
        return self.station.has_forwarded_all()


class Outages:
    """Kills or freezes the server, each time that the line has got so much further."""

    def __init__(self, server: Server, rng: random.Random, panels: int) -> None:
        self.server = server
        self.rng = rng
        self.marks = sorted(rng.sample(range(panels // 10, panels), max(2, panels // 700)))
        self.counts: Counter[str] = Counter()
        self.state = "up"
        self.until = 0.0

    def tend(self, waiting: int) -> None:
        if self.state != "up" and time.monotonic() > self.until:
            self.end()
        elif self.state == "up" and self.marks and waiting < self.marks[-1]:
            self.state = "frozen" if len(self.marks) % 3 == 0 else "killed"
            self.marks.pop()
            self.counts[self.state] += 1
            if self.state == "killed":
                self.server.kill()
            else:
                self.server.signal(signal.SIGSTOP)
            self.until = time.monotonic() + self.rng.uniform(0.2, 12 if self.state == "frozen" else 2)

    def end(self) -> None:
        if self.state == "killed":
            self.server.script("start")
        elif self.state == "frozen":
            self.server.signal(signal.SIGCONT)
        self.state = "up"


def read_rows(program: str, *source: str) -> list[dict[str, Any]]:
    output = subprocess.check_output([program, "--history", "--format", "json", *source])
    return [json.loads(line) for line in output.splitlines()]


def audit(program: str, server: Server, stations: list[Station], panels: list[Panel]) -> str:
    def comparable(rows: list[dict[str, Any]]) -> list[str]:
        """On the line a backup has no folder, and a unit may be another station's."""
        return sorted(json.dumps(row | {"backup": bool(row["backup"]), "unit": 0}) for row in rows)

    local = [row for each in stations for row in read_rows(program, "--state-dir", f"{each.folder}/state")]
    assert comparable(local) == comparable(read_rows(program, "--line", server.url)), "the rows differ"
    serials = Counter(serial for panel in panels if (serial := panel.serial()))
    assert max(serials.values()) == 1, f"a serial is on two panels: {serials.most_common(3)}"
    assert server.sql("SELECT count(*) FROM edidflash.clashes") == "0", "a clash was reported"
    passes = {row["serial"] for row in local if row["result"] == "pass"}
    assert all(panel.serial() in passes for panel in panels if panel.passed), "a PASS has no row"
    passed = sum(panel.passed for panel in panels)
    assert passed > len(panels) * 0.85, f"only {passed} panels passed"
    moved = sum((row["resumes"] or 0) < 0 for row in local)
    refused = sum(row["cause"] == "serial-reused" for row in local)
    return f"{passed} passed, {len(local)} rows, {moved} resumed elsewhere, {refused} scans refused"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--stations", type=int, default=8)
    parser.add_argument("--panels", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    rng = random.Random(args.seed)
    # Two stations scan. Every 25th label repeats the one before, which is often at the other.
    scanned = [Panel(FIRST_LABEL + n - (n % 25 == 1)) for n in range(args.panels // 10)]
    numbered = [Panel(None) for _ in range(args.panels - len(scanned))]
    panels = scanned + numbered
    with throwaway_line() as (server, work, stations):
        operators = []
        for number in range(args.stations):
            serial, queue = ("scan", scanned) if number < 2 else ("next", numbered)
            settings = f"serial = {serial}\nserial-range = 1-9999999\npoll-ms = 10\ndebounce-ms = 20"
            stations.append(Station(args.program, work / f"s{number}", server.url, SLOTS, settings))
            stations[-1].start()
            operators.append(Operator(stations[-1], queue, rng))
        outages = Outages(server, rng, len(numbered))
        waiting, moved_at = 0, time.monotonic()
        while scanned or numbered or any(each.plugged or each.leaving for each in operators):
            for number, operator in enumerate(operators):
                # The scanners keep pace, so that they see every outage.
                if number >= 2 or len(scanned) * 9 >= len(numbered) or operator.plugged:
                    operator.tend()
                if operator.plugged and operator.station.process and rng.random() < 0.001:
                    operator.station.process.kill()
            outages.tend(len(numbered))
            if waiting != len(scanned) + len(numbered):
                waiting, moved_at = len(scanned) + len(numbered), time.monotonic()
            assert time.monotonic() - moved_at < 120, [each.ask() for each in stations]
            time.sleep(0.01)
        outages.end()
        for operator in operators:
            wait_until(operator.is_done)
            assert operator.station.stop() == 0
        found = audit(args.program, server, stations, panels)
    print(f"{args.stations} stations, {args.panels} panels: {found}")
    print(f"stations killed {sum(each.kills for each in operators)} times; the server {dict(outages.counts)}")
    print("no serial is on two panels, and the server's rows equal the stations'")


if __name__ == "__main__":
    main()
