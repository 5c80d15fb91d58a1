"""The texts of a drawing: their fonts and widths, and which of them have room."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font
from matplotlib.textpath import text_to_path
from matplotlib.transforms import offset_copy
from numpy.typing import NDArray

_NO_GLYPH = "\N{REPLACEMENT CHARACTER}"


class Places(NamedTuple):
    """For each vertex, where its text starts or ends, and its direction."""

    anchor: NDArray[Any]  # In the coordinates of the data.
    offset: NDArray[Any]  # From there in points, as a complex number.
    turn: NDArray[Any]  # A complex number of modulus 1, away from the anchor.
    size: NDArray[Any]  # Of the font.


class Labels:
    """A text for each vertex, in fonts that have its characters."""

    def __init__(self, texts: list[str], tell: Callable[[str], None]) -> None:
        characters = set().union(*texts)
        self.families, missing = _fonts_for(characters)
        if missing:
            tell(
                f"no installed font has {len(missing)} of the characters, such as"
                f" U+{ord(min(missing)):04X}, so each is drawn as a question mark; install a font"
                " for that script, and remove Matplotlib's list of fonts from its cache folder"
            )
            self.families.append("DejaVu Sans")
            texts = [text.translate(dict.fromkeys(map(ord, missing), _NO_GLYPH)) for text in texts]
        font = FontProperties(family=self.families, size=100)

        def width(text: str) -> float:
            return float(text_to_path.get_text_width_height_descent(text, font, False)[0]) / 100

        advance = {each: width(f"|{each}|") - width("||") for each in set().union(*texts)}
        self.texts = texts
        self.widths = np.array([sum(map(advance.__getitem__, text)) for text in texts])  # In ems.
        self.longest = max(map(len, texts), default=0)

    def draw(self, ax: Axes, vertices: Iterable[int], places: Places, inside: bool = False) -> None:
        figure: Any = ax.figure
        for v in vertices:
            turn, offset = places.turn[v], places.offset[v]
            backward = turn.real < 0
            ax.text(
                places.anchor[v, 0],
                places.anchor[v, 1],
                self.texts[v],
                transform=offset_copy(ax.transData, figure, offset.real, offset.imag, "points"),
                ha="center" if inside else "right" if backward else "left",
                va="center_baseline",
                rotation=np.angle(-turn if backward else turn, deg=True),
                rotation_mode="anchor",
                fontsize=places.size[v],
                fontfamily=self.families,
                color="black" if inside else mpl.rcParams["text.color"],
                parse_math=False,
                usetex=False,
                zorder=4,
                in_layout=False,
            )

    def with_room(self, vertices: Sequence[int], places: Places, scale: NDArray[Any]) -> list[int]:
        """Those that overprint no earlier one. `scale` has the points in a unit of x and of y.

        A text is taken as a row of discs, which are found again by their cells in a grid.
        """
        cell = places.size.max()
        discs: dict[tuple[int, int], list[tuple[complex, float]]] = {}
        around = [(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)]
        kept = []
        for v in vertices:
            size, width = float(places.size[v]), max(self.widths[v], 0.8)
            along = size * np.linspace(0.4, width - 0.4, int(2 * width))
            centres = (
                places.anchor[v] * scale @ [1, 1j] + places.offset[v] + places.turn[v] * along
            ).tolist()
            cells = [(int(each.real // cell), int(each.imag // cell)) for each in centres]
            if not any(
                abs(centre - other) < 0.5 * (size + other_size)
                for centre, (x, y) in zip(centres, cells, strict=True)
                for right, up in around
                for other, other_size in discs.get((x + right, y + up), ())
            ):
                kept.append(v)
                for centre, key in zip(centres, cells, strict=True):
                    discs.setdefault(key, []).append((centre, size))
        return kept


def _fonts_for(characters: set[str]) -> tuple[list[str], set[str]]:
    """The families of the style, then others that are needed; and the characters that none has."""
    families = list(mpl.rcParams["font.family"])

    def lacking(path: str) -> set[str]:
        font = get_font(path)
        return {each for each in characters if font.get_char_index(ord(each)) == 0}

    for family in families if characters else ():
        characters = lacking(findfont(FontProperties(family=[family])))
    for entry in sorted(fontManager.ttflist, key=lambda each: (each.weight != 400, each.name)):
        # Matplotlib's own fonts for formulas put other glyphs at many characters.
        is_usable = entry.style == "normal" and not entry.name.startswith(("cm", "Last Resort"))
        with suppress(OSError, RuntimeError):  # It has been removed, or is damaged.
            if characters and is_usable and (rest := lacking(entry.fname)) != characters:
                families, characters = [*families, entry.name], rest
    return families, characters
