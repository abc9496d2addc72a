"""Whether one boat needs the test, and its moment and heel limit in each loading condition."""

from math import cos, radians

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG, Condition, ConditionName
from protocols.editions.wind_heel import WindHeelRules
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.results import holds
from protocols.units import format_value, rounded_up
from protocols.wind_heel.formulas import (
    GRAVITY_M_S2,
    downflooding_angle_deg,
    wind_moment_nm,
    windage_ratio,
)

LIGHTEST: ConditionName = "minimum_operating"
_LEAST_CREW = ("least_crew_to_8_m_kg", "least_crew_to_16_m_kg", "least_crew_over_16_m_kg")


def title_of(name: ConditionName) -> str:
    return name.replace("_", " ").capitalize()


def _helm_crew(boat: Boat) -> int:
    return 1 if boat.hull_length_m <= 8 else 2 if boat.hull_length_m <= 16 else 3


def least_crew_name(boat: Boat) -> str:
    return _LEAST_CREW[_helm_crew(boat) - 1]


def helm_crew_kg(boat: Boat) -> float:
    """In the minimum operating condition (3.4.3)."""
    return boat.edition.constants.given(least_crew_name(boat)) or PERSON_KG * _helm_crew(boat)


def rules_for(boat: Boat) -> WindHeelRules:
    if boat.edition.wind_heel is None or boat.category not in "CD":
        raise InputError(
            f"Category {boat.category} of {boat.standard} has no test of heel due to wind. "
            "Check the boat file."
        )
    return boat.edition.wind_heel


def ratio_of(boat: Boat) -> float | None:
    return windage_ratio(rules_for(boat), boat, boat.conditions.minimum_operating)


def is_exempt(boat: Boat) -> bool:
    """Only where the windage is known to be small, and the user asks for no moment."""
    ratio = ratio_of(boat)
    if ratio is None or any(moment(boat, name).supplied_source for name in conditions_of(boat)):
        return False
    return holds(ratio, "<", rules_for(boat).windage_share)


def conditions_of(boat: Boat) -> tuple[ConditionName, ...]:
    rules = rules_for(boat)
    light_kg = boat.conditions.minimum_operating.mass_kg
    loaded_kg = boat.conditions.named(rules.loaded_condition).mass_kg
    above = rules.loaded_above_mass_ratio
    if above and light_kg and loaded_kg and holds(loaded_kg / light_kg, "<=", above):
        return (LIGHTEST,)
    return (LIGHTEST, rules.loaded_condition)


def lacking_keys(condition: Condition) -> list[str]:
    """Of formula (3), which every edition has."""
    keys = ("windage_area_m2", "waterline_length_m", "draught_m")
    return [key for key in keys if getattr(condition, key) is None]


def moment(boat: Boat, name: ConditionName) -> Figure:
    rules, condition = rules_for(boat), boat.conditions.named(name)
    moment_nm = wind_moment_nm(rules, boat.category, condition)
    to_add = f"add {', '.join(lacking_keys(condition))} to [condition.{name}]"
    key = f"wind_moment_{name}_kgm"
    if moment_nm is None and key in boat.supplied:
        raise InputError(
            f"supplied.{key} cannot be checked against {rules.moment_clause}: {to_add}."
        )
    return Figure(
        name=key,
        label=f"{title_of(name)}: wind moment",
        clause=rules.moment_clause,
        value=None if moment_nm is None else moment_nm / GRAVITY_M_S2,
        unit="kg·m",
        remark="the test asks for the figures that this needs" if moment_nm is None else "",
    ).as_supplied(boat, "higher")


def heel_limit(boat: Boat) -> Figure:
    """An open category D boat has no offset-load heel limit, but its formula still gives this."""
    rules = rules_for(boat)
    offset_deg, source = boat.edition.heel_formula_deg(boat), None
    supplied = boat.supplied.get("heel_limit_deg")
    if supplied and supplied.value < offset_deg:
        offset_deg, source = supplied.value, supplied.source
    return Figure(
        name="wind_heel_limit_deg",
        label="Heel limit in the wind",
        clause=rules.limit_clause,
        value=rules.heel_share * offset_deg,
        unit="deg",
        supplied_source=source,
    ).as_supplied(boat, "lower")


def downflooding_limit(boat: Boat, name: ConditionName) -> Figure | None:
    rules, angle_deg = rules_for(boat), downflooding_angle_deg(boat.conditions.named(name))
    if rules.downflooding_share is None:
        return None
    return Figure(
        name=f"wind_downflooding_limit_{name}_deg",
        label=f"{title_of(name)}: heel limit for flooding",
        clause=rules.limit_clause,
        value=None if angle_deg is None else rules.downflooding_share * angle_deg,
        unit="deg",
        remark="follows from an opening that is measured on the dock" if angle_deg is None else "",
    )


def least_limit_deg(boat: Boat, name: ConditionName) -> float:
    """Of the limits that are known so far."""
    figures = (heel_limit(boat), downflooding_limit(boat, name))
    return min(figure.value for figure in figures if figure and figure.value is not None)


def to_apply_kgm(boat: Boat, name: ConditionName) -> float | None:
    """Mass times lever along the deck. It is enough at any heel that passes."""
    moment_kgm = moment(boat, name).value
    return None if moment_kgm is None else moment_kgm / cos(radians(least_limit_deg(boat, name)))


def dock_figures(boat: Boat) -> list[Figure]:
    figures = [_scope(boat), heel_limit(boat)]
    if is_exempt(boat):
        return figures if figures[1].supplied_source else figures[:1]
    for name in conditions_of(boat):
        figures += filter(None, (downflooding_limit(boat, name), moment(boat, name)))
        figures.append(_weights(boat, name))
    return figures


def _scope(boat: Boat) -> Figure:
    rules, ratio = rules_for(boat), ratio_of(boat)
    remark = f"the test is needed from {rules.windage_share:g}"
    if ratio is None:
        remark = "the test asks for her side area first, and may then prove needless"
    elif is_exempt(boat):
        remark = f"under {rules.windage_share:g}, so no test is needed"
    label = "Side area over length × beam"
    return Figure(
        name="windage_ratio", label=label, clause=rules.scope_clause, value=ratio, remark=remark
    )


def _weights(boat: Boat, name: ConditionName) -> Figure:
    needed_kgm, lever_m = to_apply_kgm(boat, name), boat.hull_beam_m / 2
    remark = "follows from the moment"
    if needed_kgm is not None:
        remark = f"as {rounded_up(needed_kgm / lever_m, 'kg')} at {format_value(lever_m, 'm')}"
    return Figure(
        name=f"wind_test_moment_{name}_kgm",
        label=f"{title_of(name)}: mass × lever",
        clause=rules_for(boat).limit_clause,
        value=needed_kgm,
        unit="kg·m",
        remark=remark,
    )
