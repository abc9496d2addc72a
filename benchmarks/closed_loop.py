"""An operator who obeys the capsize warning, on the simulator's own boats.

    python benchmarks/closed_loop.py [--boats N] [--seed N]

The real guide gives every prompt, for the starboard side and step i). The water is still. A boat
is lost if she capsizes or floods. A good test is one that passes when no advice is heeded, and it
is stopped early if it does not pass when the advice is obeyed.
"""

import argparse
from collections import Counter
from dataclasses import dataclass
from typing import Literal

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


class Operator:
    def __init__(self, test: SimulatedTest, manner: Manner) -> None:
        self._test, self._manner = test, manner
        self._procedure = OffsetLoad()
        self._entries: list[Entry] = []

    def play(self) -> Ending:
        boat, procedure = self._test.limits.boat, self._procedure
        while True:
            situation = Situation(boat, Journal(self._entries), procedure.name)
            steps = procedure.steps(situation)
            prompt = procedure.next_prompt(situation)
            if prompt is None:
                return Ending(procedure.score(boat, steps).verdict, len(steps))
            if prompt.topic == "place":
                weights = simulated_weights(Load.model_validate(prompt.context["load"]))
                if (outcome := self._test.truth(weights).outcome) in ACCIDENTS:
                    return Ending(outcome, len(steps))
            answer = self._answer(prompt.model_copy(update={"test": procedure.name}))
            data = answer.model_dump(mode="json")
            seq = len(self._entries) + 1
            self._entries.append(Entry(seq=seq, time_s=0, wall_time="", kind="answer", data=data))

    def _answer(self, prompt: Prompt) -> Answer:
        kind = prompt.advice.kind if prompt.advice else "go"
        if self._manner == "no advice":
            if prompt.topic == "halt":
                return answering.act(prompt, OVERRULE.name, "")
        elif kind == "less":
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

    return {
        "boats lost": _share(verdicts["capsize"] + verdicts["flood"], len(boats)),
        "  capsized, flooded": f"{verdicts['capsize']}, {verdicts['flood']}",
        "good tests stopped early": changed_from("pass"),
        "failing tests stopped early": changed_from("fail"),
        "pass, fail, incomplete": ", ".join(str(verdicts[each]) for each in VERDICTS),
        "steps a test, mean": f"{sum(boat[manner].steps for boat in boats) / len(boats):.1f}",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description="Obey the capsize warning on simulated boats.")
    parser.add_argument("--boats", type=int, default=306)
    parser.add_argument("--seed", type=int, default=0, help="of the first boat")
    arguments = parser.parse_args()
    if arguments.boats < 1:
        parser.error("--boats must be 1 or more")
    families = list(FAMILIES)
    boats = [
        endings_of(families[n % len(families)], arguments.seed + n) for n in range(arguments.boats)
    ]
    columns = [measures(boats, manner) for manner in MANNERS]
    print(f"{f'{len(boats)} simulated boats':30}" + "".join(f"{each:22}" for each in MANNERS))
    for name in columns[0]:
        print(f"{name:30}" + "".join(f"{column[name]:22}" for column in columns))


if __name__ == "__main__":
    main()
