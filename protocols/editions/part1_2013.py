"""ISO 12217-1:2013: non-sailing boats of 6 to 24 m."""

from math import sqrt

from protocols.editions import assessment, downflooding, flotation, wind_heel
from protocols.editions.edition import (
    Edition,
    OffsetLoadRules,
    Option,
    offset_load_heel_formula_deg,
)
from protocols.particulars import Particulars


def heel_limit_deg(boat: Particulars) -> float | None:
    """6.2.3 a)."""
    if boat.category == "D" and boat.decking != "fully-enclosed":
        return None
    return offset_load_heel_formula_deg(boat)


def freeboard_margin_m(boat: Particulars) -> float | None:
    """Table 5. Annex I leaves out the floor of 0.1 m; the normative table wins."""
    if boat.option in (1, 3):
        return None
    if boat.option in (5, 6):
        return (0.110 if boat.category == "C" else 0.070) * sqrt(boat.hull_length_m)
    return max(0.014 * boat.hull_length_m, 0.1) if boat.category == "C" else 0.010


EDITION = Edition(
    name="ISO 12217-1:2013",
    least_length_m=6,
    greatest_length_m=24,
    options={  # Table 2
        1: Option("AB", ("fully-enclosed",)),
        2: Option("CD", ("fully-enclosed",)),
        3: Option("B", needs_flotation=True),
        4: Option("CD", needs_flotation=True),
        5: Option("CD", ("partially-protected",)),
        6: Option("CD", ("open", "partially-protected")),
    },
    assessment=assessment.PART1_2013,
    flotation=flotation.PART1_2013,
    downflooding=downflooding.PART1_2013,
    wind_heel=wind_heel.PART1_2013,
    offset_load=OffsetLoadRules(
        general_clause="B.3.1",
        procedure_clause="B.3.3.3",
        increment_clause="B.3.3.2",
        observers_clause="B.4",
        heel_clause="6.2.3 a)",
        freeboard_clause="6.2.3 b), Table 5",
        heel_limit_deg=heel_limit_deg,
        freeboard_margin_m=freeboard_margin_m,
        heaviest_set_kg=98,
        allows_groups=True,
        allows_iso_6185_waiver=True,
    ),
)
