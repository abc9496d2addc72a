"""What is said beside a flotation verdict."""

from collections.abc import Iterator, Sequence

from protocols.flotation.findings import HEAVY_SHARE, is_heavy, trial
from protocols.flotation.limits import Limits, limits_for
from protocols.flotation.step import MOVING_DEG, MOVING_M, Step, share_above_water
from protocols.results import Interpretation, Verdict, holds
from protocols.units import format_value

_TEXTS = {
    12: "The stability weight is d × max(6 CL, 15) kg dry, and shows about 1/d of that under "
    "water. A mix of metals follows (F.1), with the same floor.",
    13: "A heel of 45.0° passes. A reading sooner than five minutes after release does not count.",
    14: "Exactly two thirds of the gunwale fails. Whether the boat is level is the surveyor's "
    "recorded judgement.",
    15: "A power between two rows takes the heavier row, and the replacement mass is column 2 "
    "plus column 4. Table F.3 counts all the air tanks.",
    20: "The extra load of 6.8 is multiplied by d, as the load of Table F.5 is.",
    21: "The equivalent moment is the immersed weight times half the hull's beam. Metal inside "
    "the boat counts as immersed, and persons count in full.",
    22: "Only the worksheets of this edition are built in. Its masses are the user's; the "
    "swamping, the positions and d are those of 2013; and a heel of exactly 45° fails.",
    23: "A failed swamping stands until it is voided, even with a short weight. A failure with "
    "the extra load loses the waiver only, unless no more than 110 % of the usual load is shown.",
    24: f"A boat is still moving if heel or trim changed by more than {MOVING_DEG:g}°, or "
    f"freeboard by more than {MOVING_M:g} m, since the earlier look. That alone does not fail it.",
}


def interpretations(
    limits: Limits, steps: Sequence[Step], *, waived: bool
) -> Iterator[Interpretation]:
    phases = {step.phase for step in steps}
    has_tables = limits.rules.has_tables
    used = {
        12: "stability" in phases,
        13: "stability" in phases and has_tables,
        14: bool(phases & {"buoyancy", "extra-load"}),
        15: has_tables,
        20: has_tables and (waived or "extra-load" in phases),
        21: any(step.lever_m for step in steps),
        22: not has_tables,
        23: any(step.run and trial(limits, step).verdict == "fail" for step in steps),
        24: any(step.motion for step in steps),
    }
    return (Interpretation(number=n, text=text) for n, text in _TEXTS.items() if used[n])


def deviations(limits: Limits, steps: Sequence[Step]) -> Iterator[str]:
    for step in steps:
        if step.run is None:
            continue
        found = trial(limits, step)
        if found.verdict == "fail" and is_heavy(limits, step):
            yield (
                f"{step.run.title} failed with {step.dry_kg:.1f} kg, well over the "
                f"{limits.dry_kg(step.run.phase, step.material):.1f} kg asked for."
            )
        for words in found.early_failures:
            yield f"{words} That reading does not count, for want of the five minutes."
        if found.verdict == "pass" and (percent := _failing_outline_percent(limits, step)):
            yield (
                f"{step.run.title} passes on the lengths measured, but heel, trim and the "
                f"outline leave only {percent} of the gunwale above water. Check both."
            )


def _failing_outline_percent(limits: Limits, step: Step) -> str | None:
    if step.phase not in ("buoyancy", "extra-load"):
        return None
    percent, _ = share_above_water(limits.boat, step.model_copy(update={"above_water_m": None}))
    if percent is None or holds(percent, ">", limits.gunwale.value or 0):
        return None
    return format_value(percent, "%")


def notes(limits: Limits, steps: Sequence[Step], *, waived: bool) -> Iterator[str]:
    rules = limits.rules
    waiver = f"the downflooding-height test ({rules.waiver_clause})"
    if waived:
        yield f"The boat carried the extra load, which waives {waiver}."
    elif extra := [trial(limits, step) for step in steps if step.phase == "extra-load"]:
        reasons = [f.words for each in extra for f in each.findings if f.check.verdict != "pass"]
        yield " ".join([f"Nothing waives {waiver}.", *filter(None, reasons)])

    stated = [step.done for step in steps if step.item == "enhanced" and step.done is not None]
    if stated and all(stated):
        yield "Every seamed air tank passed the enhanced pressure test."
    elif not stated and (evidence := limits.boat.flotation.enhanced_test):
        yield f"The boat file states that the air tanks passed the enhanced test: {evidence}"
    unwatched = [
        step.run.title
        for step in steps
        if step.run and not (step.event or step.changes) and step.still_moving is None
    ]
    if unwatched:
        yield f"Not recorded whether the boat had come to rest: {'; '.join(unwatched)}."
    if not rules.has_tables:
        yield (
            f"The text of Annex {rules.annex} of {limits.boat.standard} is not built in. This "
            "result follows its worksheets and the figures supplied: check it against your copy."
        )
    yield f"The flotation elements are a test of their own (Annex {rules.elements_annex})."


def signs(limits: Limits, steps: Sequence[Step], verdict: Verdict) -> Iterator[str]:
    boat = limits.boat
    if verdict != "pass" or not limits.rules.has_tables:
        return
    yield "Owner's manual: say that the boat was assessed as able to hold up its crew when swamped."
    fitted_kg = [step.mass_kg for step in steps if step.item == "engine" and step.mass_kg]
    tabled_kg = limits_for(boat.model_copy(update={"supplied": {}})).engine.value
    is_outboard = boat.engine is not None and boat.engine.kind == "outboard"
    if is_outboard and fitted_kg and tabled_kg and min(fitted_kg) > HEAVY_SHARE * tabled_kg:
        yield f"Owner's manual: record the heavier outboard mass, {min(fitted_kg):g} kg (F.2 c)."
