"""What the journal and the boat file tell the capsize warning, and what it lacks."""

from collections.abc import Iterator
from dataclasses import replace
from math import hypot, radians

from protocols.inclining import guide as inclining_guide
from protocols.inclining.scoring import NAME as INCLINING
from protocols.inclining.stability import stability
from protocols.offset_load.load import Load
from protocols.offset_load.preparation import freeboard_at_rest_m, list_at_rest_deg, loaded_mass_kg
from protocols.offset_load.progress import Measured, Progress, least_freeboard_m
from protocols.offset_load.queries import loaded_mass_range_kg
from protocols.particulars import Side, other_side
from protocols.procedure.journal import Reading
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Watch
from protocols.warning.evidence import (
    HEEL_SCATTER_DEG,
    Evidence,
    Loading,
    Observation,
    StatedCurve,
    Subject,
)
from protocols.warning.forecast import forecast

STEPS_USED = 20  # the latest; more would add time and little else
FLOTATION_CENTRE_SHARE = 0.42  # of the length from the stern: a weight there hardly trims her
SENSOR_SCATTER_DEG = 0.06  # from step to step. The error of its zero is the same at every step
WRONG_WAY_DEG = 0.5  # heel that is this much less than at rest was misread
SURPRISE_DEG = 0.5
SURPRISE_M = 0.03

# Of a designer's curve
FURTHEST_DEG = 40  # beyond this a designer counts cabins, which the forecast knows nothing of
LEAST_STEP_DEG = 4  # rows closer than this tell nothing more
MASS_RATIOS = (0.5, 3)  # over today's; a curve at a mass beyond these tells nothing


def loading_of(progress: Progress, load: Load) -> Loading:
    centre_m = FLOTATION_CENTRE_SHARE * progress.limits.boat.hull_length_m
    total = Loading()
    for weights, place in zip(load.sets, load.places, strict=True):
        forward_m = 0 if place.station_m is None else place.station_m - centre_m
        total = total.plus(Loading.at(weights.mass_kg, place.lever_m, place.height_m, forward_m))
    return total


def list_towards_deg(progress: Progress, side: Side) -> float:
    return list_at_rest_deg(progress.situation) * (1 if side == "starboard" else -1)


def _scatter_deg(reading: Reading | None) -> float:
    if reading is None:
        return HEEL_SCATTER_DEG
    return reading.uncertainty / 2 if reading.rough else hypot(SENSOR_SCATTER_DEG, reading.wander)


def _upright_steps(progress: Progress) -> list[Measured]:
    return [each for each in progress.measured if each.step.event is None]


def _known_mass_kg(progress: Progress) -> float | None:
    return loaded_mass_kg(progress.situation) or loaded_mass_range_kg(progress.limits.boat)[1]


def evidence_for(progress: Progress, side: Side) -> Evidence:
    limits, boat = progress.limits, progress.limits.boat
    mass_kg = _known_mass_kg(progress)
    subject = Subject(
        length_m=boat.hull_length_m,
        beam_m=boat.hull_beam_m,
        mass_kg=mass_kg or boat.light_craft_mass_kg,
        mass_is_light_craft=mass_kg is None,
        fully_enclosed=boat.decking == "fully-enclosed",
        heel_limit_deg=limits.heel.value,
        freeboard_margin_m=limits.freeboard.value,
    )
    at_rest = Observation(
        Loading(), list_towards_deg(progress, side), freeboard_at_rest_m(progress.situation, side)
    )
    steps = list(_observations(progress, side))[-STEPS_USED:]
    if any(each.other_side for each in steps):
        freeboard_m = freeboard_at_rest_m(progress.situation, other_side(side))
        mirrored = Observation(Loading(), -at_rest.heel_deg, freeboard_m, other_side=True)
        steps.insert(0, mirrored)
    stated = _stated_curves(progress.situation, subject.mass_kg)
    return Evidence(subject, at_rest, tuple(steps), stated)


def _observations(progress: Progress, side: Side) -> Iterator[Observation]:
    for each in _upright_steps(progress):
        if each.step.heel_deg is None:
            continue
        reading = each.answer.readings.get("heel_deg")
        yield Observation(
            loading=loading_of(progress, each.load),
            heel_deg=each.step.heel_deg,
            freeboard_m=least_freeboard_m(each.step),
            other_side=each.step.side != side,
            heel_scatter_deg=_scatter_deg(reading),
            roll_period_s=reading.roll_period_s if reading else None,
            roll_period_scatter_s=(reading.roll_period_uncertainty_s or 0) / 2 if reading else 0,
        )


def _stated_curves(situation: Situation, mass_kg: float) -> tuple[StatedCurve, ...]:
    """The designer's curve that is nearest to her mass, and this recording's inclining."""
    designed = sorted(
        _designed(situation),
        key=lambda curve: (len(curve.levers) == 1, abs(curve.mass_kg - mass_kg)),
    )
    return tuple(
        curve
        for curve in (*designed[:1], *_inclined(situation, mass_kg))
        if MASS_RATIOS[0] < curve.mass_kg / mass_kg < MASS_RATIOS[1]
    )


def _designed(situation: Situation) -> Iterator[StatedCurve]:
    boat, rows_by_file = situation.boat, situation.journal.curves
    conditions = [condition for _, condition in boat.conditions]
    for each in (*conditions, boat.offset_load.lc1, boat.offset_load.lc2):
        if each.mass_kg and (levers := _thinned(rows_by_file.get(each.curve or "", []))):
            yield StatedCurve(each.mass_kg, levers)
    for condition in conditions:
        if condition.mass_kg and condition.gm_m:
            yield StatedCurve.of_gm(condition.mass_kg, condition.gm_m)


def _thinned(rows: list[tuple[float, float]]) -> tuple[tuple[float, float], ...]:
    kept = [(0.0, 0.0)]
    for heel_deg, lever_m in rows:
        if kept[-1][0] + LEAST_STEP_DEG <= heel_deg <= FURTHEST_DEG:
            kept.append((heel_deg, lever_m))
    return tuple(kept[1:])


def _inclined(situation: Situation, mass_kg: float) -> Iterator[StatedCurve]:
    steps = inclining_guide.steps(replace(situation, test=INCLINING))
    if steps and (found := stability(steps)):
        inclined_kg = found.displacement_kg or mass_kg
        gm_m = found.righting_moment_kgm_per_deg / radians(1) / inclined_kg
        yield StatedCurve.of_gm(inclined_kg, gm_m)


def why_no_forecast(progress: Progress) -> str | None:
    steps = [each.step for each in _upright_steps(progress)]
    first_phase = [step for step in steps if step.phase == "heel" and not step.is_at_rest]
    if first_phase and first_phase[-1].heel_deg is None:
        return "No heel was recorded at the last step."
    for step in steps[-STEPS_USED:]:
        least_deg = list_towards_deg(progress, step.side) - WRONG_WAY_DEG
        if step.heel_deg is not None and step.heel_deg < least_deg:
            return f"The heel at {step.where} is away from the weights. Correct that step."
    return None


def gaps(progress: Progress, evidence: Evidence) -> Iterator[str]:
    """What a forecast had to do without."""
    if evidence.subject.mass_is_light_craft:
        yield "Her loaded mass is not known, so it is estimated."
    steps = _upright_steps(progress)
    if not evidence.has_freeboard:
        yield "Flooding is NOT foreseen: no freeboard was measured at rest."
    elif steps and least_freeboard_m(steps[-1].step) is None:
        yield "No freeboard was recorded at the last step, so watch it."


def surprises(
    progress: Progress, load: Load, heel_deg: float | None, freeboard_m: float | None
) -> list[str]:
    """Words for each reading of this load that is far from the forecast, in either direction."""
    if why_no_forecast(progress):
        return []
    expected = forecast(evidence_for(progress, load.side), loading_of(progress, load))
    words = []
    heels_deg = (expected.low_deg, expected.high_deg)
    if heel_deg is not None and _is_far(heel_deg, *heels_deg, SURPRISE_DEG):
        band = "{:z.1f}° to {:z.1f}°".format(*heels_deg)
        words.append(f"A heel of {heel_deg:z.1f}° is far from the {band} that was expected.")
    middle_m, low_m = expected.freeboard_m, expected.low_freeboard_m
    if freeboard_m is None or middle_m is None or low_m is None:
        return words
    if _is_far(freeboard_m, low_m, 2 * middle_m - low_m, SURPRISE_M):
        words.append(
            f"A freeboard of {freeboard_m:z.3f} m is far from the {middle_m:z.2f} m "
            "that was expected."
        )
    return words


def _is_far(value: float, low: float, high: float, least: float) -> bool:
    """Outside the band by half its width, and by `least` besides."""
    slack = (high - low) / 2 + least
    return not low - slack <= value <= high + slack


def watch_for(progress: Progress, load: Load, *, load_steady: bool) -> Watch:
    if why_no_forecast(progress):
        return Watch(load_steady=load_steady)
    expected = forecast(evidence_for(progress, load.side), loading_of(progress, load))
    side = 1 if load.side == "starboard" else -1
    low_deg, high_deg = sorted((side * expected.low_deg, side * expected.high_deg))
    return Watch(
        heel_band_deg=(low_deg, high_deg),
        brink_deg=side * expected.brink_deg,
        load_steady=load_steady,
    )
