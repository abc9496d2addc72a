"""The checklist of F.2, with its figures worked out."""

from protocols.errors import InputError
from protocols.figures import Figure
from protocols.flotation.limits import Limits
from protocols.flotation.progress import Progress
from protocols.procedure.journal import Answer
from protocols.procedure.prompt import Field, Prompt, tick
from protocols.results import holds


def preparation_prompt(progress: Progress, without_outboard: bool) -> Prompt | None:
    situation, limits = progress.situation, progress.limits
    if situation.latest("lacking") is None and (lacking := _lacking(limits)):
        return Prompt(
            topic="lacking",
            kind="setup",
            title="Figures are missing",
            instruction="This test cannot pass until the boat file gives the figures below.",
            details=(
                *(f"{figure.label}: {figure.remark}." for figure in lacking),
                "You can still record it now, and score its sheet with the mended boat file.",
            ),
            confirm="Record it anyway",
        )
    for topic, build in (("loading", _loading), ("opening", _opening)):
        latest = situation.latest_since_picked(topic)
        if latest is None or not _still_serves(latest, limits, without_outboard):
            context = {
                "without_outboard": without_outboard,
                "engine_kg": limits.engine.value,
                "chambers": limits.chambers.value,
            }
            return build(limits, without_outboard).model_copy(update={"context": context})
    return None


def _still_serves(answer: Answer, limits: Limits, without_outboard: bool) -> bool:
    """A pressure test done since may have raised the number of chambers to open."""
    opened = answer.maybe_number("opened") or 0
    too_few = answer.topic == "opening" and opened < (limits.chambers.value or 0)
    return answer.context["without_outboard"] == without_outboard and not too_few


def _lacking(limits: Limits) -> list[Figure]:
    figures = [limits.stores, limits.chambers, *([limits.engine] if limits.has_engine else [])]
    unknown = [phase for phase in limits.phases if limits.dry_kg(phase, "steel") is None]
    return [figure for figure in figures if figure.value is None] + [*map(limits.figure, unknown)]


def _refuse_less(answer: Answer, name: str, figure: Figure) -> list[str]:
    given = answer.maybe_number(name)
    if given is not None and not holds(given, ">=", figure.value or 0):
        raise InputError(f"{figure.label}: {given:g} is too little. It must be {figure.text}.")
    return []


def _loading(limits: Limits, without_outboard: bool) -> Prompt:
    boat, stores, engine = limits.boat, limits.stores, limits.engine
    stores_words = "A quarter of the stores" if stores.value is None else f"{stores.text} of stores"
    fields = [
        tick("light-craft", "The water is calm; no crew or loose gear is aboard"),
        tick("stores", f"{stores_words} on the centreline, at mid-length"),
        tick("fuel-tanks", "Portable tanks are out; fixed ones are full, or out"),
    ]
    details = [f"The stores lie on the inside deck, {boat.hull_length_m / 2:.2f} m from the stern."]
    instruction = "Load the boat as light craft, then add what is listed."
    if without_outboard:
        instruction = "Empty the boat, and take the outboard's mass off. The rest stays."
        fields.append(tick("engine", "The outboard's mass is off"))
    elif limits.has_engine:
        if engine.value is not None:
            instruction = f"Load the boat as light craft. In place of the engine: {engine.text}."
        fields += [
            tick("engine", "That mass has its centre where the engine's is"),
            Field(name="engine_kg", label="Mass fitted for the engine", unit="kg", minimum=0),
        ]
        if boat.engine and boat.engine.kind == "inboard":
            details.append("Use lead, steel or iron for the engine's mass.")
    details.append("Anything else that water would harm may be swapped for the same mass.")
    return Prompt(
        topic="loading",
        kind="setup",
        title="Loading" + (", no outboard" if without_outboard else ""),
        instruction=instruction,
        clause=limits.rules.clause("2"),
        details=tuple(details),
        fields=tuple(fields),
        review=lambda answer: _refuse_less(answer, "engine_kg", engine),
    )


def _opening(limits: Limits, _without_outboard: bool) -> Prompt:
    chambers = limits.chambers
    fields = [
        tick("drains", "Cockpit drains are open; the plugs used ashore are in"),
        tick("voids", "Every void that is not a tested air tank is open"),
        tick("air", "Air cannot be trapped outside tanks and containers"),
    ]
    instruction = "Open the boat up to the water. No air tank needs opening."
    if chambers.value != 0:
        count = chambers.model_copy(update={"remark": ""}).text if chambers.value else "not known"
        instruction = f"Open the boat up to the water. Air chambers to open: {count}."
        most = limits.boat.air_tanks
        fields += [
            tick("chambers", "The chambers opened are the largest"),
            Field(name="opened", label="Chambers opened", minimum=0, maximum=most),
        ]

    def review(answer: Answer) -> list[str]:
        if (answer.maybe_number("opened") or 0) % 1:
            raise InputError("Chambers opened: give a whole number.")
        return _refuse_less(answer, "opened", chambers)

    return Prompt(
        topic="opening",
        kind="setup",
        title="Drains and voids",
        instruction=instruction,
        clause=limits.rules.clause("2"),
        details=(
            "Keep slack lines on the boat, and a way to lift it: it may sink.",
            "Nobody may be under a deck or a canopy, or tied to the boat.",
        ),
        fields=tuple(fields),
        review=review,
    )
