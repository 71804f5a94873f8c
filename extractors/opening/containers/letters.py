"""What mail of any format is read as: a cover letter, and the files that came with it."""

import re
from collections.abc import Iterable
from functools import partial

from extractors.file_names import shown_name
from extractors.opening.allowance import Allowance
from extractors.opening.flow.blocks import Block, Paragraph, Remarks
from extractors.opening.flow.pictures import is_icon, may_be_paper
from extractors.opening.formats import Format, detect
from extractors.opening.parts import Harmless, InnerFile, Part

_QUOTED_ENVELOPE = re.compile(
    r"[>\s]*(?:(?:От|От кого|Кому|Копия|Отправлено|From|To|Cc|Sent|Date):\s|Дата:.*\d:\d\d)|.*\d:\d\d.*\S@\S", re.I
)
_LONGEST_ENVELOPE = 400


def letter(blocks: Iterable[Block]) -> Remarks:
    """Without the addresses and times that forwarding quotes."""
    return Remarks([block for block in blocks if not (isinstance(block, Paragraph) and _is_envelope(block))])


def _is_envelope(paragraph: Paragraph) -> bool:
    text = "".join(run.text for run in paragraph.runs).strip()
    return 0 < len(text) < _LONGEST_ENVELOPE and all(map(_QUOTED_ENVELOPE.match, filter(str.strip, text.splitlines())))


def is_missed_in_letter(address: str) -> bool:
    """What a letter shows from elsewhere is its own attachments, and banners."""
    return False


def attachment(name: str, data: bytes, allowance: Allowance, *, inline: bool) -> Part:
    if detect(data) is Format.IMAGE and (is_icon(data) or (inline and not may_be_paper(data))):
        return Harmless()
    return InnerFile(shown_name(name), partial(allowance.unpack, [data]))
