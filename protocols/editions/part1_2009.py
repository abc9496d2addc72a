"""ISO 12217-1:2002 with its 2009 amendment."""

from math import sqrt

from protocols.editions import assessment, downflooding, flotation, wind_heel
from protocols.editions.edition import (
    Edition,
    OffsetLoadRules,
    Option,
    offset_load_heel_formula_deg,
)
from protocols.particulars import Particulars


def freeboard_margin_m(boat: Particulars) -> float:
    """Table 4."""
    if boat.option in (5, 6):
        return (0.110 if boat.category == "C" else 0.070) * sqrt(boat.hull_length_m)
    if boat.category == "D":
        return 0.010
    return {"A": 0.26, "B": 0.145, "C": 0.046}[boat.category] * boat.hull_beam_m


EDITION = Edition(
    name="ISO 12217-1:2002+A1:2009",
    least_length_m=6,
    greatest_length_m=24,
    options={  # Table H.1
        1: Option("AB", ("fully-enclosed",)),
        2: Option("CD", ("fully-enclosed",)),
        3: Option("B", needs_flotation=True),
        4: Option("CD", needs_flotation=True),
        5: Option("CD", ("partially-protected",)),
        6: Option("CD"),
    },
    assessment=assessment.PART1_2009,
    flotation=flotation.PART1_2002,
    downflooding=downflooding.PART1_2002,
    wind_heel=wind_heel.PART1_2002,
    offset_load=OffsetLoadRules(
        general_clause="B.3.1",
        procedure_clause="B.3.3.3",
        increment_clause="B.3.3.2",
        observers_clause="B.4",
        heel_clause="6.2.3 a)",
        freeboard_clause="6.2.3 b), Table 4",
        heel_limit_deg=offset_load_heel_formula_deg,
        freeboard_margin_m=freeboard_margin_m,
        allows_groups=True,
    ),
)
