"""What each edition asks of a category C or D boat in a beam wind."""

from dataclasses import dataclass
from typing import Literal

from protocols.editions.constants import Constant, Constants, by_category
from protocols.particulars import ConditionName

WIND = Constants(
    Constant("wind_lever_coefficient", "k in the wind's moment, k × A × h × v²", "6.3.2 (2)", 0.53),
    Constant(
        "wind_draught_coefficient",
        "k in the wind's moment, k × A × (A / L_WL + T_M) × v²",
        "6.3.2 (3)",
        0.30,
    ),
    *by_category("wind_m_s", "wind speed", "6.3.2", "m/s", A=28, B=21),
    *by_category("wind_m_s", "wind speed", "6.4.2", "m/s", C=17, D=13),
)


@dataclass(frozen=True)
class WindHeelRules:
    scope_clause: str
    moment_clause: str
    limit_clause: str
    # It applies from a windage area of this share of length times beam.
    windage_share: float
    windage_length: Literal["waterline", "hull"]
    heel_share: float  # of the offset-load test's heel limit
    downflooding_share: float | None  # of the downflooding angle
    loaded_condition: ConditionName  # tested beside the minimum operating one
    loaded_above_mass_ratio: float | None = None  # where only a heavy load makes it necessary
    has_lever_formula: bool = False  # formula (2) of 2013
    constants: Constants = WIND


PART1_2013 = WindHeelRules(
    scope_clause="6.4.1, Table 2",
    moment_clause="6.4.2",
    limit_clause="6.4.3",
    windage_share=0.5,
    windage_length="waterline",
    heel_share=0.7,
    downflooding_share=0.7,
    loaded_condition="loaded_arrival",
    has_lever_formula=True,
)
PART1_2002 = WindHeelRules(
    scope_clause="6.4, Table H.1",
    moment_clause="6.4, worksheet 7",
    limit_clause="6.4, Table H.1",
    windage_share=1.0,
    windage_length="hull",
    heel_share=0.5,
    downflooding_share=None,
    loaded_condition="maximum_load",
    loaded_above_mass_ratio=1.15,
)
