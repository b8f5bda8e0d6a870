import unittest

from cvrp import Routes
from mh_plugin import File

# The depot is node 2. Nodes 1 and 3 lie 30 and 40 to its east, and node 4 lies 10 to its west.
TEXT = """DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 30 0
2 0 0
3 40 0
4 -10 0
DEMAND_SECTION
1 5
2 0
3 5
4 5
DEPOT_SECTION
2
-1
EOF
"""


def routes(old: str = "", new: str = "") -> Routes:
    return Routes({"instance": File("test.vrp", TEXT.replace(old, new).encode())})


class RoutesTest(unittest.TestCase):
    def test_the_tour_is_cut_where_that_costs_least(self) -> None:
        # Filling the first vehicle with nodes 4 and 1 would cost 80 + 80. Node 4 alone costs 20, and the others 80.
        self.assertEqual(routes().cost([2, 0, 1]), 100)
        self.assertEqual(routes().decode([2, 0, 1]), [[4], [1, 3]])

    def test_a_partial_order_serves_its_customers_only(self) -> None:
        self.assertEqual(routes().cost([1]), 80)

    def test_other_files_are_refused(self) -> None:
        for old, new, message in [
            ("EUC_2D", "EXPLICIT", "EDGE_WEIGHT_TYPE EUC_2D"), ("3 5\n", "", "DEMAND_SECTION must have DIMENSION"),
            ("3 5\n", "3 11\n", "node 3 is above the capacity"), ("-1\n", "3\n-1\n", "one depot"),
        ]:
            with self.assertRaisesRegex(ValueError, message):
                routes(old, new)
