"""What release 0.1.0 left unfinished goes on to a verdict under today's guides."""

import pytest

from tests import released
from tests.swamped import Swamper

TESTS = ("flotation", "air-tank", "downflooding")
# Each topic once for each test, at the last point at which a typed recording showed it.
STOPS = {
    (test, stop.topic): stop
    for test in TESTS
    for stop in released.stops(test)
    if "typed" in stop.name and stop.topic not in ("occasion", "pick", "verdict")
}


@pytest.mark.parametrize("stop", STOPS.values(), ids=str)
def test_it_goes_on_with_every_step_kept(stop, tmp_path):
    operator = released.resumed(stop, tmp_path, Swamper)
    guide = operator.session.guide
    before = [answer for answer in guide.journal.answers if answer.kind == "step"]
    for _ in range(100):
        prompt = operator.prompt
        if prompt.topic == "verdict":
            break
        if "no_more" in (action.name for action in prompt.actions):
            operator.act("no_more")
        elif prompt.topic == "mix":
            operator.answer(lead=20, steel=10)
        else:
            operator.answer(overrule=True)
    assert operator.prompt.topic == "verdict"
    assert all(answer in operator.session.guide.journal.answers for answer in before)
    result = operator.result
    # Made-up readings may be queried beside the old ones, and one boat file lacks a key.
    lacking = set(result.missing) - {query.text for query in result.open_queries}
    assert all("the boat file does not give" in words for words in lacking)
