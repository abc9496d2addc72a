"""Real Chromium at a phone's size, and a network between it and the rig that can fail."""

import asyncio
from contextlib import asynccontextmanager, suppress
from urllib.parse import urlsplit

from playwright.async_api import async_playwright, expect

from tests.support import program

QUIET = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)
SCREEN = {"width": 390, "height": 844}
expect.set_options(timeout=30_000)


@asynccontextmanager
async def phone(scale=1):
    """Yields a page. A script error, or a request that leaves loopback, fails the test."""
    chromium, errors, hosts = program("chromium"), [], set()
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=chromium, args=QUIET.split())
        page = await browser.new_page(
            viewport=SCREEN, is_mobile=True, has_touch=True, device_scale_factor=scale
        )
        page.on("pageerror", lambda error: errors.append(error.stack))
        page.on("request", lambda request: hosts.add(urlsplit(request.url).hostname))
        try:
            yield page
        finally:
            await browser.close()
            assert not errors
    assert hosts == {"127.0.0.1"}


class Network:
    """Relays to the service. It can be cut, fall silent, or let less through than is sent."""

    def __init__(self, url):
        self._url = urlsplit(url)
        self._lines = set()
        self.is_cut = self.is_silent = self.is_slow = False
        self.connections = 0

    async def __aenter__(self):
        self._server = await asyncio.start_server(self._relay, "127.0.0.1", 0)
        port = self._server.sockets[0].getsockname()[1]
        self.url = f"http://127.0.0.1:{port}{self._url.path}"
        return self

    async def __aexit__(self, *_):
        self._server.close()
        self.cut()

    def cut(self):
        self.is_cut = True
        for line in self._lines:
            line.transport.abort()

    async def _relay(self, reader, writer):
        if self.is_cut:
            writer.transport.abort()
            return
        self.connections += 1
        answers, requests = await asyncio.open_connection("127.0.0.1", self._url.port)
        self._lines |= {writer, requests}
        with suppress(asyncio.CancelledError):
            await asyncio.gather(self._pump(reader, requests), self._pump(answers, writer))

    async def _pump(self, reader, writer):
        with suppress(OSError):
            while data := await reader.read(500 if self.is_slow else 65536):
                if self.is_slow:
                    await asyncio.sleep(0.25)  # the fault itself
                if not self.is_silent:
                    writer.write(data)
        writer.close()
