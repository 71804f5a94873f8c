"""Plain text."""

import re
from collections.abc import Iterator

from extractors.opening.flow.blocks import Block, PageBreak, paragraph
from extractors.problems import Unreadable
from rules.common.encoding import to_text

_COLUMN_GAP = re.compile(r" {3,}| *[|│║] *|;(?=\S)")
_RULES = re.compile(r"[─-╿]+|^[-=+ \t]{8,}$")


def plain_blocks(data: bytes) -> Iterator[Block]:
    if (text := to_text(data)) is None:
        raise Unreadable("unsupported_format")
    return text_blocks(text)


def text_blocks(text: str) -> Iterator[Block]:
    """Tables are drawn in it with spaces, bars or semicolons."""
    for number, page in enumerate(text.split("\f")):
        yield from [PageBreak()] * bool(number)
        yield from (paragraph(_RULES.sub("", _COLUMN_GAP.sub("\t", line.strip()))) for line in page.splitlines())
