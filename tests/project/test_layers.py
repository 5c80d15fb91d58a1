"""Each layer uses only those before it. docs/development.md lists them."""

import ast
import re

from support.manual import ROOT

CPP = (
    "base random kernels tree permutations isomorphism statistics"
    " enumeration sampling families formats drawing"
)
PYTHON = (
    "_core _support _trees codes counting _families io stats strategies"
    " theory plot campaign report cli"
)


def assert_layered(uses, order):
    rank = order.split().index
    assert len(uses) > 100
    assert {(user, used) for user, used in uses if rank(used) > rank(user)} == set()


def test_cpp():
    source = ROOT / "cpp" / "src"
    uses = [
        (path.relative_to(source).parts[0], used)
        for path in source.rglob("*.?pp")
        for used in re.findall(r'#include "(\w+)/', path.read_text("utf-8"))
    ]
    assert_layered(uses, CPP)


def test_python():
    source, uses = ROOT / "python" / "polyatree", []
    for path in source.rglob("*.py"):
        parts = path.relative_to(source).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if (
                isinstance(node, ast.ImportFrom)
                and node.level == len(parts)
                and parts[0][:2] != "__"
            ):
                used = (
                    [node.module.split(".")[0]]
                    if node.module
                    else [each.name for each in node.names]
                )
                uses += [(parts[0], each) for each in used]
    assert_layered(uses, PYTHON)
