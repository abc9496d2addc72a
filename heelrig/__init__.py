"""heelrig from Python. This is the whole supported interface; docs/python.md describes it.

Each function does what the command of its name does, and raises InputError for bad input.
"""

from os import PathLike
from pathlib import Path
from typing import Any

from daq.assessing import assess_files
from daq.decoding import decode_file, decoding_settings
from daq.inputs.toml_files import read_boat
from daq.scoring import Scorecard, score_files
from daq.verifying.verification import Verification
from heelrig._columns import Columns, as_columns
from heelrig._recording import Recording
from protocols.assessment.model import Assessment
from protocols.dock_figures import limits_by_name
from protocols.errors import InputError
from protocols.results import Check, Query, Result
from sensors.sample import UNITS

__all__ = [
    "Assessment",
    "Check",
    "Columns",
    "InputError",
    "Query",
    "Recording",
    "Result",
    "Scorecard",
    "Verification",
    "assess",
    "decode",
    "limits",
    "open",
    "score",
]

StrPath = str | PathLike[str]


def score(boat: StrPath, *sheets: StrPath) -> Scorecard:
    """The verdict of a boat file with its sheets, or of a recording alone."""
    return score_files(Path(boat), [Path(sheet) for sheet in sheets])


def limits(boat: StrPath) -> dict[str, Any]:
    """Her limits and test masses, by the keys of `heelrig limits --json`."""
    return limits_by_name(read_boat(Path(boat)))


def assess(boat: StrPath, *evidence: StrPath, rules: str | None = None) -> Assessment:
    """Her design category, from her boat file and any recordings and sheets."""
    return assess_files(Path(boat), [Path(path) for path in evidence], rules)


def decode(capture: StrPath, format: str | None = None, **keys: object) -> Columns:
    """A sensor's capture or an app's export. `keys` are a rig file's, such as `unit="kg"`."""
    samples = decode_file(Path(capture), format, decoding_settings(keys))
    rows = ((*each[:3], UNITS[each.quantity], each.status, each.source) for each in samples)
    return as_columns(("time_s", "quantity", "value", "unit", "status", "source"), rows)


def open(recording: StrPath) -> Recording:
    """For a `with` statement. Reading never changes the file."""
    return Recording(Path(recording))
