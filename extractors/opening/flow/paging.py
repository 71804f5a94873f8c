"""Cuts running text into pages, and brings out what it carries: scans, files and remarks."""

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import TypeAlias

from extractors.opening.allowance import Allowance
from extractors.opening.flow import pictures
from extractors.opening.flow.blocks import Block, InsertedFile, PageBreak, Paragraph, PastedPicture, Remarks, TextTable
from extractors.opening.flow.tables import set_cells
from extractors.opening.formats import Format, detect
from extractors.opening.parts import PageOfImage, Part, UnreadPart
from extractors.opening.typeset import COLUMNS, ROWS, Line, TextPage, set_paragraph
from extractors.problems import Unreadable

ReadInserted: TypeAlias = Callable[[str, bytes], Iterable[Block]]
_HEADING_LINES = 3


def set_pages(blocks: Iterable[Block], allowance: Allowance, read_inserted: ReadInserted) -> Iterator[Part]:
    pager = _Pager(allowance, read_inserted)
    yield from pager.pages(blocks, cover_letter=False)
    if remarks := [block for remark in pager.remarks for block in remark.blocks]:
        yield from pager.pages(remarks, cover_letter=True)


class _Pager:
    def __init__(self, allowance: Allowance, read_inserted: ReadInserted) -> None:
        self._allowance = allowance
        self._read_inserted = read_inserted
        self._letters = self._depth = 0
        self._is_page = cache(_is_page)
        self._carried: list[Block] = []
        self.remarks: list[Remarks] = []

    def pages(self, blocks: Iterable[Block], *, cover_letter: bool) -> Iterator[Part]:
        page = TextPage(cover_letter=cover_letter)
        scans: list[Part] = []
        strips: list[PastedPicture] = []
        for item in self._items(blocks):
            if isinstance(item, list):
                if item:
                    scans += map(_scan, strips)
                    strips = []
                if item or (page.lines and page.lines[-1]):
                    page.lines.append(item)
                if len(page.lines) < ROWS:
                    continue
            elif isinstance(item, PastedPicture):
                if not self._is_page(item):
                    page.has_pictures = True
                    is_below_heading = sum(map(bool, page.lines)) >= _HEADING_LINES
                    strips += [item] if is_below_heading and item.shown and pictures.is_strip(item.shown) else []
                    continue
                scans.append(_scan(item))
            elif not isinstance(item, PageBreak):
                yield item
                continue
            yield from [page] if any(page.lines) else []
            yield from scans
            page, scans, strips = TextPage(cover_letter=cover_letter), [], []
        yield from [page] if any(page.lines) else []
        yield from scans

    def _items(self, blocks: Iterable[Block]) -> Iterator[Line | PageBreak | PastedPicture | Part]:
        for block in blocks:
            yield from self._lines(block, COLUMNS)
            carried, self._carried = self._carried, []
            for one in carried:
                if isinstance(one, Remarks):
                    self.remarks.append(one)
                elif not isinstance(one, Paragraph | TextTable | InsertedFile):
                    yield one

    def _lines(self, block: Block, width: int) -> Iterator[Line]:
        if isinstance(block, Paragraph):
            # A spreadsheet may repeat one long text in a million cells.
            self._letters += 1 + sum(len(run.text) for run in block.runs)
            self._allowance.check_text(self._letters)
            yield from set_paragraph(block.runs, width, block.align)
        elif isinstance(block, TextTable):
            yield from set_cells(block, width, self._set_cell)
        elif isinstance(block, InsertedFile):
            yield from self._inserted_lines(block, width)
        else:
            self._carried.append(block)

    def _set_cell(self, blocks: Sequence[Block], width: int) -> list[Line]:
        return [line for block in blocks for line in self._lines(block, width) if line]

    def _inserted_lines(self, file: InsertedFile, width: int) -> Iterator[Line]:
        self._depth += 1
        try:
            if self._depth > (limit := self._allowance.settings.max_archive_depth):
                raise Unreadable("archive_too_deep", limit=limit)
            for block in self._read_inserted(file.name, file.data):
                yield from self._lines(block, width)
        except Unreadable as cause:
            self._carried.append(UnreadPart(cause.code, file.name, details=cause.details))
        self._depth -= 1


def _is_page(picture: PastedPicture) -> bool:
    if picture.shown and pictures.is_shown_as_page(picture.shown):
        return True
    if picture.load is None:
        return False
    return pictures.is_shrunk_photo(picture.load()) if picture.shown else pictures.may_be_paper(picture.load())


def _scan(picture: PastedPicture) -> Part:
    if (load := picture.load) is None:
        return UnreadPart("linked_content")
    return PageOfImage(lambda: io.BytesIO(load())) if detect(load()) is Format.IMAGE else UnreadPart("unread_part")
