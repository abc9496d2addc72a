"""Flotation by calculation (Annex D of parts 2 and 3): her mass over all that displaces water."""

from collections.abc import Iterable, Iterator

from protocols.assessment.findings import declared, figure, lacking
from protocols.assessment.model import Section
from protocols.assessment.part1.case import Case
from protocols.assessment.superseded.common import against
from protocols.assessment.superseded.limits import MULTIHULL_OPTION
from protocols.assessment.wanted import (
    Place,
    asking,
    to_add,
)
from protocols.boat.boat import Boat
from protocols.figures import Figure
from protocols.flotation.limits import limits_for as flotation_limits
from protocols.flotation.scoring import NAME
from protocols.results import Finding, holds

TABLE = Place(("buoyancy",))
_PART = "material, tank or flotation element that displaces water when she is swamped"


def loaded(case: Case) -> Section:
    """Part 2."""
    limit_kg_m3 = 850 if case.boat.option == MULTIHULL_OPTION else 1000
    return _section(case.boat, loaded_findings(case, _limit(limit_kg_m3)))


def loaded_findings(case: Case, limit: Figure) -> Iterator[Finding]:
    boat, mass_kg = case.boat, case.condition("maximum_load").mass_kg
    yield from _ratio(boat, mass_kg, limit, case.needs("maximum_load", "mass_kg"))
    name, complies = "The flotation elements meet Annex E", boat.buoyancy.elements_comply
    yield declared(name, "Annex E", complies, "buoyancy", "elements_comply")


def basic(case: Case) -> Section:
    """Part 3."""
    boat, mass_kg = case.boat, case.boat.buoyancy.test_mass_kg
    light_kg, needs = boat.light_craft_mass_kg, to_add(TABLE, boat.buoyancy, "test_mass_kg")
    findings = list(_ratio(boat, mass_kg, _limit(case.constant("basic_flotation_kg_m3")), needs))
    load_kg = flotation_limits(boat).buoyancy.immersed_kg or 0  # if supplied, or in a rulebook
    if mass_kg and (mass_kg <= light_kg or holds(mass_kg, "<", light_kg + load_kg)):
        words = "Her mass for the swamped test is not her light mass and the test's load. Count "
        words += f"{load_kg:.0f} kg in." if load_kg else "her load in."
        findings.append(lacking("Mass as loaded for the test", "D.2.3", words))
    return _section(boat, findings)


def _limit(kg_m3: float) -> Figure:
    return figure("Greatest mass over volume", "D.2.3", kg_m3, "kg/m³")


def _volume_m3(boat: Boat) -> float | None:
    return sum(part.displaced_m3 for part in boat.buoyancy.parts) or None


def _ratio(boat: Boat, mass_kg: float | None, limit: Figure, needs: str) -> Iterator[Finding]:
    volume_m3 = _volume_m3(boat)
    if volume_m3 is None:
        needs = asking(f"List each {_PART}.", ("buoyancy", "part"), _PART)
    ratio = mass_kg / volume_m3 if mass_kg and volume_m3 else None
    yield against("Mass over volume", ratio, "<", limit, needs)
    listed_kg = sum(part.mass_kg or 0 for part in boat.buoyancy.parts)
    if mass_kg and holds(listed_kg, ">", mass_kg):
        words = f"The masses of her parts add up to {listed_kg:g} kg, more than her own."
        yield lacking("Masses of the parts", "D.2.2", words)


def _section(boat: Boat, findings: Iterable[Finding]) -> Section:
    volumes = [figure(part.name, "D.2.2", part.displaced_m3, "m³") for part in boat.buoyancy.parts]
    total = figure("Volume in all", "D.2.2", _volume_m3(boat), "m³")
    title = "Flotation, calculated"
    return Section.from_findings(NAME, title, "Annex D", findings, figures=[*volumes, total])
