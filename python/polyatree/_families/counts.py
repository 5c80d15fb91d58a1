"""The limits of size and memory within which `series` is run."""

from collections.abc import Callable

from .._support.calculation import Report, calculate

MAX_SIZE = 30_000


def exact_count(
    function: Callable[[int, Report], int], n: int, noun: str = "vertices", *, extra: int = 0
) -> int:
    """Term n + `extra` of a series, for members of size n."""
    if n > MAX_SIZE:
        gigabytes = 2.5e-9 * n**2
        raise ValueError(
            f"an exact count for {n} {noun} would need about {gigabytes:,.0f} GB of memory, and is"
            f" limited to {MAX_SIZE}; theory.asymptotic_log_count estimates that of Pólya trees"
        )
    terms = n + extra
    block = 1 << (terms.bit_length() - 1)  # The largest product is of this many terms by all.
    return calculate(
        function,
        terms,
        task=f"an exact count for {n} {noun}",
        memory=block * (2.4 * block + 2 * terms),  # Fitted, a little above the peaks.
        is_long=terms >= 4096,
        steps=(terms, "terms"),
    )
