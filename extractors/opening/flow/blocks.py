"""A document before it is cut into pages."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from extractors.opening.parts import Part
from extractors.opening.typeset import TextRun

POINTS_IN_CM = 72 / 2.54
SMALLEST_POINTS = 3
_LEAST_SLANT = 8


@dataclass(frozen=True)
class Look:
    """How a piece of text is formatted, as far as that changes what it says."""

    underlined: bool = False
    struck: bool = False
    raised: bool = False
    hidden: bool = False
    deleted: bool = False
    tiny: bool = False
    white: bool = False
    shaded: bool = False

    def run(self, text: str) -> TextRun:
        unseen = self.hidden or self.deleted or self.tiny or (self.white and not self.shaded)
        return TextRun("" if unseen else text, self.underlined, self.struck, self.raised)


@dataclass(frozen=True)
class Paragraph:
    runs: Sequence[TextRun]
    align: str = "left"


@dataclass(frozen=True)
class TableCell:
    blocks: Sequence["Block"]
    column: int
    span: int = 1


@dataclass(frozen=True)
class TextTable:
    rows: Sequence[Sequence[TableCell]]
    widths: Sequence[float] = ()
    """Of its columns, in any unit. Without them each column is as wide as its text."""


@dataclass(frozen=True)
class PageBreak:
    pass


@dataclass(frozen=True)
class PastedPicture:
    load: Callable[[], bytes] | None
    """None for one that is only linked to."""
    shown: tuple[float, float] | None = None
    """Width and height in centimetres."""


@dataclass(frozen=True)
class InsertedFile:
    """Its text runs on with the document's own."""

    name: str
    data: bytes


@dataclass(frozen=True)
class Remarks:
    """A letter, or the comments on a document. They get pages of their own, after the document's."""

    blocks: Iterable["Block"]


Block: TypeAlias = Paragraph | TextTable | PageBreak | PastedPicture | InsertedFile | Remarks | Part


@dataclass
class BlockWriter:
    """Gathers text into paragraphs, for formats in which anything may interrupt one."""

    align: str = "left"
    blocks: list[Block] = field(default_factory=list)
    _runs: list[TextRun] = field(default_factory=list)
    _after: list[Block] = field(default_factory=list)

    def write(self, text: str, look: Look) -> None:
        if (run := look.run(text)).text:
            self._runs.append(run)

    def attach(self, *blocks: Block) -> None:
        """After the paragraph, so that a picture or a text box does not cut a sentence in two."""
        self._after += blocks

    def add(self, *blocks: Block) -> None:
        self.end_paragraph(keep_empty=False)
        self.blocks += blocks

    def end_paragraph(self, *, keep_empty: bool = True) -> None:
        if keep_empty or any(run.text.strip() for run in self._runs):
            self.blocks.append(Paragraph(self._runs, self.align))
        self.blocks += self._after
        self._runs, self._after = [], []

    def take(self) -> list[Block]:
        self.end_paragraph(keep_empty=False)
        taken, self.blocks = self.blocks, []
        return taken


def paragraph(text: str) -> Paragraph:
    return Paragraph([TextRun(text)])


def is_aslant(degrees: float) -> bool:
    """Text turned so is a watermark."""
    return _LEAST_SLANT < degrees % 90 < 90 - _LEAST_SLANT


def checkbox(ticked: bool) -> str:
    return " ☒ " if ticked else " ☐ "


def ruled_row(cells: Sequence[Sequence[Block]], right_edges: Sequence[int]) -> TextTable:
    """For formats in which each row has edges of its own."""
    widths = [max(1, right - left) for left, right in zip([0, *right_edges], right_edges, strict=False)]
    row = [TableCell(blocks, column) for column, blocks in enumerate(cells)]
    return TextTable([row], widths if len(widths) >= len(cells) else ())
