"""Worksheets 3 and 4: the openings, their heights, and the angle at which they flood."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf
from typing import get_args

from protocols.assessment.evidence import Trial
from protocols.assessment.findings import compared, figure, lacking
from protocols.assessment.model import Section
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.constants import AS_IN_2013, ConstantNamed
from protocols.assessment.part1.loading import small_recess_m3, undrained_recesses
from protocols.assessment.trials import tested, with_doubt
from protocols.boat.boat import Boat
from protocols.boat.conditions import Condition, FloodPoint
from protocols.downflooding.scoring import NAME
from protocols.downflooding.step import Step, affirmed
from protocols.particulars import ConditionName
from protocols.results import Check, Finding, Interpretation, holds
from protocols.wind_heel.formulas import approximate_downflooding_deg, downflooding_angle_deg
from protocols.wind_heel.limits import title_of

LARGE_OPENINGS = Interpretation(
    number=42,
    text="Where the angle for large openings is not given, that of the first opening stands for "
    "it. The offset-load heel is the greatest up to 98 kg a person.",
)
DECLARATIONS = Interpretation(
    number=47,
    text="What the boat file declares or supplies holds for its own category and those below. "
    "A higher category is never met on the strength of it.",
)


def with_angles(boat: Boat, constant: ConstantNamed = AS_IN_2013) -> Boat:
    """The boat, with the angles that her flood points give (C.3) where none are stated."""
    conditions = {}
    for name in get_args(ConditionName):
        condition = boat.conditions.named(name)
        if condition.flood_points and condition.downflooding_angle_deg is None:
            large_deg = condition.large_openings_angle_deg or _large_deg(boat, condition, constant)
            first_deg = min(large_deg, *map(_angle_deg, condition.flood_points))
            angles = {"downflooding_angle_deg": first_deg, "large_openings_angle_deg": large_deg}
            conditions[name] = condition.model_copy(update=angles)
    return boat.model_copy(update={"conditions": boat.conditions.model_copy(update=conditions)})


def _angle_deg(point: FloodPoint) -> float:
    return approximate_downflooding_deg(point.height_m, point.offset_m)


def _large_deg(boat: Boat, condition: Condition, constant: ConstantNamed) -> float:
    """Nothing is known beyond the last point, so that is the most that it can be."""
    coefficient = constant("large_openings_coefficient")
    freeboard_m = boat.conditions.maximum_load.freeboard_amidships_m or 0
    allowed_cm2 = coefficient * boat.hull_length_m * boat.hull_beam_m * freeboard_m
    points, immersed_cm2 = sorted(condition.flood_points, key=_angle_deg), 0.0
    for point in points:
        immersed_cm2 += point.area_cm2 or inf
        if holds(immersed_cm2, ">", allowed_cm2):
            return _angle_deg(point)
    return _angle_deg(points[-1])


def large_openings_deg(case: Case, name: ConditionName) -> float | None:
    """φDA, in an edition that knows it."""
    condition = case.condition(name)
    stated_deg = condition.large_openings_angle_deg if case.rules.has_large_openings_angle else None
    angle_deg = stated_deg or condition.downflooding_angle_deg
    return angle_deg and min(angle_deg, large_recess_deg(case))


def large_recess_deg(case: Case) -> float:
    """6.1.1.6 a): recesses that hold their water are openings, unless they are small together."""
    slow = undrained_recesses(case)
    volume_m3 = sum(recess.volume_m3 or inf for recess in slow)
    if holds(volume_m3, "<", small_recess_m3(case.boat, case.constant) or 0):
        return inf
    return min((recess.flooding_angle_deg or inf for recess in slow), default=inf)


def with_recess_as_opening(case: Case) -> Case:
    """With no condition's downflooding angle beyond that of a large undrained recess."""
    boat, recess_deg = case.boat, large_recess_deg(case)
    sooner = {
        name: condition.model_copy(update={"downflooding_angle_deg": recess_deg})
        for name, condition in boat.conditions
        if (downflooding_angle_deg(condition) or 0) > recess_deg
    }
    conditions = boat.conditions.model_copy(update=sooner)
    return replace(case, boat=boat.model_copy(update={"conditions": conditions}))


def angle_needs(case: Case, name: ConditionName) -> str:
    return case.needs(name, "downflooding_angle_deg")


def openings(case: Case) -> Section:
    return Section.from_findings(
        "openings",
        "Downflooding openings",
        "6.1.1",
        _statements(case),
        basis="declared",
        interpretations=[DECLARATIONS] if case.is_above_declared else [],
    )


def _statements(case: Case) -> Iterator[Finding]:
    if case.is_above_declared:
        words = (
            f"The declarations are for category {case.declared_category}. Check them for "
            f"{case.boat.category}, and then declare that category."
        )
        yield lacking("Declared for this category", "6.1.1", words)
    clauses = case.rules.opening_clauses
    found = "Every opening is found, those inside the boat too"
    yield case.statement("openings_identified", found, clauses[0])
    yield case.statement("closing_appliances", "Closing appliances meet ISO 12216", clauses[1])
    low = "No hatch or opening window in the hull is too near the water"
    yield case.statement("no_low_hatches", low, clauses[2])
    if case.rules.has_general_declarations:
        yield case.statement("seacocks", "Fittings under water have their seacocks", "6.1.1.3")
    if case.is_offshore:
        closable = "Every opening can be closed, but for needed vents"
        yield case.statement("openings_closable", closable, "6.1.1.5")


def heights(case: Case, carried_extra_load: bool) -> Section:
    """The waiver for the extra load comes from the flotation evidence, not from a statement."""
    boat, rules = case.boat, case.boat.edition.downflooding
    assert rules is not None
    unfounded = {"extra-load"}
    if boat.option not in rules.dry_at_90_options:
        unfounded.add("dry-at-90")
    waiver = (Step(statement="extra-load", met=True),) if carried_extra_load else ()

    given = case.evidence.of(NAME)
    trials = [
        replace(trial, steps=(*(s for s in trial.steps if s.statement not in unfounded), *waiver))
        for trial in given
    ]
    if not trials and (waiver or boat.dry_at_90_deg):
        trials = [Trial(NAME, waiver, "the flotation test" if waiver else "the boat file")]
    section = tested(boat, case.evidence.with_trials(NAME, trials), NAME, "6.1.2")

    claimed = any(affirmed(trial.steps, "extra-load") for trial in given)
    if claimed and section.verdict == "incomplete" and boat.option in rules.extra_load_options:
        words = "The heights are said to be waived. Name a flotation test with the extra load."
        return with_doubt(section, Check.declared("Heights waived", "6.1.2.1", None), words)
    if boat.dry_at_90_deg and section.verdict == "pass" and not given:
        return section.model_copy(update={"basis": "declared"})
    return section


def angle(case: Case, offset_heel_deg: float | None) -> Section:
    least_deg = case.constant("least_flooding_deg")
    if offset_heel_deg is not None:
        least_deg = max(least_deg, offset_heel_deg + case.constant("flooding_over_offset_heel_deg"))
    findings = [
        compared(
            f"{title_of(name)}: downflooding angle",
            "6.1.3, Table 3",
            large_openings_deg(case, name),
            ">",
            least_deg,
            "deg",
            needs=angle_needs(case, name),
        )
        for name in case.condition_names
    ]
    if offset_heel_deg is None:
        words = "The limit follows from the offset-load heel: complete that test or calculation."
        findings.append(lacking("Offset-load heel", "6.1.3", words))
    return Section.from_findings(
        "downflooding-angle",
        "Downflooding angle",
        "6.1.3",
        findings,
        figures=[figure("Offset-load heel", "6.2", offset_heel_deg, "deg")],
        interpretations=[LARGE_OPENINGS],
    )
