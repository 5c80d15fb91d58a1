"""Sets of degrees, or of numbers of children, in every spelling."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np

from .arguments import MAX_VERTICES, shown, whole_number

DegreesLike: TypeAlias = "str | Iterable[int] | None"

ENDLESS = MAX_VERTICES  # No vertex has so many children, so a range that reaches it has no end.
_MOST_LISTED = 10**6


class Degrees:
    """A set of whole numbers. `ranges` has its longest runs in rising order, as (first, last)."""

    __slots__ = ("ranges",)

    def __init__(self, ranges: Iterable[tuple[int, int]]) -> None:
        runs: list[tuple[int, int]] = []
        for first, last in sorted(ranges):
            if first > min(last, ENDLESS):
                continue
            start, end = runs.pop() if runs and first <= runs[-1][1] + 1 else (first, last)
            runs.append((start, min(max(end, last), ENDLESS)))
        self.ranges = tuple(runs)

    @classmethod
    def given(cls, noun: str, bound_name: str, bound: object, members: object) -> Degrees:
        """From the arguments `bound_name` and `noun`, of which at least one must be None."""
        if members is None:
            return cls([(0, ENDLESS if bound is None else capped(bound, bound_name))])
        if bound is not None:
            raise ValueError(f"give {bound_name} or {noun}, but not both")
        if isinstance(members, str):
            return cls(_parsed(part, members, noun) for part in members.split(","))
        if isinstance(members, range) and members.step == 1 and members.start >= 0:
            degrees = cls([(members.start, members.stop - 1)])
        elif isinstance(members, range) and members[_MOST_LISTED:]:
            raise ValueError(f"{noun} is {members}, but may list at most {_MOST_LISTED} numbers")
        elif isinstance(members, Iterable) and not isinstance(members, bytes | Mapping):
            numbers = (capped(each, f"a member of {noun}") for each in members)
            degrees = cls((number, number) for number in numbers)
        else:
            raise TypeError(
                f"{noun} is {shown(members)}, but must be a collection such as {{1, 3}} or text"
                f" such as '1,3-'; {bound_name} takes a bound"
            )
        if not degrees.ranges:
            raise ValueError(f"{noun} is {shown(members)}, but must hold at least one number")
        return degrees

    def spelled(self, noun: str, bound_name: str) -> dict[str, int | str]:
        """The one argument that stands for this set, or none if it holds everything."""
        (first, last), *others = self.ranges
        if others or first > 0:
            return {noun: str(self)}
        return {} if last == ENDLESS else {bound_name: last}

    def with_idle_zero(self) -> Degrees:
        """For where 0 makes no difference: it is in if the set is then a bound, and else out."""
        with_zero = Degrees([(0, 0), *self.ranges])
        if len(with_zero.ranges) == 1:
            return with_zero
        return Degrees((max(first, 1), last) for first, last in self.ranges)

    def less_one(self) -> Degrees:
        """The numbers of children that these degrees leave to a vertex with a parent."""
        return Degrees((max(first - 1, 0), last - (last < ENDLESS)) for first, last in self.ranges)

    def __contains__(self, number: int) -> bool:
        return any(first <= number <= last for first, last in self.ranges)

    def __str__(self) -> str:
        return ",".join(
            str(first) if first == last else f"{first}-{'' if last == ENDLESS else last}"
            for first, last in self.ranges
        )


ANY = Degrees([(0, ENDLESS)])


def capped(value: object, name: str, least: int = 0) -> int:
    """A whole number, or ENDLESS for any that is greater."""
    is_huge = isinstance(value, int | float | np.integer) and value > ENDLESS
    return ENDLESS if is_huge else whole_number(value, name, least, ENDLESS)


def _parsed(part: str, text: str, noun: str) -> tuple[int, int]:
    found = re.fullmatch(r"\s*([0-9]{1,30})\s*(-\s*([0-9]{1,30})?\s*)?", part)
    if not found:
        raise ValueError(
            f"{noun} is {shown(text)}, but must be numbers and ranges between commas, such as"
            " '0,2', '1-4', or '1,3-' for 1 and everything from 3"
        )
    first = int(found[1])
    last = int(found[3]) if found[3] else max(first, ENDLESS) if found[2] else first
    if last < first:
        raise ValueError(f"{noun} is {shown(text)}, but the range {part.strip()} runs backwards")
    return min(first, ENDLESS), last
