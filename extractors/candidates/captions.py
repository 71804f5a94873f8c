"""Matches the wordings' patterns on lemmas, past punctuation and line breaks."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import get_args

from spacy.matcher import PhraseMatcher
from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from extractors.language.morphology import can_be, forms, lemma
from extractors.language.wordings import Use, caption_words, every_wording


def find_captions(doc: Doc) -> Iterator[Span]:
    """Each span is labelled `name.use`. Spans may overlap, since only a paper's kind says which of them count."""
    words = [(index, word) for index, token in enumerate(doc) if (word := token.text).isalnum()]
    matcher, vocab = _matcher()
    for label, start, end in sorted(matcher(_lemmas(doc.vocab, [word for _, word in words])), key=lambda one: one[1:]):
        yield Span(doc, words[start][0], words[end - 1][0] + 1, label=vocab.strings[label])


def _lemmas(vocab: Vocab, words: list[str]) -> Doc:
    return Doc(vocab, [_caption_lemma(word) for word in words])


@lru_cache(50_000)
def _caption_lemma(word: str) -> str:
    """«Начала» is a noun and a verb. Patterns and papers must settle on the same, whichever form each has."""
    if can_be(word, "NPRO"):  # «Кто» and «кому» are opposite roles.
        return word
    return min(_known_lemmas().intersection(form.lemma for form in forms(word)), default=word)


@cache
def _known_lemmas() -> frozenset[str]:
    return frozenset(map(lemma, caption_words()))


@cache
def _matcher() -> tuple[PhraseMatcher, Vocab]:
    vocab = Vocab()
    matcher = PhraseMatcher(vocab)
    for wording in every_wording().values():
        for use in get_args(Use):
            matcher.add(f"{wording.name}.{use}", [_lemmas(vocab, list(phrase)) for phrase in wording.phrases(use)])
    return matcher, vocab
