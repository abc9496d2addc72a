"""The formats. A new device family is one module here and one row in this table."""

from sensors.formats import exports, nmea, nmea2000, number, solar2, tss1, ultrasonic, witmotion
from sensors.formats.base import FileFormat, Format
from sensors.formats.modbus import presets
from sensors.formats.payloads import delimited, json_path, phyphox, sensor_logger, signalk, tasmota
from sensors.formats.scales import boards, indicator, kern, mettler, ohaus, toledo, wh_c06, yaohua

FORMATS: dict[str, Format] = {
    "nmea": nmea.FORMAT,
    "witmotion": witmotion.FORMAT,
    "number": number.NUMBER,
    "delimited": delimited.FORMAT,
    "nmea2000": nmea2000.FORMAT,
    "witmotion-ble": witmotion.BLUETOOTH,
    "witmotion-wifi": witmotion.WIFI,
    "phyphox": phyphox.FORMAT,
    "tss1": tss1.FORMAT,
    "solar2": solar2.TEXT,
    "solar2-binary": solar2.BINARY,
    "st-gs": indicator.FORMAT,
    "dini-argeo": indicator.DINI_ARGEO,
    "yaohua": yaohua.FORMAT,
    "yaohua-forward": yaohua.FORWARD,
    "wh-c06": wh_c06.FORMAT,
    "ohaus": ohaus.FORMAT,
    "kern": kern.FORMAT,
    "mt-sics": mettler.SICS,
    "mettler-print": mettler.PRINT,
    "toledo": toledo.FORMAT,
    "openscale": boards.OPENSCALE,
    "hx711": boards.HX711,
    "maxbotix": ultrasonic.MAXBOTIX,
    "a02yyuw": ultrasonic.A02YYUW,
    "modbus": presets.BY_MAP,
    "witmotion-modbus": presets.WITMOTION,
    "witmotion-modbus-32": presets.WITMOTION_32,
    "bwm427": presets.BWM427,
    "laumas": presets.LAUMAS,
    "seneca-zsg": presets.SENECA_ZSG,
    "seneca-zsg2": presets.SENECA_ZSG2,
    "pressure-probe-a": presets.PRESSURE_PROBE_A,
    "pressure-probe-b": presets.PRESSURE_PROBE_B,
    "json": json_path.FORMAT,
    "esphome": number.ESPHOME,
    "tasmota": tasmota.FORMAT,
    "signalk": signalk.FORMAT,
    "sensor-logger": sensor_logger.FORMAT,
}

FILE_FORMATS: dict[str, FileFormat] = {
    **FORMATS,
    "phyphox": phyphox.IN_FILES,
    "csv": exports.TITLED_CSV.file_format(),
}
