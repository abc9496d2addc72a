"""Each simulated boat, through the real service and links, and again from her exported sheet."""

import pytest

from daq.scoring import score_files
from tests.command_line import heelrig
from tui.demo.headless import play


@pytest.mark.parametrize(
    ("test", "name", "verdict", "words"),
    [
        ("downflooding", None, "pass", "high enough"),
        ("downflooding", "low-vent", "fail", "'Vent 1'"),
        ("wind-heel", None, "pass", "within its limit"),
        ("wind-heel", "top-heavy", "fail", "she heels"),
        ("gunwale-load", None, "pass", "neither swamps"),
        ("gunwale-load", "narrow", "fail", "category D"),
    ],
)
async def test_each_boat_ends_as_she_was_built_to(tmp_path, test, name, verdict, words):
    path, sheet_path = tmp_path / "demo.heelrig", tmp_path / "sheet.csv"
    await play(name, path, test)
    (result,) = score_files(path).results
    assert result.verdict == verdict
    assert words in result.summary
    if (test, verdict) == ("gunwale-load", "pass"):
        assert [": heel " in note for note in result.notes] == [True, True]

    sheet_path.write_text(heelrig("export", path, "--steps").stdout, encoding="utf-8")
    assert score_files(path, [sheet_path]).results == (result,)
