"""Worksheets 3, 5 and 6 of part 2: downflooding angle, STIX and vanishing angle."""

from collections.abc import Iterator
from dataclasses import dataclass

from protocols.assessment.findings import compared, figure, lacking
from protocols.assessment.model import Plot, Section
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.downflooding import large_recess_deg
from protocols.assessment.part1.loading import sail_area_needs
from protocols.assessment.part1.righting import recess_flooding, top_weight_rise_m
from protocols.assessment.part1.waves import Working
from protocols.assessment.superseded import buoyancy, limits, stix
from protocols.assessment.superseded.part1 import SLIPS
from protocols.assessment.wanted import (
    Place,
    table_of,
    to_add,
)
from protocols.curves import Curve
from protocols.particulars import ConditionName
from protocols.results import Finding, Interpretation, holds
from protocols.wind_heel.limits import title_of

STIX_INPUTS = Interpretation(
    number=63,
    text="STIX takes the area up to the lesser of the vanishing and downflooding angles, and a δ "
    "of 0 unless one is supplied. The first opening's angle stands for any that is not given. Of "
    "a stated figure and the curve's, the lesser counts. An undrained recess ends her range where "
    "it floods, as in part 1.",
)
_FLOODING_DEG = {"A": 40.0, "B": 40.0, "C": 35.0, "D": 30.0}
LEAST_MASS_KG = {"A": 3000.0, "B": 1500.0}
_WITH_FLOTATION_DEG = {"A": 90.0, "B": 75.0}


def least_vanishing_deg(category: str, mass_kg: float) -> float:
    """Table 4."""
    by_category = {
        "A": max(130 - mass_kg / 500, 100),
        "B": max(130 - mass_kg / 200, 95),
        "C": 90,
        "D": 75,
    }
    return by_category[category]


@dataclass(frozen=True)
class _Levers:
    """What is known of one condition's curve, from its file or as stated."""

    case: Case
    name: ConditionName

    @property
    def serious_flooding_deg(self) -> float | None:
        given = self.case.boat.sailing.named(self.name)
        angle_deg = self._first_to_flood(given.cockpit_angle_deg, given.hatch_angle_deg)
        recess_deg = min(recess_flooding(self.case)[0], large_recess_deg(self.case))
        return angle_deg and min(angle_deg, recess_deg)

    @property
    def flooding_deg(self) -> float | None:
        small_deg = self.case.boat.sailing.named(self.name).small_openings_angle_deg
        return self._first_to_flood(self.serious_flooding_deg, small_deg)

    def _first_to_flood(self, *angles_deg: float | None) -> float | None:
        first_deg = self.case.condition(self.name).downflooding_angle_deg
        return first_deg and min(angle_deg or first_deg for angle_deg in angles_deg)

    @property
    def known(self) -> dict[str, float]:
        """By the keys of [sailing.*]."""
        given, from_curve = self.case.boat.sailing.named(self.name), self._from_curve()
        known = {}
        for key in ("gz_area_m_deg", "vanishing_angle_deg", "gz_90_m", "gz_flooding_m"):
            values = [v for v in (getattr(given, key), from_curve.get(key)) if v is not None]
            if values:
                known[key] = min(values)
        if "vanishing_angle_deg" in known:  # as part 1 defines it (3.3.9)
            known["vanishing_angle_deg"] = min(
                known["vanishing_angle_deg"], recess_flooding(self.case)[0]
            )
        return known

    @property
    def curve(self) -> Curve | None:
        condition = self.case.condition(self.name)
        curve, mass_kg = self.case.evidence.curve(condition.curve), condition.mass_kg
        if curve is None or mass_kg is None:
            return curve
        return curve.raised(top_weight_rise_m(self.case.boat, condition, mass_kg))

    def _from_curve(self) -> dict[str, float | None]:
        curve = self.curve
        if curve is None:
            return {}
        vanishing_deg: float | None = curve.stable_to_deg
        if curve.vanishing_deg is None and vanishing_deg == curve.end_deg < 180:
            vanishing_deg = None  # the table ends first
        found = {"vanishing_angle_deg": vanishing_deg, "gz_90_m": curve.at(90)}
        if self.flooding_deg and self.serious_flooding_deg:
            to_deg = min(self.flooding_deg, 180 if vanishing_deg is None else vanishing_deg)
            found["gz_area_m_deg"] = curve.area_m_deg(0, to_deg)
            found["gz_flooding_m"] = curve.at(self.serious_flooding_deg)
        return found

    def needs(self, *keys: str) -> str:
        absent, file = (
            [k for k in keys if k not in self.known],
            self.case.condition(self.name).curve,
        )
        if not absent:
            return ""
        if file:
            return f"Extend {file} past 90° and past the angle at which her stability vanishes."
        return self.case.needs(self.name, "curve")


def downflooding_angle(case: Case) -> Section:
    findings = [
        compared(
            f"{title_of(name)}: downflooding angle",
            "6.2.3, Table 3",
            _least_angle_deg(case, name),
            ">=",
            _FLOODING_DEG[case.boat.category],
            "deg",
            needs=case.needs(name, "downflooding_angle_deg"),
        )
        for name in case.condition_names
    ]
    return Section.from_findings("downflooding-angle", "Downflooding angle", "6.2.3", findings)


def _least_angle_deg(case: Case, name: ConditionName) -> float | None:
    first_deg = case.condition(name).downflooding_angle_deg
    return first_deg and min(first_deg, _Levers(case, name).flooding_deg or first_deg)


def vanishing_angle(case: Case) -> Section:
    findings = [each for name in case.condition_names for each in _vanishing(case, name)]
    if needs := recess_flooding(case)[1]:
        findings.append(lacking("Range of stability", "6.3", needs))
    return Section.from_findings("vanishing", "Angle of vanishing stability", "6.3", findings)


def _vanishing(case: Case, name: ConditionName) -> Iterator[Finding]:
    category, title, clause = case.boat.category, title_of(name), "6.3.1, Table 4"
    levers, mass_kg = _Levers(case, name), case.condition(name).mass_kg
    mass_needs = case.needs(name, "mass_kg")
    if case.is_offshore:
        least_kg = LEAST_MASS_KG[category]
        yield compared(f"{title}: mass", clause, mass_kg, ">", least_kg, "kg", needs=mass_needs)

    label, angle_deg = f"{title}: vanishing angle", levers.known.get("vanishing_angle_deg")
    is_stated = angle_deg and (levers.curve is None or levers.curve.vanishing_deg is None)
    if is_stated and case.evidence.inclining_rise_m:
        words = (
            f"The inclining raises her centre of gravity, so her stated range "
            f"{table_of(name).words} is too long. Give a curve that runs past it."
        )
        yield lacking(f"{label}, as inclined", clause, words)
    least_deg = mass_kg and least_vanishing_deg(category, mass_kg)
    needs = levers.needs("vanishing_angle_deg") or mass_needs
    found = compared(label, clause, angle_deg, ">=", least_deg, "deg", needs=needs)
    if found.check.verdict != "fail" or not case.is_offshore:
        yield found
        return
    ratio, lesser_deg = limits.vanishing_flotation(case.boat), _WITH_FLOTATION_DEG[category]
    if ratio.value is None:
        hint = " Flotation may stand in, if you supply its limit from your copy of the standard."
        yield Finding(found.check, found.words + hint * holds(angle_deg or 0, ">=", lesser_deg))
        return
    yield compared(f"{label}, with flotation", "6.3", angle_deg, ">=", lesser_deg, "deg")
    yield from buoyancy.loaded_findings(case, ratio)


def stability_index(case: Case) -> Section:
    working = Working()
    for name in case.condition_names:
        _index(case, name, working)
    return Section.from_findings(
        "stix",
        "Stability index (STIX)",
        "6.4",
        working.findings,
        figures=[*working.figures, limits.stix_bonus(case.boat)],
        plots=working.plots,
        interpretations=[SLIPS, STIX_INPUTS],
    )


def _index(case: Case, name: ConditionName, working: Working) -> None:
    boat, condition, levers = case.boat, case.condition(name), _Levers(case, name)
    title, label = title_of(name), f"{title_of(name)}: STIX"
    floods_early = (levers.serious_flooding_deg or 90) < 90
    hull_keys = ("mass_kg", "waterline_length_m", "waterline_beam_m")
    rig_keys = ["sail_centre_height_m"] + ["sail_lever_m"] * floods_early
    lever_keys = ["vanishing_angle_deg", "gz_90_m"] + ["gz_flooding_m"] * floods_early
    needs = [
        to_add(table_of(name), condition, *hull_keys, "downflooding_angle_deg"),
        "" if boat.sails.reference_area_m2 else sail_area_needs(boat) or "Give her sail area.",
        to_add(Place(("sailing",)), boat.sailing, *rig_keys),
        levers.needs(*lever_keys, *["gz_area_m_deg"] * bool(levers.flooding_deg)),
    ]
    if any(needs):
        working.findings += [lacking(label, "6.4", words) for words in needs if words]
        return

    assert boat.sails.reference_area_m2 and levers.flooding_deg and levers.serious_flooding_deg
    worked = stix.Stix(
        hull_length_m=boat.hull_length_m,
        hull_beam_m=boat.hull_beam_m,
        sail_area_m2=boat.sails.reference_area_m2,
        flooding_deg=levers.flooding_deg,
        serious_flooding_deg=levers.serious_flooding_deg,
        **{key: getattr(condition, key) for key in hull_keys},
        **{key: getattr(boat.sailing, key) for key in rig_keys},
        **levers.known,
    )
    bonus = limits.stix_bonus(boat)
    index = worked.index + (bonus.value or 0)
    check, words = compared(label, "6.4", index, ">=", stix.LEAST[boat.category])
    check = check.model_copy(update={"supplied_source": bonus.supplied_source})
    working.findings.append(Finding(check, words))
    working.figures += [
        figure(f"{title}: area under the curve", "6.4.2", worked.gz_area_m_deg, "m·deg"),
        *(figure(f"{title}: {key}", stix.CLAUSES[key], v) for key, v in worked.factors.items()),
    ]
    if curve := levers.curve:
        marks = {"downflooding": worked.flooding_deg, "vanishing": worked.vanishing_angle_deg}
        working.plots.append(Plot.of(title, curve, {}, marks))
