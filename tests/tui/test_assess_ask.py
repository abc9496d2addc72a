"""`assess --ask`, answered through a pipe."""

import shutil
import tomllib

from click.testing import CliRunner

from tests.assessed import EXAMPLES
from tests.boats import boat_toml
from tui.cli import heelrig


def asked(folder, *answers, more=()):
    words = ["assess", str(folder / "boat.toml"), *(str(folder / name) for name in more), "--ask"]
    typed = "".join(f"{answer}\n" for answer in answers)
    done = CliRunner().invoke(heelrig, words, input=typed, standalone_mode=False)
    assert done.exception is None
    return done, (folder / "boat.toml").read_text(encoding="utf-8")


def cruiser_without(tmp_path, *cuts, more=""):
    folder = shutil.copytree(EXAMPLES / "cruiser", tmp_path / "cruiser")
    text = (folder / "boat.toml").read_text(encoding="utf-8")
    for old, new in cuts:
        assert old in text
        text = text.replace(old, new, 1)
    (folder / "boat.toml").write_text(text + more, encoding="utf-8")
    return folder


def test_the_answers_complete_the_boat_file_and_its_comments_stay(tmp_path):
    radar = '[[top_weight]]\nname = "Radar and its mast"\nmass_kg = 28\nheight_m = 4.4\n'
    folder = cruiser_without(
        tmp_path,
        ("seacocks = true\n", "# ask the yard\n"),
        (radar, ""),
        ("windage_area_m2 = 23.6\n", ""),
        ("density_kg_m3 = 1000\n", ""),
    )
    answers = ("perhaps", "yes", "yes", "Radar", "28 kg", "4,4", "no", "2360", "23,6", "1000")
    done, text = asked(folder, *answers, more=["downflooding.csv"])
    keys = tomllib.loads(text)
    assert done.return_value == 0
    assert "2360 cannot be right" in done.output
    assert "# ask the yard" in text
    assert text.startswith("# An invented motor cruiser.")
    assert keys["top_weight"] == [{"name": "Radar", "mass_kg": 28, "height_m": 4.4}]
    assert keys["condition"]["loaded_arrival"]["windage_area_m2"] == 23.6
    assert keys["tank"][1]["density_kg_m3"] == 1000


def test_a_query_is_put_as_a_question(tmp_path):
    folder = cruiser_without(tmp_path, ("draught_m = 0.78", "draught_m = 0.78\ngm_m = 1.5"))
    done, text = asked(folder, "n/a", "The curve allows for the tender.", more=["downflooding.csv"])
    assert done.return_value == 0
    assert list(tomllib.loads(text)["explained"].values()) == ["The curve allows for the tender."]


def test_a_question_that_is_left_changes_nothing_and_nor_does_the_end_of_the_answers(tmp_path):
    (tmp_path / "boat.toml").write_text(boat_toml(), encoding="utf-8")
    done, text = asked(tmp_path, "", "")
    assert (done.return_value, text) == (3, boat_toml())


def test_a_limit_is_supplied_with_its_source(tmp_path):
    small = {"standard": "ISO 12217-3:2002", "hull_length_m": 5, "category": "D", "option": 5}
    (tmp_path / "boat.toml").write_text(boat_toml(**small), encoding="utf-8")
    before = [""] * 5
    _, text = asked(tmp_path, *before, "80", "0.4 0,35 0.3", "170 mm", "Our copy, page 9")
    keys = tomllib.loads(text)
    assert keys["crew_test"] == {"person_mass_kg": 80, "freeboards_m": [0.4, 0.35, 0.3]}
    assert keys["supplied"]["freeboard_margin_m"] == {"value": 0.17, "source": "Our copy, page 9"}
