#!/usr/bin/env python3
"""Feed a station panels with random faults, unplug some early, kill it, and audit what is left."""

import argparse
import random
import signal
import sqlite3
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

from rig import BLANK, Station

SLOTS = 16
DATA = Path(__file__).parent.parent / "data"
LASTING = ["wp", "wp=nak", "stuck=0x0a", "stuck=0x42", "noisy", "page=1", "page=4", "page=16"]


@dataclass
class Panel:
    original: bytes
    contents: bytes
    traits: str
    visits: int = 0
    passes: list[bytes] = field(default_factory=list)


@dataclass
class Visit:
    panel: Panel
    unplug_at: float
    unplugged: bool = False


def is_valid(data: bytes) -> bool:
    return data[:8] == b"\0\xff\xff\xff\xff\xff\xff\0" and sum(data[:128]) % 256 == 0


def serial_of(data: bytes) -> int:
    return int.from_bytes(data[12:16], "little")


def new_panel(rng: random.Random, number: int) -> Panel:
    """Each old EDID carries its number in a page that is written late, so no two look alike."""
    data = bytearray.fromhex((DATA / "B154EW07V2.hex").read_text())
    data[12:16] = number.to_bytes(4, "little")
    data[0x76:0x7C] = b"%06d" % number
    data[127] = -sum(data[:127]) % 256
    original = BLANK if rng.random() < 0.4 else bytes(data) + BLANK[128:]
    return Panel(original, original, rng.choice(LASTING) if rng.random() < 0.15 else "")


class Line:
    def __init__(self, station: Station, rng: random.Random, count: int) -> None:
        self.station = station
        self.rng = rng
        self.panels = [new_panel(rng, n + 1) for n in range(count)]
        self.queue = self.panels[::-1]
        self.visits: dict[int, Visit] = {}
        self.kills = 0
        self.memory: list[float] = []

    def plug(self, slot: int) -> None:
        panel = self.queue.pop()
        panel.visits += 1
        roll = self.rng.random()
        # The last fifth runs without a kill, to show one process's memory over time.
        may_kill = len(self.queue) > len(self.panels) // 5
        passing = f"corrupt={self.rng.randint(1, 20)}" if roll < 0.05 else ""
        passing = f"pull={self.rng.randint(1, 12)}" if 0.05 <= roll < 0.09 else passing
        passing = f"kill={self.rng.randint(1, 17)}" if roll > 0.985 and may_kill else passing
        early = self.rng.uniform(0.0, 0.08) if 0.09 <= roll < 0.17 else 60
        self.station.plug(slot, panel.contents, f"{panel.traits},{passing}")
        self.visits[slot] = Visit(panel, time.monotonic() + early)

    def unplug(self, slot: int) -> None:
        self.station.chip(slot).rename(self.station.folder / f"{slot}.out")
        self.visits[slot].unplugged = True

    def tend(self, slot: int, shown: dict) -> None:
        visit = self.visits.get(slot)
        if visit is None:
            if self.queue and shown["state"] == "EMPTY":
                self.plug(slot)
        elif visit.unplugged:
            # Only now is no transfer under way that could still change the file.
            if shown["state"] == "EMPTY":
                self.put_away(self.visits.pop(slot).panel, slot)
        elif shown["state"] == "PASS":
            visit.panel.passes.append(self.station.chip(slot).read_bytes()[:128])
            assert shown["serial"] == serial_of(visit.panel.passes[-1]), shown
            self.unplug(slot)
        elif shown["state"] == "FAIL" or time.monotonic() > visit.unplug_at or self.is_dead(slot, shown):
            self.unplug(slot)

    def is_dead(self, slot: int, shown: dict) -> bool:
        """A pulled cable leaves the slot empty with the panel still in it."""
        return shown["state"] == "EMPTY" and time.monotonic() - self.visits[slot].unplug_at > -59.5

    def put_away(self, panel: Panel, slot: int) -> None:
        panel.contents = (self.station.folder / f"{slot}.out").read_bytes()
        if panel.visits < 3 and (not panel.passes or self.rng.random() < 0.05):
            self.queue.insert(max(0, len(self.queue) - self.rng.randint(0, 20)), panel)

    def revive(self) -> None:
        assert self.station.process.wait() == -signal.SIGKILL, "the station died by itself"
        self.kills += 1
        self.memory.clear()
        for slot, visit in self.visits.items():
            (self.station.folder / f"{slot}.bin.traits").write_text(visit.panel.traits)
        self.station.start()

    def run(self) -> None:
        while self.queue or self.visits:
            status = self.station.status()
            if status is None:
                self.revive()
                continue
            self.memory.append(self.station.memory_mb())
            for slot, shown in enumerate(status["slots"]):
                self.tend(slot, shown)
            if len(self.queue) > len(self.panels) // 5 and self.rng.random() < 0.002:
                self.station.process.kill()
                self.revive()
            time.sleep(0.004)


def audit(panels: list[Panel], state: Path) -> int:
    ledger = sqlite3.connect(state / "ledger.db")
    assert ledger.execute("PRAGMA integrity_check").fetchone() == ("ok",)
    rows = ledger.execute("SELECT serial, after, result, backup, coalesce(original, before) FROM attempts").fetchall()
    passed = {(serial, after) for serial, after, result, _, _ in rows if result == "pass"}
    saved = {original[:128] for *_, backup, original in rows if backup and (state / backup).read_bytes() == original}
    given = [serial for serial, _, _, backup, _ in rows if backup]
    assert len(given) == len(set(given)), "a number was written twice"

    finished = [p.contents for p in panels if p.contents != p.original and is_valid(p.contents)]
    assert len(finished) == len({serial_of(data) for data in finished}), "two panels share a number"
    for panel in panels:
        assert panel.contents == panel.original or panel.original[:128] in saved, "an original is lost"
        assert len(set(panel.passes)) <= 1, "a finished panel got a new number"
        for seen in panel.passes:
            assert (serial_of(seen), seen) in passed and seen == panel.contents[:128], "a false PASS"
    chips = {data[:128] for data in finished}
    assert all(after in chips for _, after in passed), "a PASS in the ledger is on no chip"
    assert sum(bool(panel.passes) for panel in panels) > len(panels) * 0.8
    return len(rows)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--panels", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        station = Station(args.program, folder, SLOTS, "poll-ms = 5\ndebounce-ms = 15", "write-ms=1")
        line = Line(station, random.Random(args.seed), args.panels)
        try:
            line.run()
            peak = station.memory_mb("VmHWM")
        finally:
            code = station.stop()
            if code:
                print((folder / "station.log").read_text()[-6000:])
        assert code == 0
        attempts = audit(line.panels, folder / "state")
    quarters = [line.memory[(len(line.memory) - 1) * n // 4] for n in range(1, 5)]
    print(f"{args.panels} panels, {attempts} attempts, {line.kills} kills: the audit found no fault")
    print("MB after each quarter of the last process's life:", *quarters, f"(peak {peak})")
    return 0


if __name__ == "__main__":
    sys.exit(main())
