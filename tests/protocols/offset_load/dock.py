"""An operator who types an offset-load test of an invented boat that heels in a straight line."""

from protocols.offset_load.load import Load

PREPARATION = {
    "loading": {"tanks": "full", "has_drains": "no"},
    "crew_area": {"edge_m": 1.1, "aft_m": 0.8, "forward_m": 5.2, "height_m": 0.4},
    "flood_points": {"obvious": "gunwale", "has_hidden": "no"},
    "list_method": {"method": "typed"},
    "list": {"list_deg": 0},
    "at_rest": {"freeboard_port": 0.6, "freeboard_starboard": 0.6},
    "sides": {"crew": "weights", "order": "port_first"},
    "one_side": {"reason": "She lists that way"},
    "ending": {"drains": "none"},
    "halt": {"drains": "none"},
}
CYCLE = ("add", "measure", "halt")


def prepare(operator, until=CYCLE, **answers):
    """Through the screens before the first weight. A topic's answers are added to the usual."""
    while (topic := operator.prompt.topic) not in until:
        if topic == "list" and "list_deg" not in [field.name for field in operator.prompt.fields]:
            topic = "list_method"
        operator.confirm(topic, **PREPARATION.get(topic, {}) | answers.get(topic, {}))
    return operator


def load_asked(operator):
    return Load.model_validate(operator.prompt.context["load"])


def to_next_step(operator):
    """With whole sets, whatever the advice: these readings are of no real boat."""
    while (topic := operator.prompt.topic) != "verdict":
        context = operator.prompt.context
        increment = context.get("increment", {})
        if topic == "halt":
            operator.act("overrule", "A rope is rigged")
        elif topic == "add":
            whole_kg = context["whole_kg"] or context["mass_kg"]
            operator.confirm("add", mass_kg=whole_kg, overrule=True)
            if operator.prompt.topic == "measure":
                break
        elif topic == "measure" and "whole_kg" in increment:
            added_kg = load_asked(operator).total_kg - Load(**increment["load"]).total_kg
            if added_kg > increment["whole_kg"] - 1:
                break
            operator.act("smaller")
        elif topic == "measure":
            break
        else:
            operator.confirm(topic, overrule=True, **PREPARATION.get(topic, {}))


def measure(operator, kg_per_deg=60, overrule=True, **values):
    """Returns the step's phase, side and total."""
    to_next_step(operator)
    load = load_asked(operator)
    stiff = {
        "heel_deg": round(load.total_kg / kg_per_deg, 4),
        "freeboard_m": f"{0.6 - load.total_kg / 3000:.4f}",
        "hidden_freeboard_m": f"{0.5 - load.total_kg / 3000:.4f}",
    }
    operator.confirm("measure", overrule=overrule, **stiff | values)
    return load.phase, load.side, round(load.total_kg, 1)


def load_up(operator, kg_per_deg=60, steps=100):
    """Until the verdict, or for that many steps."""
    done = []
    while len(done) < steps:
        operator.now_s += 10
        to_next_step(operator)
        if operator.prompt.topic == "verdict":
            break
        done.append(measure(operator, kg_per_deg))
    return done
