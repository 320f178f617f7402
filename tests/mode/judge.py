"""What edid-decode makes of an EDID, in a form that can be compared before and after an edit."""

import re
import subprocess
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

TIMING = re.compile(r"(\d+)x(\d+)(i?) +([\d.]+) Hz .* ([\d.]+) MHz")
HEADING = re.compile(r"^(  \S|Block \d|      3D VIC|      HDMI VICs)")
# Lines that say where something is, or that follow from other lines.
INCIDENTAL = re.compile(r"Checksum|^Block \d|Block +\d+:|Extension (blocks|Count|Block Count)|:$|[HV]front|^-*$")


class Mode(NamedTuple):
    width: int
    height: int
    interlaced: bool
    rate: float

    def __str__(self) -> str:
        return f"{self.width}x{self.height}{'i' if self.interlaced else ''}@{self.rate:.2f}"


@dataclass
class Report:
    text: str
    clocks: dict[Mode, list[float]] = field(default_factory=dict)  # every mode on offer
    marks: set[tuple[str, Mode]] = field(default_factory=set)  # as also 4:2:0, or as 3D
    statements: set[str] = field(default_factory=set)  # every other line
    failures: Counter[str] = field(default_factory=Counter)  # without their numbers
    preferred: list[Mode] = field(default_factory=list)  # by the base block, CTA and DisplayID


def mode_in(match: re.Match[str]) -> Mode:
    return Mode(int(match[1]), int(match[2]), bool(match[3]), round(float(match[4]), 2))


def read_blocks(report: Report) -> None:
    heading = ""
    for line in report.text.splitlines():
        heading = line.strip() if HEADING.match(line) else heading
        match = TIMING.search(line)
        if not match:
            if not INCIDENTAL.search(line):
                report.statements.add(line.strip())
        elif "Capability Map" in heading or "3D VIC" in heading:
            report.marks.add((heading + line[match.end() :].replace(" (native)", ""), mode_in(match)))
        elif "Preference" not in heading and "EDID 1.4 source" not in line:
            report.clocks.setdefault(mode_in(match), []).append(float(match[5]))


def examine(data: bytes) -> Report:
    command = ["edid-decode", "--skip-hex-dump", "--check", "--preferred-timings", "-"]
    text = subprocess.run(command, input=data, capture_output=True, check=False).stdout.decode("latin-1")
    report = Report(re.split(r"^(?:Preferred Video Timing|edid-decode SHA)", text, flags=re.M)[0])
    read_blocks(report)
    for section in re.findall(r"    DTD +1:.*", text)[:1] + re.findall(r"^Preferred Video Timing.*\n(.*)", text, re.M):
        if match := TIMING.search(section):
            report.preferred.append(mode_in(match))
    for line in text.partition("\nFailures:\n")[2].splitlines():
        if re.match(r"  \S", line):
            report.failures[re.sub(r"0x[0-9a-f]+|\d+", "N", line.strip())] += 1
    return report
