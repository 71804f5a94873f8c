"""Weighs the verdict of titles and signatures against the likeness of a paper's words to each kind."""

import re
from dataclasses import replace

from extractors.layout.page_text import PageText
from extractors.sorting.classifying import Body, Verdict
from extractors.sorting.likeness import chances, family
from rules.model.vocabulary import MEDICAL, Kind

_OVERWHELMING = 0.9
_CONVINCING = 0.8
_PROBABLE = 0.5
_POSSIBLE = 0.15
_EXCLUDED = 0.05
_FEWEST_WORDS = 15
_INPATIENT = re.compile("эпикриз|выпис[кн]|истори[ия] болезни|стационарн")


def reconsider(sheets: list[PageText], verdict: Verdict) -> Verdict:
    """A paper's own title always stands. Any other verdict may be confirmed, doubted or replaced."""
    body = Body("".join(sheet.plain for sheet in sheets))
    if len(re.findall("[а-я]{3,}", body.plain)) < _FEWEST_WORDS:
        return verdict
    likeness = chances(body.plain)
    (best, chance), own = next(iter(likeness.items())), likeness.get(family(verdict.kind), 1.0)
    if verdict.by_title:
        return _resembling(verdict, _alike(likeness, body, _PROBABLE))
    if best is family(verdict.kind):
        confirmed = best is not Kind.UNKNOWN and chance >= _CONVINCING
        return _resembling(replace(verdict, sure=verdict.sure or confirmed), _alike(likeness, body, _POSSIBLE))
    if best is not Kind.UNKNOWN and (verdict.kind is Kind.UNKNOWN or own < _POSSIBLE):
        best = Kind.DISCHARGE_SUMMARY if best in MEDICAL and _INPATIENT.search(body.plain) else best
        if _is_borne_out(best, chance, body):
            return Verdict(best, titled=verdict.titled)
    doubted = own < _EXCLUDED and verdict.kind is not Kind.UNKNOWN
    return _resembling(replace(verdict, sure=verdict.sure and not doubted), _alike(likeness, body, _POSSIBLE))


def is_plainly_another(sheet: PageText, kind: Kind) -> bool:
    best, chance = next(iter(chances(sheet.plain).items()))
    return best not in (family(kind), Kind.UNKNOWN) and chance >= _OVERWHELMING and Body(sheet.plain).names_a_person()


def likely_kinds(sheet: PageText) -> list[Kind]:
    return _alike(chances(sheet.plain), Body(sheet.plain), _PROBABLE)


def _is_borne_out(kind: Kind, chance: float, body: Body) -> bool:
    """Likeness alone names nothing: the paper must also speak of what its kind speaks of."""
    if body.rules_out(kind) or not body.names_a_person():
        return False
    marks, proof = body.marks(kind), body.proves(kind)
    if kind in MEDICAL:  # Any clinic's note is like a certificate.
        return proof and chance >= _CONVINCING and marks >= (1 if chance >= _OVERWHELMING else 4)
    needed = 1 if chance >= _OVERWHELMING else 2 if chance >= _CONVINCING else 3
    return chance >= _PROBABLE and (marks + proof >= needed or (proof and marks > 0))


def _alike(likeness: dict[Kind, float], body: Body, least: float) -> list[Kind]:
    likely = [kind for kind, chance in likeness.items() if chance >= least and kind is not Kind.UNKNOWN]
    return [kind for one in likely for kind in (MEDICAL if one in MEDICAL else (one,)) if not body.rules_out(kind)]


def _resembling(verdict: Verdict, kinds: list[Kind]) -> Verdict:
    others = [kind for kind in kinds if family(kind) is not family(verdict.kind)]
    sure = verdict.sure and not (others and verdict.kind is Kind.UNKNOWN and not verdict.by_title)
    if not verdict.sure and verdict.kind is Kind.UNKNOWN and not verdict.resembles:
        return verdict  # Too poorly read to tell, so it stays in doubt for every kind.
    return replace(verdict, sure=sure, resembles=tuple(dict.fromkeys([*verdict.resembles, *others])))
