"""The syntax of RTF: groups in braces, control words, and the bytes between them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from extractors.opening.allowance import Allowance
from extractors.problems import Unreadable

_TOKEN = re.compile(rb"\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|((?:\\'[0-9a-fA-F]{2})++)|\\(.)|([{}])|([^\\{}]+)", re.DOTALL)
_DEEPEST = 200
_BYTES_A_TOKEN = 8


class ControlWord(NamedTuple):
    name: str
    value: int | None = None


@dataclass
class RtfGroup:
    items: list["RtfGroup | ControlWord | bytes"] = field(default_factory=list)
    binary: bytes = b""

    @property
    def is_optional(self) -> bool:
        """A program that does not know this group's name skips it."""
        return self.items[:1] == [ControlWord("*")]

    @property
    def name(self) -> str:
        first = self.items[self.is_optional : self.is_optional + 1]
        return first[0].name if first and isinstance(first[0], ControlWord) else ""

    @property
    def words(self) -> dict[str, int | None]:
        return dict(item for item in self.items if isinstance(item, ControlWord))

    @property
    def raw(self) -> bytes:
        return b"".join(item for item in self.items if isinstance(item, bytes))

    def data(self) -> bytes:
        digits = re.sub(rb"[^0-9a-fA-F]", b"", self.raw)
        return self.binary or bytes.fromhex(digits[: len(digits) // 2 * 2].decode())

    def find(self, *names: str) -> Iterator["RtfGroup"]:
        """The outermost groups of these names, at any depth."""
        for item in self.items:
            if isinstance(item, RtfGroup):
                yield from [item] if item.name in names else item.find(*names)


def parse_rtf(data: bytes, allowance: Allowance) -> RtfGroup:
    stack, at, count = [RtfGroup()], data.index(b"{") + 1, 0
    while token := _TOKEN.match(data, at):
        at, count = token.end(), count + 1
        allowance.check_text(count * _BYTES_A_TOKEN)
        word, value, escaped, sign, brace, text = token.groups()
        group = stack[-1]
        if brace == b"{" and len(stack) < _DEEPEST:
            stack.append(RtfGroup())
            group.items.append(stack[-1])
        elif brace == b"{":
            break
        elif brace and len(stack) > 1:
            stack.pop()
        elif brace and not data[at:].strip(b"\0\r\n }"):
            return group
        elif word == b"bin":
            group.binary = data[at : at + max(0, int(value or 0))]
            at += len(group.binary)
        elif word:
            group.items.append(ControlWord(word.decode(), int(value) if value else None))
        elif sign and sign not in b"\\{}":
            group.items.append(ControlWord("par" if sign in b"\r\n" else sign.decode("latin-1")))
        elif piece := bytes.fromhex(escaped.replace(b"\\'", b"").decode()) if escaped else sign or text:
            group.items += [piece] if escaped else filter(None, [piece.translate(None, b"\r\n")])
    raise Unreadable("damaged_file")
