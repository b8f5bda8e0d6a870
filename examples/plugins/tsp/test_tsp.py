import itertools
import unittest

from mh_plugin import File, Move, MoveKind
from tsp import Tour


def tour(kind: str, *points: str, dimension: int = 0) -> Tour:
    lines = [f"DIMENSION: {dimension or len(points)}", f"EDGE_WEIGHT_TYPE: {kind}", "NODE_COORD_SECTION"]
    lines += [f"{number} {point}" for number, point in enumerate(points, 1)]
    return Tour({"instance": File("test.tsp", "\n".join(lines).encode())})


class TourTest(unittest.TestCase):
    def test_each_type_rounds_in_its_own_way(self) -> None:
        # The cities are 10.2 apart, and the way is there and back. For ATT that is 10.2 / sqrt(10) = 3.2.
        for kind, length in {"EUC_2D": 20, "CEIL_2D": 22, "ATT": 8}.items():
            self.assertEqual(tour(kind, "0 0", "2 10").cost([0, 1]), length)

    def test_a_reversal_costs_what_the_whole_tour_does(self) -> None:
        problem, order = tour("EUC_2D", "0 0", "40 30", "7 1", "3 22", "15 9"), [2, 0, 4, 1, 3]
        for start, end in itertools.permutations(range(5), 2):
            move = Move(MoveKind.REVERSE, start, end)
            costs = problem.move_costs(order, problem.cost(order), [move])
            self.assertEqual(costs, [problem.cost(move.applied_to(order))])

    def test_other_files_are_refused(self) -> None:
        with self.assertRaisesRegex(ValueError, "EDGE_WEIGHT_TYPE is one of"):
            tour("GEO", "0 0")
        with self.assertRaisesRegex(ValueError, "must have DIMENSION lines"):
            tour("EUC_2D", "0 0", dimension=2)
