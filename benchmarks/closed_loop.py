"""An operator who obeys the capsize warning, on the simulator's own boats.

    python -m benchmarks.closed_loop [--boats N] [--seed N] [--family NAME ...] [--roll-periods]

The real guide gives every prompt, for the starboard side and step i). The water is still. A boat
is lost if she capsizes or floods. A passing boat is one that passes when no advice is heeded:
then whole sets go aboard, and every stop is overruled.
"""

import argparse
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from benchmarks.capsize_warning import share
from benchmarks.simulated_test import ACCIDENTS, SimulatedTest
from firmware_sim.design import Weight
from firmware_sim.fleet import FAMILIES, random_boat
from protocols.offset_load.choosing import OVERRULE, SMALLER
from protocols.offset_load.load import Load
from protocols.offset_load.procedure import OffsetLoad
from protocols.procedure import answering
from protocols.procedure.journal import Answer, Entry, Journal, Reading
from protocols.procedure.mounting import OTHER_WAY
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Prompt
from tui.demo.offset_load import simulated_weights

Manner = Literal["no advice", "advice", "advice, roll periods"]
MANNERS: tuple[Manner, ...] = ("no advice", "advice", "advice, roll periods")

VERDICTS = ("pass", "fail", "incomplete")
PERIOD_UNCERTAINTY = 0.05  # 95 %, as a share of the period
PREPARATION = {
    "loading": {"tanks": "full", "has_drains": "no"},
    "flood_points": {"obvious": "gunwale", "has_hidden": "no"},
    "list_method": {"method": "typed"},
    "sides": {"crew": "weights", "order": "starboard_only"},
    "one_side": {"reason": "She is the same on both sides"},
}
MOST_PROMPTS = 400


@dataclass(frozen=True)
class Ending:
    verdict: str  # or one of ACCIDENTS
    crew_limit: int | None
    outcomes: tuple[str, ...]  # of each step, in truth
    forecasts: tuple[tuple[float, float, float], ...]  # low, true and high heel, after a step


def _weights(prompt: Prompt) -> list[Weight]:
    return simulated_weights(Load.model_validate(prompt.context["load"]))


def _is_cut_short(prompt: Prompt) -> bool:
    """Whether the load asked for has only a portion of the weight that was wanted."""
    increment = prompt.context.get("increment", {})
    if "whole_kg" not in increment:
        return False
    before, after = (Load.model_validate(each["load"]) for each in (increment, prompt.context))
    return bool(after.total_kg - before.total_kg < increment["whole_kg"] - 1)


class Operator:
    def __init__(self, test: SimulatedTest, manner: Manner) -> None:
        self._test, self._manner = test, manner
        self._procedure = OffsetLoad()
        self._entries: list[Entry] = []
        self._outcomes: list[str] = []
        self._forecasts: list[tuple[float, float, float]] = []

    def _ending(self, verdict: str, crew_limit: int | None = None) -> Ending:
        return Ending(verdict, crew_limit, tuple(self._outcomes), tuple(self._forecasts))

    def play(self) -> Ending:
        boat, procedure = self._test.limits.boat, self._procedure
        for _ in range(MOST_PROMPTS):
            situation = Situation(boat, Journal(self._entries), procedure.name)
            prompt = procedure.next_prompt(situation)
            if prompt is None:
                result = procedure.score(boat, procedure.steps(situation))
                return self._ending(result.verdict, result.crew_limit)
            answer = self._answer(prompt.model_copy(update={"test": procedure.name}))
            if prompt.topic == "measure" and not answer.action:
                truth = self._test.truth(_weights(prompt))
                self._outcomes.append(truth.outcome)
                if truth.outcome in ACCIDENTS:
                    return self._ending(truth.outcome)
                if self._outcomes[1:] and prompt.watch and (band_deg := prompt.watch.heel_band_deg):
                    self._forecasts.append((band_deg[0], truth.heel_deg, band_deg[1]))
            data = answer.model_dump(mode="json")
            seq = len(self._entries) + 1
            self._entries.append(Entry(seq=seq, time_s=0, wall_time="", kind="answer", data=data))
        raise RuntimeError(f"the guide goes round in circles with {boat.name}")

    def _answer(self, prompt: Prompt) -> Answer:
        if prompt.topic == "list" and all(field.name != "list_deg" for field in prompt.fields):
            return answering.act(prompt, OTHER_WAY.name, "")
        if self._manner == "no advice":
            if prompt.topic == "halt":
                return answering.act(prompt, OVERRULE.name, "")
            if prompt.topic == "measure" and _is_cut_short(prompt):
                return answering.act(prompt, SMALLER.name, "")
        if prompt.topic == "measure" and self._test.truth(_weights(prompt)).outcome in ACCIDENTS:
            return Answer(topic=prompt.topic, kind=prompt.kind)  # there is nothing to read
        ticks = {field.name: answering.TICKED for field in prompt.fields if field.kind == "tick"}
        typed, readings = self._measurements(prompt)
        fields = {field.name: field for field in prompt.fields}
        texts = {
            name: answering.as_typed(fields[name], round(value, 4))
            for name, value in typed.items()
            if name in fields
        }
        return answering.confirm(
            prompt, ticks | PREPARATION.get(prompt.topic, {}) | texts, readings, 0
        )

    def _measurements(self, prompt: Prompt) -> tuple[dict[str, float], dict[str, Reading]]:
        test = self._test
        if prompt.topic in ("list", "at_rest"):
            list_deg, freeboard_m = test.read(test.truth([]))
            sides = {"freeboard_port": freeboard_m, "freeboard_starboard": freeboard_m}
            return {"list_deg": list_deg, **sides}, {}
        if prompt.topic == "add":
            whole_kg = prompt.context["whole_kg"] if self._manner == "no advice" else None
            return {"mass_kg": whole_kg or prompt.context["mass_kg"]}, {}
        if prompt.topic != "measure":
            return {}, {}
        weights = _weights(prompt)
        truth = test.truth(weights)
        heel_deg, freeboard_m = test.read(truth)
        timed = self._manner == "advice, roll periods"
        period_s = test.roll_period_s(weights, truth, PERIOD_UNCERTAINTY / 2) if timed else None
        heel = Reading(
            value=heel_deg,
            uncertainty=0.2,
            wander=0.08,
            sensor="inclinometer",
            role="heel",
            from_s=0,
            to_s=0,
            roll_period_s=period_s,
            roll_period_uncertainty_s=period_s and PERIOD_UNCERTAINTY * period_s,
        )
        return {"freeboard_m": freeboard_m}, {"heel_deg": heel}


def endings_of(
    family: str, seed: int, manners: Sequence[Manner] = MANNERS[:2]
) -> dict[Manner, Ending]:
    design = random_boat(family, seed)
    return {manner: Operator(SimulatedTest(design), manner).play() for manner in manners}


def measures(boats: list[dict[Manner, Ending]], manner: Manner) -> dict[str, str]:
    endings, unadvised = ([boat[each] for boat in boats] for each in (manner, "no advice"))
    verdicts = Counter(ending.verdict for ending in endings)
    pairs = [pair for pair in zip(endings, unadvised, strict=True) if pair[1].verdict == "pass"]
    afloat = [ending for ending in endings if ending.verdict not in ACCIDENTS]
    steps, unadvised_steps = (sum(len(e.outcomes) for e in each) for each in (endings, unadvised))
    forecasts = [each for ending in endings for each in ending.forecasts]
    widths_deg = [high - low for low, _, high in forecasts] or [math.nan]
    return {
        "boats lost": share([ending.verdict in ACCIDENTS for ending in endings]),
        "  capsized, flooded": f"{verdicts['capsize']}, {verdicts['flood']}",
        "passing boats that lose a person": share(
            [(ours.crew_limit or 0) < (theirs.crew_limit or 0) for ours, theirs in pairs]
        ),
        "tests left without a result": share([each.verdict == "incomplete" for each in afloat]),
        "taken past a limit": share([set(each.outcomes) - {"held"} != set() for each in afloat]),
        "pass, fail, incomplete": ", ".join(str(verdicts[each]) for each in VERDICTS),
        "steps a test": f"{steps / len(boats):.1f} ({steps / unadvised_steps:.2f} times)",
        "band holds": share([low <= true <= high for low, true, high in forecasts]),
        "band width, median": f"{np.median(widths_deg):.2f} deg",
        "band width, 90th percentile": f"{np.percentile(widths_deg, 90):.2f} deg",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description="Obey the capsize warning on simulated boats.")
    parser.add_argument("--boats", type=int, default=300)
    parser.add_argument("--seed", type=int, default=0, help="of the first boat")
    parser.add_argument("--family", nargs="+", choices=FAMILIES, default=list(FAMILIES))
    parser.add_argument("--roll-periods", action="store_true", help="also with one at each step")
    arguments = parser.parse_args()
    if arguments.boats < 1:
        parser.error("--boats must be 1 or more")
    families = arguments.family
    drawn = [(families[n % len(families)], arguments.seed + n) for n in range(arguments.boats)]
    manners = MANNERS if arguments.roll_periods else MANNERS[:2]
    boats = [endings_of(family, seed, manners) for family, seed in drawn]
    columns = [measures(boats, manner) for manner in manners]
    print(f"{f'{len(boats)} simulated boats':34}" + "".join(f"{each:22}" for each in manners))
    for name in columns[0]:
        print(f"{name:34}" + "".join(f"{column[name]:22}" for column in columns))
    for (family, seed), boat in zip(drawn, boats, strict=True):
        for manner in manners[1:]:
            if (ending := boat[manner]).verdict in (*ACCIDENTS, "incomplete"):
                print(f"{manner}: {family} {seed}, {ending.verdict} at step {len(ending.outcomes)}")


if __name__ == "__main__":
    main()
