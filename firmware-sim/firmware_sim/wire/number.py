"""A bare number on a line: the device's main value, with no unit."""

from collections.abc import Mapping


def encode(values: Mapping[str, float]) -> bytes:
    main_value = next(iter(values.values()))
    return f"{main_value:.2f}\r\n".encode()
