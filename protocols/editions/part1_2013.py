"""ISO 12217-1:2013: non-sailing boats of 6 to 24 m."""

from protocols.editions import assessment, downflooding, flotation, offset_load, wind_heel
from protocols.editions.edition import Edition, Option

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
    offset_load=offset_load.PART1_2013,
)

freeboard_margin_m = offset_load.PART1_2013.freeboard_margin_m
heel_limit_deg = offset_load.PART1_2013.heel_limit_deg
