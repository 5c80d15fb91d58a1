"""The picture that a notebook shows of a small tree or forest. It needs no plotting library."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from typing import Any

import numpy as np

from .. import _core
from .layouts import place

_MOST_DRAWN = 300
_MOST_NUMBERED = 60
_LONGEST_NAME = 40
_MARGIN = 14
_LETTER = 7.5  # A generous mean width at the font size below.


def label_texts(labels: Sequence[Any]) -> list[str]:
    """Each label as one short printable line, which is empty for None."""
    lines = ("" if label is None else str(label) for label in labels)
    cut = (
        line if len(line) <= _LONGEST_NAME else line[: _LONGEST_NAME - 1] + "…" for line in lines
    )
    return ["".join(c if c.isprintable() else " " for c in line) for line in cut]


def small_drawing(member: _core.IndexVectors, names: Sequence[Any] | None) -> str | None:
    """Tidy SVG in the colour of the text around it, or None for too many vertices."""
    size = len(member)
    if size > _MOST_DRAWN:
        return None
    texts = label_texts(names or ())
    x, y = place(member, "columns" if any(texts) else "tidy", False).T
    across, depth = x - x.min(), -y
    if any(texts):  # The root goes to the left, so that names read along the levels.
        inner = [len(texts[v]) for v in np.flatnonzero(member.first_child >= 0)]
        level = max(24, _LETTER * max(inner, default=0) + 12)
        indent = _LETTER * max(len(texts[v]) for v in np.flatnonzero(depth == 0))
        x, y = _MARGIN + indent + level * depth, 1.5 * _MARGIN + 20 * across
        radius, extra = 2.5, _LETTER * max(map(len, texts))
        words = [
            _text(x[v] + 6, y[v] + 4, "start", text)
            if member.first_child[v] < 0
            else _text(x[v] - 4, y[v] - 5, "end", text)
            for v, text in enumerate(texts)
            if text
        ]
    else:
        numbered = size <= _MOST_NUMBERED
        step, radius, extra = (28, 10, 0) if numbered else (11, 2.5, 0)
        x, y = _MARGIN + step * across, _MARGIN + 1.2 * step * depth
        words = [_text(x[v], y[v] + 4, "middle", str(v)) for v in range(size) if numbered]
    width, height = x.max() + _MARGIN + extra, y.max() + _MARGIN
    fill = "currentColor" if radius < 5 else "none"
    edges = _edges(x + 1j * y, member.parent, radius, any(texts))
    dots = (f'<circle cx="{a:.1f}" cy="{b:.1f}" r="{radius}"/>' for a, b in zip(x, y, strict=True))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}"'
        f' viewBox="0 0 {width:.0f} {height:.0f}">'
        f'<g stroke="currentColor" fill="{fill}">{edges}'
        f"{''.join(dots)}</g>"
        f'<g font-family="sans-serif" font-size="12" fill="currentColor">{"".join(words)}</g></svg>'
    )


def _text(x: float, y: float, anchor: str, text: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def _edges(points: Any, parent: Any, radius: float, bent: bool) -> str:
    """Right angles, or straight lines that stop at the circles."""
    low, high = points[parent >= 0], points[parent[parent >= 0]]
    gap = 0 if bent else radius * (high - low) / abs(high - low)
    ends = zip(low + gap, high - gap, strict=True)
    form = "M{:.1f} {:.1f}H{:.1f}V{:.1f}" if bent else "M{:.1f} {:.1f}L{:.1f} {:.1f}"
    moves = (form.format(a.real, a.imag, b.real, b.imag) for a, b in ends)
    return f'<path d="{"".join(moves)}"/>'
