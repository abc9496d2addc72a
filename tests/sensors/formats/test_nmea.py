import pytest

from tests.sensors.wire import feed, sentence, shown, stream_for

HEEL = sentence("IIXDR,A,-3.4,D,ROLL")
HEELED = [("roll", -3.4, "ok")]
ATTITUDE = [("roll", -3.4, "ok"), ("pitch", 1.5, "ok")]


def decode(*pieces, **keys):
    return feed(stream_for("nmea", **keys), *pieces)


@pytest.mark.parametrize(
    "body",
    [
        "IIXDR,A,-3.4,D,ROLL,A,1.5,D,PTCH",
        "IIXDR,A,-3.4,D,HEEL,A,9,D,RUDDER,A,1.5,D,TRIM,P,1.0,B,BARO",
        "YDXDR,A,88,D,Yaw,A,-3.4,D,Roll,A,1.5,D,Pitch,",
        "MLXDR,A,-3.4,D,ROLL#CAL,A,1.5,D,PTCH#CAL",
        "IIXDR,A,-3.4,,M5_HEEL,A,1.5,,M5_PITCH",
        "IIXDR,H,50,P,,A,-3.4,D,Heel Angle,A,1.5,D,PITCH",
        "PASHR,085335.000,224.19,T,-03.40,+01.50,,0.1,0.1,0.2,1,0",
        "PRDID,1.5,-3.4,47.31",
        "PRDID,1.5,-3.4",
        "PFEC,GPatt,294.7,+01.5,-03.4",
        "PSXN,23,-3.4,1.5,218.83,0.78",
    ],
)
def test_each_sentence_gives_roll_and_pitch(body):
    assert decode(sentence(body)) == ATTITUDE


@pytest.mark.parametrize(
    "body", ["PASHR,POS,0,T,1,2,3,4", "PFEC,GPhve,1,2,3", "PSXN,22,1,2,3,4", "IIXDR,A,1,R,ROLL"]
)
def test_sentences_that_only_look_alike_give_nothing(body):
    assert decode(sentence(body)) == []


def test_hrm_honours_its_status():
    valid, void = (sentence(f"GPHRM,-3.4,6.0,1.0,1.0,{flag},,,,,") for flag in "AV")
    assert decode(valid, void) == [*HEELED, ("roll", None, "invalid")]


@pytest.mark.parametrize(
    ("quality", "roll"), [(0, (-3.4, "ok")), (1, (-3.4, "unstable")), (2, (None, "invalid"))]
)
def test_seapath_quality_marks_the_angles_after_it(quality, roll):
    samples = decode(sentence(f"PSXN,20,0,0,0,{quality}"), sentence("PSXN,23,-3.4,1.5,0,0"))
    assert samples[0] == ("roll", *roll)


@pytest.mark.parametrize("text", ["", "-1.-3", "nan", "inf", "1e999", "1_0"])
def test_a_field_that_is_no_number_is_not_a_zero(text):
    assert decode(sentence(f"IIXDR,A,{text},D,ROLL")) == [("roll", None, "invalid")]


@pytest.mark.parametrize(
    ("group", "quantity", "value"),
    [
        ("N,980.665,N,HOOK", "mass", 100),
        ("D,0.42,M,GAP", "distance", 0.42),
        ("P,1.02,B,1", "pressure", 102),
        ("P,2500,P,TUBE", "pressure", 2.5),
    ],
)
def test_other_transducers_come_in_standard_units(group, quantity, value):
    samples = decode(sentence(f"IIXDR,H,50,P,AIR,{group}"), quantity=quantity, role="none")
    assert samples == [(quantity, pytest.approx(value), "ok")]


@pytest.mark.parametrize(
    "prefix", [rb"\s:a,c:1471172400*00" + b"\\", b"1471172400151;N;", b"2014-08-01T00:00:00.9Z "]
)
def test_a_prefix_is_passed_over(prefix):
    assert decode(prefix + HEEL) == HEELED


def test_a_checksum_may_be_one_lower_case_digit():
    assert sentence(
        "PASHR,204132.080,011.49,T,+00.40,-00.73,-00.84,0.151,0.088,0.569,1,0"
    ).endswith(b"*0A\r\n")
    line = b"$PASHR,204132.080,011.49,T,+00.40,-00.73,-00.84,0.151,0.088,0.569,1,0*a\n"
    assert decode(line) == [("roll", 0.4, "ok"), ("pitch", -0.73, "ok")]


def test_a_damaged_sentence_gives_nothing():
    assert decode(HEEL.replace(b"3.4", b"8.4"), HEEL[:-9], HEEL) == HEELED


def test_a_checksum_is_required_of_a_talker_that_has_sent_one():
    bare = b"$IIXDR,A,-3.4,D,ROLL\r\n"
    assert decode(bare) == HEELED
    assert decode(HEEL, bare) == HEELED


def test_prdid_cut_within_its_roll_gives_nothing():
    assert decode(b"$PRDID,1.5,-3", b"$PRDID,1.5,-3.4,185", b"$GP") == ATTITUDE


def test_halves_from_either_side_of_a_gap_are_not_joined():
    assert decode(b"$PRDID,1.5,-3", "closed", "opened", b"9.9,0\r\n") == []


def test_two_heel_sensors_on_one_link_are_never_blended():
    both = (HEEL + sentence("IIXDR,A,1.1,D,M5_HEEL")) * 3
    assert decode(both)[2:] == [("roll", None, "mixed_sources")] * 4
    assert decode(both, source="Roll") == HEELED * 3


def test_a_source_may_be_a_sentence_or_a_talker():
    both = HEEL + sentence("APXDR,A,7,D,ROLL") + sentence("PRDID,1.5,-3.4,0")
    assert decode(both * 2, source="PRDID") == ATTITUDE * 2
    assert decode(both * 2, source=["IIXDR"]) == HEELED * 2


def tagged(name, line=HEEL):
    return b"\\" + sentence(f"s:{name},c:1471172400")[1:-2] + b"\\" + line


def test_instruments_that_differ_only_in_their_tag_blocks_are_never_blended():
    both = (tagged("mast") + tagged("cabin", sentence("IIXDR,A,1.1,D,ROLL"))) * 3
    for pieces in ([both], [bytes([byte]) for byte in both]):
        assert shown(decode(*pieces))[2:] == ["mixed_sources"] * 4
        assert decode(*pieces, source="mast") == HEELED * 3


def test_a_damaged_tag_block_is_not_a_second_instrument():
    good = tagged("mast")
    assert decode(good, good.replace(b"mast", b"most"), good[9:], HEEL, good) == HEELED * 2


def test_an_instrument_with_no_tag_block_beside_one_with_is_noticed():
    assert shown(decode((tagged("mast") + HEEL) * 5))[-1] == "mixed_sources"


@pytest.mark.parametrize(
    ("errors", "expected"),
    [
        ("0.1,0.1", [-3.4, 1.5]),
        ("2.5,0.1", [(-3.4, "unstable"), 1.5]),
        ("180.000,180.000", ["invalid", "invalid"]),
    ],
)
def test_pashr_is_believed_about_its_own_error(errors, expected):
    sent = sentence(f"PASHR,085335.000,224.19,T,-03.40,+01.50,,{errors},0.2,1,0")
    assert shown(decode(sent)) == expected


def test_an_angle_of_over_a_turn_is_a_code_for_no_reading():
    assert shown(decode(HEEL * 20, sentence("IIXDR,A,999.9,D,ROLL")))[-1] == "invalid"


@pytest.mark.parametrize("count", [1, 3, 60])
def test_a_long_run_is_still_checked_sentence_by_sentence(count):
    rolls = [number / 8 - 4 for number in range(count)]
    run = b"".join(sentence(f"IIXDR,A,{roll},D,ROLL") for roll in rolls)
    damaged = HEEL.replace(b"3.4", b"8.4")
    stream = stream_for("nmea")
    feed(stream, HEEL * 20)
    assert shown(feed(stream, run, damaged, run + damaged, run[:9], run[9:])) == rolls * 3
    other = sentence("IIXDR,A,1.1,D,HEEL")
    assert shown(feed(stream, other, run)) == [1.1, *["mixed_sources"] * count]
