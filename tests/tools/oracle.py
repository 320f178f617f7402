#!/usr/bin/env python3
"""Compare edidflash, from PATH, with edid-decode, and send each EDID through a definition."""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TIMING = re.compile(r"^ +DTD[ \d]*: +(\d+)x(\d+)i? .*?([\d.]+) MHz", re.M)


def read_corpus(path: Path) -> dict[str, bytes]:
    rows = (line.split("\t") for line in path.read_text().splitlines())
    return {label: bytes.fromhex(digits) for label, digits in rows}


def declared_size(data: bytes) -> int:
    count = data[126]
    overrides = len(data) > 128 and data[128] == 2 and data[132] >> 5 == 7 and data[133] == 0x78
    return 128 * (1 + (max(count, data[134]) if count and overrides else count))


def output(*command: str, given: bytes = b"") -> bytes:
    return subprocess.run(command, input=given, capture_output=True, check=False).stdout


def reference(data: bytes) -> dict[str, object]:
    text = output("edid-decode", "-s", "-", given=data).decode("latin-1")
    base = text.split("\nBlock 1,")[0]

    def find(pattern: str, otherwise: str = "") -> str:
        match = re.search(pattern, base)
        return match.group(1) if match else otherwise

    return {
        "vendor": find(r"Manufacturer: (...)"),
        "product": int(find(r"Model: (\d+)")),
        "serial": int(find(r"\n    Serial Number: (\d+)", "0")),
        "year": int(find(r"(?:Made in|Model year): (?:week \d+ of )?(\d+)")),
        "timings": [(int(w), int(h), round(float(c) * 1000)) for w, h, c in TIMING.findall(text)],
    }


def examine(label: str, data: bytes, decoded: dict) -> tuple[list[str], bool, bool]:
    """Return the faults, whether it went through a definition, and whether that needed raw hex."""
    edid = data[: declared_size(data)]
    decoded["timings"] = [(t["width"], t["height"], t["clock_khz"]) for t in decoded["timings"]]
    faults = [
        f"{label}: {key} is {decoded[key]}; edid-decode says {value}"
        for key, value in reference(edid).items()
        if decoded[key] != value
    ]
    blocks = [edid[at : at + 128] for at in range(0, len(edid), 128)]
    whole = len(edid) == declared_size(data) and not any(sum(block) % 256 for block in blocks)
    if whole != decoded["valid"] or whole == any(f["level"] == "error" for f in decoded["findings"]):
        faults.append(f"{label}: valid is {decoded['valid']}")
    if whole:
        definition = output("edidflash", "--generate", "-", "--format", "panel", given=data)
        if output("edidflash", "--generate", "-", given=definition) != edid:
            faults.append(f"{label}: its definition generates other bytes")
    raw = any(
        "spare" in fields or fields["type"] == "reserved"
        for name, fields in decoded["fields"].items()
        if name.startswith("descriptor")
    )
    return faults, whole, raw


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="plain hex")
    parser.add_argument("--corpus", type=Path, help="lines of label, tab, hex")
    parser.add_argument("--every", type=int, default=1, help="take every Nth dump")
    args = parser.parse_args()
    dumps = read_corpus(args.corpus) if args.corpus else {}
    dumps.update({path.name: bytes.fromhex(path.read_text()) for path in args.files})
    chosen = list(dumps.items())[:: args.every]

    with tempfile.TemporaryDirectory() as folder:
        paths = [f"{folder}/{n}" for n in range(len(chosen))]
        for path, (_, data) in zip(paths, chosen):
            Path(path).write_bytes(data)
        lines = output("edidflash", "--decode", "--format", "json", *paths).splitlines()
    assert chosen and len(lines) == len(chosen)
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(examine, *zip(*chosen), map(json.loads, lines)))

    faults = [fault for result in results for fault in result[0]]
    raw = sum(result[2] for result in results)
    print(*faults[:50], sep="\n")
    print(f"{len(chosen)} dumps, {len(faults)} disagreements")
    print(f"{sum(result[1] for result in results)} complete ones went through a definition")
    print(f"{raw} base blocks ({raw / len(chosen):.2%}) need raw hex outside makers' descriptors")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
