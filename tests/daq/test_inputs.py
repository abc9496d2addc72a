import pytest

from daq.inputs.sheets import read_sheet
from daq.inputs.toml_files import parse_boat, read_boat
from protocols.errors import InputError
from tests.boats import boat, boat_toml

HEADERS = "phase,side,total_mass_kg,lever_m,heel_deg,freeboard_m\n"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"crew_limit": None}, "crew_limit is missing"),
        ({"crew_limit": 2.5}, "crew_limit is 2.5"),
        ({"hidden_opening": True}, "Did you mean hidden_openings"),
        ({"category": "B"}, "option 6 does not go with category B.*Use option 3"),
        ({"decking": "fully-enclosed"}, "Use option 2 or 4"),
        ({"hull_length_m": 5.9}, "hull_length_m.*begins at 6 m"),
        ({"hull_length_m": 24.1}, "hull_length_m.*ends at 24 m"),
        ({"standard": "ISO 12217-1:1999"}, "not built in"),
        ({"reduced_person_mass": True}, "only category D boats of part 3"),
    ],
)
def test_a_bad_boat_file_names_the_file_the_place_and_the_mend(changes, message):
    with pytest.raises(InputError, match=f"^tern.toml: .*{message}"):
        parse_boat(boat_toml(**changes), "tern.toml")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("heel,port,85,0,2,0.5", "lever_m is 0"),
        ("heel,port,85,1.2,2,0.5", "inside the hull"),
        ("heel,port,85,0.85,2,350", "freeboard_m is 350"),
        ("heel,port,85,0.85,nan,0.5", "heel_deg.*not a number"),
        ("heel,aft,85,0.85,2,0.5", "side is 'aft'"),
        ("heel,port,85,0.85,2,0,5", "more cells"),
    ],
)
def test_a_bad_row_is_named(tmp_path, row, message):
    (tmp_path / "sheet.csv").write_text(f"{HEADERS}heel,port,40,0.85,1,0.55\n{row}\n")
    with pytest.raises(InputError, match=f"sheet.csv, row 3: .*{message}"):
        read_sheet(tmp_path / "sheet.csv", boat())


def test_a_boat_file_typed_on_a_phone():
    typed = """
        Name = “Tern 6.4”
        Category = c
        option = "6"
        decking = Open   # no deck
        crew limit = 6
        hull_length_m = 6,4
        HULL_BEAM_M = 230 cm
        light-craft-mass-kg = 860 kg
        hidden_openings = False
    """
    assert parse_boat(typed, "tern.toml") == boat()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("loaded_mass_kg = 1,250", "loaded_mass_kg.*two things"),
        ("loaded_mass_kg = 1.250", "loaded_mass_kg.*two things"),
        ("loaded_mass_kg = -", "loaded_mass_kg"),
        ("hidden_openings = maybe", "hidden_openings"),
        ("Crew_limit = 4", "given twice"),
        ("crew_limit = 4", "line 9"),
        ('one_side_reason = "Lists', "line 9"),
    ],
)
def test_a_typed_line_that_could_mean_two_things_is_refused(line, message):
    with pytest.raises(InputError, match=message):
        parse_boat(boat_toml(line + "\n"), "tern.toml")


@pytest.mark.parametrize(("name", "code_page"), [("Möwe", "cp1252"), ("Чайка", "cp1251")])
def test_a_name_in_a_code_page_is_read_and_the_guess_is_said(tmp_path, caplog, name, code_page):
    (tmp_path / "boat.toml").write_text(boat_toml().replace("Tern", name), encoding=code_page)
    assert read_boat(tmp_path / "boat.toml").name == f"{name} 6.4"
    assert code_page in caplog.text
