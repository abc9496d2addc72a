"""ISO 12217-3:2002 with its 2009 amendment: non-sailing boats under 6 m."""

from protocols.editions import assessment, downflooding, flotation, offset_load
from protocols.editions.constants import Constants, in_clause
from protocols.editions.edition import CAPSIZE, Edition, Option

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
    offset_load=offset_load.PART3_2009,
    other_constants=Constants(
        *in_clause(
            "6.3.4.1",
            ("gunwale_load_below_kg", "The gunwale is loaded on a light craft under", 800, "kg"),
            ("gunwale_load_kg", "The load on the gunwale", 85, "kg"),
        ),
        *in_clause(
            "6.6",
            ("capsize_afloat_s", "Capsized, she floats for more than", 300, "s"),
            ("capsize_righting_s", "She is righted in under", 300, "s"),
        ),
    ),
    caution=(
        "This edition is superseded, and only its amendment is known at first hand. "
        "The rest comes from a secondary source."
    ),
)

freeboard_margin_m = offset_load.PART3_2009.freeboard_margin_m
