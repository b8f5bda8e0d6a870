"""Finds the program mh, runs it once, and reads what it has written."""

from __future__ import annotations

import contextlib
import functools
import importlib.metadata
import json
import os
import re
import shutil
import subprocess
import threading
import time
from pathlib import Path
from typing import NamedTuple, Sequence

from .errors import Error
from .result import Result

# mh ends within this many seconds of an interrupt. A further Ctrl-C after that time kills it.
_GRACE_SECONDS = 3
# On Windows, Ctrl-C cannot end a wait. So a wait takes at most this many seconds.
_WAIT_SECONDS = 0.1
_MESSAGE_START = re.compile(r"^(?:mh|warning): ", re.MULTILINE)


class Outcome(NamedTuple):
    """How a run of the program has ended."""

    code: int
    result: Result | None
    messages: list[str]
    """Its warnings, and last its error, if it has failed."""
    interrupted: bool


def execute(arguments: Sequence[str], folder: Path, plugin_address: str) -> Outcome:
    """Run `mh ARGUMENTS`. It has ended by the time that this returns or raises."""
    command = [
        _locate(), arguments[0], "--json", "--quiet", f"--trace={folder / 'trace.csv'}",
        f"--out={folder / 'schedule.csv'}", f"--out={folder / 'chart.svg'}", *arguments[1:],
    ]
    environment = {**os.environ, "MH_CALLER": str(folder), "MH_CALLER_PLUGIN": plugin_address}
    with open(folder / "stdout", "wb") as stdout, open(folder / "stderr", "wb") as stderr, subprocess.Popen(
        command, bufsize=0, stdin=subprocess.PIPE, stdout=stdout, stderr=stderr, env=environment,
        # Ctrl-C reaches this process alone, which passes it on.
        start_new_session=True, creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ) as process:
        try:
            interrupted = _wait(process)
        finally:
            process.kill()
    printed, trace, schedule, chart, log = (
        _text(folder / name) for name in ("stdout", "trace.csv", "schedule.csv", "chart.svg", "stderr")
    )
    result = Result(json.loads(printed), trace, schedule, chart) if printed.startswith("{") else None
    messages = [message.strip() for message in _MESSAGE_START.split(log) if message.strip()]
    return Outcome(process.returncode, result, messages, interrupted)


def _wait(process: subprocess.Popen[bytes]) -> bool:
    """Wait for mh to end, and say whether Ctrl-C was pressed. A byte on its standard input interrupts it."""
    ended, interrupted_at = threading.Event(), None

    def watch() -> None:
        process.wait()
        ended.set()

    threading.Thread(target=watch, daemon=True).start()
    while True:
        try:
            while not ended.wait(_WAIT_SECONDS):
                pass
            return interrupted_at is not None
        except KeyboardInterrupt:
            interrupted_at = interrupted_at or time.monotonic()
            if time.monotonic() - interrupted_at > _GRACE_SECONDS:
                raise
            assert process.stdin is not None
            with contextlib.suppress(OSError):  # It may have just ended.
                process.stdin.write(b"\n")


def _text(path: Path) -> str:
    return path.read_bytes().decode("utf-8-sig", errors="replace") if path.exists() else ""


def _locate() -> str:
    wanted = os.environ.get("MH_PROGRAM") or _installed() or "mh"
    program = shutil.which(wanted)
    if program is None:
        raise Error(f"there is no program {wanted}; install the wheel mh-solver, or set MH_PROGRAM to the path of mh")
    return program


@functools.lru_cache(maxsize=None)
def _installed() -> str | None:
    """Return the program that was installed with this package, whose folder need not be on PATH."""
    site, name = Path(__file__).parents[1], "mh.exe" if os.name == "nt" else "mh"
    candidates = [site / "bin" / name]  # pip install --target puts it here, and records another place.
    for wheel in importlib.metadata.distributions(name="mh-solver", path=[str(site)]):
        candidates += [site / file for file in wheel.files or () if file.name == name]
    return next((str(path) for path in candidates if path.is_file()), None)
