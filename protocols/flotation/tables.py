"""Tables F.1 to F.5 of ISO 12217-1:2013."""

from math import inf

from protocols.results import holds

# Greatest power in kW; then the swamped mass in kg of engine with controls, and of the battery.
_SINGLE = (
    (1.5, 11.7, 0.0),
    (2.9, 15.5, 0.0),
    (5.2, 34.8, 0.0),
    (11.2, 51.0, 5.0),
    (18.7, 88.9, 11.4),
    (33.6, 106.2, 11.4),
    (44.8, 138.2, 11.4),
    (56.0, 161.0, 11.4),
    (74.6, 177.2, 11.4),
    (108.2, 220.5, 11.4),
    (164.1, 222.3, 11.4),
    (inf, 266.3, 11.4),
)
_TWIN = (
    (67.2, 212.2, 22.7),
    (89.6, 276.2, 22.7),
    (112.0, 321.8, 22.7),
    (149.2, 354.2, 22.7),
    (216.4, 440.9, 22.7),
    (328.2, 444.5, 22.7),
    (inf, 532.5, 22.7),
)
_LEAST_TWIN_KW = 37.6

PERSONS_COEFFICIENT = 1.1  # the metals' are in protocols.metals


def petrol_outboard_kg(count: int, total_kw: float) -> float | None:
    """None where the tables have no row. A power between two rows takes the heavier."""
    if count > 2 or (count == 2 and not holds(total_kw, ">=", _LEAST_TWIN_KW)):
        return None
    rows = _SINGLE if count == 1 else _TWIN
    _, engine_kg, battery_kg = next(row for row in rows if holds(total_kw, "<=", row[0]))
    return round(engine_kg + battery_kg, 1)


def chambers_to_open(air_tanks: int) -> int:
    if air_tanks <= 4:
        return min(air_tanks, 1)
    return 2 if air_tanks <= 8 else 3


def stability_immersed_kg(crew_limit: int) -> float:
    return max(6 * crew_limit, 15)


def category_b_immersed_kg(
    crew_limit: int, light_craft_kg: float, stores_kg: float, portable_tanks_kg: float
) -> float:
    return 0.33 * light_craft_kg + 100 * crew_limit + stores_kg + 0.33 * portable_tanks_kg


def category_c_or_d_immersed_kg(category: str, crew_limit: int) -> float:
    return 60 + 15 * crew_limit if category == "C" else 50 + 10 * crew_limit
