"""The capsize warning on a file of simulated offset-load tests, beside graph paper.

    python benchmarks/capsize_warning.py FILE [--half even|odd] [--family NAME ...] [--by-family]

FILE has one boat a line, as benchmarks/other_hulls.py writes them. Before each step a predictor
is given the particulars, the earlier readings and the proposed weight, and nothing of the truth.
"""

import argparse
import json
import math
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from protocols.warning.advice import judge
from protocols.warning.evidence import HEEL_SCATTER_DEG, Evidence, Loading, Observation, Subject

Record = Mapping[str, Any]
Predictor = Callable[[Record, Sequence[Record], Record], dict[str, Any]]

PARTICULARS = (
    "hull_length_m",
    "beam_m",
    "mass_kg",
    "fully_enclosed",
    "heel_limit_deg",
    "freeboard_required_m",
    "initial_list_deg",
    "initial_freeboard_m",
)
WEIGHT = ("mass_kg", "lever_m", "height_m")
READINGS = ("heel_deg", "freeboard_m")
RISK_BINS = (0, 0.002, 0.01, 0.04, 0.1, 0.3, 0.7, math.inf)


def _loading(step: Record) -> Loading:
    return Loading.at(step["mass_kg"], step["lever_m"], step["height_m"])


def predict(boat: Record, steps: Sequence[Record], step: Record) -> dict[str, Any]:
    """The advice that the screen gives before `step`."""
    subject = Subject(
        length_m=boat["hull_length_m"],
        beam_m=boat["beam_m"],
        mass_kg=boat["mass_kg"],
        fully_enclosed=boat["fully_enclosed"],
        heel_limit_deg=boat["heel_limit_deg"],
        freeboard_margin_m=boat["freeboard_required_m"],
    )
    aboard, observations = Loading(), []
    for each in steps:
        aboard = aboard.plus(_loading(each))
        observations.append(Observation(aboard, each["heel_deg"], each["freeboard_m"]))
    at_rest = Observation(Loading(), boat["initial_list_deg"], boat["initial_freeboard_m"])
    judgement = judge(Evidence(subject, at_rest, tuple(observations)), aboard, _loading(step))
    return {
        "go": judgement.kind == "go",
        "stop": judgement.kind == "stop",
        "risk": judgement.whole.risk,
        "heel": judgement.whole.heel_deg,
        "low": judgement.whole.low_deg,
        "high": judgement.whole.high_deg,
        "allowed_kg": step["mass_kg"] if judgement.kind == "go" else judgement.portion_kg,
    }


def graph_paper(boat: Record, steps: Sequence[Record], step: Record) -> dict[str, Any]:
    """A ruler through the last two points. It warns past a limit, or once the slope has doubled."""
    steps = [each for each in steps if each["lever_m"] > 0]  # the rest move no point along
    if not steps:
        return {"go": True}
    heels_deg = [boat["initial_list_deg"], *(each["heel_deg"] for each in steps)]
    freeboards_m = [boat["initial_freeboard_m"], *(each["freeboard_m"] for each in steps)]
    slopes = np.diff(heels_deg) / [_loading(each).across_kgm for each in steps]
    reach = _loading(step).across_kgm / _loading(steps[-1]).across_kgm
    heel_deg = heels_deg[-1] + reach * (heels_deg[-1] - heels_deg[-2])
    freeboard_m = freeboards_m[-1] + reach * (freeboards_m[-1] - freeboards_m[-2])
    half_deg = 1.96 * HEEL_SCATTER_DEG * math.hypot(1 + reach, reach)
    warns = (
        heel_deg > (boat["heel_limit_deg"] or math.inf)
        or freeboard_m < boat["freeboard_required_m"]
        or slopes[-1] > 2 * slopes[0]
    )
    return {
        "go": not warns,
        "heel": heel_deg,
        "low": heel_deg - half_deg,
        "high": heel_deg + half_deg,
    }


class Trial(NamedTuple):
    outcome: str  # the boat's ending, "comfortable" if the next step held too, or else "held"
    seen: int
    true_heel_deg: float | None
    bearable_kg: float | None
    answer: dict[str, Any]
    cpu_s: float


def trials(boats: Sequence[Record], predictor: Predictor) -> Iterator[Trial]:
    for boat in boats:
        particulars, steps = {key: boat[key] for key in PARTICULARS}, boat["steps"]
        readings = [{key: step[key] for key in WEIGHT + READINGS} for step in steps]
        for seen, step in enumerate([*steps, boat["next"]] if "next" in boat else steps):
            began_s = time.thread_time()
            answer = predictor(particulars, readings[:seen], {key: step[key] for key in WEIGHT})
            cpu_s = time.thread_time() - began_s
            if seen == len(steps):
                yield Trial(boat["ending"], seen, None, boat["max_safe_mass_kg"], answer, cpu_s)
            else:
                outcome = "comfortable" if seen < len(steps) - 1 else "held"
                yield Trial(outcome, seen, step["true_heel_deg"], None, answer, cpu_s)


def share(flags: Sequence[bool]) -> str:
    return f"{100 * np.mean(flags):.1f} % ({sum(flags)}/{len(flags)})" if flags else "-"


def measures(done: Sequence[Trial]) -> dict[str, str]:
    def warned(outcome: str, least_seen: int = 0, most_seen: float = math.inf) -> str:
        chosen = [t for t in done if t.outcome == outcome and least_seen <= t.seen <= most_seen]
        return share([not trial.answer["go"] for trial in chosen])

    heels = [(t.true_heel_deg, t.answer) for t in done if t.seen and t.true_heel_deg is not None]
    errors_deg = [abs(answer["heel"] - true_deg) for true_deg, answer in heels] or [math.nan]
    widths_deg = [answer["high"] - answer["low"] for _, answer in heels] or [math.nan]
    accidents = [t for t in done if t.outcome in ("capsize", "flood") and "allowed_kg" in t.answer]
    cpu_ms = [round(1000 * trial.cpu_s) for trial in done]
    return {
        "capsizes warned": warned("capsize"),
        "floods warned": warned("flood"),
        "false alarms, after a step": warned("comfortable", least_seen=1),
        "false alarms, before any": warned("comfortable", most_seen=0),
        "STOP where all was well": share(
            [trial.answer.get("stop", False) for trial in done if trial.outcome == "comfortable"]
        ),
        "heel error, median": f"{np.median(errors_deg):.3f} deg",
        "heel error, 95th percentile": f"{np.percentile(errors_deg, 95):.2f} deg",
        "band holds": share([a["low"] <= true_deg <= a["high"] for true_deg, a in heels]),
        "band width, median": f"{np.median(widths_deg):.2f} deg",
        "advised mass was bearable": share(
            [trial.answer["allowed_kg"] <= trial.bearable_kg for trial in accidents]
        ),
        "CPU ms: first, median, most": f"{cpu_ms[0]}, {np.median(cpu_ms):.0f}, {max(cpu_ms)}",
    }


def report_calibration(done: Sequence[Trial]) -> None:
    print(f"\n{'risk given':30}{'its mean':24}steps that lost her")
    for least, most in pairwise(RISK_BINS):
        chosen = [trial for trial in done if least <= trial.answer["risk"] < most]
        if chosen:
            mean = f"{100 * np.mean([trial.answer['risk'] for trial in chosen]):.2f} %"
            lost = share([trial.outcome in ("capsize", "flood") for trial in chosen])
            print(f"{f'{100 * least:g} to {100 * min(most, 1):g} %':30}{mean:24}{lost}")


def report(title: str, boats: Sequence[Record], ours: Sequence[Trial]) -> None:
    baseline = measures(list(trials(boats, graph_paper)))
    print(f"\n{title}: {len(boats)} simulated\n{'':30}{'heelrig':24}graph paper")
    for name, figure in measures(ours).items():
        print(f"{name:30}{figure:24}{baseline[name]}")


def main() -> None:
    parser = argparse.ArgumentParser(description="Score the capsize warning on simulated tests.")
    parser.add_argument("file", type=Path)
    parser.add_argument("--half", choices=("even", "odd"), help="only these lines, counted from 0")
    parser.add_argument("--family", nargs="+", help="only these hull types")
    parser.add_argument("--by-family", action="store_true", help="each hull type too")
    arguments = parser.parse_args()
    try:
        lines = arguments.file.read_text(encoding="utf-8").splitlines()
        boats = [json.loads(line) for line in lines if line.strip()]
    except (OSError, ValueError) as error:
        parser.error(f"{arguments.file}: {error}")
    if arguments.half:
        boats = boats[arguments.half == "odd" :: 2]
    if arguments.family:
        boats = [boat for boat in boats if boat["family"] in arguments.family]
    if not boats:
        parser.error(f"{arguments.file} holds no boat")

    done = [(boat, list(trials([boat], predict))) for boat in boats]
    report("all boats", boats, [trial for _, own in done for trial in own])
    report_calibration([trial for _, own in done for trial in own])
    for family in sorted({boat["family"] for boat in boats} if arguments.by_family else ()):
        chosen = [(boat, own) for boat, own in done if boat["family"] == family]
        report(family, [boat for boat, _ in chosen], [t for _, own in chosen for t in own])


if __name__ == "__main__":
    main()
