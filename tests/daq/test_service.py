import sqlite3
from contextlib import closing

import pytest

from daq.client import Client
from daq.clock import monotonic_clock
from daq.messages import Command
from daq.recording.reader import Recording
from daq.recording.setup import Setup
from daq.service import Service, resumed_service
from daq.web.server import serving
from protocols.errors import InputError
from tests.boats import boat_toml

OCCASION = {"operator": "Tester", "place": "Test dock", "wind": "None", "calm": "yes"}


def new_service(path):
    return Service(path, Setup(boat_toml=boat_toml()), monotonic_clock())


async def test_an_answer_is_committed_before_its_reply(tmp_path):
    service = new_service(tmp_path / "a.heelrig")
    async with service.running(), serving(service) as url, Client(url) as client:
        reply = await client.send(Command(kind="confirm", prompt_id=1, values=OCCASION))
        assert not reply.refusal
        with Recording(tmp_path / "a.heelrig") as recording:
            assert recording.journal.answers[0].text("place") == "Test dock"


async def test_a_stale_screen_cannot_answer_a_newer_prompt(tmp_path):
    service = new_service(tmp_path / "a.heelrig")
    async with service.running():
        await service.submit(Command(kind="confirm", prompt_id=1, values=OCCASION))
        assert "moved on" in (await service.submit(Command(kind="confirm", prompt_id=1))).refusal


async def test_resume_goes_on_at_the_same_prompt_later_on_the_clock(tmp_path):
    service = new_service(tmp_path / "a.heelrig")
    async with service.running():
        await service.submit(Command(kind="confirm", prompt_id=1, values=OCCASION))
        before = service.state()
    assert [path.name for path in tmp_path.iterdir()] == ["a.heelrig"]

    service = resumed_service(tmp_path / "a.heelrig")
    async with service.running():
        assert service.state().prompt.topic == before.prompt.topic == "pick"
        assert service.state().time_s > before.time_s


async def test_an_existing_file_is_never_overwritten(tmp_path):
    path = tmp_path / "a.heelrig"
    path.write_text("precious")
    with pytest.raises(InputError, match="never overwritten"):
        async with new_service(path).running():
            pass
    assert path.read_text() == "precious"


async def test_a_recording_carries_its_versions_and_a_newer_one_is_refused(tmp_path):
    path = tmp_path / "a.heelrig"
    async with new_service(path).running():
        pass
    with Recording(path) as recording:
        assert recording.journal.entries[0].data["product_version"][0].isdigit()
    with closing(sqlite3.connect(path)) as db:
        assert db.execute("PRAGMA user_version").fetchone() == (2,)
        db.execute("PRAGMA user_version = 3")
    with pytest.raises(InputError, match="newer heelrig"), Recording(path):
        pass


async def test_an_amendment_that_cannot_reach_the_boat_file_is_kept_and_says_so(tmp_path):
    (tmp_path / "boat.toml").write_text(boat_toml())
    (tmp_path / "boat.toml.new").mkdir()  # in the way of the draft
    setup = Setup(boat_toml=boat_toml(), boat_file="boat.toml")
    service = Service(tmp_path / "a.heelrig", setup, monotonic_clock())
    async with service.running():
        command = Command(kind="amend", values={"crew_limit": "5"}, text="A seat less")
        doubts = (await service.submit(command)).doubts
        await service.submit(command.model_copy(update={"overruled": doubts}))
        assert service.session.boat.crew_limit == 5
        (alarm,) = service.state().alarms
        assert "boat.toml could not be written" in alarm.text
    assert (tmp_path / "boat.toml").read_text() == boat_toml()
