"""Reading 20: a waiver is claimed by a yes with its evidence, or by words free of all doubt."""

import pytest

from protocols.declarations import claimed, says_nothing

HONEST = (
    "ISO 6185-3 certificate 1234",
    "Certificate No. 2291-B",
    "Rolled to 90° on 3 May; no water came in",
    "She did not take any water, report 17",
    "Buoyancy calculation NA-204, by the designer",
    "Prüfbericht 12/2024",
)
DOUBTED = (
    "n/a (rigid GRP hull)",
    "N.A.",
    "not checked",
    "Hasn't been tested",
    "certificate to follow",
    "Certificate 1234, expired",
    "report 17?",
    "probably, like her sister",
    "TBC with the designer",
    "no certificate",
    "-",
)
DENIED = ("not a RIB", "No, she is GRP", "nicht geprüft", "she isn't inflatable", "no 6185 tubes")


@pytest.mark.parametrize("words", HONEST)
def test_honest_evidence_counts_with_a_yes_or_alone_but_never_with_a_no(words):
    assert [claimed(yes, words) for yes in (True, None, False)] == [True, True, False]


@pytest.mark.parametrize("words", DOUBTED)
def test_a_doubt_undoes_even_a_yes(words):
    assert not claimed(True, words)
    assert not claimed(None, words)


@pytest.mark.parametrize("words", DENIED)
def test_words_alone_hold_no_denial(words):
    assert not claimed(None, words)


def test_a_yes_needs_its_evidence():
    assert not claimed(True, None)
    assert not claimed(True, "yes")


def test_a_reason_is_words():
    assert all(map(says_nothing, ("", " - ", "?", "ok", "n/a", "No.", "12")))
    assert not says_nothing("The tank was not full")
