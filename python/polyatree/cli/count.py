"""`polyatree count`."""

from . import options


def count(
    size: options.SizeArgument,
    family: options.FamilyOption = options.POLYA,
    output: options.OutputOption = "-",
) -> None:
    """Print the exact number of trees of size N."""
    from .._big_integers import decimal

    members = options.FAMILIES[family](size)
    with options.opened_output(output) as file:
        file.write(decimal(members.count()).encode() + b"\n")
