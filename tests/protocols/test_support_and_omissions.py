"""A boat that was not left to herself, and a height sheet without her stern."""

import shutil
from pathlib import Path

import pytest

import heelrig

EXAMPLES = Path(__file__).parents[2] / "examples"


def verdict(folder, boat, sheet, edit, tmp_path, option=9):
    shutil.copytree(EXAMPLES / folder, tmp_path, dirs_exist_ok=True)
    boat, sheet = tmp_path / boat, tmp_path / sheet
    boat.write_text(boat.read_text().replace("option = 9", f"option = {option}"))
    sheet.write_text(edit(sheet.read_text()))
    return heelrig.score(boat, sheet).verdict


@pytest.mark.parametrize(
    ("folder", "sheet"),
    [
        ("open-boat", "offset-load.csv"),
        ("open-boat", "flotation.csv"),
        ("us-skiff", "dry-stability.csv"),
        ("us-skiff", "level-flotation.csv"),
    ],
)
@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("keel touching the bottom", "incomplete"),
        ("held by the crane", "incomplete"),
        ("mooring line went taut", "incomplete"),
        ("lines slack; not aground", "pass"),
    ],
)
def test_she_must_float_free(folder, sheet, note, expected, tmp_path):
    def with_note(text):
        head, *rows = text.splitlines()
        return "\n".join([f"{head},note", *rows[:-1], f"{rows[-1]},{note}"])

    assert verdict(folder, "boat.toml", sheet, with_note, tmp_path) == expected


@pytest.mark.parametrize(
    ("option", "sheet", "old"),
    [
        (8, "knockdown-recovery.csv", "Made-up figures"),
        (7, "capsize-recovery.csv", "Both on the centreboard"),
    ],
)
@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("Pulled up by the safety boat", "incomplete"),
        ("Watched from the safety boat", "pass"),
        ("Without outside help", "pass"),
    ],
)
def test_she_must_recover_unaided(option, sheet, old, words, expected, tmp_path):
    def reworded(text):
        return text.replace(old, words)

    assert verdict("sheets", "sailing-dinghy.toml", sheet, reworded, tmp_path, option) == expected


@pytest.mark.parametrize(
    ("left_out", "expected"), [(("Transom", "Gunwale aft"), "incomplete"), ((), "pass")]
)
def test_an_open_outboard_boat_is_measured_aft(left_out, expected, tmp_path):
    """6.1.2.2 holds every opening to the height, and hers is lowest at the outboard."""

    def without(text):
        return "\n".join(row for row in text.splitlines() if not row.startswith(left_out))

    assert verdict("open-boat", "boat.toml", "downflooding.csv", without, tmp_path) == expected
