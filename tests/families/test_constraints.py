"""A family states a constraint once, and everything else asks it. A stand-in family shows that."""

import json
import pickle

import pytest

import polyatree as pt
from polyatree import _core
from polyatree._families.family import KINDS


class Capped(pt.Family):
    """The cap is one that every tree meets, so the core's Pólya trees can serve."""

    def __init__(self, n, *, cap=None):
        self._define(n, cap=cap)


@pytest.fixture(autouse=True)
def _registered(monkeypatch):
    monkeypatch.setitem(_core.families, "Capped", lambda n, _: _core.families["PolyaTrees"](n))
    monkeypatch.setitem(KINDS, "capped", Capped)
    monkeypatch.setattr(Capped, "_kind", Capped, raising=False)


def test_it_is_part_of_the_value():
    family = Capped(9, cap="0-20")
    assert (repr(family), repr(Capped(9))) == ("Capped(9, cap='0-20')", "Capped(9)")
    assert pickle.loads(pickle.dumps(family)) == family
    assert len({family, Capped(9, cap="0-20"), Capped(9, cap=20), Capped(9)}) == 3


def test_a_campaign_keeps_it(tmp_path, monkeypatch):
    pt.campaign.run(Capped(9, cap=20), 5, "height", tmp_path, seed=1)
    assert pt.campaign.status(tmp_path).family == Capped(9, cap=20)
    assert json.loads((tmp_path / "_campaign.json").read_text())["version"] == 2
    with pytest.raises(ValueError, match="constraints is cap=20 there, not None"):
        pt.campaign.run(Capped(9), 9, "height", tmp_path, seed=1)
    monkeypatch.setattr(Capped, "__init__", lambda self, n: None)
    with pytest.raises(ValueError, match=r"holds Capped with cap=20 .* lacks"):
        pt.campaign.status(tmp_path)


@pytest.mark.parametrize("law", [pt.theory.exact_law, pt.theory.limit_law])
def test_theory_does_not_give_the_unconstrained_laws(law, monkeypatch):
    free, capped = Capped(9), Capped(9, cap=20)
    monkeypatch.setattr(Capped, "_kind", pt.PolyaTrees)
    assert law(free, "height").mean() == law(pt.PolyaTrees(9), "height").mean()
    assert pt.theory.exact_names(capped) == pt.theory.limit_names(capped) == []
    with pytest.raises(ValueError, match=r"for Capped\(9, cap=20\); .*without constraints"):
        law(capped, "height")
