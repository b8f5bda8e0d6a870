"""An example of a plugin in Python: a recombinator."""

from __future__ import annotations

from mh_plugin import Float, Order, Recombinator, serve


class PrecedencePreserving(Recombinator):
    """Takes the next unused item from one parent or the other, and so keeps every precedence that they share."""

    switch_rate = Float("The probability of changing parents after an item.", default=0.2, minimum=0, maximum=1)

    def recombine(self, first: Order, second: Order) -> Order:
        donor, other = iter(first), iter(second)
        child: Order = []
        used: set[int] = set()
        while len(child) < len(first):
            item = next(item for item in donor if item not in used)
            child.append(item)
            used.add(item)
            if self.rand.random() < self.switch_rate:
                donor, other = other, donor
        return child


if __name__ == "__main__":
    serve(PrecedencePreserving)
