from pathlib import Path

import pytest
from pytest import approx

from daq.inputs.sheets import read_sheet
from daq.live.commands import DoubtError
from protocols.errors import InputError
from protocols.weighing.scoring import score, weighed
from tests.boats import boat, boat_toml
from tests.operator import Operator

EXAMPLE = Path(__file__).parents[3] / "examples/sheets/weighing.csv"
BOAT = boat(light_craft_mass_kg=180)


def example(row=0, **changes):
    steps = read_sheet(EXAMPLE, BOAT).steps
    steps[row] = steps[row].model_copy(update=changes)
    return steps


def test_tares_and_corrections_come_off_the_mass_and_its_moment():
    found = weighed(example())
    assert (found.mass_kg, found.as_weighed_kg) == (180, 186)
    assert found.lcg_m == approx((116 * 0.8 + 70 * 3 - 6 * 0.4) / 180)
    assert weighed(example(2, station_m=None)).lcg_m is None


@pytest.mark.parametrize(("filed_kg", "verdict"), [(177, "pass"), (176, "incomplete")])
def test_a_mass_over_2_percent_from_the_boat_files_is_queried(filed_kg, verdict):
    assert score(boat(light_craft_mass_kg=filed_kg), example()).verdict == verdict


@pytest.mark.parametrize(
    ("row", "changes"),
    [
        (0, {"supports": 3}),
        (0, {"supports": None}),
        (0, {"hangs_free": None}),
        (1, {"hangs_free": False}),
        (0, {"corrections_listed": None}),
        (1, {"tare_kg": None}),
        (1, {"item": "Aft sling"}),
        (2, {"gross_kg": None}),
        (2, {"gross_kg": 200}),
    ],
)
def test_whatever_is_missing_leaves_it_incomplete(row, changes):
    assert score(BOAT, example(row, **changes)).verdict == "incomplete"


def test_typed_on_one_hook():
    operator = Operator(boat_toml())
    operator.begin("weighing")
    operator.confirm("lift", supports=1)
    with pytest.raises(InputError, match="tare"):
        operator.confirm("support", gross_kg=12, tare_kg=800)
    with pytest.raises(DoubtError):
        operator.confirm("support", gross_kg=1764, tare_kg=12)
    operator.confirm("support", gross_kg=800, tare_kg=12)
    operator.confirm("correction", item="Outboard", counts_as="add", gross_kg=72)
    assert operator.result.verdict == "incomplete"
    operator.act("no_more")
    assert operator.result.summary == "Her light craft mass is 860.0 kg."
