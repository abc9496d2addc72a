"""Recordings as earlier releases made them. Neither the files nor these figures may change.

format-1.heelrig is a simulated offset-load test for a crew of one, with a note, a resume and a
voided step.
"""

import shutil
from pathlib import Path

import pytest

from daq.recording.reader import Recording
from daq.report.writing import write_report
from daq.scoring import score_files
from daq.verifying.verification import verify
from tests.command_line import csv_rows, heelrig
from tests.pdf import text_of

DIGEST = "a23d258842ab0b919cf9c4a411f6996d82bba2d2fc23a4383a75fa23bd839b51"
SAMPLES = 3684


@pytest.fixture
def format_1(tmp_path):
    return Path(shutil.copy(Path(__file__).parent / "fixtures/format-1.heelrig", tmp_path))


def test_it_verifies_with_the_digest_that_it_was_given(format_1):
    with Recording(format_1) as recording:
        found = verify(recording)
    assert (found.fault, found.digest) == (None, DIGEST)
    assert (found.samples, found.answers, found.readings) == (SAMPLES, 42, 14)


def test_it_scores_alike(format_1):
    card = score_files(format_1)
    assert (card.verdict, card.crew_limit, card.simulated, card.finished) == ("pass", 1, True, True)
    checks = {check.clause: (check.limit, check.value) for check in card.results[0].checks}
    assert checks["6.2.3 a)"] == pytest.approx((11.5 + (24 - 6.4) ** 3 / 520, 1.93), abs=0.005)
    assert checks["6.2.3 b), Table 5"] == pytest.approx((0.1, 0.736))
    assert len(card.voided) == 1


def test_it_is_exported_replayed_and_reported_whole(format_1):
    assert len(csv_rows(heelrig("export", format_1, "--samples").stdout)) == SAMPLES
    assert "Note: Čigra, =1+1" in heelrig("replay", format_1).stdout
    assert DIGEST in text_of(write_report(format_1))
