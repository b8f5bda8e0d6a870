"""The life of a plugin's process: from the handshake to its end."""

from __future__ import annotations

import os
import stat
import sys
import threading

from .component import Declared
from .interpreter import ensure_grpc, has_only_the_wheel

_PROTOCOL_VERSION = 1


def serve(*components: type[Declared]) -> None:
    """Offer components to the mh that started this program, until it is done."""
    if os.environ.get("MH_PLUGIN_COOKIE") != "permutation":
        sys.exit("This program is a plugin of mh. Name it in a plugin block, and mh will start it.")
    for component in components:
        if not (isinstance(component, type) and issubclass(component, Declared) and hasattr(component, "role")):
            raise TypeError(f"serve takes subclasses of roles, such as serve(MyRule, MyMutation), not {component!r}")
    secret = os.environ.get("PLUGIN_SECRET", "")
    without_grpc = bool(secret) and has_only_the_wheel()
    warnings = [] if without_grpc else ensure_grpc()
    from .registry import Registry
    from .service import Service

    host_pipe = _detach_stdin()
    folder = os.environ.get("PLUGIN_UNIX_SOCKET_DIR", "")
    socket = os.path.join(folder, "plugin.sock") if folder and os.name == "posix" else None
    if without_grpc:
        from .listener import Listener

        listener = Listener(Registry(components), folder, secret, single_threaded=True)
        endpoint, done = f"{listener.network}|{listener.address}|sockets", threading.Event()
    else:
        from .server import Server

        server = Server(Service(Registry(components), warnings))
        endpoint, done = f"{server.listen(socket)}|grpc", server.done
    print(f"1|{_PROTOCOL_VERSION}|{endpoint}", flush=True)
    # From here on a print is a line of the log, in order with those on stderr.
    sys.stdout = sys.stderr
    if host_pipe is not None:
        threading.Thread(target=_await_end_of_host, args=(host_pipe, done), daemon=True).start()
    done.wait()
    if socket is not None and os.path.exists(socket):
        os.remove(socket)
    sys.stderr.flush()
    os._exit(0)  # An ordinary exit would wait for a component that is stuck.


def _detach_stdin() -> int | None:
    """Return a duplicate of stdin if that is a pipe, and put the null device in its place.

    On Windows, a read that waits on stdin blocks every other use of it, and NumPy's libraries use it as they load.
    """
    if not stat.S_ISFIFO(os.fstat(0).st_mode):
        return None
    duplicate = os.dup(0)
    with open(os.devnull, "rb") as null:
        os.dup2(null.fileno(), 0)
    return duplicate


def _await_end_of_host(host_pipe: int, done: threading.Event) -> None:
    """Set done when the pipe closes. The host holds its other end and never writes, so that means it has ended."""
    while os.read(host_pipe, 1):
        pass
    done.set()
