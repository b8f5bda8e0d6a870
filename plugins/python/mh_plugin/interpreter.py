"""Finds a Python that has grpcio. A system package gives it to one interpreter, which may not be the first on PATH."""

from __future__ import annotations

import os
import subprocess
import sys

_IMPORTS = "import grpc, google.protobuf"
_FIRST_CHOICE = "MH_PLUGIN_RESTARTED_FROM"


def has_only_the_wheel() -> bool:
    """Say whether this Python has the wheel mh-solver, and lacks grpcio or protobuf.

    It was then chosen for mh, and a plugin stays in it.
    """
    try:
        import google.protobuf  # noqa: F401
        import grpc  # noqa: F401
    except ImportError:
        from importlib.metadata import distributions

        return bool(list(distributions(name="mh-solver")))
    return False


def ensure_grpc() -> list[str]:
    """Make sure that grpcio can be imported, if need be by restarting in another Python. Return any warnings."""
    first_choice = os.environ.pop(_FIRST_CHOICE, None)
    try:
        import google.protobuf  # noqa: F401
        import grpc  # noqa: F401
    except ImportError as error:
        if first_choice is None and os.name == "posix":
            _restart()
        python = first_choice or sys.executable
        sys.exit(f"{error}. A Python plugin needs grpcio and protobuf: {python} -m pip install grpcio protobuf")
    if first_choice is None:
        return []
    return [f"it runs on {sys.executable}, because {first_choice} lacks grpcio or protobuf; "
            "install them there, or name an interpreter that has them in its command"]


def _restart() -> None:
    """Become the first python3 on PATH that has the libraries, if there is one."""
    for folder in filter(os.path.isabs, os.get_exec_path()):
        python = os.path.join(folder, "python3")
        if not os.access(python, os.X_OK) or os.path.samefile(folder, os.path.dirname(sys.executable)):
            continue
        if subprocess.run([python, "-c", _IMPORTS], stdin=subprocess.DEVNULL, capture_output=True).returncode == 0:
            sys.stdout.flush()
            arguments = getattr(sys, "orig_argv", [sys.executable, *sys.argv])[1:]
            os.execve(python, [python, *arguments], {**os.environ, _FIRST_CHOICE: sys.executable})
