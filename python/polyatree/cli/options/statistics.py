"""The columns of a table of statistics."""

from ..._families.stream import name_list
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
        f" degree_1, degree_2, ... By default {_DEFAULT}.",
    )

    def names(self) -> list[str]:
        listed = ",".join(self.statistics or [_DEFAULT])
        return name_list(name.strip() for name in listed.split(","))
