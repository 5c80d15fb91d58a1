"""A digest of what a function does, as far as its code shows."""

from __future__ import annotations

import dis
import hashlib
import inspect
import sys
from contextlib import suppress
from fractions import Fraction
from functools import partial
from types import CodeType, FunctionType, MethodType
from typing import Any, NamedTuple

import numpy as np


class Code(NamedTuple):
    name: str  # As module:function, for people to read. Nothing is ever imported by it.
    python: str
    digest: str

    @classmethod
    def of(cls, function: Any) -> Code:
        named = function
        while isinstance(named, partial):
            named = named.func
        named = named if hasattr(named, "__qualname__") else type(named)
        python = "{}-{}.{}".format(sys.implementation.name, *sys.version_info)
        name = f"{getattr(named, '__module__', None)}:{named.__qualname__}"
        return cls(name, python, _Reading(function).digest())

    def contradicts(self, other: Code) -> bool:
        """Two versions of Python compile one text differently, so they cannot be compared."""
        return self.python == other.python and self.digest != other.digest


class _Reading:
    """The instructions of a function and of its helpers in one module, and the constants they use.

    Comments, layout and the names of local variables leave no trace. Nor do lists, arrays and other
    mutable things, or variables that the code assigns: these may be caches or counters.
    """

    def __init__(self, function: Any) -> None:
        self._parts: list[object] = []
        self._constants: list[tuple[str, str]] = []
        self._assigned: set[str] = set()
        self._seen: set[tuple[int, int]] = set()
        self._callable(function)

    def digest(self) -> str:
        constants = [value for name, value in self._constants if name not in self._assigned]
        return hashlib.sha256(repr((self._parts, constants)).encode()).hexdigest()[:16]

    def _callable(self, thing: Any, owner: object = None) -> None:
        if (id(thing), id(owner)) in self._seen:
            return
        self._seen.add((id(thing), id(owner)))
        if isinstance(thing, partial):
            self._callable(thing.func)
            for name, value in [*enumerate(thing.args), *sorted(thing.keywords.items())]:
                self._parts.append(name)
                self._value("", value)
        elif isinstance(thing, MethodType):
            self._callable(thing.__func__, thing.__self__)
        elif isinstance(thing, FunctionType) and not hasattr(thing, "_of_batch"):
            for value in (*(thing.__defaults__ or ()), *(thing.__kwdefaults__ or {}).values()):
                self._value("", value)
            self._instructions(thing.__code__, thing, owner)
        elif inner := getattr(thing, "py_func", None) or getattr(thing, "__wrapped__", None):
            self._callable(inner)  # Numba's, or a decorator's.
        elif isinstance(
            call := inspect.getattr_static(type(thing), "__call__", None), FunctionType
        ):
            self._callable(call, thing)
        else:
            self._parts.append(getattr(thing, "__qualname__", type(thing).__qualname__))

    def _instructions(self, code: CodeType, function: FunctionType, owner: object) -> None:
        cells = dict(zip(function.__code__.co_freevars, function.__closure__ or (), strict=True))
        for step in dis.get_instructions(code):
            kind, argument = step.opname, step.argval
            if isinstance(argument, CodeType):
                self._instructions(argument, function, owner)
                continue
            self._parts.append((kind, step.arg if "_FAST" in kind else _constant(argument)))
            if kind in ("STORE_GLOBAL", "STORE_DEREF", "STORE_ATTR"):
                self._assigned.add(argument)
            elif kind == "LOAD_GLOBAL" and argument in function.__globals__:
                self._value(argument, function.__globals__[argument], function.__module__)
            elif kind == "LOAD_DEREF" and argument in cells:
                with suppress(ValueError):  # It has no value yet.
                    self._value(argument, cells[argument].cell_contents)
            elif kind in ("LOAD_ATTR", "LOAD_METHOD") and owner is not None:
                self._value(argument, inspect.getattr_static(owner, argument, []), owner=owner)

    def _value(self, name: str, value: object, module: str = "", owner: object = None) -> None:
        if (text := _constant(value)) is not None:
            self._constants.append((name, text))
        elif callable(value):
            home = getattr(value.func if isinstance(value, partial) else value, "__module__", None)
            if (not module or home == module) and not str(home).startswith(("polyatree", "numpy")):
                self._callable(value, owner)
            else:
                self._parts.append(getattr(value, "__qualname__", None))


def _constant(value: object) -> str | None:
    """The text of an immutable value, the same in every process."""
    if isinstance(value, tuple | frozenset):
        items = [str(_constant(item)) for item in value]
        return repr(items if isinstance(value, tuple) else sorted(items))
    if isinstance(value, np.number | np.bool_):
        value = value.item()
    if isinstance(value, int):
        return hex(value)  # Decimal digits are limited.
    is_plain = value is None or isinstance(value, float | complex | str | bytes | range | Fraction)
    return repr(value) if is_plain else None
