"""Keys of the boat file that a rule set does not read, so that none is dropped without a word."""

from collections.abc import Iterator
from fnmatch import fnmatchcase

from pydantic import BaseModel

from protocols.boat.boat import Boat
from protocols.editions.assessment import AssessmentRules, Worksheets

_RECESS_SIZE = ("second_moment_m4", "*freeboard*", "shallow_*", "bulwark_*", "drain*", "swamped_*")
_YACHT_ONLY = ("yacht", "condition.*.deck_edge_angle_deg", "condition.*.block_coefficient")
_BY_WORKSHEETS: dict[Worksheets, tuple[str, ...]] = {
    "part 1": ("buoyancy",),
    "part 1 of 2002": ("buoyancy", "crew_area", "mass_properties.mass_method"),
    "part 2 of 2002": ("crew_test", "crew_area", "mass_properties"),
    "part 3": ("sailing.minimum_operating", "sailing.maximum_load"),
}
_OF_THE_YACHT_RULES = (
    *("load", "mass_properties", "recess", "offset_load", "multihull", "declared", "opening"),
    *("crew_test", "sailing", "buoyancy", "crew_area", "flotation", "sails.windward_area_m2"),
    *("sails.lever_m", "*.large_openings_angle_deg", "*.canoe_draught_m", "*.waterplane_*"),
)


def unused_keys(boat: Boat, rule_set: str | None) -> list[str]:
    """A whole table is named once. A query may still hold one of these against another figure."""
    rules = boat.edition.assessment
    if rule_set or rules is None:
        patterns = [*_OF_THE_YACHT_RULES, *["condition"] * bool(boat.yacht.conditions)]
    else:
        patterns = [*_YACHT_ONLY, *_BY_WORKSHEETS[rules.worksheets], *_switched_off(rules)]
        has_the_test = boat.edition.offset_load is not None
        patterns.append("crew_test" if has_the_test else "offset_load")
        if not boat.edition.options[boat.option].sailing:
            patterns += ["sailing", *["top_weight"] * (rules.worksheets == "part 3")]
        if boat.edition.wind_heel is None:
            patterns += ["condition.*.windage_*", "condition.loaded_arrival"]
        elif not boat.edition.wind_heel.has_lever_formula:
            patterns += ["condition.*.windage_lever_m", "condition.loaded_arrival"]
    return list(dict.fromkeys(_matching(boat, "", patterns)))


def _switched_off(rules: AssessmentRules) -> Iterator[str]:
    keys_of_switches = (
        (rules.sums_load, ["load"]),
        (rules.takes_flood_points, ["condition.*.flood_points"]),
        (rules.has_large_openings_angle, ["condition.*.large_openings_angle_deg"]),
        (rules.corrects_curves, ["tank", "*.canoe_draught_m", "mass_properties.*cg_method"]),
        (rules.limits_recess_size, ["*.waterplane_*", *(f"recess.{k}" for k in _RECESS_SIZE)]),
        (rules.has_boat_types, ["multihull", "sails.windward_area_m2", "sails.lever_m"]),
        (rules.has_water_removal, ["declared.water_*", "declared.bilge_pumping"]),
        (rules.has_general_declarations, ["declared.sea*", "declared.bow_*", "declared.mass_*"]),
        (rules.allows_calculated_flotation, ["declared.flotation_*"]),
    )
    for is_on, keys in keys_of_switches:
        yield from () if is_on else keys


def _matching(table: BaseModel, prefix: str, patterns: list[str]) -> Iterator[str]:
    for name, field in type(table).model_fields.items():
        key, value = prefix + (field.alias or name), getattr(table, name)
        if value == field.get_default(call_default_factory=True) or value == ():
            continue
        if any(fnmatchcase(key, pattern) for pattern in patterns):
            yield key
            continue
        for inner in value if isinstance(value, tuple) else (value,):
            if isinstance(inner, BaseModel):
                yield from _matching(inner, f"{key}.", patterns)
