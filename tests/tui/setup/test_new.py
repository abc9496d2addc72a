import pytest
from click.testing import CliRunner

from daq.recording.setup import read_setup
from protocols.errors import InputError
from tests.sensors.wire import sentence
from tui.commands.setup import new
from tui.setup import interview, new_boat

# Name, length, standard, beam, mass, crew, decking, category, option, hidden openings.
TERN = ['Čigra "6"', "6,4", "", "2,3", "860", "6", "open", "C", "6", ""]


def run(folder, answers, *options):
    typed = "".join(f"{answer}\n" for answer in answers)
    arguments = [str(folder), *map(str, options)]
    return CliRunner().invoke(new, arguments, input=typed, catch_exceptions=False)


def written(folder):
    return read_setup(folder / "boat.toml", folder / "rig.toml")


def test_a_boat_and_its_sensors_become_files_that_run(tmp_path, plug_in):
    tilt, hook, gauge = plug_in("a"), plug_in("b"), plug_in("c")
    tilt.keep_sending(lambda: sentence("IIXDR,A,-2.5,D,ROLL"))
    hook.keep_sending(lambda: b"12.5\n")
    gauge.keep_sending(lambda: b"61.0\n")
    sensors = ["", "load", "lb", "freeboard_port", "cm", "120"]
    options = [word for each in (tilt, hook, gauge) for word in ("--port", each.path)]
    done = run(tmp_path, TERN + sensors, *options)
    boat, rig = written(tmp_path).boat, written(tmp_path).rig
    assert (boat.name, boat.hull_length_m, boat.hull_beam_m) == ('Čigra "6"', 6.4, 2.3)
    assert (boat.standard, boat.category, boat.option) == ("ISO 12217-1:2013", "C", 6)
    assert [(each.port, each.format, each.role, each.unit) for each in rig.sensors] == [
        (str(tilt.path), "nmea", "heel", None),
        (str(hook.path), "number", "load", "lb"),
        (str(gauge.path), "number", "freeboard_port", "cm"),
    ]
    assert rig.channels()[-1].convert(0.61) == pytest.approx(0.49)
    assert "cannot be told apart" in done.stderr
    assert f"heelrig run {tmp_path / 'boat.toml'} {tmp_path / 'rig.toml'}" in done.stdout


def test_a_bad_answer_is_asked_again_and_only_open_options_are_taken(tmp_path):
    answers = ["", "Tern", "640", "six", "6.4", "", "230", "2.3", "1,500", "0", "1500"]
    answers += ["2.5", "6", "open", "A", "d", "2", "6", "maybe", "yes", "no"]
    done = run(tmp_path, answers)
    boat = written(tmp_path).boat
    assert (boat.light_craft_mass_kg, boat.category, boat.hidden_openings) == (1500, "D", True)
    assert "Type one of: B, C, D." in done.stderr
    assert "Type one of: 4, 6." in done.stderr
    assert written(tmp_path).rig.sensors == ()


def test_a_boat_that_must_float_is_asked_for_its_engine(tmp_path):
    flotation = ["yes", "lead", "60", "0", "5", "outboard", "", "", "44,7"]
    run(tmp_path, [*TERN[:8], "4", "", *flotation, "no"])
    boat = written(tmp_path).boat
    assert (boat.weights, boat.stores_mass_kg, boat.air_tanks) == ("lead", 60, 5)
    assert (boat.engine.kind, boat.engine.power_kw) == ("outboard", 44.7)


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "rig.toml").write_text("# mine\n")
    run(tmp_path, TERN)
    with pytest.raises(InputError, match="there already"):
        run(tmp_path, ["Another", *TERN[1:]])
    assert (tmp_path / "rig.toml").read_text() == "# mine\n"
    assert written(tmp_path).boat.name == TERN[0]


def test_answers_that_run_out_write_nothing(tmp_path):
    with pytest.raises(InputError, match="answers ended at 'Hull beam"):
        run(tmp_path, TERN[:3])
    assert list(tmp_path.iterdir()) == []


@pytest.fixture
def at_a_terminal(monkeypatch):
    for module in (interview, new_boat):
        monkeypatch.setattr(module, "is_anyone_there", lambda: True)


@pytest.mark.usefixtures("at_a_terminal")
def test_one_can_go_back_and_the_unlikely_is_queried_and_nothing_is_written_unseen(tmp_path):
    answers = [
        "Tern",
        "6.5",
        "",
        "2.4",
        "back",
        "2.3",
        "86",
        "no",
        "860",
        "6",
        "open",
        "C",
        "4",
        "",
    ]
    answers += ["yes", "lead", "60", "0", "5", "outboard", "", "", "858", "", "85"]
    done = run(tmp_path, [*answers, "no", "58", "yes", "no"])
    boat = written(tmp_path).boat
    assert (boat.hull_beam_m, boat.light_craft_mass_kg, boat.engine.power_kw) == (2.3, 860, 58)
    assert "86 kg is very light" in done.stderr
    assert "858 kW is a great deal for a hull of 6.5 m" in done.stderr
    assert done.stderr.index("Engine power          85 kW") < done.stderr.index("Wrote")
    # Table 5: 0.110 × √6.5 for option 6, and the floor of 0.1 m for option 4.
    assert "0.28 m must stay above the water" in done.stderr
    assert "0.10 m must stay above the water" in done.stderr
