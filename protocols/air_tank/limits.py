"""The test pressures of Table G.2, and the requirements of Table G.1."""

from dataclasses import dataclass
from typing import Literal

from protocols.boat.boat import Boat
from protocols.editions.flotation import FlotationRules
from protocols.errors import InputError
from protocols.figures import Figure

Level = Literal["enhanced", "basic"]
Element = Literal["air-tank", "air-container", "inflated-bag", "foam"]

HOLD_S = 30.0  # of every built-in edition
LEVELS: tuple[Level, ...] = ("enhanced", "basic")

ELEMENTS: dict[Element, str] = {
    "air-tank": "Air tanks",
    "air-container": "Air containers",
    "inflated-bag": "Inflated bags",
    "foam": "Foam or other light material",
}
PROPERTIES = {
    "airtight": "Airtight",
    "robust": "Tough, or guarded from knocks",
    "drain": "Can be drained",
    "sunlight": "Proof against sunlight, or shaded from it",
    "inflation-point": "Can be inflated",
    "temperature": "Good from -40 to +60 °C",
    "absorption": "Soaks up 8 % of its volume at most (ISO 2896)",
    "fastened": "Held down against its own lift",
    "liquids": "Proof against liquids, or sealed from them",
    "label": "Labelled: do not puncture",
    "complies": "Meets the table in your copy of the standard",
}
# Tanks and containers show that they are airtight by the pressure test.
_TABLE_G1: dict[Element, tuple[str, ...]] = {
    "air-tank": ("robust", "drain", "label"),
    "air-container": ("robust", "drain", "sunlight", "fastened", "label"),
    "inflated-bag": (
        *("airtight", "robust", "sunlight", "inflation-point"),
        *("fastened", "liquids", "label"),
    ),
    "foam": ("robust", "sunlight", "temperature", "absorption", "fastened", "liquids"),
}


@dataclass(frozen=True)
class PressureTest:
    start: Figure
    drop: Figure


def needs_flotation(boat: Boat) -> bool:
    return boat.edition.flotation is not None and boat.edition.options[boat.option].needs_flotation


def rules_for(boat: Boat) -> FlotationRules:
    if boat.edition.flotation is None:
        raise InputError(f"The flotation tests of {boat.standard} are not built in.")
    return boat.edition.flotation


def ask_to_supply(name: str) -> str:
    return f"not built in for this edition, and not supplied from your copy ([supplied.{name}])"


def required_properties(boat: Boat, element: Element) -> tuple[str, ...]:
    return _TABLE_G1[element] if rules_for(boat).has_tables else ("complies",)


def hold_s(boat: Boat) -> float:
    return rules_for(boat).constants.value("pressure_hold_s")


def pressure_test(boat: Boat, level: Level) -> PressureTest:
    rules = rules_for(boat)

    def figure(name: str, label: str) -> Figure:
        value_kpa = rules.constants.given(name)
        return Figure(
            name=name,
            label=f"{level.capitalize()} test: {label}",
            clause=rules.constants[name].clause,
            value=value_kpa,
            unit="kPa",
            remark=ask_to_supply(name) if value_kpa is None else "",
        )

    start = figure(f"{level}_pressure_kpa", "pump up to")
    drop = figure(f"{level}_drop_kpa", f"greatest drop in {hold_s(boat):g} s")
    return PressureTest(start.as_supplied(boat, "higher"), drop.as_supplied(boat, "lower"))


def dock_figures(boat: Boat) -> list[Figure]:
    if boat.air_tanks == 0 and not boat.flotation.air_containers:
        return []
    tests = [pressure_test(boat, level) for level in LEVELS]
    return [figure for test in tests for figure in (test.start, test.drop)]
