"""From a dossier to a PDF file."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, replace
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from daq.export.new_file import free_name, new_file
from daq.report import fonts
from daq.report.blocks import Banner, Document
from daq.report.document import document
from daq.report.dossier import gather
from daq.report.photos import Album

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
    corrected_boat_path: Path | None = None,
    photo_folder: Path | None = None,
    warn: Callable[[str], None] = lambda _: None,
) -> Path:
    """Report on a recording, which may still be open; or on a boat file and her tests.

    It takes seconds, so keep it off an event loop. Returns the file's path, or raises InputError.
    """
    out_path = out_path or default_report_path(path)
    with gather(
        path, more_paths, assess=assess, rules=rules, corrected_boat_path=corrected_boat_path
    ) as dossier:
        for recorded in dossier.recordings:
            if caution := recorded.recording.caution:
                warn(caution)
        album = Album(dossier, photo_folder, warn)
        pdf = typeset(document(dossier, album), album.files, warn)
    with new_file(out_path) as file:
        file.write(pdf)
    return out_path


def typeset(
    content: Document,
    images: Mapping[str, bytes] | None = None,
    warn: Callable[[str], None] = lambda _: None,
) -> bytes:
    # The system's fonts are slow to search, and differ from one computer to the next.
    available = typst.Fonts(include_system_fonts=False)
    if letters := list(fonts.lacking(fonts.unusual_letters(_as_json(content)), available)):
        available = typst.Fonts(include_system_fonts=True)
    if letters := list(fonts.lacking(letters, available)):
        warn(warning := fonts.warning_of(letters))
        banner = Banner("incomplete", "Some letters cannot be printed", [warning])
        content = replace(content, blocks=[content.blocks[0], banner, *content.blocks[1:]])
    with TemporaryDirectory() as folder:
        layout = Path(folder, "layout.typ")
        layout.write_bytes(files(__package__).joinpath(layout.name).read_bytes())
        for name, jpeg in (images or {}).items():
            Path(folder, name).write_bytes(jpeg)
        inputs = {"document": _as_json(content)}
        return typst.compile(layout, font_paths=available, sys_inputs=inputs)


def _as_json(content: Document) -> str:
    return json.dumps(_printable(asdict(content)), ensure_ascii=False)


def _printable(value: object) -> object:
    if isinstance(value, str):
        return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", value)
    if isinstance(value, dict):
        return {key: _printable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_printable(item) for item in value]
    return value
