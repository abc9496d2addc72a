from tests.sensors.wire import feed, frame, packet, stream_for

# 32768 counts are 180 degrees.
ANGLES = [("roll", -22.5, "ok"), ("pitch", 11.25, "ok")]
FRAME = frame(-4096, 2048)


def decode(*pieces):
    return feed(stream_for("witmotion"), *pieces)


def test_only_angle_frames_give_samples_and_they_are_signed():
    assert decode(frame(1, 2, kind=0x51), frame(0x5355, 0, kind=0x55), FRAME) == ANGLES


def test_a_damaged_frame_costs_only_itself():
    assert decode(FRAME[:3] + b"\x01" + FRAME[4:], FRAME[:6], FRAME) == ANGLES


def test_a_packet_waits_for_the_start_of_the_next():
    stream = stream_for("witmotion")
    assert feed(stream, packet(-4096, 2048)) == []
    assert feed(stream, b"\x55\x71" + bytes(18)) == ANGLES


def test_a_packet_that_lost_a_byte_gives_nothing():
    whole = packet(-4096, 2048)
    assert decode(whole[:5] + whole[6:], whole, whole) == ANGLES


def test_a_steady_heading_that_looks_like_a_packet_start_is_not_taken_for_one():
    whole = packet(-4096, 2048, z_counts=0x6155)
    assert decode(whole[4:], whole * 4) == ANGLES * 3


def test_junk_among_frames_is_not_taken_for_a_packet():
    assert decode(FRAME * 2, packet(1, 1) * 2, FRAME) == ANGLES * 3


def test_a_long_run_is_still_checked_frame_by_frame():
    cycle = frame(1, 2, kind=0x51) + FRAME
    damaged = FRAME[:3] + b"\x01" + FRAME[4:]
    assert decode(cycle * 30 + damaged + cycle * 30, cycle * 30 + FRAME[:5]) == ANGLES * 90


def test_a_notification_waits_for_nothing_and_may_carry_the_time():
    whole, clock = packet(-4096, 2048), bytes([25, 3, 4, 10, 0, 1, 50, 0])
    sent = (whole, whole * 2, whole + clock, (whole + clock) * 2, whole[:-1])
    assert feed(stream_for("witmotion-ble"), *sent) == ANGLES * 6


def test_two_wifi_units_that_send_to_one_port_are_never_blended():
    def sent_by(name):
        return name + bytes(26) + FRAME[2:6] + bytes(10) + b"\r\n"

    both = (sent_by(b"WT5500000001") + sent_by(b"WT5500000002")) * 3
    assert feed(stream_for("witmotion-wifi"), both)[-4:] == [
        (axis, None, "mixed_sources") for axis in ("roll", "pitch") * 2
    ]
    assert feed(stream_for("witmotion-wifi", source="WT5500000002"), both) == ANGLES * 3
