"""Write simulated offset-load tests for benchmarks/capsize_warning.py, one boat a line.

    python -m benchmarks.other_hulls OUT [--boats N] [--seed N] [--family NAME ...]

Whole sets go aboard, with no advice, until the crew is complete or the next would end the test.
"""

import argparse
import json
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from benchmarks.simulated_test import ACCIDENTS, SimulatedTest
from firmware_sim.design import Weight
from firmware_sim.fleet import FAMILIES, random_boat

UNTUNED = ("scow", "wineglass", "double-chine", "sponson")  # no constant was chosen on these
AMBITION = 1.5  # crews are overstated by this much, so that accidents are many


def _columns(weight: Weight) -> dict[str, float]:
    return {"mass_kg": weight.mass_kg, "lever_m": weight.offset_m, "height_m": weight.height_m}


def _bearable_kg(test: SimulatedTest, aboard: Sequence[Weight], weight: Weight) -> float:
    borne_kg, lost_kg = 0.0, weight.mass_kg
    while lost_kg - borne_kg > 0.5:
        tried = replace(weight, mass_kg=(borne_kg + lost_kg) / 2)
        if test.truth([*aboard, tried]).outcome in ACCIDENTS:
            lost_kg = tried.mass_kg
        else:
            borne_kg = tried.mass_kg
    return borne_kg


def record(family: str, seed: int) -> dict[str, Any]:
    design = random_boat(family, seed)
    test = SimulatedTest(replace(design, crew_limit=round(AMBITION * design.crew_limit)))
    list_deg, freeboard_m = test.read(test.truth([]))
    steps: list[dict[str, float]] = []
    boat = {
        "id": design.name,
        "family": family,
        "hull_length_m": design.lines.length_m,
        "beam_m": design.lines.beam_m,
        "mass_kg": design.loaded_mass_kg,
        "fully_enclosed": design.decking == "fully-enclosed",
        "heel_limit_deg": test.limits.heel.value,
        "freeboard_required_m": test.limits.freeboard.value,
        "initial_list_deg": list_deg,
        "initial_freeboard_m": freeboard_m,
        "steps": steps,
    }
    weights = test.increments()
    for count, weight in enumerate(weights):
        truth = test.truth(weights[: count + 1])
        if truth.outcome != "held":
            is_accident = truth.outcome in ACCIDENTS
            bearable_kg = _bearable_kg(test, weights[:count], weight) if is_accident else None
            ending = {"ending": truth.outcome, "next": _columns(weight)}
            return boat | ending | {"max_safe_mass_kg": bearable_kg}
        heel_deg, freeboard_m = test.read(truth)
        readings = {"heel_deg": heel_deg, "freeboard_m": freeboard_m}
        steps.append(_columns(weight) | readings | {"true_heel_deg": truth.heel_deg})
    return boat | {"ending": "completed"}


def main() -> None:
    parser = argparse.ArgumentParser(description="Write simulated offset-load tests.")
    parser.add_argument("out", type=Path)
    parser.add_argument("--boats", type=int, default=500)
    parser.add_argument("--seed", type=int, default=0, help="of the first boat")
    parser.add_argument("--family", nargs="+", choices=FAMILIES, default=UNTUNED)
    arguments = parser.parse_args()
    families = arguments.family
    boats = (
        record(families[n % len(families)], arguments.seed + n) for n in range(arguments.boats)
    )
    arguments.out.write_text("".join(f"{json.dumps(boat)}\n" for boat in boats), encoding="utf-8")


if __name__ == "__main__":
    main()
