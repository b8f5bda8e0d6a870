"""Sound and faulty components for the host's tests."""

from __future__ import annotations

import os
import random
import socket
import struct
import sys
import time
from typing import Any

from mh_plugin import (
    Acceptance, Constructor, Cost, Figure, File, Int, Mutation, Order, Path, Problem, Recombinator, Runner, Search,
    Slot, Solution, String, Strings, channel, serve,
)


class Faulty(Recombinator):
    fault = String("what to do at the 20th call", choices=["raise", "nonsense", "none", "exit", "hang", "mute"])

    def recombine(self, first: Order, second: Order) -> Any:
        self.state["calls"] = self.state.get("calls", 0) + 1
        if self.state["calls"] < 20:
            return first
        print("about to fail")
        if self.fault == "hang":
            print("hanging", os.getpid(), os.getpid(), os.environ["PLUGIN_UNIX_SOCKET_DIR"])
            time.sleep(3600)
        if self.fault == "exit":
            os._exit(3)
        if self.fault == "mute":
            raise ValueError
        if self.fault == "raise":
            return 1 / 0
        return [1, 1, 3] if self.fault == "nonsense" else None


class Wavering(Acceptance):
    """Depends on its stream, its state and the run's progress."""

    def reset(self, start: int) -> None:
        self.state["refused"] = 0

    def accept(self, best: int, current: int, candidate: int) -> bool:
        chance: float = self.state["refused"] % 7 * (1 - (self.progress or 0)) / 9
        return candidate <= current or self.rand.random() < chance

    def learn(self, best: int, current: int, candidate: int, accepted: bool) -> None:
        self.state["refused"] += not accepted

    def trace_figures(self) -> list[Figure]:
        return [Figure("refused", self.state.get("refused", 0))]


class Forgetful(Acceptance):
    count = 0

    def accept(self, best: int, current: int, candidate: int) -> bool:
        self.count += 1
        return self.count < 5


class Unseeded(Constructor):
    def construct(self) -> Order:
        return random.sample(range(self.instance.size), self.instance.size)


class FromFile(Constructor):
    path = Path("a file")
    amount = Cost("a cost")

    def construct(self) -> Order:
        instance = self.instance
        print("stdin holds", repr(sys.stdin.read()))
        print(self.path.data, self.amount, instance.names, instance.data["times"].rows(), instance.facts["machines"])
        return list(range(instance.size))


class Talkative(Acceptance):
    """Says who it is, as Faulty does before it hangs, and goes on."""

    def accept(self, best: int, current: int, candidate: int) -> bool:
        self.state["calls"] = self.state.get("calls", 0) + 1
        if self.state["calls"] == 50:
            sys.stderr.write(f"hanging {os.getpid()} {os.getpid()} {os.environ['PLUGIN_UNIX_SOCKET_DIR']}\n")
        return True


class Displacement(Problem):
    """How far the items are from the reverse order."""

    size = Int("the number of items")
    tags = Strings("any words", default=[])
    solve_config = 'search "descent" {}'
    template_file = File("items.txt", b"3")

    def setup(self) -> None:
        self.warnings = [f"the tags are {self.tags}"]

    def cost(self, order: Order) -> int:
        return sum(abs(self.size - 1 - position - item) for position, item in enumerate(order))

    def lower_bound(self) -> int:
        return 0 if self.tags else -1


class Restarts(Search):
    search = Slot(Runner, "improves", default="descent")
    mutation = Slot(Mutation, "perturbs", default="random_moves")

    def start(self, solution: Solution) -> None:
        self.state["last"] = solution

    def step(self) -> bool:
        order = self.mutation.mutate(self.state["last"].order, self.host.best().order)
        self.state["last"] = self.search.improve(Solution(order, self.host.cost(order)))
        return self.host.stopped() or self.rand.below(50) > 0


class Endless(Search):
    def start(self, solution: Solution) -> None:
        self.state["order"] = solution.order

    def step(self) -> bool:
        while True:
            self.rand.shuffle(self.state["order"])
            self.host.cost(self.state["order"])


class FileChannel:
    """A channel without mmap, as the protocol's page describes it. As "one-piece", it takes a piece for a message."""

    def __init__(self, page: str, socket_path: str, spins: bool) -> None:
        self.page, self.socket, self.count = os.open(page, os.O_RDWR), socket.socket(socket.AF_UNIX), 0
        self.socket.connect(socket_path)

    def send(self, piece: bytes) -> None:
        self.count += 1
        os.pwrite(self.page, struct.pack("<II", self.count, len(piece)) + piece, 65536 + 128)
        self.socket.send(b"\0")

    def receive(self) -> tuple[int, bytes]:
        if not self.socket.recv(1):
            raise EOFError
        size: int = struct.unpack("<I", os.pread(self.page, 4, 132))[0]
        return size, os.pread(self.page, min(size, 65400), 136)

    def exchange(self, message: bytes) -> bytes:
        if message:
            self.send(message)
        size, message = self.receive()
        while len(message) < size and "one-piece" not in sys.argv:
            self.send(b"")
            message += self.receive()[1]
        return message[:size]

    def close(self) -> None:
        self.socket.close()


if "pread" in sys.argv or "one-piece" in sys.argv:
    channel.SPINS = False
    setattr(channel, "Channel", FileChannel)
    serve(Wavering, Displacement)
if "slow" in sys.argv:
    time.sleep(1.2)
    serve(Wavering)
if "blocking" in sys.argv:
    channel.SPINS = False
if "endless" in sys.argv:  # It is served apart, since a check of it would take long.
    serve(Endless)
serve(Faulty, Wavering, Forgetful, Unseeded, FromFile, Talkative, Displacement, Restarts)
