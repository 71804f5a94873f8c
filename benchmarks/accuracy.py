"""The reader's accuracy on each layout set as scans, photos and faxes, and the worst set.

Run `python -m benchmarks.accuracy`. The first run reads about a hundred pages for each set; see `fixtures.corpus`.
"""

import argparse
import sys
from pathlib import Path
from typing import get_args

from desk.evaluation.figures import Headline, Share
from desk.evaluation.reliability import reliability_plot
from fixtures.corpus import CLAIM_SETS, Capture, claims_of
from fixtures.measuring import added_up, marks_of

_HEADS = ("Wrong decisions", "Straight through", "Documents right", "Facts right", "Sure but wrong")


def _row(name: str, *cells: str) -> str:
    return f"{name:6}" + "".join(f"{cell:>19}" for cell in cells)


def _figures(name: str, headline: Headline) -> str:
    shares: list[Share] = [
        headline.wrong_decisions,
        headline.straight_through,
        headline.printed.documents_right,
        headline.printed.facts_right,
        headline.all_papers.sure_but_wrong,
    ]
    return _row(name, *(f"{share.count}/{share.of} {share.percent or 0:5.1f}%" for share in shares))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", metavar="SET", default=CLAIM_SETS, help="by default, every trained set")
    parser.add_argument("--capture", choices=get_args(Capture), default="scans")
    parser.add_argument("--claims", type=int, default=11, help="of each set")
    parser.add_argument("--misses", action="store_true", help="list them; ! marks one that was not doubted")
    parser.add_argument("--reliability", type=Path, metavar="SVG", help="plot it for all these sets together")
    options = parser.parse_args()
    print(_row("Set", *_HEADS))
    headlines, every_mark = {}, []
    for name in options.sets:
        marks = list(marks_of(claims_of(name, options.capture, options.claims)))
        every_mark += marks
        run = added_up(marks)
        headlines[name] = run.headline
        print(_figures(name, run.headline), flush=True)
        for miss in run.misses if options.misses and run.misses else ():
            place = " ".join(filter(None, (miss.claim, miss.where, miss.what)))
            print(f"  {'!' if miss.harmful else ' '} {place}: found {miss.found}, expected {miss.expected}")
    together = added_up(every_mark)
    print(_figures("All", together.headline))
    if options.reliability:
        options.reliability.write_text(reliability_plot(together.calibration, lambda english, _: english), "utf-8")
    name, worst = max(
        headlines.items(), key=lambda pair: (pair[1].wrong_decisions.count, -(pair[1].straight_through.percent or 0))
    )
    print(f"The worst set:\n{_figures(name, worst)}")
    sys.exit(worst.wrong_decisions.count > 0)


if __name__ == "__main__":
    main()
