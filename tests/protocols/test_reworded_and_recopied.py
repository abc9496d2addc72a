"""Other words for a loss or a waiver, and other ways to copy a curve, earn no pass either."""

import pytest

from protocols.declarations import UPSET, loss_in
from tests.protocols.test_figures_wrong_throughout import (
    CRUISER,
    OFFSET,
    assert_assessed,
    assert_scored,
    freeboards,
)
from tests.protocols.test_wrong_passes import files, swap, top, whole
from tests.support import ROOT

__all__ = ["files"]


@pytest.mark.parametrize(
    ("words", "is_a_loss"),
    [
        ("without warning she capsized", True),
        ("no warning before she capsized", True),
        ("could not hold her so she capsized", True),
        ("Capsize", True),
        ("she went over", True),
        ("she is sinking", True),
        ("no capsize", False),
        ("stopped before she capsized", False),
        ("stopped because she would have capsized", False),
        ("she went over to 12 degrees", False),
        ("no sign of sinking", False),
    ],
)
def test_a_negation_reaches_only_its_own_phrase(words, is_a_loss):
    assert bool(loss_in(words, losses=UPSET)) == is_a_loss


@pytest.mark.parametrize(
    ("reason", "query"),
    [("neither side is worse", "wrong-side"), ("symmetrical hull, worse to port (console)", None)],
)
def test_one_side_must_be_the_worse(files, reason, query):
    boat = top(f'one_side_only = true\none_side_reason = "{reason}"')
    assert_scored(files(*OFFSET, boat=boat, offset_load=swap(r"^.*starboard.*\n", "")), query)


@pytest.mark.parametrize("yes", ["", "iso_6185 = true"])
@pytest.mark.parametrize(
    ("words", "query"),
    [
        ("rigid GRP hull 6.4 m", "waiver-without-evidence"),
        ("aluminium hull with foam buoyancy", "waiver-without-evidence"),
        ("GRP hull with tubes, certificate 114", None),
    ],
)
def test_a_hard_boat_is_no_inflatable(files, yes, words, query):
    boat = top(f'{yes}\niso_6185_waiver = "{words}"')
    assert_scored(files(*OFFSET, boat=boat, offset_load=freeboards(lambda m: m - 0.3)), query)


def rows_of(name):
    return (ROOT / f"examples/cruiser/gz-{name}.csv").read_text().splitlines()


@pytest.mark.parametrize(
    ("source", "query"),
    [
        ("minimum-operating", "crewless-curve"),
        ("loaded-arrival", "crewless-curve"),
        ("crew-forward", None),
    ],
)
def test_levers_pasted_into_a_crew_curve(files, source, query):
    pasted = [
        ",".join([*theirs.split(",")[:2], own.split(",")[2]])
        for theirs, own in zip(rows_of(source), rows_of("crew-aft"), strict=False)
    ]
    assert_assessed(files(*CRUISER, gz_crew_aft=whole("\n".join(pasted))), query)


@pytest.mark.parametrize(
    ("source", "query"), [("minimum-operating", "same-curve"), ("loaded-arrival", None)]
)
def test_a_copy_that_is_cut_short(files, source, query):
    rows = rows_of(source)[:-1] + rows_of("loaded-arrival")[-1:] * (query is None)
    assert_assessed(files(*CRUISER, gz_loaded_arrival=whole("\n".join(rows))), query)


@pytest.mark.parametrize(("cell", "query"), [("0.917", "freeboard-does-not-fall"), (r"\2", None)])
def test_a_curves_freeboard_falls(files, cell, query):
    filled = swap(r"^(\d+,[\d.]+),(.*)", rf"\1,{cell}")
    assert_assessed(files(*CRUISER, gz_crew_aft=filled), query)
