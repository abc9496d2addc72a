"""The files that phone apps would export of an inclinometer's measurements."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from firmware_sim.wire.base import Measurement


def _phyphox(separator: str, point: str, run: Sequence[Measurement]) -> str:
    lines = [['"t (s)"', '"Tilt up/down (deg)"', '"Tilt left/right (deg)"']]
    for each in run:
        numbers = (each.time_s, *reversed(each.angles_deg))
        lines.append([f"{number:.9E}".replace(".", point) for number in numbers])
    return "".join(separator.join(cells) + "\n" for cells in lines)


def _sensor_logger(run: Sequence[Measurement]) -> str:
    lines = ["time,seconds_elapsed,yaw,pitch,roll"]
    for each in run:
        roll, pitch = map(math.radians, each.angles_deg)
        lines.append(f"{each.moment.timestamp() * 1e9:.0f},{each.time_s:.3f},0,{pitch},{roll}")
    return "\n".join([*lines, ""])


def _witmotion_app(run: Sequence[Measurement]) -> str:
    lines = ["time\tDeviceName\tAngleX(°)\tAngleY(°)\tAngleZ(°)"]
    for each in run:
        roll, pitch = each.angles_deg
        lines.append(
            f"{each.moment:%Y-%m-%d %H:%M:%S.%f}\tsimulated\t{roll:.2f}\t{pitch:.2f}\t0.00"
        )
    return "\n".join([*lines, ""])


EXPORTS: dict[str, Callable[[Sequence[Measurement]], str]] = {
    "phyphox": partial(_phyphox, ",", "."),
    "phyphox-tab": partial(_phyphox, "\t", "."),
    "phyphox-semicolon": partial(_phyphox, ";", "."),
    "phyphox-tab-comma": partial(_phyphox, "\t", ","),
    "phyphox-semicolon-comma": partial(_phyphox, ";", ","),
    "sensor-logger": _sensor_logger,
    "witmotion-app": _witmotion_app,
}
