"""Numbers with no unit: the device's main value alone, or all its values after a count."""

from firmware_sim.wire.base import Measurement

_DECIMALS = {"distance": 4, "pressure": 3}


def _printed(quantity: str, value: float) -> str:
    return f"{value:.{_DECIMALS.get(quantity, 2)}f}"


def bare(measured: Measurement) -> bytes:
    return f"{_printed(measured.quantity, measured.value)}\r\n".encode()


def delimited(measured: Measurement) -> bytes:
    cells = [str(measured.count), *(_printed(*each) for each in measured.values.items())]
    return f"{','.join(cells)}\r\n".encode()


def delimited_keys(quantity: str) -> dict[str, object]:
    return {"columns": ["sequence", quantity, *(["pitch"] if quantity == "roll" else [])]}
