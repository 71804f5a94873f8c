"""spaCy's blank Russian pipeline with our own tokenizer and components. It needs no downloaded model."""

import re
import threading
from collections.abc import Callable
from functools import cache

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from extractors.candidates.dates import find_dates, find_periods
from extractors.candidates.grounds import find_grounds
from extractors.candidates.icd10 import find_codes
from extractors.candidates.names import find_names
from extractors.candidates.sums import find_sums
from extractors.language.morphology import lemma
from extractors.language.negation import find_qualifiers, find_sentences
from extractors.language.numerals import numeral_lemma
from extractors.language.spelling import rejoin, twins
from extractors.language.text import Text, Token

# OCR glues words to numbers and marks («от07.12.2025г.»), so every run of one kind is a token.
_TOKEN = re.compile(r"([^\W\d_]+|\d+|\s+|.)( ?)", re.DOTALL)
_FINDERS: dict[str, Callable[[Text], None]] = {
    "dates": find_dates,
    "periods": find_periods,
    "sums": find_sums,
    "names": find_names,
    "grounds": find_grounds,
    "icd10": find_codes,
    "sentences": find_sentences,
    "negation": find_qualifiers,
}
# A memory zone, which keeps spaCy's vocabulary from growing all night, belongs to one thread at a time.
_LOCK = threading.Lock()


def analyse(text: str) -> Text:
    printed, plain = twins(text)
    return analyse_twins(printed, rejoin(plain))


def analyse_twins(printed: str, plain: str) -> Text:
    text = Text(printed, plain)
    with _LOCK:
        nlp = _pipeline()
        with nlp.memory_zone():
            pieces = _TOKEN.findall(plain)
            doc = Doc(nlp.vocab, [word for word, _ in pieces], [bool(space) for _, space in pieces])
            doc.user_data["text"] = text
            nlp(doc)
    return text


@Language.component("claim_lemmas")
def _lemmas(doc: Doc) -> Doc:
    tokens = doc.user_data["text"].tokens
    for token in doc:
        if not (word := token.text).isspace():
            base = (numeral_lemma(word) or lemma(word)) if word.isalpha() else word
            tokens.append(Token(token.idx, token.idx + len(word), base))
    return doc


def _as_component(find: Callable[[Text], None]) -> Callable[[Doc], Doc]:
    def component(doc: Doc) -> Doc:
        find(doc.user_data["text"])
        return doc

    return component


@cache
def _pipeline() -> Language:
    nlp = spacy.blank("ru")
    # Shapes and flags that no component reads are most of the cost of a new word.
    nlp.vocab.lex_attr_getters = {}  # type: ignore[attr-defined]
    nlp.add_pipe("claim_lemmas")
    for name, find in _FINDERS.items():
        Language.component(f"claim_{name}", func=_as_component(find))
        nlp.add_pipe(f"claim_{name}")
    return nlp
