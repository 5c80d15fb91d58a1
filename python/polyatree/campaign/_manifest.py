"""The record of a campaign's parameters. docs/campaigns.md describes the format."""

from __future__ import annotations

import hashlib
import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from .. import _core, _families
from .._files import whole_file
from .._methods import Burnside, Method
from .._tree import Tree
from . import _extras
from ._experiment import Experiment

# PyArrow and pandas skip names that start with an underscore or a dot.
MANIFEST = "_campaign.json"
START = "_start.parquet"

_FORMAT = "polyatree campaign"
_VERSION = 1


@dataclass(frozen=True)
class Manifest:
    release: str
    parameters: dict[str, Any]
    stream: str
    types: list[str]
    count: int

    @classmethod
    def of(cls, experiment: Experiment, count: int, threads: int | None) -> Manifest:
        types = [column.dtype.name for column in experiment.draw(0, 0).values()]
        stream = experiment.fingerprint(threads)
        return cls(_core.version, _parameters(experiment), stream, types, count)

    @classmethod
    def read(cls, folder: Path) -> Manifest:
        path = folder / MANIFEST
        try:
            fields = json.loads(path.read_bytes())
        except FileNotFoundError:
            raise FileNotFoundError(f"{folder} holds no campaign: it has no {MANIFEST}") from None
        except ValueError:
            fields = None
        if isinstance(fields, dict) and fields.get("format") == _FORMAT:
            version = fields.get("version")
            if isinstance(version, int) and version > _VERSION:
                raise ValueError(
                    f"{folder} has version {version} of the campaign format, from polyatree"
                    f" {fields.get('release')}, but polyatree {_core.version} reads up to version"
                    f" {_VERSION}; upgrade with: pip install --upgrade polyatree"
                )
            if fields.pop("checksum", None) == _digest(fields):
                return cls(*(fields[name] for name in cls.__dataclass_fields__))
        raise ValueError(
            f"{path} is damaged or was edited; remove it and run the campaign again with its"
            " seed, which keeps the finished chunks"
        )

    def write(self, folder: Path) -> None:
        fields = {"format": _FORMAT, "version": _VERSION, **asdict(self)}
        with whole_file(folder / MANIFEST, durable=True) as file:
            file.write(
                json.dumps(fields | {"checksum": _digest(fields)}, indent=2).encode() + b"\n"
            )

    @property
    def names(self) -> list[str]:
        return list(self.parameters["statistics"])

    @property
    def seed(self) -> int:
        return int(self.parameters["seed"])

    @property
    def key(self) -> str:
        """What ties chunks to this campaign. It outlasts a change of count."""
        return _digest({"parameters": self.parameters, "stream": self.stream})

    def check_parameters(self, experiment: Experiment, folder: Path) -> None:
        asked = _parameters(experiment)
        other = [name for name, value in asked.items() if self.parameters[name] != value]
        if "method" in other:
            other = [name for name in other if name not in ("steps", "start")]
        if other:
            reasons = "; ".join(
                f"{name} is {_text(self.parameters[name])} there, not {_text(asked[name])}"
                for name in other
            )
            raise ValueError(
                f"{folder} holds another campaign ({reasons}); repeat its parameters, or choose"
                " another folder"
            )

    def check_stream(self, experiment: Experiment, folder: Path, threads: int | None) -> None:
        if (own := experiment.fingerprint(threads)) != self.stream:
            raise ValueError(
                f"{folder} was begun by polyatree {self.release} with the random stream"
                f" {self.stream}, but this polyatree {_core.version} has the stream {own}, so the"
                " same seed now gives different trees. The stored rows still load. Continue with"
                " the installation that began it, or start again in another folder"
            )

    def experiment(self, folder: Path) -> Experiment:
        stored = self.parameters
        if not hasattr(_families, stored["family"]):
            raise ValueError(
                f"{folder} holds {stored['family']} from polyatree {self.release}, a family that"
                f" polyatree {_core.version} lacks"
            )
        method: Method = "exact"
        if stored["method"] == "burnside":
            start = stored["start"]
            method = Burnside(
                stored["steps"], _read_start(folder, start) if ":" in start else start
            )
        family = getattr(_families, stored["family"])(stored["size"])
        return Experiment(family, method, tuple(self.names), self.seed)


def write_start(folder: Path, method: Method) -> None:
    """Keeps the tree at which the chains start, if there is one."""
    if isinstance(method, Burnside) and isinstance(method.start, Tree):
        arrow = _extras.arrow()
        with whole_file(folder / START, durable=True) as file:
            arrow.parquet.write_table(arrow.table({"parent": method.start.parent}), file)


def _read_start(folder: Path, name: str) -> Tree:
    arrow = _extras.arrow()
    try:
        with arrow.parquet.ParquetFile(folder / START) as file:
            tree = Tree(file.read()["parent"].to_numpy())
        if _start_name(tree) == name:
            return tree
    except (OSError, ValueError, TypeError, KeyError, arrow.ArrowException):
        pass
    raise ValueError(f"{folder / START} is missing or damaged; running the campaign restores it")


def _start_name(start: object) -> str:
    if isinstance(start, Tree):
        return "tree:" + hashlib.sha256(start.parent.astype("<i4").tobytes()).hexdigest()[:16]
    return str(start)


def _parameters(experiment: Experiment) -> dict[str, Any]:
    chain = experiment.method if isinstance(experiment.method, Burnside) else None
    return {
        "family": type(experiment.family).__name__,
        "size": experiment.family._arguments()[0],
        "method": "burnside" if chain else "exact",
        "steps": chain.steps if chain else None,
        "start": _start_name(chain.start) if chain else None,
        "statistics": list(experiment.names),
        "seed": str(experiment.seed),  # Many JSON readers round a long integer.
    }


def _text(value: object) -> str:
    return ",".join(value) if isinstance(value, list) else str(value)


def _digest(fields: dict[str, Any]) -> str:
    text = json.dumps(fields, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()
