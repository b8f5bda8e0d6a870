"""Tests of the package mh. They need the program on PATH; cmd/mh/python_test.go runs them without any library."""

from __future__ import annotations

import contextlib
import io
import math
import os
import re
import signal
import subprocess
import sys
import tempfile
import threading
import time
import traceback
import unittest
import warnings
from datetime import datetime
from pathlib import Path
from typing import Any
from unittest import mock

import mh

ROOT = Path(__file__).parents[2]


def misplaced(order: mh.Order) -> int:
    """Is 0 for the reverse order alone."""
    return sum(abs(item - place) for place, item in enumerate(reversed(order)))


class Slack(mh.Acceptance):
    slack = mh.Cost("the largest worsening", default=0)

    def accept(self, best: int, current: int, candidate: int) -> bool:
        return candidate - current <= self.slack


class LibraryTest(unittest.TestCase):
    """Each test runs in an empty folder, and must leave no process, thread or temporary file."""

    def setUp(self) -> None:
        stack = contextlib.ExitStack()
        self.addCleanup(stack.close)
        work, self.temporary = (stack.enter_context(tempfile.TemporaryDirectory()) for _ in range(2))
        stack.callback(os.chdir, os.getcwd())
        os.chdir(work)
        stack.enter_context(mock.patch.dict(os.environ, TMPDIR=self.temporary))
        stack.enter_context(mock.patch.object(tempfile, "tempdir", self.temporary))

    def tearDown(self) -> None:
        self.assertEqual(os.listdir(self.temporary), [])
        for thread in threading.enumerate()[1:]:
            thread.join(5)
        self.assertEqual(threading.active_count(), 1)
        if os.name == "posix":
            self.assertRaises(ChildProcessError, os.waitpid, -1, os.WNOHANG)

    def test_a_closure_runs_in_this_process(self) -> None:
        seen = []

        def cost(order: mh.Order) -> int:
            seen.append(order)
            return misplaced(order)

        result = mh.solve(cost=cost, size=6, evaluations=600, names="abcdef", decode=lambda order: {0: set(order[:2])})
        self.assertEqual((result.value, result.order, result.names), (0, [5, 4, 3, 2, 1, 0], list("fedcba")))
        self.assertEqual(result.solution, {0: {4, 5}})
        self.assertGreaterEqual(len(seen), result.evaluations)
        self.assertEqual((result.trace[-1]["evaluations"], result.trace[-1]["best"]), (600, 0))
        self.assertEqual((result.schedule, result.chart), ([], None))

    def test_values_of_any_size_and_type(self) -> None:
        costs: dict[str, Any] = {
            "tiny": lambda order: (1 + misplaced(order)) * 1e-15,
            "huge": lambda order: (1 + misplaced(order)) * 1e200,
            "infinite": lambda order: math.inf if order[0] < 2 else misplaced(order) / 7,
            "a fraction after integers": lambda order: misplaced(order) or -0.25,
        }
        for name, cost in costs.items():
            with self.subTest(name):
                result = mh.solve(cost=cost, size=6, evaluations=600)
                self.assertEqual((result.order, result.value), ([5, 4, 3, 2, 1, 0], cost([5, 4, 3, 2, 1, 0])))

    def test_a_maximised_fraction_meets_its_target(self) -> None:
        result = mh.solve(cost=lambda order: 1 / (3 + misplaced(order)), size=6, maximise=True, target=1 / 3)
        self.assertEqual((result.value, result.stopped_by), (1 / 3, "target"))
        self.assertAlmostEqual(result.trace[-1]["best"], 1 / 3)

    def test_an_object_with_its_own_init_is_maximised(self) -> None:
        class First(mh.Problem):
            maximise = True

            def __init__(self, size: int) -> None:
                self.size = size

            def cost(self, order: mh.Order) -> int:
                return order[0]

            def upper_bound(self) -> int:
                return self.size - 1

        result = mh.solve(First(7))
        self.assertEqual((result.value, result.stopped_by), (6, "optimal"))

    def test_a_class_gets_its_file_and_a_string_its_paths_from_the_working_folder(self) -> None:
        class Counted(mh.Problem):
            instance = mh.Path("a file with the size")

            def setup(self) -> None:
                self.size = int(self.instance.data)

            def cost(self, order: mh.Order) -> int:
                return misplaced(order)

        Path("size.txt").write_text("4")
        config = 'problem "caller.counted" { instance = "size.txt" }\nsearch "descent" {}'
        self.assertEqual(len(mh.run(config, Counted).order), 4)
        self.assertEqual(mh.solve("size.txt", problem=Counted, evaluations=200).order, [3, 2, 1, 0])

    def test_a_component_gives_the_same_result_on_every_transport(self) -> None:
        def run(slack: int) -> mh.Result:
            return mh.run("yamada-reeves.hcl", "ta001", evaluations=3000, swap={"stochastic.acceptance": Slack},
                          set={"stochastic.acceptance.slack": slack})

        want = run(0).order
        self.assertNotEqual(run(5000).order, want)
        with mock.patch.dict(os.environ, MH_PLUGIN_TRANSPORT="grpc"), mock.patch("mh_plugin.listener._MAX_PATH", 0):
            self.assertEqual(run(0).order, want)  # This is the way of Windows: loopback, and no shared memory.

    def test_with_the_wheel_a_plugin_needs_no_grpcio_either(self) -> None:
        Path("mh_solver-1.0.dist-info").mkdir()
        Path("mh_solver-1.0.dist-info/METADATA").write_text("Name: mh-solver\nVersion: 1.0\n")
        Path("plugin.py").write_text("import mh_plugin, test_library; mh_plugin.serve(test_library.Slack)")
        rules: list[Any] = [Slack, "p.slack"]
        with warnings.catch_warnings():
            warnings.simplefilter("error", mh.RunWarning)  # A move to another Python would give one.
            orders = [
                mh.run("yamada-reeves.hcl", "ta001", evaluations=3000, swap={"stochastic.acceptance": rule},
                       plugin={"p": f'"{sys.executable}" -S plugin.py'}).order for rule in rules
            ]
        self.assertEqual(orders[0], orders[1])

    def test_a_schedule_has_types_and_a_start_counts_from_0(self) -> None:
        Path("shop.csv").write_text("job,Saw,Drill\n007,1.5,2\n=B,3,4\n")
        result = mh.solve("shop.csv", evaluations=50, unit="min", from_="2027-01-04 06:00")
        self.assertEqual([row["job"] for row in result.schedule], ["007", "007", "=B", "=B"])
        self.assertEqual(result.schedule[1]["end"], 3.5)
        self.assertEqual(result.schedule[1]["end_at"], datetime(2027, 1, 4, 6, 3, 30))
        self.assertIn("Drill", result._repr_svg_() or "")
        best = list(range(9))[::-1]
        self.assertEqual(mh.solve(cost=misplaced, size=9, evaluations=1, start=best).order, best)

    def test_an_exception_comes_back_with_its_traceback_and_the_best_result(self) -> None:
        raised, calls = LookupError("mine"), iter(range(200, -1, -1))

        def cost(order: mh.Order) -> int:
            if next(calls, 0) == 0:
                raise raised
            return misplaced(order)

        try:
            mh.solve(cost=cost, size=20)
        except LookupError as error:
            self.assertIs(error, raised)
            self.assertEqual(traceback.extract_tb(error.__traceback__)[-1].line, "raise raised")
        best = vars(raised)["mh_result"]
        self.assertEqual(best.value, misplaced(best.order))

    def test_mistakes_are_explained(self) -> None:
        wrong: list[tuple[type[Exception], str, dict[str, Any]]] = [
            (mh.Error, "cannot read none.csv", {"instance": "none.csv"}),
            (mh.Error, "did you mean --evaluations", {"instance": "ta001", "evaluatons": 1}),
            (TypeError, "return statement", {"cost": lambda order: None, "size": 3}),
            (ValueError, "NaN", {"cost": lambda order: math.nan, "size": 3}),
            (TypeError, "needs size", {"cost": misplaced}),
            (TypeError, "cost=function", {"instance": misplaced}),
            (TypeError, "subclass of a role", {"instance": "ta001", "swap": {"acceptance": misplaced}}),
        ]
        for kind, text, arguments in wrong:
            with self.subTest(text), self.assertRaisesRegex(kind, text):
                mh.solve(**arguments)

    def test_a_warning_points_at_the_call(self) -> None:
        Path("shop.csv").write_text("job,Saw,Drill,due\nA,1,2,3\nB,3,4,5\n")
        with self.assertWarnsRegex(mh.RunWarning, "due dates") as caught:
            mh.solve("shop.csv", evaluations=10)
        self.assertEqual(caught.filename, __file__)

    @unittest.skipIf(os.name != "posix", "needs signals")
    def test_ctrl_c_keeps_the_best_and_ends_a_stuck_cost(self) -> None:
        calls = iter(range(200, -1, -1))

        def cost(order: mh.Order) -> int:
            if next(calls, 0) == 0:
                os.kill(os.getpid(), signal.SIGINT)
                while True:
                    time.sleep(0.01)
            return misplaced(order)

        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertWarnsRegex(mh.RunWarning, "still busy"):
            result = mh.solve(cost=cost, size=20, time=600)
        self.assertEqual((result.stopped_by, result.value), ("interrupt", misplaced(result.order)))

    def test_the_program_ends_with_its_caller(self) -> None:
        code = "import mh; mh.solve('ta051', time=600, threads=1, checkpoint='begun', out='ended.json')"
        with subprocess.Popen([sys.executable, "-c", code], env={**os.environ, "TMPDIR": os.getcwd()}) as caller:
            self.await_file("begun")
            caller.kill()
        self.await_file("mh-*/trace.csv")  # This is the last file that mh writes.
        self.assertIn('"interrupt"', Path("ended.json").read_text())

    def await_file(self, pattern: str) -> None:
        deadline = time.monotonic() + 60
        while not list(Path().glob(pattern)):
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def test_the_page_prints_what_it_shows(self) -> None:
        page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
        examples = re.findall(r"^```python\n(.*?)^```\n(?:\n```text\n(.*?)^```$)?", page, re.MULTILINE | re.DOTALL)
        self.assertGreater(len(examples), 3)
        names: dict[str, Any] = {}
        for code, shown in examples:
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(code, names)
            self.assertEqual(printed.getvalue(), shown)
