"""What handwriting on a paper may be hiding."""

from extractors.language.cues import Cue
from extractors.layout.page_text import PageText
from rules.model.evidence import Box

_SIGNATORY = Cue(
    "подпис~ | врач~ | директор~ | руководител~ | заведующ~ | зав | начальник~ | заявител~",
    "ознакомлен~ | м п | председател~ | принял~ | специалист~ | бухгалтер~ | нотариус~ | работник",
    r"эксперт~ | инспектор~ | [а-я]+олог | медрегистратор | управляющ~ | [а-я]\.\s?[а-я]\.",
)
_WIDEST_SIGNATURE = 0.3
_TALLER_THAN_WRITING = 0.024
_NEAR = 0.025
_NARROWEST_WORD = 0.06
_FILLED_IN = 0.18
"""The length of handwriting, in page widths, that is more than stray marks."""


def is_filled_by_hand(sheet: PageText) -> bool:
    """Whether the page has handwriting other than signatures."""
    writing = [
        ink for ink in sheet.page.handwriting if ink[2] - ink[0] >= _NARROWEST_WORD and not _is_signature(ink, sheet)
    ]
    return sum(ink[2] - ink[0] for ink in writing) >= _FILLED_IN


def _is_signature(ink: Box, sheet: PageText) -> bool:
    level = [cell for cell in sheet.cells if cell.box[1] < ink[3] + _NEAR and cell.box[3] > ink[1] - _NEAR]
    # At the foot of a page, one tall patch of ink takes in the signature, its line and the name beside it.
    at_foot = (
        ink[3] - ink[1] > _TALLER_THAN_WRITING and len({cell.row for cell in sheet.cells if cell.box[1] > ink[3]}) <= 3
    )
    widest = _WIDEST_SIGNATURE * (1.5 if at_foot else 1)
    return ink[2] - ink[0] < widest and any(_SIGNATORY.search(sheet.plain, cell.start, cell.end) for cell in level)
