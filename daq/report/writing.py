"""From a dossier to a PDF file."""

import json
import re
from collections.abc import Sequence
from dataclasses import asdict
from importlib.resources import files
from pathlib import Path

import typst

from daq.export.new_file import free_name, new_file
from daq.report.blocks import Document
from daq.report.document import document
from daq.report.dossier import gather

# Control characters, and bytes of a damaged text that are no characters at all.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]")


def default_report_path(source_path: Path) -> Path:
    """Beside the recording or boat file, under a name that is not taken."""
    return free_name(source_path.with_suffix(".pdf"))


def write_report(
    path: Path,
    out_path: Path | None = None,
    more_paths: Sequence[Path] = (),
    *,
    assess: bool = False,
    rules: str | None = None,
) -> Path:
    """Report on a recording, which may still be open; or on a boat file and her tests.

    It takes seconds, so keep it off an event loop. Returns the file's path, or raises InputError.
    """
    out_path = out_path or default_report_path(path)
    with gather(path, more_paths, assess=assess, rules=rules) as dossier:
        pdf = typeset(document(dossier))
    with new_file(out_path) as file:
        file.write(pdf)
    return out_path


def typeset(content: Document) -> bytes:
    layout = files(__package__).joinpath("layout.typ").read_bytes()
    as_json = json.dumps(_printable(asdict(content)))
    return typst.compile(layout, sys_inputs={"document": as_json}, ignore_system_fonts=True)


def _printable(value: object) -> object:
    if isinstance(value, str):
        return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", value)
    if isinstance(value, dict):
        return {key: _printable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_printable(item) for item in value]
    return value
