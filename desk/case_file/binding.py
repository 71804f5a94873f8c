"""Binds the parts of a case file into one PDF, with bookmarks and numbered pages."""

import io
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from itertools import groupby

import pikepdf
from pikepdf import OutlineItem
from reportlab.pdfgen.canvas import Canvas

from desk.case_file import summary
from desk.case_file.record import CaseRecord, read_record
from desk.case_file.scans import CaseScan, sheets_of
from desk.http.downloads import MadeFile, id_in_name
from desk.letters.as_pdf import PDF_TYPE, as_pdf
from desk.letters.compose import TITLES
from desk.letters.fonts import EMBEDDING, REGULAR
from desk.letters.issuing import shown_number
from extractors.page import ClaimPage
from extractors.pool import ReaderFailed
from flows.steps.intake import Intake
from rules.model.evidence import PageRef
from rules.model.result import Result
from rules.model.vocabulary import KINDS
from store import audit, clock

_PICTURES_AT_ONCE = 4


def case_pdf(intake: Intake, claim_key: int, actor: str) -> MadeFile:
    """Words come from the stored pages, so nothing is read again. Raises NotDecided."""
    with intake.store.reading() as session:
        record = read_record(session, claim_key, intake.catalog)
    pages = intake.reader.start(intake.claim_files(record.files), turns=record.turns, urgent=True).wait().pages
    with ExitStack() as sources, pikepdf.new() as bound:
        binder = _Binder(bound, sources)
        binder.add_sections(as_pdf(summary.decision(record, {page.ref: n for n, page in enumerate(pages, 1)})))
        if pages:
            _add_scans(binder, intake, pages, record.particulars.result)
        _add_letters(binder, record)
        binder.add_sections(as_pdf(summary.records(record)))
        content = binder.finish(f"Выплатное дело № {record.particulars.result.claim}")
    with intake.store.writing() as session:
        audit.record(session, actor, "case_file_made", claim_key, version=record.version)
    return MadeFile(f"Дело {id_in_name(record.particulars.result.claim)}.pdf", content, PDF_TYPE)


class _Binder:
    def __init__(self, bound: pikepdf.Pdf, sources: ExitStack) -> None:
        self._bound, self._sources = bound, sources
        self.bookmarks: list[OutlineItem] = []

    def add(self, part: pikepdf.Pdf) -> int:
        """Says where the part begins. It must stay open until the whole is saved."""
        first = len(self._bound.pages)
        self._bound.pages.extend(self._sources.enter_context(part).pages)
        return first

    def add_sections(self, content: bytes) -> None:
        """With the part's own bookmarks."""
        first = self.add(part := pikepdf.open(io.BytesIO(content)))
        places = {page.obj.objgen: place for place, page in enumerate(part.pages, first)}
        for item in part.open_outline().root:
            assert isinstance(item.destination, pikepdf.Array)
            self.bookmarks.append(OutlineItem(item.title, places[item.destination[0].objgen]))

    def add_group(self, title: str, members: Sequence[tuple[str, int]]) -> None:
        self.bookmarks.append(group := OutlineItem(title, members[0][1]))
        group.children += [OutlineItem(*member) for member in members]

    def finish(self, title: str) -> bytes:
        bound, file = self._bound, io.BytesIO()
        for page, number in zip(bound.pages, self._sources.enter_context(self._page_numbers()).pages, strict=True):
            page.add_overlay(number, None)
        with bound.open_outline() as outline:
            outline.root.extend(self.bookmarks)
        bound.docinfo.Title, bound.Root.Lang, bound.Root.PageMode = title, "ru-RU", pikepdf.Name.UseOutlines
        bound.save(file)
        return file.getvalue()

    def _page_numbers(self) -> pikepdf.Pdf:
        file = io.BytesIO()
        with EMBEDDING:
            canvas = Canvas(file)
            for number, page in enumerate(self._bound.pages, 1):
                _, _, width, height = map(float, page.mediabox.as_list())
                canvas.setPageSize((width, height))
                canvas.setFont(REGULAR, 9)
                canvas.drawRightString(width - 28, 16, f"Страница {number} из {len(self._bound.pages)}")
                canvas.showPage()
            canvas.save()
        return pikepdf.open(file)


def _add_scans(binder: _Binder, intake: Intake, pages: Sequence[ClaimPage], result: Result) -> None:
    owners = {page: index for index, paper in enumerate(result.documents) for page in paper.pages}
    sources = [result.documents[ref.document].facts[ref.fact].source for ref in summary.grounds_of(result)]
    boxes = [(PageRef(file=one.file, page=one.page), one.box) for one in sources if one and one.box]
    with ThreadPoolExecutor(_PICTURES_AT_ONCE) as threads:
        pictures = list(threads.map(partial(_picture, intake), pages))
    scans, titles = [], []
    for number, (page, picture) in enumerate(zip(pages, pictures, strict=True), 1):
        unnamed = "Пустая страница" if page.page.blank else "Страница вне документов"
        titles.append(KINDS[result.documents[owners[page.ref]].kind].ru if page.ref in owners else unnamed)
        caption = f"Лист {number}. {titles[-1]}. Файл «{page.ref.file}», страница {page.ref.page}"
        scans.append(CaseScan(caption, picture, page.page.words, [box for ref, box in boxes if ref == page.ref]))
    first = binder.add(sheets_of(scans))
    shown = [place for place, page in enumerate(pages) if not page.page.blank] or [0]
    starts = [next(places) for _, places in groupby(shown, lambda place: owners.get(pages[place].ref))]
    binder.add_group("Документы заявителя", [(f"Лист {place + 1}. {titles[place]}", first + place) for place in starts])


def _picture(intake: Intake, page: ClaimPage) -> bytes | None:
    try:
        return intake.reader.picture(page)
    except ReaderFailed:
        # A page that was read must not go missing from the case in silence.
        if page.page.problem is None:
            raise
        return None


def _add_letters(binder: _Binder, record: CaseRecord) -> None:
    members = []
    for letter, content in record.letters:
        title = f"{TITLES[letter.kind]} № {shown_number(letter.number)} от {clock.local(letter.issued_at):%d.%m.%Y}"
        members.append((title, binder.add(pikepdf.open(io.BytesIO(content)))))
    if members:
        binder.add_group("Письма и акты", members)
