"""The columns of a table of statistics."""

import importlib
import sys
from functools import reduce
from pathlib import Path
from typing import Any

from ..._families.columns import Sources, sources_of
from ..._families.methods import OF_PROFILES
from ...stats import names as scalar_names
from .groups import Group, option

_DEFAULT = "height,width,path_length,leaves,max_degree"


class StatisticsOptions(Group):
    statistics: tuple[str, ...] = option(
        "-s",
        "--statistics",
        multiple=True,
        metavar="NAMES",
        help=f"The columns, separated by commas: {', '.join(scalar_names())}, random_distance,"
        " degree_1, degree_2, ..., or MODULE:FUNCTION for one of your own. COLUMN= before one"
        f" renames it. By default {_DEFAULT}.",
    )

    def sources(self, method: object) -> Sources:
        listed = ",".join(self.statistics or (OF_PROFILES if method == "profile" else [_DEFAULT]))
        sources: Sources = {}
        for item in listed.split(","):
            column, _, text = (part.strip() for part in item.rpartition("="))
            column = column or text.rpartition(":")[2].rpartition(".")[2]
            (source,) = sources_of(
                [text] if ":" not in text else {column: _imported(text)}
            ).values()
            if sources.setdefault(column, source) != source:
                raise ValueError(
                    f"two different statistics have the name {column!r}; put COLUMN= before one"
                )
        return sources


def _imported(text: str) -> Any:
    """The function of module:name. The current folder is searched first, as by python -m."""
    module, _, name = text.rpartition(":")
    if (
        not all(part.isidentifier() for part in name.split("."))
        or not module
        or module.endswith(".py")
        or "/" in module
    ):
        raise ValueError(
            f"{text!r} is not MODULE:FUNCTION, such as mine:f for f in the file mine.py"
        )
    if str(Path.cwd()) not in sys.path:
        sys.path.insert(0, str(Path.cwd()))
    try:
        function = reduce(getattr, name.split("."), importlib.import_module(module))
    except Exception as error:
        raise ValueError(f"cannot load {text}: {type(error).__name__}: {error}") from error
    if not callable(function):
        raise ValueError(f"{text} is not a function")
    return function
