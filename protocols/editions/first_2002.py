"""The three parts of 2002, before any amendment, as a secondary source gives them."""

from dataclasses import replace

from protocols.editions import assessment, downflooding, part1_2009, part3_2009
from protocols.editions.constants import Constants
from protocols.editions.edition import (
    CAPSIZE,
    KNOCKDOWN,
    SECONDARY_SOURCE,
    WIND_STIFFNESS,
    Edition,
    sailing_option,
)
from protocols.editions.offset_load import heel_formula

# Both amendments replaced the offset-load test, and kept the options and the other tests.
PART1 = replace(
    part1_2009.EDITION,
    name="ISO 12217-1:2002",
    offset_load=None,
    assessment=assessment.PART1_2002,
    other_constants=Constants(*heel_formula("6.2", base_deg=10, divisor=600)),
    caution=SECONDARY_SOURCE,
)
PART2 = Edition(
    name="ISO 12217-2:2002",
    least_length_m=6,
    greatest_length_m=24,
    options={  # Worksheet 2. The flotation of options 4, 6 and 8 is calculated, not tested
        1: sailing_option("AB", deckings=("fully-enclosed",)),
        2: sailing_option("CD"),
        3: sailing_option("CD", KNOCKDOWN),
        4: sailing_option("CD", KNOCKDOWN),
        5: sailing_option("CD", WIND_STIFFNESS),
        6: sailing_option("CD", WIND_STIFFNESS),
        7: sailing_option("CD", CAPSIZE),
        8: sailing_option("ABCD"),
    },
    offset_load=None,
    assessment=assessment.PART2_2002,
    downflooding=downflooding.PART2_2002,
    caution=SECONDARY_SOURCE,
)
PART3 = replace(
    part3_2009.EDITION,
    name="ISO 12217-3:2002",
    options={
        **part3_2009.EDITION.options,
        7: sailing_option("CD", CAPSIZE, needs_elements=True),  # Worksheet 3
        8: sailing_option("CD", KNOCKDOWN, needs_flotation=True),
        9: sailing_option("CD", WIND_STIFFNESS, needs_flotation=True),
        10: sailing_option("CD", KNOCKDOWN, deckings=("fully-enclosed",)),
        11: sailing_option("CD", WIND_STIFFNESS, deckings=("fully-enclosed",)),
    },
    offset_load=None,
    downflooding=downflooding.PART3_WITH_SAILING,
    other_constants=Constants(),
    caution=SECONDARY_SOURCE,
)

heel_formula_deg = PART1.heel_formula_deg
