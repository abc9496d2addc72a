"""The capsize warning at the guide's prompts, on the simulator's boats, with every value typed."""

import ast
import re
from dataclasses import replace
from math import radians, sin
from pathlib import Path

import pytest

import protocols
from daq.live.commands import DoubtError
from daq.recording.setup import read_setup
from firmware_sim.afloat import BoatAfloat
from firmware_sim.boats import BOATS
from protocols.offset_load import foresight
from protocols.offset_load.procedure import OffsetLoad
from protocols.offset_load.progress import Progress
from protocols.warning.fit import fit_to
from tests.operator import Operator
from tests.protocols.inclining.test_inclining import prepared, shift
from tests.protocols.offset_load.dock import PREPARATION, load_asked, prepare
from tui.demo.offset_load import simulated_weights


class Dockhand(Operator):
    def __init__(self, design, order="starboard_first", without=None, **loading):
        toml = design.boat_toml()
        super().__init__(re.sub(rf"{without} = .*\n", "", toml) if without else toml)
        self.afloat = BoatAfloat(design)
        rest = self.afloat.settled([])
        freeboards = {f"freeboard_{side}": rest.freeboard_m(side) for side in ("port", "starboard")}
        self.begin("offset-load")
        listed = {"list_deg": round(rest.heel_deg, 2)}
        prepare(self, loading=loading, list=listed, at_rest=freeboards, sides={"order": order})

    @property
    def progress(self):
        return Progress(replace(self.session.guide.situation, test="offset-load"))

    def settled(self):
        return self.afloat.settled(simulated_weights(load_asked(self)))

    def obey(self):
        prompt = self.prompt
        if prompt.topic == "add":
            self.confirm("add", mass_kg=prompt.context["mass_kg"] + 0.3)
        elif prompt.topic == "measure":
            side, settled = load_asked(self).side, self.settled()
            assert settled and not settled.floods
            heel_deg = round(settled.heel_deg * (1 if side == "starboard" else -1), 2)
            self.confirm("measure", heel_deg=heel_deg, freeboard_m=settled.freeboard_m(side))
        else:
            self.confirm(prompt.topic, **PREPARATION.get(prompt.topic, {}))

    def obey_until(self, arrived):
        for _ in range(200):
            if arrived(self.prompt):
                return self
            self.obey()
        raise AssertionError(f"the guide goes round in circles at {self.prompt.title}")


def topic(name):
    return lambda prompt: prompt.topic == name


def sets_asked(count):
    return lambda p: p.topic == "measure" and len(p.context["load"]["sets"]) == count


@pytest.mark.parametrize("name", ["heel-limit", "gunwale", "capsizes"])
def test_obeying_gives_a_failing_boat_her_result_and_never_passes_a_limit(name):
    operator = Dockhand(BOATS[name]).obey_until(topic("verdict"))
    assert (operator.result.verdict, operator.result.missing) == ("fail", ())
    assert 0 < operator.result.crew_limit < BOATS[name].crew_limit
    assert not any(run.breaches for run in operator.progress.runs)


def test_a_portion_is_the_one_mass_asked_for_and_only_more_is_doubted():
    operator = Dockhand(BOATS["capsizes"])
    operator.obey_until(lambda p: p.topic == "add" and p.advice.kind == "less")
    asked = operator.prompt
    assert asked.context["mass_kg"] < asked.context["whole_kg"]
    assert "kg" not in asked.advice.headline
    with pytest.raises(DoubtError, match="against the advice"):
        operator.confirm("add", mass_kg=asked.context["whole_kg"])
    operator.confirm("add", mass_kg=asked.context["mass_kg"] + 0.9)
    assert operator.prompt.advice.kind == "go"


def test_the_band_to_watch_is_signed_and_holds_the_heel():
    operator = Dockhand(BOATS["passes"], order="alternate")
    for _ in range(4):
        watch = operator.obey_until(topic("measure")).prompt.watch
        heel_deg = operator.settled().heel_deg
        assert watch.heel_band_deg[0] < heel_deg < watch.heel_band_deg[1]
        assert watch.brink_deg / heel_deg > 1
        operator.obey()


def test_the_plot_has_the_curve_its_band_and_the_next_point():
    operator = Dockhand(BOATS["passes"]).obey_until(sets_asked(3))
    series = {each.style: each for each in operator.state.display.plot.series}
    band, line, proposed = series["band"], series["line"], series["next"]
    assert proposed.y == pytest.approx([operator.settled().heel_deg], abs=0.4)
    assert all(low < y < high for low, y, high in zip(band.y, line.y, band.y_high, strict=True))


def test_an_unknown_mass_is_asked_for_and_its_lack_is_said():
    unknown = Dockhand(BOATS["passes"], without="loaded_mass_kg")
    assert "loaded mass is not known" in unknown.prompt.advice.reason
    typed = Dockhand(BOATS["passes"], without="loaded_mass_kg", loaded_mass_kg=1150)
    assert typed.prompt.advice == Dockhand(BOATS["passes"]).prompt.advice


@pytest.mark.parametrize(("heel", "freeboard"), [(3, 1), (1 / 3, 1), (1, 10), (1, 0.1)])
def test_a_reading_far_from_the_forecast_is_doubted_either_way(heel, freeboard):
    operator = Dockhand(BOATS["passes"]).obey_until(sets_asked(3))
    settled, load = operator.settled(), load_asked(operator)
    heel_deg, freeboard_m = settled.heel_deg, settled.freeboard_m("starboard")
    assert foresight.surprises(operator.progress, load, heel_deg, freeboard_m) == []
    slipped = (heel * heel_deg, freeboard * freeboard_m)
    assert len(foresight.surprises(operator.progress, load, *slipped)) == 1


def test_a_heel_to_the_wrong_side_gives_no_go_ahead():
    operator = Dockhand(BOATS["passes"]).obey_until(topic("measure"))
    operator.confirm("measure", heel_deg=-3, freeboard_m=0.6, overrule=True)
    assert "away from the weights" in foresight.why_no_forecast(operator.progress)


@pytest.mark.parametrize(
    ("rows", "levers"),
    [
        ("0,0\n10,0.1\n20,0.18\n30,0.2\n45,0.1\n60,0\n", ((10, 0.1), (20, 0.18), (30, 0.2))),
        ("not a curve\n", None),
    ],
)
def test_the_boat_files_curve_reaches_the_warning_and_a_bad_one_stops_nothing(
    tmp_path, rows, levers
):
    table = '\n[condition.minimum_operating]\nmass_kg = 1200\ncurve = "gz.csv"\n'
    (tmp_path / "boat.toml").write_text(BOATS["passes"].boat_toml() + table, encoding="utf-8")
    (tmp_path / "gz.csv").write_text(f"heel_deg,gz_m\n{rows}", encoding="utf-8")
    setup = read_setup(tmp_path / "boat.toml", None)
    operator = Operator(setup.boat_toml)
    operator.entries.clear()
    operator.journal("opened", setup.model_dump(mode="json"))
    operator.begin("offset-load")
    situation = replace(prepare(operator).session.guide.situation, test="offset-load")
    stated = foresight.evidence_for(Progress(situation), "port").stated
    assert [(each.mass_kg, each.levers) for each in stated] == [(1200, levers)] * bool(levers)


def test_an_inclining_earlier_in_the_day_reaches_the_warning():
    operator = prepared()
    for _ in range(9):
        shift(operator)  # 2 mm on a 2 m pendulum for each kg·m: a GM of 1 m at 1000 kg
    operator.act("no_roll")
    operator.confirm("verdict")
    operator.begin("offset-load")
    situation = replace(prepare(operator).session.guide.situation, test="offset-load")
    (stated,) = foresight.evidence_for(Progress(situation), "port").stated
    ((heel_deg, lever_m),) = stated.levers
    assert (stated.mass_kg, lever_m) == pytest.approx((1000, sin(radians(heel_deg))), rel=0.01)


def test_scoring_asks_nothing_of_the_warning():
    operator = Dockhand(BOATS["passes"]).obey_until(topic("measure"))
    operator.obey()
    situation = operator.progress.situation
    calls = fit_to.cache_info(), foresight.forecast.cache_info()
    OffsetLoad().score(situation.boat, OffsetLoad().steps(situation))
    assert (fit_to.cache_info(), foresight.forecast.cache_info()) == calls


def test_no_text_in_the_product_calls_anything_safe():
    root = Path(protocols.__file__).parents[1]
    sources = [p for folder in ("protocols", "daq", "tui") for p in (root / folder).rglob("*.py")]
    assert sources
    for source in sources:
        for node in ast.walk(ast.parse(source.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                assert not re.search(r"\b(un)?safe(ly|r|st)?\b", node.value, re.I), source
