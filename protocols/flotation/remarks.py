"""What is said beside a flotation verdict."""

from collections.abc import Iterator, Sequence

from protocols.flotation.findings import HEAVY_SHARE, conditions, is_heavy, said_of_enhanced, trial
from protocols.flotation.limits import Limits, in_minutes, limits_for
from protocols.flotation.step import MOVING_DEG, MOVING_M, Step
from protocols.results import Interpretation, Verdict

_TEXTS = {
    12: "Under water the stability weight comes to 6 kg a person, and at least 15 kg. Dry, it "
    "is heavier by its metal's factor in Table F.4. A mix of metals has the same floor.",
    13: "A heel of 45.0° passes. A reading sooner than five minutes after release does not count.",
    14: "Exactly two thirds of the gunwale fails. Whether the boat is level is the surveyor's "
    "recorded judgement.",
    15: "A power between two rows takes the heavier row, and the replacement mass is column 2 "
    "plus column 4. Table F.3 counts all the air tanks.",
    20: "The extra load of 6.8 is what it weighs under water, as the load of Table F.5 is.",
    21: "The equivalent moment is the immersed weight times half the hull's beam. Metal inside "
    "the boat counts as immersed, and persons count in full.",
    22: "Only the worksheets of this edition are built in. Its masses are the user's; the "
    "swamping, the positions and the metals' factors are those of 2013; and a heel of exactly "
    "45° fails.",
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
            wait = in_minutes(limits.wait_s)
            yield f"{words} That reading does not count, for want of the {wait}."


def notes(limits: Limits, steps: Sequence[Step], *, waived: bool) -> Iterator[str]:
    rules = limits.rules
    waiver = f"the downflooding-height test ({rules.waiver_clause})"
    if waived:
        yield f"The boat carried the extra load, which waives {waiver}."
    elif extra := [trial(limits, step) for step in steps if step.phase == "extra-load"]:
        reasons = [f.words for each in extra for f in each.findings if f.check.verdict != "pass"]
        yield " ".join([f"Nothing waives {waiver}.", *filter(None, reasons)])

    yield from _enhanced(limits, steps)
    engine = limits.boat.engine
    is_outboard = rules.has_tables and engine and engine.kind == "outboard"
    if engine and is_outboard and (engine.fuel != "petrol" or engine.jet):
        yield (
            "The engine's stand-in goes by her own outboard's mass. That holds only if she is "
            f"supplied with it as standard ({limits.engine.clause})."
        )
    if is_outboard and len(conditions(limits, steps)) == 1:
        yield (
            "She was swamped with her outboard's mass only. If she is also fitted out for use "
            f"without one, she must be tested that way too ({rules.clause('2 c)')})."
        )
    if any(step.level and None in (step.heel_deg, step.trim_deg) for step in steps):
        yield "She is judged level by eye alone: her heel and trim are not both recorded."
    unwatched = [
        step.run.title
        for step in steps
        if step.run and not (step.event or step.changes_seen) and step.still_moving is None
    ]
    if unwatched:
        yield f"Not recorded whether the boat had come to rest: {'; '.join(unwatched)}."
    if not rules.has_tables:
        yield (
            f"The text of Annex {rules.annex} of {limits.boat.standard} is not built in. This "
            "result follows its worksheets and the figures supplied: check it against your copy."
        )
    yield f"The flotation elements are a test of their own (Annex {rules.elements_annex})."


def _enhanced(limits: Limits, steps: Sequence[Step]) -> Iterator[str]:
    """A verdict that rests on words quotes them."""
    keys, said = limits.boat.flotation, said_of_enhanced(steps)
    words = "; ".join(step.note for step in steps if step.item == "enhanced" and step.note)
    if said:
        shown_by = words or "Only her air-tank test can show that."
        yield f"Every seamed air tank passed the enhanced pressure test. {shown_by}"
    elif said is None and keys.claims_enhanced:
        yield f"The boat file says that the tanks passed the enhanced test: {keys.enhanced_test}"
    elif words := words or keys.enhanced_test or "":
        yield f'The words "{words}" are not taken to show that the tanks passed the enhanced test.'
    elif keys.enhanced_passed:
        yield "The boat file says that the tanks passed the enhanced test, but not what shows it."


def waivers(limits: Limits, steps: Sequence[Step]) -> Iterator[str]:
    """Where chambers stayed shut on the strength of the enhanced test."""
    if limits.chambers.value == 0 and limits_for(limits.boat, enhanced=False).chambers.value != 0:
        yield from (
            f"No air chamber had to be opened. {words}" for words in _enhanced(limits, steps)
        )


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
