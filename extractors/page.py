"""A page as words and marks. It holds all that later stages need, so none of them touches an image."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

from pydantic import BaseModel

from rules.model.evidence import Box, PageRef
from rules.model.vocabulary import Kind

READER_VERSION = 3
"""Stored pages of another version are read again when their claim next changes."""


@dataclass(frozen=True)
class PageAddress:
    """Where a page is: enough for another process to open it."""

    path: Path
    number: int
    members: tuple[str, ...] = ()
    """The way down, outermost first: the index of each file among those that its container holds."""


class Word(BaseModel):
    text: str
    box: Box
    confidence: float = 1.0
    """From 0 to 1; 1 where no OCR was involved."""
    line: int
    """Words of one row across the page share a line. Lines run down the page, and words from left to right."""
    second: str | None = None
    """The same spot read again by other means, with Latin letters allowed; None if it was read once."""
    underlined: bool = False
    struck: bool = False
    ticked: bool = False
    """A tick, cross or circle marks the alternative that this word begins."""
    in_stamp: bool = False
    """Part of a stamp's own text, or of print that a stamp covers."""


class StatedDocument(BaseModel):
    """What a structured file (XML) says outright."""

    kind: Kind
    facts: dict[str, str]
    doubtful: list[str] = []
    """Those of the facts that a handler must confirm, as when a later entry or another form competes with them."""


class Alteration(BaseModel):
    """A place on a PDF's page that once showed something else."""

    box: Box
    """Around what is shown there now, and what was."""
    earlier: str
    """The words that stood there. Empty where there were none, or they could not be read."""
    how: Literal["covered", "revised", "after_signing"]
    """Hidden under a patch or a note; changed in a later revision of the file; or so changed once it was signed."""


Flaw: TypeAlias = Literal["blurred", "cut_off", "too_small"]


class Page(BaseModel):
    method: Literal["ocr", "text_layer", "native"]
    words: list[Word] = []
    aspect: float = 0.707
    """Width over height, upright."""
    turn: int = 0
    """Degrees clockwise, a multiple of 90, by which the page was turned upright."""
    blank: bool = False
    problem: str | None = None
    """A code from `extractors.problems` when the page could not be read."""
    stamps: int | None = None
    """How many stamps are certainly there."""
    stamps_sure: bool = False
    """Nothing else on the page might be one."""
    handwriting: list[Box] = []
    """Ink that is not print, other than stamps."""
    stated: StatedDocument | None = None
    cover_letter: bool = False
    """A mail's own text, or the comments on a document: words about the papers, and no paper itself."""
    alterations: list[Alteration] = []
    flaws: list[Flaw] = []
    """Why a photo should be taken again."""


@dataclass(frozen=True)
class ClaimPage:
    ref: PageRef
    address: PageAddress
    page: Page


@dataclass(frozen=True)
class PageMove:
    """Where a handler put a page after the reader had cut the papers, so that no other page moves with it."""

    to: PageRef | int
    """The reader's paper that held this page, or the number of a paper that a handler made."""
    kind: Kind | None = None
    """Of a paper that a handler made. None leaves it to the reader."""


@dataclass(frozen=True)
class PageEdit:
    """A handler's word on where a page belongs. None leaves that part to the reader."""

    kind: Kind | None = None
    starts_document: bool | None = None
    """True splits before this page; False joins it to the document of the page before."""
    move: PageMove | None = None
    names: tuple[tuple[int, Kind], ...] = ()
    """Where papers share a scan and cannot be moved apart: the kind of each, by its place among those on this page."""
