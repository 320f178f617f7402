"""Time --learn, --find, --repair and --write with a collection learnt, and with ten times as much.

Usage: bench-library.py PROGRAM ARCHIVE [SCALE...]. ARCHIVE is linuxhw/EDID in any tar form.
"""

import multiprocessing
import os
import re
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path
from typing import Iterator, NamedTuple

RUNS = 41
FIRST_ROWS = re.compile(rb"00 ff ff ff ff ff ff 00(?:\s[0-9a-f]{2}){120}")


def members(archive: str) -> Iterator[tuple[bytes, bytes]]:
    """Each file's header and padded contents."""
    with tarfile.open(archive, "r|*") as tar:
        for member in tar:
            file = tar.extractfile(member) if member.isfile() else None
            if file:
                yield member.tobuf(tarfile.GNU_FORMAT), file.read() + bytes(-member.size % 512)


def as_other_model(text: bytes, copy: int) -> bytes:
    """The dump with another product code and other colours, so that it is a model of its own."""
    rows = FIRST_ROWS.search(text) if copy else None
    if not rows:
        return text
    base = bytearray.fromhex(rows[0].decode())
    for at in (11, 25, 26, 27, 28):
        base[at] = (base[at] + 23 * copy) % 256
    base[127] = -sum(base[:127]) % 256
    lines = (base[at : at + 16].hex(" ") for at in range(0, 128, 16))
    return text[: rows.start()] + "\n".join(lines).encode() + text[rows.end() :]


def pack(archive: str, scale: int, path: Path) -> None:
    files = list(members(archive))
    with open(path, "wb") as out, subprocess.Popen(["gzip"], stdin=subprocess.PIPE, stdout=out) as gzip:
        assert gzip.stdin
        for copy in range(scale):
            for header, contents in files:
                gzip.stdin.write(header + as_other_model(contents, copy))
        gzip.stdin.write(bytes(1024))


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float  # which a busy machine changes less
    megabytes: float


def run(command: list[str], status: int = 0) -> Cost:
    quiet = [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_WRONLY, 0) for fd in (1, 2)]
    start = time.perf_counter()
    _, code, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ, file_actions=quiet), 0)
    seconds = time.perf_counter() - start
    assert os.waitstatus_to_exitcode(code) == status, command
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6)


def median(costs: list[Cost]) -> str:
    seconds = statistics.median(cost.seconds for cost in costs)
    cpu = statistics.median(cost.cpu_seconds for cost in costs)
    return f"{seconds * 1000:.1f} ms ({cpu * 1000:.1f} of CPU)"


def median_ms(command: list[str], status: int = 0) -> str:
    return median([run(command, status) for _ in range(RUNS)])


def time_repairs(program: list[str], folder: Path) -> None:
    found = subprocess.check_output([*program, "--find", "DELF016"], text=True)
    monitor = subprocess.check_output([*program, "-q", "--generate", found.split()[0]])
    cases: list[tuple[str, list[int], int]] = [
        ("a byte", [0x3A], 0),
        ("a byte in each of two blocks", [0x3A, 0x90], 0),
        ("refused", [0x14, 0x30, 0x3A, 0x41], 4),
        ("nothing damaged", [], 0),
    ]
    for title, places, status in cases:
        damaged = bytearray(monitor)
        for at in places:
            damaged[at] = (damaged[at] + 37) % 256
        (folder / "damaged.bin").write_bytes(damaged)
        print(f"  --repair, {title}:", median_ms([*program, "--repair", f"{folder}/damaged.bin"], status))


def time_writes(programs: dict[str, list[str]], chip: Path) -> None:
    """The runs alternate, so that a change in the machine's load falls on both alike."""
    times: dict[str, list[Cost]] = {title: [] for title in programs}
    for _ in range(RUNS):
        for title, program in programs.items():
            chip.write_bytes(b"\xff" * 256)
            times[title].append(run([*program, "--bus", f"mock:{chip}", "--write", "B101AW06V4"]))
    for title, costs in times.items():
        print(f"  --write of a bundled panel, {title}: {median(costs)}")


def measure(edidflash: str, archive: str, scale: int, folder: Path) -> None:
    packed = folder / "dumps.tar.gz"
    program = [edidflash, "--state-dir", f"{folder}/state"]
    # A child's peak of memory starts at its parent's, so this process must stay small.
    packer = multiprocessing.Process(target=pack, args=(archive, scale, packed))
    packer.start()
    packer.join()
    tar = run(["tar", "-xzOf", str(packed)])
    learn = run([*program, "--learn", str(packed)])
    print(f"{scale} times the collection:")
    print(" ", subprocess.check_output([*program, "--learn"], text=True).splitlines()[-1].split(": ")[-1])
    print(f"  tar -xzO: {tar.seconds:.1f} s ({tar.cpu_seconds:.1f} of CPU)")
    print(f"  --learn: {learn.seconds:.1f} s ({learn.cpu_seconds:.1f} of CPU), {learn.megabytes:.0f} MB")
    print(f"  the library's file: {(folder / 'state/library').stat().st_size / 1e6:.0f} MB")
    for text in ("LP156WF6 (SP)(B1)", "B156HAN02.1", "B156", "LTN156HL02-T01"):
        print(f"  --find {text}:", median_ms([*program, "--find", text]))
    time_repairs(program, folder)
    bare = [edidflash, "--state-dir", f"{folder}/bare"]
    time_writes({"with the library": program, "without": bare}, folder / "chip.bin")


def main() -> None:
    os.environ["EDIDFLASH_LIBRARY_PATH"] = ""
    for scale in map(int, sys.argv[3:] or ["1", "10"]):
        with tempfile.TemporaryDirectory() as folder:
            measure(sys.argv[1], sys.argv[2], scale, Path(folder))
        sys.stdout.flush()


if __name__ == "__main__":
    main()
