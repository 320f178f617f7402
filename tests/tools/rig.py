"""A station on mock slots, for the soak and the benchmark."""

import json
import os
import socket
import subprocess
import time
from pathlib import Path
from typing import Any

BLANK = b"\xff" * 256


class Station:
    def __init__(self, program: str, folder: Path, slots: int, settings: str, traits: str) -> None:
        self.program = program
        self.folder = folder
        self.config = folder / "station.conf"
        self.config.write_text(
            "[station]\nname = rig\nsocket = s.sock\nstate-dir = state\nimage = B101AW06V4\n"
            f"serial = next\nserial-range = 2000001-3000000\n{settings}\n"
            + "".join(f"[slot {n}]\nbus = mock:{n}.bin,{traits}\n" for n in range(slots))
        )
        self.process = self.start()

    def start(self) -> "subprocess.Popen[bytes]":
        with open(self.folder / "station.log", "ab") as log:
            command = [self.program, "--daemon", "-q", "--config", str(self.config)]
            self.process = subprocess.Popen(command, stderr=log)
        while self.status() is None and self.process.poll() is None:
            time.sleep(0.005)
        return self.process

    def stop(self) -> int:
        self.process.terminate()
        return self.process.wait()

    def status(self) -> dict[str, Any] | None:
        return self.ask(command="status")

    def ask(self, **request: object) -> dict[str, Any] | None:
        try:
            with socket.socket(socket.AF_UNIX) as client:
                client.connect(str(self.folder / "s.sock"))
                client.sendall(json.dumps(request).encode() + b"\n")
                return json.loads(client.makefile().readline())
        except (OSError, ValueError):
            return None

    def chip(self, slot: int) -> Path:
        return self.folder / f"{slot}.bin"

    def plug(self, slot: int, contents: bytes, traits: str = "") -> None:
        (self.folder / f"{slot}.bin.traits").write_text(traits)
        (self.folder / "arriving").write_bytes(contents)
        (self.folder / "arriving").rename(self.chip(slot))

    def wait_for(self, state: str, slots: int) -> None:
        deadline = time.monotonic() + 30
        while any(slot["state"] != state for slot in (self.status() or {})["slots"][:slots]):
            assert time.monotonic() < deadline, self.status()
            time.sleep(0.003)

    def memory_mb(self, key: str = "VmRSS") -> float:
        text = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(text.split(f"{key}:")[1].split()[0]) / 1000 if key in text else 0

    def cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rsplit(")", 1)[1].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")
