"""How soon a heel is read after a step, beside a plain mean, and whether its uncertainty holds.

python -m benchmarks.steady_reading [--boats N] [--capture CSV]

The boats are simulated. A capture is a real boat at rest: columns of seconds and roll in degrees.
"""

import argparse
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import copysign, exp, sqrt
from pathlib import Path

import numpy as np

from daq.live.history import SLOT_S, Array
from daq.live.quantities import HABITS
from daq.live.roll_period import roll_period
from daq.live.slow_motion import Wander
from daq.live.steady import Steady, steady_value
from firmware_sim.afloat import BoatAfloat, Weight
from firmware_sim.boats import BOATS, BoatDesign

ANGLE = HABITS["roll"]
WITHIN_DEG = 0.1
WATCHED_S = 45
REST_S = 55  # what the prompt for the list waits for, where the boat wanders
NOISE_DEG = 0.02
TIMES_S = np.linspace(SLOT_S, WATCHED_S, round(WATCHED_S / SLOT_S))


@dataclass(frozen=True)
class Trial:
    """From the moment at which the weight begins to come aboard."""

    at_rest_deg: Array
    heels_deg: Array
    true_deg: float


def _design(seed: int) -> BoatDesign:
    name = ("passes", "heel-limit", "gunwale", "hidden-opening")[seed % 4]
    return replace(BOATS[name], damping_per_s=(0.3, 0.5, 0.7)[seed % 3])


def _persons(design: BoatDesign, count: int) -> list[Weight]:
    """To port, where the count is negative."""
    offset_m = copysign(0.35 * design.lines.beam_m, count)
    return [Weight(85, offset_m, 0.4, design.lines.length_m / 2)] * abs(count)


def simulated(count: int, ripple_deg: float, wander_deg: float = 0) -> Iterator[Trial]:
    for seed in range(count):
        design, chance = _design(seed), random.Random(seed)
        boat = BoatAfloat(design, seed, ripple_deg)
        sense = _inclinometer(boat, chance, wander_deg)
        sense(10)
        at_rest_deg = sense(REST_S)
        weights = _persons(design, 1)
        settled = boat.settled(weights)
        assert settled is not None
        boat.set_weights(weights)
        yield Trial(at_rest_deg, sense(WATCHED_S), settled.heel_deg)


def _inclinometer(
    boat: BoatAfloat, chance: random.Random, wander_deg: float
) -> Callable[[float], Array]:
    """Wander is added as a random drift that forgets itself in half a minute."""
    memory = exp(-SLOT_S / 30)
    drift_deg = chance.gauss(0, wander_deg)

    def sense(seconds: float) -> Array:
        nonlocal drift_deg
        heels_deg = []
        for _ in range(round(seconds / SLOT_S)):
            boat.advance(SLOT_S)
            drift_deg = chance.gauss(memory * drift_deg, wander_deg * sqrt(1 - memory**2))
            heels_deg.append(chance.gauss(boat.heel_deg + drift_deg, NOISE_DEG))
        return np.array(heels_deg)

    return sense


def captured(path: Path) -> Iterator[Trial]:
    """Each stretch is read as a step would be. The truth is the mean of the whole capture."""
    times_s, rolls_deg = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(0, 1)).T
    even = np.interp(np.arange(0, times_s[-1], SLOT_S), times_s, rolls_deg)
    rest, watched = round(REST_S / SLOT_S), len(TIMES_S)
    for rested in range(0, len(even) - rest, rest):
        for start in range(0, len(even) - watched, 100):
            if start + watched <= rested or start >= rested + rest:
                yield Trial(even[rested:][:rest], even[start:][:watched], float(even.mean()))


def first_reading(trial: Trial, *, learn: bool) -> tuple[float, Steady] | None:
    wander = Wander()
    if learn:
        rest_times_s = np.linspace(SLOT_S, REST_S, len(trial.at_rest_deg))
        for end in range(len(rest_times_s), 0, -5):
            stretch = rest_times_s[:end], trial.at_rest_deg[:end]
            if rest := steady_value(*stretch, ANGLE, at_rest=True):
                wander = rest.wander
                break
    for end in range(2, len(TIMES_S), 2):
        stretch = TIMES_S[:end], trial.heels_deg[:end]
        if steady := steady_value(*stretch, ANGLE, wander=wander, at_rest=learn):
            return float(TIMES_S[end - 1]), steady
    return None


def plain_mean_s(trial: Trial) -> float:
    """When a mean from the step on is within reach for good. It is told the truth; ours is not."""
    means_deg = np.cumsum(trial.heels_deg) / np.arange(1, len(TIMES_S) + 1)
    outside = np.flatnonzero(np.abs(means_deg - trial.true_deg) > WITHIN_DEG)
    return float(TIMES_S[outside[-1]]) if len(outside) else 0.0


def report(name: str, trials: list[Trial], *, learn: bool = True, timed: bool = False) -> None:
    found = [(trial, first) for trial in trials if (first := first_reading(trial, learn=learn))]
    seconds = [time_s for _, (time_s, _) in found]
    errors_deg = np.array([abs(steady.value - trial.true_deg) for trial, (_, steady) in found])
    stated_deg = np.array([steady.uncertainty for _, (_, steady) in found])
    plain = f"{np.median([plain_mean_s(trial) for trial in trials]):.1f}" if timed else "-"
    print(
        f"| {name} | {len(found)} of {len(trials)} "
        f"| {np.median(seconds):.1f} / {np.percentile(seconds, 95):.1f} | {plain} "
        f"| {np.percentile(errors_deg, 95):.3f} | {np.median(stated_deg):.3f} "
        f"| {np.mean(errors_deg <= stated_deg):.1%} "
        f"| {np.mean([steady.rough for _, (_, steady) in found]):.0%} |"
    )


def report_roll_periods(count: int, *, crossing: bool) -> None:
    """After one more person, or after all have crossed the boat at once."""
    given = held = 0
    for seed in range(count):
        design, persons = _design(seed), 1 + seed // 12 % 3
        before, after = (
            _persons(design, n) for n in (-persons if crossing else persons - 1, persons)
        )
        rocked, still = BoatAfloat(design, seed), BoatAfloat(design, seed, ripple_deg=0)
        for boat in (rocked, still):
            boat.set_weights(before)
            boat.advance(15)
            boat.set_weights(after)
        heels_deg = _inclinometer(rocked, random.Random(seed), 0)(12)
        found = roll_period(TIMES_S[: len(heels_deg)], heels_deg, float(heels_deg[-40:].mean()))
        if found:
            given += 1
            held += abs(found[0] - _true_period_s(still)) <= found[1]
    step = "a crossing" if crossing else "one more person"
    print(f"Roll period after {step}: given for {given} of {count}, and {held} of those hold.")


def _true_period_s(boat: BoatAfloat) -> float:
    """Timed between the turns of her last small swings, in still water."""
    boat.advance(5)
    heels_deg = []
    for _ in range(400):
        boat.advance(0.025)
        heels_deg.append(boat.heel_deg)
    turns = np.flatnonzero(np.diff(np.sign(np.diff(heels_deg))))
    return 2 * 0.025 * float(np.mean(np.diff(turns)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--boats", type=int, default=300)
    parser.add_argument("--capture", type=Path)
    arguments = parser.parse_args()
    count = arguments.boats
    print("The uncertainty here is that of the motion alone, with no sensor accuracy and no zero.")
    print(
        "| water | read | seconds, median / 95 % | plain mean, s | 95 % error, deg "
        "| stated, deg | holds | rough |\n|" + " --- |" * 8
    )
    report("short waves, 0.15°", list(simulated(count, 0.15)), timed=True)
    report("short waves, 1°", list(simulated(count, 1.0)), timed=True)
    report("short waves and wander of 0.2°", list(simulated(count, 0.15, 0.2)))
    if arguments.capture:
        trials = list(captured(arguments.capture))
        report("capture", trials)
        report("capture, wander ignored", trials, learn=False)
    for crossing in (False, True):
        report_roll_periods(count, crossing=crossing)


if __name__ == "__main__":
    main()
