"""ISO 12217-1:2002 with its 2009 amendment."""

from protocols.editions import assessment, downflooding, flotation, offset_load, wind_heel
from protocols.editions.edition import Edition, Option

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
    offset_load=offset_load.PART1_2009,
)

freeboard_margin_m = offset_load.PART1_2009.freeboard_margin_m
