"""What each edition asks of a category C or D boat in a beam wind."""

from dataclasses import dataclass
from typing import Literal

from protocols.editions.constants import Constant, Constants, by_category, in_clause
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
    constants: Constants
    windage_length: Literal["waterline", "hull"]
    loaded_condition: ConditionName  # tested beside the minimum operating one
    loaded_above_mass_ratio: float | None = None  # where only a heavy load makes it necessary
    has_lever_formula: bool = False  # formula (2) of 2013

    @property
    def windage_share(self) -> float:
        """It applies from a windage area of this share of length times beam."""
        return self.constants.value("windage_share")

    @property
    def heel_share(self) -> float:
        return self.constants.value("wind_heel_share")

    @property
    def downflooding_share(self) -> float | None:
        return self.constants.given("wind_downflooding_share")


def _shares(windage: float, heel: float, downflooding: float | None) -> Constants:
    return Constants(
        *WIND.values(),
        Constant("windage_share", "The test applies from this share of windage", "6.4.1", windage),
        *in_clause(
            "6.4.3",
            ("wind_heel_share", "Share of the offset-load heel limit, in the wind", heel, ""),
            ("wind_downflooding_share", "Share of the downflooding angle", downflooding, ""),
        ),
    )


PART1_2013 = WindHeelRules(
    scope_clause="6.4.1, Table 2",
    moment_clause="6.4.2",
    limit_clause="6.4.3",
    constants=_shares(windage=0.5, heel=0.7, downflooding=0.7),
    windage_length="waterline",
    loaded_condition="loaded_arrival",
    has_lever_formula=True,
)
PART1_2002 = WindHeelRules(
    scope_clause="6.4, Table H.1",
    moment_clause="6.4, worksheet 7",
    limit_clause="6.4, Table H.1",
    constants=_shares(windage=1.0, heel=0.5, downflooding=None),
    windage_length="hull",
    loaded_condition="maximum_load",
    loaded_above_mass_ratio=1.15,
)
