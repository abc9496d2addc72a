"""The offset-load plot: heel against heeling moment, both sides on the same axes."""

from math import ceil

from protocols.offset_load.foresight import (
    evidence_for,
    list_towards_deg,
    loading_of,
    why_no_forecast,
)
from protocols.offset_load.guide import cycle_prompt
from protocols.offset_load.increments import Increment
from protocols.offset_load.load import Load
from protocols.offset_load.preparation import freeboard_at_rest_m
from protocols.offset_load.progress import Progress, least_freeboard_m
from protocols.particulars import SIDES, Side
from protocols.procedure.display import Display, Plot, Series
from protocols.warning.evidence import Loading
from protocols.warning.forecast import forecast

MEASURED_CURVE_POINTS = 4  # each costs a forecast


def _points(progress: Progress, side: Side) -> Series:
    points = [
        (step.moment_kgm, step.heel_deg)
        for step in progress.run("heel", side).steps
        if step.heel_deg is not None
    ]
    if progress.situation.latest("sides"):
        points.insert(0, (0, list_towards_deg(progress, side)))
    return Series(
        label=side,
        style="points",
        marker=side[0].upper(),
        x=tuple(moment_kgm for moment_kgm, _ in points),
        y=tuple(heel_deg for _, heel_deg in points),
    )


def _proposed_load(progress: Progress) -> Load | None:
    prompt = cycle_prompt(progress)
    if prompt and "mass_kg" in prompt.context:
        return Increment.model_validate(prompt.context).likely_load
    if prompt and prompt.topic in ("halt", "measure"):
        return Load.model_validate(prompt.context["load"])
    return None


def _path(progress: Progress, side: Side, end: Loading) -> list[Loading]:
    """Loadings from none to `end`, by way of some that were measured."""
    run = progress.run("heel", side)
    measured = filter(None, (progress.worst_at(run, total_kg) for total_kg in run.totals_kg))
    loadings = [loading_of(progress, each.load) for each in measured]
    lighter = [each for each in loadings if each.across_kgm < end.across_kgm]
    stride = max(ceil(len(lighter) / MEASURED_CURVE_POINTS), 1)
    path = [Loading(), *reversed(lighter[::-stride])]
    return [*path, path[-1].plus(end.plus(path[-1], -1), 0.5), end]


def _fitted(progress: Progress) -> list[Series]:
    """The curve and its band for the side in hand, as far as the load that is proposed."""
    if progress.situation.latest("sides") is None or why_no_forecast(progress):
        return []
    proposed = _proposed_load(progress)
    load = proposed or (progress.measured[-1].load if progress.measured else None)
    if load is None:
        return []
    evidence = evidence_for(progress, load.side)
    path = _path(progress, load.side, loading_of(progress, load))
    forecasts = [forecast(evidence, loading) for loading in path]
    x = tuple(loading.across_kgm for loading in path)
    heels = tuple(each.heel_deg for each in forecasts)
    lows, highs = zip(*((each.low_deg, each.high_deg) for each in forecasts), strict=True)
    series = [
        Series(label="95 %", style="band", x=x, y=lows, y_high=highs),
        Series(label="fit", style="line", x=x, y=heels),
    ]
    if proposed:
        series.append(Series(label="next", style="next", marker="?", x=x[-1:], y=heels[-1:]))
    return series


def _latest_freeboard_m(progress: Progress) -> float | None:
    if progress.steps:
        return least_freeboard_m(progress.steps[-1])
    at_rest_m = (freeboard_at_rest_m(progress.situation, side) for side in SIDES)
    return min((each for each in at_rest_m if each is not None), default=None)


def display(progress: Progress) -> Display:
    limits = progress.limits
    series = [_points(progress, side) for side in SIDES] + _fitted(progress)
    if limits.heel.value is not None:
        series.append(Series(label="limit", style="limit", y=(limits.heel.value,)))
    held = ", ".join(f"{progress.run('heel', side).held_kg:.0f} to {side}" for side in SIDES)
    return Display(
        progress=f"Of {limits.max_test_mass_kg:.0f} kg: {held}",
        heel_limit_deg=limits.heel.value,
        freeboard_margin_m=limits.freeboard.value,
        least_freeboard_m=_latest_freeboard_m(progress),
        limits_supplied=bool(limits.heel.supplied_source or limits.freeboard.supplied_source),
        plot=Plot(x_label="heeling moment, kg·m", y_label="heel, deg", series=tuple(series)),
    )
