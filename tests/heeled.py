"""For the tests of the guides that heel or weigh a boat."""

from dataclasses import replace

from protocols.catalogue import PROCEDURES

TESTS = (
    *("wind-heel", "gunwale-load", "inclining", "weighing"),
    *("wind-stiffness", "knockdown-recovery", "capsize-recovery"),
)


def steps_of(operator, test):
    return PROCEDURES[test].steps(replace(operator.session.guide.situation, test=test))


def correct(operator, topic, name, value):
    """The latest answer on that topic."""
    answer = [each for each in operator.session.guide.journal.answers if each.topic == topic][-1]
    operator.insist("correct", seq=answer.seq, values={name: str(value)}, text="Misread")
