"""What the guides share that heel a boat and then read her."""

from protocols.procedure.journal import Answer
from protocols.procedure.lots import LOT
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Prompt

EMPTY_BOAT = (
    "Empty means with the heaviest engine that she is rated for and her standard and safety "
    "equipment aboard, but with no crew, stores, fuel or water. The standard calls this the light "
    "craft condition."
)


def place_and_read(situation: Situation, place: Prompt, read: Prompt) -> Prompt:
    """One screen where all is typed. A sensor must be told when its reading may begin."""
    placed = situation.just_did(place.topic)
    if placed and placed.context == place.context:
        return read.model_copy(update={"help": (*read.help, *place.help)})
    if any(field.role in situation.roles for field in read.fields):
        return place
    both = {
        "title": place.title,
        "instruction": f"{place.instruction} {read.instruction}",
        "details": (*place.details, *read.details),
        "help": (*place.help, *read.help),
        "plan": place.plan,
        "watch": place.watch,
        "actions": place.actions,
    }
    return read.model_copy(update=both)


def latest_before(situation: Situation, answer: Answer, *topics: str) -> Answer | None:
    """As it now stands, so that a step follows a correction of what it rests on."""
    earlier = [each for each in situation.answers(*topics) if each.seq < answer.seq]
    return earlier[-1] if earlier else None


def lots_between(situation: Situation, start: Answer, end: Answer | None = None) -> list[Answer]:
    lots = [lot for lot in situation.answers(LOT) if lot.seq > start.seq]
    return [lot for lot in lots if end is None or lot.seq < end.seq]
