"""A recording as one JSON object. docs/report.md lists its keys."""

import json
from typing import TextIO

from daq.export.contents import (
    PHOTO_COLUMNS,
    SAMPLE_COLUMNS,
    has_boat,
    photo_rows,
    sample_rows,
    steps_by_test,
)
from daq.recording.reader import Recording
from daq.scoring import score_recording

FORMAT = 1


def write_json(recording: Recording, out: TextIO, *, with_samples: bool = False) -> None:
    setup, tested = recording.setup, has_boat(recording)
    contents = {
        "format": FORMAT,
        "recording": recording.path.name,
        "digest": recording.digest,
        "simulated": setup.simulated,
        "finished": recording.journal.finished,
        "caution": recording.caution,
        "boat": setup.boat.model_dump(mode="json", by_alias=True) if tested else None,
        "rig": setup.rig.model_dump(mode="json", by_alias=True, exclude_unset=True),
        "score": json.loads(score_recording(recording).to_json()) if tested else None,
        "steps": {
            test: [step.model_dump(mode="json") for step in steps]
            for test, steps in steps_by_test(recording).items()
        },
        "photos": [dict(zip(PHOTO_COLUMNS, row, strict=True)) for row in photo_rows(recording)],
        "journal": [entry.model_dump(mode="json") for entry in recording.journal.entries],
    }
    text = json.dumps(contents, indent=2)
    if not with_samples:
        out.write(f"{text}\n")
        return
    # A day's samples do not fit in memory, so they are written into the open object one by one.
    out.write(text.removesuffix("\n}") + ',\n  "samples": [')
    for number, row in enumerate(sample_rows(recording)):
        sample = json.dumps(dict(zip(SAMPLE_COLUMNS, row, strict=True)))
        out.write(f"{',' if number else ''}\n    {sample}")
    out.write("\n  ]\n}\n")
