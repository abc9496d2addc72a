"""JSON as it is published over MQTT. On a serial line, each payload takes a line."""

import json
import math

from firmware_sim.wire.base import Measurement

SOURCE = "simulator.1"


def _line(document: object) -> bytes:
    return json.dumps(document, separators=(",", ":")).encode() + b"\r\n"


def _radians(measured: Measurement) -> dict[str, float]:
    return {axis: round(math.radians(deg), 5) for axis, deg in measured.values.items()}


def plain(measured: Measurement) -> bytes:
    return _line({"seq": measured.count, "sensor": {"value": round(measured.value, 4)}})


def tasmota(measured: Measurement) -> bytes:
    values = {quantity: round(value, 3) for quantity, value in measured.values.items()}
    if measured.quantity == "mass":
        sensor = {"HX711": {"Weight": values["mass"]}}
    else:
        sensor = {"MPU6050": {"Pitch": values["pitch"], "Roll": values["roll"]}}
    return _line({"Time": f"{measured.moment:%Y-%m-%dT%H:%M:%S}", **sensor})


def signalk(measured: Measurement) -> bytes:
    update = {
        "$source": SOURCE,
        "timestamp": measured.moment.isoformat(timespec="milliseconds").replace("+00:00", "Z"),
        "values": [{"path": "navigation.attitude", "value": _radians(measured)}],
    }
    return _line({"updates": [update]})


def phyphox(request: bytes, measured: Measurement) -> bytes:
    """The experiment "Acceleration with g", on a phone that lies flat with its top to the bow."""
    path, _, query = request.decode(errors="replace").partition("?")
    if path != "/get":
        return b""
    roll, pitch = map(math.radians, measured.angles_deg)
    held = {
        "accX": -9.81 * math.sin(roll) * math.cos(pitch),
        "accY": 9.81 * math.sin(pitch),
        "accZ": 9.81 * math.cos(roll) * math.cos(pitch),
        "acc_time": measured.time_s + measured.count / 1e4,
    }
    buffers = {
        name: {"size": 0, "updateMode": "single", "buffer": [round(value, 6)]}
        for name, value in held.items()
        if name in query.split("&")
    }
    status = {"session": "simulated", "measuring": True, "timedRun": False, "countDown": 0}
    return _line({"buffer": buffers, "status": status})


def sensor_logger(measured: Measurement) -> bytes:
    time_ns = round(measured.moment.timestamp() * 1000) * 10**6
    entries = [
        {"name": "gravity", "time": time_ns, "values": {"x": 0, "y": 0, "z": 9.81}},
        {"name": "orientation", "time": time_ns, "values": _radians(measured)},
    ]
    return _line({"messageId": measured.count, "sessionId": "simulated", "payload": entries})
