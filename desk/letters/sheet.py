"""What a letter says and in what order, before it is DOCX or PDF."""

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import segno

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Blank:
    """Something that we do not know. It is highlighted, so that the handler does not send it unfilled."""

    what: str


Text: TypeAlias = str | Blank | Sequence[str | Blank]


@dataclass(frozen=True)
class Passage:
    text: Text
    look: Literal["body", "centred", "title", "heading"]


@dataclass(frozen=True)
class NumberedList:
    items: Sequence[str]


@dataclass(frozen=True)
class Columns:
    rows: Sequence[Sequence[Text]]
    shares: Sequence[int]
    """The columns' widths, in percent."""
    ruled: bool = True
    head: bool = False
    sums: bool = False
    """The last column holds figures, and the last row their total."""

    def is_bold(self, row: int) -> bool:
        return (self.head and row == 0) or (self.sums and row == len(self.rows) - 1)


@dataclass(frozen=True)
class SignatureLine:
    post: Text
    name: Text


@dataclass(frozen=True)
class QrCode:
    text: str
    url: str

    def png(self) -> io.BytesIO:
        image = io.BytesIO()
        segno.make_qr(self.url, error="m").save(image, kind="png", scale=8)
        image.seek(0)
        return image


SheetPart: TypeAlias = Passage | NumberedList | Columns | SignatureLine | QrCode


@dataclass
class OfficeSheet:
    title: str
    draft_mark: str | None = None
    parts: list[SheetPart] = field(default_factory=list)

    def add(self, part: SheetPart) -> None:
        self.parts.append(part)

    def centred(self, text: Text, *, bold: bool = False) -> None:
        self.add(Passage(text, "title" if bold else "centred"))

    def heading(self, text: Text) -> None:
        self.add(Passage(text, "heading"))

    def body(self, text: Text) -> None:
        self.add(Passage(text, "body"))

    def numbered(self, items: Sequence[str]) -> None:
        self.add(NumberedList(items))

    @property
    def blanks(self) -> int:
        return sum(blank for part in self.parts for text in _texts(part) for _, blank in pieces(text))


def pieces(text: Text) -> Iterator[tuple[str, bool]]:
    """Each as it is printed, and whether it is a blank."""
    for piece in [text] if isinstance(text, str | Blank) else text:
        yield (f"[{piece.what}]", True) if isinstance(piece, Blank) else (printable(piece), False)


def printable(text: str) -> str:
    return _NOT_XML.sub(" ", text).replace("₽", "руб.").replace("руб..", "руб.")


def _texts(part: SheetPart) -> list[Text]:
    match part:
        case Passage():
            return [part.text]
        case Columns():
            return [cell for row in part.rows for cell in row]
        case SignatureLine():
            return [part.post, part.name]
    return []
