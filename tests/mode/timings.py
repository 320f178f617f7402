#!/usr/bin/env python3
"""Compare the timings of edidflash, from PATH, with edid-decode's: CVT, GTF, every VIC and DMT."""

import argparse
import random
import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tools"))
from oracle import output  # noqa: E402

TIMING = re.compile(
    r"(\d+x\d+i?) .* ([\d.]+) MHz.*\n"
    r" +Hfront +(-?\d+) Hsync +(\d+) Hback +(-?\d+) Hpol (.)(?: Hborder (\d+))?\n"
    r" +Vfront +(-?\d+) Vsync +(\d+) Vback +(-?\d+) Vpol (.)"
)
SIZES = [(640, 480), (800, 480), (1024, 600), (1280, 768), (1280, 1024), (1366, 768), (1080, 1920), (1920, 1200), (2560, 1440), (3440, 1440), (3840, 2160), (7680, 4320)]
RATES = [24, 50, 59.94, 60, 75, 144, 240]
METHODS = {"cvt": "--cvt={}", "rb": "--cvt={},rb=1", "rb2": "--cvt={},rb=2", "gtf": "--gtf={}"}
# Its only room is in DisplayID 2, which holds any size and a clock to the kHz.
HOST = b"[identity]\nvendor = TST\nproduct = 1\n[extension-1]\ntype = displayid\nversion = 2.0\n" + b"".join(
    b"[descriptor-%d]\ntype = text\ntext = full\n" % n for n in range(1, 5)
)

Timing = tuple[str, int, list[int], str]


def last_timing(text: bytes) -> Timing | None:
    """The size, the clock in kHz, the porches and syncs with any border, and the polarities."""
    found = TIMING.findall(text.decode("latin-1"))
    if not found:
        return None
    size, clock, hf, hs, hb, hp, border, vf, vs, vb, vp = found[-1]
    edge = int(border or 0)
    lengths = [int(hf) + edge, int(hs), int(hb) + edge, int(vf) + edge, int(vs), int(vb) + edge]
    return size, round(float(clock) * 1000), lengths, hp + vp


def check_formula(width: int, height: int, rate: float, method: str) -> list[str]:
    mode = f"{width}x{height}@{rate},{method}"
    expected = last_timing(output("edid-decode", METHODS[method].format(f"w={width},h={height},fps={rate}")))
    edid = output("edidflash", "--generate", "-", "--set", f"add-mode={mode}", given=HOST)
    got = last_timing(output("edid-decode", "-", given=edid)) if edid else None
    # An unsound timing is to be refused, and so is a clock past the 24 bits of kHz in DisplayID 2.
    if expected and (min(expected[2]) <= 0 or expected[1] > 1 << 24):
        expected = None
    return [] if got == expected else [f"{mode}: {got}; edid-decode says {expected}"]


def check_listed(kind: str, number: str) -> list[str]:
    expected = last_timing(output("edid-decode", f"--{kind}", number))
    text = output("edid-decode", "--check", "-", given=output("edidflash", "--generate", f"mode:{kind}:{number}"))
    got = last_timing(text)
    assert expected
    # These are held with a clock in steps of 10 kHz.
    if not got or abs(got[1] - expected[1]) > 5 or (got[0], *got[2:]) != (expected[0], *expected[2:]):
        return [f"{kind}:{number}: {got}; edid-decode says {expected}"]
    return [] if b"conformity: PASS" in text else [f"mode:{kind}:{number} is not conformant"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1, help="take every Nth timing")
    parser.add_argument("--random", type=int, default=0, help="add so many random sizes and rates")
    args = parser.parse_args()
    chance = random.Random(1)
    modes = [(*size, rate) for size in SIZES for rate in RATES]
    modes += [(chance.randint(320, 8192), chance.randint(200, 4800), chance.randint(2000, 36000) / 100) for _ in range(args.random)]
    listing = output("edid-decode", "--list-vics") + output("edid-decode", "--list-dmts")
    listed = re.findall(r"^(vic|dmt) +(\w+):", listing.decode().lower(), re.M)
    assert len(listed) == 154 + 88
    modes, listed = modes[:: args.every], listed[:: args.every]

    faults = [fault for mode in modes for method in METHODS for fault in check_formula(*mode, method)]
    faults += [fault for entry in listed for fault in check_listed(*entry)]
    print(*faults[:50], sep="\n")
    print(f"{len(modes) * len(METHODS)} computed and {len(listed)} listed timings, {len(faults)} disagreements")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
