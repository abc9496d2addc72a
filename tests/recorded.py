"""Recordings of typed tests, made with no service, for whatever reads a recording."""

import json
from functools import cache

from daq.recording.chain import Batch
from daq.recording.store import Store, create
from tests.boats import boat_toml
from tests.operator import Operator
from tests.protocols.offset_load import dock

NOON = "2026-06-01T12:00:00.000+00:00"


def offset_load(tables="", rig_toml="", **changes):
    """An operator at the first weight of a typed offset-load test, for a crew of two."""
    operator = Operator(boat_toml(tables, **{"crew_limit": 2} | changes), rig_toml)
    operator.begin("offset-load")
    at_rest = {"freeboard_starboard": 0.62}
    return dock.prepare(
        operator, list={"list_deg": -0.5}, at_rest=at_rest, sides={"order": "alternate"}
    )


def load_up(operator, kg_per_deg=60, steps=100):
    """Until the verdict, or for that many steps. Heel is the mass over `kg_per_deg`."""
    dock.load_up(operator, kg_per_deg, steps)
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
