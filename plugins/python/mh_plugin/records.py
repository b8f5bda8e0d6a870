"""The records that a connection carries. plugin.proto says what each method's fields hold."""

from __future__ import annotations

import functools
import itertools
import struct
from typing import Any, Iterable, List, Sequence, Tuple

from .model import Move, MoveKind, Order, Solution

# The values of the enum Method, as plain numbers, which are the fastest to compare.
(
    ANSWER, FAILURE, CREATE, SAVE, RESTORE, COST, MOVE_COSTS, INSERTION_COSTS, CONSTRUCT, PROPOSE, SCAN, BEGIN, ACCEPT,
    LEARN, FORBIDS, RECORD, MUTATE, RECOMBINE, DISTANCE, SELECT, PARENTS, OFFER, START, ADVANCE, ADOPT, FAST_COST, STEP,
    BEST, REPORT, LOWER_BOUND, TIME_WORKED, DECODE, FILL_TABLE, MEND_TABLE, REMOVE, INSERT, LEARN_ORDER,
) = range(37)
(
    ASK_COST, ASK_MOVE_COSTS, ASK_INSERTION_COSTS, ASK_BEST_INSERTION, ASK_PLAIN_COST, ASK_REMAINING, TELL_SPENT,
    TELL_FOUND, TELL_PROVED, TELL_BOUND,
) = range(40, 50)
ASK_DECODE = 55

HEADER = struct.Struct("<B?2x7I2d")
"""Method, stopped, component, child, the lengths of the five fields, progress and seconds left."""

Fields = Tuple[Sequence[int], Order, Order, List[Move], bytes]
"""Numbers, first, second, moves and bytes."""

_KINDS = list(MoveKind)


@functools.lru_cache(maxsize=None)
def words(count: int) -> struct.Struct:
    """Return the format of so many words."""
    return struct.Struct(f"<{count}q")


def pack(
    method: int = ANSWER, numbers: Sequence[int] = (), first: Sequence[int] = (), second: Sequence[int] = (),
    moves: Sequence[Move] = (), data: bytes = b"", component: int = 0, child: int = 0,
) -> bytes:
    """Write a record."""
    values = [*numbers, *first, *second]
    if moves:
        values += itertools.chain.from_iterable(moves)
    try:
        body = words(len(values)).pack(*values)
    except struct.error:
        body = words(len(values)).pack(*map(whole, values))
    return HEADER.pack(
        method, False, component, child, len(numbers), len(first), len(second), len(moves), len(data), 0, 0
    ) + body + data


def whole(value: Any) -> int:
    """Take a number such as 3.0, and explain what is wrong with any other."""
    if value is None:
        raise TypeError("got None where a whole number is needed; is a return statement missing?")
    try:
        if value == int(value) and abs(int(value)) < 2**63:
            return int(value)
    except (TypeError, ValueError, OverflowError):
        pass
    raise TypeError(f"costs, items and positions are whole numbers of 64 bits, not {value!r}; "
                    "round a cost, after scaling it by the problem's decimals")


def unpack(message: bytes, at: int, lengths: Sequence[int]) -> tuple[Fields, int]:
    """Read the fields that start at an offset, and return them with the offset of the next record."""
    numbers, first, second, moves, size = lengths
    second_at = numbers + first
    moves_at = second_at + second
    count = moves_at + 4 * moves
    values = words(count).unpack_from(message, at)
    at += 8 * count
    return (
        values[:numbers], list(values[numbers:second_at]), list(values[second_at:moves_at]),
        to_moves(values[moves_at:]) if moves else [], message[at:at + size],
    ), at + size


def to_solution(fields: Fields) -> Solution:
    """Return the first order of a record, with the first number as its cost."""
    return Solution(fields[1], fields[0][0])


def to_moves(values: Iterable[int]) -> list[Move]:
    """Read moves of four words each."""
    each, new = iter(values), tuple.__new__
    return [new(Move, (_KINDS[kind], start, end, length or 1)) for kind, start, end, length in zip(*[each] * 4)]
