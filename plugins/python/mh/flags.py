"""Writes keyword arguments as the flags of mh."""

from __future__ import annotations

import json
import os
from datetime import timedelta
from numbers import Real
from pathlib import Path
from typing import Any, Iterator, Mapping

from mh_plugin.model import plain

from .result import Result

_DURATIONS = ("time", "checkpoint-every")
_REPEATABLE = ("out", "trace", "plugin", "var-file", "var", "set", "swap")


def flags(keywords: Mapping[str, Any], folder: Path) -> Iterator[str]:
    """Yield a flag for each keyword that is not None: first_setup=1 is --first-setup=1, and from_ is --from."""
    for keyword, value in keywords.items():
        name, value = keyword.rstrip("_").replace("_", "-"), plain(value)
        if value is None:
            continue
        if name == "start" and not isinstance(value, (str, os.PathLike)):
            value = _write_start(value, folder / "start.json")
        elif name in _DURATIONS and isinstance(value, (Real, timedelta)):
            value = f"{value.total_seconds() if isinstance(value, timedelta) else float(value):f}s"
        if isinstance(value, Mapping):
            yield from (f"--{name}={key}={_text(each)}" for key, each in value.items())
        elif isinstance(value, (list, tuple)) and name in _REPEATABLE:
            yield from (f"--{name}={_text(each)}" for each in value)
        elif isinstance(value, (list, tuple)):
            yield f"--{name}={','.join(map(_text, value))}"
        else:
            yield f"--{name}={_text(value)}"


def _text(value: Any) -> str:
    """Write a value as the language of mh does. Text stays as it is."""
    value = plain(value)
    if value is None or isinstance(value, (bool, list, tuple)):
        return json.dumps(value, default=_text)
    return str(os.fspath(value) if isinstance(value, os.PathLike) else value)


def _write_start(start: Any, path: Path) -> Path:
    """Write a Result, or an order that counts from 0, in the form of a result."""
    data = start.data if isinstance(start, Result) else {"schema": 1, "order": [plain(item) + 1 for item in start]}
    path.write_text(json.dumps(data), encoding="utf-8")
    return path
