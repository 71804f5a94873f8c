"""What the scorer sees of a candidate: the words around it, and what it is like among the others.

No feature holds a name or a number. The first character tells a feature's family.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from extractors.language.morphology import forms
from extractors.language.numerals import numeral_lemma
from extractors.language.text import Mention, within
from extractors.language.wordings import Sort, Wording
from extractors.layout.captions import Caption, Captions
from extractors.layout.paper import Paper
from extractors.layout.surroundings import OWN_ZONES, Zones, surroundings

WORD, CAPTION, STEM, SHAPE, CUE, LABEL = "'@~=!?"
"""A word nearby; a known caption; a listed stem; the value's own looks; how the cues point to it; its whole label."""

_PROPER = frozenset(("Name", "Surn", "Patr", "Geox", "Orgn", "Trad"))
_ASIDE = re.compile(r"\([^()]*\)")
_NAME_FIELDS = re.compile(r"(?<![^\n])фамилия(?:\tимя\tотчество\n|[\t :]+)\Z")
"""They say nothing of whose name it is. What stands before them does."""
_NEAR = 3
_MOST_WORDS = 10
_STEM_LENGTH = 5
_GROUPS = {"before": "near", "after": "near", "right": "later", "rest": "later"}
_BACKWARDS = ("lead", "before", "over", "above", "row")


class Context(NamedTuple):
    """What stands around a candidate, whichever fact is sought."""

    zones: Zones
    words: dict[str, list[str]]
    """Each zone's words as printed, the nearest first."""
    features: dict[str, float]

    def holds(self, caption: Caption) -> bool:
        spans = (self.zones[zone] for zone in OWN_ZONES if zone in self.zones)
        return any(start < caption.end and caption.start < end for start, end in spans)

    def touches(self, wording: Wording) -> bool:
        return any(word.startswith(wording.stems) for zone in OWN_ZONES for word in self.words.get(zone, ()))


def context(paper: Paper, mention: Mention[Any], peers: Sequence[Mention[Any]]) -> Context:
    """Both ends of a period share its surroundings, and differ in the words next to them."""
    periods = (period for period in paper.text.periods if mention in period.value)
    whole = next(periods, mention)
    fields = _NAME_FIELDS.search(paper.plain, max(0, whole.start - 40), whole.start)
    zones = surroundings(paper, fields.start() if fields else whole.start, whole.end, peers)
    words = {zone: _words(paper, zone, *span) for zone, span in zones.items()}
    features = dict(_of_words(words))
    floor = max(paper.cell_at(mention.start).start - 1, mention.start - 12)
    previous = re.search(r"(\d|[а-я]+|[^\w\s\"])[\s\"]*$", paper.plain[floor : mention.start])
    following = re.match(r" ?(?:г(?:ода)?\b\.?)? ?(\d|[а-я]+|[\s\S])", paper.plain[mention.end : mention.end + 16])
    for side, match in (("previous", previous), ("next", following)):
        if match and (len(match[1]) < 3 or _common_lemma(match[1])):
            features[f"{SHAPE}{side} {_mark(match[1])}"] = 1
    if label := next((lemmas for zone in OWN_ZONES if (lemmas := _lemmas(words.get(zone, ()))[: _NEAR + 1])), None):
        features[LABEL + " ".join((_mark(previous[1])[:2] if previous else "", *label))] = 1
    return Context(zones, words, features)


def of_wordings(around: Context, captions: Captions, sought: Wording) -> Iterator[tuple[str, float]]:
    """Each known caption and stem nearby, by its name and as the fact's own or a rival's."""
    for zone, span in around.zones.items():
        found = captions.between(sought.sort, *span)
        nearest = found[-1:] if zone in _BACKWARDS else found[:1]
        for caption in found:
            name, place = caption.wording.name, zone if caption[:2] == nearest[0][:2] else f"far {zone}"
            role = "own" if name == sought.name else "akin" if name in sought.akin else "rival"
            yield f"{CAPTION}{place} {role}", 1
            if zone in OWN_ZONES:
                yield from ((f"{CAPTION}{name}", 1), (f"{CAPTION}{role} {caption.use}", 1))
        words = around.words[zone]
        if any(word.startswith(sought.stems) for word in words):
            yield from ((f"{STEM}{zone}", 1), (f"{STEM}{zone in OWN_ZONES}", 1))
        for rival in _stemmed(captions, sought.sort) if zone in OWN_ZONES else ():
            if rival is not sought and any(word.startswith(rival.stems) for word in words[: _NEAR + 1]):
                yield from ((f"{STEM}rival", 1), (f"{STEM}{rival.name}", 1))


def _stemmed(captions: Captions, sort: Sort) -> Iterator[Wording]:
    return (wording for wording in captions.glossary.wordings.values() if wording.sort == sort and wording.stems)


def _words(paper: Paper, zone: str, start: int, end: int) -> list[str]:
    """Without names, and with what stands in brackets last."""
    text = list(paper.plain[start:end])
    for names in (paper.text.names, paper.text.short_names):
        for name in within(names, start - 60, end):
            first, last = max(name.start, start) - start, max(min(name.end, end) - start, 0)
            text[first:last] = " " * (last - first)
    plain = "".join(text)
    words = re.findall("[а-я]{2,}", _ASIDE.sub(" ", plain))
    aside = re.findall("[а-я]{2,}", " ".join(_ASIDE.findall(plain)))
    return [*(reversed(words) if zone in _BACKWARDS else words), *aside][:_MOST_WORDS]


def _of_words(words: dict[str, list[str]]) -> Iterator[tuple[str, float]]:
    for zone, found in words.items():
        lemmas = _lemmas(found)
        yield f"{SHAPE}has {zone}", float(bool(lemmas))
        for place, lemma in reversed(list(enumerate(lemmas))):
            stem = lemma[:_STEM_LENGTH]
            if zone not in OWN_ZONES:
                yield f"{WORD}{_GROUPS.get(zone, 'beside')} {stem}", 0.5
            elif zone == "tail":
                yield from ((f"{WORD}tail {stem}", 0.5), (f"{WORD}{stem}", 0.5))
            else:
                yield f"{WORD}{stem}", 1 if place < _NEAR else 0.5
                if place < _NEAR:
                    yield f"{WORD}is {lemma}", 0.5


def _lemmas(words: Sequence[str]) -> list[str]:
    return [lemma for word in words if (lemma := _common_lemma(word)) and (len(lemma) > 2 or lemma == "не")]


@lru_cache(50_000)
def _common_lemma(word: str) -> str | None:
    """None for a word that the dictionary lacks, or that can be a name or a number."""
    readings = forms(word)
    proper = len(word) > 2 and any(form.grammemes & _PROPER for form in readings)
    ordinal = word.startswith("перв")
    return readings[0].lemma if readings and not proper and (ordinal or not numeral_lemma(word)) else None


def _mark(token: str) -> str:
    return "#" if token.isdecimal() else token if len(token) < 3 else "word"
