"""What is wrong with a sensor, in words, with the mend."""

_TROUBLES = {
    "waiting": "has sent no value yet. Check its power, and its format and baud in the rig file.",
    "silent": "has gone silent. Check its power and cable. If it is slow, set its period_s.",
    "unplugged": "is disconnected. Check its cable or the broker; it will be picked up again.",
    "stuck": "repeats one value. Move it a little; if the value stays, switch it off and on.",
    "backlog": "sent a heap of old values, which were left out. Check its network.",
    "late": "sends values that come too late to use. Check its network and its clock.",
    "retained": "has only an old value, kept by the broker. Check that the device is running.",
    "invalid": "sends no valid value. Check its wiring, and its format in the rig file.",
    "too_long": "sends lines that are too long. Check its format and baud in the rig file.",
    "mixed_sources": "carries two instruments' values. Choose one with source in the rig file.",
    "overload": "is overloaded. Take the load off, and weigh it in smaller parts.",
    "underload": "reads below its range. Check that it hangs free, and zero it.",
    "decoder_fault": "sent something that could not be read. Check its format in the rig file.",
    "reset": "has restarted, and may have zeroed itself. Check its power.",
    "rezeroed": "was zeroed or tared at its own keys. Leave them alone during a test.",
    "net_gross_changed": "changed between net and gross. Leave its keys alone during a test.",
    "unit_changed": "changed its unit. Its values are still converted.",
    "tare": "sends its tare, not the load. Set it to send gross or net.",
    "held": "holds its display. Turn hold off.",
    "busy": "is busy. Wait, or leave its menu.",
    "no_echo": "hears no echo. Aim it square at calm water.",
    "too_close": "is too near the water to measure. Mount it higher, or use a tape.",
    "refused": "refuses the request. Check its registers in the rig file.",
    "wrong_map": "has the other WitMotion register map. Change its format in the rig file.",
    "too_deep": "sends JSON that is nested too deeply. Send a flatter payload.",
    "spikes": "sends wild or damaged values, which are left out. Check its cable and power.",
}
_OTHERWISE = "gives no value: it reports '{}'. Look at the device, and see its manual."


def explain(sensor: str, status: str) -> str:
    trouble = _TROUBLES.get(status) or _OTHERWISE.format(status.replace("_", " "))
    return f"'{sensor}' {trouble}"
