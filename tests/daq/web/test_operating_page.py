"""The operator's page, in Chromium at a phone's size, by touch, against the real service."""

from contextlib import asynccontextmanager

import pytest
from playwright.async_api import expect

from daq.client import Client
from daq.recording.photos import answer_seq_of, photos_in
from daq.recording.reader import Recording
from daq.scoring import score_files
from daq.web import phone_routes
from tests.daq.test_photos import jpeg
from tests.daq.web.phone import Network, phone
from tests.daq.web.stage import OPERATED
from tests.daq.web.thumb import Thumb
from tests.support import until
from tui.demo.dock import open_dock
from tui.demo.headless import answer_prompt

# Loopback is a secure context and a dock's network is not, so these are taken away.
AS_ON_A_DOCK = """
    delete Navigator.prototype.wakeLock; delete Crypto.prototype.randomUUID;
    window.buzzes = 0; navigator.vibrate = () => ++window.buzzes;
    window.tones = 0; const start = OscillatorNode.prototype.start;
    OscillatorNode.prototype.start = function () { window.tones++; start.call(this) };
"""


@pytest.fixture(autouse=True)
def quick_glance(monkeypatch):
    monkeypatch.setattr(phone_routes, "GLANCE_S", 0)


@asynccontextmanager
async def paired(page, path, test):
    async with (
        open_dock("passes", path, speed=None, test=test, share=OPERATED) as dock,
        Client(dock.url) as terminal,
        Network((await terminal.access()).pairing_url) as network,
    ):
        dock.service.rehearsing = True  # or the page would fill the tape's readings in by itself
        await page.add_init_script(AS_ON_A_DOCK)
        await page.goto(network.url)
        thumb = Thumb(page, dock)
        await thumb.tap("Operate from this phone")
        await expect(page.locator("#heel")).to_contain_text("● Live")
        yield thumb, terminal, network


def journal_of(path):
    with Recording(path) as recording:
        return recording.journal


async def test_a_thumb_takes_an_offset_load_test_and_a_swamping_to_their_verdicts(tmp_path):
    async with phone() as page:
        await offset_load_test(page, tmp_path / "offset.heelrig")
        await swamping(page, tmp_path / "swamped.heelrig")


async def offset_load_test(page, path):
    async with paired(page, path, "offset-load") as (thumb, terminal, network):
        await thumb.answer_until(lambda prompt: prompt.topic == "measure" and prompt.plan)
        await expect(page.locator(".plan circle.next")).to_have_count(1)
        await expect(page.locator("#cautions")).to_contain_text("The screen may sleep")

        # A slip of the thumb, which outlives a lost signal and a reload, and is then corrected.
        await thumb.wait_for_the_boat()
        right_m = thumb.dock.hints()["freeboard_m"]
        wrong_m = f"{float(right_m) + 0.004:.3f}"
        field = next(each for each in thumb.prompt.fields if each.name == "freeboard_m")
        await thumb.type(field, "20")
        await thumb.tap("cm")
        await thumb.tap(thumb.prompt.confirm)
        await expect(page.locator(".doubt").first).to_contain_text("0.200 m")
        await thumb.tap("Go back and check")
        await thumb.type(field, wrong_m)
        await thumb.sees_all_that_matters()
        network.cut()
        await expect(page.locator("#old")).to_contain_text("OLD DATA")
        await expect(page.locator("#bar .main")).to_be_disabled()
        await expect(page.locator("#heel .figure")).to_have_text("– –")
        network.is_cut = False
        await page.reload()
        await expect(thumb.box(field)).to_have_value(wrong_m)
        await expect(page.locator("#cautions")).to_contain_text("cannot sound or vibrate yet")
        await thumb.confirm()
        await expect(page.locator("#cautions")).not_to_contain_text("cannot sound")
        step = thumb.service.session.guide.journal.answers[-1]
        for label in (
            "More",
            "Correct or void a step",
            step.summary,
            f"{field.label}: {wrong_m} m",
        ):
            await thumb.tap(label)
        await thumb.press(right_m)
        await thumb.tap("Save")
        await page.get_by_label("For the record").fill("Misread the tape")
        await thumb.tap("Save")
        await expect(page.locator("#message")).to_contain_text(right_m)

        await thumb.answer_until(lambda prompt: prompt.photo)
        greatest = thumb.prompt
        await thumb.photograph(f"Photograph: {greatest.photo}", jpeg(size=(2000, 1500)))
        await expect(page.locator(".photos img")).to_have_js_property("naturalWidth", 1600)
        await thumb.answer_until(lambda prompt: prompt.topic == "verdict")
        await expect(page.locator(".verdict")).to_contain_text("PASS, crew limit 6")
        assert thumb.service.state().shown_result.headline == "PASS, crew limit 6"
        await thumb.answer_until(lambda prompt: prompt is None)
        await expect(page.locator("#instruction")).to_contain_text("finished")

        await page.goto((await terminal.access()).watch_url)
        await page.locator("#photos").scroll_into_view_if_needed()
        await expect(page.locator("#photos img")).to_have_js_property("naturalWidth", 1600)

    scorecard, journal = score_files(path), journal_of(path)
    assert (scorecard.finished, scorecard.verdict, scorecard.crew_limit) == (True, "pass", 6)
    assert {answer.device for answer in journal.all_answers} == {"Phone 1"}
    (correction,) = journal.corrections
    assert (correction.old, correction.value) == (float(wrong_m), float(right_m))
    (photo,) = photos_in(journal)
    pictured = next(each for each in journal.answers if each.seq == answer_seq_of(photo, journal))
    assert pictured.context == greatest.context


async def swamping(page, path):
    async with paired(page, path, "flotation") as (thumb, terminal, _):
        await thumb.answer_until(lambda prompt: prompt.topic == "measure")
        await thumb.photograph("Photo", jpeg("blue"))
        await thumb.answer()
        for label in ("Back", "Take it back, and measure it again"):
            await thumb.tap(label)
        await expect(page.locator("#message")).to_contain_text("Took back")
        await thumb.answer_until(lambda prompt: prompt.topic == "measure")
        await thumb.answer()

        # The reply to a note is lost, so the thumb sends it again.
        for label in ("More", "Add a note"):
            await thumb.tap(label)
        await page.get_by_label("Add a note").fill("A wash came by")

        async def lose_the_reply(route):
            await route.fetch()
            await route.abort()

        await page.route("**/commands?", lose_the_reply, times=1)
        await thumb.tap("Save")
        await expect(page.locator("#message")).to_contain_text("No answer came")
        await thumb.tap("Save")
        await expect(page.locator("#message")).to_have_text("Saved: Note: A wash came by")

        tones, buzzes = await page.evaluate("[tones, buzzes]")
        thumb.service.recorder.faults.raise_("going", "She is going over.", urgent=True)
        await expect(page.locator("#alarm")).to_contain_text("She is going over.")
        assert await page.evaluate(f"tones > {tones} && buzzes > {buzzes}")
        await expect(page.locator("#heel .figure")).to_be_in_viewport()
        await thumb.tap("Acknowledge")
        await until(lambda: thumb.service.state().acknowledged == ("going",))
        thumb.service.recorder.faults.clear("going")

        # The terminal takes the other positions, and the phone keeps in step.
        await thumb.answer_until(lambda prompt: any(f.kind == "number" for f in prompt.fields))
        await thumb.type(next(f for f in thumb.prompt.fields if f.kind == "number"), "4")
        await answer_prompt(thumb.dock)
        await expect(page.locator("#message")).to_contain_text("what you typed was not sent")
        while thumb.prompt.topic != "verdict":
            await answer_prompt(thumb.dock)
        await expect(page.locator(".verdict")).to_contain_text("PASS")
        await terminal.revoke_phone()
        await expect(page.locator("#door")).to_contain_text("This phone no longer operates")
        await expect(page.get_by_role("button")).to_have_count(0)

    journal = journal_of(path)
    assert score_files(path).verdict == "pass"
    swampings = [answer.device for answer in journal.answers if answer.topic == "measure"]
    assert swampings == ["Phone 1", "", "", "", ""]
    assert len(journal.of_kind("note")) == len(photos_in(journal)) == 1
