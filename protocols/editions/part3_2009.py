"""ISO 12217-3:2002 with its 2009 amendment: non-sailing boats under 6 m."""

from protocols.editions import assessment, downflooding, flotation
from protocols.editions.edition import (
    CAPSIZE,
    Edition,
    OffsetLoadRules,
    Option,
    offset_load_heel_formula_deg,
)
from protocols.particulars import Particulars


def freeboard_margin_m(boat: Particulars) -> float:
    """Table 4."""
    if boat.category == "C":
        return 0.150 if boat.option == 4 else 0.100
    return 0.170 if boat.option == 5 else 0.010


EDITION = Edition(
    name="ISO 12217-3:2002+A1:2009",
    least_length_m=0,
    greatest_length_m=6,
    options={  # Table F.1
        1: Option("CD", needs_flotation=True),
        2: Option("CD", ("fully-enclosed",)),
        3: Option("D", needs_elements=True, needs_offset_load=False, recovery_tests=(CAPSIZE,)),
        4: Option("CD", ("partially-protected",), least_length_m=4.8),
        5: Option("D", least_length_m=4.8),
        6: Option("CD", least_length_m=4.8, needs_flotation=True),
    },
    assessment=assessment.PART3,
    flotation=flotation.PART3_2002,
    downflooding=downflooding.PART3_2002,
    offset_load=OffsetLoadRules(
        general_clause="6.3.1",
        procedure_clause="6.3.3.3",
        increment_clause="6.3.3.3 e)",
        observers_clause="6.3.3.3",
        heel_clause="6.3.3.3 e) 2)",
        freeboard_clause="6.3.3.3 e) 1), Table 4",
        heel_limit_deg=offset_load_heel_formula_deg,
        freeboard_margin_m=freeboard_margin_m,
        allows_lighter_persons=True,
    ),
    gunwale_load_below_kg=800,
    caution=(
        "This edition is superseded, and only its amendment is known at first hand. "
        "The rest comes from a secondary source."
    ),
)
