"""Worksheet 8: which recesses are limited in size, and which of them swamp together."""

from collections.abc import Iterator, Sequence

from protocols.assessment.findings import compared, lacking
from protocols.assessment.model import Section
from protocols.assessment.part1 import recess_size
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.loading import small_recess_m3
from protocols.assessment.part1.recess_size import CONDITION
from protocols.assessment.part1.righting import recess_flooding, righting_in
from protocols.assessment.part1.waves import Working
from protocols.assessment.wanted import (
    RECESSES,
    asking,
    to_add,
)
from protocols.boat.assessment import Recess
from protocols.downflooding.heights import figure_height_m
from protocols.results import Check, Finding, Interpretation, holds

KEY, TITLE = "recesses", "Recess size"
TOGETHER = Interpretation(
    number=45,
    text="Recesses swamp together if one span of a third of the hull, placed anywhere, touches "
    "them all; the lowest of their freeboards counts. Option 3 has no limit, as in Table 2.",
)


def section(case: Case, lever_sum_m: float | None) -> Section:
    """Options 1 and 2."""
    if not case.boat.recesses:
        return _without_recesses(case, "6.5")
    working, limited = Working(), []
    for recess in case.boat.recesses:
        if exemption := next((c for c in _exemptions(case, recess) if c.verdict == "pass"), None):
            working.findings.append(Finding(exemption, ""))
        else:
            limited.append(recess)
    for group in swamped_together(limited, case.boat.hull_length_m):
        recess_size.judge(case, group, lever_sum_m, working)
        if working.findings[-1].check.verdict == "fail" and _range(case, "").verdict == "pass":
            working.findings[-1:] = [_unflooded(case, recess) for recess in group]
    return Section.from_findings(
        KEY,
        TITLE,
        "6.5",
        working.findings,
        figures=working.figures,
        plots=working.plots,
        interpretations=[TOGETHER] if len(limited) > 1 else [],
    )


def _without_recesses(case: Case, clause: str) -> Section:
    check = Check.declared("She has no recess", clause, True if case.boat.recesses == () else None)
    finding = Finding(check, RECESSES)
    return Section.from_findings(KEY, TITLE, clause, [finding], basis="declared")


def swamped_together(recesses: Sequence[Recess], length_m: float) -> list[list[Recess]]:
    groups = [
        [
            other
            for other in recesses
            if other.forward_m >= first.forward_m
            and holds(other.aft_m, "<=", first.forward_m + length_m / 3)
        ]
        for first in recesses
    ]
    distinct = [group for index, group in enumerate(groups) if group not in groups[:index]]
    return [group for group in distinct if not any(set(group) < set(each) for each in distinct)]


def _exemptions(case: Case, recess: Recess) -> Iterator[Check]:
    """Any one that passes lifts the limit."""
    exempt = f"{recess.name}, exempt"
    if case.boat.category == "C":
        name, needed_m = f"{exempt}: least freeboard", _option_6_height_m(case, recess)
        yield Check.compare(name, "6.5.1", recess.least_freeboard_m, ">", needed_m, "m")

    if recess.floods_in_curve:  # E.3.2: by 90° its coaming is long under water
        yield _range(case, f"{exempt}: stable up to")

    shallow_m = case.constant("shallow_recess_share") * recess.breadth_m
    yield Check.compare(f"{exempt}: depth", "6.5.1 b)", recess.shallow_depth_m, "<", shallow_m, "m")
    if holds(recess.bulwark_drainage_percent or 0, ">=", case.constant("bulwark_drainage_percent")):
        name, low_m = (
            f"{exempt}: drained bulwark",
            case.constant("low_bulwark_share") * recess.breadth_m,
        )
        yield Check.compare(name, "6.5.1 c)", recess.bulwark_height_m, "<", low_m, "m")
    if recess.drainage_at_sole and recess.drainage_within and recess.volume_m3:
        factor = case.constant(f"drainage_{recess.drainage_within.replace('-', '_')}")
        needed_m2 = factor * recess.volume_m3
        name = f"{exempt}: drainage each side"
        yield Check.compare(name, "6.5.1 d)", recess.drainage_area_m2, ">", needed_m2, "m²")


def _range(case: Case, name: str) -> Check:
    """3.3.9: any recess that holds its water ends the range, unless the curve has let it flood."""
    righting, (recess_deg, needs) = righting_in(case, CONDITION), recess_flooding(case)
    stable_deg = min(righting.curve.stable_to_deg, recess_deg) if righting and not needs else None
    least_deg = case.constant("recess_exempt_range_deg")
    return Check.compare(name, "6.5.1 a)", stable_deg, ">", least_deg, "deg")


def _unflooded(case: Case, recess: Recess) -> Finding:
    words = (
        f"'{recess.name}' is too large, unless her range of stability exempts it. Work out her "
        "curves with it flooding, and say so."
    )
    path = (*case.place_of(recess).path, "floods_in_curve")
    request = asking(words, path, f"Her curves let '{recess.name}' flood")
    return lacking(f"{recess.name}: floods in her curves", "E.3.2", request)


def _option_6_height_m(case: Case, recess: Recess) -> float:
    rules, length_m = case.boat.edition.downflooding, case.boat.hull_length_m
    assert rules is not None
    in_the_bow = holds(recess.forward_m, ">=", length_m * 2 / 3)
    factor = rules.factor("bow_height") if in_the_bow else 1
    return figure_height_m(rules, 6, "C", length_m) * factor


def forward_section(case: Case) -> Section:
    """Category C by option 6."""
    if not case.boat.recesses:
        return _without_recesses(case, "6.5.4")
    findings = [_forward_finding(case, recess) for recess in case.boat.recesses]
    return Section.from_findings(KEY, TITLE, "6.5.4", findings)


def _forward_finding(case: Case, recess: Recess) -> Finding:
    boat, name = case.boat, recess.name
    aft = Check.compare(f"{name}: aft end", "6.5.4", recess.aft_m, "<", boat.hull_length_m / 2, "m")
    small_m3 = small_recess_m3(case.boat, case.constant)
    small = Check.compare(f"{name}: volume", "6.5.4", recess.volume_m3, "<=", small_m3, "m³")
    drains = Check.declared(f"{name}: drains quickly", "6.5.4", True)
    if aft.verdict == "pass":
        return Finding(aft, "")
    if recess.quick_draining or recess.drains_to_bilge_as_fast:
        return Finding(drains, "")

    where = case.place_of(recess)
    unsaid = to_add(where, recess, "quick_draining", "drains_to_bilge_as_fast")
    if small.verdict == "incomplete":
        needs = to_add(where, recess, "volume_m3")
        return Finding(small, needs or case.needs("maximum_load", "freeboard_amidships_m"))
    if small.verdict == "fail" and unsaid:
        return lacking(drains.name, "6.5.4", unsaid)
    return Finding(small, f"'{name}' is a large recess in the forward half, and drains slowly.")


def plan_area_section(case: Case, clause: str) -> Section:
    """Categories A and B of 2002. The amendment leaves this clause as it was."""
    boat, name = case.boat, "Recesses over length × beam"
    if boat.recesses is None:
        findings = [lacking(name, clause, RECESSES)]
    else:
        deck_m2, amidships_m = boat.hull_length_m * boat.hull_beam_m, boat.hull_length_m / 2
        all_m2 = sum(each.breadth_m * each.length_m for each in boat.recesses)
        forward_m2 = sum(
            each.breadth_m * max(each.forward_m - max(each.aft_m, amidships_m), 0)
            for each in boat.recesses
        )
        all_share = case.constant("recess_plan_share")
        forward_share = case.constant("forward_recess_plan_share")
        findings = [
            compared(name, clause, all_m2 / deck_m2, "<", all_share),
            compared(f"{name}, forward half", clause, forward_m2 / deck_m2, "<", forward_share),
        ]
    return Section.from_findings(KEY, TITLE, clause, findings)
