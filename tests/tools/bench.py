#!/usr/bin/env python3
"""Time whole runs on mocks with real timing. docs/performance.md explains the figures."""

import argparse
import os
import shutil
import sqlite3
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from oracle import read_corpus
from rig import BLANK, Station

SOURCE = Path(__file__).resolve().parent.parent.parent
B101 = bytes.fromhex((SOURCE / "tests/data/B101AW06V4.hex").read_text())
PAGE_MS = 5.92
READ_MS = 11.82


def run_ms(*command: object) -> float:
    started = time.perf_counter()
    quiet = subprocess.DEVNULL
    subprocess.run([str(word) for word in command], stdout=quiet, stderr=quiet, check=True)
    return (time.perf_counter() - started) * 1000


def report(name: str, runs: int, measure: Callable[[], float], floor: float = 0) -> float:
    times = sorted(measure() for _ in range(runs))
    median = statistics.median(times)
    ratio = f"  {median / floor:.3f} x the floor of {floor:.1f}" if floor else ""
    print(f"{name:44} {median:8.1f} ms  ({times[0]:.1f}-{times[-1]:.1f}){ratio}", flush=True)
    return median


def lay_out_laptop(root: Path) -> None:
    """sysfs as i915 has it, with fourteen adapters and seven connectors, for umockdev."""
    card = root / "sys/devices/pci0000:00/0000:00:02.0"

    def device(path: Path, kind: str, **files: str) -> None:
        listed = root / "sys" / kind / ("devices" if kind.startswith("bus") else "")
        for each in (path, listed):
            each.mkdir(parents=True, exist_ok=True)
        for name, text in {"uevent": "", **files}.items():
            (path / name).write_text(text + "\n")
        (path / "subsystem").symlink_to(os.path.relpath(root / "sys" / kind, path))
        (listed / path.name).symlink_to(os.path.relpath(path, listed))

    device(card, "bus/pci", **{"class": "0x030000"})
    device(card / "drm/card0", "class/drm")
    (root / "dev").mkdir()
    for number in range(14):
        name = "i915 gmbus panel" if number == 3 else f"i915 gmbus tc{number % 6 + 1}"
        device(card / f"i2c-{number}", "bus/i2c", name=name)
        device(card / f"i2c-{number}/i2c-dev/i2c-{number}", "class/i2c-dev", name=name)
        (root / f"dev/i2c-{number}").touch()
    for number in range(7):
        connector = card / ("drm/card0/card0-" + ("LVDS-1" if number == 3 else f"HDMI-A-{number + 1}"))
        device(connector, "class/drm", status="connected" if number == 3 else "disconnected")
        (connector / "ddc").symlink_to(f"../../../i2c-{number}")


def bench_flash(build: Path, folder: Path) -> None:
    chip, state, image = folder / "chip.bin", folder / "state", folder / "image.bin"
    bus = f"mock:{chip},timed"
    program = [build / "edidflash", "-q", "--state-dir", state, "--bus", bus]
    image.write_bytes(B101)

    def on(contents: bytes, *command: object, fresh: bool = False) -> float:
        chip.write_bytes(contents)
        if fresh:
            shutil.rmtree(state, ignore_errors=True)
        return run_ms(*command)

    write = [*program, "--write", "B101AW06V4"]
    edit = [*program, "--edit", "--set", "serial=305419896"]
    os.sync()
    report("blank chip", 31, lambda: on(BLANK, *write), 16 * PAGE_MS + 3 * READ_MS)
    report("blank chip, creating the state folder", 31, lambda: on(BLANK, *write, fresh=True), 16 * PAGE_MS + 3 * READ_MS)
    report("serial number", 31, lambda: on(B101, *edit), 2 * PAGE_MS + 3 * READ_MS)
    lay_out_laptop(folder / "laptop")
    machine = {"LD_PRELOAD": "libumockdev-preload.so.0", "UMOCKDEV_DIR": str(folder / "laptop"), "BENCH_CHIP": bus}
    real = [build / "tests/tools/timed-i2cdev", "-q", "--state-dir", state, "--bus", "3"]
    os.environ.update(machine)
    report("i2c-dev: blank chip", 31, lambda: on(BLANK, *real, *write[-2:]), 16 * PAGE_MS + 3 * READ_MS)
    report("i2c-dev: serial number", 31, lambda: on(B101, *real, *edit[-3:]), 2 * PAGE_MS + 3 * READ_MS)
    for name in machine:
        del os.environ[name]
    report("--read of one block", 31, lambda: on(B101, *program, "--read"), 2 * READ_MS)
    report("baseline: a byte, then 10 ms", 3, lambda: on(BLANK, build / "tests/tools/bytewise", bus, image))
    if os.access("/usr/bin/time", os.X_OK):
        on(BLANK, "/usr/bin/time", "-f", "%M", "-o", folder / "peak", *write)
        print(f"{'peak memory of a write':44} {int((folder / 'peak').read_text()) / 1000:8.1f} MB")


def bench_decode(build: Path, folder: Path) -> None:
    corpus = Path(os.environ.get("EDIDFLASH_SHARED", SOURCE.parent / "shared")) / "corpus/edids.tsv"
    if not corpus.exists() or not shutil.which("edid-decode"):
        print("decoding: skipped, for want of the corpus or of edid-decode")
        return
    paths = []
    for number, data in enumerate(read_corpus(corpus).values()):
        paths.append(folder / f"{number}.bin")
        paths[-1].write_bytes(data)
    ours = report(f"--decode of {len(paths)} dumps", 7, lambda: run_ms(build / "edidflash", "-q", "--format", "json", "--decode", *paths))
    loop = "for file; do edid-decode $file; done; true"
    theirs = report("edid-decode on each, from a shell loop", 3, lambda: run_ms("sh", "-c", loop, "sh", *paths))
    print(f"{'':44} {theirs / ours:8.1f} times as fast")


def time_panels(station: Station, count: int) -> float:
    started = time.perf_counter()
    for slot in range(count):
        station.plug(slot, BLANK)
    station.wait_for("PASS", count)
    taken = (time.perf_counter() - started) * 1000
    for slot in range(count):
        station.chip(slot).unlink()
    station.wait_for("EMPTY", count)
    # Land anywhere in the polling cycle.
    time.sleep(os.urandom(1)[0] / 255 * 0.05)
    return taken


def fill_ledger(path: Path, rows: int) -> None:
    with sqlite3.connect(path) as ledger:
        names = [row[1] for row in ledger.execute("PRAGMA table_info(attempts)")][1:]
        values = ", ".join("n" if name == "serial" else name for name in names)
        numbers = f"WITH RECURSIVE k(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM k WHERE n < {rows})"
        ledger.execute(f"{numbers} INSERT INTO attempts ({', '.join(names)}) SELECT {values} FROM k, attempts WHERE id = 1")
        ledger.execute(f"{numbers} INSERT INTO serials SELECT n, 1 FROM k")
    ledger.close()
    os.sync()


def bench_station(build: Path, folder: Path) -> None:
    station = Station(str(build / "edidflash"), folder, 16, "", "timed")
    try:
        report("station: one panel, attached to PASS", 15, lambda: time_panels(station, 1))
        report("station: 16 panels at once", 15, lambda: time_panels(station, 16))
        for name in ("empty", "each holding a finished panel"):
            used = station.cpu_seconds()
            time.sleep(10)
            print(f"{'16 slots, ' + name:44} {(station.cpu_seconds() - used) * 10:8.1f} % of a core")
            for slot in range(16):
                station.plug(slot, BLANK)
            time.sleep(1)
        station.stop()
        for slot in range(16):
            station.chip(slot).unlink()
        fill_ledger(folder / "state/ledger.db", 1_000_000)
        station.start()
        report("a million rows: one panel", 15, lambda: time_panels(station, 1))
        look_up = [build / "edidflash", "--config", station.config, "--history", "--serial", "654321"]
        report("a million rows: --history --serial", 15, lambda: run_ms(*look_up))
    finally:
        station.stop()


def main() -> None:
    benches = {"flash": bench_flash, "decode": bench_decode, "station": bench_station}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("parts", nargs="*", help=", ".join(benches))
    args = parser.parse_args()
    print(f"{'':44} {'median':>8}     (least-most)")
    for part in args.parts or benches:
        # On a disk, since making the backup durable is part of what is timed.
        with tempfile.TemporaryDirectory(dir="/var/tmp") as folder:
            benches[part](args.build, Path(folder))


if __name__ == "__main__":
    main()
