"""A program written against release 0.1.0 finds the names that it used.

released_names.txt was listed from that release, and is never made again. Each line is a module,
followed by its public names if a program may build on them. `f(a,b=,*,c)` needs `a`, has a default
for `b`, and takes `c` only by name.
"""

import inspect
from functools import partial
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name

import pytest
from protocols.assessment.part1.rules import PART1_2009, PART1_2013

from heelrig_compat.calls import OLD_CALLS
from heelrig_compat.names import OLD_NAMES, RENAMED_MODULES
from protocols.assessment.assessors import BY_STANDARD
from protocols.assessment.evidence import Evidence
from protocols.assessment.part1 import boat_types, crowding, loading, waves
from protocols.assessment.part1.attempts import attempts
from protocols.assessment.superseded import part3
from protocols.boat.boat import Boat
from protocols.editions import EDITIONS
from protocols.errors import InputError
from protocols.flotation.step import Step as FlotationStep
from protocols.offset_load.increments import Increment
from protocols.offset_load.load import Load, Place
from tests.assessed import BLOCK, line, sine

RELEASED = {
    module: names
    for row in Path(__file__).with_name("released_names.txt").read_text("utf-8").splitlines()
    for module, *names in [row.split()]
}

# By reason, then by module.
LEFT_OUT = {
    "A screen that the guide no longer has. It would not heed the actions on it": {
        "protocols.offset_load.measuring": "place_prompt",
    },
    "It needs the situation too, since a hold's answer no longer carries its start": {
        "protocols.air_tank.pressure": "pressure_row",
    },
}


def released_names():
    for module, entries in RELEASED.items():
        for entry in entries:
            name, bracket, arguments = entry.removesuffix(")").partition("(")
            yield module, name, [*filter(None, arguments.split(","))] if bracket else None


def fault_in(module, name, arguments):
    try:
        found = resolve_name(f"{module}:{name}")
    except AttributeError:
        return "is gone"
    if arguments is None:
        return None
    every = [each.rstrip("=") for each in arguments if each != "*"]
    required = [each for each in every if each in arguments]
    if hasattr(found, "model_fields"):
        fields = {field.alias or key: field for key, field in found.model_fields.items()}
        needed = {key for key, field in fields.items() if field.is_required()}
        wrong = (set(every) - set(fields)) | (needed - set(required))
        return f"differs in {sorted(wrong)}" if wrong else None

    if call := OLD_CALLS.get(getattr(found, "__module__", ""), {}).get(
        getattr(found, "__name__", "")
    ):
        found = partial(resolve_name(call.adapter), "today's")
    parameters = inspect.signature(found).parameters.values()
    signature = inspect.Signature([each for each in parameters if each.name not in ("self", "cls")])
    in_order = every[: arguments.index("*")] if "*" in arguments else every
    try:
        signature.bind(**dict.fromkeys(required))
        bound = signature.bind(*in_order, **{each: each for each in every[len(in_order) :]})
    except TypeError as error:
        return str(error)
    is_same = all(bound.arguments.get(each) == each for each in every)
    return None if is_same else f"takes {list(signature.parameters)}"


def test_every_module_imports():
    for module in RELEASED:
        assert import_module(module).__name__ == RENAMED_MODULES.get(module, module)


def test_every_name_takes_its_old_arguments_but_for_those_left_out():
    faults = {
        f"{module}:{name}": fault
        for module, name, arguments in released_names()
        if (fault := fault_in(module, name, arguments))
    }
    left_out = {
        f"{module}:{name}"
        for by_module in LEFT_OUT.values()
        for module, names in by_module.items()
        for name in names.split()
    }
    assert {name: fault for name, fault in faults.items() if name not in left_out} == {}
    assert left_out - set(faults) == set(), "These work, and need not be left out."


def test_every_old_name_leads_where_its_table_says():
    for module, names in OLD_NAMES.items():
        for name, target in names.items():
            assert resolve_name(f"{module}:{name}") is resolve_name(target), name


def test_a_name_that_never_was_is_still_an_error():
    with pytest.raises(ImportError):
        from protocols.offset_load.load import Cargo  # noqa: F401
    with pytest.raises(ModuleNotFoundError):
        import_module("daq.live.cargo")


def test_the_fields_of_an_edition_are_still_read():
    edition = EDITIONS["ISO 12217-1:2013"]
    made = (
        edition,
        edition.offset_load,
        edition.flotation,
        edition.downflooding,
        edition.wind_heel,
    )
    fields = {name: given for module, name, given in released_names() if ".editions" in module}
    for each in made:
        for field in fields[type(each).__name__]:
            assert hasattr(each, field.rstrip("=")), field


def test_formulas_give_the_figures_of_iso_12217_1_2013():
    assert [loading.least_crew_kg(length_m) for length_m in (8, 16, 17)] == [75, 150, 225]  # 3.4.3
    assert loading.least_sailing_area_m2(1000) == pytest.approx(0.07 * 100)  # 5.2
    assert waves.roll_deg("A", 4 * 1025) == pytest.approx(25 + 20 / 4)  # formula (4)
    assert waves.roll_deg("B", 4 * 1025) == pytest.approx(20 + 20 / 4)
    assert boat_types.greatest_height_ratio(27 * 1025) == 0.572  # formula (10)
    assert boat_types.greatest_height_ratio(8 * 1025) == pytest.approx(0.22 * 2)  # formula (11)
    assert crowding.simplified_moment_nm(5, 2.4, False) == pytest.approx(961 * 5 * 1.0)  # B.3.2.4
    assert crowding.simplified_moment_nm(5, 2.4, True) == pytest.approx(480 * 5 * 2.4)
    assert (crowding.FULL_N, crowding.SET_N, waves.GREATEST_HEEL_DEG) == (961, 834, 50)


def test_a_load_is_built_from_plain_masses():
    load = Load(phase="heel", side="port")
    for lever_m in (1.0, 0.5):
        increment = Increment(load=load, kind="set", mass_kg=85)
        load = increment.added(85, Place(lever_m=lever_m, height_m=0.3))
    full = load.topped_up(26)
    assert [weights.mass_kg for weights in full.sets] == [98, 98]
    assert full.lever_m == 0.75
    assert full.lightened().total_kg == 170
    assert full.lightened().lightened().lever_m == 1.0


def test_the_changes_of_a_swamped_boat_keep_their_four_parts():
    step = FlotationStep.model_construct(earlier_heel_deg=10, heel_deg=18)
    assert step.changes == [("heel", 8, "deg", True)]


def test_attempts_are_made_only_by_the_rules_of_her_own_standard():
    boat, evidence = Boat.model_validate(BLOCK), Evidence(curves={"gz": line(), "crew": sine(1.0)})
    found = list(attempts(PART1_2013, boat, evidence))
    assert (boat.category, boat.option) in [(each.category, each.option) for each in found]
    assert list(BY_STANDARD[boat.standard].attempts(boat, evidence)) == found
    assert (PART1_2013.is_2013, PART1_2009.is_2013) == (True, False)
    with pytest.raises(InputError, match="not the rules of"):
        attempts(PART1_2009, boat, evidence)
    with pytest.raises(InputError, match="not the rules of"):
        part3.attempts(boat, evidence)
