"""Recordings of typed tests, made with no service, for whatever reads a recording."""

import json
from functools import cache

from daq.recording.chain import Batch
from daq.recording.store import Store, create
from tests.boats import boat_toml
from tests.operator import Operator

NOON = "2026-06-01T12:00:00.000+00:00"


def offset_load(tables="", rig_toml="", **changes):
    """An operator at the first weight of a typed offset-load test, for a crew of two."""
    operator = Operator(boat_toml(tables, **{"crew_limit": 2} | changes), rig_toml)
    operator.begin("offset-load")
    answers = {
        "loading": {"tanks": "full"},
        "crew_area": {} if "crew_area" in tables else {"areas": "Cockpit"},
        "waiver": {"waived": "no"},
        "flood_points": {"obvious": "Gunwale", "has_hidden": "no"},
        "people": {"crew": "weights"},
        "list_method": {"method": "typed"},
        "list": {"list_deg": -0.5},
        "at_rest": {"freeboard_port": 0.6, "freeboard_starboard": 0.62},
        "sides": {"order": "alternate"},
    }
    while (topic := operator.prompt.topic) != "add":
        if topic == "list" and "list_deg" not in [field.name for field in operator.prompt.fields]:
            topic = "list_method"
        operator.confirm(topic, **answers.get(topic, {}))
    return operator


def load_up(operator, kg_per_deg=60, steps=100):
    """Until the verdict, or for that many steps. Heel is the mass over `kg_per_deg`."""
    while steps and (topic := operator.prompt.topic) != "verdict":
        operator.now_s += 10
        context = operator.prompt.context
        if topic == "halt":
            operator.act("overrule", "A rope is rigged")
        elif topic == "add":
            place = {} if context.get("place") else {"lever_m": 0.9, "height_m": 0.4}
            operator.confirm("add", mass_kg=context["mass_kg"], overrule=True, **place)
        elif topic == "measure":
            total_kg = sum(each["set_kg"] + each["top_up_kg"] for each in context["load"]["sets"])
            heel_deg, freeboard_m = f"{total_kg / kg_per_deg:.4f}", f"{0.6 - total_kg / 3000:.4f}"
            operator.confirm("measure", heel_deg=heel_deg, freeboard_m=freeboard_m, overrule=True)
            steps -= 1
        else:
            operator.confirm(topic, overrule=True)
    return operator


def finish(operator):
    if operator.prompt.topic != "verdict":
        operator.send("stop", text="The tide turned")
    operator.confirm("verdict")
    operator.confirm("pick", test="finish", overrule=True)
    return operator


@cache
def passed():
    """A finished pass, played once since every weight costs a forecast. Do not change it."""
    return finish(load_up(offset_load()))


def open_store(operator, path, samples=()):
    """The operator's journal in a recording that is still open for writing."""
    rows = [(e.time_s, NOON, e.kind, json.dumps(e.data)) for e in operator.entries]
    create(path, Batch(journal=rows[:1]))
    store = Store(path)
    store.append(Batch(samples=list(samples), journal=rows[1:]))
    return store


def saved(operator, path, samples=()):
    open_store(operator, path, samples).close()
    return path
