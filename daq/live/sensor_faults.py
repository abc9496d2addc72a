"""What is wrong with a sensor, in words, with the mend."""

from sensors.link_kinds import SERIAL, LinkKind

_TROUBLES = {
    "waiting": "has sent no value yet. Check {silent}. Then check {unreadable}.",
    "silent": "has gone silent. Check {silent}. If it is slow, set its period_s.",
    "unplugged": "is disconnected. Check {silent}. It will be picked up again.",
    "stuck": "repeats one value. Move it a little; if the value stays, switch it off and on.",
    "backlog": "sent a heap of old values, which were left out. Check {late}.",
    "late": "sends values that come too late to use. Check {late}.",
    "retained": "has only an old value, kept by the broker. Check that the device is running.",
    "invalid": "sends no valid value. Check the sensor's own wiring, and {unreadable}.",
    "saturated": "is stuck at the end of its range. Check the four wires of its load cell.",
    "too_long": "sends lines that are too long. Check {unreadable}.",
    "batch_too_big": (
        "sends more at once than can be read. In the app, switch off every sensor but "
        "Orientation, and shorten the batch period."
    ),
    "not_recorded": "is not being recorded, so it gives no reading. Free some space on the disk.",
    "mixed_sources": "carries two instruments' values. Choose one with source in the rig file.",
    "overload": "is overloaded. Take the load off, and weigh it in smaller parts.",
    "underload": "reads below its range. Check that it hangs free, and zero it.",
    "decoder_fault": "sent something that could not be read. Check {unreadable}.",
    "reset": "has restarted, and may have zeroed itself. Check its power.",
    "rezeroed": "was zeroed or tared at its own keys. Leave them alone during a test.",
    "net_gross_changed": "changed between net and gross. Leave its keys alone during a test.",
    "unit_changed": "changed its unit. Its values are still converted.",
    "no_unit": "sends its values in no known unit. Set it to kg at its own keys.",
    "tare": "sends its tare, not the load. Set it to send gross or net.",
    "held": "holds its display. Turn hold off.",
    "busy": "is busy. Wait, or leave its menu.",
    "paused": "is not measuring. Keep phyphox on the phone's screen, and press its play button.",
    "wrong_experiment": "has another experiment open. In phyphox, open 'Acceleration with g'.",
    "wrong_order": (
        "sends its digits in the other order. Change its format between yaohua and yaohua-forward."
    ),
    "no_echo": "hears no echo. Aim it square at calm water.",
    "too_close": "is too near the water to measure. Mount it higher, or use a tape.",
    "refused": "refuses the request. Check its address and registers in the rig file.",
    "wrong_map": "has the other WitMotion register map. Change its format in the rig file.",
    "too_deep": "sends JSON that is nested too deeply. Send a flatter payload.",
    "spikes": "sends wild or damaged values, which are left out. Check its wiring and power.",
}
_TOO_BIG = "sends messages that are too big to read. Set it to send fewer values at a time."
_OTHERWISE = "gives no value: it reports '{status}'. Look at the device, and see its manual."


def explain(sensor: str, status: str, link: LinkKind = SERIAL) -> str:
    is_too_big = status == "too_long" and link.has_messages
    trouble = (_TOO_BIG if is_too_big else _TROUBLES.get(status, _OTHERWISE)).format(
        status=status.replace("_", " "),
        silent=link.when_silent,
        unreadable=link.when_unreadable,
        late=link.when_late,
    )
    return f"'{sensor}' {trouble}"
