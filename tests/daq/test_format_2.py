"""Recordings of format 2, which every later release must read alike. They are never made again.

Both are invented or simulated. The typed one has a step taken back, a correction, an amended boat,
a resume and a photograph; the other is the demo's weighing.
"""

from pathlib import Path

import pytest

import heelrig

FIXTURES = Path(__file__).parent / "fixtures"
DIGESTS = {
    "format-2": "65b75e65e69573087734553b99f46022b2cd5d181adf69c4c0b36703a2f6a64c",
    "format-2-sensors": "d2e8563b7b4897145d7fd28ea8f36892dd5f0ae40d2d30a18f9006f1150e7eaf",
}


@pytest.mark.parametrize(("name", "digest"), DIGESTS.items())
def test_it_verifies_with_the_digest_and_the_verdict_of_its_day(name, digest):
    with heelrig.open(FIXTURES / f"{name}.heelrig") as recording:
        found = recording.verify()
    assert (found.fault, found.digest, found.scorecard.verdict) == (None, digest, "pass")


def test_its_correction_and_its_amended_boat_count():
    with heelrig.open(FIXTURES / "format-2.heelrig") as recording:
        steps, scorecard = recording.steps(), recording.score()
    assert next(step["heel_deg"] for step in steps if step["total_mass_kg"] == 85) == 1.5
    limits = {check.clause: check.limit for check in scorecard.results[0].checks}
    assert limits["6.2.3 a)"] == pytest.approx(11.5 + (24 - 6.5) ** 3 / 520)
    assert len(scorecard.voided) == 1
