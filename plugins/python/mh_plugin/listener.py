"""Carries the service over plain sockets, which needs no library. docs/protocol.md in mh gives the form."""

from __future__ import annotations

import contextlib
import contextvars
import ctypes
import os
import socket
import threading
import time
from typing import BinaryIO, Iterator

from .codec import varint
from .connection import Disconnected
from .registry import Registry
from .service import Service

# The path of a socket ends at 104 bytes on some systems.
_MAX_PATH = 100
# Once mh has ended, a thread that lives for this many seconds is taken to be busy in the user's code.
_END_SECONDS = 0.5


class Listener:
    """Serves each call of mh in a thread of its own, until it is closed."""

    def __init__(self, registry: Registry, folder: str, secret: str, single_threaded: bool) -> None:
        """Listen in the folder, or else on loopback. Any user can reach a port, so a call must give the secret."""
        service = Service(registry, single_threaded=single_threaded)
        self._methods = {
            f"{secret} {method.__name__.title()}\n".encode(): method
            for method in (service.describe, service.load, service.connect, service.run)
        }
        self._registry, self._closed = registry, False
        self._threads: list[threading.Thread] = []
        self._socket, self.network, self.address = _listen(os.path.join(folder, "socket"))
        self.was_busy = False
        """The user's code had to be interrupted when the listener was closed."""
        self._acceptor = threading.Thread(target=self._accept, args=(contextvars.copy_context(),), daemon=True)
        self._acceptor.start()

    def close(self) -> None:
        """End all threads. Call it once mh has ended."""
        self._closed = True
        with socket.socket(self._socket.family) as waker:
            waker.connect(self._socket.getsockname())
        self._acceptor.join()
        self._socket.close()
        deadline = time.monotonic() + _END_SECONDS
        for thread in self._threads:
            thread.join(max(0, deadline - time.monotonic()))
            if thread.is_alive():
                self.was_busy = True
                _interrupt(thread)
                thread.join(_END_SECONDS)

    def _accept(self, context: contextvars.Context) -> None:
        """Start the threads. They get the caller's context, which holds the settings of NumPy and of decimal."""
        while True:
            connection, _ = self._socket.accept()
            if self._closed:
                return connection.close()
            thread = threading.Thread(target=context.copy().run, args=(self._serve, connection), daemon=True)
            thread.start()
            self._threads.append(thread)

    def _serve(self, connection: socket.socket) -> None:
        connection.settimeout(None)
        with contextlib.suppress(Disconnected, OSError), connection, connection.makefile("rb") as stream:
            method = self._methods.get(stream.readline(100))
            try:
                for response in method(_messages(stream)) if method else ():
                    connection.sendall(varint(len(response)) + response)
            except (Disconnected, OSError):
                pass
            except BaseException as error:
                self._registry.explain(error)


def _listen(path: str) -> tuple[socket.socket, str, str]:
    """Return a socket at the path, or else on loopback, with its network and address."""
    at_path = os.name == "posix" and len(os.fsencode(path)) <= _MAX_PATH
    listening = socket.socket(socket.AF_UNIX if at_path else socket.AF_INET)
    listening.settimeout(None)
    listening.bind(path if at_path else ("127.0.0.1", 0))
    listening.listen()
    if at_path:
        return listening, "unix", path
    return listening, "tcp", f"127.0.0.1:{listening.getsockname()[1]}"


def _messages(stream: BinaryIO) -> Iterator[bytes]:
    """Yield the messages of a stream, each of which follows its length as a varint."""
    while True:
        size, shift, byte = 0, 0, 0x80
        while byte & 0x80:
            byte = _read(stream, 1)[0]
            size, shift = size | (byte & 0x7F) << shift, shift + 7
        yield _read(stream, size)


def _read(stream: BinaryIO, size: int) -> bytes:
    data = stream.read(size)
    if len(data) < size:
        raise Disconnected
    return data


def _interrupt(thread: threading.Thread) -> None:
    """Raise Disconnected in a thread at its next line of Python, as Ctrl-C does in the main thread."""
    if hasattr(ctypes, "pythonapi"):
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread.ident or 0), ctypes.py_object(Disconnected))
