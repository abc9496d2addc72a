"""A category under a later edition: the rules that an attempt rests on, and its last section."""

from collections.abc import Iterator

from protocols.assessment.model import Attempt, Section
from protocols.boat.boat import Boat
from protocols.catalogue import PROCEDURES
from protocols.editions.constants import Constant
from protocols.rulebook import flooding, heeling
from protocols.rulebook.by_test import option, provisions_of
from protocols.rulebook.provision import Provision, braced, distinct, new_clause, nothing_else
from protocols.rulebook.standing import Standing
from protocols.units import key_in_words

KEY = "rulebook"

_CATEGORIES = {
    "A": "winds of force 10, and the waves that go with them",
    "B": "winds of force 8, and waves of 4 m significant height",
    "C": "winds of force 6, and waves of 2 m significant height",
    "D": "winds of force 4, and waves of 0.3 m significant height",
}
# What each section does with its figures, by its key. A physical test has its own provisions.
_METHODS = {
    "loading": "Her type follows from her sail area and her decking, and her loading conditions "
    "from her light craft mass and her load, which includes optional equipment. Her crew have "
    "room, any bow ramp is tight, and she complies across the tolerance on her mass.",
    "openings": "Every opening that lets water in counts, unless it is exempt or has a closing "
    "appliance of the watertightness that its place needs.",
    "downflooding-angle": "Large openings stay dry, in the minimum operating and loaded arrival "
    "conditions, beyond the greater of a least angle and the offset-load heel with a margin.",
    "offset-load": "The offset-load test may be replaced by a calculation that repeats it, or by "
    "the simplified method, with the crew at 75 % and at 25 % of the crew area's length.",
    "top-weight": "A change in the moment of optional top-weight beyond a limit needs a new test.",
    "waves": "After a roll to windward, the area of the righting curve beyond the wind's moment "
    "exceeds that before it. The righting moment and lever reach their least values.",
    "wind-heel": "Heel in the wind may be read from her righting curve, in place of the test.",
    "recesses": "A recess, taken to its retention level, is exempt, or loses no more GM than is "
    "allowed, or leaves a residual righting moment when swamped.",
    "multihull": "A habitable multihull that could invert floats when inverted, and can be left.",
    "motor-sailer": "The moment of the sails stays within a share of her greatest righting moment.",
    "water": "Water inside her can be noticed, drains to a bilge, and can be pumped or bailed.",
    "righting": "Her mass and centre of gravity come from weighing, inclining or calculation, and "
    "her curves allow for free surface and for a margin on a calculated centre.",
    "flotation": "Her flotation may be shown by calculation, where that is not denied to her.",
    "signs": "She has the safety signs, and her manual the entries, that heelrig lists for her.",
}
_METHODS_OF_PART_3 = {
    "loading": "Her type follows from her sail area and her decking, and her load includes "
    "optional equipment. Option 3 limits her engine's power, and option 6 is for inboards.",
    "flotation": "Basic flotation may be calculated, as her mass over the volume of her parts.",
}
_NEW_TOPICS = {
    "habitable_multihulls": "habitable multihulls",
    "recess_size": "recess size",
    "heel_due_to_wind": "heel due to wind",
    "removal_of_water": "detecting and removing water",
}


def _as_tried(boat: Boat, attempt: Attempt) -> Boat:
    """Less what may not carry over to that category and option, and bears on no provision."""
    lighter = boat.reduced_person_mass and attempt.category == "D"
    tried = {"category": attempt.category, "option": attempt.option}
    return boat.model_copy(update=tried | {"reduced_person_mass": lighter, "supplied": {}})


def provisions_of_attempt(boat: Boat, attempt: Attempt) -> list[Provision]:
    boat = _as_tried(boat, attempt)
    text = f"Category {boat.category} is for {_CATEGORIES[boat.category]}."
    found = [Provision(f"category_{boat.category.lower()}", "the design category", "7.2", text)]
    found.append(option(boat))
    for section in attempt.sections:
        found += _of_section(boat, section)
    if boat.edition.gunwale_load_below_kg:
        found.append(heeling.gunwale_load_scope())
    found += _of_figures(boat, set(attempt.constants_used) - {n for p in found for n in p.figures})
    for name, title in _NEW_TOPICS.items():
        found += new_clause(boat, name, title)
    return distinct([*found, nothing_else(boat, "assessment", "the design category", "5 to 7")])


def _of_section(boat: Boat, section: Section) -> Iterator[Provision]:
    key = section.test
    if key in (KEY, "queries"):
        return
    if key in PROCEDURES and PROCEDURES[key].applies(boat):
        yield from provisions_of(boat, key)
    if key == "waves":
        yield from heeling.wind_moment(boat)
    if key == "recesses" and boat.category == "C" and boat.edition.downflooding:
        yield flooding.basic_height(boat.edition.downflooding, 6, "C")
    if key in PROCEDURES and section.basis == "measured":
        return
    is_part_3 = boat.edition.assessment and boat.edition.assessment.worksheets == "part 3"
    methods = _METHODS | _METHODS_OF_PART_3 if is_part_3 else _METHODS
    text = methods.get(key, "It may be shown as heelrig shows it, without a test.")
    name = f"assessed_{key.replace('-', '_')}"
    yield Provision(name, section.title.lower(), section.clause, text)


def _of_figures(boat: Boat, used: set[str]) -> Iterator[Provision]:
    """One for the figures of each clause, and of each category within it."""
    assert boat.edition.assessment is not None
    groups: dict[tuple[str, str], list[Constant]] = {}
    for constant in boat.edition.assessment.constants.values():
        category = constant.label.partition(":")[0] * constant.label.startswith("Category ")
        groups.setdefault((constant.clause, category), []).append(constant)
    for (clause, category), group in groups.items():
        if any(constant.name in used for constant in group):
            text = " ".join(f"{c.label}: {f'{braced(c.name)} {c.unit}'.strip()}." for c in group)
            name = group[0].name
            title = key_in_words(name[:-2] if category else name) + ", and more" * (len(group) > 1)
            yield Provision(name, title, clause, text)


def under_her_rulebook(attempt: Attempt, boat: Boat) -> Attempt:
    if boat.later_edition is None or attempt.category is None:
        return attempt
    boat = _as_tried(boat, attempt)
    standing = Standing(boat, provisions_of_attempt(boat, attempt))
    # Which section used a figure is not kept, so none that is calculated passes without them all.
    unread = {name for provision in standing.to_look_up for name in provision.figures}
    lacks_figures = not unread.isdisjoint(attempt.constants_used)
    sections = []
    for section in attempt.sections:
        told = standing.with_its_figures(standing.with_caveat(section))
        if caveat := told.summary.removesuffix(section.summary):
            told = told.model_copy(update={"failures": tuple(caveat + w for w in told.failures)})
        to_look_up = Standing(boat, [*_of_section(boat, section)]).to_look_up
        is_unconfirmed = to_look_up or (lacks_figures and section.basis == "calculated")
        if section.verdict == "pass" and is_unconfirmed:
            words = f"Met, but by rules that are not yet confirmed for {boat.standard}."
            told = told.model_copy(update={"verdict": "incomplete", "summary": words})
        sections.append(told)
    findings = standing.findings("heelrig rulebook --assess")
    last = Section.from_findings(
        KEY, "The later edition", "rulebook", findings, basis="declared", notes=standing.notes
    )
    return attempt.model_copy(update={"sections": (*sections, last)})
