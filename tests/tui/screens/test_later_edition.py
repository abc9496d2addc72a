"""Keys from `new` through `rulebook` to a report. The user's figures here are invented."""

from daq.clock import monotonic_clock
from daq.recording.setup import read_setup
from daq.service import Service
from daq.web.server import serving
from protocols.offset_load.load import Load
from tests.pdf import pages_of
from tests.protocols.offset_load.dock import PREPARATION
from tests.rulebooks import COPY, EN_2017, answer
from tests.support import until
from tests.tui.screens.bench import panel_text, press
from tui.screens.app import OperatorApp

# Name, length, standard, beam, mass, crew, decking, category, option, hidden openings, sensors.
NEW = ["Tern 6.4", "6.4", "5", "2.3", "860", "2", "open", "C", "6", "", "no"]
HEEL = ["no", "yes", "12.5", "", ""]
NEW_CLAUSE = ["no", "An invented clause B.9: each load is photographed"]
ASSESSOR = ["yes", "An invented assessor, who saw the photographs"]
MOST_PROMPTS = 60


def what_to_type(prompt):
    if prompt.topic == "occasion":
        return {"operator": "Tester", "place": "Test dock", "wind": "None"}
    if prompt.topic == "pick":
        return {"test": "finish" if prompt.context["begun"] else "offset-load"}
    if prompt.topic == "add":
        return {"mass_kg": prompt.context["mass_kg"]}
    if prompt.topic == "measure":
        total_kg = Load.model_validate(prompt.context["load"]).total_kg
        return {"heel_deg": f"{total_kg / 60:.2f}", "freeboard_m": f"{0.6 - total_kg / 3000:.3f}"}
    if prompt.topic == "list":
        return {"port_m": 0.6, "starboard_m": 0.6, "breadth_m": 2.3}
    return PREPARATION.get(prompt.topic, {})


async def fill_in(app, values):
    """Down the form, and then Enter until it is taken."""
    controls, prompt_id = app.controls, app.state.prompt_id
    form = controls.form
    for _ in form.fields:
        field = form.current
        if field.name in values and field.kind == "choice":
            for _ in field.choices:
                if form.chosen(field) != values[field.name]:
                    await press(app, "right")
        elif field.name in values:
            await press(app, *str(values[field.name]))
        if len(form.fields) > 1:
            await press(app, "down")
    for _ in range(len(form.fields) + 2):
        await press(app, "enter")
        await until(lambda: controls.ready)
        assert not controls.refusal, controls.refusal
        assert controls.dialog is None, panel_text(app)
        if app.state.prompt_id != prompt_id:
            return
    raise AssertionError(f"Enter does not get past {app.state.prompt.title}")


async def test_keys_take_a_new_boat_to_a_report_under_the_edition_in_force(tmp_path):
    boat_path, path = tmp_path / "boat.toml", tmp_path / "tern.heelrig"
    assert f"heelrig rulebook {boat_path}" in answer(NEW, "new", tmp_path).stdout
    answers = [COPY, "yes", "", *HEEL, *[""] * 5, *NEW_CLAUSE, *ASSESSOR]
    assert answer(answers, "rulebook", boat_path, "--test", "offset-load").return_value == 0

    service, seen = Service(path, read_setup(boat_path, None), monotonic_clock()), {}
    async with service.running(), serving(service) as url:
        app = OperatorApp(url)
        async with app.run_test(size=(80, 24)):
            await until(lambda: app.state and app.controls.ready)
            for _ in range(MOST_PROMPTS):
                if (prompt := app.state.prompt) is None:
                    break
                await until(lambda title=prompt.title[:9]: title in panel_text(app))
                seen.setdefault(prompt.topic, panel_text(app, "#prompt"))
                await fill_in(app, what_to_type(prompt))
    assert "heelrig lacks the text" in seen["pick"]
    assert "PASS, crew limit 2" in seen["verdict"]

    for each in tmp_path.glob("*.toml"):
        each.unlink()  # the recording speaks for itself
    assert not answer([], "verify", path).return_value
    answer([], "report", path)
    first, *others = pages_of(path.with_suffix(".pdf"))
    assert all(words in first for words in ("PASS, crew limit 2", EN_2017, COPY))
    rest = " ".join(others)
    assert "22.98°" in rest  # 12.5 + 17.6³ / 520
    assert "6.2.3 a) 11.5° 12.5° yes" in rest
    assert all(words in rest for words in (NEW_CLAUSE[1], ASSESSOR[1]))
