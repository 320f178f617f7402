#!/usr/bin/env python3
"""Hold the fields of real dumps against the last release's, and count the raw hex that is left."""

import argparse
import json
import re
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tools"))
from oracle import declared_size, output, read_corpus  # noqa: E402

RAW = re.compile(r"^(data|spare) = ", re.M)


def lost_fields(old: dict, new: dict) -> list[str]:
    return [
        f"{section}.{key}"
        for section, fields in old.get("fields", {}).items()
        for key, value in fields.items()
        if new["fields"].get(section, {}).get(key) != value
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="lines of label, tab, hex")
    parser.add_argument("--released", help="the last release's program")
    parser.add_argument("--every", type=int, default=1, help="take every Nth dump")
    args = parser.parse_args()
    dumps = [data[: declared_size(data)] for data in read_corpus(args.corpus).values()]
    dumps = [data for data in dumps if len(data) > 128][:: args.every]
    faults = []

    with tempfile.TemporaryDirectory() as folder:
        paths = [f"{folder}/{n}" for n in range(len(dumps))]
        for path, data in zip(paths, dumps):
            Path(path).write_bytes(data)
        text = output("edidflash", "--decode", *paths).decode()
        if args.released:
            old, new = (
                map(json.loads, output(program, "--decode", "--format", "json", *paths).splitlines())
                for program in (args.released, "edidflash")
            )
            for path, data, was, now in zip(paths, dumps, old, new, strict=True):
                faults += [f"{data.hex()}: {key} changed" for key in lost_fields(was, now)]
                definition = output(args.released, "--generate", path, "--format", "panel")
                if was["valid"] and output("edidflash", "--generate", "-", given=definition) != data:
                    faults.append(f"{data.hex()}: the release's definition gives other bytes")

    extensions = re.split(r"^\[extension-\d+\]\n|^\[identity\]\n", text, flags=re.M)
    print(*faults[:20], sep="\n")
    shares = {}
    for kind in ("cta", "displayid"):
        raw = [bool(RAW.search(e)) for e in extensions if e.startswith(f"type = {kind}\n")]
        shares[kind] = sum(raw) / max(len(raw), 1)
        print(f"{sum(raw)} of {len(raw)} {kind} extensions ({shares[kind]:.1%}) hold raw hex")
    return 1 if faults or (args.every == 1 and shares["cta"] >= 0.05) else 0


if __name__ == "__main__":
    sys.exit(main())
