"""Reads and writes the messages of plugin.proto where the library protobuf is not installed.

A `Message` has the part of that library's interface that the SDK uses. The library is the faster, and the tests
compare the two.
"""

from __future__ import annotations

import operator
import struct
from collections import defaultdict
from typing import Any, ClassVar, Iterator, NamedTuple

# These are the types of fields, as descriptor.proto numbers them. Any other is an integer, written as a varint.
_DOUBLE, _FIXED64, _BOOL, _STRING, _MESSAGE, _BYTES = 1, 6, 8, 9, 11, 12
_DEFAULTS = {_DOUBLE: 0.0, _BOOL: False, _STRING: "", _BYTES: b""}
_FIXED = {_DOUBLE: struct.Struct("<d"), _FIXED64: struct.Struct("<Q")}
# These are the ways in which a value is written. They are the low three bits of its tag.
_VARINT, _EIGHT_BYTES, _DELIMITED, _FOUR_BYTES = 0, 1, 2, 5
_LABEL_REPEATED = 3


class Field(NamedTuple):
    name: str
    number: int
    type: int
    repeated: bool
    holds: str
    """The full name of its message, if its type is a message."""
    oneof: str


class Message:
    """A field that is not set reads as its default."""

    fields: ClassVar[dict[str, Field]]
    by_number: ClassVar[dict[int, Field]]
    classes: ClassVar[dict[str, type[Message]]]
    is_map_entry: ClassVar[bool]

    def __init__(self, /, **values: Any) -> None:
        for name, value in values.items():
            if value is not None:
                setattr(self, name, self._converted(self.fields[name], value))

    def __getattr__(self, name: str) -> Any:
        field = self.fields.get(name)
        if field is None:
            raise AttributeError(name)
        if field.repeated:
            return vars(self).setdefault(name, {} if self._is_map(field) else [])
        return self.classes[field.holds]() if field.holds else _DEFAULTS.get(field.type, 0)

    def HasField(self, name: str) -> bool:
        return name in vars(self)

    def WhichOneof(self, oneof: str) -> str | None:
        return next((name for name in vars(self) if self.fields[name].oneof == oneof), None)

    def SerializeToString(self) -> bytes:
        parts = []
        for name, value in vars(self).items():
            field = self.fields[name]
            if self._is_map(field):
                value = [self.classes[field.holds](key=key, value=each) for key, each in value.items()]
            parts += [_write(field, each) for each in (value if field.repeated else [value])]
        return b"".join(parts)

    @classmethod
    def FromString(cls, data: bytes) -> Message:
        message = cls()
        for number, raw in _read_fields(data):
            if number in cls.by_number:
                message._merge(cls.by_number[number], raw)
        return message

    def _is_map(self, field: Field) -> bool:
        return bool(field.holds) and self.classes[field.holds].is_map_entry

    def _converted(self, field: Field, value: Any) -> Any:
        if self._is_map(field):
            return dict(value)
        if field.repeated:
            single = field._replace(repeated=False)
            return [self._converted(single, each) for each in value]
        if field.holds:
            return value if isinstance(value, Message) else self.classes[field.holds](**value)
        if field.type == _STRING and not isinstance(value, str):
            raise TypeError(f"{field.name} must be a str, not {value!r}")
        return value

    def _merge(self, field: Field, raw: Any) -> None:
        value = self.classes[field.holds].FromString(raw) if field.holds else _read(field, raw)
        if self._is_map(field):
            getattr(self, field.name)[value.key] = value.value
        elif field.repeated:
            getattr(self, field.name).extend(value if isinstance(value, list) else [value])
        else:
            setattr(self, field.name, value)


def message_classes(descriptor: bytes) -> dict[str, type[Message]]:
    """Return a class for each message of a FileDescriptorSet, by its full name."""
    classes: dict[str, type[Message]] = {}

    # The numbers are those of the fields of descriptor.proto.
    def add(scope: str, data: bytes) -> None:
        described = _by_number(data)
        name = f"{scope}.{described[1][0].decode()}"
        oneofs = [_by_number(oneof)[1][0].decode() for oneof in described[8]]
        fields = [
            Field(
                name=field[1][0].decode(), number=field[3][0], type=field[5][0],
                repeated=field[4] == [_LABEL_REPEATED], oneof=oneofs[field[9][0]] if field[9] else "",
                holds=field[6][0].decode().lstrip(".") if field[5] == [_MESSAGE] else "",
            ) for field in map(_by_number, described[2])
        ]
        classes[name] = type(name, (Message,), {
            "fields": {field.name: field for field in fields}, "by_number": {field.number: field for field in fields},
            "classes": classes, "is_map_entry": any(_by_number(options)[7] == [1] for options in described[7]),
        })
        for nested in described[3]:
            add(name, nested)

    for file in map(_by_number, _by_number(descriptor)[1]):
        for message in file[4]:
            add(file[2][0].decode(), message)
    return classes


def varint(number: int) -> bytes:
    """Write a number in groups of 7 bits, the lowest first. Each byte but the last has its high bit set."""
    number, written = number % 2**64, bytearray()
    while number > 0x7F:
        written.append(number & 0x7F | 0x80)
        number >>= 7
    written.append(number)
    return bytes(written)


def _read_varint(data: bytes, at: int) -> tuple[int, int]:
    """Return the signed number at an offset, and the offset after it."""
    number = shift = 0
    while data[at] > 0x7F:
        number |= (data[at] & 0x7F) << shift
        at, shift = at + 1, shift + 7
    number |= data[at] << shift
    return number - 2**64 if number >= 2**63 else number, at + 1


def _read_fields(data: bytes) -> Iterator[tuple[int, Any]]:
    """Yield the number of each field, with its integer or its bytes."""
    at = 0
    while at < len(data):
        tag, at = _read_varint(data, at)
        number, way = tag >> 3, tag & 7
        if way == _VARINT:
            value, at = _read_varint(data, at)
            yield number, value
            continue
        size, at = _read_varint(data, at) if way == _DELIMITED else (4 if way == _FOUR_BYTES else 8, at)
        yield number, data[at:at + size]
        at += size


def _by_number(data: bytes) -> dict[int, list[Any]]:
    values = defaultdict(list)
    for number, value in _read_fields(data):
        values[number].append(value)
    return values


def _read(field: Field, raw: Any) -> Any:
    """Return a value that is no message, or a list of packed integers."""
    if isinstance(raw, int):
        return bool(raw) if field.type == _BOOL else raw
    if field.type in _FIXED:
        return _FIXED[field.type].unpack(raw)[0]
    if field.type in (_STRING, _BYTES):
        return raw.decode() if field.type == _STRING else raw
    numbers, at = [], 0
    while at < len(raw):
        number, at = _read_varint(raw, at)
        numbers.append(number)
    return numbers


def _write(field: Field, value: Any) -> bytes:
    if field.type in _FIXED:
        return varint(field.number << 3 | _EIGHT_BYTES) + _FIXED[field.type].pack(value)
    if field.type not in (_STRING, _BYTES, _MESSAGE):
        return varint(field.number << 3) + varint(bool(value) if field.type == _BOOL else operator.index(value))
    data: bytes = value.SerializeToString() if field.holds else value.encode() if field.type == _STRING else value
    return varint(field.number << 3 | _DELIMITED) + varint(len(data)) + data
