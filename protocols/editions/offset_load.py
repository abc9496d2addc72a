"""What each edition asks of a boat with her crew to one side."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import sqrt

from protocols.editions.constants import Constant, Constants, in_clause
from protocols.particulars import Particulars

SET_KG = 85.0  # for one person
FULL_KG = 98.0  # for one person, with the margin against a sudden loss of stability

# A freeboard margin is the greatest of the terms that its row has.
_TERMS = {
    "length": ("k in the freeboard margin, k × L_H", ""),
    "root": ("k in the freeboard margin, k × √L_H", ""),
    "beam": ("k in the freeboard margin, k × B_H", ""),
    "least_m": ("the least freeboard margin", "m"),
}


def heel_formula(clause: str, base_deg: float = 11.5, divisor: float = 520) -> list[Constant]:
    """The defaults are common to parts 1 and 3 since 2009."""
    return in_clause(
        clause,
        ("heel_base_deg", "a in the heel limit, a + (b − L_H)³ / c", base_deg, "deg"),
        ("heel_length_m", "b in the heel limit, a + (b − L_H)³ / c", 24, "m"),
        ("heel_divisor", "c in the heel limit, a + (b − L_H)³ / c", divisor, ""),
    )


def heel_formula_deg(constants: Constants, boat: Particulars) -> float:
    return heel_at_length_deg(constants, boat.hull_length_m)


def heel_at_length_deg(constants: Constants, hull_length_m: float) -> float:
    short_m = constants.value("heel_length_m") - hull_length_m
    return constants.value("heel_base_deg") + short_m**3 / constants.value("heel_divisor")


def margin_name(option: int, category: str, term: str) -> str:
    return f"margin_{category.lower()}{option}_{term}"


def _margins(
    clause: str, category: str, options: tuple[int, ...], **terms: float
) -> list[Constant]:
    return [
        Constant(
            margin_name(option, category, term),
            f"Category {category}, option {option}: {_TERMS[term][0]}",
            clause,
            value,
            _TERMS[term][1],
        )
        for option in options
        for term, value in terms.items()
    ]


def _masses(clause: str, heaviest_set_kg: float) -> list[Constant]:
    return in_clause(
        clause,
        ("set_kg", "A set of weights, for one person", SET_KG, "kg"),
        ("full_kg", "The mass for each person at which the test ends", FULL_KG, "kg"),
        ("heaviest_set_kg", "The heaviest set that may be added", heaviest_set_kg, "kg"),
    )


@dataclass(frozen=True)
class OffsetLoadRules:
    general_clause: str  # its subclauses .3 to .7 run alike in every edition
    procedure_clause: str  # and so do its items a) to j)
    increment_clause: str
    observers_clause: str
    heel_clause: str
    freeboard_clause: str
    constants: Constants
    waives_heel_in_open_d: bool = False  # for a category D boat that is not fully enclosed
    allows_groups: bool = False  # a quarter of a large crew at each of the first two stages
    allows_iso_6185_waiver: bool = False
    allows_lighter_persons: bool = False
    cockpit_is_crew_area: bool = False  # all of the main one, whatever signs are put up
    open_boat_is_crew_area: bool = False  # and all of her inside

    @property
    def heaviest_set_kg(self) -> float:
        return self.constants.value("heaviest_set_kg")

    def heel_limit_deg(self, boat: Particulars) -> float | None:
        is_open_d = boat.category == "D" and boat.decking != "fully-enclosed"
        if self.waives_heel_in_open_d and is_open_d:
            return None
        return heel_formula_deg(self.constants, boat)

    def margin_terms(self, boat: Particulars) -> Mapping[str, str]:
        """The names of the figures in her row, by their term. Empty where she needs no margin."""
        names = {term: margin_name(boat.option, boat.category, term) for term in _TERMS}
        return {term: name for term, name in names.items() if name in self.constants}

    def freeboard_margin_m(self, boat: Particulars) -> float | None:
        length_m = boat.hull_length_m
        sizes = {"length": length_m, "root": sqrt(length_m), "beam": boat.hull_beam_m, "least_m": 1}
        terms = self.margin_terms(boat).items()
        return max((self.constants.value(name) * sizes[term] for term, name in terms), default=None)


PART1_2013 = OffsetLoadRules(
    general_clause="B.3.1",
    procedure_clause="B.3.3.3",
    increment_clause="B.3.3.2",
    observers_clause="B.4",
    heel_clause="6.2.3 a)",
    freeboard_clause="6.2.3 b), Table 5",
    constants=Constants(
        *heel_formula("6.2.3 a)"),
        *_masses("B.3.3.2, B.3.3.3", heaviest_set_kg=FULL_KG),
        # Annex I leaves out the floor of 0.1 m; the normative table wins.
        *_margins("Table 5", "C", (2, 4), length=0.014, least_m=0.1),
        *_margins("Table 5", "D", (2, 4), least_m=0.010),
        *_margins("Table 5", "C", (5, 6), root=0.110),
        *_margins("Table 5", "D", (5, 6), root=0.070),
    ),
    waives_heel_in_open_d=True,
    allows_groups=True,
    allows_iso_6185_waiver=True,
)
PART1_2009 = OffsetLoadRules(
    general_clause="B.3.1",
    procedure_clause="B.3.3.3",
    increment_clause="B.3.3.2",
    observers_clause="B.4",
    heel_clause="6.2.3 a)",
    freeboard_clause="6.2.3 b), Table 4",
    constants=Constants(
        *heel_formula("6.2.3 a)"),
        *_masses("B.3.3.2, B.3.3.3", heaviest_set_kg=SET_KG),
        *_margins("Table 4", "A", (1,), beam=0.26),
        *_margins("Table 4", "B", (1, 3), beam=0.145),
        *_margins("Table 4", "C", (2, 4), beam=0.046),
        *_margins("Table 4", "D", (2, 4), least_m=0.010),
        *_margins("Table 4", "C", (5, 6), root=0.110),
        *_margins("Table 4", "D", (5, 6), root=0.070),
    ),
    allows_groups=True,
    cockpit_is_crew_area=True,
    open_boat_is_crew_area=True,
)
PART3_2009 = OffsetLoadRules(
    general_clause="6.3.1",
    procedure_clause="6.3.3.3",
    increment_clause="6.3.3.3 e)",
    observers_clause="6.3.3.3",
    heel_clause="6.3.3.3 e) 2)",
    freeboard_clause="6.3.3.3 e) 1), Table 4",
    constants=Constants(
        *heel_formula("6.3.3.3 e) 2)"),
        *_masses("6.3.3.3", heaviest_set_kg=SET_KG),
        *_margins("Table 4", "C", (1, 2, 6), least_m=0.100),
        *_margins("Table 4", "C", (4,), least_m=0.150),
        *_margins("Table 4", "D", (1, 2, 3, 4, 6), least_m=0.010),
        *_margins("Table 4", "D", (5,), least_m=0.170),
    ),
    allows_lighter_persons=True,
    cockpit_is_crew_area=True,
    open_boat_is_crew_area=True,
)
