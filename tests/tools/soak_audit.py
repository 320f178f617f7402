"""What the soak's driver knows of its panels, and the checks of the station's records against it."""

import json
import sqlite3
import subprocess
from collections import Counter
from contextlib import closing
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from rig import BLANK, Station


@dataclass(eq=False)
class Panel:
    original: bytes
    contents: bytes
    traits: str
    visits: int = 0
    passes: list[bytes] = field(default_factory=list)


@dataclass
class Visit:
    panel: Panel
    slot: int
    began: float  # by the clock that the ledger uses
    unplug_at: float
    results_before: int  # the slot's count of results; a higher one means a result for this panel
    unplugged: bool = False
    verdict: str | None = None
    serial: int = 0


def is_valid(data: bytes) -> bool:
    return data[:8] == b"\0\xff\xff\xff\xff\xff\xff\0" and sum(data[:128]) % 256 == 0


def serial_of(data: bytes) -> int:
    return int.from_bytes(data[12:16], "little")


def query(station: Station, sql: str, *values: object) -> list[tuple]:
    with closing(sqlite3.connect(f"file:{station.folder}/state/ledger.db?mode=ro", uri=True)) as ledger:
        return ledger.execute(sql, values).fetchall()


def count_yields(station: Station, lot: str, visits: list[Visit]) -> tuple[int, int, int]:
    """Units, first passes and final passes, by the rules of edidflash-station(5).

    Which panel an attempt was on comes from the driver's visits. The list of attempts comes from the
    ledger, since a kill leaves some with no verdict, and must hold every verdict that was shown.
    """
    units: list[list[str]] = []
    unit_of: dict[Panel, list[str]] = {}
    results: dict[int, list[str]] = {id(visit): [] for visit in visits}
    for slot, time, result, before in query(station, "SELECT slot, time, result, before FROM attempts WHERE lot = ? ORDER BY id", lot):
        moment = datetime.fromisoformat(time.replace("Z", "+00:00")).timestamp() + 0.001
        visit = [v for v in visits if v.slot == int(slot) and v.began <= moment][-1]
        results[id(visit)].append(result)
        if before is None or before[:128] == BLANK[:128] or visit.panel not in unit_of:
            units.append([result])
            if before is not None:
                unit_of[visit.panel] = units[-1]
        else:
            unit_of[visit.panel].append(result)
    assert all(not v.verdict or v.verdict in results[id(v)] for v in visits), "a verdict has no row"
    return len(units), sum(unit[0] == "pass" for unit in units), sum(unit[-1] == "pass" for unit in units)


def audit_lot(station: Station, lot: str, panels: list[Panel], visits: list[Visit]) -> None:
    """For a lot during which the ledger was left alone."""
    rows = query(station, "SELECT serial, after FROM attempts WHERE lot = ? AND result = 'pass'", lot)
    chips = {panel.contents[:128] for panel in panels}
    assert all(after in chips for _, after in rows), "a PASS in the ledger is on no chip"
    for panel in panels:
        assert set(panel.passes) <= {panel.contents[:128]}, "a finished panel was changed"
        assert all((serial_of(seen), seen) in rows for seen in panel.passes), "a PASS has no row"
    command = [station.program, "--config", str(station.config), "--history", "--summary", "--lot", lot, "--format", "json"]
    summary = json.loads(subprocess.check_output(command))
    units = summary["units"]
    reported = (units, round(summary["first_pass_yield"] * units), round(summary["final_yield"] * units))
    counted = count_yields(station, lot, visits)
    assert reported == counted, f"{lot}: the station reports {reported}, and the driver counts {counted}"
    assert (station.status() or {})["lot"]["passed"] == counted[2], "the lot's count is wrong"


def lines_of(path: Path) -> list[list[str]]:
    return [line.split() for line in path.read_text().splitlines()]


def audit_handovers(station: Station, visits: list[Visit]) -> None:
    """Each slot's verdicts must be among its hand-overs, in order. A kill may repeat one."""
    handed = lines_of(station.folder / "handed")
    for slot in {visit.slot for visit in visits}:
        rest = ((result, int(serial)) for name, result, serial in handed if int(name) == slot)
        for visit in visits:
            assert visit.slot != slot or not visit.verdict or (visit.verdict, visit.serial) in rest, "a hand-over is lost"


def audit_all(station: Station, panels: list[Panel], visits: list[Visit]) -> None:
    assert query(station, "PRAGMA integrity_check") == [("ok",)]
    saved = {path.read_bytes()[:128] for path in (station.folder / "state/backups").glob("*.bin")}
    protected = {int(serial) for (serial,) in lines_of(station.folder / "protected")}
    holders: Counter[int] = Counter()
    for panel in panels:
        assert panel.contents == panel.original or panel.original[:128] in saved, "an original is lost"
        assert all(is_valid(seen) and serial_of(seen) in protected for seen in panel.passes), "an untrue PASS"
        is_written = panel.contents != panel.original and is_valid(panel.contents)
        holders.update({serial_of(data) for data in panel.passes + [panel.contents] * is_written})
    assert max(holders.values()) == 1, "two panels share a number"
    assert sum(bool(panel.passes) for panel in panels) > len(panels) * 0.8
    audit_handovers(station, visits)
