"""Inclining, weighing and wind stiffness, through the real service and from the exported sheet."""

from math import radians, tan

import pytest

from daq.export.csv_files import write_steps
from daq.inputs.sheets import read_sheet
from daq.recording.reader import Recording
from daq.scoring import score_files
from firmware_sim.afloat import BoatAfloat, Weight
from firmware_sim.inclined_boats import INCLINED_BOATS, WEIGHED_BOATS
from protocols.inclining.stability import stability
from protocols.weighing.scoring import weighed
from tui.demo.headless import play
from tui.demo.inclining import DECK_M


async def played(tmp_path, test, name=None):
    path, sheet_path = tmp_path / "demo.heelrig", tmp_path / "sheet.csv"
    await play(name, path, test)
    (result,) = score_files(path).results
    with Recording(path) as recording:
        with sheet_path.open("w", encoding="utf-8") as out:
            write_steps(recording, test, out)
        sheet = read_sheet(sheet_path, recording.situation.boat)
    assert sheet.score() == result
    return result, sheet.steps


async def test_the_inclining_finds_her_gm_despite_a_taut_line(tmp_path):
    result, steps = await played(tmp_path, "inclining", "snagged")
    assert result.verdict == "pass"
    assert [step.moment_kgm < 0 for step in steps if step.set_aside] == [True]
    assert any("That agrees" in note for note in result.notes)

    design, found = INCLINED_BOATS["snagged"], stability(steps)
    nudge = Weight(steps[0].weights_kg, 0.2, DECK_M, design.own_weight.station_m)
    heel_deg = BoatAfloat(design).settled([nudge]).heel_deg
    true_gm_m = nudge.mass_kg * 0.2 / (found.displacement_kg * tan(radians(heel_deg)))
    assert abs(found.gm_m - true_gm_m) < found.gm_uncertainty_m < 0.03 * true_gm_m


async def test_the_weighing_finds_her_mass_and_lcg(tmp_path):
    result, steps = await played(tmp_path, "weighing")
    design, found = WEIGHED_BOATS["passes"], weighed(steps)
    assert result.verdict == "pass"
    assert abs(found.mass_kg - design.light_craft_mass_kg) < found.uncertainty_kg < 1
    assert found.lcg_m == pytest.approx(design.own_weight.station_m, abs=0.005)


@pytest.mark.parametrize(("name", "verdict"), [("passes", "pass"), ("over-canvassed", "fail")])
async def test_wind_stiffness(tmp_path, name, verdict):
    result, _ = await played(tmp_path, "wind-stiffness", name)
    assert result.verdict == verdict
