"""Annex E: the curves as they are judged, less the margin on the VCG and free surface."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

from protocols.assessment.findings import compared, declared, figure, lacking
from protocols.assessment.model import Section
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.loading import is_undecked_under_sail, undrained_recesses
from protocols.assessment.wanted import (
    RECESSES,
    TANKS,
    Place,
    asking,
    item_in,
    table_of,
    to_add,
)
from protocols.boat.assessment import Recess, Tank
from protocols.boat.boat import Boat
from protocols.boat.conditions import Condition
from protocols.curves import Curve
from protocols.figures import Figure
from protocols.offset_load.queries import WIDE_TANK_SHARE
from protocols.particulars import ConditionName
from protocols.results import Check, Finding, Interpretation, holds
from protocols.weighing.scoring import NAME as WEIGHING
from protocols.wind_heel.formulas import GRAVITY_M_S2
from protocols.wind_heel.limits import LIGHTEST, title_of

TABLE = Place(("mass_properties",))
_SLOPE_WITHIN_DEG = 5
_OPEN_PART = (
    "She is not fully decked, but has no recess that holds its water. List her open part as one, "
    "or correct her decking."
)
HULL_MODEL = (
    "Not checked here: that her curves let her trim and her recesses flood, and count a deckhouse "
    "only if it is watertight and would stand a roll to 90° (E.3)."
)
CORRECTIONS = Interpretation(
    number=41,
    text="The margin on a calculated centre of gravity, the tanks' free surface and added "
    "top-weight are taken off each curve, unless the boat file says that they are in it. The "
    "limits on GM hold for every curve that is used.",
)


@dataclass(frozen=True)
class Righting:
    """A corrected curve, and the mass that turns its levers into moments."""

    curve: Curve
    mass_kg: float

    def lever_m(self, moment_nm: float) -> float:
        return moment_nm / (self.mass_kg * GRAVITY_M_S2)

    def moment_nm(self, lever_m: float) -> float:
        return lever_m * self.mass_kg * GRAVITY_M_S2


def margin_m(case: Case, name: ConditionName) -> float | None:
    """E.2.2 c). None where it is owed and cannot be worked out."""
    properties, condition = case.boat.mass_properties, case.condition(name)
    if not case.rules.corrects_curves or properties.margin_in_curves:
        return 0.0
    if properties.vcg_method != "calculation":
        return 0.0
    if condition.freeboard_amidships_m is None or condition.canoe_draught_m is None:
        return None
    return case.constant("vcg_margin_share") * (
        condition.freeboard_amidships_m + condition.canoe_draught_m
    )


def has_wide_tank(case: Case) -> bool:
    widest_m = max((tank.breadth_m for tank in case.boat.tanks or ()), default=0)
    share = case.constant("wide_tank_share") if case.rules.corrects_curves else WIDE_TANK_SHARE
    return holds(widest_m, ">", share * case.boat.hull_beam_m)


def free_surface_kgm(case: Case, name: ConditionName) -> float:
    """E.2.4. One wide tank brings in all of them; in the lightest condition they are empty."""
    counted = case.rules.corrects_curves and not case.boat.mass_properties.free_surface_in_curves
    if not counted or name == LIGHTEST or not has_wide_tank(case):
        return 0.0
    tanks = case.boat.tanks or ()
    return sum((tank.surface_moment_m4 or 0) * (tank.density_kg_m3 or 0) for tank in tanks)


def top_weight_rise_m(boat: Boat, condition: Condition, mass_kg: float) -> float:
    """3.4.6 takes the worst combination of fittings, so a change that would help is left out.

    Her centre of gravity is taken at the waterline, unless it is known and that is worse.
    """
    centre_m = 0.0
    if condition.vcg_m and condition.draught_m:
        centre_m = condition.vcg_m - condition.draught_m
    changes = (each for each in boat.top_weights or () if not each.in_curves)
    moments_kgm = (
        max(each.mass_kg * each.height_m, each.mass_kg * (each.height_m - centre_m), 0)
        for each in changes
    )
    return sum(moments_kgm) / mass_kg


def rise_m(case: Case, name: ConditionName, mass_kg: float, *, top_weight: bool = True) -> float:
    """What is known of it. The rest keeps this module's own section incomplete."""
    outfit_m = top_weight_rise_m(case.boat, case.condition(name), mass_kg) if top_weight else 0
    return (margin_m(case, name) or 0) + free_surface_kgm(case, name) / mass_kg + outfit_m


def corrected(
    case: Case,
    name: ConditionName,
    curve_name: str | None,
    mass_kg: float | None,
    *,
    top_weight: bool = True,
) -> Righting | None:
    """The offset load goes without the top-weight, for which B.3.4 has its own limit."""
    curve = case.evidence.curve(curve_name)
    if curve is None or mass_kg is None:
        return None
    return Righting(curve.raised(rise_m(case, name, mass_kg, top_weight=top_weight)), mass_kg)


def righting_in(case: Case, name: ConditionName) -> Righting | None:
    condition = case.condition(name)
    return corrected(case, name, condition.curve, condition.mass_kg)


def recess_flooding(case: Case, swamped: Sequence[Recess] = ()) -> tuple[float, str]:
    """3.3.9, note 2: the heel at which an undrained recess ends her range; and what it needs."""
    if case.boat.recesses is None and case.rules.limits_recess_size:
        return inf, RECESSES
    slow = undrained_recesses(case)
    if is_undecked_under_sail(case.boat) and not slow:
        return inf, RECESSES if case.boat.recesses is None else _OPEN_PART
    ending = [recess for recess in slow if not (recess.floods_in_curve or recess in swamped)]
    needs = (to_add(case.place_of(r), r, "quick_draining", "flooding_angle_deg") for r in ending)
    angle_deg = min((recess.flooding_angle_deg or inf for recess in ending), default=inf)
    return angle_deg, next(filter(None, needs), "")


def _curves(case: Case, name: ConditionName) -> list[Curve]:
    """Offset-load curves go with the maximum load."""
    names, calculation = [case.condition(name).curve], case.boat.offset_load
    if name == "maximum_load":
        names += [each.curve for each in (calculation.lc1, calculation.lc2, *calculation.stages)]
    return [curve for curve in map(case.evidence.curve, names) if curve]


def given_gms_m(case: Case, name: ConditionName) -> list[float]:
    """As stated, and as the slope of each curve."""
    stated_m = case.condition(name).gm_m
    as_inclined_m = [stated_m - case.evidence.inclining_rise_m] if stated_m else []
    return [curve.initial_gm_m for curve in _curves(case, name)] + as_inclined_m


def gm_m(case: Case, name: ConditionName) -> float | None:
    """The least that is given, corrected. A slope up to a distant row may flatter her."""
    given_m, condition = given_gms_m(case, name), case.condition(name)
    are_fine = all(
        any(0 < point.heel_deg <= _SLOPE_WITHIN_DEG for point in curve.points)
        for curve in _curves(case, name)
    )
    if not (given_m and condition.mass_kg and (condition.gm_m or are_fine)):
        return None
    return min(given_m) - rise_m(case, name, condition.mass_kg, top_weight=name != "maximum_load")


def gm_needs(name: ConditionName) -> str:
    place = table_of(name)
    words = f"Give her GM {place.words}, or a curve with a row within {_SLOPE_WITHIN_DEG}° of 0."
    return asking(words, (*place.path, "gm_m"), f"Her metacentric height (GM) {place.words}")


def ends_too_soon(curve_name: str | None, curve: Curve, needed: str) -> str:
    return f"{curve_name} ends at {curve.end_deg:g}°. Extend it {needed}."


def section(case: Case, names: list[ConditionName]) -> Section:
    """For the loading conditions whose curves, or GM, this attempt rests on."""
    title, annex = "Mass and centre of gravity", case.rules.curves_annex
    if not case.rules.corrects_curves:
        properties = case.boat.mass_properties
        statements = {
            "margin_in_curves": "The curves carry the margins of Annex D",
            "free_surface_in_curves": "The curves allow for free surface",
        }
        findings = [
            declared(words, annex, getattr(properties, key) or None, TABLE, key)
            for key, words in statements.items()
        ]
        if properties.as_built is False:
            findings.append(_as_built(case, annex))
        return Section.from_findings("righting", title, annex, findings, basis="declared")
    return Section.from_findings(
        "righting",
        title,
        "E.2",
        [*_methods(case), *(each for name in names for each in _vcg(case, name)), *_tanks(case)],
        figures=[each for name in names for each in _working(case, name)],
        notes=[HULL_MODEL],
        interpretations=[CORRECTIONS],
    )


def _not_yet(finding: Finding, mend: str) -> Finding:
    """A method that is not allowed says nothing against the boat."""
    check, words = finding
    if check.verdict != "fail":
        return finding
    return Finding(check.model_copy(update={"verdict": "incomplete"}), f"{words} {mend}")


def _as_built(case: Case, clause: str) -> Finding:
    name, said = "The figures are of the boat as built", case.boat.mass_properties.as_built
    return _not_yet(
        declared(name, clause, said, TABLE, "as_built"), "Replace the design estimates."
    )


def measured_mass(case: Case) -> Iterator[Finding]:
    """B.3.1.1 of the amendments, for a calculated offset load. In 2013, E.2.1 sees to it."""
    if case.rules.corrects_curves or case.evidence.of(WEIGHING):
        return
    properties, name = case.boat.mass_properties, "Her mass was measured"
    is_measured = properties.mass_method in ("weighing", "draughts")
    words = to_add(TABLE, properties, "mass_method") or "Weigh this boat, or read her draughts."
    yield Finding(Check.declared(name, "B.3.1.1", is_measured or None), words)


def _methods(case: Case) -> Iterator[Finding]:
    properties = case.boat.mass_properties
    yield _as_built(case, "E.2")
    methods = {"mass_method": "E.2.1", "vcg_method": "E.2.2", "lcg_method": "E.2.3"}
    for (key, clause), what in zip(methods.items(), ("Mass", "VCG", "LCG"), strict=True):
        method = getattr(properties, key)
        name = f"{what} found by: {method or 'a method not stated'}"
        check = Check.declared(name, clause, True if method else None)
        yield Finding(check, to_add(TABLE, properties, *methods))
    if properties.mass_method == "similar-boat":
        needs = to_add(TABLE, properties, "change_from_similar_percent")
        most = case.constant("similar_boat_change_percent")
        change = properties.change_from_similar_percent
        found = compared("Change in empty mass", "E.2.1 c)", change, "<", most, "%", needs=needs)
        yield _not_yet(found, "Weigh this boat, or read her draughts.")


def _vcg(case: Case, name: ConditionName) -> Iterator[Finding]:
    method, label = case.boat.mass_properties.vcg_method, f"{title_of(name)}: GM"
    needs = gm_needs(name)
    if method == "inclining":
        greatest_m = max(given_gms_m(case, name), default=None)
        found = compared(
            label,
            "E.2.2 a)",
            greatest_m,
            "<=",
            case.constant("greatest_inclined_gm_m"),
            "m",
            needs=needs,
        )
        yield _not_yet(found, "So stiff a boat cannot be inclined afloat: calculate her VCG.")
    elif method == "calculation":
        found = compared(
            label,
            "E.2.2 c)",
            gm_m(case, name),
            ">=",
            case.constant("least_calculated_gm_m"),
            "m",
            needs=needs,
        )
        yield _not_yet(found, "A calculated VCG is then only preliminary: incline her.")
        if margin_m(case, name) is None:
            keys = ("freeboard_amidships_m", "canoe_draught_m")
            words = case.needs(name, *keys)
            yield lacking(f"{title_of(name)}: margin on the VCG", "E.2.2 c)", words)


def tank_needs(boat: Boat, tank: Tank) -> str:
    place = item_in(("tank",), boat.tanks, tank, f"for the tank '{tank.name}'")
    return to_add(place, tank, "density_kg_m3", *["length_m"] * (tank.surface_moment_m4 is None))


def _tanks(case: Case) -> Iterator[Finding]:
    name = "Free surface is allowed for"
    if case.boat.mass_properties.free_surface_in_curves:
        yield Finding(Check.declared(f"{name}, in the curves", "E.2.4", True), "")
    elif case.boat.tanks is None:
        yield lacking(name, "E.2.4", TANKS)
    elif has_wide_tank(case):
        for tank in case.boat.tanks:
            words = tank_needs(case.boat, tank)
            yield Finding(Check.declared(f"{name}: {tank.name}", "E.2.4", not words or None), words)


def _working(case: Case, name: ConditionName) -> Iterator[Figure]:
    title, mass_kg = title_of(name), case.condition(name).mass_kg
    if margin := margin_m(case, name):
        yield figure(f"{title}: margin on the VCG", "E.2.2 c)", margin, "m")
    if mass_kg and (surface_kgm := free_surface_kgm(case, name)):
        yield figure(f"{title}: rise for free surface", "E.2.4", surface_kgm / mass_kg, "m")
    outfit_m = mass_kg and top_weight_rise_m(case.boat, case.condition(name), mass_kg)
    if outfit_m and name != "maximum_load":
        yield figure(f"{title}: rise for top-weight", "3.4.6", outfit_m, "m")
    yield figure(f"{title}: corrected GM", "E.2", gm_m(case, name), "m")
