"""The real screen on a loopback server whose states and replies a test writes by hand."""

import asyncio
from contextlib import asynccontextmanager, suppress

from aiohttp import web
from textual import events

from daq.messages import Command, Reply, State
from protocols.procedure.prompt import Prompt
from tests.support import until
from tui.screens.app import OperatorApp


def screen_text(app):
    return "\n".join(strip.text for strip in app.screen._compositor.render_strips())


def panel_text(app, selector=None):
    """What is painted where the widget lies, with its wrapped lines joined up again."""
    region = (app.query_one(selector) if selector else app.screen).content_region
    rows = screen_text(app).splitlines()[region.y : region.bottom]
    return " ".join(" ".join(row[region.x : region.right] for row in rows).split())


async def press(app, *keys):
    """As a terminal sends them: in a burst, with no pause for the screen to catch up."""
    for key in keys:
        character = " " if key == "space" else key if len(key) == 1 else None
        app.post_message(events.Key("space" if key == " " else key, character))
    handled = asyncio.Event()
    if app.call_later(handled.set):
        await until(lambda: handled.is_set() or not app.is_running)


def prompt(*fields, **changes):
    basis = {"topic": "step", "title": "Step 3", "instruction": "Add 85 kg to port."}
    return Prompt(fields=fields, **basis | changes)


class Bench:
    def __init__(self, **changes):
        basis = {"boat": "Tern 6.4", "standard": "ISO 12217-1:2013", "recording": "tern.sqlite"}
        basis |= {"simulated": True, "time_s": 100, "prompt": prompt(), "prompt_id": 1}
        self.state = State(**basis | changes)
        self.commands = []
        self.acknowledged = []
        self.replies = []
        self.online = True

    async def events(self, request):
        response = web.StreamResponse(status=200 if self.online else 503)
        with suppress(ConnectionError):
            await response.prepare(request)
            while self.online:
                await response.write(f"data: {self.state.model_dump_json()}\n\n".encode())
                await asyncio.sleep(0.04)
        return response

    async def command(self, request):
        command = Command.model_validate(await request.json())
        if command.kind == "acknowledge":
            self.acknowledged += command.alarms
            return web.json_response(Reply().model_dump())
        self.commands.append(command)
        reply = self.replies.pop(0) if self.replies else Reply()
        if reply == Reply():
            self.state = self.state.model_copy(update={"prompt_id": self.state.prompt_id + 1})
        return web.json_response(reply.model_dump())

    async def update(self, **changes):
        self.state = self.state.model_copy(update=changes)
        await self.settled()

    async def settled(self):
        await until(lambda: self.app.state == self.state and not self.app.controls.sending)

    async def press(self, *keys):
        await until(lambda: self.app.controls.ready)
        await press(self.app, *keys)
        await self.settled()

    async def sees(self, text, selector=None):
        try:
            await until(lambda: text in panel_text(self.app, selector), seconds=10)
        except AssertionError:
            raise AssertionError(f"{text!r} is not in\n{screen_text(self.app)}") from None


@asynccontextmanager
async def open_bench(size=(80, 24), read_only=False, app_type=OperatorApp, **changes):
    bench = Bench(**changes)
    server = web.Application()
    server.add_routes([web.get("/events", bench.events), web.post("/commands", bench.command)])
    runner = web.AppRunner(server, shutdown_timeout=0.1)
    await runner.setup()
    await web.TCPSite(runner, "127.0.0.1", 0).start()
    bench.app = app_type(f"http://127.0.0.1:{runner.addresses[0][1]}", read_only=read_only)
    try:
        async with bench.app.run_test(size=size):
            await bench.settled()
            yield bench
    finally:
        bench.online = False
        await runner.cleanup()
