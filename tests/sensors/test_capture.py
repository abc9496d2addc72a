import pytest

from sensors.capture import decode_capture
from sensors.errors import SensorError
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
]
HEEL = sentence("IIXDR,A,1.0,D,ROLL")


def capture(name):
    return shared_file(f"devices/captures/{name}").read_bytes()


@pytest.mark.parametrize(("name", "quantity", "count", "first", "least", "most"), KNOWN_VALUES)
def test_captures_give_their_known_values(name, quantity, count, first, least, most):
    samples = [each for each in decode_capture(capture(name), None) if each.quantity == quantity]
    values = [round(sample.value, 4) for sample in samples]
    assert {sample.status for sample in samples} == {"ok"}
    assert (len(values), values[: len(first)]) == (count, first)
    assert (min(values), max(values)) == (least, most)


def test_a_broken_number_under_a_good_checksum_has_no_value():
    samples = decode_capture(capture("xdr_gofree_malformed.nmea"), "nmea")
    assert {each[2:] for each in samples if each.quantity == "pitch"} == {(None, "invalid")}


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


@pytest.mark.parametrize("name", ["scale_tscale_nhb.txt", "examples_tss1.txt"])
def test_another_device_is_not_taken_for_one_of_these(name):
    with pytest.raises(SensorError, match=r"--format .* nmea, witmotion, number"):
        decode_capture(capture(name), None)


def test_a_file_of_numbers_may_end_in_the_middle_of_one():
    assert list(decode_capture(b"\xef\xbb\xbf1500\r\n2500\r\n25", None, "g")) == [
        (None, "mass", 1.5, "ok"),
        (None, "mass", 2.5, "ok"),
        (None, "mass", None, "incomplete"),
    ]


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
        (HEEL, None, "kg", "leave out --unit"),
        (b"1\n2\n", None, None, "--unit"),
        (b"1\n2\n", "number", "stone", "--unit"),
    ],
)
def test_bad_input_is_refused_before_any_sample(data, format_name, unit, mend):
    with pytest.raises(SensorError, match=mend):
        decode_capture(data, format_name, unit)
