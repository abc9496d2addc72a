"""What stays in view beside the prompt while a test runs."""

from typing import Literal

from protocols.model import Model


class Series(Model):
    """`limit` is a level line at y[0]. `band` spans y to y_high. `next` is not yet measured."""

    label: str
    style: Literal["points", "line", "band", "limit", "next"]
    x: tuple[float, ...] = ()
    y: tuple[float, ...] = ()
    y_high: tuple[float, ...] = ()
    marker: str = "o"  # one ASCII character, so that no meaning rests on colour


class Plot(Model):
    x_label: str
    y_label: str
    series: tuple[Series, ...]


class Display(Model):
    progress: str = ""
    heel_limit_deg: float | None = None
    freeboard_margin_m: float | None = None
    least_freeboard_m: float | None = None  # at the latest step
    limits_supplied: bool = False  # by the user, in the boat file
    plot: Plot | None = None  # with none, screens show heel against time
