"""The plugin's end of a channel in shared memory. docs/protocol.md in mh gives the layout of the page."""

from __future__ import annotations

import mmap
import os
import platform
import socket
from time import perf_counter_ns

SPINS = platform.machine().lower() in ("x86_64", "amd64")
"""Python has no memory barriers, so it may spin only on a processor that keeps stores in order."""

# The host writes the first half of the page, and the plugin the second.
_HALF = 64 << 10
_DATA = 136
_CAPACITY = _HALF - _DATA
_OWN_DATA = _HALF + _DATA
# These are indices of words of 32 bits.
_HOST_BLOCKED, _HOST_COUNT, _HOST_SIZE = 0, 32, 33
_OWN_BLOCKED, _OWN_COUNT, _OWN_SIZE = (_HALF // 4 + word for word in (_HOST_BLOCKED, _HOST_COUNT, _HOST_SIZE))

# A wait has three phases: it spins on its core, then spins with sched_yield, and then blocks. Each spinning phase has
# a credit, the time that it has saved less the time that it has lost, and is skipped while that is negative. Each skip
# adds RETRY to the credit, so that the phase is tried again. These are nanoseconds, as in mh's spinner.go.
_BUSY_LIMIT, _BUSY_GAIN, _BUSY_MAX_CREDIT, _BUSY_RETRY = 20_000, 2_000, 200_000, 50
_YIELD_LIMIT, _YIELD_GAIN, _YIELD_MAX_CREDIT, _YIELD_RETRY = 400_000, 10_000, 10_000_000, 500
_BUSY_TURNS = range(_BUSY_LIMIT // 40)  # Counting turns is cheaper than reading the clock.


class Channel:
    """Sends and receives messages in turns. Once the host has gone, it raises EOFError or OSError."""

    def __init__(self, page: str, socket_path: str, spins: bool = SPINS) -> None:
        with open(page, "r+b") as file:
            self._page = mmap.mmap(file.fileno(), 2 * _HALF)
        self._words = memoryview(self._page).cast("I")
        self._socket = socket.socket(socket.AF_UNIX)
        self._socket.settimeout(None)
        self._socket.connect(socket_path)
        self._spins, self._busy_credit, self._yield_credit = spins, 0, 0
        self._received = 0

    def exchange(self, message: bytes, size: int = 0) -> bytes:
        """Send a message, unless it is empty, and return the next one.

        If size is given, message is one piece of a longer message of that size, and one piece is returned. This
        method is not split up, because each further Python call would add 5% to the time of an exchange.
        """
        words, page, old, length = self._words, self._page, self._received, len(message)
        if length > _CAPACITY:
            return self._send_pieces(message)
        if length or size:
            words[_OWN_SIZE] = size or length
            page[_OWN_DATA:_OWN_DATA + length] = message
            words[_OWN_COUNT] = old  # The host sends first and the sides alternate, so this equals the pieces received.
            if words[_HOST_BLOCKED] or not self._spins:
                self._socket.send(b"\0")
        self._received = due = (old + 1) % 2**32
        if self._spins and self._busy_credit >= 0:
            if self._busy_credit < _BUSY_MAX_CREDIT:
                self._busy_credit += _BUSY_GAIN
            for _ in _BUSY_TURNS:
                if words[_HOST_COUNT] == due:
                    break
            else:
                self._busy_credit -= _BUSY_GAIN + _BUSY_LIMIT
                self._wait(old, due)
        else:
            self._busy_credit += _BUSY_RETRY
            self._wait(old, due)
        length = words[_HOST_SIZE]
        if length <= _CAPACITY:
            return page[_DATA:_DATA + length]
        return page[_DATA:_HALF] if size else self._receive_pieces()

    def _send_pieces(self, message: bytes) -> bytes:
        for at in range(0, len(message), _CAPACITY):
            received = self.exchange(message[at:at + _CAPACITY], len(message))
        return self._receive_pieces() if self._words[_HOST_SIZE] > _CAPACITY else received

    def _receive_pieces(self) -> bytes:
        size, pieces = self._words[_HOST_SIZE], [self._page[_DATA:_HALF]]
        for left in range(size - _CAPACITY, 0, -_CAPACITY):
            pieces.append(self.exchange(b"", size)[:left])  # An empty piece asks for the next.
        return b"".join(pieces)

    def _wait(self, old: int, due: int) -> None:
        """Wait for the host's next piece without keeping the core."""
        if self._spins:
            self._yield(old)
        else:
            self._sleep(1)
        if (count := self._words[_HOST_COUNT]) != due:
            raise ValueError(f"its shared memory is damaged: it holds piece {count} where {due} is due")

    def _yield(self, old: int) -> None:
        if self._yield_credit < 0:
            self._yield_credit += _YIELD_RETRY
            return self._block(old)
        began = perf_counter_ns()
        while self._words[_HOST_COUNT] == old:
            os.sched_yield()
            took = perf_counter_ns() - began
            if took > _YIELD_LIMIT:
                self._yield_credit -= min(took, _YIELD_MAX_CREDIT)
                return self._block(old)
        if self._yield_credit < _YIELD_MAX_CREDIT:
            self._yield_credit += _YIELD_GAIN

    def _block(self, old: int) -> None:
        self._words[_OWN_BLOCKED] = 1
        while self._words[_HOST_COUNT] == old:
            self._sleep(256)
        self._words[_OWN_BLOCKED] = 0

    def _sleep(self, count: int) -> None:
        if not self._socket.recv(count):
            raise EOFError("the host has closed the channel")

    def close(self) -> None:
        self._socket.close()
        self._words.release()
        self._page.close()
