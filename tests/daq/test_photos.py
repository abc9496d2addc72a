import io
import os
import sqlite3
import struct
import zlib
from contextlib import closing
from datetime import datetime, timedelta, timezone

import pytest
from PIL import ExifTags, Image
from pypdf import PdfReader

from daq.photos import save_photo, take_in
from daq.recording.photos import answer_seq_of, photos_in
from daq.recording.reader import Recording
from daq.report import write_report
from daq.service import resumed_service
from protocols.errors import InputError
from tests import released
from tests.command_line import csv_rows
from tests.daq.verifying.forging import resealed, sql, verified
from tests.in_process import run
from tests.pdf import text_of


def jpeg(colour="red", size=(64, 48), taken=None, **tags):
    exif = Image.Exif()
    exif.update({ExifTags.Base[name]: value for name, value in tags.items()})
    exif[ExifTags.IFD.GPSInfo] = {ExifTags.GPS.GPSLatitude: (43.0, 30.0, 0.0)}
    if taken:
        exif[ExifTags.IFD.Exif] = {ExifTags.Base.DateTimeOriginal: f"{taken:%Y:%m:%d %H:%M:%S}"}
    file = io.BytesIO()
    Image.new("RGB", size, colour).save(file, "JPEG", exif=exif, comment="43.5 N", xmp=b"43.5 N")
    return file.getvalue()


def png_of_size(width, height):
    """Its header alone says so."""
    file = io.BytesIO()
    Image.new("1", (1, 1)).save(file, "PNG")
    data = file.getvalue()
    header = b"IHDR" + struct.pack(">II", width, height) + data[24:29]
    return data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:]


def test_a_picture_is_turned_upright_and_scaled_and_keeps_no_location():
    taken = datetime(2026, 6, 1, 14, 5)
    picture = take_in(jpeg(size=(3200, 800), taken=taken, Orientation=6))
    kept = Image.open(io.BytesIO(picture.jpeg))
    assert (kept.size, picture.taken) == ((400, 1600), taken)
    assert not kept.getexif()
    assert b"43.5 N" not in picture.jpeg


@pytest.mark.parametrize(
    ("mode", "level", "grey"), [("RGBA", (0, 0, 0, 0), 255), ("I;16", 0x8000, 128), ("1", 0, 0)]
)
def test_other_kinds_of_pixel_keep_their_shade(mode, level, grey):
    file = io.BytesIO()
    Image.new(mode, (8, 8), level).save(file, "PNG")
    kept = Image.open(io.BytesIO(take_in(file.getvalue()).jpeg))
    assert kept.getpixel((4, 4)) == pytest.approx((grey,) * 3, abs=2)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "no picture"),
        (b"%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 9 9\n", "no picture"),
        (jpeg(size=(640, 480))[:-2000], "no picture"),
        (png_of_size(10_001, 10_000), "100 megapixels"),
        (png_of_size(60_000, 60_000), "100 megapixels"),
        (None, "25 MB"),
    ],
    ids=["empty", "postscript", "cut", "large", "huge", "heavy"],
)
def test_what_is_no_picture_or_too_big_is_refused(data, words):
    with pytest.raises(InputError, match=words):
        take_in(jpeg() + bytes(25 * 10**6) if data is None else data)


@pytest.fixture
async def path(tmp_path):
    """With a picture of its first step, and one of the prompt that is up."""
    stop = next(s for s in released.stops("offset-load-typed") if s.topic == "verdict")
    path = released.unfinished(stop, tmp_path)
    service = resumed_service(path, clock=lambda: 0.0)
    async with service.running():
        guide, recorder = service.session.guide, service.recorder
        step = next(answer for answer in guide.journal.answers if answer.kind == "step")
        red, blue = take_in(jpeg("red")), take_in(jpeg("blue"))
        for _ in range(2):
            await save_photo(recorder, red, guide.prompt, answer_seq=step.seq, caption="=Bags")
        photo = await save_photo(recorder, blue, guide.prompt)
        with pytest.raises(InputError, match="never taken"):
            await save_photo(recorder, red, guide.prompt, answer_seq=1)
        with Recording(path) as recording:
            assert recording.jpeg(photo) == blue.jpeg
    return path


def test_they_are_stored_once_verified_and_exported(path, tmp_path):
    found = verified(path)
    assert (found.fault, found.photos, found.chunks) == (None, 2, 0)
    with Recording(path) as recording:
        first, second = photos_in(recording.journal)
        assert (answer_seq_of(second, recording.journal), list(recording.chunks())) == (None, [])
    assert first.subject.startswith("85.2 kg to port")

    run("export", path, "--photos", tmp_path / "out")
    rows = csv_rows((tmp_path / "out/photos.csv").read_text())
    assert [row["caption"] for row in rows] == ["'=Bags", ""]
    red, _, blue = Image.open(tmp_path / "out" / rows[0]["file"]).getpixel((0, 0))
    assert red > 250 > 5 > blue
    with closing(sqlite3.connect(resealed(path))) as db:
        stored = db.execute("SELECT jpeg FROM photos ORDER BY seq").fetchall()
    assert stored == [((tmp_path / "out" / row["file"]).read_bytes(),) for row in rows]


@pytest.mark.parametrize(
    ("statement", "table"),
    [
        ("UPDATE chunks SET data = (SELECT data FROM chunks WHERE seq = 2)", "chunks"),
        ("DELETE FROM chunks WHERE seq = 1", "journal"),
    ],
)
def test_changing_one_fails_verify_even_under_a_new_chain(path, statement, table):
    sql(path, statement)
    assert verified(path).fault.table == "chunks"
    found = verified(resealed(path))
    assert (found.fault.table, "photograph" in found.fault.detail) == (table, True)


def test_the_report_has_them_beside_their_steps_with_those_of_a_folder(path, tmp_path):
    noon = datetime(2026, 6, 1, 12, tzinfo=timezone(timedelta(hours=2)))
    for (seq,) in sql(path, "SELECT seq FROM journal"):
        at = (noon + timedelta(minutes=seq)).isoformat()
        sql(path, f"UPDATE journal SET wall_time = '{at}' WHERE seq = {seq}")
    seq, summary = sql(path, "SELECT seq, summary FROM steps")[2]
    (folder := tmp_path / "camera").mkdir()
    (folder / "during.jpg").write_bytes(jpeg("green", taken=noon + timedelta(minutes=seq - 0.5)))
    (folder / "before.jpg").write_bytes(jpeg("black", taken=noon - timedelta(days=1)))
    (folder / "timeless.jpg").write_bytes(jpeg("white"))
    (folder / "list.txt").write_bytes(os.urandom(50))

    warnings = []
    pdf = write_report(resealed(path), photo_folder=folder, warn=warnings.append)
    assert ["list.txt is left out" in warning for warning in warnings] == [True]
    assert sum(len(page.images) for page in PdfReader(pdf).pages) == 5
    own, others = text_of(pdf).split(" Photographs ")[1].split("Other photographs")
    assert own.index("85.2 kg to port") < own.index("=Bags") < own.index(summary)
    assert "NOT PART OF THE RECORDING during.jpg" in own.split(summary)[1]
    assert others.count("NOT PART OF THE RECORDING") == 2
