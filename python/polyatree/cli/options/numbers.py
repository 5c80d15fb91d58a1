"""Whole numbers, which may be typed 1e6 or 1_000_000."""

from typing import Any

import click


def number(text: str | int) -> int:
    if str(text).isdecimal() and len(str(text)) < 100:
        return int(text)
    from decimal import Decimal, InvalidOperation

    try:
        value = Decimal(text)
    except InvalidOperation:
        raise click.BadParameter(f"{text!r} is not a number") from None
    if not value.is_finite() or value != value.to_integral_value():
        raise click.BadParameter(f"{text} is not a whole number")
    if value.adjusted() > 100:
        raise click.BadParameter(f"{text} is too large")
    return int(value)


# The settings of an option or an argument.
NUMBER: dict[str, Any] = {"type": number, "metavar": "N"}
