"""Conversions between the messages of plugin.proto and the SDK's types.

The message classes are built from the descriptor when this module is loaded,
because generated classes work with some versions of protobuf only.
"""

from __future__ import annotations

import base64
import numbers
from typing import Any

from . import codec
from .component import Declared, declared_params, declared_slots, summary
from .descriptor import DESCRIPTOR
from .model import Array, File, Instance, MoveKind, plain
from .params import Param
from .problem import Problem


def _message_classes(descriptor: bytes) -> Any:
    try:
        from google.protobuf import descriptor_pb2, message_factory
    except ImportError:
        return codec.message_classes(descriptor)
    return message_factory.GetMessages(descriptor_pb2.FileDescriptorSet.FromString(descriptor).file)


_CLASSES = _message_classes(base64.b64decode(DESCRIPTOR))
_VALUE_FIELDS = {"int": "int_value", "float": "float_value", "cost": "float_value", "bool": "bool_value",
                 "string": "string_value", "rounds": "int_value"}


def message(kind: str, /, **fields: Any) -> Any:
    return _CLASSES["mh.plugin.v1." + kind](**fields)


def parse(kind: str, data: bytes) -> Any:
    return _CLASSES["mh.plugin.v1." + kind].FromString(data)


def declaration(component: type[Declared]) -> Any:
    return message(
        "Component", role=component.role, name=component.name, help=summary(component), source=component.source,
        params=[_param(name, param) for name, param in declared_params(component).items()],
        slots=[{"role": slot.role, "name": slot.name, "help": slot.help, "defaults": slot.defaults, "many": slot.many,
                "final": slot.final} for slot in declared_slots(component).values()],
        **(_domain(component) if issubclass(component, Problem) else {}),
    )


def _domain(problem: type[Problem]) -> dict[str, Any]:
    file = problem.template_file
    if not (file is None or isinstance(file, File) and isinstance(file.data, bytes)):
        raise TypeError(f'{problem.__name__}.template_file must be a File of bytes, such as File("a.txt", b"1 2")')
    return {"solve": problem.solve_config, "template": file and {"name": file.name, "data": file.data}}


def _param(name: str, param: Param[Any]) -> Any:
    default = "\n".join(param.default) if param.repeated and param.default is not None else param.default
    return message(
        "Param", name=name, type=param.type, help=param.help, choices=param.choices, repeats=param.repeated,
        required=default is None, default_value=None if default is None else {_VALUE_FIELDS[param.type]: default},
        range=None if param.bounds is None else {"min": param.bounds[0], "max": param.bounds[1]},
    )


def values(sent: Any) -> dict[str, Any]:
    return {name: getattr(sent[name], sent[name].WhichOneof("kind")) for name in sent}


def params(node: Any) -> dict[str, Any]:
    files = {name: File(file.name, file.data, file.part) for name, file in node.files.items()}
    return {**values(node.params), **files}


def instance(sent: Any) -> Instance:
    return Instance(
        size=sent.size, name=sent.name, objective=sent.objective, names=list(sent.names), decimals=sent.decimals,
        temperature=sent.temperature, facts=dict(sorted(values(sent.facts).items())), maximise=sent.maximise,
        data={name: Array(list(sent.data[name].shape), sent.data[name].values) for name in sorted(sent.data)},
    )


def loaded(problem: Problem) -> Any:
    """Return the LoadResponse that describes a problem."""
    described, known = problem.describe(), problem.best_known
    sent = message(
        "Instance", name=described.name, objective=described.objective, size=described.size, names=described.names,
        decimals=described.decimals, unit=problem.unit, temperature=described.temperature,
        notes=problem.notes, warnings=problem.warnings, maximise=described.maximise,
        partial=problem.partial is True,
        facts={name: message("Value", **{_fact_field(fact): fact}) for name, fact in described.facts.items()},
        data={name: message("Array", shape=data.shape, values=data.values) for name, data in described.data.items()},
    )
    if not described.maximise:
        sent.warnings.extend(_ignored_direction(problem))
    near = problem.near_items() if problem.offers("near_items") else None
    return message(
        "LoadResponse", instance=sent, costs_moves=True, costs_insertions=problem.offers("insertion_costs"),
        bounded=problem.offers("upper_bound" if described.maximise else "lower_bound"),
        best_known=known and {"cost": -int(known[0]) if described.maximise else known[0], "source": known[1]},
        decodes=problem.offers("decode"), reach=plain(problem.local_reach),
        near_items=[] if near is None else [{"items": list(map(int, items))} for items in near],
        tables=[kind for kind in MoveKind if problem.offers("move_table") and problem.move_table(kind) is not None],
    )


def _ignored_direction(problem: Problem) -> list[str]:
    """Return warnings for a problem that is minimised, if it seems meant to be maximised."""
    return [
        f"{type(problem).__name__} is minimised although {name} is set; to maximise it, write maximise = True in "
        "the class or self.maximise = True in setup, and not as a parameter"
        for name in ("maximise", "maximize") if getattr(problem, name, False) is True
    ]


def _fact_field(fact: object) -> str:
    if isinstance(fact, (bool, str)):
        return "bool_value" if isinstance(fact, bool) else "string_value"
    return "int_value" if isinstance(fact, numbers.Integral) else "float_value"
