"""What the three parts share, and the use that they make of the checks of part 1."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from protocols.assessment.curve_readings import Judge
from protocols.assessment.findings import compared, figure, lacking
from protocols.assessment.model import Section
from protocols.assessment.options import candidates
from protocols.assessment.part1 import downflooding, loading
from protocols.assessment.part1.case import Case
from protocols.assessment.wanted import (
    asking,
)
from protocols.boat.boat import Boat
from protocols.editions.first_2002 import PART1, PART2
from protocols.figures import Figure
from protocols.particulars import ConditionName
from protocols.results import Finding, Relation
from protocols.wind_heel.limits import conditions_of, title_of


class Case2002(Case):
    @property
    def condition_names(self) -> tuple[ConditionName, ...]:
        """Part 2 counts the loaded condition where part 1 does. Part 3 knows no other."""
        if self.boat.edition not in (PART1, PART2):
            return ("maximum_load",)
        return conditions_of(self.boat.model_copy(update={"standard": PART1.name, "category": "C"}))


def judges(
    sections: Callable[[Case], Iterable[Section]],
    boat: Boat,
    under_other_option: Callable[[Boat], Boat | None] = lambda boat: boat,
) -> Iterator[Judge]:
    """`under_other_option` gives None for one that is closed to her.

    The declared option is always tried, so that it can say why it is closed.
    """
    loading.check_masses(boat)
    for each in candidates(boat):
        candidate = each if each.option == boat.option else under_other_option(each)
        if candidate is None:
            continue
        yield Case2002.of(candidate, boat.category).judge(sections)


def to_supply(limit: Figure) -> str:
    what = f"'{limit.label}' ({limit.clause})"
    words = f"Our text lacks the figure for {what}. Supply it from your copy of the standard."
    return asking(words, ("supplied", limit.name), f"From your copy of the standard, {what}")


def against(
    name: str, value: float | None, relation: Relation, limit: Figure, needs: str
) -> Finding:
    """For a limit that the user may have supplied, or has yet to."""
    if limit.value is None:
        needs = to_supply(limit)
    check, words = compared(
        name, limit.clause, value, relation, limit.value, limit.unit, needs=needs
    )
    return Finding(check.model_copy(update={"supplied_source": limit.supplied_source}), words)


def renumbered(section: Section, clauses: Mapping[str, str]) -> Section:
    """A section of part 1, under another part's numbers. The first prefix that fits is taken."""

    def anew(clause: str) -> str:
        return next((new for old, new in clauses.items() if clause.startswith(old)), clause)

    change: dict[str, object] = {"clause": anew(section.clause)}
    for key in ("checks", "figures"):
        rows = getattr(section, key)
        change[key] = tuple(row.model_copy(update={"clause": anew(row.clause)}) for row in rows)
    return section.model_copy(update=change)


def boat_type(case: Case, clause: str, *more: Finding) -> Section:
    """Worksheet 1: her masses, and whether she is of the kind that the option is for."""
    boat = case.boat
    names = dict.fromkeys((*case.condition_names, "maximum_load"))
    masses_kg = {name: case.condition(name).mass_kg for name in names}
    findings = [
        lacking(f"{title_of(name)}: mass", clause, case.needs(name, "mass_kg"))
        for name, mass_kg in masses_kg.items()
        if mass_kg is None
    ]
    sailing, loaded_kg = boat.edition.options[boat.option].sailing, masses_kg["maximum_load"]
    check, words = compared(
        "Nominal sail area",
        clause,
        boat.sails.reference_area_m2,
        ">=" if sailing else "<",
        loaded_kg and loading.least_sailing_area_m2(loaded_kg, case.constant),
        "m²",
        needs=loading.sail_area_needs(boat),
    )
    if check.verdict == "fail":
        kind = "without sails" if sailing else "under sail"
        words += f" Choose a part and an option for boats {kind}."
    elif loaded_kg is None and boat.sails.reference_area_m2 is not None:
        words = ""
    findings += [Finding(check, words), *loading.enclosure(case, clause)]
    return Section.from_findings(
        "loading",
        "Loading and type",
        clause,
        [*findings, *loading.narrow_boat(case), *more],
        figures=[figure(f"{title_of(n)}: mass", clause, kg, "kg") for n, kg in masses_kg.items()],
        notes=[*loading.shared_curves(case), *loading.drainage_notes(case)],
    )


def openings_and_heights(case: Case, carried_extra_load: bool = False) -> Iterator[Section]:
    boat, rules = case.boat, case.boat.edition.downflooding
    clauses = {} if boat.edition is PART1 else {"6.1.1": "6.2.1", "6.1.2": "6.2.2"}
    yield renumbered(downflooding.openings(case), clauses)
    if rules and (boat.option, boat.category) in rules.heights:
        yield renumbered(downflooding.heights(case, carried_extra_load), clauses)


def manual(case: Case, needs_signs: bool) -> Section:
    clause = case.rules.manual_annex
    findings = [case.statement("owners_manual", "The manual has the stability entries", clause)]
    if needs_signs:
        findings.append(case.statement("signs_fitted", "The warning labels are up", clause))
    return Section.from_findings("signs", "Signs and manual", clause, findings, basis="declared")
