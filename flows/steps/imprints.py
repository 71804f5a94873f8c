"""Takes from each paper's words the numbers by which another scan or photo of it is known."""

import re
from collections.abc import Sequence

from extractors.page import ClaimPage, Word
from rules.model.evidence import Document
from rules.model.vocabulary import Kind
from store.matching.marks import Imprint

_LEGIBLE = 0.9
_MOST_NUMBERS = 200
_DOUBT = "?"
_TITLE = r"\b(?:справка|выписка|эпикриз|заключение|акт|протокол|свидетельство|карт[аы]|болезни|иб|исх|случай)\b"
_OWN_NUMBER = re.compile(
    rf"(?:^|{_TITLE}[^\d№\n]{{0,45}})(?<!форма )(?<!формы )№ ?(\d[\d/-]*\d)(?=[\s.,]|$)(?!\s?/?у\b)",
    re.IGNORECASE | re.MULTILINE,
)
_SERIALS = {
    Kind.MSE_CERTIFICATE: re.compile(r"МСЭ ?- ?(\d{4})\s+№ ?(\d{7})\b"),
    # The registry's record, and the form's series: OCR seldom gets its Roman numeral.
    Kind.DEATH_CERTIFICATE: re.compile(r"\b(\d{21})\b|\b([IVX]+) ?- ?([А-Я]{2})\s+№ ?(\d{6})\b"),
}


def imprints_of(documents: Sequence[Document], pages: Sequence[ClaimPage]) -> dict[int, Imprint]:
    """By the document's index."""
    words = {page.ref: [word for word in page.page.words if not word.in_stamp] for page in pages}
    return {
        index: _imprint(document.kind, [word for page in document.pages for word in words.get(page, ())])
        for index, document in enumerate(documents)
    }


def _imprint(kind: Kind, words: Sequence[Word]) -> Imprint:
    numbers = [(digits, word) for word in words if (digits := re.sub(r"\D", "", word.text))][:_MOST_NUMBERS]
    lines: dict[int, list[str]] = {}
    for word in words:
        lines.setdefault(word.line, []).append(_DOUBT if _is_doubtful_number(word) else word.text)
    text = "\n".join(map(" ".join, lines.values()))
    own = _OWN_NUMBER.search(text)
    return Imprint(
        numbers=frozenset(digits for digits, _ in numbers),
        legible=frozenset(digits for digits, word in numbers if not _is_doubtful_number(word)),
        own_number=own[1] if own else None,
        serials=frozenset(map("".join, _SERIALS[kind].findall(text) if kind in _SERIALS else ())),
    )


def _is_doubtful_number(word: Word) -> bool:
    return word.confidence < _LEGIBLE and any(map(str.isdigit, word.text))
