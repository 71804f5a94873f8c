"""Where on its page a fact that was not read is written, so that a handler can be shown just that."""

from extractors.language.wordings import glossary
from extractors.layout.boxes import enclose
from extractors.layout.captions import Caption, Captions
from extractors.layout.paper import Paper
from extractors.layout.surroundings import is_small_print
from rules.model.evidence import Box
from rules.model.vocabulary import Kind

_LINES_AROUND = 2.5
_MARGIN = 0.03


def field_of(kind: Kind, paper: Paper, fact: str) -> tuple[int, Box] | None:
    """The index of the sheet, and a band across it from the fact's caption, with a line or two on either side."""
    if not (paper.cells and (wording := glossary(kind).of(fact))):
        return None
    captions = list(Captions(paper, glossary(kind)).of(wording.name, *wording.akin))
    touching = [token for token in paper.text.tokens if paper.plain.startswith(wording.stems, token.start)]
    captions.sort(key=lambda caption: _rank(paper, caption, wording.name))
    places = [caption[:2] for caption in captions] + [token[:2] for token in touching]
    if not places:
        return None
    start, end = places[0]
    page, label = paper.page_at(start), paper.box(start, end)
    reach = _LINES_AROUND * min(word.box[3] - word.box[1] for word in paper.words(start, end))
    band = (_MARGIN, max(0.0, label[1] - reach), 1 - _MARGIN, min(1.0, label[3] + reach))
    ink = [box for box in paper.sheets[page].page.handwriting if _is_level(box, band)]
    return page, enclose([band, label, *ink])


def _rank(paper: Paper, caption: Caption, name: str) -> tuple[bool, ...]:
    """A caption with handwriting beside it, or over its small print, comes first, and a fact's own before one akin."""
    label, page = paper.box(caption.start, caption.end), paper.sheets[paper.page_at(caption.start)].page
    rise = _LINES_AROUND * (label[3] - label[1]) if is_small_print(paper, paper.cell_at(caption.start)) else 0
    inked = any(_is_level(ink, (label[0], label[1] - rise, *label[2:])) for ink in page.handwriting)
    return not inked, caption.wording.name != name, caption.use != "captions"


def _is_level(one: Box, other: Box) -> bool:
    return one[1] < other[3] and one[3] > other[1]
