"""What mail of any format is read as: a cover letter, and the files that came with it."""

import re
from collections.abc import Iterable
from functools import partial

from extractors.file_names import shown_name
from extractors.opening.allowance import Allowance
from extractors.opening.flow.blocks import Block, Paragraph, PastedPicture, Remarks
from extractors.opening.flow.pictures import is_icon, may_be_paper
from extractors.opening.formats import Format, detect
from extractors.opening.parts import Harmless, InnerFile, Part, Unread

_QUOTED_ENVELOPE = re.compile(
    r"[>\s]*(?:(?:От|От кого|Кому|Копия|Отправлено|From|To|Cc|Sent|Date):\s|Дата:.*\d:\d\d)|.*\d:\d\d.*\S@\S", re.I
)
_LONGEST_ENVELOPE = 400


def letter(blocks: Iterable[Block]) -> Remarks:
    """Without the addresses and times that forwarding quotes, and the banners that a mailer would fetch."""
    return Remarks([block for block in blocks if not _is_trimming(block)])


def _is_trimming(block: Block) -> bool:
    if isinstance(block, Paragraph):
        text = "".join(run.text for run in block.runs).strip()
        lines = filter(str.strip, text.splitlines())
        return 0 < len(text) < _LONGEST_ENVELOPE and all(map(_QUOTED_ENVELOPE.match, lines))
    return is_link(block)


def is_link(block: Block) -> bool:
    is_linked_picture = isinstance(block, PastedPicture) and block.load is None
    return is_linked_picture or (isinstance(block, Unread) and block.code == "linked_content")


def attachment(name: str, data: bytes, allowance: Allowance, *, inline: bool) -> Part:
    if detect(data) is Format.IMAGE and (is_icon(data) or (inline and not may_be_paper(data))):
        return Harmless()
    return InnerFile(shown_name(name), partial(allowance.unpack, [data]))
