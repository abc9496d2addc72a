"""What the operator must see before a reading is stored. Going past it is recorded."""

from collections.abc import Iterator

from daq.live.alarms import allowed_disagreement_deg, unchecked_zero
from daq.live.session import Session
from protocols.procedure.journal import Reading
from protocols.procedure.prompt import Field
from protocols.units import format_value


def doubts_about(session: Session, field: Field, reading: Reading) -> Iterator[str]:
    instruments, guide = session.instruments, session.guide
    if reading.rough:
        yield (
            f"{field.label}: too much motion for a close reading. It is good only to "
            f"±{format_value(reading.uncertainty, field.unit)}. Wait for calm, or go on with that."
        )
    if reading.second_value is not None:
        apart_deg = abs(reading.second_value - reading.value)
        if apart_deg > allowed_disagreement_deg(instruments):
            yield (
                f"The inclinometers disagree by {apart_deg:.2f}°: {reading.value:.2f}° is stored, "
                f"and the second reads {reading.second_value:.2f}°. Check that neither has slipped."
            )
    if reading.role == "heel" and not field.unmounted:
        yield from filter(None, [unchecked_zero(instruments, guide, "heel")])

    # A scale at rest repeats itself too, so only the operator can tell.
    before = guide.latest_readings.get(reading.role)
    is_weighing = reading.role == "load" and not field.unmounted
    if is_weighing and before and instruments.by_role["load"].changed_s < before.to_s:
        yield (
            f"'{reading.sensor}' has not moved since it was last read. If the load has changed, "
            "it is stuck: switch it off and on."
        )
