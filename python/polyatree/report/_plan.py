"""How much a report samples."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Plan:
    """Each dict gives a count for each size, in rising order of size."""

    polya: dict[int, int]
    large: dict[int, int]  # Of these only the profiles are drawn.
    main_size: int  # Of the histograms, the Cayley trees and the comparison of samplers.
    degree_size: int
    burnside_trees: int
    shape_size: int
    shape_trees: int
    chains: dict[int, int]
    greatest_exact_height: int
    options: str = ""  # What chooses it on the command line.


DEFAULT = Plan(
    polya={100: 10**5, 1000: 10**5, 10**4: 10**4, 10**5: 2000},
    large={10**6: 8000, 10**7: 4000},
    main_size=1000,
    degree_size=10**4,
    burnside_trees=5000,
    shape_size=8,
    shape_trees=10**5,
    chains={100: 2000, 1000: 400, 10**4: 60, 10**5: 16},
    greatest_exact_height=1000,
)

FULL = Plan(
    polya={100: 10**6, 1000: 10**6, 10**4: 10**5, 10**5: 30_000},
    large={10**6: 10**5, 10**7: 30_000, 10**8: 8000, 10**9: 3000},
    main_size=1000,
    degree_size=10**4,
    burnside_trees=10**5,
    shape_size=8,
    shape_trees=10**6,
    chains={100: 50_000, 1000: 8000, 10**4: 1000, 10**5: 100, 10**6: 16, 10**7: 4},
    greatest_exact_height=10**4,
    options="--full ",
)
