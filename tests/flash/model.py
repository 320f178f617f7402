#!/usr/bin/env python3
"""Seeded sequences of commands over a few panels that are swapped in between, with faults.

The oracle sees only exit codes and the chips' memory, and holds them to the promises:
the exit code tells what the chip holds, no byte outside the EDID changes, no false EDID is
left, what a chip held is in a backup before it changes, and --restore gives a panel its own
original or refuses.
"""

import argparse
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

DATA = Path(__file__).resolve().parent.parent / "data"
HEADER = bytes.fromhex("00ffffffffffff00")
KILLED = -9
PARTS = {f"24c{bits:02}": bits * 128 for bits in (1, 2, 4, 8, 16, 32, 64)}


def load(name: str) -> bytes:
    return bytes.fromhex((DATA / f"{name}.hex").read_text())


def poke(data: bytes, offset: int, new: bytes) -> bytes:
    return data[:offset] + new + data[offset + len(new) :]


def seal(data: bytes) -> bytes:
    return poke(data, 127, bytes([-sum(data[:127]) % 256]))


def with_serial(data: bytes, serial: int) -> bytes:
    return seal(poke(data, 12, serial.to_bytes(4, "little")))


def is_valid(data: bytes) -> bool:
    return data[:8] == HEADER and sum(data[:128]) % 256 == 0


def agree(one: bytes, other: bytes) -> bool:
    return one.startswith(other) or other.startswith(one)


def show(memory: bytes) -> str:
    return memory[:512].rstrip(b"\xff").hex()


def edid_of(data: bytes) -> bytes:
    return data[: 128 * (1 + data[126])]


A, B, C = load("B154EW07V2"), load("B101AW06V4"), load("B154SW01V1")
LONG = seal(poke(B, 126, b"\1")) + load("monitor")[128:]
IMAGES = {"A": A, "B": B, "C": C, "L": LONG, "M": load("monitor"), "F": load("four-blocks"), "T": with_serial(A, 9)}


class Violation(Exception):
    pass


@dataclass
class Panel:
    """`memory` has the EDID first; the mock's file has it at `offset`."""

    memory: bytes
    traits: list[str]
    part: str = ""
    offset: int = 0
    # What a bare --restore may give back.
    originals: set[bytes] = field(default_factory=set)
    half_written: bool = False
    # The whole contents that this panel has had, as the oracle saw them between commands.
    past: set[bytes] = field(default_factory=set)

    def cells(self, memory: bytes) -> bytes:
        return memory[len(memory) - self.offset :] + memory[: len(memory) - self.offset]


def draw_contents(rng: random.Random) -> bytes:
    kind = rng.choice(["image"] * 5 + ["twin"] * 3 + ["damaged", "crossed", "blank", "blank", "zeros"])
    image = rng.choice([A, A, A, B, B, C, LONG, IMAGES["M"]])
    if kind == "twin":
        return with_serial(image, rng.randrange(1, 1 << rng.choice([4, 32])))
    if kind == "damaged":
        at = rng.randrange(128)
        image = with_serial(image, rng.randrange(1 << 24, 1 << 32))
        return poke(image, at, bytes([image[at] ^ rng.randrange(1, 256)]))
    if kind == "crossed":
        return poke(poke(B, 10, A[10:11]), 126, bytes([rng.randrange(1, 8)]))
    return {"image": image, "blank": b"", "zeros": bytes(512)}[kind]


def draw_panel(rng: random.Random, part: str, offset: int) -> Panel:
    size = PARTS[part] if part else rng.choice([128, 256, 256, 256, 512])
    memory = draw_contents(rng).ljust(size, b"\xff")[:size]
    traits = [f"page={rng.choice([1, 2, 4, 4, 8, 8, 8, 8, 16])}"]
    if part:
        traits.append(f"chip={part}")
        firmware = max(0, size - 512)
        memory = memory[: size - firmware] + (rng.randbytes(firmware) if rng.random() < 0.7 else memory[-1:] * firmware)
    elif size == 512 and rng.random() < 0.3:
        traits.append("segment=latched")
    if rng.random() < 0.15:
        traits.append(f"stuck={(offset + rng.randrange(min(size, 256))) % size}")
    return Panel(memory, traits, part, offset, past={memory})


def draw_fault(rng: random.Random) -> str:
    writes = rng.choice([1, 1, 2, 3, rng.randrange(1, 12), rng.randrange(1, 40)])
    faults = [f"kill={writes}"] * 5 + [f"pull={writes - 1}"] * 2 + [f"corrupt={rng.randrange(1, 20)}"] * 2
    return rng.choice(faults + ["wp", "wp=nak", "wp-half=upper", "noisy"] + [""] * 11)


class Bench:
    """One bus, one state folder, and the panels that take turns on it."""

    def __init__(self, program: str, folder: Path, seed: int, released: bool) -> None:
        self.program, self.folder, self.released = program, folder, released
        self.rng = rng = random.Random(seed)
        part = rng.choice(list(PARTS)) if rng.random() < 0.2 and not released else ""
        offset = rng.randrange(0, PARTS[part] - 511, 32) if part and PARTS[part] > 256 and rng.random() < 0.5 else 0
        self.panels = [draw_panel(rng, part, offset) for _ in range(rng.choice([2, 2, 3]))]
        self.story = [f"panel {n}: {panel.traits}, {len(panel.memory)} bytes: {show(panel.memory)}" for n, panel in enumerate(self.panels)]
        self.tally: Counter[str] = Counter()

    def run(self, panel: Panel, fault: str, words: list[str]) -> int:
        chip = self.folder / "chip.bin"
        chip.write_bytes(panel.cells(panel.memory))
        bus = ",".join([f"mock:{chip}", *panel.traits, fault])
        named = ["--chip", panel.part, "--offset", str(panel.offset)] if panel.part else []
        command = [self.program, "--state-dir", str(self.folder / "state"), "--bus", bus]
        done = subprocess.run(command + named + words, capture_output=True, check=False, close_fds=False)
        cells = chip.read_bytes()
        panel.memory = cells[panel.offset :] + cells[: panel.offset]
        said = "".join(line[:200] + "\n" for line in done.stderr.decode().splitlines() if "edidflash: warn" not in line)
        self.story.append(f"panel {self.panels.index(panel)} [{fault}] {named + words}: {done.returncode}\n{said}  {show(panel.memory)}")
        return done.returncode

    def check_backup(self, panel: Panel, before: bytes) -> None:
        reach = 1 + max(at for at in range(len(before)) if before[at] != panel.memory[at])
        for path in (self.folder / "state/backups").glob("*.bin"):
            saved = path.read_bytes()
            if saved == panel.cells(before) or (not panel.part and len(saved) >= reach and saved.startswith(before[: len(saved)])):
                return
        raise Violation("what the chip held is in no backup")

    def look_alikes(self, panel: Panel, before: bytes) -> list[Panel]:
        """Nothing can tell a panel from another that has had the very same bytes."""
        size = len(before) if panel.part else min(len(before), len(edid_of(before)) if is_valid(before) else 128)
        return [other for other in self.panels if other is not panel and any(agree(past, before[:size]) for past in other.past)]

    def check_restore(self, panel: Panel, before: bytes) -> None:
        def holds(original: bytes) -> bool:
            size = len(edid_of(original)) if is_valid(original) else 128
            touched = [at for at in range(min(len(before), len(original))) if panel.memory[at] != before[at]]
            return panel.memory[:size] == original[: min(size, len(panel.memory))] and all(panel.memory[at] == original[at] for at in touched)

        if any(holds(original) for original in panel.originals or {before}):
            self.tally["restored"] += panel.memory != before
            return
        # If it was never written, or has been restored, it can pass for a look-alike that was.
        alikes = self.look_alikes(panel, before)
        if panel.memory == before and alikes or any(holds(past) for other in alikes for past in other.past) and panel.originals <= {before}:
            self.tally["taken for a look-alike"] += 1
            return
        raise Violation("--restore did not give the panel its original")

    def step(self, panel: Panel) -> None:
        rng, before = self.rng, panel.memory
        action = rng.choice(["write"] * 10 + ["restore"] * 6 + ["edit"] * 2 + ["fix-checksum", "test-write"])
        if (action == "test-write" and self.released) or (action == "restore" and not self.tally):
            action = "write"
        name, serial = rng.choice("AABBBBCCLLLMFT"), rng.choice([7, 0x01020304])
        words = {"write": ["--write", str(self.folder.parent / f"{name}.bin")], "edit": ["--edit", "--set", f"serial={serial}"]}
        status = self.run(panel, draw_fault(rng), words.get(action, [f"--{action}"]))
        after = panel.memory
        self.tally[f"{action} {'killed' if status == KILLED else status}"] += 1

        start = panel.originals if panel.half_written else {before}
        targets = {IMAGES[name]} if action == "write" else set()
        if action == "edit":
            targets = {with_serial(edid_of(each), serial) for each in start | {before}}
        if status not in (0, 2, 3, 4, 5, 6, 7, KILLED):
            raise Violation(f"exit {status}")
        if after != before and (2 <= status <= 6 or (status == 0 and action == "test-write")):
            raise Violation(f"exit {status}, but the chip changed")
        if status == 0 and targets and not any(after.startswith(target) for target in targets):
            raise Violation("exit 0, but the chip does not hold the target")
        if status == 0 and action == "fix-checksum" and not is_valid(after):
            raise Violation("exit 0, but the chip is not repaired")
        if action == "write" and after[len(IMAGES[name]) :] != before[len(IMAGES[name]) :]:
            raise Violation("memory outside the image changed")
        known = targets | {past for other in self.panels for past in other.past}
        if action != "fix-checksum" and is_valid(after) and not any(agree(each, edid_of(after)) for each in known):
            raise Violation("the chip holds a valid EDID that is neither old nor new")
        if after != before:
            self.check_backup(panel, before)
        if status == 0 and action == "restore":
            self.check_restore(panel, before)
        self.follow(panel, action, status, before, start, targets)

    def follow(self, panel: Panel, action: str, status: int, before: bytes, start: set[bytes], targets: set[bytes]) -> None:
        """Note what a bare --restore should give back from now on."""
        after = panel.memory
        panel.past.add(after)
        if action == "restore" and status == 0:
            panel.originals, panel.half_written = {after}, False
        elif action == "restore" and after != before:
            if panel.originals <= {before}:
                panel.originals = panel.originals | {past for other in self.look_alikes(panel, before) for past in other.past}
            panel.half_written = after not in panel.originals
            panel.originals = panel.originals | {before, after} if panel.half_written else panel.originals
        elif after != before:
            whole = any(after.startswith(target) for target in targets) or (action == "fix-checksum" and is_valid(after))
            # Cut short in its last page, the write may as well have been whole.
            panel.past |= {target for target in targets if after[:120] == target[:120] and status}
            panel.originals, panel.half_written = start, status != 0 and not whole

    def play(self) -> None:
        panel = self.panels[0]
        for _ in range(self.rng.choice([2, 3, 3, 4, 4, 4, 6])):
            self.step(panel)
            panel = self.rng.choice(self.panels) if self.rng.random() < 0.45 else panel


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--runs", type=int, default=300)
    parser.add_argument("--seed", type=int, default=0, help="the first run's; each further run adds one")
    parser.add_argument("--released", action="store_true", help="draw only what the first release can do")
    parser.add_argument("--show", type=int, default=3, help="how many violations to tell in full")
    options = parser.parse_args()
    os.environ["EDIDFLASH_LIBRARY_PATH"] = ""
    tally: Counter[str] = Counter()
    violations: Counter[str] = Counter()

    with tempfile.TemporaryDirectory(dir="/dev/shm" if os.access("/dev/shm", os.W_OK) else None) as top:
        for name, image in IMAGES.items():
            Path(top, f"{name}.bin").write_bytes(image)

        def play(seed: int) -> tuple[Counter[str], str, str]:
            folder = Path(top, str(seed))
            folder.mkdir()
            bench = Bench(options.program, folder, seed, options.released)
            try:
                bench.play()
                return bench.tally, "", ""
            except Violation as violation:
                return bench.tally, str(violation), "\n".join([f"seed {seed}: {violation}", *bench.story])
            finally:
                shutil.rmtree(folder)

        # Most of a run is spent waiting out write cycles and silences.
        with ThreadPoolExecutor(8) as pool:
            for counts, violation, story in pool.map(play, range(options.seed, options.seed + options.runs)):
                tally += counts
                if violation:
                    violations[violation] += 1
                    print(story if violations.total() <= options.show else story.partition("\n")[0], flush=True)
    print(", ".join(f"{key}: {count}" for key, count in sorted(tally.items())))
    print(f"{options.runs} runs, {violations.total()} violations", dict(violations) or "")
    return bool(violations)


if __name__ == "__main__":
    sys.exit(main())
