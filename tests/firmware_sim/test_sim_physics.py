"""A box barge, for which everything has a closed form."""

import math
import statistics
from dataclasses import replace

import numpy as np
import pytest

from firmware_sim.afloat import BoatAfloat, Weight
from firmware_sim.boats import BOATS
from firmware_sim.design import BoatDesign, FloodPoint
from firmware_sim.hull import Hull
from firmware_sim.lines import HardChine
from firmware_sim.statics import at, curve_for

LENGTH, BEAM, DEPTH, DRAUGHT, KG = 6.0, 2.0, 1.2, 0.5, 0.6
KG_PER_M = 1025 * LENGTH * BEAM
MASS = KG_PER_M * DRAUGHT
GM = DRAUGHT / 2 + BEAM**2 / (12 * DRAUGHT) - KG
BOX = BoatDesign(
    name="Box",
    summary="",
    lines=HardChine(LENGTH, BEAM, BEAM, DEPTH, bow_share=0, sheer_m=0),
    loaded_mass_kg=MASS,
    light_craft_mass_kg=MASS,
    gravity_height_m=KG - DRAUGHT,
    crew_limit=1,
    crew_areas=(),
)


def heels(boat, seconds, every_s=0.025):
    trace = []
    for _ in range(round(seconds / every_s)):
        boat.advance(every_s)
        trace.append(boat.heel_deg)
    return trace


def weight_for(heel_deg, mass_kg, height_m):
    """Invert the wall-sided formula: tan φ (GM + BM tan²φ / 2) = the offset of G."""
    total_kg = MASS + mass_kg
    draught = total_kg / KG_PER_M
    bm = BEAM**2 / (12 * draught)
    gm = draught / 2 + bm - (MASS * KG + mass_kg * (DRAUGHT + height_m)) / total_kg
    tan = math.tan(math.radians(heel_deg))
    return Weight(mass_kg, tan * (gm + bm * tan**2 / 2) * total_kg / mass_kg, height_m, LENGTH / 2)


@pytest.mark.parametrize("heel_deg", [-20, 1, 10, 26])
def test_righting_moment_is_the_wall_sided_formula(heel_deg):
    heel = math.radians(heel_deg)
    arm_m = math.sin(heel) * (GM + BEAM**2 / (24 * DRAUGHT) * math.tan(heel) ** 2)
    assert at(heel_deg, curve_for(BOX, []).righting_kgm) == pytest.approx(MASS * arm_m, rel=1e-5)


def test_righting_moment_with_the_chine_out_is_that_of_a_triangle():
    heel = math.radians(30)
    along_bottom = math.sqrt(2 * BEAM * DRAUGHT / math.tan(heel))
    up_side = along_bottom * math.tan(heel)
    arm_m = (BEAM / 2 - along_bottom / 3) * math.cos(heel) + (up_side / 3 - KG) * math.sin(heel)
    assert at(30, curve_for(BOX, []).righting_kgm) == pytest.approx(MASS * arm_m, rel=1e-5)


def test_a_section_may_have_two_hulls():
    corners = np.array([(0.6, 0), (1, 0), (1, 1), (-1, 1), (-1, 0), (-0.6, 0), (-0.6, 0.8)])
    corners = np.vstack([corners, (0.6, 0.8)])
    twin = Hull(5.0, corners[None, :, 0], corners[None, :, 1])
    wet = twin.heeled(np.zeros(1)).under(np.full((1, 1), 0.3))
    assert wet.volume_m3.sum() == pytest.approx(2 * 0.4 * 0.3 * 5)
    assert wet.waterplane_m2.sum() == pytest.approx(2 * 0.4 * 5)


@pytest.mark.parametrize("height_m", [0.0, 1.5])
@pytest.mark.parametrize("heel_deg", [-17.5, 0.4, 8.3])
def test_heel_and_freeboard_under_a_weight(heel_deg, height_m):
    settled = BoatAfloat(BOX).settled([weight_for(heel_deg, 600, height_m)])
    heel = math.radians(heel_deg)
    mean_m = (DEPTH - DRAUGHT - 600 / KG_PER_M) * math.cos(heel)
    assert settled.heel_deg == pytest.approx(heel_deg, abs=0.01)
    assert settled.freeboard_m("starboard") == pytest.approx(mean_m - math.sin(heel), abs=3e-4)
    assert settled.freeboard_m("port") == pytest.approx(mean_m + math.sin(heel), abs=3e-4)
    assert settled.freeboard_m("port", hidden=True) is None


def test_a_weight_aft_trims_her_by_the_stern():
    total_kg = MASS + 300
    draught = total_kg / KG_PER_M
    gm_long = draught / 2 + LENGTH**2 / (12 * draught) - KG
    slope = 300 * 2.0 / (total_kg * gm_long)
    settled = BoatAfloat(BOX).settled([Weight(300, 0, KG - DRAUGHT, 1.0)])
    assert settled.trim_deg == pytest.approx(math.degrees(math.atan(slope)), rel=0.01)
    assert settled.freeboard_m("port") == pytest.approx(DEPTH - draught - 3 * slope, abs=1e-3)


def test_loose_water_costs_the_free_surface_moment():
    total_kg = MASS + 1200
    draught, water_depth = total_kg / KG_PER_M, 1200 / KG_PER_M
    kg = (MASS * KG + 1200 * water_depth / 2) / total_kg
    # The water is as wide as the hull, so its free surface cancels BM exactly.
    expected_kgm = total_kg * (draught / 2 - kg) * math.sin(math.radians(2))
    assert at(2, curve_for(BOX, [], 1200).righting_kgm) == pytest.approx(expected_kgm, rel=1e-4)


def test_free_roll_has_the_period_and_decay_of_a_damped_pendulum():
    boat = BoatAfloat(replace(BOX, damping_per_s=0.05), ripple_deg=0)
    boat.heel_deg = 1.0
    trace = heels(boat, 20)
    peaks = [i for i in range(1, len(trace) - 1) if trace[i - 1] < trace[i] >= trace[i + 1]]
    period_s = math.tau * BOX.gyradius_share * BEAM / math.sqrt(9.806 * GM)
    span_s = (peaks[-1] - peaks[0]) * 0.025
    assert span_s / (len(peaks) - 1) == pytest.approx(period_s, rel=0.005)
    assert trace[peaks[-1]] / trace[peaks[0]] == pytest.approx(math.exp(-0.05 * span_s), rel=0.01)


def test_ripple_has_its_stated_size_and_does_not_move_the_tape():
    boat = BoatAfloat(BOX, ripple_deg=0.3)
    assert statistics.pstdev(heels(boat, 300, 0.1)) == pytest.approx(0.3 / math.sqrt(2), rel=0.05)
    assert boat.gunwale_freeboard_m("port") == pytest.approx(DEPTH - DRAUGHT, abs=1e-6)


def test_weights_are_eased_on():
    boat = BoatAfloat(BOX, ripple_deg=0)
    boat.set_weights([weight_for(10, 600, 0)])
    trace = heels(boat, 15)
    assert trace[10] < 0.1
    assert trace[-1] == pytest.approx(10, abs=0.02)


def test_motion_depends_on_the_seed_and_not_on_how_time_is_cut():
    def heel_after(seed, cuts):
        boat = BoatAfloat(BOATS["passes"], seed)
        boat.set_weights([Weight(85, 0.7, 0.3, 2.5)])
        for _ in range(cuts):
            boat.advance(7 / cuts)
        return boat.heel_deg

    assert heel_after(1, 1) == heel_after(1, 999) != heel_after(2, 1)


def test_water_comes_in_as_over_a_weir():
    hole = FloodPoint(LENGTH / 2, 0.0, height_m=-0.04, width_m=0.1, hidden=True)
    boat = BoatAfloat(replace(BOX, openings=(hole,)), ripple_deg=0)
    boat.advance(2)
    assert boat.freeboard_m("port", hidden=True) == pytest.approx(-0.04)
    assert boat.water_aboard_kg == pytest.approx(2 * 1025 * 1.7 * 0.1 * 0.04**1.5)


def test_a_gunwale_under_water_floods_and_capsizes_her_until_she_is_righted():
    design = BOATS["gunwale"]
    weights = [Weight(1000, 0.8, 0.1, 2.4)]
    boat = BoatAfloat(design)
    assert boat.settled(weights).floods
    boat.set_weights(weights)
    boat.advance(60)
    assert boat.capsized and boat.heel_deg > 90 and boat.water_aboard_kg > 50
    assert boat.freeboard_m("starboard") < 0

    boat.right()
    boat.advance(5)
    assert not boat.capsized and abs(boat.heel_deg) < 0.5 and boat.water_aboard_kg == 0


def test_more_than_she_can_float_sinks_her():
    weights = [Weight(KG_PER_M * (DEPTH - DRAUGHT) + 1, 0, -0.4, LENGTH / 2)]
    boat = BoatAfloat(BOX)
    assert boat.settled(weights) is None
    boat.set_weights(weights)
    assert boat.capsized


@pytest.mark.parametrize("weight", [Weight(-1, 0, 0, 0), Weight(85, math.nan, 0, 0)])
def test_an_impossible_weight_is_refused(weight):
    with pytest.raises(ValueError, match="finite numbers and no negative mass"):
        BoatAfloat(BOX).set_weights([weight])
