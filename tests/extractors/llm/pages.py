"""Pages typed out in a test, as if a reader had given them."""

from pathlib import Path

from extractors.page import ClaimPage, Page, PageAddress, Word
from rules.model.evidence import PageRef

_LETTER, _LINE = 0.008, 0.02


def page(text, file="paper.pdf", number=1, *, ocr=False, smudged=(), **others):
    """With `ocr`, every word is read twice alike, except the `smudged` ones. `^` before a word ticks it."""
    words = []
    for line, row in enumerate(text.strip().splitlines()):
        left, top = 0.05, 0.05 + line * _LINE
        for word in row.split():
            ticked, word = word.startswith("^"), word.removeprefix("^")
            box = (left, top, left + len(word) * _LETTER, top + 0.012)
            left = box[2] + _LETTER
            clean = word not in smudged
            second = word if ocr and clean else None
            confidence = 0.96 if clean else 0.4
            words.append(Word(text=word, box=box, line=line, second=second, confidence=confidence, ticked=ticked))
    read = Page(method="ocr" if ocr else "text_layer", words=words, **others)
    return ClaimPage(PageRef(file=file, page=number), PageAddress(Path(file), number), read)
