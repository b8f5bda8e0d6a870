import itertools
import unittest

from mh_plugin import Instance, LocalHost, Order, Solution
from greedy import IteratedGreedy

TIMES = [5, 1, 4, 2, 3]


def flowtime(order: Order) -> int:
    """The flowtime on one machine, where short jobs go first."""
    return sum(itertools.accumulate(TIMES[job] for job in order))


class IteratedGreedyTest(unittest.TestCase):
    def test_rebuilding_never_loses_a_job_and_reaches_the_optimum(self) -> None:
        host = LocalHost(len(TIMES), flowtime)
        search = IteratedGreedy(Instance(size=len(TIMES)), {"removals": 1}, host=host)
        solution = Solution([0, 1, 2, 3, 4], flowtime([0, 1, 2, 3, 4]))
        for _ in range(30):
            solution = search.rebuild(solution)
        self.assertEqual(solution, Solution([1, 3, 4, 2, 0], 1 + 3 + 6 + 10 + 15))
        self.assertEqual(host.spent, 30 * (5 + 1))
