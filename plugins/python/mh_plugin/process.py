"""The life of a plugin's process: from the handshake to its end."""

from __future__ import annotations

import importlib.util
import os
import stat
import subprocess
import sys
import threading

from .component import Component

_PROTOCOL_VERSION = 1
_RESTARTED = "MH_PLUGIN_RESTARTED"


def serve(*components: type[Component]) -> None:
    """Offer components to the mh that started this program, until it is done."""
    if os.environ.get("MH_PLUGIN_COOKIE") != "permutation":
        sys.exit("This program is a plugin of mh. Name it in a plugin block, and mh will start it.")
    if not _has_grpc():
        _restart_with_grpc()
    from .server import Server

    folder = os.environ.get("PLUGIN_UNIX_SOCKET_DIR", "")
    socket = os.path.join(folder, "plugin.sock") if folder and os.name == "posix" else None
    server = Server(components)
    print(f"1|{_PROTOCOL_VERSION}|{server.listen(socket)}|grpc", flush=True)
    # From here on a print is a line of the log, in order with those on stderr.
    sys.stdout = sys.stderr
    if stat.S_ISFIFO(os.fstat(0).st_mode):
        threading.Thread(target=_await_end_of_host, args=(server.done,), daemon=True).start()
    server.done.wait()
    if socket is not None and os.path.exists(socket):
        os.remove(socket)
    sys.stderr.flush()
    os._exit(0)  # An ordinary exit would wait for a component that is stuck.


def _await_end_of_host(done: threading.Event) -> None:
    """The host holds the other end of stdin, and never writes to it."""
    while os.read(0, 1):
        pass
    done.set()


def _has_grpc() -> bool:
    try:
        return all(importlib.util.find_spec(module) for module in ("grpc", "google.protobuf"))
    except ModuleNotFoundError:
        return False


def _restart_with_grpc() -> None:
    """Become the first python3 on PATH that has grpcio, which system packages give to one interpreter only."""
    if os.name == "posix" and _RESTARTED not in os.environ:
        for folder in filter(os.path.isabs, os.get_exec_path()):
            python = os.path.join(folder, "python3")
            if os.access(python, os.X_OK) and not os.path.samefile(folder, os.path.dirname(sys.executable)):
                if _succeeds([python, "-c", "from importlib.util import find_spec as f; exit(not f('grpc'))"]):
                    print(f"{sys.executable} lacks grpcio or protobuf; using {python}", file=sys.stderr, flush=True)
                    sys.stdout.flush()
                    arguments = getattr(sys, "orig_argv", [sys.executable, *sys.argv])[1:]
                    os.execve(python, [python, *arguments], {**os.environ, _RESTARTED: "1"})
    sys.exit(f"A Python plugin needs grpcio and protobuf: {sys.executable} -m pip install grpcio protobuf")


def _succeeds(command: list[str]) -> bool:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True).returncode == 0
