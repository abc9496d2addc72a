"""Recordings that release 0.1.0 left unfinished go on to a verdict under today's guides."""

import pytest

from tests import released
from tests.heeled import TESTS, steps_of

MOST_SCREENS = 40
TYPED = {
    **{"windage_area_m2": 12, "waterline_length_m": 5.7, "draught_m": 0.35, "reach_m": 0.9},
    **{"flood_height_m": 0.7, "flood_offset_m": 0.8, "lever_m": 1, "heel_deg": 25},
    **{"port_m": 0.5, "starboard_m": 0.5, "list_deg": 0, "span_m": 1.2, "rolls_s": 10},
    **{"sail_area_m2": 9, "sail_lever_m": 2.9, "line_lever_m": 4, "tension_kg": 40},
    **{"gross_kg": 430, "tare_kg": 0, "crew_mass_kg": 150, "persons": 2, "water": "filling"},
    **{"a_kg": 15, "b_kg": 15, "c_kg": 15, "d_kg": 15},
}
ENDINGS = ("keep", "no_roll", "no_more")


def typed_into(prompt, field):
    if "moment_kgm" in prompt.context:
        return prompt.context["moment_kgm"] / (1 if field.unit == "mm" else 25)
    if field.name == "mass_kg":
        return prompt.context.get("wanted_kg", 1000) + 0.5
    return TYPED.get(field.name, field.choices[0].value if field.choices else "Words")


def answer(operator):
    prompt = operator.prompt
    operator.now_s += 100 if prompt.topic == "attempt" else 302
    if ending := next((a.name for a in prompt.actions if a.name in ENDINGS), None):
        operator.act(ending)
        return
    needed = [f for f in prompt.fields if f.required and f.kind != "tick" and f.default is None]
    operator.confirm(prompt.topic, overrule=True, **{f.name: typed_into(prompt, f) for f in needed})


@pytest.mark.parametrize("test", TESTS)
def test_it_goes_on_from_each_screen_of_the_release(tmp_path, test):
    stops = {stop.topic: stop for stop in released.stops(f"{test}-typed")}
    own = [stop for topic, stop in stops.items() if topic not in ("occasion", "pick", "verdict")]
    assert own
    for stop in own:
        operator = released.resumed(stop, tmp_path)
        for _ in range(MOST_SCREENS):
            if operator.prompt.topic == "verdict":
                break
            assert operator.prompt.help, operator.prompt.topic
            answer(operator)
        assert operator.prompt.topic == "verdict", stop
        assert len(steps_of(operator, test)) >= len(stop.steps.get(test, ()))
