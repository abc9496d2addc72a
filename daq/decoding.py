"""A capture or an app's export, from its file to its samples."""

from collections.abc import Mapping
from pathlib import Path

from pydantic import ValidationError

from daq.inputs.text import LARGEST_CAPTURE_BYTES, read_bytes
from protocols.errors import InputError
from sensors.capture import decode_capture
from sensors.errors import SensorError
from sensors.formats.base import CapturedSample
from sensors.settings import Settings


def decoding_settings(keys: Mapping[str, object], prefix: str = "") -> Settings:
    """`prefix` goes before a key's name in a refusal, as the dashes of an option do."""
    try:
        return Settings.model_validate(keys)
    except ValidationError as error:
        fault = error.errors()[0]
        mend = fault["msg"].removeprefix("Value error, ")
        raise InputError(f"{prefix}{fault['loc'][0]}: {mend}" if fault["loc"] else mend) from None


def decode_file(path: Path, format_name: str | None, settings: Settings) -> list[CapturedSample]:
    try:
        return decode_capture(read_bytes(path, LARGEST_CAPTURE_BYTES), format_name, settings)
    except SensorError as error:
        raise InputError(f"{path}: {error}") from None
