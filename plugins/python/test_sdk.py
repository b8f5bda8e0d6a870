"""Tests of what the SDK does without a host. The host's own tests run it as a process."""

import ast
import base64
import graphlib
import importlib.util
import os
import pathlib
import random
import unittest
from typing import Any

import mh_plugin
from mh_plugin import (
    UNKNOWN, Acceptance, Array, Bool, Constructor, Cost, Instance, Int, LocalHost, Move, MoveKind, Problem, Rand,
    Solution,
)
from mh_plugin import codec
from mh_plugin.component import declared_params, summary
from mh_plugin.descriptor import DESCRIPTOR
from mh_plugin.roles import learns_by


class OwnNamesTest(unittest.TestCase):
    """A subclass may use, for its own ends, a name that the SDK gives a meaning in another form."""

    def test_a_parameter_called_maximise_does_not_turn_the_sign(self) -> None:
        class Either(Problem):
            maximise = Bool("negates the cost", default=True)  # type: ignore[assignment]
            size = 2

            def cost(self, order: list[int]) -> int:
                return -order[0]

        self.assertFalse(Either().describe().maximise)

    def test_a_learn_with_other_parameters_is_not_called(self) -> None:
        class Ants(Constructor):
            def construct(self) -> list[int]:
                return [0]

            def learn(self, order: list[int]) -> None:  # type: ignore[override]
                pass

            def learn_order(self, candidate: Solution) -> None:
                pass

        ants = Ants(Instance(size=1))
        self.assertEqual((learns_by(ants, "learn"), learns_by(ants, "learn_order")), (False, True))


class LateAcceptance(Acceptance):
    """Compares with
    the past.

    This is not part of the help.
    """

    length = Int("how far back")
    slack = Cost("how much worse", default=1.5)

    def accept(self, best: int, current: int, candidate: int) -> bool:
        return True


class ComponentTest(unittest.TestCase):
    def test_declaration(self) -> None:
        self.assertEqual(LateAcceptance.name, "late_acceptance")
        self.assertEqual(summary(LateAcceptance), "Compares with the past.")
        self.assertEqual(list(declared_params(LateAcceptance)), ["length", "slack"])

    def test_a_cost_is_scaled(self) -> None:
        rule = LateAcceptance(Instance(size=3, decimals=2), {"length": 4})
        self.assertEqual((rule.length, rule.slack), (4, 150))

    def test_mistakes_in_parameters(self) -> None:
        with self.assertRaisesRegex(TypeError, "length is required"):
            LateAcceptance(Instance(size=3))
        with self.assertRaisesRegex(TypeError, "no parameter lenght"):
            LateAcceptance(Instance(size=3), {"length": 1, "lenght": 1})
        with self.assertRaisesRegex(TypeError, "the default of Int.* cannot be 1.5"):
            Int("how many", default=1.5)  # type: ignore[arg-type]
        for name in ("state", "name", "setup"):
            with self.assertRaisesRegex(TypeError, "cannot have a parameter called " + name):
                type("Clash", (LateAcceptance,), {name: Int("taken")})


class ModelTest(unittest.TestCase):
    def test_moves(self) -> None:
        for move, want in [
            (Move(MoveKind.SHIFT, 0, 3), [1, 2, 3, 0, 4]),
            (Move(MoveKind.SHIFT, 3, 0, 2), [3, 4, 0, 1, 2]),
            (Move(MoveKind.SWAP, 0, 3, 2), [3, 4, 2, 0, 1]),
            (Move(MoveKind.REVERSE, 3, 1), [0, 3, 2, 1, 4]),
        ]:
            self.assertEqual(move.applied_to([0, 1, 2, 3, 4]), want)

    def test_the_stream_is_splitmix64(self) -> None:
        rand = Rand(0)
        self.assertEqual([rand.uint64(), rand.uint64()], [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4])

    def test_an_array_needs_no_numpy(self) -> None:
        table = Array([2, 3], range(6))
        self.assertEqual((table.rows(), table.values), ([[0, 1, 2], [3, 4, 5]], [0, 1, 2, 3, 4, 5]))

    @unittest.skipUnless(importlib.util.find_spec("numpy") or os.environ.get("CI"), "needs NumPy")
    def test_numpy_takes_an_array_without_a_copy(self) -> None:
        numpy, table = importlib.import_module("numpy"), Array([2, 3], range(6))
        view = numpy.asarray(table)
        self.assertEqual(view.tolist(), table.rows())
        self.assertTrue(numpy.shares_memory(view, numpy.asarray(table)))
        self.assertFalse(view.flags.writeable)


@unittest.skipUnless(importlib.util.find_spec("numpy") or os.environ.get("CI"), "needs NumPy")
class NumpyIntegerTest(unittest.TestCase):
    def test_a_stream_draws_the_same(self) -> None:
        numpy = importlib.import_module("numpy")
        for kind in (numpy.int8, numpy.int32, numpy.int64, numpy.uint64):
            got, want = Rand(kind(7)), Rand(7)
            drawn = [got.below(kind(10)) for _ in range(20)]
            self.assertEqual(drawn, [want.below(10) for _ in range(20)])
            self.assertEqual({type(number) for number in drawn}, {int})

    def test_parameters(self) -> None:
        numpy = importlib.import_module("numpy")
        self.assertIs(type(Int("how many", default=numpy.int64(3)).default), int)
        rule = LateAcceptance(Instance(size=3, decimals=numpy.int8(19)), {"length": 1, "slack": numpy.int8(2)})
        self.assertEqual(rule.slack, 2 * 10**19)


class LocalHostTest(unittest.TestCase):
    def test_it_keeps_the_best_and_the_limit(self) -> None:
        host = LocalHost(3, lambda order: order.index(2), evaluations=2)
        self.assertEqual(host.insertion_costs([0, 1], 2), [0, 1, UNKNOWN])
        self.assertEqual((tuple(host.best()), host.stopped()), (([2, 0, 1], 0), True))


class CodecTest(unittest.TestCase):
    """The SDK's own codec must agree with the library protobuf."""

    def sample(self, kind: Any, generator: random.Random, depth: int = 3) -> dict[str, Any]:
        """Return random values for the fields of a message, as its constructor takes them."""
        def value(field: Any) -> Any:
            if field.message_type:
                return self.sample(field.message_type, generator, depth - 1)
            choices: dict[int, list[Any]] = {
                field.TYPE_DOUBLE: [0.0, -1.5, 1e300], field.TYPE_BOOL: [False, True], field.TYPE_ENUM: [0, 2],
                field.TYPE_STRING: ["", "é" * 99], field.TYPE_BYTES: [b"", b"\xff"], field.TYPE_FIXED64: [2**64 - 1],
                field.TYPE_INT32: [0, 128, -2**31], field.TYPE_INT64: [0, -1, 2**63 - 1, -2**63],
            }
            return generator.choice(choices[field.type])

        values: dict[str, Any] = {}
        chosen = [generator.choice(list(oneof.fields)) for oneof in kind.oneofs]
        for field in kind.fields if depth else ():
            if field.message_type and field.message_type.GetOptions().map_entry:
                held = field.message_type.fields_by_name["value"]
                values[field.name] = {} if held.message_type else {"key": value(held)}
            elif getattr(field, "is_repeated", None) or getattr(field, "label", 0) == field.LABEL_REPEATED:
                values[field.name] = [value(field), value(field)]
            elif field.containing_oneof is None or field in chosen:
                values[field.name] = value(field)
        return values

    def test_every_message_is_written_and_read_alike(self) -> None:
        from mh_plugin import wire
        generator = random.Random(1)
        for name, own in codec.message_classes(base64.b64decode(DESCRIPTOR)).items():
            kind = name.removeprefix("mh.plugin.v1.")
            for _ in range(0 if own.is_map_entry else 5):
                values = self.sample(wire.message(kind).DESCRIPTOR, generator)
                want = wire.message(kind, **values)
                self.assertNotIsInstance(want, codec.Message)
                self.assertEqual(wire.parse(kind, own(**values).SerializeToString()), want)
                self.assertEqual(wire.parse(kind, own.FromString(want.SerializeToString()).SerializeToString()), want)


def imported_modules(source: str) -> set[str]:
    """Return the SDK's modules that a module imports anywhere: in functions and under TYPE_CHECKING too."""
    names = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            module = ".".join(filter(None, ["mh_plugin" if node.level else "", node.module]))
            names += [f"{module}.{alias.name}" for alias in node.names]
    return {name.split(".")[1] for name in names if name.startswith("mh_plugin.")}


class ImportTest(unittest.TestCase):
    def test_every_form_of_import_is_seen(self) -> None:
        source = "from . import a\nif x:\n from .b import B\ndef f():\n import mh_plugin.c\nfrom mh_plugin.d import D"
        self.assertEqual(imported_modules(source + "\nimport os.path"), {"a", "b", "c", "d"})

    def test_there_is_no_cycle(self) -> None:
        files = pathlib.Path(mh_plugin.__file__).parent.glob("*.py")
        imports = {file.stem: imported_modules(file.read_text(encoding="utf-8")) for file in files}
        self.assertIn("remote", imports["connection"])
        graphlib.TopologicalSorter(imports).prepare()  # Its CycleError names the modules.
