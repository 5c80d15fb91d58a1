"""What a release offers and stores. `python record.py` adds the installed release's folder.

The folders are never made again. Each has a program.cpp too, which is written by hand.
"""

import importlib
import inspect
import json
import pickle
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import polyatree as pt

MODULES = ("", ".campaign", ".codes", ".counting", ".io", ".plot", ".stats", ".theory")
EXTENSIONS = ("nwk", "nwk.gz", "parents", "npy", "csv", "tsv", "edges", "levels", "parens", "s6")
TREES = [pt.Tree([-1, 0, 0, 2, 2, 0, 5, 5, 7]), pt.Tree([-1, 0, 1, 2, 3, 3, 3, 0, 0])]
CAMPAIGN = {
    "family": pt.PolyaTrees(300),
    "names": ["height", "leaves", "log_automorphisms"],
    "seed": 5,
}


def exports():
    """Each public function and class, by a name such as pt.io.read."""
    modules = {suffix: importlib.import_module(f"polyatree{suffix}") for suffix in MODULES}
    return {
        f"pt{suffix}.{name}": getattr(module, name)
        for suffix, module in modules.items()
        for name in module.__all__
    }


def parameters(thing):
    """For each: its position or None, whether it may be left out, and whether it may be named."""
    try:
        listed = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return {}
    return {
        each.name: [
            None if each.kind == each.KEYWORD_ONLY else position,
            each.default is not each.empty,
            each.kind != each.POSITIONAL_ONLY,
        ]
        for position, each in enumerate(listed)
        if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    }


def interface(help_text):
    """The parameters of every public name, and every command and flag that the help shows."""
    things = exports()
    for name, thing in exports().items():
        members = dir(thing) if inspect.isclass(thing) else ()
        things |= {f"{name}.{each}": getattr(thing, each) for each in members if each[0] != "_"}
    found = {name: parameters(thing) for name, thing in things.items()}
    for command in re.findall(r"^  ([a-z][\w-]+)", help_text().partition("Commands")[2], re.M):
        flags = re.findall(r"(?<![\w-])--?[a-z][\w-]*", help_text(command))
        found |= {f"polyatree {command} {flag}".strip(): {} for flag in ("", *flags)}
    return found


def values():
    kinds = (pt.PolyaTrees, pt.CayleyTrees, pt.FreeTrees, pt.PolyaForests, pt.BinaryTrees)
    members = [TREES[0], pt.Tree([-1, 0, 0], ["r", None, "é"]), pt.Forest([-1, 0, -1])]
    return [*members, *(kind(9) for kind in kinds), pt.Burnside(20, "star")]


def results():
    """An object of each other class that a call returns."""
    trees = pt.PolyaTrees(9)
    with tempfile.TemporaryDirectory() as folder:
        status = pt.campaign.run(
            trees, 3, "height", folder, seed=1, method=pt.Burnside(1, TREES[0])
        )
    return {
        "forests": pt.ForestBatch([[-1, -1], [-1, 0]]),
        "status": status,
        "constants": pt.theory.constants(),
        "fit": pt.theory.fit(trees, "height", pt.theory.exact_law(trees, "height")),
        "laws": [
            pt.theory.exact_law(trees, "height"),
            *(pt.theory.limit_law(trees, name) for name in pt.theory.limit_names(trees)),
        ],
    }


def record(folder):
    def help_text(*command):
        call = [sys.executable, "-m", "polyatree", *command, "--help"]
        return subprocess.check_output(call, text=True)

    folder.mkdir()
    (folder / "interface.json").write_text(json.dumps(interface(help_text), indent=0))
    batch = pt.FreeTrees(9).sample_many(3, rng=1)
    (folder / "objects.pickle").write_bytes(
        pickle.dumps((values(), batch, batch.parent.tolist()), 4)
    )
    (folder / "results.pickle").write_bytes(pickle.dumps((exports(), results()), 4))
    for extension in EXTENSIONS:
        pt.io.write(TREES, folder / f"trees.{extension}")
    pt.campaign.run(count=60, directory=folder / "campaign", chunk_size=25, **CAMPAIGN)
    rows = {name: column.tolist() for name, column in pt.campaign.load(folder / "campaign").items()}
    forms = [
        [tree.parent.tolist(), pt.canonical_form(tree), pt.canonical_form(tree, rooted=False)]
        for tree in (*pt.PolyaTrees(30).sample_many(20, rng=1), *pt.FreeTrees(8))
    ]
    (folder / "answers.json").write_text(json.dumps({"rows": rows, "forms": forms}))


if __name__ == "__main__":
    record(Path(__file__).parent / pt.__version__)
