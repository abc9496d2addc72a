"""Only the paired phone writes, and what it sends is stored once, under its name."""

import io
from contextlib import asynccontextmanager
from types import SimpleNamespace

import aiohttp

from daq import photos
from daq.client import Client
from daq.recording.photos import answer_seq_of, photos_in
from daq.recording.reader import Recording
from daq.replay.player import Player
from daq.web import pairing
from daq.web.server import serving
from protocols.procedure.journal import Journal
from tests.daq.test_photos import jpeg, png_of_size
from tests.daq.verifying.forging import sql, verified
from tests.daq.web.stage import OPERATED, SHARED
from tests.in_process import run
from tests.pdf import text_of
from tests.support import until
from tests.tui.screens.bench import panel_text, press
from tui.demo.dock import open_dock
from tui.demo.headless import answer_prompt
from tui.screens.app import OperatorApp
from tui.watch_address import qr_rows

NOTE = {"kind": "note", "text": "From the gunwale"}


class Browser:
    def __init__(self, http, url):
        self.http, self.url = http, url

    async def ask(self, method, route, **options):
        """The reply, or the status of a refusal."""
        async with self.http.request(method, self.url + route, **options) as response:
            return await response.json() if response.ok else response.status

    async def pair(self, **options):
        await self.ask("GET", "pairing")
        reply = await self.ask("POST", "pairing", **options)
        return reply if isinstance(reply, int) else reply["standing"]

    async def send(self, command):
        return (await self.ask("POST", "commands", json=command))["refusal"]

    async def upload(self, data, **query):
        return (await self.ask("POST", "photos", data=data, params=query))["refusal"]

    async def tries_to_write(self, **options):
        note = await self.ask("POST", "commands", json=NOTE, **options)
        return {note, await self.ask("POST", "photos", data=jpeg(), **options)}


@asynccontextmanager
async def operated(path, share=OPERATED):
    def session():
        agent = {"User-Agent": "Mozilla/5.0 (iPhone)"}
        return aiohttp.ClientSession(cookie_jar=aiohttp.CookieJar(unsafe=True), headers=agent)

    async with (
        open_dock("passes", path, speed=None, share=share) as dock,
        Client(dock.url) as terminal,
        session() as first,
        session() as second,
    ):
        access = await terminal.access()
        yield SimpleNamespace(
            dock=dock,
            terminal=terminal,
            access=access,
            phone=Browser(first, access.pairing_url),
            other=Browser(second, access.pairing_url),
            journal=lambda: Journal(dock.service.recorder.entries),
        )


async def test_a_second_phone_a_watcher_a_foreign_page_and_a_revoked_phone_cannot_write(tmp_path):
    async with operated(tmp_path / "a.heelrig") as rig:
        phone, other = rig.phone, rig.other
        assert (await other.ask("GET", "pairing"))["standing"] == "free"  # looking pairs nothing
        assert await phone.tries_to_write() == {403}
        assert await other.pair(headers={"Origin": "http://other.test"}) == 403
        assert await phone.pair() == await phone.pair() == "paired"
        assert (await rig.terminal.access()).pairing_url == ""

        assert await other.pair() == "taken"
        assert await other.tries_to_write() == {403}
        assert await other.ask("GET", "events") == 403
        watcher = Browser(phone.http, rig.access.watch_url)
        assert await watcher.tries_to_write() == {403, 405}
        assert await watcher.ask("POST", "revoke") == 403
        assert not any((await watcher.ask("GET", "access")).values())
        watcher.url = phone.url.replace(phone.url.split("/")[4], watcher.url.split("/")[3])
        assert await watcher.pair() == 404
        for headers in ({"Origin": "http://other.test"}, {"Origin": "null"}, {"Host": "a.test"}):
            assert await phone.tries_to_write(headers=headers) == {403}

        async def revoked_meanwhile():
            yield b'{"kind": "note", '
            await rig.terminal.revoke_phone()
            yield b'"text": "Too late"}'

        as_json = {"Content-Type": "application/json"}
        assert await phone.ask("POST", "commands", data=revoked_meanwhile(), headers=as_json) == 404
        assert await phone.tries_to_write() == {404}
        assert await phone.pair() == 404
        assert not rig.journal().of_kind("note", "photo")

        other.url = (await rig.terminal.access()).pairing_url
        assert await other.pair() == "paired"
        assert await other.send(NOTE) == ""
        story = [(e.data["device"], e.kind) for e in rig.journal().of_kind("device", "note")]
        first, second = "Phone 1 (iPhone)", "Phone 2 (iPhone)"
        assert story == [(first, "device"), (first, "device"), (second, "device"), (second, "note")]


async def test_without_operate_there_is_no_code(tmp_path):
    async with operated(tmp_path / "a.heelrig", SHARED) as rig:
        assert not rig.access.takes_a_phone
        origin, secret, _ = rig.access.watch_url.rsplit("/", 2)
        assert await Browser(rig.phone.http, f"{origin}/operate/{secret}/").pair() == 404


async def test_an_answer_counts_once_and_only_for_its_prompt(tmp_path):
    async with operated(tmp_path / "a.heelrig") as rig:
        await rig.phone.pair()
        await answer_prompt(rig.dock)
        prompt_id = rig.dock.service.state().prompt_id
        pick = {"kind": "confirm", "prompt_id": prompt_id, "values": {"test": "offset-load"}}
        for _ in range(2):
            assert await rig.phone.send(pick | {"request_id": "a"}) == ""
        assert "moved on" in await rig.phone.send(pick | {"request_id": "b"})
        assert [answer.device for answer in rig.journal().answers] == ["", "Phone 1 (iPhone)"]


async def test_a_photograph_stays_with_its_step_and_under_the_seal(tmp_path, monkeypatch):
    path = tmp_path / "a.heelrig"
    async with operated(path) as rig:
        await rig.phone.pair()
        assert "no picture" in await rig.phone.upload(b"%PDF-1.7")
        assert "megapixels" in await rig.phone.upload(png_of_size(10_001, 10_000))
        assert "void" in await rig.phone.upload(jpeg(), answer=9999)
        assert await rig.phone.ask("POST", "photos?answer=x", data=jpeg()) == 400

        async def of_no_stated_length():
            yield bytes(2000)

        with monkeypatch.context() as patch:
            patch.setattr(photos, "MOST_BYTES", 1999)
            for data in (io.BytesIO(bytes(2000)), of_no_stated_length()):
                assert "over 25 MB" in await rig.phone.upload(data)

        taken_after = rig.dock.service.state().latest_answer
        assert await rig.phone.upload(jpeg(), after=taken_after, request_id="a") == ""
        await answer_prompt(rig.dock)
        await answer_prompt(rig.dock)
        assert await rig.phone.upload(jpeg(), after=taken_after, request_id="a") == ""
        assert await rig.phone.upload(jpeg("blue"), after=taken_after, request_id="b") == ""
        journal = rig.journal()
        stored = photos_in(journal)
        assert [answer_seq_of(each, journal) for each in stored] == [journal.answers[0].seq] * 2
        assert await rig.phone.send(NOTE) == ""

    with Recording(path) as recording:
        async with serving(Player(recording)) as url, aiohttp.ClientSession() as http:
            async with http.get(f"{url}/photos/{stored[1].sha256}.jpg") as response:
                assert await response.read() == recording.jpeg(stored[1])
            assert await Browser(http, url).ask("GET", "/photos/0.jpg") == 404
    run("report", path, "--out", tmp_path / "a.pdf")
    report = text_of(tmp_path / "a.pdf")
    assert "Note: From the gunwale Phone 1 (iPhone)" in report.partition("Entered on a phone")[2]
    assert verified(path).fault is None
    sql(path, "UPDATE chunks SET data = x'ffd8ffd9' WHERE kind = 'photo'")
    assert verified(path).fault.table == "chunks"


async def test_the_terminal_shows_both_codes_tells_of_a_dropout_and_revokes(tmp_path, monkeypatch):
    async with operated(tmp_path / "a.heelrig") as rig:
        service = rig.dock.service
        while not service.session.guide.prompt.watch:
            await answer_prompt(rig.dock)
        app = OperatorApp(rig.dock.url)
        async with app.run_test(size=(80, 24)):
            await until(lambda: "OPERATE" in panel_text(app, "#invitation"))
            shown = "".join(panel_text(app, "#invitation").split())
            for url in (rig.access.watch_url, rig.access.pairing_url):
                assert all("".join(each.split()) in shown for each in (url, *qr_rows(url)))

            await rig.phone.pair()
            await until(lambda: not app.query_one("#invitation").display)
            assert "dropped out" not in panel_text(app, "#alarms")
            monkeypatch.setattr(pairing, "AWAY_AFTER_S", 1)
            await until(lambda: "dropped out with weights aboard" in panel_text(app, "#alarms"))
            await rig.phone.ask("GET", "pairing?live=1")
            await until(lambda: "phone dropped out" not in service.recorder.faults)

            await press(app, "f9", "r")
            await until(lambda: "Operate: http" in panel_text(app, "#invitation"))
            assert await rig.phone.tries_to_write() == {404}
