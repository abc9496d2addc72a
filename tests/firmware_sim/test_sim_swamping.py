"""The swamped boat, against closed forms for a box, and each shipped boat's ending."""

import math
from dataclasses import replace

import pytest

from firmware_sim.air_tanks import Manometer
from firmware_sim.design import Weight
from firmware_sim.lines import HardChine
from firmware_sim.swamped_boats import SWAMPED_BOATS
from firmware_sim.swamped_design import SideTanks
from firmware_sim.swamping import SwampedBoat

# Two blocks of 6 × 0.4 m, which 1230 kg sinks by 0.25 m.
BOX = replace(
    SWAMPED_BOATS["passes"],
    lines=HardChine(length_m=6, beam_m=2, chine_beam_m=2, depth_m=1, bow_share=0, sheer_m=0),
    loaded_mass_kg=1230,
    gravity_height_m=0.4,
    gravity_offset_m=0,
    tanks=SideTanks(width_m=0.4, depth_m=0.6),
)


def swamped(design, *weights, seconds=300):
    boat = SwampedBoat(design, ripple_deg=0)
    boat.set_weights(weights)
    boat.hold_under("starboard")
    boat.advance(60)
    assert boat.full == 1
    boat.release()
    boat.advance(seconds)
    return boat


def test_a_box_floats_on_its_blocks():
    assert swamped(BOX).stern_freeboard_m == pytest.approx(0.6 - 0.25, abs=1e-3)


def test_its_heel_follows_from_their_waterplanes():
    inertia_m4 = 2 * 6 * (0.4**3 / 12 + 0.4 * 0.8**2)
    volume_m3 = 1250 / 1025
    buoyancy_height_m = (1 - 0.1) - 0.6 + volume_m3 / 4.8 / 2
    gm_m = buoyancy_height_m + inertia_m4 / volume_m3 - 0.4
    heel_deg = math.degrees(math.atan(20 / 1250 / gm_m))
    assert swamped(BOX, Weight(20, 1, 0.4, 3)).heel_deg == pytest.approx(heel_deg, rel=0.01)


def test_water_comes_in_only_while_she_is_held():
    boat = SwampedBoat(BOX)
    boat.advance(10)
    assert boat.full == 0
    boat.hold_under("port")
    boat.advance(5)
    assert 0 < boat.full < 1
    assert boat.heel_deg < -20


def test_too_little_flotation_sinks_her():
    assert swamped(replace(BOX, tanks=SideTanks(width_m=0.1, depth_m=0.6)), seconds=1).sunk


def test_the_shipped_boats():
    hung = Weight(36.2, 1.15, 0.7, 2.13)
    assert abs(swamped(SWAMPED_BOATS["passes"], hung).heel_deg) < 5
    assert 46 < swamped(SWAMPED_BOATS["heels-over"], hung).heel_deg < 60
    sinking = swamped(SWAMPED_BOATS["sinks-by-the-stern"], hung, seconds=200)
    freeboard_m, trim_deg = sinking.stern_freeboard_m, sinking.trim_deg
    sinking.advance(60)
    assert sinking.stern_freeboard_m < freeboard_m - 0.02
    assert sinking.trim_deg > trim_deg


def test_a_tank_leaks_exponentially():
    boat = SwampedBoat(BOX)
    manometer = Manometer(boat)
    manometer.pump(2.5, leak_per_s=math.log(2) / 30)
    boat.advance(30)
    assert manometer.measure()["pressure"] - manometer.offset_kpa == pytest.approx(1.25, abs=0.02)
