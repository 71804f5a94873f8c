"""spaCy's blank Russian pipeline with our own tokenizer and components. It needs no downloaded model."""

import re
from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from extractors.candidates.captions import find_captions
from extractors.candidates.dates import find_dates, find_periods
from extractors.candidates.grounds import find_grounds
from extractors.candidates.icd10 import find_codes
from extractors.candidates.names import find_names, find_short_names
from extractors.candidates.sums import find_sums
from extractors.language.morphology import lemma
from extractors.language.negation import find_qualifiers, sentence_starts
from extractors.language.numerals import numeral_lemma
from extractors.language.spelling import rejoin, twins
from extractors.language.text import Mention, Text

# OCR glues words to numbers and marks («от07.12.2025г.»), so every run of one kind is a token.
_TOKEN = re.compile(r"([^\W\d_]+|\d+|\s+|.)( ?)", re.DOTALL)
# In this order, since each may look at the spans of those before it.
_FINDERS: dict[str, Callable[[Text], Iterable[Mention[Any]]]] = {
    "dates": find_dates,
    "periods": find_periods,
    "sums": find_sums,
    "names": find_names,
    "short_names": find_short_names,
    "grounds": find_grounds,
    "codes": find_codes,
}

for _name in ("printed", "plain"):
    Doc.set_extension(_name, default="")
for _name in _FINDERS:
    Span.set_extension(_name, default=None)


def analyse(text: str) -> Text:
    printed, plain = twins(text)
    return analyse_twins(printed, rejoin(plain))


def analyse_twins(printed: str, plain: str) -> Text:
    pieces = _TOKEN.findall(plain)
    words = [word for word, _ in pieces]
    # A vocabulary of its own goes when the text does: threads share nothing, and no paper's words pile up.
    doc = Doc(Vocab(), words, [bool(space) for _, space in pieces], lemmas=[_lemma(word) for word in words])
    doc._.printed, doc._.plain = printed, plain
    return Text(_pipeline()(doc))


@lru_cache(50_000)
def _lemma(word: str) -> str:
    return (numeral_lemma(word) or lemma(word)) if word.isalpha() else word.strip()


def _span(doc: Doc, mention: Mention[Any], label: str) -> Span:
    span = doc.char_span(mention.start, mention.end, label, alignment_mode="expand")
    assert span is not None
    return span


def _in_order(mentions: Iterable[Mention[Any]]) -> list[Mention[Any]]:
    return sorted(mentions, key=lambda mention: mention.start)


@Language.factory("claim_candidates")
def _candidates(nlp: Language, name: str) -> Callable[[Doc], Doc]:
    def set_spans(doc: Doc) -> Doc:
        spans = []
        for mention in _in_order(_FINDERS[name](Text(doc))):
            spans.append(span := _span(doc, mention, name))
            span._.set(name, mention)
        doc.spans[name] = spans
        return doc

    return set_spans


@Language.component("claim_sentences")
def _sentences(doc: Doc) -> Doc:
    # As spans, since setting `is_sent_start` looks through the whole text each time.
    text = Text(doc)
    edges = pairwise([0, *sentence_starts(text), len(text.plain)])
    doc.spans["sentences"] = [_span(doc, Mention(start, end, None), "") for start, end in edges if start < end]
    return doc


@Language.component("claim_negation")
def _negation(doc: Doc) -> Doc:
    doc.spans["qualifiers"] = [_span(doc, found, found.value) for found in _in_order(find_qualifiers(Text(doc)))]
    return doc


@Language.component("claim_captions")
def _captions(doc: Doc) -> Doc:
    doc.spans["captions"] = list(find_captions(doc))
    return doc


@cache
def _pipeline() -> Language:
    nlp = spacy.blank("ru")
    for name in _FINDERS:
        nlp.add_pipe("claim_candidates", name)
    for component in ("claim_sentences", "claim_negation", "claim_captions"):
        nlp.add_pipe(component)
    return nlp
