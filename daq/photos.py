"""Taking a photograph in, and adding it to a recording."""

import io
import json
import warnings
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256
from math import inf, nextafter

from PIL import ExifTags, Image, ImageOps

from daq.clock import wall_time
from daq.recorder import Recorder
from daq.recording.photos import PHOTO, Photo, photos_in
from daq.recording.writer import Draft
from protocols.errors import InputError
from protocols.procedure.journal import Journal
from protocols.procedure.prompt import Prompt
from sensors.chunk import Chunk

MOST_BYTES = 25 * 10**6
MOST_PIXELS = 100 * 10**6
LONGEST_SIDE = 1600  # pixels: sharp across a whole page, in a few hundred kilobytes
JPEG_QUALITY = 82
LONGEST_CAPTION = 300

TOO_BIG = f"That file is over {MOST_BYTES // 10**6} MB. Send a smaller picture."
_TOO_MANY_PIXELS = f"That picture is over {MOST_PIXELS // 10**6} megapixels. Send a smaller one."
_NO_PICTURE = "That is no picture that heelrig can read. Use JPEG, PNG or WebP."
# Pillow knows many more, and runs another program for some of them.
_FORMATS = ("JPEG", "PNG", "WEBP", "TIFF", "BMP", "GIF")


@dataclass(frozen=True)
class Picture:
    jpeg: bytes  # upright and scaled, with nothing in it but its pixels
    width: int
    height: int
    taken: datetime | None  # by the camera's clock; with no zone unless the camera gave one


def take_in(data: bytes) -> Picture:
    """Raises InputError. A large picture takes a second, so keep it off an event loop."""
    if len(data) > MOST_BYTES:
        raise InputError(TOO_BIG)
    try:
        with warnings.catch_warnings(action="ignore"):  # of odd metadata, and of size
            return _picture(Image.open(io.BytesIO(data), formats=_FORMATS))
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise InputError(_TOO_MANY_PIXELS) from None
    except Exception:  # a damaged file can raise almost anything in a decoder
        raise InputError(_NO_PICTURE) from None


def _picture(image: Image.Image) -> Picture:
    if image.width * image.height > MOST_PIXELS:  # known from the header alone
        raise InputError(_TOO_MANY_PIXELS)
    image.draft("RGB", (LONGEST_SIDE, LONGEST_SIDE))  # a JPEG is then decoded at a fraction
    taken = _time_taken(image)
    if image.mode.startswith("I"):  # 16 bits of grey, which a plain conversion would clip
        image = image.convert("I").point(lambda level: level / 256)
    if image.mode not in ("RGB", "RGBA"):
        image = image.convert("RGBA")
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    upright = ImageOps.exif_transpose(image).convert("RGBA")
    # A new image has none of the old one's metadata, and so no location.
    clean = Image.new("RGB", upright.size, "white")
    clean.paste(upright, mask=upright)
    jpeg = io.BytesIO()
    clean.save(jpeg, "JPEG", quality=JPEG_QUALITY)
    return Picture(jpeg.getvalue(), clean.width, clean.height, taken)


def _time_taken(image: Image.Image) -> datetime | None:
    tags = image.getexif().get_ifd(ExifTags.IFD.Exif)
    local = str(tags.get(ExifTags.Base.DateTimeOriginal, "")).strip("\0 ")
    zone = str(tags.get(ExifTags.Base.OffsetTimeOriginal, "")).strip("\0 ")
    for text in (local + zone, local):
        try:
            return datetime.fromisoformat(text.replace(":", "-", 2))
        except ValueError:
            continue
    return None


async def save_photo(
    recorder: Recorder,
    picture: Picture,
    prompt: Prompt | None,
    *,
    answer_seq: int | None = None,
    caption: str = "",
    device: str = "",
) -> Photo:
    """With the answer of that number, or else with the prompt that is up. Raises InputError.

    It returns once the picture is on the disk. One that is sent twice is stored once.
    """
    journal = Journal(recorder.entries)
    if prompt is None or journal.finished:
        raise InputError("This recording is finished, and takes nothing more.")
    if len(caption) > LONGEST_CAPTION:
        raise InputError(f"Shorten the caption to {LONGEST_CAPTION} letters.")
    test, topic, subject = prompt.test, prompt.topic, prompt.title
    if answer_seq is not None:
        answer = next((each for each in journal.answers if each.seq == answer_seq), None)
        if answer is None:
            raise InputError("That step is void, or was never taken. Choose another.")
        test, topic, subject = answer.test, answer.topic, answer.summary
    photo = Photo(
        sha256=sha256(picture.jpeg).hexdigest(),
        width=picture.width,
        height=picture.height,
        test=test,
        answer_seq=answer_seq,
        topic=topic,
        subject=subject,
        caption=caption.strip(),
        device=device,
    )
    data = photo.model_dump(exclude={"seq", "time_s"})
    if not any(entry.data == data for entry in journal.of_kind("photo")):
        # Its time finds its chunk, and a simulated clock may not have moved since the last one.
        last_s = max((each.time_s for each in photos_in(journal)), default=-inf)
        time_s = max(recorder.clock(), nextafter(last_s, inf))
        entry = Draft(time_s, wall_time(), PHOTO, json.dumps(data))
        await recorder.writer.commit([entry], [Chunk(time_s, "", PHOTO, picture.jpeg)])
    stored = photos_in(Journal(recorder.entries))
    return next(each for each in stored if each.model_dump(exclude={"seq", "time_s"}) == data)
