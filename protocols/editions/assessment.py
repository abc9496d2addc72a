"""What each edition asks of a boat beyond her physical tests: its switches and its figures."""

from dataclasses import dataclass, replace
from typing import Literal

from protocols.editions import assessment_constants as topics
from protocols.editions.constants import Constants

# Which worksheets lay out the options' topics.
Worksheets = Literal["part 1", "part 1 of 2002", "part 2 of 2002", "part 3"]


@dataclass(frozen=True)
class AssessmentRules:
    worksheets: Worksheets
    constants: Constants
    curves_annex: str
    flotation_clause: str
    manual_annex: str
    # Of finding every opening, of closing appliances, and of low hatches.
    opening_clauses: tuple[str, str, str] = ("6.1.1", "6.1.1", "6.1.1")
    caution: str = ""  # in place of the edition's own
    least_beam_m: float = 0  # for the edition to apply (clause 1)

    sums_load: bool = False  # the loading conditions are defined, crew and all (3.4)
    takes_flood_points: bool = False  # the approximate downflooding angle (C.3)
    has_large_openings_angle: bool = False  # φDA, and its limit in categories A and B (6.1.3)
    corrects_curves: bool = False  # for the margin on the VCG and for free surface (E.2)
    limits_recess_size: bool = False  # by the loss of stability (6.5), not by plan area
    has_boat_types: bool = False  # habitable multihulls and motor sailers (6.6, 6.7)
    has_water_removal: bool = False  # 6.9
    has_general_declarations: bool = False  # seats, bow ramp, building tolerance, seacocks
    allows_calculated_flotation: bool = False  # F.1


_PART1 = (*topics.LOADING, *topics.CROWDING, *topics.DOWNFLOODING_ANGLE, *topics.WAVES)

PART1_2013 = AssessmentRules(
    worksheets="part 1",
    constants=Constants(
        *_PART1,
        *topics.SUMMED_LOAD,
        *topics.RECESS_SIZE,
        *topics.BOAT_TYPES,
        *topics.MASS_PROPERTIES,
    ),
    curves_annex="Annex E",
    flotation_clause="6.8",
    manual_annex="Annex H",
    opening_clauses=("6.1.1.4", "6.1.1.1", "6.1.1.2"),
    sums_load=True,
    takes_flood_points=True,
    has_large_openings_angle=True,
    corrects_curves=True,
    limits_recess_size=True,
    has_boat_types=True,
    has_water_removal=True,
    has_general_declarations=True,
    allows_calculated_flotation=True,
)
PART1_2009 = AssessmentRules(
    worksheets="part 1",
    constants=Constants(*_PART1, *topics.RECESS_AREA),
    curves_annex="Annex D",
    flotation_clause="6.5",
    manual_annex="Annex G",
    least_beam_m=1.1,
    caution=(
        "This edition is superseded, and only its amendment is known at first hand. The sail "
        "ratio, loading conditions, recess limits and wind moment come from a secondary source."
    ),
)
PART1_2002 = replace(PART1_2009, worksheets="part 1 of 2002", caution="")
PART2_2002 = AssessmentRules(
    worksheets="part 2 of 2002",
    constants=Constants(*topics.LOADING, *topics.RECESS_AREA),
    curves_annex="6.3",
    flotation_clause="6.7",
    manual_annex="manual",
    least_beam_m=1.1,
)
PART3 = AssessmentRules(
    worksheets="part 3",
    constants=Constants(*topics.LOADING, *topics.CROWDING, *topics.SMALL_BOATS),
    curves_annex="6.3.2.3",
    flotation_clause="6.4, 6.5",
    manual_annex="Annex E",
)
