"""Conversions between the messages of plugin.proto and the SDK's types.

The message classes are built from the descriptor when this module is loaded,
because generated classes work with some versions of protobuf only.
"""

from __future__ import annotations

import base64
from typing import Any

from google.protobuf import descriptor_pb2, message_factory

from .component import Component, declared_params, summary
from .descriptor import DESCRIPTOR
from .model import Array, File, Instance, Move, MoveKind
from .params import Param

_CLASSES = message_factory.GetMessages(descriptor_pb2.FileDescriptorSet.FromString(base64.b64decode(DESCRIPTOR)).file)
_VALUE_FIELDS = {"int": "int_value", "float": "float_value", "cost": "float_value", "bool": "bool_value",
                 "string": "string_value"}


def message(kind: str, **fields: Any) -> Any:
    return _CLASSES["mh.plugin.v1." + kind](**fields)


def parse(kind: str, data: bytes) -> Any:
    return _CLASSES["mh.plugin.v1." + kind].FromString(data)


def declaration(component: type[Component]) -> Any:
    return message(
        "Component", role=component.role, name=component.name, help=summary(component), source=component.source,
        params=[_param(name, param) for name, param in declared_params(component).items()],
    )


def _param(name: str, param: Param[Any]) -> Any:
    return message(
        "Param", name=name, type=param.type, help=param.help, choices=param.choices, required=param.default is None,
        default_value=None if param.default is None else {_VALUE_FIELDS[param.type]: param.default},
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
        temperature=sent.temperature, facts=dict(sorted(values(sent.facts).items())),
        data={name: Array(list(sent.data[name].shape), list(sent.data[name].values)) for name in sorted(sent.data)},
    )


def move(sent: Any) -> Move:
    return Move(MoveKind(sent.kind), sent.from_position, sent.to_position, max(sent.length, 1))
