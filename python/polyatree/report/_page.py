"""The HTML page, and the figures and data beside it."""

from __future__ import annotations

import base64
import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal, TypeAlias

import matplotlib.style
from jinja2 import Environment, PackageLoader, StrictUndefined
from matplotlib.figure import Figure

from .._support.files import whole_file
from ..theory import Estimate

Tone: TypeAlias = Literal["agrees", "departs", "fails"]

_STYLE = {
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "axes.formatter.useoffset": False,
    "legend.fontsize": 8.5,
}


class Page:
    """Blocks in reading order, which page.html sets by their kind."""

    def __init__(self, directory: Path) -> None:
        self._directory = directory
        self._blocks: list[dict[str, Any]] = []
        self._section = ""
        for folder in ("figures", "data"):
            (directory / folder).mkdir(parents=True, exist_ok=True)

    def section(self, title: str, introduction: str) -> None:
        self._section = title
        self._add("section")
        self.text(introduction)

    def text(self, text: str) -> None:
        self._add("text", text=text)

    def verdict(self, tone: Tone, finding: str, grounds: str = "") -> None:
        self._add("verdict", tone=tone, finding=finding, grounds=grounds)

    @contextmanager
    def figure(self, name: str, caption: str, columns: int = 2, rows: int = 1) -> Iterator[Any]:
        """The axes to draw on, row by row."""
        with matplotlib.style.context(["default", _STYLE]):
            figure = Figure((10.5, 3.7 if rows == 1 else 3.0 * rows), layout="constrained")
            yield figure.subplots(rows, columns, squeeze=False).ravel()
            picture = io.BytesIO()
            figure.savefig(picture, format="png", dpi=140)
        file = self._write(f"figures/{name}.png", picture.getvalue())
        self._add(
            "figure", png=base64.b64encode(picture.getvalue()).decode(), caption=caption, file=file
        )

    def table(
        self, name: str, caption: str, rows: Sequence[Mapping[str, Any]], folded: bool = False
    ) -> None:
        """In the CSV file, an estimate's error has a column of its own."""
        flat = [dict(_flattened(row)) for row in rows]
        keys = dict.fromkeys(key for row in flat for key in row)
        file = self._csv(name, keys, ([row.get(key) for key in keys] for row in flat))
        self._add("table", rows=rows, folded=folded, caption=caption, file=file)

    def data(self, name: str, caption: str, columns: Mapping[str, Any]) -> None:
        rows = zip(*(column.tolist() for column in columns.values()), strict=True)
        self._add("data", caption=caption, file=self._csv(name, columns, rows))

    def save(self, title: str, subtitle: str) -> Path:
        templates = Environment(
            loader=PackageLoader(__package__, "."),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
        )
        templates.filters["shown"] = _shown
        text = templates.get_template("page.html").render(
            title=title, subtitle=subtitle, blocks=self._blocks
        )
        self._write("index.html", re.sub(" ([±=]) ", r"&nbsp;\1&nbsp;", text).encode())
        return self._directory / "index.html"

    def _add(self, kind: str, **fields: Any) -> None:
        self._blocks.append({"kind": kind, "section": self._section, **fields})

    def _csv(self, name: str, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(header)
        writer.writerows(rows)
        return self._write(f"data/{name}.csv", text.getvalue().encode())

    def _write(self, name: str, content: bytes) -> str:
        with whole_file(self._directory / name) as file:
            file.write(content)
        return name


def listed(items: Iterable[object]) -> str:
    """Such as "100, 1,000 and 10,000"."""
    *others, last = map(_shown, items)
    return f"{', '.join(others)} and {last}" if others else last


def _shown(value: Any) -> str:
    if value is None:
        return "–"
    if isinstance(value, Estimate):
        return f"{value.value:,.0f} ± {value.error:,.0f}" if value.error >= 10 else str(value)
    if isinstance(value, str):
        return value.replace("_", " ")
    if isinstance(value, float) and abs(value) < 1000:
        return f"{value:.1e}" if abs(value) < 1e-4 else f"{value:.5g}"
    return f"{value:,.0f}"


def _flattened(row: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in row.items():
        if isinstance(value, Estimate):
            yield from ((key, value.value), (f"{key} (standard error)", value.error))
        else:
            yield key, value
