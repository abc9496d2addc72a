"""A few slips in the papers of every test, and the slips themselves."""

import pytest

from benchmarks.slip_making import every_slip, miswritten
from benchmarks.slip_sources import Case, Outcome, Source, Tolerance, Unrevealable, all_sources
from benchmarks.slips import measure

CASE = Case("[engine]\npower_kw = 40  # 2 of them\n", {"a.csv": [{"heel_deg": 12.5}]})


def test_the_ways_to_miswrite_a_figure():
    written = {text for _, text in miswritten("freeboard_m", "0.095")}
    assert {"0.95", "0.0095", "-0.095", "0.059", "0.905", "0.09", "95", "9.5"} <= written


def test_figures_are_named_by_their_table_and_comments_are_left_alone():
    made = every_slip(CASE)
    assert {slip.figure for each in made for slip in each.slips} == {"engine.power_kw", "heel_deg"}
    assert all("# 2 of them" in each.text for each in made if each.file == "boat.toml")


def test_a_scorer_that_believes_anything_is_found_out():
    def judge(boat, sheets):
        return Outcome("pass" if 0 < float(sheets[0].read_text().split()[1]) < 12.2 else "fail", [])

    tenth = Unrevealable("heel_deg", "A tenth", lambda case, slip: slip.written == 1.25)
    source = Source("", lambda _: CASE, {"heel_deg": Tolerance(amount=0.5)}, [tenth], judge)
    tally = measure(source, seed=0, slips=len(every_slip(CASE)), honest=1)
    # 12 is near enough. 2.5 and 1.5 lack a digit, and 0.218 is in radians.
    assert (tally.tolerated, tally.listed.total(), len(tally.beyond)) == (1, 1, 3)


@pytest.mark.parametrize("source", all_sources(), ids=lambda source: source.test)
def test_no_slip_beyond_its_tolerance_passes(source):
    assert measure(source, seed=1, slips=25, honest=1).beyond == []
