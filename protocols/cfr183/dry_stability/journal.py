"""What the journal of a dry stability test says. A loading is the weighings that are aboard."""

from collections.abc import Iterable

from protocols.cfr183.dry_stability.step import Step
from protocols.heeling import latest_before
from protocols.particulars import Side
from protocols.procedure.journal import Answer
from protocols.procedure.lots import LOT, any_typed, total
from protocols.procedure.procedure import Situation

LIMIT, SET_ASIDE = "limit", "set_aside"


def weighings(situation: Situation, seqs: Iterable[int]) -> list[Answer]:
    return [answer for seq in seqs if (answer := situation.answer(seq))]


def load_lb(situation: Situation, seqs: Iterable[int]) -> float:
    return round(total(weighings(situation, seqs), "lb"), 6)


def row_answers(situation: Situation, side: Side | None = None) -> list[Answer]:
    rows = [a for a in situation.answers() if a.kind == "step" and a.action != LIMIT]
    return [answer for answer in rows if side in (None, answer.context["side"])]


def steps(situation: Situation) -> list[Step]:
    limits = [answer for answer in situation.answers() if answer.action == LIMIT]
    return [_row(situation, answer, limits) for answer in row_answers(situation)]


def _row(situation: Situation, answer: Answer, limits: list[Answer]) -> Step:
    preparation = latest_before(situation, answer, "prepare")
    assert preparation is not None
    side, aboard = answer.context["side"], answer.context["aboard"]
    engine = [lot for lot in situation.answers(LOT) if lot.seq < answer.seq]
    ends = [end for end in limits if end.context["after"] == answer.seq]
    typed = {"side_load_lb": weighings(situation, aboard), "engine_weight_lb": engine}
    return Step.from_answers(
        preparation,
        answer,
        *ends,
        also_typed=[column for column, lots in typed.items() if any_typed(lots)],
        side=side,
        side_load_lb=load_lb(situation, aboard),
        outcome=answer.action or (LIMIT if ends else "dry"),
        engine_weight_lb=round(total(engine, "lb"), 6) if engine else None,
        worse_side=preparation.text("sides") == side or None,
    )
