"""From the heelings to a verdict."""

from collections.abc import Iterator, Sequence

from protocols.boat.boat import Boat
from protocols.boat.conditions import ConditionName
from protocols.particulars import SIDES, Side
from protocols.queries import queried
from protocols.results import Check, Finding, Interpretation, Result, Verdict, holds
from protocols.wind_heel.limits import (
    conditions_of,
    downflooding_limit,
    heel_limit,
    is_exempt,
    least_limit_deg,
    moment,
    ratio_of,
    rules_for,
    title_of,
)
from protocols.wind_heel.queries import queries
from protocols.wind_heel.step import Outcome, Step, as_measured, deciding, is_past_the_limit, judge

NAME = "wind-heel"
TITLE = "Heel due to wind"

_CLAUSE_WINDAGE_SHARE = 0.55  # of 6.4.1, against the 0.5 of Table 2
_VERDICTS: dict[Outcome, Verdict] = {"held": "pass", "breached": "fail", "no result": "incomplete"}
_INTERPRETATIONS = {
    8: "The waiver of the offset-load heel limit does not reach the wind-heel limit.",
    16: "Table 2 asks for this test from a windage ratio of 0.5, and 6.4.1 from 0.55. "
    "The stricter holds.",
    32: "Both sides are tested, and heel counts from upright. Mass times lever times cos φ must "
    "reach the wind's moment over g. A breach under more than 105 % of it shows nothing.",
    33: "The 2002 worksheet finds this heel by calculation. The physical test of 2013 is used "
    "in its place, with the moment and limit of 2009.",
}


@queried(queries)
def score(boat: Boat, steps: Sequence[Step]) -> Result:
    boat = as_measured(boat, steps)
    rules = rules_for(boat)
    if is_exempt(boat):
        return _exemption(boat, steps)
    findings = [each for name in conditions_of(boat) for each in _findings(boat, steps, name)]
    if_passed = "Under the wind's moment, the heel stays within its limit on both sides."
    result = Result.of(NAME, TITLE, findings, rules.limit_clause, if_passed)
    remarks = {
        "deviations": tuple(_deviations(boat, steps)),
        "notes": tuple(_notes(boat)),
        "interpretations": tuple(_interpretations(boat)),
    }
    return result.model_copy(update=remarks)


def _exemption(boat: Boat, steps: Sequence[Step]) -> Result:
    rules, ratio = rules_for(boat), ratio_of(boat)
    name = "Windage over length × beam"
    check = Check.compare(name, rules.scope_clause, ratio, "<", rules.windage_share)
    summary = "No test is needed: the declared windage is too small."
    result = Result.of(NAME, TITLE, [Finding(check, "")], rules.scope_clause, summary)
    breached = any(is_past_the_limit(boat, step) for step in steps)
    notes = ("She was tested all the same, and went past the heel limit.",) * breached
    return result.model_copy(update={"notes": notes})


def _findings(boat: Boat, steps: Sequence[Step], name: ConditionName) -> Iterator[Finding]:
    title, wind = title_of(name), moment(boat, name)
    if wind.value is None:
        check = Check.declared(wind.label, wind.clause, None)
        words = "Give her windage area, waterline length and draught."
        yield Finding(check, f"{title}: the wind's moment is not known. {words}")
    said = {step.prepared for step in steps if step.condition == name} - {None}
    check = Check.declared(f"{title}: prepared", wind.clause, said == {True} or None)
    yield Finding(check, f"{title}: nobody has confirmed that she was prepared.")
    if (flooding := downflooding_limit(boat, name)) and flooding.value is None:
        check = Check.declared(f"{title}: downflooding angle", "Annex C", None)
        words = "the downflooding angle is not known. Measure the first opening to go under"
        yield Finding(check, f"{title}: {words}.")
    for side in SIDES:
        yield from _side_findings(boat, deciding(boat, steps, name, side), name, side)


def _side_findings(
    boat: Boat, step: Step | None, name: ConditionName, side: Side
) -> Iterator[Finding]:
    where, limit_deg = f"{title_of(name)}, {side}", least_limit_deg(boat, name)
    outcome, why = judge(boat, step) if step else ("no result", "it is not tested")
    step = step or Step(condition=name)
    heel, wind = heel_limit(boat), moment(boat, name)
    check = Check.compare(
        f"{where}: heel",
        heel.clause,
        step.angle_deg,
        "<",
        limit_deg,
        "deg",
        uncertainty=step.heel_uncertainty_deg,
        supplied_source=heel.supplied_source if heel.value == limit_deg else None,
    )
    if step.event and outcome == "breached":
        why = f"she {step.event}"
    elif outcome == "breached":
        why = f"she heels {step.angle_deg:.2f}°, and must stay under {limit_deg:.2f}°"
    yield Finding(check.model_copy(update={"verdict": _VERDICTS[outcome]}), f"{where}: {why}.")

    if step.side and outcome != "breached":
        check = Check.compare(
            f"{where}: moment",
            wind.clause,
            step.moment_kgm(limit_deg),
            ">=",
            wind.value,
            "kg·m",
            supplied_source=wind.supplied_source,
            otherwise="incomplete",
        )
        yield Finding(check, "")


def _deviations(boat: Boat, steps: Sequence[Step]) -> Iterator[str]:
    for step in steps:
        outcome, why = judge(boat, step)
        if outcome == "no result" and is_past_the_limit(boat, step):
            did = step.event or f"heeled {step.angle_deg:.2f}°"
            yield f"{step.where}: she {did}. It does not count: {why}."


def _is_between_thresholds(boat: Boat) -> bool:
    ratio, share = ratio_of(boat), rules_for(boat).windage_share
    if ratio is None:
        return False
    return holds(ratio, ">=", share) and holds(ratio, "<", _CLAUSE_WINDAGE_SHARE)


def _notes(boat: Boat) -> Iterator[str]:
    heel, names = heel_limit(boat), conditions_of(boat)
    if _is_between_thresholds(boat):
        yield f"The windage ratio is {ratio_of(boat):.3f}: Table 2 asks for this test, 6.4.1 not."
    if len(names) == 1:
        yield "The load adds 15 % or less to her mass, so only the lighter condition is tested."
    for name in names:
        if least_limit_deg(boat, name) != heel.value:
            yield f"{title_of(name)}: the downflooding angle sets the limit."
    for figure in (heel, *(moment(boat, name) for name in names)):
        if figure.supplied_source:
            yield f"{figure.label} {figure.text}."


def _interpretations(boat: Boat) -> Iterator[Interpretation]:
    offset_load = boat.edition.offset_load
    had_a_part = {
        8: offset_load is not None and offset_load.heel_limit_deg(boat) is None,
        16: _is_between_thresholds(boat),
        32: True,
        33: not rules_for(boat).has_lever_formula,
    }
    for number, text in _INTERPRETATIONS.items():
        if had_a_part[number]:
            yield Interpretation(number=number, text=text)
