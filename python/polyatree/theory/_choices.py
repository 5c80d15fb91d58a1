"""The errors for a family or a statistic that has no law."""

from collections.abc import Iterable, Mapping
from typing import Any, NoReturn, TypeVar

from .._arguments import shown
from .._family import Family

EntryT = TypeVar("EntryT")


def entry_for(family: object, table: Mapping[type[Family[Any]], EntryT]) -> EntryT | None:
    if not isinstance(family, Family):
        raise TypeError(f"family is {shown(family)}, but must be a family such as PolyaTrees(1000)")
    return next((entry for kind, entry in table.items() if isinstance(family, kind)), None)


def refuse_family(what: str, family: object, kinds: Iterable[type]) -> NoReturn:
    choices = ", ".join(kind.__name__ for kind in kinds)
    raise ValueError(f"there is no {what} for {family!r}; the choices are {choices}")


def refuse_name(what: str, family: object, name: object, names: Iterable[str]) -> NoReturn:
    if not isinstance(name, str):
        raise TypeError(f"name is {shown(name)}, but must be a string such as 'height'")
    choices = ", ".join(names)
    raise ValueError(
        f"there is no {what} of {shown(name)} for {family!r}; the choices are {choices}"
    )
