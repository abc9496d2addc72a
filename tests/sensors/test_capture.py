import io
import math
import statistics
import zipfile
from collections import Counter

import pytest

from sensors import capture as captures
from sensors.capture import decode_capture, rival_sources
from sensors.errors import SensorError
from sensors.settings import Settings
from tests.sensors.wire import sentence
from tests.support import shared_file

# From the captures' index: file, quantity, count, first values, least and greatest.
KNOWN_VALUES = [
    ("xdr_bandg_zeus.nmea", "roll", 148, [-1.0, -3.0, -2.8], -4.9, 4.5),
    ("xdr_bandg_zeus.nmea", "pitch", 148, [2.9, 3.7, 5.2], 0.6, 7.7),
    ("xdr_pypilot.nmea", "roll", 7, [3.861, 3.866, 3.864], 3.861, 3.876),
    ("xdr_pypilot.nmea", "pitch", 8, [0.135, 0.138, 0.138], 0.135, 0.145),
    ("xdr_gofree_malformed.nmea", "roll", 141, [0.5], 0.5, 0.5),
    ("xdr_tnt_not_degrees.nmea", "roll", 10, [-37, -39, -40], -45, -34),
    ("xdr_tnt_not_degrees.nmea", "pitch", 10, [171, 180, 170], 169, 180),
    ("pashr_oxts.nmea", "roll", 100, [0.39, 0.41, 0.40], -0.38, 0.54),
    ("pashr_oxts.nmea", "pitch", 100, [-0.79, -0.75, -0.73], -0.85, -0.13),
    ("prdid_sbg_no_newline.nmea", "roll", 321, [-0.47, -0.47, -0.46], -10.05, 17.44),
    ("prdid_sbg_no_newline.nmea", "pitch", 321, [-0.16, -0.16, -0.15], -18.39, 13.49),
    ("psxn_ship_seapath.log", "roll", 714, [0.58, 0.50, 0.36], -1.30, 1.93),
    ("psxn_ship_seapath.log", "pitch", 714, [-1.09, 0.19, 0.76], -5.47, 6.17),
    ("examples_nmea.nmea", "roll", 5, [0.4, 7.81, -1.26, 30.0, -3.4], -3.4, 30.0),
    ("examples_nmea.nmea", "pitch", 5, [-2.5, -1.31, 0.83, -60.0, -0.3], -60.0, 0.83),
    ("witmotion_wt901sd.bin", "roll", 2017, [0.3186, 0.3021, 0.2856], -179.2145, 179.4836),
    ("witmotion_wt901sd.bin", "pitch", 2017, [-0.1813, -0.2142, -0.2472], -84.6716, 86.2976),
    ("witmotion_hwt905_one_cycle.bin", "roll", 1, [], -5.4602, -5.4602),
    ("witmotion_hwt905_one_cycle.bin", "pitch", 1, [], -1.0712, -1.0712),
    ("witmotion_ble_20byte.bin", "roll", 1, [], -1.1261, -1.1261),
    ("witmotion_ble_20byte.bin", "pitch", 1, [], 1.0986, 1.0986),
    ("witmotion_modbus_reply.bin", "roll", 1, [], -0.2307, -0.2307),
    ("witmotion_modbus_reply.bin", "pitch", 1, [], -1.0767, -1.0767),
    ("witmotion_app_export_yacht.tsv", "roll", 1000, [-2.16, -2.27, -2.21], -3.31, -2.16),
    ("witmotion_app_export_yacht.tsv", "pitch", 1000, [4.04, 4.06, 4.08], 4.04, 6.65),
    ("examples_tss1.txt", "roll", 6, [-3.25, -0.46, -0.48, -0.50, -0.52, -0.55], -3.25, -0.46),
    ("examples_tss1.txt", "pitch", 6, [3.19, -5.63, -5.63, -5.63, -5.62, -5.62], -5.63, 3.19),
    ("examples_tasmota.txt", "roll", 1, [], -10.76, -10.76),
    ("examples_tasmota.txt", "pitch", 1, [], -1.45, -1.45),
    ("examples_tasmota.txt", "mass", 1, [], 0, 0),
    ("scale_ohaus_defender3000.txt", "mass", 1890, [-1.64, -1.64, -1.64], -1.695, 0.415),
    ("scale_tscale_nhb.txt", "mass", 463, [0.0855, 0.0855, 0.0855], 0.0855, 0.1068),
    ("scale_kern_overload.txt", "mass", 35, [0, 0, 0], 0, 5.6167),
    ("phyphox_inclination_comma.csv", "roll", 8, [0.6515, -9.3641, -26.0046], -26.0046, 37.7272),
    ("phyphox_inclination_comma.csv", "pitch", 8, [51.4513, 18.8798, 5.5375], 5.5375, 52.9138),
    ("sensorlogger_orientation_a.csv", "roll", 300, [7.8877, 7.9622, 8.0042], -9.4411, 8.0042),
    ("sensorlogger_orientation_b.csv", "roll", 300, [0, 2.8555, 2.9752], -80.7375, 148.0484),
    ("roll_boat_dockside_10hz.csv", "roll", 5888, [-2.0054, -2.0111, -2.0111], -3.3862, -0.9798),
]
HEEL = sentence("IIXDR,A,1.0,D,ROLL")


def capture(name):
    return shared_file(f"devices/captures/{name}").read_bytes()


@pytest.mark.parametrize(("name", "quantity", "count", "first", "least", "most"), KNOWN_VALUES)
def test_captures_give_their_known_values(name, quantity, count, first, least, most):
    samples = [each for each in decode_capture(capture(name), None) if each.quantity == quantity]
    values = [round(sample.value, 4) for sample in samples if sample.value is not None]
    assert (len(values), values[: len(first)]) == (count, first)
    assert (min(values), max(values)) == (least, most)


def test_a_broken_number_under_a_good_checksum_has_no_value():
    samples = decode_capture(capture("xdr_gofree_malformed.nmea"), "nmea")
    assert {each[2:4] for each in samples if each.quantity == "pitch"} == {(None, "invalid")}


def test_a_damaged_modbus_reply_gives_nothing():
    with pytest.raises(SensorError, match="no samples"):
        decode_capture(capture("witmotion_modbus_reply.bin")[:-1] + b"\0", "witmotion")


@pytest.mark.parametrize(
    ("name", "span_s"),
    [("psxn_ship_seapath.log", 713.858 - 0.951), ("witmotion_app_export_yacht.tsv", 5.011)],
)
def test_times_come_from_the_log(name, span_s):
    first, *_, last = decode_capture(capture(name), None)
    assert (first.time_s, last.time_s) == (0, pytest.approx(span_s))


def test_each_kind_of_prefix_gives_the_time():
    prefixes = [
        b"\\s:a,c:1471172400*00\\",
        b"\\c:1471172400500*00\\",
        b"1471172401250;N;",
        b"2016-08-14T11:00:02.000000Z ",
        b"2016-99-14T11:00:02Z ",
        b"",
    ]
    samples = decode_capture(b"".join(prefix + HEEL for prefix in prefixes), None)
    assert [sample.time_s for sample in samples] == [0, 0.5, 1.25, 2, None, None]


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("scale_kern_overload.txt", {"ok": 8, "unstable": 27, "overload": 15, "incomplete": 1}),
        ("scale_tscale_nhb.txt", {"ok": 242, "unstable": 463 - 242}),
        ("scale_ohaus_defender3000.txt", {"ok": 1551, "unstable": 339, "net_gross_changed": 1}),
        ("examples_tss1.txt", {"ok": 2, "unstable": 10}),
        ("sensorlogger_orientation_b.csv", {"ok": 598, "unstable": 2}),
    ],
)
def test_captures_keep_their_flags(name, counts):
    statuses = Counter(sample.status for sample in decode_capture(capture(name)))
    assert {status: statuses[status] for status in counts} == counts


def test_a_balance_in_grams_keeps_its_digits():
    samples = decode_capture(capture("scale_mettler_ms204_print.txt"))
    grams = [round(1000 * sample.value, 6) for sample in samples]
    assert grams == [0.3749, 0.3747, *[0.3746] * 5]


def test_the_dockside_list_has_its_known_mean():
    samples = decode_capture(capture("roll_boat_dockside_10hz.csv"))
    rolls_deg = [sample.value for sample in samples if sample.quantity == "roll"]
    assert statistics.mean(rolls_deg) == pytest.approx(-2.200, abs=0.0005)


@pytest.mark.parametrize(
    ("source", "count", "first", "least", "most"),
    [("7", 683, 0.6417, 0.5271, 0.9740), ("105", 17, 1.8850, 1.7533, 2.2116)],
)
def test_signal_k_sources_are_kept_apart(source, count, first, least, most):
    data = capture("signalk_attitude_two_sources.jsonl")
    assert rival_sources(decode_capture(data)) == ["7", "105"]
    samples = decode_capture(data, None, Settings(source=source))
    values = [round(sample.value, 4) for sample in samples if sample.quantity == "roll"]
    assert (len(values), values[0], min(values), max(values)) == (count, first, least, most)


def test_two_heel_sensors_in_an_nmea_log_are_named():
    data = HEEL + sentence("IIXDR,A,5.5,D,M5_HEEL")
    assert rival_sources(decode_capture(data)) == ["IIXDR.ROLL", "IIXDR.M5_HEEL"]
    assert [each.value for each in decode_capture(data, None, Settings(source="m5_heel"))] == [5.5]
    with pytest.raises(SensorError, match=r"--source with one of: IIXDR.ROLL, IIXDR.M5_HEEL"):
        decode_capture(data, None, Settings(source="heel"))


def test_a_file_of_numbers_may_end_in_the_middle_of_one():
    samples = decode_capture(b"\xef\xbb\xbf1500\r\n2500\r\n25", None, Settings(unit="g"))
    assert [each[2:4] for each in samples] == [(1.5, "ok"), (2.5, "ok"), (None, "incomplete")]


def test_a_first_line_that_lost_its_sign_is_no_weight():
    samples = decode_capture(b"  1.640 kg    N\n" + b"-  1.640 kg    N\n" * 2)
    assert [each.value for each in samples] == [None, -1.64, -1.64]


def test_a_log_of_esphome_topics_names_them():
    log = b"rig/status online\nrig/sensor/a/state 1.5\nrig/sensor/b/state nan\n"
    assert [each[2:] for each in decode_capture(log, None, Settings(unit="kg"))] == [
        (1.5, "ok", "rig/sensor/a/state"),
        (None, "invalid", "rig/sensor/b/state"),
    ]


def phyphox(separator=",", point="."):
    rows = ['"t (s)"|"Tilt up/down (deg)"|"Tilt left/right (deg)"', "5.0E-1|1.25E1|NaN"]
    return "\n".join(rows).replace(".", point).replace("|", separator).encode()


@pytest.mark.parametrize("dialect", [",.", "\t.", ";.", "\t,", ";,"])
def test_phyphox_in_each_dialect(dialect):
    assert [each[:4] for each in decode_capture(phyphox(*dialect))] == [
        (0, "pitch", 12.5, "ok"),
        (0, "roll", None, "invalid"),
    ]


def test_a_decimal_comma_among_commas_is_refused():
    samples = decode_capture(b"seconds,roll_deg\n0,1,5\n1,1.5\n")
    assert [each.value for each in samples] == [None, 1.5]


def zipped(tables):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, table in tables.items():
            archive.writestr(name, table)
    return data.getvalue()


def test_each_table_in_a_zip_is_a_source():
    data = zipped({"Flat.csv": phyphox(), "Side.csv": phyphox(), "meta/time.csv": b'"event"\nGO'})
    assert rival_sources(decode_capture(data)) == ["Flat", "Side"]
    assert len(decode_capture(data, "phyphox", Settings(source="flat"))) == 2


def test_a_sensor_logger_zip_gives_angles_and_pressure():
    tables = {
        "Orientation.csv": f"time,seconds_elapsed,roll\n1,0.5,{math.pi / 6}\n",
        "Barometer.csv": "time,seconds_elapsed,pressure\n1,1.5,1010\n",
        "Gravity.csv": "time,seconds_elapsed,x\n1,0.5,0\n",
    }
    samples = decode_capture(zipped(tables))
    assert [each.value for each in samples] == pytest.approx([30, 101])


def test_a_zip_that_is_damaged_foreign_or_huge_is_refused(monkeypatch):
    data = zipped({"Flat.csv": phyphox()})
    with pytest.raises(SensorError, match="export it again"):
        decode_capture(data[:-30])
    with pytest.raises(SensorError, match="no table of angles"):
        decode_capture(zipped({"notes.csv": b"a,b\n1,2\n"}))
    monkeypatch.setattr(captures, "MAX_UNZIPPED_BYTES", 10)
    with pytest.raises(SensorError, match="unzip it"):
        decode_capture(data)


def test_an_app_export_may_have_null_cells_and_a_cut_row():
    export = "time\tAngleX(°)\tAngleY(°)\tAngleZ(°)\n\tnull\t2\t3\n\t1\t2".encode()
    statuses = [sample.status for sample in decode_capture(export, None)]
    assert statuses == ["invalid", "ok", "incomplete", "incomplete"]


@pytest.mark.parametrize(
    ("data", "format_name", "unit", "mend"),
    [
        (b"", None, None, "empty"),
        (b"hello\n", None, None, "--format"),
        (HEEL, "morse", None, "nmea, witmotion, number"),
        (HEEL, "witmotion", None, "no samples"),
        (HEEL, None, "lb", "leave out --unit"),
        (b"1\n2\n", None, None, "--unit"),
        (b"1\n2\n", "number", None, "--unit"),
        (b"R0500\r" * 3, None, "kg", "one of: m, cm, mm"),
        (b"R0500\r" * 3, None, "m", "HRXL"),
        (b"Weight: 1.5\n" * 3, None, None, "--unit"),
        (b"1,5\n1,6\n", None, "kg", "columns"),
        (b'{"a": 1}\n', None, "kg", "path"),
        (b'{"roll": 0.1}\n', None, None, "--unit"),
        (b"1\n2\n", "ohaus", None, "no samples"),
        (b"1\n2\n", "modbus", "kg", "registers"),
    ],
)
def test_bad_input_is_refused_before_any_sample(data, format_name, unit, mend):
    with pytest.raises(SensorError, match=mend):
        decode_capture(data, format_name, Settings(unit=unit))
