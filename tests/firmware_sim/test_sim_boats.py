"""Each shipped boat, loaded as ISO 12217-1:2013 B.3.3.3 has it, ends as its key says."""

import math
import tomllib

import pytest

from firmware_sim.afloat import BoatAfloat, Weight
from firmware_sim.boats import BOATS
from firmware_sim.design import SIGNS

SET_KG, TOPPED_UP_KG = 85.2, 98.2
CLEAR_DEG, CLEAR_M = 0.6, 0.015
ENDINGS = {  # the limit, and how many steps hold before it
    "passes": (None, 7),
    "heel-limit": ("heel", 5),
    "gunwale": ("obvious", 4),
    "hidden-opening": ("hidden", 5),
    "capsizes": ("capsize", 4),
}


def loadings(design, side, row):
    """Set after set, then the top-up. `row` is the way the second set goes, or from aft."""
    area = design.crew_areas[0]
    offset_m = (area.edge_m + area.inner_edge_m) / 2 if area.inner_edge_m else area.edge_m - 0.2
    if row == "from aft":
        stations_m = [area.aft_m + 0.2 + 0.5 * n for n in range(design.crew_limit)]
    else:
        step_m = 0.5 if row == "forward" else -0.5
        middle_m = (area.aft_m + area.forward_m) / 2
        stations_m = [middle_m + step_m * n for n in (0, 1, -1, 2, -2, 3)][: design.crew_limit]
    assert all(area.aft_m + 0.199 < at_m < area.forward_m - 0.199 for at_m in stations_m)

    steps = [(n + 1, SET_KG) for n in range(design.crew_limit)]
    for count, mass_kg in [*steps, (design.crew_limit, TOPPED_UP_KG)]:
        yield [
            Weight(mass_kg, SIGNS[side] * offset_m, area.height_m, s) for s in stations_m[:count]
        ]


def breaches(design, settled, side):
    """The limits of 6.2.3 and Table 5 that are passed. None of them may be a close call."""
    if settled is None:
        return ["capsize"]
    length_m = design.lines.length_m
    margin_m = 0.11 * math.sqrt(length_m) if design.option > 4 else max(0.014 * length_m, 0.1)
    spare = {"heel": (11.5 + (24 - length_m) ** 3 / 520 - abs(settled.heel_deg)) / CLEAR_DEG}
    for kind in ("obvious", "hidden"):
        if (freeboard_m := settled.freeboard_m(side, kind == "hidden")) is not None:
            spare[kind] = (freeboard_m - margin_m) / CLEAR_M
    assert all(abs(clearances) >= 1 for clearances in spare.values()), spare
    return [limit for limit, clearances in spare.items() if clearances < 0]


@pytest.mark.parametrize("row", ["forward", "aft", "from aft"])
@pytest.mark.parametrize("side", SIGNS)
@pytest.mark.parametrize("key", BOATS)
def test_ending_is_clear(key, side, row):
    design = BOATS[key]
    boat = BoatAfloat(design)
    limit, steps_held = ENDINGS[key]
    found = [breaches(design, boat.settled(load), side) for load in loadings(design, side, row)]
    assert found[:steps_held] == [[]] * steps_held
    assert found[steps_held : steps_held + 1] == ([[limit]] if limit else [])


@pytest.mark.parametrize("key", BOATS)
def test_she_comes_to_the_static_answer_within_eight_seconds_even_changing_sides(key):
    design = BOATS[key]
    boat, unloaded_in_calm = BoatAfloat(design, seed=3), BoatAfloat(design, ripple_deg=0)
    sides = [list(loadings(design, side, "forward"))[: ENDINGS[key][1] + 1] for side in SIGNS]
    for loads in zip(*sides, strict=True):
        for side, load in zip(SIGNS, loads, strict=True):
            truth = unloaded_in_calm.settled(load)
            boat.set_weights(load)
            boat.advance(8)
            if truth is None:
                assert boat.capsized and boat.heel_deg * SIGNS[side] > 90
                return
            assert boat.heel_deg == pytest.approx(truth.heel_deg, abs=0.5)
            assert boat.freeboard_m(side) == pytest.approx(truth.freeboard_m(side))
            assert boat.water_aboard_kg == 0
    assert key != "capsizes"


def test_the_two_gunwales_give_the_list():
    boat = BoatAfloat(BOATS["passes"])
    drop_m = boat.gunwale_freeboard_m("port") - boat.gunwale_freeboard_m("starboard")
    assert math.degrees(math.asin(drop_m / 2.3)) == pytest.approx(boat.heel_deg, abs=1e-3)
    assert boat.heel_deg == pytest.approx(0.5, abs=0.05)


@pytest.mark.parametrize("key", BOATS)
def test_boat_file(key):
    boat = tomllib.loads(BOATS[key].boat_toml())
    assert boat["name"].startswith("Simulated ")
    assert boat["hidden_openings"] is (key == "hidden-opening")
    assert boat["light_craft_mass_kg"] < boat["loaded_mass_kg"]
    assert all(area["edge_m"] <= boat["hull_beam_m"] / 2 for area in boat["crew_area"])
