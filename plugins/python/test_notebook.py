"""Tests of the package mh in a Jupyter kernel. They need the program on PATH; cmd/mh/python_test.go runs them."""

from __future__ import annotations

import unittest
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.manager import start_new_kernel

NOTEBOOK = Path(__file__).parents[2] / "examples" / "notebook.ipynb"


class KernelTest(unittest.TestCase):
    def setUp(self) -> None:
        self.manager, self.client = start_new_kernel(startup_timeout=120)
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.addCleanup(self.client.stop_channels)

    def execute(self, code: str) -> dict[str, Any]:
        """Run a cell, and return its outputs by their kinds. A cell that prints "interrupt me" is interrupted."""
        outputs: dict[str, Any] = {}

        def keep(message: dict[str, Any]) -> None:
            outputs[message["msg_type"]] = message["content"]
            if "interrupt me" in message["content"].get("text", ""):
                self.manager.interrupt_kernel()

        self.client.execute_interactive(code, output_hook=keep, timeout=120)
        return outputs

    def test_the_example_runs_and_then_an_exception_and_an_interrupt(self) -> None:
        notebook = nbformat.read(NOTEBOOK, as_version=4)
        nbformat.validate(notebook)
        cells = [self.execute(cell.source) for cell in notebook.cells if cell.cell_type == "code"]
        self.assertEqual([cell["error"] for cell in cells if "error" in cell], [])
        shown = [cell["execute_result"]["data"] for cell in cells if "execute_result" in cell]
        self.assertEqual(list(shown[0]), ["text/plain"])
        self.assertEqual(sum("<svg" in each.get("image/svg+xml", "") for each in shown), 1)

        error = self.execute("def faulty(order):\n    return order[99]\nmh.solve(cost=faulty, size=3)")["error"]
        self.assertEqual(error["ename"], "IndexError")
        self.assertIn("faulty", error["traceback"][-2])

        interrupted = self.execute(
            "calls = 0\n"
            "def counted(order):\n"
            "    global calls\n"
            "    calls += 1\n"
            "    if calls == 500:\n"
            "        print('interrupt me', flush=True)\n"
            "    return length(order)\n"
            "result = mh.solve(cost=counted, size=30, time=600)\n"
            "result.stopped_by, bool(result.value == length(result.order))"
        )
        self.assertEqual(interrupted["execute_result"]["data"]["text/plain"], "('interrupt', True)")
        self.assertEqual(self.execute("import os; os.waitpid(-1, os.WNOHANG)")["error"]["ename"], "ChildProcessError")
