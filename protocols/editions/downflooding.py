"""What each edition asks of the height of openings above the water."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import inf
from typing import NamedTuple


class Heights(NamedTuple):
    """One column of the edition's summary table, in metres."""

    length_divisor: float  # the figure's line is the hull length over this; inf where it is level
    figure_least_m: float
    figure_greatest_m: float
    annex_least_m: float
    annex_greatest_m: float


# Of an option whose heights no source gives. The user supplies the basic one.
NOT_KNOWN = Heights(inf, 0, 0, inf, inf)


@dataclass(frozen=True)
class DownfloodingRules:
    test_clause: str
    requirement_clause: str
    waiver_clause: str
    heights: Mapping[tuple[int, str], Heights]  # by option and category
    flotation_factors: Mapping[int, float]  # F5 by option, where it is not 1
    bow_options: tuple[int, ...]
    outboard_options: tuple[int, ...]
    extra_load_options: tuple[int, ...]  # waived in categories C and D by the flotation test
    dry_at_90_options: tuple[int, ...]  # and by taking no water on her beam ends
    small_openings_item: str = "d"
    # Otherwise Annex A is known only from a worksheet, which lacks F2's formula and F3's cap.
    has_annex_text: bool = False
    starting_clause: str = ""  # for the height at an outboard while it is being started


_PART1_HEIGHTS = {  # Tables I.1 and A.1 of 2013; Table H.1 of 2009 is the same
    (1, "A"): Heights(17, 0.5, 1.41, 0.5, 1.41),
    (1, "B"): Heights(17, 0.4, 1.41, 0.4, 1.41),
    (2, "C"): Heights(17, 0.353, 0.75, 0.3, 0.75),
    (2, "D"): Heights(20, 0.3, 0.4, 0.2, 0.4),
    (3, "B"): Heights(17, 0.4, 1.41, 0.4, 1.41),
    (4, "C"): Heights(20, 0.3, 0.75, 0.3, 0.75),
    (4, "D"): Heights(24, 0.25, 0.4, 0.2, 0.4),
    (5, "C"): Heights(12, 0.5, 0.75, 0.3, 0.75),
    (5, "D"): Heights(inf, 0.4, 0.4, 0.2, 0.4),
    (6, "C"): Heights(10, 0.6, 0.75, 0.5, 0.75),
    (6, "D"): Heights(inf, 0.4, 0.4, 0.4, inf),
}

PART1_2013 = DownfloodingRules(
    test_clause="6.1.2.1",
    requirement_clause="6.1.2.2",
    waiver_clause="6.1.2.1, 6.8",
    heights=_PART1_HEIGHTS,
    flotation_factors={3: 0.8, 4: 0.8},
    bow_options=(3, 4, 6),
    outboard_options=(3, 4),
    extra_load_options=(4,),
    dry_at_90_options=(2, 4, 5, 6),
    has_annex_text=True,
)
PART1_2002 = DownfloodingRules(
    test_clause="6.1.2.1",
    requirement_clause="6.1.2.2",
    waiver_clause="worksheet 2",
    heights=_PART1_HEIGHTS,
    flotation_factors={3: 0.8, 4: 0.8},
    bow_options=(3, 4, 6),
    outboard_options=(3, 4),
    extra_load_options=(4,),
    dry_at_90_options=(),
)
PART2_2002 = DownfloodingRules(
    test_clause="6.2.2.1",
    requirement_clause="6.2.2.2",
    waiver_clause="worksheet 2",
    heights={  # Reading 60: those of a fully decked boat in part 1
        (option, category): _PART1_HEIGHTS[1 if category in "AB" else 2, category]
        for option, categories in {1: "AB", 2: "CD", 3: "CD", 5: "CD", 8: "ABCD"}.items()
        for category in categories
    },
    flotation_factors={},
    bow_options=(),
    outboard_options=(),
    extra_load_options=(),
    dry_at_90_options=(),
    small_openings_item="b",
)
PART3_2002 = DownfloodingRules(
    test_clause="6.2.2",
    requirement_clause="6.2.2.2",
    waiver_clause="worksheet 2",
    heights={  # Table F.1 of 2009
        (1, "C"): Heights(inf, 0.30, 0.30, 0.30, 0.75),
        (1, "D"): Heights(24, 0.20, 0.25, 0.20, 0.40),
        (2, "C"): Heights(17, 0.30, 0.353, 0.30, 0.75),
        (2, "D"): Heights(20, 0.20, 0.30, 0.20, 0.40),
        (3, "D"): Heights(24, 0.20, 0.25, 0.20, 0.40),
        (4, "C"): Heights(12, 0.40, 0.50, 0.30, 0.75),
        (4, "D"): Heights(14, 0.343, 0.40, 0.20, 0.40),
        (5, "D"): Heights(inf, 0.40, 0.40, 0.40, inf),
        (6, "C"): Heights(15, 0.32, 0.40, 0.30, 0.75),
        (6, "D"): Heights(17, 0.282, 0.353, 0.20, 0.40),
    },
    flotation_factors={1: 0.8, 3: 0.8, 4: 1.25, 6: 0.9},
    bow_options=(1, 3, 5, 6),
    outboard_options=(1, 3),
    extra_load_options=(1,),
    dry_at_90_options=(1,),
    small_openings_item="e",
    starting_clause="6.2.3",
)
PART3_WITH_SAILING = replace(
    PART3_2002,
    heights={
        **PART3_2002.heights,
        **{(option, category): NOT_KNOWN for option in (10, 11) for category in "CD"},
    },
)
