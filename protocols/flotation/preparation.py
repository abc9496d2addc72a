"""The checklist of F.2, with its figures worked out."""

from protocols.figures import Figure
from protocols.flotation.limits import Limits
from protocols.flotation.progress import PREPARATION, Progress
from protocols.procedure.answering import FieldError
from protocols.procedure.journal import Answer
from protocols.procedure.prompt import Field, Prompt, tick
from protocols.results import holds
from protocols.units import rounded_up

_HELP = (
    "She is tested empty: hull, engine and fitted gear, with no crew, fuel cans or loose gear. "
    "A weight then stands in for a quarter of her stores, on the inside deck. Use the masses "
    "shown and no more, since more would steady her like ballast.",
    "The engine, and anything else that water would harm, may come out. Put the same mass where "
    "its centre was. Use metal: sand and water weigh little or nothing under water.",
    "Open every closed space that is not a tested air tank, and let out air that could be trapped "
    "under decks or seats: she may not rely on it. The bungs are the plugs that drain her ashore.",
    "With an engine of over 3 kW her largest air chambers are opened, as if they were holed, "
    "unless every tank with seams has passed the enhanced pressure test.",
    "She may sink. Keep slack lines on her and a way to lift her. Nobody may be under a deck or "
    "a canopy, or tied to her.",
)


def preparation_prompt(progress: Progress, without_outboard: bool) -> Prompt | None:
    situation, limits = progress.situation, progress.limits
    if situation.latest("lacking") is None and (lacking := _lacking(limits)):
        return Prompt(
            topic="lacking",
            kind="setup",
            title="Figures are missing",
            instruction="This test cannot pass until the boat file gives the figures below.",
            details=tuple(f"{figure.label}: {figure.remark}." for figure in lacking),
            help=(
                "The test masses are worked out from the boat file. Amend the boat now, or record "
                "the test as it is and score it later with the mended file.",
            ),
            confirm="Record it anyway",
        )
    loading = situation.latest_since_picked(PREPARATION, "loading")
    opening = situation.latest_since_picked(PREPARATION, "opening")
    if loading and opening and _still_serve(loading, opening, limits, without_outboard):
        return None
    return _checklist(limits, without_outboard)


def _still_serve(loading: Answer, opening: Answer, limits: Limits, without_outboard: bool) -> bool:
    """A pressure test done since, or an amended boat, may have changed what is needed."""
    opened = opening.maybe_number("opened") or opening.context.get("opened") or 0
    stores_kg = loading.context.get("stores_kg")
    fitted_kg = loading.maybe_number("engine_kg")
    return (
        all(each.context["without_outboard"] == without_outboard for each in (loading, opening))
        and opened >= (limits.chambers.value or 0)
        and stores_kg in (None, limits.stores.value)
        and (fitted_kg is None or holds(fitted_kg, ">=", limits.engine.value or 0))
    )


def _lacking(limits: Limits) -> list[Figure]:
    figures = [limits.stores, limits.chambers, *([limits.engine] if limits.has_engine else [])]
    unknown = [phase for phase in limits.phases if limits.dry_kg(phase, "steel") is None]
    return [figure for figure in figures if figure.value is None] + [*map(limits.figure, unknown)]


def _checklist(limits: Limits, without_outboard: bool) -> Prompt:
    stores, engine = limits.stores, limits.engine
    stores_words = (
        "A quarter of her stores" if stores.value is None else f"{stores.value:g} kg for stores"
    )

    def review(answer: Answer) -> list[str]:
        fitted_kg = answer.maybe_number("engine_kg")
        if fitted_kg is not None and not holds(fitted_kg, ">=", engine.value or 0):
            raise FieldError(
                "engine_kg", f"{fitted_kg:g} kg is too little for the engine. Fit {engine.text}."
            )
        if (answer.maybe_number("opened") or 0) % 1:
            raise FieldError("opened", "Chambers opened: give a whole number.")
        return []

    middle_m = limits.boat.hull_length_m / 2
    return Prompt(
        topic=PREPARATION,
        kind="setup",
        title="Make her ready" + (", no outboard" if without_outboard else ""),
        instruction="She may sink: keep slack lines on her, and a way to lift her.",
        clause=limits.rules.clause("2"),
        help=_HELP,
        fields=(
            tick("light-craft", "No crew or loose gear is aboard"),
            tick("fuel-tanks", "Fuel cans out; fixed tanks full or out"),
            tick(
                "stores", f"{stores_words} lies on the centreline, {middle_m:.2f} m from the stern"
            ),
            *_engine_fields(limits, without_outboard),
            tick("drains", "Cockpit drains open; bungs in"),
            tick("voids", "Only her flotation can hold air"),
            *_chamber_fields(limits),
        ),
        context={
            "without_outboard": without_outboard,
            "stores_kg": stores.value,
            "engine_kg": engine.value,
            "chambers": limits.chambers.value,
            "opened": limits.chambers.value,  # as the tick's words have it
        },
        review=review,
    )


def _engine_fields(limits: Limits, without_outboard: bool) -> list[Field]:
    if without_outboard:
        return [tick("engine", "The outboard's mass is off")]
    if not limits.has_engine:
        return []
    mass = "A weight" if limits.engine.value is None else rounded_up(limits.engine.value, "kg")
    return [
        tick("engine", f"{mass} of lead, steel or iron is where the engine's centre would be"),
        Field(
            name="engine_kg",
            label="That metal weighs",
            unit="kg",
            minimum=0,
        ),
    ]


def _chamber_fields(limits: Limits) -> list[Field]:
    count = limits.chambers.value
    if count is None:
        opened = Field(name="opened", label="How many", minimum=0, maximum=limits.boat.air_tanks)
        return [tick("chambers", "Any air chambers that are open are the largest"), opened]
    if count == 0:
        return []
    which = "largest air chamber is" if count == 1 else f"{count:g} largest air chambers are"
    return [tick("chambers", f"Her {which} open")]
