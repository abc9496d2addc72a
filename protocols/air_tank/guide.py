"""The prompts of the air-tank test, and the journal as its sheet."""

from collections.abc import Iterator

from protocols.air_tank.limits import (
    ELEMENTS,
    PROPERTIES,
    Element,
    Level,
    pressure_test,
    required_properties,
    rules_for,
)
from protocols.air_tank.pressure import (
    BASIC_ONLY,
    Chamber,
    pressure_prompt,
    pressure_row,
    vented_prompt,
)
from protocols.air_tank.step import FITTED, Step, outcome
from protocols.boat.boat import Boat
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import YES_OR_NO, Field, Prompt, choice


def chambers(situation: Situation) -> list[Chamber]:
    boat, stated = situation.boat, situation.latest("elements")
    tanks = boat.air_tanks
    if tanks is None:
        tanks = round(stated.number("air_tanks")) if stated else 0
    seamed = tanks - boat.flotation.seamless_air_tanks
    containers = range(1, boat.flotation.air_containers + 1)
    return [
        *(Chamber(f"Tank {n}", "air-tank", seamless=n > seamed) for n in range(1, tanks + 1)),
        *(Chamber(f"Container {n}", "air-container") for n in containers),
    ]


def steps(situation: Situation) -> list[Step]:
    return list(_rows(situation))


def _rows(situation: Situation) -> Iterator[Step]:
    for answer in situation.answers("elements", "checklist", "drop"):
        if answer.topic == "drop" and not answer.action:
            yield pressure_row(situation, answer)
        for name, value in answer.values.items():
            if answer.topic == "elements" and name in ELEMENTS:
                yield Step.model_validate({"element": name, "requirement": FITTED, "met": value})
            elif answer.topic == "checklist":
                yield Step(element=answer.context["element"], requirement=name, met=value == "yes")


def next_prompt(situation: Situation) -> Prompt | None:
    if (stated := situation.latest("elements")) is None:
        return _elements_prompt(situation.boat)
    rows = steps(situation)
    for chamber in chambers(situation):
        tests = [row for row in rows if row.chamber == chamber.name]
        if level := _level_due(situation, chamber, tests):
            return vented_prompt(situation) or pressure_prompt(situation, chamber, level, tests)

    checked = {answer.context["element"] for answer in situation.answers("checklist")}
    pumped = {chamber.element for chamber in chambers(situation)}
    for element in ELEMENTS:
        if element not in checked and (element in pumped or stated.text(element) == "yes"):
            return _checklist_prompt(situation.boat, element)
    return None


def _level_due(situation: Situation, chamber: Chamber, tests: list[Step]) -> Level | None:
    boat = situation.boat

    def has_limits(level: Level) -> bool:
        test = pressure_test(boat, level)
        return None not in (test.start.value, test.drop.value)

    enhanced = outcome(boat, tests, "enhanced")
    declined = any(answer.action == BASIC_ONLY.name for answer in situation.answers("pump"))
    is_seamed_tank = chamber.element == "air-tank" and not chamber.seamless
    if enhanced == "no result" and is_seamed_tank and not declined and has_limits("enhanced"):
        return "enhanced"
    if enhanced != "held" and outcome(boat, tests, "basic") == "no result":
        # With no limit to judge it by, one test is recorded, to be scored from its sheet.
        return "basic" if has_limits("basic") or not tests else None
    return None


def _elements_prompt(boat: Boat) -> Prompt:
    count = Field(name="air_tanks", label="Number of air tanks", minimum=0, maximum=99)
    if boat.air_tanks is None:
        known = "The boat file does not count her air tanks, and she cannot pass until it does."
    else:
        known = (
            f"In the boat file: air tanks, {boat.air_tanks}; "
            f"air containers, {boat.flotation.air_containers}."
        )
    return Prompt(
        topic="elements",
        kind="setup",
        title="What keeps her afloat",
        instruction="Say what else is fitted to keep the boat afloat.",
        clause=f"{rules_for(boat).elements_annex}.1",
        details=(known,),
        help=(
            "An air tank is built into the hull or deck. An air container is stiff, and separate. "
            "Both are pumped up in this test; bags and foam are only looked at.",
            "Leave out parts that float but are there for another purpose.",
        ),
        fields=(
            *([count] if boat.air_tanks is None else []),
            choice("inflated-bag", ELEMENTS["inflated-bag"], YES_OR_NO),
            choice("foam", ELEMENTS["foam"], YES_OR_NO),
        ),
    )


def _checklist_prompt(boat: Boat, element: Element) -> Prompt:
    lines = required_properties(boat, element)
    return Prompt(
        topic="checklist",
        kind="step",
        title=ELEMENTS[element],
        instruction="Look at every one. Answer yes only where it is true of them all.",
        clause=f"Table {rules_for(boat).elements_annex}.1",
        help=(
            "The standard asks these things of all that keeps her afloat. They need no test on the "
            "dock: go by what you see, and by the maker's data sheet. One no fails her.",
        ),
        fields=tuple(choice(line, PROPERTIES[line], YES_OR_NO) for line in lines),
        context={"element": element},
    )
