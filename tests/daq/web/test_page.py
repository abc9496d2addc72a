"""The watchers' page, in Chromium at a phone's size."""

from playwright.async_api import expect

from daq.client import Client
from daq.messages import Alarm, Command, SensorHealth
from daq.web.server import serving
from protocols.procedure.display import Display, Plot, Series
from protocols.procedure.prompt import Advice, Prompt, Timer
from protocols.units import DECIMALS, format_value
from tests.daq.web.phone import SCREEN, Network, phone
from tests.daq.web.stage import SHARED, Stage
from tui.demo.dock import open_dock
from tui.demo.headless import answer_prompt

MARKUP = "<script>window.ran = true</script><img src=x onerror='window.ran = true'>"


async def watch_url(operator_url):
    async with Client(operator_url) as client:
        return (await client.access()).watch_url


async def is_live(page):
    await expect(page.locator("#link")).to_have_text("● Live")
    await expect(page.locator("main")).to_have_css("filter", "none")
    await expect(page.locator("#old")).to_be_hidden()


async def is_grey(page):
    await expect(page.locator("#old")).to_contain_text("OLD DATA")
    await expect(page.locator("main")).to_have_css("filter", "grayscale(1)")
    await expect(page.locator(".huge")).to_have_text("– –")


async def is_all_text_and_fits(page):
    assert await page.evaluate("window.ran") is None
    assert await page.locator("body script, body img").count() == 0
    assert await page.evaluate("document.documentElement.scrollWidth") == SCREEN["width"]


async def test_a_surveyor_joins_a_demo_late_loses_the_network_and_sees_the_verdict(tmp_path):
    path = tmp_path / "demo.heelrig"
    async with phone() as page, open_dock("passes", path, speed=None, share=SHARED) as dock:
        service = dock.service

        def steps():
            return [each for each in service.session.guide.journal.answers if each.kind == "step"]

        while len(steps()) < 3:
            await answer_prompt(dock)
        *kept, voided = steps()
        await service.submit(Command(kind="note", text=MARKUP))
        await service.submit(Command(kind="void", seq=voided.seq, text="A line was taut"))

        url = await watch_url(dock.url)
        async with Network(url) as network:
            await page.goto(network.url.rstrip("/"))
            await is_live(page)
            for words in (MARKUP, "Void: A line was taut", *(step.summary for step in kept)):
                await expect(page.locator("#logbook")).to_contain_text(words)
            await expect(page.locator("#logbook s")).to_have_text(voided.summary)
            await is_all_text_and_fits(page)
            state = service.state()
            await expect(page.locator(".huge")).to_have_text(f"{abs(state.heel_deg):.1f}°")
            await expect(page.locator("#step")).to_contain_text(state.prompt.instruction)
            await expect(page.locator("#sensors .tag")).to_have_text(["ok", "ok"])
            await expect(page.locator("#marks")).to_contain_text("SIMULATED")
            # At rest and after one step, on each side.
            await expect(page.locator("#plot [role=img] :is(.points0, .points1)")).to_have_count(4)
            await expect(page.locator("#trace [role=img] polyline")).to_be_visible()
            await expect(page.locator(".verdict")).to_have_text("IN PROGRESSNo verdict yet.")

            network.cut()
            await is_grey(page)
            await service.submit(Command(kind="note", text="While you were away"))
            await service.submit(Command(kind="stop", text="Rain"))
            network.is_cut = False
            await is_live(page)
            await expect(page.locator("#logbook")).to_contain_text("While you were away")
            await expect(page.locator(".verdict")).to_contain_text("INCOMPLETE")
            await expect(page.locator(".verdict")).to_contain_text("Not final")

            while service.state().prompt:
                await answer_prompt(dock)
            await expect(page.locator("#verdicts h2")).to_have_text("Verdict")
            await expect(page.locator(".verdict")).not_to_contain_text("Not final")
    for secret in (url.split("/")[3], dock.url.split("/")[3]):
        assert secret.encode() not in path.read_bytes()
        assert secret not in state.model_dump_json()


async def test_every_text_stays_text_and_a_silent_or_slow_network_turns_the_page_grey():
    long = MARKUP + "x" * 80
    prompt = Prompt(
        topic="step",
        title=long,
        instruction=long,
        details=(long,),
        sketch=(MARKUP,),
        advice=Advice(kind="stop", headline=long, reason=long),
        timer=Timer(label=long, started_s=90, seconds=300),
    )
    series = Series(label=long, style="points", x=(1,), y=(2,))
    plot = Plot(x_label=long, y_label=long, series=(series,))
    stage = Stage(
        boat=long,
        prompt=prompt,
        heel_deg=-23.44,
        freeboard_m=0.09,
        display=Display(heel_limit_deg=22, freeboard_margin_m=0.1, plot=plot),
        sensors=(SensorHealth(name=long, ok=False, status="silent", age_s=7),),
        alarms=(Alarm(name="a", text=long, urgent=True), Alarm(name="b", text=long)),
    )
    async with (
        phone() as page,
        serving(stage, SHARED) as url,
        Network(await watch_url(url)) as network,
    ):
        await page.goto(network.url)
        await is_live(page)
        await page.locator("#step summary").click()
        shown = {
            "#heel": "23.4°to portLimit 22.00°Over the limit",
            "#freeboard": "0.090 m live Too low",
            "#alarms": f"ALARM: {long}",
            "#warnings": f"Warning: {long}",
            "#sensors": "7 s ago silent",
            ".timer": "4:50",
            ".advice.stop": long,
        }
        for selector, words in shown.items():
            await expect(page.locator(selector)).to_contain_text(words)
        await is_all_text_and_fits(page)
        stage.update(time_s=101)
        await expect(page.locator(".timer")).to_contain_text("4:49")
        await expect(page.locator("#step pre")).to_be_visible()  # what was opened stays open

        cases = [[value, unit] for value in (-0.0001, 12.3456) for unit in (*DECIMALS, "N")]
        in_page = "async cases => { const d = await import('./dom.js'); "
        in_page += "return cases.map(each => d.formatValue(...each)) }"
        assert await page.evaluate(in_page, cases) == [format_value(*each) for each in cases]

        network.is_silent = True
        await is_grey(page)
        network.is_silent = False
        await is_live(page)
        network.is_slow = True  # a state every second or two, each older than the last
        await is_grey(page)
