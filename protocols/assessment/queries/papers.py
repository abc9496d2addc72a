"""What the queries look through, and how each is worded."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from math import atan2, degrees
from typing import NamedTuple

from protocols.assessment.evidence import Evidence
from protocols.assessment.loadings import (
    CurveUse,
    NamedCondition,
    curve_uses,
    iso_conditions,
    yacht_conditions,
)
from protocols.assessment.part1.loading import SEA_WATER_KG_M3
from protocols.assessment.wanted import (
    capitalised,
)
from protocols.boat.boat import Boat
from protocols.curves import Curve, cosine_lever
from protocols.results import Query

_LEAST_WATERPLANE = {"monohull": 0.4, "other": 0.12}  # of length times beam


class Forecast(NamedTuple):
    heel_deg: float  # 180 where she finds no balance
    source: str
    has_crew: bool  # as high as an offset load puts them


@dataclass(frozen=True)
class Papers:
    boat: Boat
    evidence: Evidence
    by_yacht_rules: bool
    conditions: list[NamedCondition]  # those that are judged
    curves: list[tuple[CurveUse, Curve]]

    @classmethod
    def of(cls, boat: Boat, evidence: Evidence, *, by_yacht_rules: bool = False) -> "Papers":
        conditions = (yacht_conditions(boat) if by_yacht_rules else []) or iso_conditions(boat)
        curves = [(use, curve) for use in curve_uses(boat) if (curve := evidence.curve(use.file))]
        return cls(boat, evidence, by_yacht_rules, conditions, curves)

    @property
    def intact_curves(self) -> Iterator[tuple[CurveUse, Curve]]:
        return (pair for pair in self.curves if pair[0].kind in ("condition", "crew"))

    @property
    def is_monohull(self) -> bool:
        return self.boat.hull_form == "monohull"

    def gm_m(self, condition: NamedCondition) -> float | None:
        """As stated, or else as her curve's slope."""
        curve = self.evidence.curve(condition.given.curve)
        return condition.given.gm_m or (curve.initial_gm_m if curve else None)

    def metacentre_m(self, condition: NamedCondition) -> float | None:
        vcg_m, gm_m = condition.given.vcg_m, self.gm_m(condition)
        return vcg_m + gm_m if vcg_m and gm_m else None

    def forecasts(self, moment_kgm: float) -> list[Forecast]:
        """Her heel under weights of that moment, by each curve, and by each GM that has none."""
        found = []
        for use, curve in self.curves:
            if use.mass_kg and use.kind != "swamped":
                heel_deg = curve.equilibrium_deg(cosine_lever(moment_kgm / use.mass_kg))
                has_crew = use.kind == "crew"
                found.append(Forecast(180 if heel_deg is None else heel_deg, use.file, has_crew))
        for name, given, mass_kg in self.conditions:
            if mass_kg and given.gm_m and not given.curve:
                heel_deg = degrees(atan2(moment_kgm, mass_kg * given.gm_m))
                found.append(Forecast(heel_deg, f"her GM for '{name}'", has_crew=False))
        return found

    def sinkage_m(self, first: NamedCondition, second: NamedCondition) -> float:
        """The most that she could sink from the one to the other."""
        boat = self.boat
        change_kg = 0.3 * boat.light_craft_mass_kg
        if first.mass_kg and second.mass_kg:
            change_kg = abs(first.mass_kg - second.mass_kg)
        share = _LEAST_WATERPLANE["monohull" if self.is_monohull else "other"]
        return change_kg / (SEA_WATER_KG_M3 * share * boat.hull_length_m * boat.hull_beam_m)


def query(kind: str, about: str, clause: str, facts: str, *, explainable: bool = True) -> Query:
    """Its name holds what it is about, so that one reason does not close others of its kind."""
    name = "-".join(re.findall(r"[^\W_]+", f"{kind} {about}".casefold()))
    way_out = "Correct what is wrong" + ", or say why it is right" * explainable
    text = f"{capitalised(facts)}. {way_out}."
    return Query(name=name, text=text, clause=clause, explainable=explainable)


def differ(first: float, second: float, share: float = 0, amount: float = 0) -> bool:
    return abs(first - second) > amount + share * min(abs(first), abs(second))
