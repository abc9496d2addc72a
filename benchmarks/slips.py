"""Can one slip of the pen make a failing boat pass? And how often is honest work queried?

    python -m benchmarks.slips [--seed N] [--test NAME] [--slips N] [--honest N] [--show]

The cases come from benchmarks/slip_sources/. docs/evidence/slips.md gives the method.
"""

import argparse
import logging
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from benchmarks.slip_making import Slipped, every_slip, files_of
from benchmarks.slip_sources import BOAT_FILE, Case, Outcome, Source, all_sources
from protocols.errors import InputError

SLIPS_A_CASE = 40  # so that the slips are spread over many boats
MOST_BARREN_CASES = 200  # in a row, before a source is taken to give no failing ones
_HEADINGS = ("slips", "passes within tolerance", "of listed kinds", "BEYOND", "honest", "queried")


@dataclass
class Tally:
    test: str
    slips: int = 0
    tolerated: int = 0
    listed: Counter[str] = field(default_factory=Counter)  # passes, by figure and reason
    beyond: list[str] = field(default_factory=list)
    honest: int = 0
    queried: list[str] = field(default_factory=list)  # or refused

    @property
    def counts(self) -> tuple[int, ...]:
        passes = self.tolerated, self.listed.total(), len(self.beyond)
        return self.slips, *passes, self.honest, len(self.queried)


def measure(source: Source, seed: int, slips: int, honest: int) -> Tally:
    """Go on until that many slips are made in failing cases, and that many cases scored clean."""
    tally = Tally(source.test)
    barren = number = 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        while tally.slips < slips or tally.honest < honest:
            number, barren = number + 1, barren + 1
            if barren > MOST_BARREN_CASES:
                raise RuntimeError(f"{source.test}: the source gives no case that fails.")
            random = Random(f"{seed} {source.test} {number}")
            if (case := source.make(random)) is None:
                continue
            outcome = _judged(source, case, folder, files_of(case))
            tally.honest += 1
            if outcome.queries:
                tally.queried.append(f"case {number}: {outcome.queries[0]}")
            if outcome.verdict == ("pass" if source.found_share else "fail"):
                barren = 0
                wanted = min(SLIPS_A_CASE, slips - tally.slips)
                possible = every_slip(case) if wanted else []
                for slipped in random.sample(possible, min(wanted, len(possible))):
                    tally.slips += 1
                    after = _judged_with(slipped, source, case, folder)
                    if after.verdict != "pass":
                        continue
                    if _finds_the_same(source, outcome, after):
                        tally.tolerated += 1
                    else:
                        _count_pass(source, case, number, slipped, tally)
    return tally


def _judged_with(slipped: Slipped, source: Source, case: Case, folder: Path) -> Outcome:
    path = folder / slipped.file
    right = path.read_text("utf-8")
    outcome = _judged(source, case, folder, {slipped.file: slipped.text})
    path.write_text(right, "utf-8")
    return outcome


def _finds_the_same(source: Source, before: Outcome, after: Outcome) -> bool:
    if not (source.found_share and before.found and after.found):
        return False
    return abs(after.found / before.found - 1) <= source.found_share


def _count_pass(source: Source, case: Case, number: int, slipped: Slipped, tally: Tally) -> None:
    large = [slip for slip in slipped.slips if not source.tolerates(slip)]
    kinds = [source.listed(case, slip) for slip in large]
    if not large:
        tally.tolerated += 1
    elif all(kinds) and kinds[0]:
        tally.listed[f"{kinds[0].figure}: {kinds[0].why}"] += 1
    else:
        changes = "; ".join(
            f"{slip.figure}{'' if slip.row is None else f' in row {slip.row + 2}'} "
            f"{slip.written:g} for {slip.right:g}"
            for slip in large
        )
        tally.beyond.append(f"case {number}, {slipped.file}, {slipped.kind}: {changes}")


def _judged(source: Source, case: Case, folder: Path, files: dict[str, str]) -> Outcome:
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    try:
        return source.judge(folder / BOAT_FILE, [folder / name for name in case.sheets])
    except InputError as error:
        return Outcome("refused", [str(error)])


def report(tallies: Sequence[Tally], show: bool) -> None:
    totals = tuple(map(sum, zip(*(tally.counts for tally in tallies), strict=True)))
    print(f"{'':20}", *_HEADINGS, sep="  ")
    for name, counts in [*((tally.test, tally.counts) for tally in tallies), ("all", totals)]:
        cells = (f"{count:{len(title)}}" for count, title in zip(counts, _HEADINGS, strict=True))
        print(f"{name:20}", *cells, f"{counts[-1] / counts[-2]:.1%}", sep="  ")
    for tally in tallies:
        for kind, count in tally.listed.most_common():
            print(f"{tally.test}: {count} passed by {kind}")
        for words in tally.beyond:
            print(f"{tally.test}: BEYOND TOLERANCE, {words}")
        for words in tally.queried if show else ():
            print(f"{tally.test}: honest, but queried, {words}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", type=int, default=0, help="under 100 to tune, over it to report")
    parser.add_argument("--test", action="append", help="only this source; may be repeated")
    parser.add_argument("--slips", type=int, default=600, help="for each source")
    parser.add_argument("--honest", type=int, default=100, help="the least cases of each source")
    parser.add_argument("--show", action="store_true", help="print the queries on honest cases")
    parser.add_argument("--write", type=int, metavar="CASE", help="print that case's files, only")
    options = parser.parse_args()
    logging.disable(logging.WARNING)  # the readers' remarks
    sources = [each for each in all_sources() if not options.test or each.test in options.test]
    if not sources:
        parser.error(f"the sources are: {', '.join(each.test for each in all_sources())}")
    if options.write:
        case = sources[0].make(Random(f"{options.seed} {sources[0].test} {options.write}"))
        for name, text in files_of(case).items() if case else ():
            print(f"==> {name}\n{text}")
        return 0
    tallies = [measure(each, options.seed, options.slips, options.honest) for each in sources]
    report(tallies, options.show)
    return int(any(tally.beyond for tally in tallies))


if __name__ == "__main__":
    sys.exit(main())
