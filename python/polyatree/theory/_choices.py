"""The errors for a family or a statistic that has no law."""

from collections.abc import Iterable, Mapping
from typing import Any, NoReturn, TypeVar

from .._families.family import Family, checked_family
from .._support.arguments import shown

EntryT = TypeVar("EntryT")


def entry_for(family: object, table: Mapping[type[Family[Any]], EntryT]) -> EntryT | None:
    """The laws in such a table hold only without a constraint."""
    asked = checked_family(family)
    return None if asked._constraints else table.get(asked._kind)


def refuse_family(what: str, family: Family[Any], kinds: Iterable[type]) -> NoReturn:
    choices = ", ".join(kind.__name__ for kind in kinds)
    condition = ", without constraints" if family._constraints else ""
    raise ValueError(f"there is no {what} for {family!r}; the choices are {choices}{condition}")


def refuse_name(what: str, family: object, name: object, names: Iterable[str]) -> NoReturn:
    if not isinstance(name, str):
        raise TypeError(f"name is {shown(name)}, but must be a string such as 'height'")
    choices = ", ".join(names)
    raise ValueError(
        f"there is no {what} of {shown(name)} for {family!r}; the choices are {choices}"
    )
