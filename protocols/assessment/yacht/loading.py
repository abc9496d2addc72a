"""The yacht in one loading condition, corrected for free surface."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import cos, radians
from typing import get_args

from protocols.assessment.evidence import Evidence
from protocols.assessment.findings import compared, figure, lacking
from protocols.assessment.part1.righting import ends_too_soon, top_weight_rise_m
from protocols.assessment.wanted import (
    Place,
    item_in,
    table_of,
    to_add,
)
from protocols.assessment.yacht.free_surface import FreeSurface, free_surface
from protocols.boat.boat import Boat
from protocols.boat.conditions import Condition
from protocols.boat.yacht import YachtCondition
from protocols.curves import Curve, Lever
from protocols.figures import Figure
from protocols.particulars import ConditionName
from protocols.results import Check, Finding, Relation
from protocols.wind_heel.limits import title_of

TABLE = Place(("yacht",))
GRAVITY_M_S2 = 9.81  # 3.2.3


def wind_lever(upright_m: float) -> Lever:
    """3.2.3 and 3.3.4."""
    return lambda heel_deg: upright_m * cos(radians(heel_deg)) ** 2


@dataclass(frozen=True)
class Loading:
    boat: Boat
    condition: YachtCondition
    table: Place
    given_curve: Curve | None
    inclining_rise_m: float = 0  # which that curve carries already

    @cached_property
    def free_surface(self) -> FreeSurface:
        return free_surface(self.boat, self.condition)

    @property
    def rise_m(self) -> float:
        """As much as is known. A failure stands on that; `correction_needs` holds back a pass."""
        mass_kg = self.condition.mass_kg
        if mass_kg is None:
            return 0.0
        return self.free_surface.moment_kgm / mass_kg + self._outfit_rise_m

    @property
    def solid_rise_m(self) -> float:
        """Of her centre of gravity itself, over the stated KG."""
        return self._outfit_rise_m + self.inclining_rise_m

    @property
    def _outfit_rise_m(self) -> float:
        mass_kg = self.condition.mass_kg
        return top_weight_rise_m(self.boat, self.condition, mass_kg) if mass_kg else 0.0

    @property
    def correction_needs(self) -> list[str]:
        mass_needs = (
            self.needs("mass_kg") if self.free_surface.moment_kgm or self.boat.top_weights else ""
        )
        return [words for words in (*self.free_surface.needs, mass_needs) if words]

    @cached_property
    def curve(self) -> Curve | None:
        return self.given_curve.raised(self.rise_m) if self.given_curve else None

    @property
    def gms_m(self) -> list[float]:
        """As stated, and as the curve's slope."""
        stated_m = [self.condition.gm_m - self.rise_m] if self.condition.gm_m else []
        return stated_m + ([self.curve.initial_gm_m] if self.curve else [])

    def needs(self, key: str) -> str:
        """One key at a time, so that the list of things to do has each only once."""
        return to_add(self.table, self.condition, key)

    def curve_needs(self, extent: str) -> str:
        """Why the curve does not give a figure: it is not there, or it is too short."""
        if self.curve is None:
            return self.needs("curve")
        return ends_too_soon(self.condition.curve, self.curve, extent)

    def lever_m(self, moment_nm: float) -> float | None:
        mass_kg = self.condition.mass_kg
        return moment_nm / (mass_kg * GRAVITY_M_S2) if mass_kg else None

    def area_m_rad(self, from_deg: float, to_deg: float, above: Lever = 0.0) -> float | None:
        """Zero where the second heel is not beyond the first."""
        if to_deg <= from_deg:
            return 0.0
        area_m_deg = self.curve.area_m_deg(from_deg, to_deg, above) if self.curve else None
        return None if area_m_deg is None else radians(area_m_deg)

    def label(self, what: str) -> str:
        return f"{self.condition.name}: {what}"

    def compared(
        self,
        what: str,
        clause: str,
        value: float | None,
        relation: Relation,
        limit: float | None,
        unit: str,
        needs: str = "",
    ) -> Finding:
        return compared(self.label(what), clause, value, relation, limit, unit, needs=needs)

    def lacking(self, what: str, clause: str, needs: str) -> Finding:
        return lacking(self.label(what), clause, needs)

    def failed(self, what: str, clause: str, why: str) -> Finding:
        return Finding(Check.declared(self.label(what), clause, False), self.label(why))

    def figure(self, what: str, clause: str, value: float | None, unit: str = "") -> Figure:
        return figure(self.label(what), clause, value, unit)


def loadings(boat: Boat, evidence: Evidence) -> Iterator[Loading]:
    """Those of [yacht]; without any, those that the file has for ISO 12217."""
    rise_m = evidence.inclining_rise_m
    for condition in boat.yacht.conditions:
        table = item_in(
            ("yacht", "condition"),
            boat.yacht.conditions,
            condition,
            f"in the condition '{condition.name}'",
        )
        yield Loading(boat, condition, table, evidence.curve(condition.curve), rise_m)
    if boat.yacht.conditions:
        return
    for name in get_args(ConditionName):
        given = boat.conditions.named(name)
        if given != Condition():
            condition = YachtCondition(name=title_of(name), **dict(given))
            yield Loading(boat, condition, table_of(name), evidence.curve(given.curve), rise_m)
