"""A statistic that the user wrote: calling it, and checking what it returns."""

from __future__ import annotations

import numbers
import sys
import traceback
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial, wraps
from types import FunctionType
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, cast

import numpy as np

from .._support.arguments import shown
from .._trees.batch import Batch

if TYPE_CHECKING:
    from numpy.typing import NDArray

OfBatch = TypeVar("OfBatch", bound=Callable[..., Any])

_COMMON_INTEGERS = {int, bool, np.bool_, np.int32, np.int64}
_COMMON_FLOATS = {float, np.float64}


class StatisticError(ValueError):
    """A function has raised an error, or returned something other than a number for each tree.

    What it raised is the ``__cause__``.

    Attributes
    ----------
    column : str
    index : int
        Of the tree or chain, from 0. If a batched function fails on no single tree, the first of
        the batch.

    Examples
    --------
    >>> pt.PolyaTrees(5).sample_statistics(3, {"f": lambda tree: None})
    Traceback (most recent call last):
    polyatree.stats.StatisticError: f failed on tree 0: it returned None, which is not a real number
    """

    def __init__(self, message: str, column: str = "", index: int = 0) -> None:
        super().__init__(message)
        self.column = column
        self.index = index


def batched(function: OfBatch) -> OfBatch:
    """Mark a statistic that takes a `Batch`, and returns an array with a number for each member.

    It spares the Python call for each tree, and ``batch.parent`` suits NumPy and Numba. A member's
    value must not depend on the others, since the batches may be of any length.

    Examples
    --------
    >>> @pt.stats.batched
    ... def tips(batch):
    ...     return (batch.first_child < 0).sum(axis=1)
    >>> pt.stats.table(pt.PolyaTrees(2), tips)
    {'tips': array([1])}
    """
    if not callable(function):
        raise TypeError(f"function is {shown(function)}, but must be a function of a batch")

    @wraps(function, updated=())
    def marked(*arguments: Any, **keywords: Any) -> Any:
        return function(*arguments, **keywords)

    vars(marked)["_of_batch"] = function
    return cast(OfBatch, marked)


class Failure(Exception):
    """What went wrong with some of the trees that a function was given."""

    def __init__(self, rows: range, reason: str) -> None:
        super().__init__(reason)
        self.rows = rows


class Function(NamedTuple):
    call: Callable[[Any], Any]
    is_batched: bool

    @classmethod
    def of(cls, given: Callable[[Any], Any]) -> Function:
        inner = getattr(given, "_of_batch", None)
        if isinstance(given, partial):
            return cls(given, cls.of(given.func).is_batched)
        if inner is None or not isinstance(given, FunctionType):
            return cls(given, inner is not None)
        # Pickle finds a function by its name, which is the marked one's only after a decorator.
        module = sys.modules.get(given.__module__)
        is_named = getattr(module, getattr(given, "__name__", ""), None) is given
        is_outermost = getattr(given, "__wrapped__", None) is inner
        return cls(inner if is_outermost and not is_named else given, True)

    @property
    def name(self) -> str | None:
        return getattr(self.call, "__name__", None)

    def on_each(self, members: Iterable[Any]) -> NDArray[Any]:
        values, call = [], self.call
        try:
            for member in members:
                values.append(call(member))
        except Exception as error:
            _as_column(values)  # An earlier value may be at fault too.
            raise Failure(range(len(values), len(values) + 1), _reason(error)) from error
        return _as_column(values)

    def on_batch(self, batch: Batch[Any]) -> NDArray[Any]:
        try:
            result = self.call(batch)
        except Exception as error:
            rows, cause = self._culprit(batch, error)
            raise Failure(rows, _reason(cause)) from cause
        is_list = isinstance(result, list | tuple)
        values = np.empty(len(result)) if is_list else np.asanyarray(result)
        if values.shape != (len(batch),):
            what = f"the shape {values.shape}" if values.ndim else shown(result)
            raise Failure(
                range(len(batch)), f"it returned {what}, but must return {len(batch)} numbers"
            )
        if is_list:
            return _as_column(list(result))
        if type(values) is np.ndarray and values.dtype.kind == "f":
            return values.astype(np.float64)
        if type(values) is np.ndarray and np.can_cast(values.dtype, np.int64):
            return values.astype(np.int64)
        return _as_column(values.tolist())

    def _culprit(self, batch: Batch[Any], error: Exception) -> tuple[range, Exception]:
        """The first tree on which it fails, by halving, as far as the halves fail too."""
        rows = range(len(batch))
        while len(rows) > 1:
            for half in (rows[: len(rows) // 2], rows[len(rows) // 2 :]):
                try:
                    self.call(batch[half])
                except Exception as again:
                    rows, error = half, again
                    break
            else:
                break
        return rows, error


def _reason(error: Exception) -> str:
    """With the line of the user's function, for a command shows no traceback."""
    frames = [
        frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename != __file__
    ]
    place = f" ({frames[0].filename}, line {frames[0].lineno})" if frames else ""
    return type(error).__name__ + (f": {error}" if str(error) else "") + place


def _as_column(values: list[Any]) -> NDArray[Any]:
    """int64 if all are integers, and otherwise float64."""
    kinds = set(map(type, values))
    with suppress(OverflowError):
        if kinds <= _COMMON_INTEGERS:
            return np.array(values, np.int64)
        if kinds <= _COMMON_FLOATS:
            return np.array(values, np.float64)
    plain = [_as_number(value, row) for row, value in enumerate(values)]
    return np.array(plain, np.float64 if float in map(type, plain) else np.int64)


def _as_number(value: Any, row: int) -> int | float:
    if type(value) is np.ndarray:
        value = value[()]
    if isinstance(value, numbers.Integral | np.bool_):
        if -(2**63) <= int(value) < 2**63:
            return int(value)
        reason = "does not fit in 64 bits; return a float or a logarithm"
    elif isinstance(value, numbers.Real):
        with suppress(OverflowError):
            return float(value)
        reason = "is too large for a float"
    else:
        reason = "is not a real number"
    raise Failure(range(row, row + 1), f"it returned {shown(value)}, which {reason}")
