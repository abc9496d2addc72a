"""Taking evidence away, or making one figure worse, never earns a boat a category.

The boats are simulated, and each is near one of her limits.
"""

import tomllib
from copy import deepcopy
from dataclasses import replace
from functools import reduce
from operator import getitem
from random import Random

import pytest
from pydantic import ValidationError

from benchmarks.slip_making import files_of
from benchmarks.slip_sources.assessments import SOURCES
from daq.assessing import read_evidence
from protocols.assessment.assessors import assess
from protocols.boat.boat import Boat
from protocols.errors import InputError

WORSE_WHEN_GREATER = ("windage_area_m2", "windage_lever_m", "offset_m", "breadth_m", "crew_beam_m")
WORSE_WHEN_LESS = ("gm_m", "angle_deg", "freeboard_side_m", "keel_area_m2")
CHANGES_A_BOAT = 9


def paths(table, *path):
    for key, inner in table.items() if isinstance(table, dict) else enumerate(table):
        if isinstance(key, str):
            yield (*path, key)
        if isinstance(inner, dict | list):
            yield from paths(inner, *path, key)


def with_worse_key(random, keys, *, remove):
    keys = deepcopy(keys)
    choices = [
        p for p in paths(keys) if remove or p[-1].endswith(WORSE_WHEN_GREATER + WORSE_WHEN_LESS)
    ]
    *parents, key = random.choice([path for path in choices if path != ("standard",)])
    table = reduce(getitem, parents, keys)
    if remove:
        del table[key]
    else:
        times = random.uniform(1.02, 1.4)
        table[key] *= times if key.endswith(WORSE_WHEN_GREATER) else 1 / times
    return keys, f"{parents} {key}"


def with_worse_evidence(random, evidence):
    name, curve = random.choice(list(evidence.curves.items()))
    shorter = curve.points[: random.randrange(2, len(curve.points))]
    worse = {
        "a higher centre of gravity": curve.raised(random.uniform(0.01, 1.5)),
        "a shorter curve": curve.model_copy(update={"points": shorter}),
        "every other row": curve.model_copy(update={"points": curve.points[::2]}),
    }
    how = random.choice([*worse, "no tests"])
    if how == "no tests":
        return replace(evidence, trials=()), how
    return replace(evidence, curves=evidence.curves | {name: worse[how]}), f"{name}: {how}"


def met(keys, evidence):
    try:
        found = assess(Boat.model_validate(keys), evidence)
    except (InputError, ValidationError):
        return set()
    return {attempt.category for attempt in found.attempts if attempt.verdict == "pass"}


def improvements(source, seed, folder):
    random = Random(seed)
    case = source.make(random)
    for name, text in files_of(case).items():
        (folder / name).write_text(text, encoding="utf-8")
    keys, sheets = tomllib.loads(case.boat), [folder / name for name in case.sheets]
    evidence = read_evidence(Boat.model_validate(keys), folder / "boat.toml", sheets)
    before = met(keys, evidence)
    for number in range(CHANGES_A_BOAT):
        if number % 3:
            worse_keys, what = with_worse_key(random, keys, remove=number % 3 == 1)
            after = met(worse_keys, evidence)
        else:
            worse_evidence, what = with_worse_evidence(random, evidence)
            after = met(keys, worse_evidence)
        if after - before:
            yield f"{source.test} {seed}: {what} earns {after - before}"


@pytest.mark.parametrize("source", SOURCES, ids=lambda source: source.test)
def test_less_or_worse_never_earns_more(source, tmp_path):
    assert [words for seed in range(3) for words in improvements(source, seed, tmp_path)] == []
