"""The test weights, the time and the limits of a swamped boat."""

from math import ceil
from typing import Literal, NamedTuple

from protocols.boat.us import UsBoat
from protocols.cfr183 import engines
from protocols.cfr183.boat_queries import FRESH_WATER_LB_FT3
from protocols.cfr183.capacity import Plate, plate_of
from protocols.figures import Figure
from protocols.metals import COEFFICIENTS, Metal
from protocols.stiffness import SEA_WATER_KG_M3

FlotationTest = Literal["persons", "stability", "no-persons"]
Material = Metal | Literal["submerged"]  # the last for weights that were weighed under water

SOAK_H = 18.0
_FRESH_WATER_KG_M3 = 1000.0
_FIRST_PERSONS_LB = 550
_GEAR_SHARE = 0.25
_SECTIONS = {"persons": 25, "stability": 30, "no-persons": 35}


class Weights(NamedTuple):
    """Submerged. One that her subpart does not have is None."""

    persons: Figure
    gear: Figure
    engine: Figure | None


def conditions_clause(boat: UsBoat) -> str:
    return {"F": "183.105(a)", "G": "183.220", "H": "183.320"}[boat.subpart]


def clause_of(boat: UsBoat, test: FlotationTest) -> str:
    return f"183.{2 if boat.subpart == 'G' else 3}{_SECTIONS[test]}"


def dry_share(material: Material) -> float:
    """What the scale must show for each pound that is to bear on her in fresh water."""
    if material == "submerged":
        return 1
    in_the_sea = COEFFICIENTS[material]
    density_kg_m3 = SEA_WATER_KG_M3 * in_the_sea / (in_the_sea - 1)
    return density_kg_m3 / (density_kg_m3 - _FRESH_WATER_KG_M3)


def on_the_scale_lb(submerged_lb: float, material: Material) -> float:
    """Rounded up, so that the figure shown is itself enough."""
    return ceil(round(10 * submerged_lb * dry_share(material), 6)) / 10


def weights_for(boat: UsBoat, plate: Plate | None = None) -> Weights:
    """For her own plate, unless another is given."""
    plate, clause = plate or plate_of(boat), conditions_clause(boat)
    items = ("(1)", "(2)") if boat.subpart == "F" else ("(b)(1)", "(b)(2)")
    persons_lb = _persons_lb(boat, plate.persons_lb) if plate else None
    gear_lb = _gear_lb(boat, plate) if plate else None
    return Weights(
        _weight(boat, "persons", clause + items[0], persons_lb),
        _weight(boat, "gear", clause + items[1], gear_lb),
        engines.swamped_weight(boat) if boat.propulsion == "outboard" else None,
    )


def _persons_lb(boat: UsBoat, capacity_lb: float) -> float:
    if boat.subpart != "G":
        return 2 * capacity_lb / 15
    return min(capacity_lb, _FIRST_PERSONS_LB) / 2 + max(capacity_lb - _FIRST_PERSONS_LB, 0) / 8


def _gear_lb(boat: UsBoat, plate: Plate) -> float | None:
    """Column 9 itself, where the table has it: a heavier one, supplied, would ease this."""
    row = engines.outboard_of(boat)
    engine_lb = round(row.total, 6) if row else engines.total_weight(boat).value
    if engine_lb is None:
        return None
    return _GEAR_SHARE * max(plate.max_weight_lb - engine_lb - plate.persons_lb, 0)


def _weight(boat: UsBoat, what: str, clause: str, weight_lb: float | None) -> Figure:
    return Figure(
        name=f"{what}_weight_lb",
        label=f"For {what}, submerged",
        clause=clause,
        value=weight_lb,
        unit="lb",
        remark="not known until her capacity is" * (weight_lb is None),
    ).as_supplied(boat, "higher")


def chambers_weight(volume_ft3: float | None) -> Figure:
    return Figure(
        name="air_chambers_weight_lb",
        label="For her two largest air chambers, submerged",
        clause="183.105(a)(3)",
        value=None if volume_ft3 is None else FRESH_WATER_LB_FT3 * volume_ft3,
        unit="lb",
        remark="62.4 lb for each ft³; give their volume, or 0 for none" * (volume_ft3 is None),
    )


def soak(boat: UsBoat) -> Figure:
    clause = conditions_clause(boat)
    figure = Figure(name="soak_h", label="Time swamped", clause=clause, value=SOAK_H, unit="h")
    return figure.as_supplied(boat, "higher")


def heel_limit(boat: UsBoat, test: FlotationTest) -> Figure:
    return _limit(boat, test, "heel", "deg", upright=10, side_loaded=30)


def depth_limit(boat: UsBoat, test: FlotationTest) -> Figure:
    return _limit(boat, test, "depth", "in", upright=6, side_loaded=12)


def _limit(
    boat: UsBoat, test: FlotationTest, what: str, unit: str, *, upright: float, side_loaded: float
) -> Figure:
    is_at_the_side = test == "stability"
    return Figure(
        name=f"{'stability' if is_at_the_side else 'level'}_{what}_limit_{unit}",
        label=f"Greatest {what}, {'loaded at one side' if is_at_the_side else 'level'}",
        clause=clause_of(boat, test),
        value=side_loaded if is_at_the_side else upright,
        unit=unit,
    ).as_supplied(boat, "lower")


def dock_figures(boat: UsBoat) -> list[Figure]:
    persons, gear, _ = weights_for(boat)
    weights = [persons, gear, engines.swamped_weight(boat)]
    if boat.subpart == "F":
        weights.append(chambers_weight(boat.air_chambers_ft3))
    figures = [*weights, *_in_her_metal(boat, weights), soak(boat)]
    if boat.subpart == "F":
        return figures
    tests: tuple[FlotationTest, ...] = ("persons", "stability")
    return figures + [limit(boat, test) for test in tests for limit in (heel_limit, depth_limit)]


def _in_her_metal(boat: UsBoat, weights: list[Figure]) -> list[Figure]:
    metal = boat.weights
    return [
        Figure(
            name=weight.name.replace("_weight", "_metal"),
            label=weight.label.replace("submerged", "weighed dry"),
            clause=weight.clause,
            value=on_the_scale_lb(weight.value, metal) if metal else None,
            unit="lb",
            remark=f"of {metal.replace('-', ' ')}" if metal else "depends on the weights' metal",
        )
        for weight in weights
        if weight.value
    ]
