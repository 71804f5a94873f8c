"""How many of the reader's questions on a new layout set go away after twenty corrected claims and `train`.

Run `python -m benchmarks.learning SET`, with a set that the shipped weights were not fitted on. The labels play the
handler, who settles each kind and fact that was unsure, unread or wrong. As in `train`, every fourth claim is not
trained on.
"""

import argparse
from collections.abc import Iterable
from typing import get_args

from desk.evaluation.marking import ClaimMark
from extractors.learning.model import ReaderModel, shipped_model
from extractors.training.lessons import CheckedPaper, Lesson, standing
from extractors.training.refitting import refit
from fixtures.corpus import Capture, ReadClaim, claims_of
from fixtures.measuring import added_up, marks_of
from flows.steps.training import HELD_BACK

_CLAIMS = 20


def _lesson(claim: ReadClaim, mark: ClaimMark) -> Lesson:
    papers = [
        CheckedPaper(
            paper.label.kind,
            paper.label.pages,
            stated={fact.name: fact.expected for fact in paper.facts if not (fact.sure and fact.right)},
            accepted={fact.name: fact.expected for fact in paper.facts if fact.sure and fact.right and fact.expected},
        )
        for paper in mark.documents
    ]
    policy = claim.manifest and claim.manifest.policy
    return Lesson(claim.id, policy.insured.name if policy else None, claim.pages, papers)


def _lessons(claims: list[ReadClaim]) -> list[Lesson]:
    return [_lesson(claim, mark) for claim, mark in zip(claims, marks_of(claims), strict=True)]


def _questions(marks: Iterable[ClaimMark]) -> int:
    """Those that a perfect reader would not have caused."""
    return sum(reason.effect == "review" for mark in marks if mark.decidable for reason in mark.result.reasons)


def _report(name: str, model: ReaderModel, claims: list[ReadClaim], lessons: list[Lesson]) -> None:
    marks, read = list(marks_of(claims, model)), standing(model, lessons)
    figures = added_up(marks).headline
    print(
        f"{name}: questions on the desk {_questions(marks)}; "
        f"straight through {figures.straight_through.count} of {figures.straight_through.of}; "
        f"wrong decisions {figures.wrong_decisions.count}; "
        f"of {read.checked} kinds and facts, unsure or unread {read.questions}, sure but wrong {read.wrong}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("set", metavar="SET")
    parser.add_argument("--capture", choices=get_args(Capture), default="digital")
    options = parser.parse_args()
    claims = claims_of(options.set, options.capture, 2 * _CLAIMS)
    corrected, following = claims[:_CLAIMS], claims[_CLAIMS:]
    taught = [lesson for number, lesson in enumerate(_lessons(corrected), 1) if number % HELD_BACK]
    tests = _lessons(following)
    _report("Before", shipped_model(), following, tests)
    _report("After", refit(taught, shipped_model()), following, tests)


if __name__ == "__main__":
    main()
