"""The formats: `modbus`, whose map is in the rig file, and the devices whose maps are known."""

from collections.abc import Iterator
from functools import partial

from sensors.formats.base import ANY_QUANTITY, CapturedSample, Format
from sensors.formats.modbus.decoder import ModbusDecoder, read_capture
from sensors.formats.modbus.device import Device, Words
from sensors.register_map import DecimalsCode, RegisterMap, UnitCode
from sensors.sample import ANGLES
from sensors.settings import Settings

_WITMOTION_ADDRESS = 0x50
_WITMOTION_BLOCK = range(0x3D, 0x41)
_HIGH_WORDS_OF_ANGLES = {0, 1, 2, 0xFFFD, 0xFFFE, 0xFFFF}  # within ±180°, in thousandths


def _holds_32_bit_angles(words: Words) -> bool:
    """Both WitMotion maps start at 0x3D, so the wrong one gives a good CRC and a wrong angle.

    In the 16-bit map, these two words would be a pitch of 0.0° at a temperature of 0.0 °C.
    """
    return {words[0x3E], words[0x40]} <= _HIGH_WORDS_OF_ANGLES


def _holds_16_bit_angles(words: Words) -> bool:
    return not _holds_32_bit_angles(words)


def _preset(device: Device, baud: int = 9600, *, needs_unit: bool = False) -> Format:
    def recognises(head: bytes) -> bool:
        return any(each.value is not None for each in read_capture(device, head, Settings()))

    return Format(
        decoder=partial(ModbusDecoder, device),
        read_capture=partial(read_capture, device),
        recognises=recognises,
        quantities=ANGLES if device.registers.pitch is not None else (str(device.quantity),),
        baud=baud,
        needs_unit=needs_unit,
        keys=("address",),
        polls=lambda settings: device.polls(settings.address),
        must_be_polled=True,
    )


WITMOTION = _preset(
    Device(
        RegisterMap(value=0x3D, pitch=0x3E, type="int16", step=180 / 32768),
        _WITMOTION_ADDRESS,
        "roll",
        _WITMOTION_BLOCK,
        is_other_model=_holds_32_bit_angles,
    )
)
WITMOTION_32 = _preset(
    Device(
        RegisterMap(value=0x3D, pitch=0x3F, type="int32", word_order="low-first", step=0.001),
        _WITMOTION_ADDRESS,
        "roll",
        _WITMOTION_BLOCK,
        is_other_model=_holds_16_bit_angles,
    )
)
BWM427 = _preset(
    Device(RegisterMap(value=1, pitch=2, type="uint16", zero=10_000, step=0.01), quantity="roll")
)

# The gross weight, which the transmitter's own tare key cannot shift.
_LAUMAS_REGISTERS = RegisterMap(
    value=7,
    type="int32",
    word_order="high-first",
    decimals=DecimalsCode(
        at=13, byte="low", codes=(0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4)
    ),
    unit=UnitCode(at=13, byte="high", codes=("kg", "g", "t")),
    status=6,
    fault_bits=(0, 1),
    overload_bits=(2, 3, 4, 5),
    negative_bit=7,
    stable_bit=11,
)
LAUMAS = _preset(Device(_LAUMAS_REGISTERS, quantity="mass"))

SENECA_ZSG = _preset(
    Device(RegisterMap(value=63, type="float32", word_order="high-first"), quantity="mass"),
    38_400,
    needs_unit=True,
)
_ZSG2_REGISTERS = RegisterMap(
    value=63,
    type="float32",
    word_order="high-first",
    unit=UnitCode(at=2, byte="high", codes=("kg", "g", "t", "lb", "", "N")),
    status=77,
    overload_bits=(1,),
    stable_bit=4,
)
SENECA_ZSG2 = _preset(Device(_ZSG2_REGISTERS, quantity="mass"), 38_400)

_PROBE_A_REGISTERS = RegisterMap(
    value=4,
    type="int16",
    decimals=DecimalsCode(at=3),
    unit=UnitCode(at=2, codes=("MPa", "kPa", "Pa", "bar", "mbar", "", "psi")),
)
PRESSURE_PROBE_A = _preset(Device(_PROBE_A_REGISTERS, quantity="pressure"))
_PROBE_B_REGISTERS = RegisterMap(
    value=0x16, type="float32", word_order="high-first", unit=UnitCode(at=3, codes=("kPa", "MPa"))
)
PRESSURE_PROBE_B = _preset(Device(_PROBE_B_REGISTERS, quantity="pressure"))


def _mapped_device(settings: Settings) -> Device:
    assert settings.registers, "_map_fault is asked first"
    return Device(settings.registers)


def _map_fault(settings: Settings) -> str | None:
    if settings.registers is None or settings.address is None:
        return "needs its Modbus address, and a [sensor.registers] table in a rig file"
    if settings.registers.pitch is not None and settings.main_quantity not in ANGLES:
        return 'has a pitch register, so its unit must be "deg" or "rad"'
    return None


def _read_mapped(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    return read_capture(_mapped_device(settings), data, settings)


BY_MAP = Format(
    decoder=lambda settings: ModbusDecoder(_mapped_device(settings), settings),
    read_capture=_read_mapped,
    recognises=lambda _: False,
    quantities=ANY_QUANTITY,
    needs_unit=True,
    keys=("address", "registers"),
    fault=_map_fault,
    polls=lambda settings: _mapped_device(settings).polls(settings.address),
    must_be_polled=True,
)
