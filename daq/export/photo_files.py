"""A recording's photographs as files."""

import io
from pathlib import Path

from daq.export.contents import PHOTO_COLUMNS, photo_rows
from daq.export.csv_files import write_rows
from daq.export.new_file import new_file
from daq.recording.photos import photos_in
from daq.recording.reader import Recording
from protocols.errors import InputError

LIST_NAME = "photos.csv"


def write_photos(recording: Recording, folder: Path) -> list[Path]:
    """With a list that says what each shows. No file is overwritten."""
    photos = photos_in(recording.journal)
    if not photos:
        raise InputError(f"{recording.path}: this recording holds no photograph.")
    paths = [folder / name for name in (*(photo.file_name for photo in photos), LIST_NAME)]
    for taken in filter(Path.exists, paths):
        raise InputError(f"{taken}: this file exists, and is never overwritten. Give a new folder.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: this folder cannot be made ({error.strerror}).") from None
    for photo in photos:
        with new_file(folder / photo.file_name) as file:
            file.write(recording.jpeg(photo))
    with new_file(paths[-1]) as file, io.TextIOWrapper(file, "utf-8", newline="") as text:
        write_rows([PHOTO_COLUMNS, *photo_rows(recording)], text)
    return paths
