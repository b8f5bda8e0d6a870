"""Sound and faulty components for the host's tests."""

from __future__ import annotations

import os
import random
import sys
import time
from typing import Any

from mh_plugin import Acceptance, Constructor, Cost, Order, Path, Recombinator, String, serve


class Faulty(Recombinator):
    fault = String("what to do at the 20th call", choices=["raise", "nonsense", "none", "exit", "hang"])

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


serve(Faulty, Wavering, Forgetful, Unseeded, FromFile)
