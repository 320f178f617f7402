#!/usr/bin/env python3
"""Time the summary and the report of one lot, in a ledger of a million rows."""

import json
import sqlite3
import statistics
import sys
import tempfile
from pathlib import Path

from line_rig import make_ledger, time_command

ROWS = 1_000_000


def main(program: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        state = Path(name) / "state"
        make_ledger(program, state, ROWS, 1, 100_000)
        with sqlite3.connect(state / "ledger.db") as ledger:
            ledger.execute("UPDATE attempts SET lot = 'small' WHERE id BETWEEN 2 AND 5001")
        ledger.close()
        history = [program, "--history", "--state-dir", str(state)]
        for units, which in (5000, "--lot=small"), (100_000, "--lot=lot-5"), (ROWS, "--quiet"):
            runs = [time_command([*history, which, "--summary", "--format", "json"]) for _ in range(5)]
            summary = json.loads(runs[0][1])
            assert (summary["units"], summary["final_yield"]) == (units, 0.95), summary
            print(f"summary of {units} units: {statistics.median(run[0] for run in runs):.3f} s")
        seconds, _ = time_command([*history, "--lot", "small", "--format", "html"])
        print(f"report of 5000 units: {seconds:.3f} s")


if __name__ == "__main__":
    main(sys.argv[1])
