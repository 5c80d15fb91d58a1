"""Checks and conversions of what callers pass, so that nothing is truncated on the way to C++."""

from __future__ import annotations

import math
import numbers
import os
from collections.abc import Callable, Sequence
from functools import wraps
from typing import TYPE_CHECKING, Any, ParamSpec, TypeAlias, TypeVar, cast

import numpy as np

from .. import _core

if TYPE_CHECKING:
    from numpy.typing import NDArray

Vertices: TypeAlias = "NDArray[np.int32]"
VerticesLike: TypeAlias = "Sequence[int] | NDArray[np.integer[Any]]"
RngLike: TypeAlias = (
    "int | np.integer[Any] | Sequence[int] | np.random.SeedSequence | np.random.Generator"
    " | np.random.BitGenerator | None"
)
P = ParamSpec("P")
Result = TypeVar("Result")

MAX_VERTICES = 2**31 - 1
MAX_COUNT = 2**63 - 1
_SHORT = 200  # Such an array becomes a list in less time than NumPy takes to check its range.


def shown(value: object) -> str:
    """A value as a message quotes it: short, and without NumPy's type around it."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, int) and value.bit_length() > 128:
        return f"about {'-' * (value < 0)}10^{math.log10(abs(value)):.0f}"
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def whole_number(value: object, name: str, least: int = 0, most: int = MAX_COUNT) -> int:
    """An integer in a range. A float such as 1e6 passes if it is whole."""
    if type(value) is int and least <= value <= most:
        return value
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} is {shown(value)}, but must be a whole number")
    if value < least or not value <= most:
        raise ValueError(f"{name} is {shown(value)}, but must be between {least} and {most}")
    whole = int(cast(float, value))
    if value != whole:
        raise ValueError(f"{name} is {shown(value)}, but must be a whole number")
    return whole


def vertex_count(value: object, name: str = "the number of vertices") -> int:
    return whole_number(value, name, 1, MAX_VERTICES)


def thread_count(value: object, name: str = "threads") -> int:
    """As the core takes it: None becomes 0, which stands for all usable CPUs."""
    return 0 if value is None else whole_number(value, name, 1, 2**31 - 1)


def vertex(value: object, name: str) -> int:
    """A number that can be a vertex. The core compares it with the tree's size."""
    return whole_number(value, name, 0, MAX_VERTICES - 1)


def vertex_array(values: object, name: str) -> Vertices:
    """A private int32 copy, which no other thread can change while the core reads it."""
    is_short = type(values) is np.ndarray and values.dtype.kind == "i" and 0 < values.size <= _SHORT
    plain = _core.plain_vertices(cast(Any, values).tolist() if is_short else values)
    if plain is not None:
        return plain
    try:
        array = np.asarray(values)
    except ValueError:  # Ragged.
        array = np.asarray(values, dtype=object)
    if array.ndim == 0:
        raise TypeError(f"{name} is {shown(values)}, but must be a sequence of integers")
    if array.ndim > 1:
        raise ValueError(f"{name} has shape {array.shape}, but must be one-dimensional")
    if array.dtype.kind not in "iu":
        array = _integers_one_by_one(values if isinstance(values, Sequence) else array, name)
    if array.size and not np.can_cast(array.dtype, np.int32):
        for index in (array.argmin(), array.argmax()):
            if abs(int(array[index])) > MAX_VERTICES:
                raise ValueError(
                    f"{name}[{index}] is {shown(array[index])}, which is outside the 32-bit range"
                    " of vertex numbers"
                )
    return array.astype(np.int32, order="C")


def _integers_one_by_one(values: Sequence[Any] | NDArray[Any], name: str) -> NDArray[Any]:
    wrong = [
        (index, value)
        for index, value in enumerate(values)
        if isinstance(value, bool) or not isinstance(value, numbers.Integral)
    ]
    if not wrong:
        return np.array(list(values), dtype=object)
    # In an array of floats, point at a fraction if there is one.
    fractions = (item for item in wrong if isinstance(item[1], float) and not item[1].is_integer())
    index, value = next(fractions, wrong[0])
    raise TypeError(f"{name}[{index}] is {shown(value)}, but {name} must hold integers")


def length_array(values: Any, size: int) -> NDArray[np.float64]:
    """None, and what a masked array hides, become NaN."""
    array = np.asanyarray(values)
    if array.shape != (size,):
        raise ValueError(f"lengths has shape {array.shape}, but parent has length {size}")
    if array.dtype.kind not in "iuf" or type(array) is not np.ndarray:
        items = array.tolist()
        for index, item in enumerate(items):
            if isinstance(item, bool) or not isinstance(item, numbers.Real | None):
                raise TypeError(f"lengths[{index}] is {shown(item)}, but must be a number or None")
        array = np.array(items, np.float64)
    return np.ascontiguousarray(array, np.float64)


def generator(rng: RngLike) -> np.random.Generator:
    """The generator that `rng` stands for, by Scientific Python SPEC 7."""
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError) as error:
        import random

        if isinstance(rng, random.Random) or cast(object, rng) is random:
            raise TypeError(
                "rng is a random.Random, but must be an integer or a generator of NumPy;"
                " pass the result of its getrandbits(128), or numpy.random.default_rng(seed)"
            ) from None
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(
            f"rng is {shown(rng)}, but must be None, an integer that is not negative,"
            " a SeedSequence or a Generator"
        ) from None


def takes_rng(function: Callable[P, Result]) -> Callable[P, Result]:
    """Tells those who call it as they would NetworkX or scikit-learn what to pass."""

    @wraps(function)
    def call(*arguments: P.args, **keywords: P.kwargs) -> Result:
        if "seed" in keywords or "random_state" in keywords:
            name = "seed" if "seed" in keywords else "random_state"
            raise TypeError(
                f"{function.__name__}() has no argument {name}; pass rng= in its place, with an"
                " integer or a numpy.random.Generator"
            )
        return function(*arguments, **keywords)

    return call


def new_seed() -> int:
    """One that fits in 63 bits, for a user to note down."""
    return int.from_bytes(os.urandom(8)) >> 1


def seed_key(rng: RngLike) -> bytes:
    """The state of the core's generator for one call. A Generator is advanced."""
    if rng is None:
        return os.urandom(24)
    source = generator(rng).bit_generator
    with source.lock:
        return _core.next_key(source.capsule)
