#!/usr/bin/env python3
"""Feed a station lots of panels with random faults, and audit what is left.

Panels are unplugged early, swapped and moved between slots; hooks fail; the station is killed; and
in every fourth lot the ledger is deleted, emptied or replaced by an older copy while slots are busy.
"""

import argparse
import random
import shutil
import signal
import sys
import tempfile
import time
from pathlib import Path

from rig import BLANK, Station
from soak_audit import Panel, Visit, audit_all, audit_lot, query, serial_of

SLOTS = 16
DATA = Path(__file__).parent.parent / "data"
LASTING = ["wp", "wp=nak", "stuck=0x0a", "stuck=0x42", "noisy", "page=1", "page=4", "page=16"]
LOT_SIZE = 250
PATIENCE = 60

SETTINGS = """poll-ms = 5
debounce-ms = 15
after-write = protect
on-pass = hand-over
on-fail = hand-over
retry-hooks = yes
hook-timeout = 60"""
HOOKS = {
    "protect": '[ ! -e "${0%/*}/$EDIDFLASH_SLOT.jam" ] && echo "$EDIDFLASH_SERIAL" >>"${0%/*}/protected"',
    "hand-over": '[ ! -e "${0%/*}/jam" ] && echo "$EDIDFLASH_SLOT $EDIDFLASH_RESULT $EDIDFLASH_SERIAL" >>"${0%/*}/handed"',
}


def new_panel(rng: random.Random, number: int) -> Panel:
    """Each old EDID carries its number in a page that is written late, so no two look alike."""
    data = bytearray.fromhex((DATA / "B154EW07V2.hex").read_text())
    data[12:16] = number.to_bytes(4, "little")
    data[0x76:0x7C] = b"%06d" % number
    data[127] = -sum(data[:127]) % 256
    original = BLANK if rng.random() < 0.4 else bytes(data) + BLANK[128:]
    return Panel(original, original, rng.choice(LASTING) if rng.random() < 0.15 else "")


def give_checksum(panel: Panel, checksum: int) -> None:
    """A spare byte of the last descriptor takes up the difference."""
    data = bytearray(panel.original)
    data[0x7C] = (data[0x7C] + data[127] - checksum) % 256
    data[127] = checksum
    panel.original = panel.contents = bytes(data)


def is_nameless(panel: Panel) -> bool:
    """Blanks whose write ended before it gave them a number look alike, so no ledger can follow them."""
    has_number = panel.contents[8:12] == b"\x06\xaf\xd2\x60" and panel.contents[14:16] == b"\x1e\0"
    return panel.original == BLANK and panel.contents != BLANK and not has_number


def set_flag(path: Path, present: bool) -> None:
    if present:
        path.touch()
    else:
        path.unlink(missing_ok=True)


class Driver:
    def __init__(self, station: Station, rng: random.Random) -> None:
        self.station = station
        self.rng = rng
        self.queue: list[Panel] = []
        self.current: dict[int, Visit] = {}
        self.visits: list[Visit] = []
        self.may_kill = True
        self.sets_nameless_aside = False
        self.kills = self.swaps = self.losses = 0
        self.memory: list[float] = []

    def plug(self, slot: int, shown: dict, may_leave_early: bool = True) -> None:
        panel = self.queue.pop()
        panel.visits += 1
        roll = self.rng.random()
        passing = f"corrupt={self.rng.randint(1, 20)}" if roll < 0.05 else ""
        passing = f"pull={self.rng.randint(1, 12)}" if 0.05 <= roll < 0.09 else passing
        passing = f"kill={self.rng.randint(1, 17)}" if roll > 0.985 and self.may_kill else passing
        stay = self.rng.uniform(0.0, 0.08) if 0.09 <= roll < 0.17 and may_leave_early else PATIENCE
        set_flag(self.station.folder / f"{slot}.jam", 0.17 <= roll < 0.21)
        self.current[slot] = Visit(panel, slot, time.time(), time.monotonic() + stay, shown["passed"] + shown["failed"])
        self.visits.append(self.current[slot])
        self.station.plug(slot, panel.contents, f"{panel.traits},{passing}")

    def unplug(self, slot: int) -> None:
        self.station.chip(slot).rename(self.station.folder / f"{slot}.out")
        self.current[slot].unplugged = True

    def put_away(self, slot: int) -> None:
        """A panel that comes back goes to whichever slot is free."""
        panel = self.current.pop(slot).panel
        panel.contents = (self.station.folder / f"{slot}.out").read_bytes()
        if self.sets_nameless_aside and is_nameless(panel):
            return
        if panel.visits < 3 and (not panel.passes or self.rng.random() < 0.05):
            self.queue.insert(max(0, len(self.queue) - self.rng.randint(0, 20)), panel)

    def swap(self, slot: int, shown: dict) -> None:
        """Too quickly for the slot to be seen empty, and if possible with the same checksum."""
        checksum = self.current[slot].panel.passes[-1][127]
        following = self.queue.pop()
        if following.original != BLANK:
            give_checksum(following, checksum)
        self.unplug(slot)
        self.put_away(slot)
        self.queue.append(following)
        self.plug(slot, shown, may_leave_early=False)
        self.swaps += 1

    def take_verdict(self, visit: Visit, shown: dict) -> None:
        visit.verdict = shown["state"].lower()
        visit.serial = shown["serial"] or 0
        if visit.verdict == "pass":
            visit.panel.passes.append(self.station.chip(visit.slot).read_bytes()[:128])
            assert visit.serial == serial_of(visit.panel.passes[-1]), shown
        if visit.verdict == "pass" and self.queue and not self.queue[-1].visits and self.rng.random() < 0.05:
            self.swap(visit.slot, shown)
        else:
            self.unplug(visit.slot)

    def tend(self, slot: int, shown: dict) -> None:
        visit = self.current.get(slot)
        if visit is None:
            if self.queue and shown["state"] == "EMPTY":
                self.plug(slot, shown)
            return
        has_result = shown["passed"] + shown["failed"] > visit.results_before
        if visit.unplugged:
            # Only now is no transfer under way that could still change the file.
            if shown["state"] == "EMPTY":
                self.put_away(slot)
        elif has_result and shown["state"] in ("PASS", "FAIL"):
            self.take_verdict(visit, shown)
        elif time.monotonic() > visit.unplug_at or (shown["state"] == "EMPTY" and time.time() - visit.began > 0.5):
            # A pulled cable leaves the slot empty with the panel still in it.
            assert shown["state"] != "PASS", "a panel has inherited a PASS"
            self.unplug(slot)

    def revive(self) -> None:
        assert self.station.process.wait() == -signal.SIGKILL, "the station died by itself"
        self.kills += 1
        self.memory.clear()
        for slot, visit in self.current.items():
            (self.station.folder / f"{slot}.bin.traits").write_text(visit.panel.traits)
            visit.results_before = 0
        self.station.start()

    def lose_ledger(self) -> None:
        ledger = self.station.folder / "state/ledger.db"
        older = self.station.folder / "older.db"
        way = self.losses % 4
        self.losses += 1
        if way == 0:
            ledger.unlink(missing_ok=True)
        elif way == 1:
            Path(shutil.copyfile(older, self.station.folder / "moved.db")).rename(ledger)
        elif way == 2:
            shutil.copyfile(older, ledger)
        else:
            ledger.write_bytes(b"")

    def keep_older_ledger(self) -> None:
        (self.station.folder / "older.db").unlink(missing_ok=True)
        query(self.station, "VACUUM INTO ?", str(self.station.folder / "older.db"))

    def run_lot(self, name: str, panels: list[Panel], loses_ledger: bool) -> None:
        self.station.ask(command="close-lot")
        assert (self.station.ask(command="lot", name=name, quantity=10 * len(panels)) or {})["ok"]
        self.queue = panels[::-1]
        self.sets_nameless_aside = not loses_ledger
        losses = [len(panels) // 3, 2 * len(panels) // 3] * loses_ledger
        while self.queue or self.current:
            status = self.station.status()
            if status is None:
                self.revive()
                continue
            self.memory.append(self.station.memory_mb())
            for slot, shown in enumerate(status["slots"]):
                self.tend(slot, shown)
            roll = self.rng.random()
            if losses and len(self.queue) < losses[-1]:
                losses.pop()
                self.lose_ledger()
            elif roll < 0.002 and self.may_kill:
                self.station.process.kill()
                self.revive()
            elif roll > 0.98:
                set_flag(self.station.folder / "jam", roll > 0.996)
            time.sleep(0.004)

    def await_handovers(self) -> None:
        set_flag(self.station.folder / "jam", False)
        deadline = time.monotonic() + 10 * PATIENCE
        while (self.station.status() or {})["backlog"]:
            assert time.monotonic() < deadline, "the hand-overs are stuck"
            time.sleep(0.05)

    def run(self, panels: list[Panel]) -> int:
        """Returns how many lots had their yields compared."""
        size = min(LOT_SIZE, len(panels) // 4)
        compared = 0
        for number, first in enumerate(range(0, len(panels), size)):
            lot = panels[first : first + size]
            first_visit = len(self.visits)
            loses_ledger = number % 4 == 1
            # The last fifth runs without a kill, to show one process's memory over time.
            # Nor is a station killed as its ledger is replaced: SQLite would apply the old log to the new file.
            self.may_kill = first < len(panels) * 0.8 and not loses_ledger
            self.run_lot(f"lot {number}", lot, loses_ledger)
            if not loses_ledger:
                audit_lot(self.station, f"lot {number}", lot, self.visits[first_visit:])
                compared += 1
            if number % 4 == 0:
                self.keep_older_ledger()
        self.await_handovers()
        audit_all(self.station, panels, self.visits)
        return compared


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--panels", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    rng = random.Random(args.seed)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for hook, script in HOOKS.items():
            (folder / hook).write_text(f"#!/bin/sh\n{script}\n")
            (folder / hook).chmod(0o755)
        station = Station(args.program, folder, SLOTS, SETTINGS, "write-ms=1")
        driver = Driver(station, rng)
        try:
            lots = driver.run([new_panel(rng, n + 1) for n in range(args.panels)])
            peak = station.memory_mb("VmHWM")
        finally:
            code = station.stop()
            if code:
                print((folder / "station.log").read_text()[-6000:])
        assert code == 0
    quarters = [driver.memory[(len(driver.memory) - 1) * n // 4] for n in range(1, 5)]
    print(f"{args.panels} panels, {len(driver.visits)} visits, {driver.swaps} swaps, {driver.kills} kills, {driver.losses} lost ledgers")
    print(f"The audit found no fault, and the yields of {lots} lots equal the driver's")
    print("MB after each quarter of the last process's life:", *quarters, f"(peak {peak})")
    return 0


if __name__ == "__main__":
    sys.exit(main())
