"""The HTML page, and the figures and data beside it."""

from __future__ import annotations

import base64
import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any, Literal, TypeAlias

import matplotlib.style
from matplotlib.figure import Figure

from .._files import whole_file
from ..theory import Estimate

Tone: TypeAlias = Literal["agrees", "departs", "fails"]

_TAGS = {"agrees": "Agrees", "departs": "Differs", "fails": "Fault"}
_STYLE = {
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "axes.formatter.useoffset": False,
    "legend.fontsize": 8.5,
}


class Page:
    """Blocks in reading order. The verdicts are also gathered at the top."""

    def __init__(self, directory: Path) -> None:
        self._directory = directory
        self._blocks: list[str] = []
        self._summary: list[str] = []
        self._section = ""
        for folder in ("figures", "data"):
            (directory / folder).mkdir(parents=True, exist_ok=True)

    def section(self, title: str, introduction: str) -> None:
        self._section = title
        self._blocks.append(f'<h2 id="{_anchor(title)}">{escape(title)}</h2>')
        self.text(introduction)

    def text(self, text: str) -> None:
        self._blocks.append(f"<p>{escape(text)}</p>")

    def verdict(self, tone: Tone, finding: str, grounds: str = "") -> None:
        tag = f'<span class="tag {tone}">{_TAGS[tone]}</span>'
        self._blocks.append(
            f'<p class="verdict {tone}"><strong>{escape(finding)}</strong> {escape(grounds)}</p>'
        )
        link = f'<a href="#{_anchor(self._section)}">{escape(self._section)}</a>'
        self._summary.append(f"<tr><td>{tag}</td><td>{link}</td><td>{escape(finding)}</td></tr>")

    @contextmanager
    def figure(self, name: str, caption: str, columns: int = 2, rows: int = 1) -> Iterator[Any]:
        """The axes to draw on, row by row."""
        with matplotlib.style.context(["default", _STYLE]):
            figure = Figure((10.5, 3.7 if rows == 1 else 3.0 * rows), layout="constrained")
            yield figure.subplots(rows, columns, squeeze=False).ravel()
            picture = io.BytesIO()
            figure.savefig(picture, format="png", dpi=140)
        link = self._write(f"figures/{name}.png", picture.getvalue())
        source = "data:image/png;base64," + base64.b64encode(picture.getvalue()).decode()
        self._blocks.append(
            f'<figure><img src="{source}" alt="{escape(caption)}">'
            f"<figcaption>{escape(caption)} {link}</figcaption></figure>"
        )

    def table(
        self, name: str, caption: str, rows: Sequence[Mapping[str, Any]], folded: bool = False
    ) -> None:
        """In the CSV file, an estimate's error has a column of its own."""
        head = "".join(_cell("th", key, value) for key, value in rows[0].items())
        body = "".join(
            f"<tr>{''.join(_cell('td', _shown(value), value) for value in row.values())}</tr>"
            for row in rows
        )
        flat = [dict(_flattened(row)) for row in rows]
        keys = dict.fromkeys(key for row in flat for key in row)
        link = self._csv(name, keys, ([row.get(key) for key in keys] for row in flat))
        table = f'<div class="wide"><table><tr>{head}</tr>{body}</table></div>'
        if folded:
            table = f"<details><summary>Show the {len(rows)} rows</summary>{table}</details>"
        self._blocks.append(
            f"<figure>{table}<figcaption>{escape(caption)} {link}</figcaption></figure>"
        )

    def data(self, name: str, caption: str, columns: Mapping[str, Any]) -> None:
        rows = zip(*(column.tolist() for column in columns.values()), strict=True)
        self._blocks.append(
            f'<p class="file">{self._csv(name, columns, rows)} {escape(caption)}</p>'
        )

    def save(self, title: str, subtitle: str) -> Path:
        style = files(__package__).joinpath("style.css").read_text("utf-8")
        lines = [
            '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(title)}</title><style>{style}</style></head><body>",
            f'<h1>{escape(title)}</h1><p class="subtitle">{escape(subtitle)}</p>',
            f'<table class="summary">{"".join(self._summary)}</table>',
            *self._blocks,
            "</body></html>\n",
        ]
        text = re.sub(" ([±=]) ", r"&nbsp;\1&nbsp;", "\n".join(lines))
        self._write("index.html", text.encode())
        return self._directory / "index.html"

    def _csv(self, name: str, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(header)
        writer.writerows(rows)
        return self._write(f"data/{name}.csv", text.getvalue().encode())

    def _write(self, name: str, content: bytes) -> str:
        with whole_file(self._directory / name) as file:
            file.write(content)
        return f'<a href="{name}">{name}</a>'


def listed(items: Iterable[object]) -> str:
    """Such as "100, 1,000 and 10,000"."""
    *others, last = map(_shown, items)
    return f"{', '.join(others)} and {last}" if others else last


def _anchor(title: str) -> str:
    return title.lower().replace(" ", "-")


def _cell(tag: str, text: str, value: object) -> str:
    side = ' class="words"' if isinstance(value, str) else ""
    return f"<{tag}{side}>{escape(text)}</{tag}>"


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
