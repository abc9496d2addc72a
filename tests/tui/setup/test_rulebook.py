"""`heelrig rulebook`. The figures that are typed here as the user's are invented."""

import json
import shutil
import tomllib

import pytest
from pytest import approx

from daq.boat_file import BoatFile
from daq.inputs.rulebooks import read_rulebook
from daq.inputs.toml_files import read_boat
from daq.live.amendments import amendment, with_keys
from daq.recording.setup import read_setup
from protocols.errors import InputError
from tests import recorded
from tests.boats import boat_toml
from tests.operator import Operator
from tests.rulebooks import COPY, EN_2017, answer

ALL_THE_SAME = [COPY, *["yes"] * 9]


@pytest.fixture
def tern(tmp_path):
    path = tmp_path / "tern/boat.toml"
    path.parent.mkdir()
    path.write_text("# Ours\n" + boat_toml("[engine]\nkind = 'none'\n", standard=EN_2017))
    return path


def offset_load(answers, boat_path, *options):
    return answer(answers, "rulebook", boat_path, "--test", "offset-load", *options)


def limits(boat_path):
    return json.loads(answer([], "limits", boat_path, "--json").stdout)


def test_an_offset_load_test_takes_nine_rules_and_the_changed_one_has_no_default(tern):
    done = offset_load([COPY, "", "yes", *[""] * 7, "", "yes"], tern)
    assert done.return_value == 0
    assert "1 of 9: the maximum load condition" in done.stderr
    assert done.stderr.count("Type yes, no or later.") == 2  # the first, and "anything new"
    assert tern.read_text().startswith("# Ours\n")
    assert read_boat(tern).rulebook_copy.whose_copy == COPY


def test_one_rulebook_serves_another_boat_who_is_asked_only_what_is_hers(tern, tmp_path):
    heel = ["no", "yes", "12,5", "", "500"]
    offset_load([COPY, "yes", "", *heel, *["yes"] * 6], tern, "--file", tmp_path / "rulebook.toml")
    with (tmp_path / "rulebook.toml").open("a") as file:
        file.write("# A remark of the yard's\n")
    longer = tmp_path / "gull/boat.toml"
    longer.parent.mkdir()
    longer.write_text(boat_toml(standard="BS EN ISO 12217-1:2017", hull_length_m=9, option=4))
    done = offset_load(["", "", "yes"], longer)
    assert done.return_value == 0
    assert "2 of 3: the freeboard margin" in done.stderr
    assert limits(longer)["heel_limit_deg"] == approx(12.5 + 15**3 / 500)
    assert limits(tern)["heel_limit_deg"] == approx(12.5 + 17.6**3 / 500)
    assert "# A remark of the yard's" in (tmp_path / "rulebook.toml").read_text()


def test_answers_are_kept_when_they_end_early_and_back_takes_one_back(tern):
    done = offset_load([COPY, "yes", "", "no", "yes", "13", "", "", "back", "later"], tern)
    assert done.return_value == 3
    rulebook = read_rulebook(tern.with_name("rulebook.toml"))
    assert list(rulebook.confirmed) == ["maximum_load", "option_6"]
    assert not rulebook.figures
    assert "1 of 7: the heel limit" in offset_load([], tern).stderr


def test_a_slip_in_a_figure_is_asked_again(tern):
    masses = ["no", "yes", "8500", "105", "", "", "no", "yes", "90", "", ""]
    done = offset_load([COPY, *["yes"] * 5, *masses, *["yes"] * 3], tern)
    assert "too far from our 85" in done.stderr
    assert "cannot be more than" in done.stderr
    assert limits(tern)["set_mass_kg"] == 90


def test_a_figure_far_from_ours_is_asked_twice_even_if_it_was_edited_in(tern):
    offset_load(ALL_THE_SAME, tern)
    path = tern.with_name("rulebook.toml")
    path.write_text(path.read_text().replace("heel_base_deg = 11.5", "heel_base_deg = 21.5"))
    assert limits(tern)["to_look_up"].count("the heel limit [6.2.3 a)]") == 1
    far = ["no", "yes", "21.5", "", ""]
    done = offset_load([*far, "no", *far, "yes"], tern)
    assert (done.return_value, done.stderr.count("21.5 is far from our 11.5")) == (0, 2)
    assert read_rulebook(path).read_twice == {"heel_base_deg": 21.5}


def test_again_corrects_an_answer(tern):
    offset_load([COPY, "yes", "", "no", "yes", "13", "", "", *["yes"] * 6], tern)
    done = offset_load(["yes"] * 9, tern, "--again")
    assert "The rulebook has 13°" in done.stderr
    assert not read_boat(tern).rulebook_copy.differences


def test_the_assessor_declares_a_new_clause_for_this_boat_alone(tern):
    new = ["no", "An invented clause B.9", "yes", "tbc", "An invented assessor, report 7"]
    done = offset_load([*ALL_THE_SAME[:-1], *new], tern)
    assert "settles every rule" in done.stdout
    (word,) = read_boat(tern).assessor.values()
    assert (word.rule, word.met, word.by) == ("An invented clause B.9", True, new[-1])
    assert "report 7" not in tern.with_name("rulebook.toml").read_text()


def test_work_that_was_recorded_under_our_text_is_scored_again(tmp_path):
    path = recorded.saved(recorded.passed(), tmp_path / "tern.heelrig")
    boat_path = tmp_path / "boat.toml"
    boat_path.write_text(boat_toml(crew_limit=2))
    with pytest.raises(InputError, match="needs no rulebook"):
        offset_load([], boat_path)
    offset_load([COPY], boat_path, "--standard", EN_2017)
    assert answer([], "score", path, "--boat", boat_path).return_value == 3
    offset_load(["yes"] * 9, boat_path)
    done = answer([], "score", path, "--boat", boat_path)
    assert done.return_value == 0
    assert f'Copy of the standard: was none, is now "{COPY}"' in " ".join(done.stdout.split())


def test_a_rulebook_of_another_edition_or_a_lost_one_is_refused(tern):
    offset_load(ALL_THE_SAME, tern)
    before = tern.read_text()
    with pytest.raises(InputError, match="Each edition needs a rulebook of its own"):
        offset_load([], tern, "--standard", "ISO 12217-1:2022")
    assert tern.read_text() == before
    tern.with_name("rulebook.toml").unlink()
    with pytest.raises(InputError, match="is not there"):
        read_boat(tern)


def test_a_boat_taken_from_a_recording_brings_her_rulebook(tern, tmp_path):
    offset_load(ALL_THE_SAME, tern)
    exported = tmp_path / "exported.toml"
    exported.write_text(read_setup(tern, None).boat_toml, encoding="utf-8")
    rulebook = read_boat(tern).rulebook_copy
    shutil.rmtree(tern.parent)
    assert read_boat(exported).rulebook_copy == rulebook
    assert offset_load([], exported).return_value == 0
    assert read_rulebook(tmp_path / "rulebook.toml") == rulebook


def test_in_mid_test_her_file_follows_an_amendment_and_a_fuller_rulebook_is_noticed(tern):
    offset_load([COPY, "yes"], tern)
    situation = Operator(read_setup(tern, None).boat_toml).session.guide.situation
    file = BoatFile(tern)
    file.compare_with(situation)
    assert file.changed_text is None

    for keys in ({"explained.short-lever": "A console"}, {"crew_limit": 5}):
        before = situation.journal.boat_toml
        _, situation = amendment(situation, with_keys(before, keys), "Why not")
        file.follow_amendment(before, situation.journal.boat_toml)
        file.compare_with(situation)
        assert not file.changes
    written = tomllib.loads(tern.read_text())
    assert (written["crew_limit"], "rulebook_copy" in written) == (5, False)

    offset_load(["yes"] * 8, tern)
    file.compare_with(situation)
    assert file.changes == ("The rulebook has been added to or corrected",)
