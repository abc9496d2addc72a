"""The benchmarks of the capsize warning, on a few simulated boats."""

import importlib.util
from pathlib import Path

import pytest

import benchmarks
from benchmarks import heel_alarm
from benchmarks.closed_loop import endings_of
from benchmarks.other_hulls import record
from benchmarks.simulated_test import ACCIDENTS, SimulatedTest
from firmware_sim.afloat import BoatAfloat
from firmware_sim.fleet import FAMILIES, GREATEST_LIST_DEG, random_boat
from protocols.procedure.prompt import Watch


def test_predict_can_be_loaded_by_path_and_foretells_a_simulated_heel():
    path = Path(benchmarks.__file__).with_name("capsize_warning.py")
    spec = importlib.util.spec_from_file_location("by_path", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)

    boat = record("catamaran", 3)
    *steps, step = boat["steps"][:3]
    answer = module.predict(boat, steps, step)
    assert answer["go"] is True
    assert answer["low"] < step["true_heel_deg"] < answer["high"]
    assert answer["heel"] == pytest.approx(step["true_heel_deg"], abs=0.5)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_random_boat_floats_nearly_upright_and_is_always_the_same(family):
    design = random_boat(family, 1)
    at_rest = BoatAfloat(design).settled([])
    assert abs(at_rest.heel_deg) < 1.2 * GREATEST_LIST_DEG
    assert not at_rest.floods
    assert design == random_boat(family, 1) != random_boat(family, 2)


def test_advice_keeps_a_skiff_that_is_lost_without_it():
    endings = endings_of("skiff", 0)
    assert endings["no advice"].verdict in ACCIDENTS
    assert endings["advice"].verdict == "fail"
    assert set(endings["advice"].outcomes) == {"held"}


def test_the_alarm_saves_that_skiff_from_a_weight_that_is_eased_on():
    test = SimulatedTest(random_boat("skiff", 0))
    *_, fatal = heel_alarm.steps_of(test)
    assert fatal.outcome in ACCIDENTS
    assert heel_alarm.ease_on(test, fatal, easing_s=10) == (True, True)
    assert heel_alarm.ease_on(test, fatal._replace(watch=Watch()), easing_s=2)[1] is False
