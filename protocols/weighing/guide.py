"""The prompts of a weighing, and the journal as its sheet."""

from protocols.heeling import EMPTY_BOAT
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt, choice, text, tick
from protocols.procedure.zeroing import tare_prompt
from protocols.weighing.scoring import CLAUSE
from protocols.weighing.step import MOST_SUPPORTS, Step

NO_MORE = Action(name="no_more", label="No more corrections", slot=2, kind="step")


def steps(situation: Situation) -> list[Step]:
    answers = situation.answers("support", "correction")
    rows = [_row(answer) for answer in answers if not answer.action]
    if rows and any(answer.action for answer in answers):
        rows[-1] = rows[-1].model_copy(update={"corrections_listed": True})
    return rows


def _row(answer: Answer) -> Step:
    return Step.from_answers(answer, **answer.context.get("row", {}))


def next_prompt(situation: Situation) -> Prompt | None:
    lift = situation.latest("lift")
    if lift is None:
        return _lift_prompt()
    count = int(lift.text("supports"))
    done = {answer.context["number"] for answer in situation.answers("support")}
    if to_do := sorted(set(range(1, count + 1)) - done):
        return tare_prompt(situation) or _support_prompt(situation, to_do[0], count)
    if any(answer.action for answer in situation.answers("correction")):
        return None
    return _correction_prompt()


def _lift_prompt() -> Prompt:
    counts = {"1": "One hook or platform"} | {
        str(count): f"{count} supports" for count in range(2, MOST_SUPPORTS + 1)
    }
    return Prompt(
        topic="lift",
        kind="setup",
        title="Weighing",
        instruction="Drain her, and say what she will hang from or stand on.",
        clause=CLAUSE,
        details=(
            "Keep everyone from under her. Check that slings and cells can take the load.",
            "One cell may go from support to support, if she stays level and in place.",
        ),
        help=(
            "The weighing finds her mass empty. " + EMPTY_BOAT,
            "Whatever is aboard that should not be, or is missing, is listed afterwards.",
        ),
        fields=(
            choice("supports", "She is on", counts),
            tick("hangs_free", "Dry and level, and nothing else will bear her"),
        ),
    )


def _station(label: str) -> Field:
    return Field(name="station_m", label=label, unit="m", required=False)


def _support_prompt(situation: Situation, number: int, count: int) -> Prompt:
    boat = situation.boat

    def review(answer: Answer) -> list[str]:
        """A gross slip is best caught while she still hangs there."""
        row = _row(answer)
        others = [step for step in steps(situation) if step.counts_as == "support"]
        all_kg = sum(step.net_kg or 0 for step in (*others, row))
        if len(others) + 1 == count and not 0.7 <= all_kg / boat.light_craft_mass_kg <= 1.5:
            return [f"That makes {all_kg:.0f} kg. The boat file has {boat.light_craft_mass_kg:g}."]
        return []

    item = f"Support {number}"
    return Prompt(
        topic="support",
        kind="step",
        title=f"{item} of {count}",
        instruction="Let this support take its load, and wait until she is still.",
        clause=CLAUSE,
        details=(
            "Tare is any sling, bar or cradle that the scale was not zeroed with; 0 for none.",
        ),
        help=(
            "Say how far forward of the stern each load acts, and you get her centre of gravity "
            "too. On one hook, that is where a plumb line from the hook falls.",
        ),
        photo="The boat on her supports, with the scale in view" if number == count else "",
        fields=(
            Field(name="gross_kg", label="Load", unit="kg", role="load", minimum=0.1),
            Field(name="tare_kg", label="Tare", unit="kg", minimum=0),
            _station("Forward of the stern"),
        ),
        context={
            "number": number,
            "row": {"counts_as": "support", "item": item, "supports": count, "hangs_free": True},
        },
        review=review,
    )


def _correction_prompt() -> Prompt:
    ways = {"deduct": "Aboard, but no part of her", "add": "Part of her, but not aboard"}
    return Prompt(
        topic="correction",
        kind="step",
        title="Corrections",
        instruction="List what is aboard that should not be, or is missing, one item at a time.",
        clause=CLAUSE,
        details=("Such as fuel or tools aboard, or an outboard or battery that is missing.",),
        help=(EMPTY_BOAT, "Each item is taken off her mass, or added to it."),
        fields=(
            text("item", "Item"),
            choice("counts_as", "It is", ways),
            Field(name="gross_kg", label="Its mass", unit="kg", minimum=0.01),
            _station("Forward of the stern"),
        ),
        confirm="List it",
        actions=(NO_MORE,),
    )
