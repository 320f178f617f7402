#!/usr/bin/env python3
"""Apply each intent to real digital displays with edidflash, from PATH, and let edid-decode judge."""

import argparse
import re
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from judge import Mode, Report, examine

sys.path.insert(0, str(Path(__file__).parent.parent / "tools"))
from oracle import declared_size, read_corpus  # noqa: E402

# What making room may reword in any edit.
ROOM = r"Dummy|Unknown Display Descriptor \(0x..\): 00 .. (00 ){14}|SVD Index|Unknown EDID Ext|Empty Descriptor|Manufacturer-Specified|Native detailed|Revision|Timings.*: none|^([0-9a-f]{2} )+"
LIMITS = r"Monitor ranges|TMDS|Fixed Rate|Max active|max dotclock|Clock|Refresh Rate"
FIRST = LIMITS + r"|preferred timing|DTD +\d+$"
AUDIO = r"[Aa]udio|channels|sample|bit rate|Front|Back|Rear|Top|LFE|Surround|JOC|Joint|MAT|dependent|ACMOD|zone|Dolby|NonMixed|Side|Version"
HDR = r"gamma|ST 2084|ST2084|Gamma|metadata|luminance|Version|Luminance|Target|Unique|[RGBW]x,|Supports|Latency|Colorimetry|Luma|Interface|HDR|Type"
VRR = LIMITS + r"|VRR|Version|Flags|luminance|Unknown|continuous|CVT|[Aa]spect|scaling|shrink|stretch|refresh|Range|Total|Duration|Seamless|^[CMKJ]:|Start"
YCBCR = r"YCbCr|YCrCb|Empty Capability|YCC|Y444|4:2:0|YUV|ICtCp|All VDB"


def near(width: int, height: int, rate: float) -> Callable[[Mode], bool]:
    return lambda m: (m.width, m.height, m.interlaced) == (width, height, False) and abs(m.rate - rate) < 0.5


is_vga = near(640, 480, 60)  # a CTA extension requires it


def keeps_preferred(before: Report, after: Report) -> bool:
    return " DTD 1:" not in before.text.split("\nBlock 1")[0] or after.preferred[:1] == before.preferred[:1]


@dataclass
class Case:
    assignment: str
    done: Callable[[Report, Report], bool]  # whether, from before to after, it did what was said
    may_change: str = LIMITS
    may_lose: Callable[[Report, Mode], bool] = lambda before, mode: False
    may_gain: Callable[[Mode], bool] = is_vga


def adding(mode: str, *numbers: int) -> Case:
    is_it = near(*numbers)
    return Case(
        f"add-mode={mode}",
        lambda before, after: any(map(is_it, after.clocks)) and keeps_preferred(before, after),
        may_gain=lambda m: is_it(m) or is_vga(m),
    )


def preferring(mode: str, *numbers: int) -> Case:
    is_it = near(*numbers)

    def done(_: Report, after: Report) -> bool:
        fits_base = any(clock <= 655.35 for m in after.clocks if is_it(m) for clock in after.clocks[m])
        return bool(after.preferred) and all(map(is_it, after.preferred if fits_base else after.preferred[-1:]))

    return Case(f"mode={mode}", done, FIRST, may_gain=lambda m: is_it(m) or is_vga(m))


def dropping(mode: str, *numbers: int) -> Case:
    is_it = near(*numbers)
    return Case(f"drop-mode={mode}", lambda _, after: not any(map(is_it, after.clocks)), FIRST + "|Product|Version", lambda _, m: is_it(m))


def refreshing(rate: int) -> Case:
    def done(before: Report, after: Report) -> bool:
        first = before.preferred[0]
        return any((m.width, m.height) == (first.width, first.height) and abs(m.rate - rate) < 0.03 for m in after.preferred[:1] + after.preferred[-1:])

    return Case(f"refresh={rate}", done, FIRST, lambda before, m: m == before.preferred[0], lambda m: abs(m.rate - rate) < 0.03)


def fitting_clock(mhz: float) -> Case:
    return Case(
        f"fit-clock={mhz}",
        lambda _, after: all(max(clocks) <= mhz for clocks in after.clocks.values()),
        FIRST + "|Product|Version",
        lambda before, m: min(before.clocks[m]) > mhz,
    )


def fitting_bytes(size: int) -> Case:
    return Case(f"fit-bytes={size}", lambda before, after: after.text.count("\nBlock ") < size // 128 and keeps_preferred(before, after), "", lambda *_: True)


def with_channels(name: str, channels: int) -> Case:
    def done(_: Report, after: Report) -> bool:
        pcm = re.findall(r"Linear PCM:\n +Max channels: (\d)", after.text)
        most = max(map(int, re.findall(r"Max channels: (\d)", after.text)), default=0)
        return most == channels == int(max(pcm, default=0)) and ("Basic audio" in after.text) == bool(channels)

    return Case(f"audio={name}", done, AUDIO + "|" + LIMITS)


def says(pattern: str, expected: bool = True) -> Callable[[Report, Report], bool]:
    return lambda _, after: bool(re.search(pattern, after.text)) == expected


def has_vrr(_: Report, after: Report) -> bool:
    stated = re.findall(r"Minimum (?:Vertical )?Refresh Rate: (\d+) Hz\n.*: (\d+) Hz|VRRmin: (\d+) Hz\n.*: (\d+) Hz", after.text)
    in_limits = "(Bare Limits): 48-144 Hz" in after.text and "is continuous" in after.text
    return bool(stated or in_limits) and all("".join(numbers) == "48144" for numbers in stated)


def is_420_only(before: Report, mode: Mode) -> bool:
    block = re.search(r"4:2:0 Video Data Block:\n((?:    .*\n)*)", before.text)
    return bool(block and re.search(rf"{mode.width}x{mode.height} +{int(mode.rate)}\.", block[1]))


CASES = [
    adding("2560x1440@144", 2560, 1440, 144),
    adding("1920x1080@75,rb2", 1920, 1080, 75),
    adding("1280x1024@75,exact", 1280, 1024, 75),
    adding("1600x900@70,gtf", 1600, 900, 70),
    adding("vic:97", 3840, 2160, 60),
    adding("3840x2160@144", 3840, 2160, 144),
    preferring("1920x1080@60", 1920, 1080, 60),
    preferring("2560x1440@60,rb", 2560, 1440, 60),
    preferring('Modeline "1280x720" 74.50 1280 1344 1472 1664 720 723 728 748 -hsync +vsync', 1280, 720, 60),
    preferring("5120x2880@60", 5120, 2880, 60),
    dropping("1920x1080@60", 1920, 1080, 60),
    dropping("1280x720@60", 1280, 720, 60),
    dropping("3840x2160@30", 3840, 2160, 30),
    refreshing(48),
    refreshing(75),
    with_channels("stereo", 2),
    with_channels("5.1", 6),
    with_channels("7.1", 8),
    with_channels("no", 0),
    Case("hdr=hdr10", says(r"(?s)(?=.*SMPTE ST2084)(?=.*Static metadata type 1)(?=.*BT2020RGB)")),
    Case("hdr=no", says(r"HDR (Static|Dynamic)|HDR10\+|Video Data Block \(Dolby", False), HDR),
    Case("vrr=48-144", has_vrr, VRR),
    Case("vrr=no", says(r"\(AMD\)|VRRmin:|Adaptive Sync|(?s:is continuous.*Bare Limits)", False), VRR),
    Case("rgb-only=yes", says(r"(?<!No )Y(Cb|Cr)C[br](?! [qQ]uant)|YCC|Y444|4:2:0", False), YCBCR, is_420_only),
    fitting_clock(148.5),
    fitting_clock(340),
    fitting_bytes(256),
    fitting_bytes(128),
]
# Refusals of what cannot apply to a display at all.
INAPPLICABLE = re.compile("must be sound|no other mode could take its place|has no preferred timing|none of this EDID")


def edit(data: bytes, assignment: str) -> subprocess.CompletedProcess[bytes]:
    command = ["edidflash", "--generate", "-", "--format", "bin", "--set", assignment]
    return subprocess.run(command, input=data, capture_output=True, check=False)


def faults_of(case: Case, before: Report, after: Report, notes: str) -> list[str]:
    lost = before.clocks.keys() - after.clocks.keys()
    kept_marks = {mark for mark in before.marks if mark[1] in after.clocks}
    changed = [line for line in before.statements - after.statements if not re.search(f"{ROOM}|{case.may_change}", line)]
    # Behind a second timing, edid-decode reads a laptop panel's same two texts as SPWG's.
    changed = [line for line in changed if not (line.startswith("Alphanumeric") and "SPWG" in before.text + after.text)]
    faults = [] if case.done(before, after) else ["not done"]
    faults += [f"lost {mode}" for mode in lost if not case.may_lose(before, mode)]
    faults += [f"did not list {mode}" for mode in lost if str(mode)[:-3] not in notes]
    faults += [f"gained {mode}" for mode in after.clocks.keys() - before.clocks.keys() if not case.may_gain(mode)]
    faults += [f"changed {line}" for line in changed]
    faults += [f"marked {m}" for m in after.marks - before.marks if not is_420_only(before, m[1])]
    if not case.assignment.startswith(("rgb-only", "fit-bytes")):
        faults += [f"unmarked {mark}" for mark in kept_marks - after.marks]
    return faults


def try_case(case: Case, data: bytes, before: Report) -> tuple[str, list[str]]:
    """Return the outcome, and the details of any but a clean one."""
    result = edit(data, case.assignment)
    notes = result.stderr.decode()
    if result.returncode == 2 and not result.stdout:
        return "inapplicable" if INAPPLICABLE.search(notes) else "refused", [notes.strip().splitlines()[-1]]
    if result.returncode:
        return "wrong", [f"exit {result.returncode}: {notes}"]
    after = before if result.stdout == data else examine(result.stdout)
    faults = faults_of(case, before, after, notes)
    if result.stdout != data and edit(result.stdout, case.assignment).stdout != result.stdout:
        faults.append("a second time changes more")
    if result.stdout[:18] != data[:18] or any(sum(result.stdout[at : at + 128]) % 256 for at in range(0, len(result.stdout), 128)):
        faults.append("the identity or a checksum is off")
    if len(result.stdout) > len(data) and re.match("drop|fit|rgb|.*=no", case.assignment):
        faults.append("it grew")
    added = list(after.failures - before.failures)
    return ("wrong", faults) if faults else ("nonconformant", added) if added else ("clean", [])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="lines of label, tab, hex")
    parser.add_argument("--every", type=int, default=1, help="take every Nth dump")
    parser.add_argument("--only", default="", help="take the intents that match this pattern")
    parser.add_argument("--verbose", action="store_true", help="show refusals and added failures too")
    args = parser.parse_args()
    cases = [case for case in CASES if re.search(args.only, case.assignment)]
    dumps = [(label, data[: declared_size(data)]) for label, data in read_corpus(args.corpus).items() if data[20] & 0x80]
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    details: dict[tuple[str, str, str], list[str]] = defaultdict(list)

    for label, data in dumps[:: args.every]:
        before = examine(data)
        for case in cases:
            outcome, lines = try_case(case, data, before)
            tallies[case.assignment][outcome] += 1
            for line in lines:
                details[case.assignment, outcome, re.sub(r"\d+", "N", line)].append(f"{label}: {line}")

    passed = True
    for case in cases:
        tally = tallies[case.assignment]
        share = tally["clean"] / max(tally.total() - tally["inapplicable"], 1)
        # A share means little in a handful of dumps.
        passed &= not tally["wrong"] and (share >= 0.9 or tally.total() < 30)
        print(f"{case.assignment[:30]:30} {share:6.1%} clean", *(f"{n} {name}" for name, n in sorted(tally.items())), sep=", ")
        for (assignment, outcome, _), lines in sorted(details.items()):
            if assignment == case.assignment and (outcome == "wrong" or args.verbose and outcome != "inapplicable"):
                print(f"    {len(lines)} {outcome}, as {lines[0]}")
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
