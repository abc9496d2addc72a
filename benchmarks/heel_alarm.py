"""Does the live alarm sound while taking the weight off would still save her?

    python -m benchmarks.heel_alarm [--boats N] [--seed N] [--family NAME ...]

Whole sets go aboard the simulator's boats, whatever the advice, until one capsizes or floods her.
Each is eased on in a ripple, under the alarm's own tripwires and the forecast's band. A second
after an alarm the weight starts to come off, which takes a second more. She is saved if she stays
upright and ships under a bucketful. There is no freeboard sensor. An alarm is needless at a step
that kept within the limits.
"""

import argparse
from collections import defaultdict
from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple

from benchmarks.capsize_warning import share
from benchmarks.simulated_test import ACCIDENTS, SimulatedTest
from daq.live.tripwires import heel_wires
from firmware_sim.afloat import RIPPLE_DEG, BoatAfloat
from firmware_sim.design import Weight
from firmware_sim.fleet import FAMILIES, random_boat
from protocols.procedure.prompt import Watch
from protocols.warning.advice import judge
from protocols.warning.evidence import Evidence, Loading, Observation, Subject

EASINGS_S = (2.0, 5.0, 10.0)
REACTION_S = 1.0
LIFTING_S = 1.0
WATCHED_S = 10.0  # after the weight is on
SAMPLE_S = 0.1
SENSOR_NOISE_DEG = 0.05
BUCKET_KG = 10


class Step(NamedTuple):
    before: Sequence[Weight]
    after: Sequence[Weight]
    outcome: str  # in still water
    was_allowed: bool
    watch: Watch


def steps_of(test: SimulatedTest) -> Iterator[Step]:
    design, limits = test.design, test.limits
    subject = Subject(
        length_m=design.lines.length_m,
        beam_m=design.lines.beam_m,
        mass_kg=design.loaded_mass_kg,
        fully_enclosed=design.decking == "fully-enclosed",
        heel_limit_deg=limits.heel.value,
        freeboard_margin_m=limits.freeboard.value,
    )
    aboard, weights = Loading(), test.increments()
    at_rest = Observation(aboard, *test.read(test.truth([])))
    seen: list[Observation] = []
    for count, weight in enumerate(weights):
        increment = Loading.at(weight.mass_kg, weight.offset_m, weight.height_m)
        judgement = judge(Evidence(subject, at_rest, tuple(seen)), aboard, increment)
        expected, truth = judgement.whole, test.truth(weights[: count + 1])
        band_deg = (expected.low_deg, expected.high_deg)
        watch = Watch(heel_band_deg=band_deg, brink_deg=expected.brink_deg)
        was_allowed = judgement.kind == "go"
        yield Step(weights[:count], weights[: count + 1], truth.outcome, was_allowed, watch)
        if truth.outcome != "held":
            return
        aboard = aboard.plus(increment)
        seen.append(Observation(aboard, *test.read(truth)))


def ease_on(test: SimulatedTest, step: Step, easing_s: float) -> tuple[bool, bool]:
    """Whether an alarm sounded, and whether she came through."""
    boat, noise = BoatAfloat(test.design), Random(test.design.name)
    boat.set_weights(step.before, over_s=30)
    boat.advance(35)
    ends_deg = (boat.heel_deg - RIPPLE_DEG, boat.heel_deg + RIPPLE_DEG)
    wires = heel_wires(step.watch, test.limits.heel.value, ends_deg, wander_deg=0.05)
    boat.set_weights(step.after, over_s=easing_s)
    sounded, until_s = False, boat.time_s + easing_s + WATCHED_S
    while not sounded and boat.time_s < until_s:
        boat.advance(SAMPLE_S)
        heel_deg = noise.gauss(boat.heel_deg, SENSOR_NOISE_DEG)
        sounded = any(wire.trips(heel_deg, boat.time_s) for wire in wires)
    if sounded:
        boat.advance(REACTION_S)
        boat.set_weights(step.before, over_s=LIFTING_S)
    for _ in range(round(WATCHED_S)):
        if boat.capsized or boat.water_aboard_kg >= BUCKET_KG:
            return sounded, False
        boat.advance(1)
    return sounded, True


def measures(boats: Sequence[tuple[SimulatedTest, list[Step]]], easing_s: float) -> dict[str, str]:
    flags: dict[str, list[bool]] = defaultdict(list)
    for test, steps in boats:
        for step in steps:
            if step.outcome in ACCIDENTS:
                flags[f"{step.outcome}: sounded in time"].append(all(ease_on(test, step, easing_s)))
            elif step.outcome == "held":
                name = "needless, with the advice" if step.was_allowed else "needless, against it"
                flags[name].append(ease_on(test, step, easing_s)[0])
    return {name: share(flags[name]) for name in sorted(flags)}


def main() -> None:
    parser = argparse.ArgumentParser(description="Try the live alarm on simulated boats.")
    parser.add_argument("--boats", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0, help="of the first boat")
    parser.add_argument("--family", nargs="+", choices=FAMILIES, default=list(FAMILIES))
    arguments = parser.parse_args()
    families = arguments.family
    tests = [
        SimulatedTest(random_boat(families[n % len(families)], arguments.seed + n))
        for n in range(arguments.boats)
    ]
    boats = [(test, list(steps_of(test))) for test in tests]
    for easing_s in EASINGS_S:
        print(f"{len(boats)} simulated boats, each weight eased on over {easing_s:g} s")
        for name, figure in measures(boats, easing_s).items():
            print(f"  {name:28}{figure}")


if __name__ == "__main__":
    main()
