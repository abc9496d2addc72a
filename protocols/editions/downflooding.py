"""What each edition asks of the height of openings above the water."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf
from typing import NamedTuple

from protocols.editions.constants import Constant, Constants, in_clause


class Heights(NamedTuple):
    """One column of the edition's summary table, in metres."""

    length_divisor: float  # the figure's line is the hull length over this; inf where it is level
    figure_least_m: float
    figure_greatest_m: float
    annex_least_m: float
    annex_greatest_m: float


# Of an option whose heights no source gives. The user supplies the basic one.
NOT_KNOWN = Heights(inf, 0, 0, inf, inf)

_LABELS = {
    "length_divisor": "k in the height of openings, L_H / k",
    "figure_least_m": "the least height of openings",
    "figure_greatest_m": "the greatest height that is asked of them",
    "annex_least_m": "the least height by the full method",
    "annex_greatest_m": "the greatest height that the full method asks",
}


@dataclass(frozen=True)
class DownfloodingRules:
    test_clause: str
    requirement_clause: str
    waiver_clause: str
    constants: Constants
    bow_options: tuple[int, ...]
    extra_load_options: tuple[int, ...]  # waived in categories C and D by the flotation test
    dry_at_90_options: tuple[int, ...]  # and by taking no water on her beam ends
    small_openings_item: str = "d"
    # Otherwise Annex A is known only from a worksheet, which lacks F2's formula and F3's cap.
    has_annex_text: bool = False
    starting_clause: str = ""  # for the height at an outboard while it is being started

    @cached_property
    def _options(self) -> list[int]:
        """Each has an F5, even if it is 1."""
        return [int(name.split("_")[1]) for name in self.constants if name.startswith("option_")]

    @cached_property
    def heights(self) -> Mapping[tuple[int, str], Heights]:
        """By option and category."""

        def figure(option: int, category: str, field: str) -> float:
            value = self.constants.given(height_name(option, category, field))
            return inf if value is None else value

        return {
            (option, category): Heights(*(figure(option, category, f) for f in Heights._fields))
            for option in self._options
            for category in "ABCD"
            if height_name(option, category, "figure_least_m") in self.constants
        }

    @property
    def flotation_factors(self) -> Mapping[int, float]:
        """F5 by option, where it is not 1."""
        factors = {n: self.constants.given(f"option_{n}_factor") for n in self._options}
        return {option: factor for option, factor in factors.items() if factor and factor != 1}

    @property
    def outboard_options(self) -> tuple[int, ...]:
        """Those with another height at an outboard's mounting."""
        factors = {n: self.constants.given(f"outboard_{n}_factor") for n in self._options}
        return tuple(option for option, factor in factors.items() if factor not in (None, 1))

    def factor(self, name: str) -> float:
        return self.constants.value(f"{name}_factor")


def height_name(option: int, category: str, field: str) -> str:
    return f"height_{category.lower()}{option}_{field}"


def constants_for(
    clause: str,
    heights: Mapping[tuple[int, str], Heights],
    flotation_factors: Mapping[int, float],  # F5 by option, where it is not 1
    outboard_options: tuple[int, ...] = (),
    starting_clause: str = "",
) -> Constants:
    options = dict.fromkeys(option for option, _ in heights)
    starting = ("starting_height_m", "The height at an outboard that is being started", 0.1, "m")
    return Constants(
        *_height_constants(clause, heights),
        *in_clause(
            clause,
            ("bow_height_factor", "Factor on the height near the bow", 1.15, ""),
            *(
                (f"outboard_{n}_factor", f"Option {n}: factor on the height at an outboard", k, "")
                for n in options
                for k in [0.8 if n in outboard_options else 1.0]
            ),
            ("small_height_factor", "Factor on the height of small openings aft", 0.75, ""),
            ("small_area_factor", "k in their combined area, k × L_H² mm²", 50, ""),
        ),
        *in_clause(
            "Annex A",
            ("annex_length_divisor", "k in the full method's first term, L_H / k", 15, ""),
            ("draining_recess_factor", "F3 in a recess that drains quickly", 0.7, ""),
            ("greatest_recess_factor", "The greatest F3", 1.2, ""),
            *(
                (f"option_{n}_factor", f"F5 for option {n}", flotation_factors.get(n, 1.0), "")
                for n in options
            ),
        ),
        *(in_clause(starting_clause, starting) if starting_clause else ()),
    )


def _height_constants(
    clause: str, heights: Mapping[tuple[int, str], Heights]
) -> Iterator[Constant]:
    for (option, category), column in heights.items():
        for field, value in column._asdict().items():
            if value != inf:
                yield Constant(
                    height_name(option, category, field),
                    f"Category {category}, option {option}: {_LABELS[field]}",
                    "Annex A" if field.startswith("annex") else f"{clause} a)",
                    value,
                    "m" if field.endswith("_m") else "",
                )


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
_PART2_HEIGHTS = {  # Reading 60: those of a fully decked boat in part 1
    (option, category): _PART1_HEIGHTS[1 if category in "AB" else 2, category]
    for option, categories in {1: "AB", 2: "CD", 3: "CD", 5: "CD", 8: "ABCD"}.items()
    for category in categories
}
_PART3_HEIGHTS = {  # Table F.1 of 2009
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
}
_PART3_FACTORS = {1: 0.8, 3: 0.8, 4: 1.25, 6: 0.9}
_SAILING_HEIGHTS = {(option, category): NOT_KNOWN for option in (10, 11) for category in "CD"}

PART1_2013 = DownfloodingRules(
    test_clause="6.1.2.1",
    requirement_clause="6.1.2.2",
    waiver_clause="6.1.2.1, 6.8",
    constants=constants_for("6.1.2.2", _PART1_HEIGHTS, {3: 0.8, 4: 0.8}, outboard_options=(3, 4)),
    bow_options=(3, 4, 6),
    extra_load_options=(4,),
    dry_at_90_options=(2, 4, 5, 6),
    has_annex_text=True,
)
PART1_2002 = DownfloodingRules(
    test_clause="6.1.2.1",
    requirement_clause="6.1.2.2",
    waiver_clause="worksheet 2",
    constants=constants_for("6.1.2.2", _PART1_HEIGHTS, {3: 0.8, 4: 0.8}, outboard_options=(3, 4)),
    bow_options=(3, 4, 6),
    extra_load_options=(4,),
    dry_at_90_options=(),
)
PART2_2002 = DownfloodingRules(
    test_clause="6.2.2.1",
    requirement_clause="6.2.2.2",
    waiver_clause="worksheet 2",
    constants=constants_for("6.2.2.2", _PART2_HEIGHTS, {}),
    bow_options=(),
    extra_load_options=(),
    dry_at_90_options=(),
    small_openings_item="b",
)
PART3_2002 = DownfloodingRules(
    test_clause="6.2.2",
    requirement_clause="6.2.2.2",
    waiver_clause="worksheet 2",
    constants=constants_for("6.2.2.2", _PART3_HEIGHTS, _PART3_FACTORS, (1, 3), "6.2.3"),
    bow_options=(1, 3, 5, 6),
    extra_load_options=(1,),
    dry_at_90_options=(1,),
    small_openings_item="e",
    starting_clause="6.2.3",
)
PART3_WITH_SAILING = replace(
    PART3_2002,
    constants=constants_for(
        "6.2.2.2", _PART3_HEIGHTS | _SAILING_HEIGHTS, _PART3_FACTORS, (1, 3), "6.2.3"
    ),
)
