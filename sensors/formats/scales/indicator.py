"""`ST,GS,+00123.0kg`: A&D's line, and its copies by CAS, T-Scale, Dini Argeo and many others."""

import re
from dataclasses import replace

from sensors.chunk import Poll
from sensors.corrections import MORE_SCALE_LINES
from sensors.formats.base import Decoded, Format, when_polled
from sensors.formats.scales.weighing import GROSS, NET, WEIGHT, ScaleDecoder, no_weight
from sensors.sample import HELD, INVALID, MIXED_SOURCES, OVERLOAD, REZEROED, TARE, UNDERLOAD
from sensors.settings import Settings

_MODE_AND_REST = rb",(?P<mode>GS|NT|TR|PT|[GNT] )?(?P<rest>.*)"
_FORMER_LINE = re.compile(rb"(?P<state>ST|US|HD|OL|LO)" + _MODE_AND_REST, re.DOTALL)
_WEIGHT_AND_UNIT = re.compile(rb",? *" + WEIGHT + rb" *,? *(?P<unit>[A-Za-z]+)")
# Dini Argeo's long line: the platform's number, the weight, and the tare, which may be preset.
_WITH_TARE = re.compile(
    rb"(?P<platform>\d), *(?P<weight>[+-]? *\d+(?:\.\d*)?) ?(?P<unit>[A-Za-z]+)"
    rb",(?:PT)? *(?P<tare>\d+(?:\.\d*)?) ?(?P=unit)"
)
# Its extended line, after the state: the net weight, the tare, counts of pieces, and the unit.
_EXTENDED = re.compile(
    rb" *(?P<weight>[+-]? *\d+(?:\.\d*)?),(?:PT)? *(?P<tare>\d+(?:\.\d*)?)(?:, *\d+){1,2}"
    rb", ?(?P<unit>[A-Za-z]+)"
)
# CAS puts a binary id and a lamp byte, whose top bit is set, before the weight.
_CAS_BYTES = re.compile(rb"^,.[\x80-\xff],", re.DOTALL)
_MODES = {b"G": GROSS, b"N": NET}


class IndicatorDecoder(ScaleDecoder):
    request = b"RW\r\n"
    layout = re.compile(
        rb"(?P<address>\d\d)?(?:(?P<platform>\d),?)?(?P<state>ST|US|HD|OL|LO|UL)" + _MODE_AND_REST,
        re.DOTALL,
    )

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._reads_long_lines = settings.has(MORE_SCALE_LINES)
        self._zero: tuple[bytes | None, float] | None = None  # the platform and its tare
        self._address: bytes | None = None  # on an RS-485 bus
        if not self._reads_long_lines:
            self.layout = _FORMER_LINE

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        state, mode, rest = line["state"], line["mode"] or b"", _CAS_BYTES.sub(b"", line["rest"])
        if address := line.groupdict().get("address"):
            self._address = self._address or address
            if address != self._address:
                return no_weight(MIXED_SOURCES)
        if state in (b"OL", b"LO", b"UL"):
            is_under = state == b"UL" or rest.lstrip(b", ").startswith(b"-")
            return no_weight(UNDERLOAD if is_under else OVERLOAD)
        if state == b"HD":
            return no_weight(HELD)
        if mode.startswith((b"T", b"P")):
            return no_weight(TARE)
        if self._reads_long_lines and (shown := _WITH_TARE.fullmatch(rest)):
            return self._read_with_tare(shown, shown["platform"], is_stable=state == b"ST")
        if self._reads_long_lines and (shown := _EXTENDED.fullmatch(rest)):
            return self._read_with_tare(shown, line["platform"], is_stable=state == b"ST")
        if line.groupdict().get("platform"):
            return no_weight(INVALID)
        shown = _WEIGHT_AND_UNIT.fullmatch(rest)
        if shown is None:
            return no_weight(INVALID)
        # The decimal mark is a setting, and thousands are never marked.
        weight = shown["weight"].replace(b",", b".")
        return self.display.show(
            weight, shown["unit"], mode=_MODES.get(mode[:1]), is_stable=state == b"ST"
        )

    def _read_with_tare(
        self, shown: re.Match[bytes], platform: bytes | None, *, is_stable: bool
    ) -> list[Decoded]:
        before, self._zero = self._zero, (platform, float(shown["tare"]))
        marks = [] if before in (None, self._zero) else no_weight(REZEROED)
        return marks + self.display.show(shown["weight"], shown["unit"], is_stable=is_stable)


class DiniArgeoDecoder(IndicatorDecoder):
    request = b"READ\r\n"


FORMAT = Format(
    decoder=IndicatorDecoder,
    read_capture=IndicatorDecoder.read_capture,
    recognises=IndicatorDecoder.recognises,
    quantities=("mass",),
    keys=("polled",),
    polls=when_polled(Poll(IndicatorDecoder.request, reply_end=b"\n")),
)
DINI_ARGEO = replace(
    FORMAT,
    decoder=DiniArgeoDecoder,
    read_capture=DiniArgeoDecoder.read_capture,
    recognises=lambda _: False,  # its lines are those of `st-gs`
    polls=when_polled(Poll(DiniArgeoDecoder.request, reply_end=b"\n"), by_default=True),
)
