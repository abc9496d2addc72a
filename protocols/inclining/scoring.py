"""Whether the experiment can be relied on. It measures, so it passes or is incomplete."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from protocols.columns import stated
from protocols.inclining.line import Fit, Stray, fit
from protocols.inclining.stability import Stability, stability
from protocols.inclining.step import Step
from protocols.particulars import SIDES
from protocols.results import Check, Finding, Interpretation, Relation, Result
from protocols.units import format_value

NAME = "inclining"
TITLE = "Inclining experiment"
CLAUSE = "E.2.2 a)"
PRACTICE = "IS Code 2008, B 8.4.1.2"
OURS = "Interpretation 50"

SHIFTS = 8
GREATEST_GM_M = 5.0
LEAST_HEEL_DEG, USUAL_GREATEST_HEEL_DEG = 1.0, 4.0
AGREEMENT_PERCENT = 5.0
KEPT_PERCENT = 5.0  # by which points that are kept off the line may move it
COASTERS_ROLL_COEFFICIENTS = (0.73, 0.88)
ROLL_COEFFICIENT_SCATTER = 0.05

METHOD = Interpretation(
    number=50,
    text="An inclining needs eight shifts (seven, if all are on the line) and 1° to each side. "
    "A point off the line is repeated or explained, and instruments agree within 5 %. "
    "A GM over 5 m makes the experiment unusable, and does not fail the boat.",
)


def score(steps: Sequence[Step], beam_m: float | None = None) -> Result:
    fitted, found = fit(steps), stability(steps)
    findings = [_shifts(steps, fitted), *_blanks(steps)]
    if_passed, notes, deviations = "", [], list(_set_aside(steps))
    if fitted and found:
        findings += [*_reach(found), *_straightness(steps, fitted), *_gm(found)]
        if_passed = f"{gm_words(found)}, as inclined."
        notes = [*_figures(steps, found), *_roll(found, beam_m)]
        deviations += _departures(steps, fitted, found)
    elif fitted:
        check = Check.declared("She heels towards the weights", CLAUSE, None)
        words = "Her heel does not follow the moment. Both are positive to starboard: check signs."
        findings.insert(0, Finding(check, words))
    else:
        check = Check.declared("A line through the shifts", CLAUSE, None)
        findings.append(Finding(check, "A line needs heels at two different moments."))
    remarks = {"notes": tuple(notes), "deviations": tuple(deviations), "interpretations": (METHOD,)}
    return Result.of(NAME, TITLE, findings, CLAUSE, if_passed).model_copy(update=remarks)


def gm_words(found: Stability) -> str:
    unsure = "" if found.gm_uncertainty_m is None else f" ±{found.gm_uncertainty_m:.3f}"
    return "GM unknown" if found.gm_m is None else f"GM {found.gm_m:.3f}{unsure} m"


def _stray_words(steps: Sequence[Step], stray: Stray) -> str:
    moment = format_value(steps[stray.row].moment_kgm, "kg·m")
    return f"Step {stray.row + 1} ({moment}) {stray.words}"


def _needed(
    name: str, clause: str, value: float | None, relation: Relation, limit: float, unit: str = ""
) -> Check:
    return Check.compare(name, clause, value, relation, limit, unit, otherwise="incomplete")


def _shifts(steps: Sequence[Step], fitted: Fit | None) -> Finding:
    """A second reading at one moment is no shift, and nor is the reading before the first."""
    read = [step for step in steps if step.has_angle]
    moments_kgm = [0, *(step.moment_kgm for step in read)]
    moves = sum(before != after for before, after in pairwise(moments_kgm))
    begins_at_zero = bool(read) and read[0].moment_kgm == 0
    standing = sum(not step.set_aside for step in read) - begins_at_zero
    count = max(min(moves, standing), 0)
    needed = SHIFTS - 1 if fitted and not fitted.strays else SHIFTS
    words = f"Only {count} of the {SHIFTS} shifts have been read."
    return Finding(_needed("Shifts", PRACTICE, count, ">=", needed), words)


def _blanks(steps: Sequence[Step]) -> Iterator[Finding]:
    for number, step in enumerate(steps, start=1):
        if not (step.has_angle or step.roll_period_s or step.set_aside):
            check = Check.declared(f"Step {number}: heel", PRACTICE, None)
            yield Finding(check, f"Step {number} has no heel. Give it, or say why it is set aside.")


def _reach(found: Stability) -> Iterator[Finding]:
    for side, sign in zip(SIDES, (-1, 1), strict=True):
        heel_deg = max(0, *(sign * each.heel_deg for each in found.residuals))
        check = _needed(f"Heel to {side}", OURS, heel_deg, ">=", LEAST_HEEL_DEG, "deg")
        yield Finding(check, f"She is heeled only {heel_deg:.2f}° to {side}, and 1° is needed.")


def _straightness(steps: Sequence[Step], fitted: Fit) -> Iterator[Finding]:
    unexplained = [stray for stray in fitted.strays if not steps[stray.row].kept]
    check = _needed("Points off the line, unexplained", PRACTICE, len(unexplained), "<=", 0)
    said = [f"{_stray_words(steps, stray)}." for stray in unexplained]
    yield Finding(check, " ".join([*said, "Repeat it, or say why it is kept."]))
    kept = {stray.row for stray in fitted.strays if steps[stray.row].kept}
    if kept and (without := fit(steps, leaving_out=kept)):
        percent = 100 * abs(without.line.slope / fitted.line.slope - 1)
        check = _needed("Kept points move GM by", OURS, percent, "<=", KEPT_PERCENT, "%")
        words = f"The points that are kept off the line move GM by {percent:.0f} %. Repeat them."
        yield Finding(check, words)
    if len(fitted.by_instrument) > 1:
        percent = 100 * fitted.disagreement
        check = _needed("Instruments differ by", OURS, percent, "<=", AGREEMENT_PERCENT, "%")
        words = f"The instruments differ by {percent:.1f} %. Check pendulum lengths and signs."
        yield Finding(check, words)


def _gm(found: Stability) -> Iterator[Finding]:
    check = Check.compare(
        "GM",
        CLAUSE,
        found.gm_m,
        "<=",
        GREATEST_GM_M,
        "m",
        uncertainty=found.gm_uncertainty_m,
        otherwise="incomplete",
    )
    words = "With a GM over 5 m, E.2.2 does not accept inclining afloat. Calculate her VCG."
    yield Finding(
        check, words if found.gm_m else "Give her mass with the weights aboard (displacement_kg)."
    )
    if found.kg_m is not None and found.kg_m <= 0:
        check = _needed("KG", CLAUSE, found.kg_m, ">", 0, "m")
        yield Finding(check, "KM is less than GM. Give KM from the underside of the keel.")


def _figures(steps: Sequence[Step], found: Stability) -> Iterator[str]:
    unsure_kgm = found.righting_moment_uncertainty_kgm_per_deg
    unsure = "" if unsure_kgm is None else f" ±{unsure_kgm:.2f}"
    yield f"Righting moment {found.righting_moment_kgm_per_deg:.2f}{unsure} kg·m per degree."
    if found.kg_m is not None:
        words = f"KG {found.kg_m:.3f} m as inclined, from a KM of {found.km_m:g} m"
        if found.kg_without_weights_m is not None:
            words += f"; {found.kg_without_weights_m:.3f} m without the weights"
        yield f"{words}."
    if len(found.gm_by_instrument_m) > 1:
        each = (f"{name} {gm_m:.3f} m" for name, gm_m in found.gm_by_instrument_m.items())
        yield f"GM by {', '.join(each)}."
    columns = {"displacement_uncertainty_kg": "her mass", "moment_uncertainty_percent": "moments"}
    exact = [words for column, words in columns.items() if stated(steps, column) is None]
    if exact and found.gm_uncertainty_m is not None:
        yield f"The 95 % uncertainty takes {' and '.join(exact)} as exact."


def _roll(found: Stability, beam_m: float | None) -> Iterator[str]:
    if found.roll_period_s is None:
        return
    words = f"Roll period {found.roll_period_s:.2f} s"
    coefficient = found.roll_coefficient(beam_m) if beam_m else None
    if beam_m is None or coefficient is None:
        yield f"{words}."
        return
    low, high = COASTERS_ROLL_COEFFICIENTS
    least_m, greatest_m = ((f * beam_m / found.roll_period_s) ** 2 for f in (low, high))
    agrees = low - ROLL_COEFFICIENT_SCATTER <= coefficient <= high + ROLL_COEFFICIENT_SCATTER
    outcome = "That agrees" if agrees else "That disagrees, so check her mass and the weights"
    yield (
        f"{words}: a GM of {least_m:.2f} to {greatest_m:.2f} m by the coefficients of small "
        f"ships. {outcome}. Her own coefficient is {coefficient:.2f}."
    )


def _set_aside(steps: Sequence[Step]) -> Iterator[str]:
    for number, step in enumerate(steps, start=1):
        if step.set_aside:
            yield f"Step {number} is left out of the line: {step.set_aside}"


def _departures(steps: Sequence[Step], fitted: Fit, found: Stability) -> Iterator[str]:
    for stray in fitted.strays:
        if reason := steps[stray.row].kept:
            yield f"{_stray_words(steps, stray)}, and is kept: {reason}"
    greatest_deg = max(abs(each.heel_deg) for each in found.residuals)
    if greatest_deg > USUAL_GREATEST_HEEL_DEG:
        yield f"She is heeled {greatest_deg:.1f}°. Past 4° the metacentre may move, and GM err."
    if len(fitted.by_instrument) == 1:
        yield "One instrument read the heel, so an error in its scale would not show."
