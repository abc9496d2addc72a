"""Rulebooks for tests. Every figure in them that is not ours is invented: we lack the texts."""

from click.testing import CliRunner

from protocols.boat.boat import Boat
from protocols.boat.rulebook import AssessorsWord, Rulebook
from protocols.rulebook.standing import Standing
from tui.cli import heelrig

EN_2017 = "EN ISO 12217-1:2017"
COPY = "An invented copy, at the Invented Yard"


def under(boat, provisions=(), standard=EN_2017, figures=None, **keys):
    """The boat under a later edition, with those provisions confirmed."""
    later = boat.model_copy(update={"standard": standard})
    ours = later.later_edition.nearest.constants
    provisions = [p for p in provisions if not p.is_new]
    known = {name: ours.given(name) for p in provisions for name in p.figures}
    rulebook = Rulebook(
        standard=standard,
        whose_copy=COPY,
        confirmed={provision.name: True for provision in provisions},
        figures={n: v for n, v in known.items() if v is not None} | (figures or {}),
        **{"read_twice": figures or {}} | keys,
    )
    return later.model_copy(update={"rulebook_copy": rulebook})


def declared(boat: Boat, provisions, met=True, by="An invented assessor, report 7"):
    words = {
        provision.name: AssessorsWord.of(boat, rule, met=met, by=by)
        for provision, rule in Standing(boat, provisions).for_the_assessor
    }
    return boat.model_copy(update={"assessor": words})


def answer(answers, *arguments):
    """Runs a command with these lines typed."""
    return CliRunner().invoke(
        heelrig,
        list(map(str, arguments)),
        input="".join(f"{line}\n" for line in answers),
        catch_exceptions=False,
        standalone_mode=False,
    )
