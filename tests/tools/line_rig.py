"""A throwaway server, stations on it and made-up ledgers, for the line's soak and benchmarks."""

import json
import os
import signal
import socket
import sqlite3
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

POSTGRES = Path(__file__).resolve().parents[2] / "scripts" / "throwaway-postgres"


def wait_until(condition: Callable[[], Any], seconds: float = 120) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.005)


class Server:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.url = self.script("start")

    def script(self, command: str, *arguments: str) -> str:
        return subprocess.check_output([POSTGRES, command, self.folder, *arguments], text=True).strip()

    def sql(self, statements: str) -> str:
        return self.script("run", "psql", "-XAtq", "-c", statements)

    def signal(self, number: int) -> list[int]:
        """Signal the server and its children, and return their ids."""
        pid = int((self.folder / "data/postmaster.pid").read_text().split()[0])
        os.kill(pid, signal.SIGSTOP)  # so that it starts no more of them
        pids = [*map(int, Path(f"/proc/{pid}/task/{pid}/children").read_text().split()), pid]
        for each in pids:
            with suppress(ProcessLookupError):
                os.kill(each, number)
        return pids

    def kill(self) -> None:
        def is_gone(pid: int) -> bool:
            with suppress(OSError):
                return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0] == "Z"
            return True

        pids = self.signal(signal.SIGKILL)
        wait_until(lambda: all(map(is_gone, pids)))
        # In a container nobody may reap it, and then its lock files would look alive.
        (self.folder / "data/postmaster.pid").unlink()
        (self.folder / ".s.PGSQL.5432.lock").unlink()


class Station:
    def __init__(self, program: str, folder: Path, url: str, slots: int, settings: str) -> None:
        self.program = program
        self.folder = folder
        self.process: subprocess.Popen[bytes] | None = None
        folder.mkdir(exist_ok=True)
        (folder / "station.conf").write_text(
            f"[station]\nname = {folder.name}\nline = {url}\nsocket = s.sock\nstate-dir = state\n"
            f"image = B101AW06V4\n{settings}\n"
            + "".join(f"[slot {n}]\nbus = mock:{n}.bin\n" for n in range(slots))
        )

    def start(self) -> None:
        with open(self.folder / "station.log", "ab") as log:
            command = [self.program, "--daemon", "-q", "--config", str(self.folder / "station.conf")]
            self.process = subprocess.Popen(command, stderr=log)

    def stop(self) -> int:
        if not self.process:
            return 0
        self.process.terminate()
        return self.process.wait()

    def ask(self, command: str = "status", **more: Any) -> dict[str, Any] | None:
        with suppress(OSError, ValueError), socket.socket(socket.AF_UNIX) as client:
            client.connect(str(self.folder / "s.sock"))
            client.sendall(json.dumps({"command": command} | more).encode() + b"\n")
            return json.loads(client.makefile().readline())
        return None

    def all_slots_are(self, state: str) -> bool:
        return {slot["state"] for slot in (self.ask() or {"slots": []})["slots"]} == {state}

    def has_forwarded_all(self) -> bool:
        status = self.ask()
        return bool(status and status["line"]["online"] and not status["line"]["backlog"])


@contextmanager
def throwaway_line() -> Iterator[tuple[Server, Path, list[Station]]]:
    """A server, a folder for stations, and a list of the stations to stop at the end."""
    for name in [name for name in os.environ if name.startswith(("PG", "EDIDFLASH_STATE_DIR"))]:
        del os.environ[name]
    with tempfile.TemporaryDirectory(prefix="edidflash-line.", dir="/tmp") as home:
        with tempfile.TemporaryDirectory() as work:
            server = Server(Path(home))
            stations: list[Station] = []
            try:
                yield server, Path(work), stations
            finally:
                with suppress(OSError):
                    server.signal(signal.SIGCONT)
                for station in stations:
                    station.stop()
                server.script("stop", "--mode=immediate")


def make_ledger(program: str, state: Path, rows: int, first_serial: int, lot_size: int) -> None:
    """A ledger of copies of one real row, images and all, in 16 slots. Every 20th is a failure."""
    chip = state.parent / "template.bin"
    write = ["--bus", f"mock:{chip},create", "--write", "B101AW06V4", "-q", "--state-dir", str(state)]
    subprocess.run([program, *write], check=True)
    with sqlite3.connect(state / "ledger.db") as ledger:
        changes = {
            "id": "i + 2",
            "time": "strftime('%Y-%m-%dT%H:%M:%fZ', 'now', (i - :rows) || ' seconds')",
            "station": ":station",
            "slot": "i % 16",
            "serial": ":first + i",
            "unit": "(:first + i) * 7919",
            "lot": "'lot-' || (i / :lot_size)",
            "result": "iif(i % 20, 'pass', 'fail')",
            "cause": "iif(i % 20, NULL, 'no-answer')",
        }
        names = [column[1] for column in ledger.execute("PRAGMA table_info(attempts)")]
        ledger.execute(
            "WITH RECURSIVE n (i) AS (VALUES (0) UNION ALL SELECT i + 1 FROM n WHERE i + 1 < :rows)"
            f" INSERT INTO attempts SELECT {', '.join(changes.get(name, name) for name in names)}"
            " FROM n, attempts",
            {"rows": rows, "first": first_serial, "lot_size": lot_size, "station": state.parent.name},
        )
        ledger.execute("DELETE FROM attempts WHERE id = 1")
        ledger.execute("INSERT INTO serials SELECT serial, 1 FROM attempts")
    ledger.close()


def time_command(command: list[str]) -> tuple[float, str]:
    start = time.perf_counter()
    output = subprocess.check_output(command, text=True)
    return time.perf_counter() - start, output
