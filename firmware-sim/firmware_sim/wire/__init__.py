"""The wire formats that the virtual devices speak. A new one is a module and a row here.

A row's name is its format in the rig file too, unless its `rig_keys` give another.
"""

from firmware_sim.wire import (
    modbus,
    nmea,
    nmea2000,
    number,
    payloads,
    scales,
    solar2,
    ultrasonic,
    witmotion,
)
from firmware_sim.wire.base import WireFormat, keys, on_request
from firmware_sim.wire.modbus import server

_ROLL, _MASS, _DISTANCE, _PRESSURE = ("roll",), ("mass",), ("distance",), ("pressure",)
_ANY = (*_ROLL, *_MASS, *_DISTANCE, *_PRESSURE)
_AS_NMEA = keys(format="nmea")
_AS_NMEA2000 = keys(format="nmea2000")

FORMATS: dict[str, WireFormat] = {
    "nmea": WireFormat(_ANY, nmea.xdr, rig_keys=nmea.xdr_keys),
    "nmea-tagged": WireFormat(_ANY, nmea.tagged_xdr, rig_keys=nmea.xdr_keys),
    "nmea-hrm": WireFormat(_ROLL, nmea.hrm, rig_keys=_AS_NMEA),
    "nmea-pashr": WireFormat(_ROLL, nmea.pashr, rig_keys=_AS_NMEA),
    "nmea-prdid": WireFormat(_ROLL, nmea.prdid, rig_keys=_AS_NMEA),
    "nmea-gpatt": WireFormat(_ROLL, nmea.gpatt, rig_keys=_AS_NMEA),
    "nmea-psxn": WireFormat(_ROLL, nmea.psxn, rig_keys=_AS_NMEA),
    "nmea2000": WireFormat(_ROLL, nmea2000.yacht_devices),
    "nmea2000-actisense": WireFormat(_ROLL, nmea2000.actisense, rig_keys=_AS_NMEA2000),
    "nmea2000-ikonvert": WireFormat(_ROLL, nmea2000.ikonvert, rig_keys=_AS_NMEA2000),
    "nmea2000-pcdin": WireFormat(_ROLL, nmea2000.pcdin, rig_keys=_AS_NMEA2000),
    "nmea2000-mxpgn": WireFormat(_ROLL, nmea2000.mxpgn, rig_keys=_AS_NMEA2000),
    "tss1": WireFormat(_ROLL, nmea.tss1),
    "witmotion": WireFormat(_ROLL, witmotion.frame),
    "witmotion-20": WireFormat(_ROLL, witmotion.packet, rig_keys=keys(format="witmotion")),
    "witmotion-ble": WireFormat(_ROLL, witmotion.packet),
    "witmotion-wifi": WireFormat(_ROLL, witmotion.wifi_frame),
    "phyphox": WireFormat(_ROLL, answer=payloads.phyphox),
    "solar2": WireFormat(_ROLL, answer=on_request(solar2.REQUEST, solar2.text)),
    "solar2-binary": WireFormat(_ROLL, answer=on_request(solar2.REQUEST, solar2.binary)),
    "number": WireFormat(_ANY, number.bare, states_unit=False),
    "delimited": WireFormat(
        _ANY, number.delimited, states_unit=False, rig_keys=number.delimited_keys
    ),
    "st-gs": WireFormat(_MASS, scales.st_gs),
    "dini-argeo": WireFormat(_MASS, answer=on_request(b"READ\r\n", scales.dini_argeo)),
    "yaohua": WireFormat(_MASS, scales.yaohua),
    "yaohua-stx": WireFormat(_MASS, scales.yaohua_stx, rig_keys=keys(format="yaohua")),
    "yaohua-reversed": WireFormat(_MASS, scales.yaohua_reversed, rig_keys=keys(format="yaohua")),
    "yaohua-forward": WireFormat(_MASS, scales.yaohua_forward),
    "wh-c06": WireFormat(_MASS, scales.wh_c06),
    "ohaus": WireFormat(_MASS, scales.ohaus),
    "kern": WireFormat(_MASS, scales.kern),
    "mt-sics": WireFormat(_MASS, answer=on_request(b"SI\r\n", scales.mt_sics)),
    "mettler-print": WireFormat(_MASS, scales.mettler_print),
    "toledo": WireFormat(_MASS, scales.toledo),
    "openscale": WireFormat(_MASS, scales.openscale),
    "hx711": WireFormat(_MASS, scales.hx711, states_unit=False),
    "maxbotix": WireFormat(_DISTANCE, ultrasonic.maxbotix, rig_keys=keys(unit="mm")),
    "a02yyuw": WireFormat(_DISTANCE, ultrasonic.a02yyuw),
    "modbus": WireFormat(
        _ANY,
        answer=server(modbus.OWN_ADDRESS, modbus.own),
        states_unit=False,
        rig_keys=keys(address=modbus.OWN_ADDRESS, registers=modbus.OWN_MAP),
    ),
    "witmotion-modbus": WireFormat(_ROLL, answer=server(0x50, modbus.witmotion)),
    "witmotion-modbus-32": WireFormat(_ROLL, answer=server(0x50, modbus.witmotion_32)),
    "bwm427": WireFormat(_ROLL, answer=server(1, modbus.bwm427)),
    "laumas": WireFormat(_MASS, answer=server(1, modbus.laumas)),
    "seneca-zsg": WireFormat(_MASS, answer=server(1, modbus.seneca), states_unit=False),
    "seneca-zsg2": WireFormat(_MASS, answer=server(1, modbus.seneca)),
    "pressure-probe-a": WireFormat(_PRESSURE, answer=server(1, modbus.pressure_probe_a)),
    "pressure-probe-b": WireFormat(_PRESSURE, answer=server(1, modbus.pressure_probe_b)),
    "json": WireFormat(
        _ANY,
        payloads.plain,
        states_unit=False,
        rig_keys=keys(path="sensor.value"),
        is_published=True,
    ),
    "esphome": WireFormat(_ANY, number.bare, states_unit=False, is_published=True),
    "tasmota": WireFormat(
        (*_ROLL, *_MASS),
        payloads.tasmota,
        rig_keys=lambda quantity: {"quantity": quantity},
        is_published=True,
    ),
    "signalk": WireFormat(
        _ROLL, payloads.signalk, rig_keys=keys(source=payloads.SOURCE), is_published=True
    ),
    "sensor-logger": WireFormat(_ROLL, payloads.sensor_logger, is_published=True),
}


def formats_for(quantity: str) -> list[str]:
    return [name for name, wire in FORMATS.items() if quantity in wire.quantities]
