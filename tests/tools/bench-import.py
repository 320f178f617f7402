#!/usr/bin/env python3
"""Time the reading of large texts of many shapes, each at a quarter of the limit and at the limit.

Usage: bench-import.py EDIDFLASH [SHAPE...]. Each text ends in a dump, and the last column says
whether an EDID was read. It fails if any text takes 2 s of processor time or more.
"""

import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

LIMIT = 64 << 20
EDID = bytes.fromhex((Path(__file__).parent.parent / "data/B101AW06V4.hex").read_text())
NOISE = random.Random(1).randbytes(1 << 16)
MIF = b"WIDTH=8; DEPTH=1048576; CONTENT BEGIN\n"


def rows(data: bytes, form: str, width: int = 16) -> bytes:
    lines = (form.format(at=at, hex=data[at : at + width].hex(" ")) for at in range(0, len(data), width))
    return "".join(lines).encode()


def record(address: int, data: bytes) -> bytes:
    body = bytes([len(data), address >> 8, address & 255, 0]) + data
    return b":%s%02x\n" % (body.hex().encode(), -sum(body) & 255)


def table(count: int, tail: str = "") -> bytes:
    return "".join(f"{at:02X}  byte  {b:02X}  {b}{tail}\n" for at, b in enumerate(EDID[:count])).encode()


# What each text begins with, and what is then repeated.
SHAPES: dict[str, tuple[bytes, bytes]] = {
    "prose": (b"", b"The quick brown fox, aged 12, had a bad decade.\n"),
    "log": (b"", b"[ 12.345678] usb 1-1: new device at ffffffff81000000, idVendor=1d6b\n"),
    "xxd": (b"", rows(NOISE, "{at:08x}: {hex}  ................\n")),
    "hex": (b"", rows(NOISE, "{hex}\n")),
    "edids": (b"", rows(EDID, "{hex}\n")),
    "one-line": (b"", NOISE.hex(" ").encode() + b" "),
    "one-word": (b"", NOISE.hex().encode()),
    "c-array": (b"", b"0xff, 0xff, 0x12, /* c */ 255, 'a', // 77\n"),
    "newlines": (b"", b"\n"),
    "returns": (b"", b"\r"),
    "spaces": (b"", b" "),
    "letter-lines": (b"", b"a\n"),
    "byte-lines": (b"", b"ff\n"),
    "digits": (b"", b"1 "),
    "ones": (b"", b"1"),
    "ff": (b"", b"ff "),
    "sparse-ff": (b"", b"ff FF 255 77 11111111 \\xff " * 5 + b"\n" * 100),
    "headers": (b"", b"00 ff ff ff ff ff ff 00\n255 255 255 255 255 255 77 77 77\n"),
    "punctuation": (b"", b"#(<&^\\"),
    "comments": (b"", b"/* ff $00 { (* ' <!-- "),
    "bars": (b"", b"|\n"),
    "escapes": (b"", b"'\\x00\\xff' "),
    "escaped-lines": (b"", b"a\\n"),
    "base64": (b"", b"AP///////wAAAAAAAAAA\n"),
    "base64-words": (b"", b"abcdefghijklmnopq, "),
    "latin-1": (b"a b c d ", b"\xe9t\xe9 "),
    "utf-16": (b"\xff\xfe", "00 1f été\n".encode("utf-16-le")),
    "nuls": (b"log " * 20, b"a\0"),
    "table-heads": (b"", table(4)),
    "table-rows": (b"", table(20, " 1 2 3 4" * 20)),
    "tables": (b"", table(128)),
    "table-numbers": (b"", table(20) + (b"14  " * 48 + b"\n") * 600),
    "long-ff-rows": (b"", b"".join(b"%d FF" % n + b" \t|;,word" * 220 + b"\n" for n in (1, 2, 3))),
    "ff-rows": (b"", b"1 FF\n"),
    "records": (b"", b"".join(record(at, NOISE[at : at + 16]) for at in range(0, 65536, 16))),
    "short-records": (b"", record(0, b"a") + b":00000001FF\n"),
    "mif": (MIF, b"0:0;"),
    "mif-ranges": (MIF, b"[0..FFFFF]:0;\n"),
    "mifs": (b"", b"WIDTH=8;DEPTH=1;CONTENT BEGIN 0:0;END;"),
    "binary": (b"\0\1\2\3" * 64, b"\0\xff\xff\xff\xff\xff\xff\0"),
}


def decode(program: str, path: Path) -> tuple[float, str]:
    quiet = subprocess.DEVNULL
    child = subprocess.Popen([program, "--decode", path], stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 2):
        sys.exit(f"{path.name} ended with status {status}")
    return usage.ru_utime + usage.ru_stime, "refused" if status else "read"


def main() -> int:
    slowest = 0.0
    tail = b"\nEDID:\n" + rows(EDID, "{hex}\n")
    print(f"{'':16}16 MiB  64 MiB")
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[2:] or SHAPES:
            head, unit = SHAPES[name]
            path = Path(folder, name)
            times = []
            for size in (LIMIT // 4, LIMIT):
                path.write_bytes(head + unit * ((size - len(head) - len(tail)) // len(unit)) + tail)
                seconds, outcome = decode(sys.argv[1], path)
                times.append(seconds)
            path.unlink()
            slowest = max(slowest, *times)
            print(f"{name:16}{times[0]:4.2f} s  {times[1]:4.2f} s  {outcome}", flush=True)
    print(f"slowest: {slowest:.2f} s")
    return slowest >= 2


if __name__ == "__main__":
    sys.exit(main())
