"""A figure that is wrong in every row or condition fits itself, and must meet another witness.

Each case is an example that passes, with one change. Its honest relative must still pass.
"""

import re

import pytest

import heelrig
from tests.protocols.test_wrong_passes import column, declared, end, files, open_queries, swap

__all__ = ["files"]

OFFSET = "open-boat", "offset-load.csv"
FLOTATION = "open-boat", "flotation.csv"
OPEN_BOAT = "open-boat", "offset-load.csv", "downflooding.csv", "flotation.csv", "air-tank.csv"
CRUISER = "cruiser", "downflooding.csv"


def assert_scored(paths, query):
    card = heelrig.score(*paths)
    assert card.verdict == ("incomplete" if query else "pass")
    assert not query or query in open_queries(card.results)


def assert_assessed(paths, query):
    attempt = declared(heelrig.assess(*paths))
    assert attempt.verdict == ("incomplete" if query else "pass")
    assert not query or any(name.startswith(query) for name in open_queries(attempt.sections))


def freeboards(change):
    def changed(text):
        return re.sub(r"0\.\d{3}$", lambda m: f"{change(float(m[0])):.3f}", text, flags=re.M)

    return changed


@pytest.mark.parametrize(
    ("change", "query"),
    [
        (lambda _: 0.6, "freeboard-does-not-fall"),
        (lambda m: 1.3 - m, "freeboard-does-not-fall"),  # read on the high side
        (lambda m: max(m, 0.41), "freeboard-does-not-fall"),  # copied down the last rows
        (lambda m: 0.3 + m / 3, None),  # a flood point well inboard
    ],
)
def test_freeboard_falls_as_she_heels(files, change, query):
    assert_scored(files(*OFFSET, offset_load=freeboards(change)), query)


@pytest.mark.parametrize(
    ("opening", "query"),
    [
        ("Gunwale aft,0.40", "lower-when-upright"),
        ("Gunwale aft,0.55", None),
        ("Motor well,0.40", None),  # it may be near the centreline
    ],
)
def test_her_side_is_no_higher_heeled_than_it_was_measured(files, opening, query):
    paths = files(*OFFSET, "downflooding.csv", downflooding=swap("Gunwale aft,0.58", opening))
    offset_load, _ = heelrig.score(*paths).results
    assert offset_load.verdict == ("incomplete" if query else "pass")
    assert open_queries([offset_load]) == ({query} if query else set())


@pytest.mark.parametrize(("heel", "query"), [("0", "swamped-without-heel"), ("0.4", None)])
def test_a_swamped_boat_heels(files, heel, query):
    heels = swap(r"(yes,3\d\d,-?)1\d\.\d", rf"\g<1>{heel}")
    assert_scored(files(*FLOTATION, flotation=heels), query)


@pytest.mark.parametrize(
    ("mass_kg", "query"),
    [(1100, "light-craft-differs"), (86, "light-craft-differs"), (875, None), (720, None)],
)
def test_her_mass_on_the_light_craft_row(files, mass_kg, query):
    row = swap("light-craft,yes", f"light-craft,yes,,,{mass_kg}")
    assert_scored(files(*FLOTATION, flotation=row), query)


@pytest.mark.parametrize(
    ("test", "query"), [("basic,1.30,1.20", "enhanced-not-shown"), ("enhanced,2.55,2.40", None)]
)
def test_chambers_stay_shut_only_after_the_enhanced_test(files, test, query):
    shut = [swap("chambers,yes,1", "chambers,yes,0"), end("preparation,enhanced,yes")]
    tanks = [swap(r"^air-tank,stern,enh.*\n", ""), swap(r"(bow|stern),.*,30", rf"\1,{test},30")]
    assert_scored(files(*FLOTATION, "air-tank.csv", flotation=shut, air_tank=tanks), query)


@pytest.mark.parametrize(("area", "query"), [("2.5", "windage-and-profile"), ("4.0", None)])
def test_windage_covers_her_measured_side(files, area, query):
    assert_assessed(files(*OPEN_BOAT, boat=swap("m2 = 5.2", f"m2 = {area}")), query)


@pytest.mark.parametrize(("area", "query"), [("12", "windage-and-profile"), ("19", None)])
def test_windage_covers_her_flybridge(files, area, query):
    assert_assessed(files(*CRUISER, boat=swap(r"m2 = 2[34]\.\d", f"m2 = {area}")), query)


@pytest.mark.parametrize(("offset", "query"), [("0.155", "flood-point-offset"), ("1.55", None)])
@pytest.mark.parametrize("witness", ["measured", "named"])
def test_a_flood_point_is_where_it_was_measured_or_named(files, witness, offset, query):
    boat, heights = [swap("offset_m = 1.55", f"offset_m = {offset}")], []
    if witness == "measured":
        heights.append(column("inboard_m", "0.3", [6]))
    else:
        boat.append(swap("Engine air inlet", "Hull side inlet"))
    assert_assessed(files(*CRUISER, boat=boat, downflooding=heights), query)


@pytest.mark.parametrize(
    ("curve", "query"), [("minimum-operating", "same-curve"), ("loaded-arrival", None)]
)
def test_each_condition_has_its_own_curve(files, curve, query):
    assert_assessed(files(*CRUISER, boat=swap("gz-loaded-arrival", f"gz-{curve}")), query)


@pytest.mark.parametrize(
    ("test", "heading", "words", "query"),
    [
        ("offset-load", "deviation", "held up by the preventer line", "support-in-a-note"),
        ("offset-load", "note", "on the trailer", "support-in-a-note"),
        ("offset-load", "note", "the spare weights are on the trailer", None),
        ("offset-load", "note", "estimated not measured", "guess-in-a-note"),
        ("offset-load", "note", "wind estimated at 3 knots", None),
        ("air-tank", "note", "topped up with the pump", "support-in-a-note"),
        ("air-tank", "note", "topped up before the clock was started", None),
    ],
)
def test_remarks_that_undo_a_reading(files, test, heading, words, query):
    edit = {test: column(heading, words, [1])}
    assert_scored(files("open-boat", f"{test}.csv", **edit), query)


@pytest.mark.parametrize(
    ("words", "query"), [("she turned over", "loss-in-a-note"), ("never inverted", None)]
)
def test_a_knockdown_that_went_further(files, words, query):
    edit = swap("Made-up figures", words)
    boat, sheet = files("sheets", "knockdown-recovery.csv", knockdown_recovery=edit)
    dinghy = boat.with_name("sailing-dinghy.toml").read_text()
    boat.write_text(dinghy.replace("option = 9", "option = 8"))
    assert_scored([boat, sheet], query)
