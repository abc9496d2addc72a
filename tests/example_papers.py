"""The examples' papers with something changed, and the queries that they then raise."""

import tomllib
from copy import deepcopy
from dataclasses import replace
from functools import cache
from math import atan, degrees

from daq.assessing import read_evidence
from daq.inputs.toml_files import read_boat
from protocols.assessment import queries
from protocols.assessment.evidence import Trial
from protocols.boat.boat import Boat
from protocols.inclining.step import Step as Shift
from tests.assessed import EXAMPLES


@cache
def example(name):
    path = EXAMPLES / name / "boat.toml"
    sheets = [each for each in sorted(path.parent.glob("*.csv")) if not each.name.startswith("gz")]
    return path.read_text(encoding="utf-8"), read_evidence(read_boat(path), path, sheets)


def papers(name, changes=None, *trials, **curves):
    """Keys are dotted, and a number picks from a list."""
    text, evidence = example(name)
    keys = tomllib.loads(text)
    for dotted, value in (changes or {}).items():
        *parts, key = (int(part) if part.isdigit() else part for part in dotted.split("."))
        table = keys
        for part in parts:
            table = table[part] if isinstance(part, int) else table.setdefault(part, {})
        table[key] = deepcopy(value)
    trials = (*evidence.trials, *trials)
    return Boat.model_validate(keys), replace(
        evidence, trials=trials, curves=evidence.curves | curves
    )


def raised(name, changes=None, *trials, **curves):
    rules = "yacht" if name == "motor-yacht" else None
    found = queries.section(*papers(name, changes, *trials, **curves), rules)
    return [query.name for query in found.open_queries] if found else []


def inclining(gm_m, mass_kg=8000):
    steps = [
        Shift(moment_kgm=kgm, heel_deg=degrees(atan(kgm / mass_kg / gm_m)), displacement_kg=mass_kg)
        for kgm in (0, 150, 300, 150, 0, -150, -300, -150, 0)
    ]
    return Trial("inclining", tuple(steps), "inclining.csv")
