"""The downflooding heights and test load of one boat, in her own category and option."""

from collections.abc import Iterator, Mapping, Sequence

from protocols.air_tank.limits import ask_to_supply
from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.boat.opening import Opening
from protocols.declarations import refuse_denial
from protocols.downflooding import heights
from protocols.downflooding.heights import Method, Required
from protocols.editions.downflooding import NOT_KNOWN, DownfloodingRules
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.units import format_value

STARTING_HEIGHT_M = 0.1  # of every built-in edition
METHODS: dict[Method, str] = {
    "figures": "for her length",
    "annex-a": "by the full method (Annex A)",
}


def rules_for(boat: Boat) -> DownfloodingRules:
    rules = boat.edition.downflooding
    if rules is None or (boat.option, boat.category) not in rules.heights:
        raise InputError(f"Option {boat.option} of {boat.standard} has no downflooding test.")
    refuse_denial("dry_at_90_deg", boat.dry_at_90_deg)
    if boat.dry_at_90_deg and boat.option not in rules.dry_at_90_options:
        raise InputError(
            f"dry_at_90_deg: option {boat.option} of {boat.standard} has no such waiver. Remove it."
        )
    for opening in boat.openings:
        check_outboard(boat, opening)
    return rules


def lacks_outboard(boat: Boat) -> bool:
    """False where the boat file does not say."""
    return boat.engine is not None and boat.engine.kind != "outboard"


def check_outboard(boat: Boat, opening: Opening) -> None:
    if opening.at_outboard and lacks_outboard(boat):
        raise InputError(
            f"opening '{opening.name}': it is at_outboard, but the boat's engine is not an "
            "outboard. Correct one of them."
        )


def basic_height(boat: Boat) -> Figure:
    rules = rules_for(boat)
    height_m = heights.figure_height_m(rules, boat.option, boat.category, boat.hull_length_m)
    return Figure(
        name="downflooding_height_m",
        label="Openings stand at least",
        clause=f"{rules.requirement_clause} a)",
        value=height_m or None,
        remark="" if height_m else ask_to_supply("downflooding_height_m"),
        unit="m",
    ).as_supplied(boat, "higher")


def crew_mass(boat: Boat) -> Figure:
    return Figure(
        name="downflooding_crew_mass_kg",
        label=f"Persons or weights for a crew of {boat.crew_limit}",
        clause=rules_for(boat).test_clause,
        value=PERSON_KG * boat.crew_limit,
        unit="kg",
    ).as_supplied(boat, "higher")


def starting_height(boat: Boat) -> Figure:
    return Figure(
        name="starting_height_m",
        label="While an outboard is started, over",
        clause=rules_for(boat).starting_clause,
        value=boat.edition.constants.given("starting_height_m") or STARTING_HEIGHT_M,
        unit="m",
    ).as_supplied(boat, "higher")


def required_by(
    boat: Boat, method: Method, openings: Sequence[Opening], measured_m: Mapping[str, float]
) -> dict[str, Required] | None:
    """A supplied height binds under either method."""
    basic = basic_height(boat)
    least_m = basic.value if basic.supplied_source and basic.value else 0
    return heights.required_heights(
        rules_for(boat), boat.option, boat.category, boat, method, openings, measured_m, least_m
    )


def dock_figures(boat: Boat) -> list[Figure]:
    figures = [crew_mass(boat), basic_height(boat), *_changed_heights(boat), *_by_annex_a(boat)]
    rules = rules_for(boat)
    if rules.starting_clause and not lacks_outboard(boat):
        figures.append(starting_height(boat))
    return figures


def _changed_heights(boat: Boat) -> Iterator[Figure]:
    rules, length_m = rules_for(boat), boat.hull_length_m
    if (basic_m := basic_height(boat).value) is None:
        return

    def figure(name: str, label: str, item: str, factor: str, remark: str = "") -> Figure:
        return Figure(
            name=f"downflooding_{name}_height_m",
            label=label,
            clause=f"{rules.requirement_clause} {item})",
            value=rules.factor(factor) * basic_m,
            unit="m",
            remark=remark,
        )

    if boat.option in rules.bow_options:
        label = f"Within {format_value(length_m / 3, 'm')} of the bow"
        yield figure("bow", label, "b", "bow_height")
    if boat.option in rules.outboard_options and not lacks_outboard(boat):
        yield figure("outboard", "At an outboard's mounting", "c", f"outboard_{boat.option}")
    yield figure(
        "small",
        f"Small, within {format_value(length_m / 4, 'm')} of the stern",
        rules.small_openings_item,
        "small_height",
        f"for {heights.small_openings_mm2(length_m, rules):.0f} mm² in all",
    )


def _by_annex_a(boat: Boat) -> Iterator[Figure]:
    if rules_for(boat).heights[boat.option, boat.category] == NOT_KNOWN:
        return
    lacking = heights.keys_lacking_for_annex_a(boat) + ["[[opening]]"] * (not boat.openings)
    if lacking:
        yield Figure(
            name="annex_a_height_m",
            label="Or by the full method",
            clause="Annex A",
            value=None,
            remark=f"needs {', '.join(lacking)}",
        )
        return
    for number, opening in enumerate(boat.openings, start=1):
        required = required_by(boat, "annex-a", [opening], {})
        yield Figure(
            name=f"annex_a_height_{number}_m",
            label=f"Or by the full method: {opening.name}",
            clause="Annex A",
            value=required[opening.key].height_m if required else None,
            unit="m",
            remark=required[opening.key].why if required else "describe its recess",
        )
