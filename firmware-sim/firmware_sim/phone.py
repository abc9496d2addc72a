"""A phone that lies flat, runs phyphox's "Acceleration with g", and allows remote access."""

import math
import socket
import struct

from aiohttp import web

from firmware_sim.wire.base import Measurement, WireFormat

_G = 9.81
_BUFFERS = ("acc_time", "accX", "accY", "accZ")
_SAMPLE = struct.Struct("4d")


def _accelerometer(measured: Measurement) -> bytes:
    """It lies along the boat, and so heels about its long axis."""
    roll, pitch = map(math.radians, measured.angles_deg)
    level = _G * math.cos(pitch)
    return _SAMPLE.pack(
        measured.time_s, -level * math.sin(roll), _G * math.sin(pitch), level * math.cos(roll)
    )


PHYPHOX = WireFormat(("roll",), _accelerometer)


class PhoneLink:
    """As the app does, it measures only once it is started, and keeps all until it is cleared."""

    rig_key = "port"

    def __init__(self, port: int = 0) -> None:
        self.is_measuring = False
        self.buffers: dict[str, list[float]] = {name: [] for name in _BUFFERS}
        self._began_s: float | None = None
        self._socket = socket.create_server(("127.0.0.1", port))
        self.address = f"http://127.0.0.1:{self._socket.getsockname()[1]}"
        app = web.Application()
        app.add_routes([web.get("/get", self._get), web.get("/control", self._control)])
        self._runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.1)

    async def open(self) -> None:
        await self._runner.setup()
        await web.SockSite(self._runner, self._socket).start()

    async def send(self, message: bytes) -> int:
        """Nothing goes until it is asked for."""
        if self.is_measuring:
            time_s, *accelerations = _SAMPLE.unpack(message)
            self._began_s = time_s if self._began_s is None else self._began_s
            values = (time_s - self._began_s, *accelerations)
            for buffer, value in zip(self.buffers.values(), values, strict=True):
                buffer.append(value)
        return 0

    def receive(self) -> bytes:
        return b""

    async def close(self) -> None:
        await self._runner.cleanup()

    async def _get(self, request: web.Request) -> web.Response:
        """The last value of each buffer that is named, to the digits that the app sends."""
        buffers = {
            name: {
                "size": 0,
                "updateMode": "single",
                "buffer": [float(f"{values[-1]:.8g}") if values else None],
            }
            for name, values in self.buffers.items()
            if name in request.query
        }
        status = {"session": "5f3a1c", "measuring": self.is_measuring, "timedRun": False}
        return web.json_response({"buffer": buffers, "status": status | {"countDown": 0}})

    async def _control(self, request: web.Request) -> web.Response:
        command = request.query.get("cmd")
        if command not in ("start", "stop", "clear"):
            return web.json_response({"result": False})
        self.is_measuring = command == "start"
        if command == "clear":
            self.buffers, self._began_s = {name: [] for name in self.buffers}, None
        return web.json_response({"result": True})
