"""The capsize warning at the guide's prompts, on the simulator's boats, with every value typed."""

import ast
import re
from dataclasses import replace
from pathlib import Path

import pytest

import protocols
from daq.live.commands import DoubtError
from firmware_sim.afloat import BoatAfloat
from firmware_sim.boats import BOATS
from protocols.offset_load import foresight
from protocols.offset_load.limits import limits_for
from protocols.offset_load.load import Load
from protocols.offset_load.procedure import OffsetLoad
from protocols.warning.fit import fit_to
from tests.operator import Operator
from tui.demo.offset_load import simulated_weights


class Dockhand(Operator):
    def __init__(self, design, order="starboard_first", without=None, blank=(), **loading):
        toml = design.boat_toml()
        super().__init__(re.sub(rf"{without} = .*\n", "", toml) if without else toml)
        self.afloat, self.blank = BoatAfloat(design), blank
        rest = self.afloat.settled([])
        answers = {
            "loading": {"tanks": "full", **loading},
            "flood_points": {"obvious": "Gunwale", "has_hidden": "no"},
            "list_method": {"method": "typed"},
            "list": {"list_deg": f"{rest.heel_deg:.2f}"},
            "at_rest": {
                f"freeboard_{side}": "" if "freeboard_m" in blank else rest.freeboard_m(side)
                for side in ("port", "starboard")
            },
            "sides": {"order": order},
        }
        self.begin("offset-load")
        while (topic := self.prompt.topic) != "add":
            self.confirm(topic, **answers.get(topic, {}))

    def settled(self):
        load = Load.model_validate(self.prompt.context["load"])
        return load.side, self.afloat.settled(simulated_weights(load))

    def obey(self):
        prompt = self.prompt
        if prompt.topic == "add" and any(a.label.startswith("Add only") for a in prompt.actions):
            self.act("smaller")
        elif prompt.topic == "add":
            self.confirm("add", mass_kg=prompt.context["mass_kg"] + 0.3)
        elif prompt.topic == "measure":
            side, settled = self.settled()
            assert settled and not settled.floods
            heel_deg = settled.heel_deg * (1 if side == "starboard" else -1)
            values = {"heel_deg": heel_deg, "freeboard_m": settled.freeboard_m(side)}
            self.confirm("measure", **values | dict.fromkeys(self.blank, ""))
        else:
            self.confirm(prompt.topic)

    def obey_until(self, arrived):
        for _ in range(200):
            if arrived(self.prompt):
                return
            self.obey()
        raise AssertionError(f"the guide goes round in circles at {self.prompt.title}")


def topic(name):
    return lambda prompt: prompt.topic == name


def warns(prompt):
    return prompt.advice and prompt.advice.kind != "go"


@pytest.mark.parametrize("name", ["gunwale"])
def test_obeying_brings_a_boat_to_her_limit_and_never_past_it(name):
    operator = Dockhand(BOATS[name])
    operator.obey_until(topic("verdict"))
    assert operator.result.verdict != "pass"
    steps = OffsetLoad().steps(replace(operator.session.guide.situation, test="offset-load"))
    limits = limits_for(operator.session.guide.situation.boat)
    spare_deg = (limits.heel.value or 90) - max(step.heel_deg for step in steps)
    spare_m = min(step.freeboard_m for step in steps) - limits.freeboard.value
    assert min(spare_deg, spare_m) > 0
    assert spare_deg < 0.5 or spare_m < 0.01


def test_obeying_keeps_the_boat_that_capsizes_upright():
    operator = Dockhand(BOATS["capsizes"])
    operator.obey_until(topic("halt"))
    assert (operator.prompt.advice.kind, operator.prompt.confirm) == ("stop", "End this side")
    operator.confirm("halt")
    assert operator.prompt.title == "Next weight, port"
    operator.obey_until(topic("verdict"))
    assert operator.result.verdict == "incomplete"


def test_the_advised_portion_is_one_key_and_is_then_not_doubted():
    operator = Dockhand(BOATS["capsizes"])
    operator.obey_until(warns)
    smaller = operator.prompt.actions[0]
    advised_kg = float(re.match(r"Add only (\d+) kg", smaller.label)[1])
    operator.act(smaller.name)
    assert (operator.prompt.context["mass_kg"], operator.prompt.advice.kind) == (advised_kg, "go")
    operator.confirm("add", mass_kg=advised_kg + 0.9)


def test_the_whole_first_set_is_not_against_the_advice():
    operator = Dockhand(BOATS["passes"])
    operator.confirm("add", mass_kg=85)
    assert not operator.entries[-1].data.get("overruled")


def test_going_against_the_advice_is_doubted_and_recorded():
    operator = Dockhand(BOATS["capsizes"])
    operator.obey_until(topic("halt"))
    operator.act("overrule")
    mass_kg = operator.prompt.context["mass_kg"]
    with pytest.raises(DoubtError):
        operator.confirm("add", mass_kg=mass_kg)
    operator.confirm("add", mass_kg=mass_kg, overrule=True)
    recorded = operator.entries[-1].data
    assert recorded["advice"].endswith("could capsize her.")
    assert recorded["overruled"][0].startswith("This goes against the advice.")


def test_the_actual_place_is_judged_again():
    tender = Dockhand(BOATS["capsizes"])
    tender.obey_until(
        lambda p: p.context.get("kind") == "set" and len(p.context["load"]["sets"]) == 3
    )
    assert tender.prompt.advice.kind == "go"
    with pytest.raises(DoubtError, match="against the advice"):
        tender.confirm("add", mass_kg=85, height_m=6)
    tender.confirm("add", mass_kg=85, height_m=6, overrule=True)
    assert tender.prompt.advice.kind == "stop"
    assert tender.settled()[1] is None


def test_the_band_to_watch_is_signed_and_holds_the_heel():
    operator = Dockhand(BOATS["passes"], order="alternate")
    for _ in range(6):
        operator.obey_until(topic("place"))
        placing, (_, settled) = operator.prompt.watch, operator.settled()
        assert placing.heel_band_deg[0] < settled.heel_deg < placing.heel_band_deg[1]
        operator.obey()
        assert operator.prompt.watch == placing.model_copy(update={"load_steady": True})
        operator.obey()
        assert operator.prompt.watch is not None


def test_the_plot_has_the_curve_its_band_and_the_next_point():
    operator = Dockhand(BOATS["passes"])
    operator.obey_until(lambda p: p.topic == "place" and len(p.context["load"]["sets"]) == 3)
    series = {each.style: each for each in operator.state.display.plot.series}
    band, line, proposed = series["band"], series["line"], series["next"]
    assert proposed.x == pytest.approx([3 * 85.3 * 0.75], rel=0.01)
    assert proposed.y == pytest.approx([operator.settled()[1].heel_deg], abs=0.4)
    assert all(low < y < high for low, y, high in zip(band.y, line.y, band.y_high, strict=True))


def test_an_unknown_mass_is_asked_for_and_its_lack_is_said():
    unknown = Dockhand(BOATS["passes"], without="loaded_mass_kg")
    assert "loaded mass is not known" in unknown.prompt.advice.reason
    typed = Dockhand(BOATS["passes"], without="loaded_mass_kg", loaded_mass_kg=1150)
    assert typed.prompt.advice == Dockhand(BOATS["passes"]).prompt.advice


def test_without_freeboards_nothing_is_promised_of_flooding():
    design = replace(BOATS["heel-limit"], category="B", option=1)
    advice = Dockhand(design, blank=["freeboard_m"]).prompt.advice
    assert "Flooding is NOT foreseen" in advice.reason
    assert "freeboard" not in advice.headline


def test_without_a_heel_there_is_no_go_ahead():
    operator = Dockhand(replace(BOATS["passes"], category="D"), blank=["heel_deg"])
    operator.obey_until(topic("measure"))
    operator.obey()
    assert operator.prompt.advice.kind == "less"
    assert operator.prompt.advice.reason == "No heel was recorded at the last step."
    operator.obey_until(topic("verdict"))
    assert operator.result.verdict == "pass"


def test_a_heel_with_the_wrong_sign_gives_no_go_ahead():
    operator = Dockhand(BOATS["passes"])
    operator.obey_until(topic("measure"))
    operator.confirm("measure", heel_deg=-3, freeboard_m=0.6, overrule=True)
    assert "away from the weights" in operator.prompt.advice.reason


def test_scoring_asks_nothing_of_the_warning():
    operator = Dockhand(BOATS["passes"])
    operator.obey_until(topic("measure"))
    operator.obey()
    situation = replace(operator.session.guide.situation, test="offset-load")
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
