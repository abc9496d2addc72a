"""The offset-load plot: heel against heeling moment, both sides on the same axes."""

from protocols.boat.particulars import SIDES, Side
from protocols.offset_load.preparation import list_at_rest_deg
from protocols.offset_load.progress import Progress, least_freeboard_m
from protocols.procedure.display import Display, Plot, Series


def _points(progress: Progress, side: Side) -> Series:
    points = [
        (step.moment_kgm, step.heel_deg)
        for step in progress.run("heel", side).steps
        if step.heel_deg is not None
    ]
    if progress.situation.latest("at_rest"):
        list_deg = list_at_rest_deg(progress.situation)
        points.insert(0, (0, list_deg if side == "starboard" else -list_deg))
    return Series(
        label=side,
        style="points",
        marker=side[0].upper(),
        x=tuple(moment_kgm for moment_kgm, _ in points),
        y=tuple(heel_deg for _, heel_deg in points),
    )


def _latest_freeboard_m(progress: Progress) -> float | None:
    if progress.steps:
        return least_freeboard_m(progress.steps[-1])
    at_rest = progress.situation.latest("at_rest")
    values = at_rest.values.items() if at_rest else ()
    return min((float(m) for name, m in values if "freeboard" in name and m), default=None)


def display(progress: Progress) -> Display:
    limits = progress.limits
    series = [_points(progress, side) for side in SIDES]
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
