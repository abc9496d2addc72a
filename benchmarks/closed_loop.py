"""An operator who obeys the capsize warning, on the simulator's own boats.

    python -m benchmarks.closed_loop [--boats N] [--seed N] [--family NAME ...]

The real guide gives every prompt, for the starboard side and step i). The water is still. A boat
is lost if she capsizes or floods. A good test is one that passes when no advice is heeded, and it
is stopped early if it does not pass when the advice is obeyed. To obey is also to take the small
first portion that is suggested.
"""

import argparse
import math
from collections import Counter
from dataclasses import dataclass
from typing import Literal

import numpy as np

from benchmarks.simulated_test import ACCIDENTS, SimulatedTest
from firmware_sim.fleet import FAMILIES, random_boat
from protocols.offset_load.choosing import OVERRULE, SMALLER
from protocols.offset_load.load import Load
from protocols.offset_load.procedure import OffsetLoad
from protocols.offset_load.progress import END_SIDE
from protocols.procedure import answering
from protocols.procedure.journal import Answer, Entry, Journal, Reading
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Prompt
from tui.demo.offset_load import simulated_weights

Manner = Literal["no advice", "advice", "advice, roll periods"]
MANNERS: tuple[Manner, ...] = ("no advice", "advice", "advice, roll periods")

VERDICTS = ("pass", "fail", "incomplete")
PERIOD_UNCERTAINTY = 0.05  # 95 %, as a share of the period
PREPARATION = {
    "loading": {"tanks": "full"},
    "flood_points": {"obvious": "The gunwale", "has_hidden": "no"},
    "list_method": {"method": "typed"},
    "sides": {"order": "starboard_only"},
    "one_side": {"reason": "One side is enough for a benchmark"},
}


@dataclass(frozen=True)
class Ending:
    verdict: str  # or one of ACCIDENTS
    steps: int
    forecasts: tuple[tuple[float, float, float], ...]  # low, true and high heel, after a step


def _suggests_a_portion(prompt: Prompt) -> bool:
    """The key for a smaller portion then names its mass."""
    return prompt.topic == "add" and any(
        action.name == SMALLER.name and action != SMALLER for action in prompt.actions
    )


class Operator:
    def __init__(self, test: SimulatedTest, manner: Manner) -> None:
        self._test, self._manner = test, manner
        self._procedure = OffsetLoad()
        self._entries: list[Entry] = []
        self._forecasts: list[tuple[float, float, float]] = []

    def play(self) -> Ending:
        boat, procedure = self._test.limits.boat, self._procedure
        while True:
            situation = Situation(boat, Journal(self._entries), procedure.name)
            steps = procedure.steps(situation)
            prompt = procedure.next_prompt(situation)
            if prompt is None:
                verdict = procedure.score(boat, steps).verdict
                return Ending(verdict, len(steps), tuple(self._forecasts))
            if prompt.topic == "place":
                weights = simulated_weights(Load.model_validate(prompt.context["load"]))
                truth = self._test.truth(weights)
                if truth.outcome in ACCIDENTS:
                    return Ending(truth.outcome, len(steps), tuple(self._forecasts))
                if steps and prompt.watch and (band_deg := prompt.watch.heel_band_deg):
                    self._forecasts.append((band_deg[0], truth.heel_deg, band_deg[1]))
            answer = self._answer(prompt.model_copy(update={"test": procedure.name}))
            data = answer.model_dump(mode="json")
            seq = len(self._entries) + 1
            self._entries.append(Entry(seq=seq, time_s=0, wall_time="", kind="answer", data=data))

    def _answer(self, prompt: Prompt) -> Answer:
        kind = prompt.advice.kind if prompt.advice else "go"
        if self._manner == "no advice":
            if prompt.topic == "halt":
                return answering.act(prompt, OVERRULE.name, "")
        elif kind == "less" or _suggests_a_portion(prompt):
            return answering.act(prompt, SMALLER.name, "")
        elif kind == "stop" and prompt.topic in ("add", "crowd"):
            return answering.act(prompt, END_SIDE, "The advice is to stop")
        ticks = {field.name: answering.TICKED for field in prompt.fields if field.kind == "tick"}
        typed, readings = self._measurements(prompt)
        texts = {name: f"{value:.4f}" for name, value in typed.items()}
        return answering.confirm(
            prompt, ticks | PREPARATION.get(prompt.topic, {}) | texts, readings, 0
        )

    def _measurements(self, prompt: Prompt) -> tuple[dict[str, float], dict[str, Reading]]:
        test = self._test
        if prompt.topic in ("list", "at_rest"):
            list_deg, freeboard_m = test.read(test.truth([]))
            sides = {"freeboard_port": freeboard_m, "freeboard_starboard": freeboard_m}
            return {"list_deg": list_deg} if prompt.topic == "list" else sides, {}
        if prompt.topic == "add":
            return {"mass_kg": prompt.context["mass_kg"]}, {}
        if prompt.topic != "measure":
            return {}, {}
        weights = simulated_weights(Load.model_validate(prompt.context["load"]))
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


def endings_of(family: str, seed: int) -> dict[Manner, Ending]:
    design = random_boat(family, seed)
    return {manner: Operator(SimulatedTest(design), manner).play() for manner in MANNERS}


def _share(count: int, total: int) -> str:
    return f"{100 * count / total:.1f} % ({count}/{total})" if total else "-"


def measures(boats: list[dict[Manner, Ending]], manner: Manner) -> dict[str, str]:
    verdicts = Counter(boat[manner].verdict for boat in boats)

    def changed_from(verdict: str) -> str:
        chosen = [boat for boat in boats if boat["no advice"].verdict == verdict]
        return _share(sum(boat[manner].verdict != verdict for boat in chosen), len(chosen))

    forecasts = [each for boat in boats for each in boat[manner].forecasts]
    held = sum(low <= true <= high for low, true, high in forecasts)
    widths_deg = [high - low for low, _, high in forecasts] or [math.nan]
    return {
        "boats lost": _share(verdicts["capsize"] + verdicts["flood"], len(boats)),
        "  capsized, flooded": f"{verdicts['capsize']}, {verdicts['flood']}",
        "good tests stopped early": changed_from("pass"),
        "failing tests stopped early": changed_from("fail"),
        "pass, fail, incomplete": ", ".join(str(verdicts[each]) for each in VERDICTS),
        "steps a test, mean": f"{sum(boat[manner].steps for boat in boats) / len(boats):.1f}",
        "band holds": _share(held, len(forecasts)),
        "band width, median": f"{np.median(widths_deg):.2f} deg",
        "band width, 90th percentile": f"{np.percentile(widths_deg, 90):.2f} deg",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description="Obey the capsize warning on simulated boats.")
    parser.add_argument("--boats", type=int, default=300)
    parser.add_argument("--seed", type=int, default=0, help="of the first boat")
    parser.add_argument("--family", nargs="+", choices=FAMILIES, default=list(FAMILIES))
    arguments = parser.parse_args()
    if arguments.boats < 1:
        parser.error("--boats must be 1 or more")
    families = arguments.family
    drawn = [(families[n % len(families)], arguments.seed + n) for n in range(arguments.boats)]
    boats = [endings_of(family, seed) for family, seed in drawn]
    columns = [measures(boats, manner) for manner in MANNERS]
    print(f"{f'{len(boats)} simulated boats':30}" + "".join(f"{each:22}" for each in MANNERS))
    for name in columns[0]:
        print(f"{name:30}" + "".join(f"{column[name]:22}" for column in columns))
    for (family, seed), boat in zip(drawn, boats, strict=True):
        for manner in MANNERS[1:]:
            if (ending := boat[manner]).verdict in ACCIDENTS:
                print(f"{manner}: {family} {seed}, {ending.verdict} after {ending.steps} steps")


if __name__ == "__main__":
    main()
