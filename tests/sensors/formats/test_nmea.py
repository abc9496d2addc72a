import pytest

from tests.sensors.wire import feed, sentence, stream_for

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
