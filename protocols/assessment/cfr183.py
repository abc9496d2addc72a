"""Whether a boat meets 33 CFR 183, and what her capacity plate may then show."""

from collections.abc import Iterator
from dataclasses import replace

from protocols.assessment.curve_readings import Judge
from protocols.assessment.evidence import Evidence, Trial
from protocols.assessment.findings import lacking
from protocols.assessment.model import Attempt, Section
from protocols.assessment.trials import tested
from protocols.assessment.wanted import Request, Wanted
from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat, as_us
from protocols.cfr183 import capacity, engines, readings
from protocols.cfr183.boat_queries import boat_queries
from protocols.cfr183.displacement.scoring import NAME as DISPLACEMENT
from protocols.cfr183.dry_stability import scoring as dry_stability
from protocols.cfr183.dry_stability.step import clause_of
from protocols.cfr183.swamped.limits import conditions_clause
from protocols.cfr183.swamped.scoring import BASIC, LEVEL
from protocols.queries import with_queries
from protocols.results import Check, Finding
from protocols.retesting import doubts_of_correction


def judges(boat: Boat) -> Iterator[Judge]:
    yield lambda evidence: Attempt(sections=_sections(as_us(boat), evidence))


def _sections(boat: UsBoat, evidence: Evidence) -> tuple[Section, ...]:
    trials = (_as_filed(boat, trial) for trial in evidence.trials)
    evidence, clauses = replace(evidence, trials=tuple(trials)), {}
    if evidence.of(DISPLACEMENT):
        clauses[DISPLACEMENT] = capacity.WEIGHT_CLAUSES[boat.subpart]
    if capacity.needs_dry_test(boat) or evidence.of(dry_stability.NAME):
        clauses[dry_stability.NAME] = clause_of(boat)
    clauses[BASIC if boat.subpart == "F" else LEVEL] = conditions_clause(boat)
    tests = [tested(boat, evidence, test, clause) for test, clause in clauses.items()]
    section = _plate_section(boat)

    dry_steps = [step for trial in evidence.of(dry_stability.NAME) for step in trial.steps]
    if plate := dry_stability.plate_after(boat, dry_steps):
        is_met = all(each.verdict == "pass" for each in (section, *tests))
        lead = "Her plate may show" if is_met else "Once all is met, her plate may show at most"
        lowered = {"persons_capacity_lb": plate.persons_lb, "persons": plate.persons}
        figures = [
            f.model_copy(update={"value": lowered.get(f.name, f.value)}) for f in section.figures
        ]
        notes = (f"{lead} {plate.words}.", *section.notes)
        section = section.model_copy(update={"notes": notes, "figures": tuple(figures)})
    return (section, *tests)


def _as_filed(boat: UsBoat, trial: Trial) -> Trial:
    """With the doubts that her file raises, where it differs from the recording's."""
    doubts = doubts_of_correction(trial.recorded_boat or boat, boat, trial.test)
    return replace(trial, queries=(*trial.queries, *doubts))


def _plate_section(boat: UsBoat) -> Section:
    name, clause = "Her capacity follows from her file", capacity.WEIGHT_CLAUSES[boat.subpart]
    findings = [lacking(name, clause, words) for words in _requests(boat)]
    section = Section.from_findings(
        "plate",
        "Capacity plate",
        clause,
        findings or [Finding(Check.declared(name, clause, True), "")],
        basis="declared" if boat.subpart == "F" else "calculated",
        figures=capacity.figures(boat),
        interpretations=[readings.PLATE],
    )
    result = with_queries(section, boat, (), boat_queries(boat))
    reasons = [Wanted(path=("explained", q.key), question=q.text) for q in result.open_queries]
    return Section(**dict(result) | {"wanted": (*section.wanted, *reasons)})


def _requests(boat: UsBoat) -> Iterator[Request]:
    """For what our copy of the rule lacks."""
    if boat.propulsion == "inboard" and capacity.plate_of(boat) is None:
        question = "Her maximum weight capacity, by 183.33 in your own copy"
        wanted = Wanted(path=("marked_max_weight_capacity_lb",), question=question)
        yield Request(capacity.why_no_plate(boat), wanted)
    if boat.propulsion != "outboard":
        return
    figures = [engines.total_weight(boat), engines.swamped_weight(boat)]
    if capacity.needs_dry_test(boat):
        figures.append(engines.dry_weight(boat))
    for figure in (figure for figure in figures if figure.value is None):
        question = f"{figure.label} ({figure.clause})"
        wanted = Wanted(path=("supplied", figure.name), question=question)
        yield Request(f"Our table lacks her engines. From your own copy, give: {question}.", wanted)
