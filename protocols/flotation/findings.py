"""Each requirement of the flotation test, held against the rows that bear on it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from protocols.boat.boat import Boat
from protocols.declarations import claimed
from protocols.figures import Figure
from protocols.flotation.limits import HEADROOM_M, Limits, Phase, in_minutes, limits_for
from protocols.flotation.step import POSITIONS, Item, Run, Step, share_above_water
from protocols.results import Check, Finding, Verdict, holds, worst
from protocols.units import format_value

HEAVY_SHARE = 1.1  # of what is asked: beyond this a weight is more than made up generously

# Each line of F.2, with its letter.
CHECKLIST: dict[Item, tuple[str, str]] = {
    "light-craft": ("calm water, and the boat empty but for her fitted gear", ""),
    "stores": ("a quarter of the stores aboard", "a)"),
    "engine": ("the engine's mass in place", "c)"),
    "fuel-tanks": ("portable tanks out, fixed tanks full or out", "f)"),
    "drains": ("cockpit drains open, drain plugs in", "g)"),
    "air": ("trapped air let out", "h)"),
    "voids": ("voids opened", "i)"),
    "chambers": ("air chambers opened", "j)"),
}


@dataclass(frozen=True)
class Trial:
    """What one swamping showed."""

    step: Step
    findings: tuple[Finding, ...]
    early_failures: tuple[str, ...] = ()  # what would have failed her, had the time been up

    @property
    def verdict(self) -> Verdict:
        return worst(finding.check.verdict for finding in self.findings)


def said_of_enhanced(steps: Sequence[Step]) -> bool | None:
    """Whether the rows say that every seamed tank passed the enhanced test."""
    stated = [
        step.done and (not step.note or claimed(True, step.note))
        for step in steps
        if step.item == "enhanced" and step.done is not None
    ]
    return all(stated) if stated else None


def limits_with(boat: Boat, steps: Sequence[Step]) -> Limits:
    return limits_for(boat, said_of_enhanced(steps))


def conditions(limits: Limits, steps: Sequence[Step] = ()) -> tuple[bool, ...]:
    """The values of `without_outboard` that must be tested."""
    both = limits.boat.flotation.also_without_outboard or any(s.without_outboard for s in steps)
    return (False, True) if both else (False,)


def runs_of(phases: Sequence[Phase], without_outboard: bool) -> list[Run]:
    return [
        Run(phase, position, without_outboard)
        for phase in phases
        for position in (POSITIONS if phase == "stability" else (None,))
    ]


def checklist(without_outboard: bool) -> dict[Item, tuple[str, str]]:
    lines = dict(CHECKLIST)
    if without_outboard:
        lines["engine"] = ("the outboard's mass taken off", CHECKLIST["engine"][1])
    return lines


def preparation(limits: Limits, steps: Sequence[Step], without_outboard: bool) -> list[Finding]:
    """A line left undone makes the test incomplete, and never fails the boat."""
    name = "Preparation" + (", no outboard" if without_outboard else "")
    figures: dict[Item, Figure] = {"stores": limits.stores, "chambers": limits.chambers}
    if limits.has_engine and not without_outboard:
        figures["engine"] = limits.engine

    findings = []
    for item, (words, letter) in checklist(without_outboard).items():
        if item == "engine" and not limits.has_engine:
            continue
        if item == "chambers" and limits.chambers.value == 0:
            continue
        rows = [s for s in steps if (s.item, s.without_outboard) == (item, without_outboard)]
        clause = limits.rules.clause(f"2 {letter}".strip())
        if not rows or not all(row.done for row in rows):
            check = Check.declared(f"{name}: {words}", clause, None)
            findings.append(Finding(check, f"{name}: '{item}' is not ticked ({words})."))
        elif item in figures and (amount := _amount(f"{name}: {item}", figures[item], rows)):
            findings.append(amount)
    if all(finding.check.verdict == "pass" for finding in findings):
        findings.append(Finding(Check.declared(name, limits.rules.clause("2"), True), ""))
    return findings


def _amount(name: str, figure: Figure, rows: Sequence[Step]) -> Finding | None:
    column = "count" if rows[0].item == "chambers" else "mass_kg"
    amounts = [getattr(row, column) for row in rows]
    if rows[0].item == "stores" and figure.value is not None:
        amounts = [mass_kg for mass_kg in amounts if mass_kg is not None]  # a tick is enough
        if not amounts:
            return None
    least = None if None in amounts else min(amounts)
    return _enough(name, least, figure.value, figure, f"{column} is blank")


def _enough(
    name: str, value: float | None, needed: float | None, figure: Figure, blank: str
) -> Finding:
    check = Check.compare(
        name,
        figure.clause,
        value,
        ">=",
        needed,
        figure.unit,
        supplied_source=figure.supplied_source,
        otherwise="incomplete",
    )
    if needed is None:
        return Finding(check, f"{name}: what is needed is not known: {figure.remark}.")
    if value is None:
        return Finding(check, f"{name}: {blank}.")
    return Finding(
        check, f"{name} is short: {value:.5g} of {needed:.5g} {figure.unit}".strip() + "."
    )


def trial(limits: Limits, step: Step) -> Trial:
    run = step.run
    assert run is not None
    clause = limits.heel.clause if run.phase == "stability" else limits.rules.afloat_clause
    if run.phase == "one-person":
        clause = limits.rules.one_person_clause
    if step.event:
        check = Check.declared(f"{run.title}: stays afloat and upright", clause, False)
        return Trial(step, (Finding(check, f"{run.title}: the boat {step.event}."),))

    criteria = list(_criteria(limits, run, step, clause))
    timing = list(_timing(limits, run, step, clause))
    early_failures: tuple[str, ...] = ()
    if any(finding.check.verdict != "pass" for finding in timing):
        # Too early a look shows neither a pass nor a fail.
        early_failures = tuple(words for check, words in criteria if check.verdict == "fail")
        unsure = {"verdict": "incomplete", "marginal": False}
        criteria = [Finding(each.check.model_copy(update=unsure), "") for each in criteria]
    findings = [_weight(limits, run, step), *timing, *criteria, *_provisos(limits, run, step)]
    return Trial(step, tuple(findings), early_failures)


def _weight(limits: Limits, run: Run, step: Step) -> Finding:
    figure, blank = limits.figure(run.phase), "mass_kg or material is blank"
    if step.lever_m is not None:
        figure = figure.model_copy(update={"unit": "kg·m", "clause": limits.rules.clause("3.3")})
        return _enough(f"{run.title}: moment", step.moment_kgm, limits.moment_kgm, figure, blank)
    if not step.material:
        check = Check.declared(f"{run.title}: weight", figure.clause, None)
        return Finding(check, f"{run.title}: material is blank.")
    needed_kg = limits.dry_kg(run.phase, step.material)
    return _enough(f"{run.title}: dry weight", step.dry_kg, needed_kg, figure, blank)


def _timing(limits: Limits, run: Run, step: Step, clause: str) -> Iterator[Finding]:
    if step.wait_s is None:
        words = "wait_s is blank"
    else:
        minutes, seconds = divmod(int(step.wait_s), 60)
        early = f"before the {in_minutes(limits.wait_s)} were up"
        words = f"read {minutes} min {seconds} s after release, {early}"
    name = f"{run.title}: wait"
    wait = Check.compare(
        name, clause, step.wait_s, ">=", limits.wait_s, "s", otherwise="incomplete"
    )
    yield Finding(wait, f"{run.title}: {words}.")


def _criteria(limits: Limits, run: Run, step: Step, clause: str) -> Iterator[Finding]:
    if run.phase == "stability":
        heel = Check.compare(
            f"{run.title}: heel",
            clause,
            None if step.heel_deg is None else abs(step.heel_deg),
            limits.rules.heel_relation,
            limits.heel.value,
            "deg",
            uncertainty=step.heel_uncertainty_deg,
            supplied_source=limits.heel.supplied_source,
        )
        heeled = f"the boat heels {format_value(heel.value, 'deg')}, against {limits.heel.text}"
        yield _said(run, heel, heeled, "heel_deg is blank")
    elif run.phase == "one-person":
        bailed = Check.declared(f"{run.title}: can be emptied", clause, step.can_be_bailed)
        yield _said(run, bailed, "the boat cannot be bailed or pumped", "can_be_bailed is blank")
    else:
        percent, uncertainty = share_above_water(limits.boat, step)
        share = Check.compare(
            f"{run.title}: gunwale above water",
            clause,
            percent,
            ">",
            limits.gunwale.value,
            "%",
            uncertainty=uncertainty,
            supplied_source=limits.gunwale.supplied_source,
        )
        yield _said(
            run,
            share,
            f"{format_value(percent, '%')} of the gunwale is above water, and it must be more "
            f"than {limits.gunwale.text}",
            "give above_water_m and gunwale_length_m; or, with the gunwale's outline in the "
            "boat file, heel_deg, trim_deg and stern_freeboard_m",
        )
        angles = (
            f"heel {format_value(step.heel_deg, 'deg')}, trim {format_value(step.trim_deg, 'deg')}"
        )
        level = Check.declared(f"{run.title}: judged level ({angles})", clause, step.level)
        yield _said(run, level, f"the boat was judged not level ({angles})", "level is blank")


def _said(run: Run, check: Check, failed: str, blank: str) -> Finding:
    return Finding(check, f"{run.title}: {failed if check.verdict == 'fail' else blank}.")


def _provisos(limits: Limits, run: Run, step: Step) -> Iterator[Finding]:
    """Ways in which the swamping was not done as it must be."""
    rules = limits.rules
    clause = rules.clause("3.3") if run.phase == "stability" else rules.load_clause
    wanting = []
    if not (step.equalized or holds(step.hold_s or 0, ">=", limits.hold_s)):
        words = f"not held under until the levels were equal, nor for {in_minutes(limits.hold_s)}"
        wanting.append((f"{words} (equalized, hold_s)", rules.clause("3.4")))
    if run.phase in ("buoyancy", "extra-load") and rules.has_tables and not step.headroom:
        words = f"the load's area is not shown to have {HEADROOM_M:g} m of headroom (headroom)"
        wanting.append((words, clause))
    if step.by_persons and run.phase != "one-person" and not step.persons_dry:
        how = "dry" if run.phase == "stability" else "dry above the knee"
        wanting.append((f"the persons are not shown to have stayed {how} (persons_dry)", clause))
    for words, broken in wanting:
        yield Finding(
            Check.declared(f"{run.title}: method", broken, None), f"{run.title}: {words}."
        )


def deciding_trial(limits: Limits, steps: Sequence[Step], run: Run) -> Trial | None:
    """A failure stands until it is voided. Otherwise any sound attempt will do."""
    trials = [trial(limits, step) for step in steps if step.run == run]
    if run.phase == "buoyancy":
        trials[:0] = _shown_with_the_extra_load(limits, steps, run)
    for verdict in ("fail", "pass", "incomplete"):
        if found := [each for each in trials if each.verdict == verdict]:
            return found[-1]
    return None


def _shown_with_the_extra_load(limits: Limits, steps: Sequence[Step], run: Run) -> Iterator[Trial]:
    """What carries more carries less. A failure with hardly more than the load is one of F.4."""
    for step in steps:
        if step.run != Run("extra-load", None, run.without_outboard):
            continue
        plain = trial(limits, step.model_copy(update={"phase": "buoyancy"}))
        if plain.verdict == "pass" or (
            plain.verdict == "fail" and not is_heavy(limits, plain.step)
        ):
            yield plain


def is_heavy(limits: Limits, step: Step) -> bool:
    """Whether its weight is known to be well over what its swamping asks for."""
    if step.run is None or step.dry_kg is None or step.lever_m:
        return False
    needed_kg = limits.dry_kg(step.run.phase, step.material)
    return needed_kg is not None and step.dry_kg > HEAVY_SHARE * needed_kg
