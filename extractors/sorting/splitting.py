"""Cuts a claim's pages into papers, and joins a paper's pages across files."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from extractors.language.cues import Cue
from extractors.layout.page_text import PageText
from extractors.page import PageEdit
from extractors.sorting.classifying import Body, Verdict, by_elimination, classify
from extractors.sorting.second_opinion import is_plainly_another, likely_kinds, reconsider
from extractors.sorting.titles import titles
from rules.model.evidence import PageRef
from rules.model.vocabulary import Kind

_PAGE_NUMBER = re.compile(
    r"(?<![а-я])(?:стр(?:аница)?|лист)\.? ?(?P<number>\d\d?)(?: ?(?:из|/) ?(?P<total>\d\d?))?"
    r"(?![\d.,]\d)(?=[\t\n)]| ?$| [^\d])"
    r"|(?:^|\n)(?:- ?(?P<dashed>\d\d?) ?-|(?P<bare>\d) ?(?:/|из) ?(?P<of>\d))(?=\n|$)"
)
_CONTINUED = Cue(
    r"продолжение(?=\)| (?:заявлени|выписк|справк|протокол|акт|договор|эпикриз|таблиц|полис|направлени|документ))",
    r"оборотная сторона | окончание(?=\))",
)
_TO_BE_CONTINUED = Cue("продолжение (?:на|см|следует)", "см на обороте", "окончание на")
_SIGNED = Cue("подпис[ьи]~", "м п", "подписан", "лечащий врач", "директор", "руководитель")
_SIGNATORY = re.compile(r"\t(?:[А-ЯЁ]\. ?[А-ЯЁ]\. ?[А-ЯЁ][а-яё-]+|[А-ЯЁ][а-яё-]+ [А-ЯЁ]\. ?[А-ЯЁ]\.)\n")
_LETTERHEAD = Cue(
    r"\A(?:[а-я]+ому )?(?:директору|руководителю|начальнику|в (?:ооо|п?ао|страховую))",
    "министерство",
    "департамент",
    "огрн",
    "утвержден~ (?:приказом|постановлением)",
    "исх",
    "форма №",
)
_ISSUER = Cue("ооо | п?ао | [огм]*[аб]уз")
_REGISTRATION = Cue(
    "место жительства[\\s\\S]*зарегистрирован~", "семейное положение | воинская обязанность | ранее выданн~ паспорт~"
)
_ANNEX = Cue(r"\A[^\n]{0,30}?(?:прилагаем|приложени)~[\s\S]*заявител~")
_ACCOUNT = re.compile(r"(?:\d ?){20}")
_NUMBERED_ON = re.compile(r"(?:^|\n)(?:раздел )?(?:[2-9]|1\d|2\d)(?:\.\d\d?)?[.)] ?[а-я]")
_ONE_PAGE = {Kind.SICK_LEAVE, Kind.BANK_DETAILS, Kind.TRAVEL_TICKET, Kind.PREMIUM_RECEIPT, Kind.DEATH_CERTIFICATE}
# Papers that another may carry as its own later page.
_PARTS = {Kind.CONSENT, Kind.BANK_DETAILS}
_EDGE = 160
_ENOUGH = 2.5
_SAME_FILE = 1.0
_OPEN_PAPERS = 12
"""How far back a stray page looks for its paper."""


@dataclass(frozen=True)
class Leaf:
    ref: PageRef
    sheet: PageText


@dataclass
class Bundle:
    leaves: list[Leaf]
    verdict: Verdict
    by_handler: bool = False


def split(leaves: Sequence[Leaf], edits: Mapping[PageRef, PageEdit]) -> list[Bundle]:
    bundles: list[Bundle] = []
    strays: list[Bundle] = []
    last: Bundle | None = None
    for leaf in leaves:
        edit = edits.get(leaf.ref, PageEdit())
        verdict = _verdict(leaf, edit)
        if last and _joins(last, leaf, verdict, edit):
            last.leaves.append(leaf)
            if edit.kind:
                last.verdict, last.by_handler = verdict, True
            continue
        bundles.append(last := Bundle([leaf], verdict, by_handler=edit.kind is not None))
        if edit == PageEdit() and not leaf.sheet.page.stated and (not verdict.titled or _is_later_page(leaf.sheet)):
            strays.append(last)
    for stray in strays:
        _rehome(stray, bundles)
    for bundle in bundles:
        if (
            len(bundle.leaves) > 1
            and not bundle.by_handler
            and not (bundle.verdict.sure and bundle.verdict.kind is not Kind.UNKNOWN)
        ):
            bundle.verdict = classify([leaf.sheet for leaf in bundle.leaves])
        if not bundle.by_handler and not _is_later_page(bundle.leaves[0].sheet):
            bundle.verdict = by_elimination([leaf.sheet for leaf in bundle.leaves], bundle.verdict)
            if not bundle.leaves[0].sheet.page.stated:
                bundle.verdict = reconsider([leaf.sheet for leaf in bundle.leaves], bundle.verdict)
        if not any(leaf.ref in edits for leaf in bundle.leaves):
            _doubt_joined_pages(bundle)
    return bundles


def _verdict(leaf: Leaf, edit: PageEdit) -> Verdict:
    if edit.kind:
        return Verdict(edit.kind, titled=classify([leaf.sheet]).titled)
    if stated := leaf.sheet.page.stated:
        return Verdict(stated.kind, titled=True)
    return classify([leaf.sheet])


def _joins(bundle: Bundle, leaf: Leaf, verdict: Verdict, edit: PageEdit) -> bool:
    if edit.starts_document is not None:
        return not edit.starts_document
    if leaf.sheet.page.stated or bundle.leaves[0].sheet.page.stated:
        return False
    if edit.kind:
        return edit.kind is bundle.verdict.kind and not verdict.titled
    same_file = leaf.ref.file == bundle.leaves[-1].ref.file
    return _pull(bundle, leaf.sheet, verdict) + (_SAME_FILE if same_file else 0.5) >= _ENOUGH


def _rehome(stray: Bundle, bundles: list[Bundle]) -> None:
    """Photos of one paper may come in any order."""
    index = next(index for index, bundle in enumerate(bundles) if bundle is stray)
    near = bundles[max(0, index - _OPEN_PAPERS) : index + _OPEN_PAPERS]
    sheet = stray.leaves[0].sheet
    homes = [
        bundle
        for bundle in near
        if bundle is not stray and not bundle.leaves[0].sheet.page.stated and not _is_later_page(bundle.leaves[0].sheet)
    ]
    pulls = sorted(((_pull(bundle, sheet, stray.verdict), place) for place, bundle in enumerate(homes)), reverse=True)
    if pulls and pulls[0][0] >= _ENOUGH + 1 and (len(pulls) == 1 or pulls[0][0] > pulls[1][0]):
        homes[pulls[0][1]].leaves += stray.leaves
        del bundles[index]


def _pull(bundle: Bundle, sheet: PageText, verdict: Verdict) -> float:
    """The evidence that a page continues a paper."""
    kind, before = bundle.verdict.kind, bundle.leaves[-1].sheet
    later = _is_later_page(sheet)
    if kind is Kind.IDENTITY_DOCUMENT and not verdict.titled:
        return _ENOUGH + 1 if _REGISTRATION.search(sheet.plain) or _halves_of_a_spread(before, sheet) else 0.0
    expected = _expects_more(before)
    # An application gives the payee's account, often on a page of its own.
    payee_page = (kind, verdict.kind) == (Kind.CLAIM_APPLICATION, Kind.BANK_DETAILS) and not _is_signed(before)
    payee_page &= (
        bool(expected) or "заявител" in sheet.plain or (not verdict.titled and not _ACCOUNT.search(before.plain))
    )
    other_kind = verdict.kind not in (kind, Kind.UNKNOWN) and not payee_page
    number = _page_number(sheet)
    if kind is verdict.kind is Kind.EMPLOYMENT_RECORD and not re.search(
        "фамилия|снилс|рождения|ович|овна", sheet.plain[: 3 * _EDGE]
    ):
        return _ENOUGH + 1
    if number and number[0] == 1:
        return 0.0
    own_annex = (kind, verdict.kind) == (Kind.CLAIM_APPLICATION, Kind.UNKNOWN) and _ANNEX.search(sheet.plain)
    if own_annex:
        return _ENOUGH
    if kind in _ONE_PAGE and not (later or expected) and _is_own_paper(sheet, verdict, kind):
        return 0.0
    is_free = not (later or expected or payee_page) and kind is not Kind.UNKNOWN and verdict.kind not in _PARTS
    if is_free and _is_signed(before) and is_plainly_another(sheet, kind):
        return 0.0
    least = _ENOUGH - _SAME_FILE if is_free and _is_tail(before, sheet, verdict, kind) else 0.0
    if verdict.titled and not payee_page:
        # A fax numbers all its pages through, so a title outweighs a number unless the page is this paper's next.
        is_next = later and (not number or number[0] == len(bundle.leaves) + 1)
        if not (is_next or (expected and verdict.kind is Kind.UNKNOWN)) or (
            other_kind and not (is_next and expected and verdict.kind in _PARTS)
        ):
            return least
    marks = Body(sheet.plain).marks(kind)
    opening = sheet.printed.lstrip()[:1]
    evidence = (
        2.5 * later
        + {True: 2.0, False: -2.5, None: 0.0}[expected]
        + min(2.0, 0.7 * marks)
        + 1.0 * (opening.islower() or _NUMBERED_ON.search(sheet.plain, 0, _EDGE) is not None)
        + 1.0 * (not _is_signed(before))
        - 1.0 * (not marks and not later and not expected)
        + 1.0 * _share_a_name(bundle.leaves[0].sheet, sheet)
        + 0.5 * (verdict.kind is kind)
        - 1.5 * (_LETTERHEAD.search(sheet.plain, 0, _EDGE) is not None)
        - (2.0 + 4.0 * (verdict.kind is Kind.IDENTITY_DOCUMENT)) * other_kind
        - 2.0 * (verdict.kind is kind and not later and kind in _ONE_PAGE)
    )
    return max(evidence, least) if least else evidence


def _is_tail(before: PageText, sheet: PageText, verdict: Verdict, kind: Kind) -> bool:
    """The last lines and the signature of a paper that ran over, on a page that is nothing by itself."""
    faceless = verdict.kind is Kind.UNKNOWN and not verdict.by_title
    faceless &= not (_ISSUER | _LETTERHEAD).search(sheet.plain, 0, _EDGE) and not any(
        title.prominence > 4 for title in titles(sheet)
    )
    unfinished = kind not in _ONE_PAGE and not _SIGNATORY.search(before.printed) and _expects_more(before) is None
    ends = _SIGNATORY.search(sheet.printed) and set(verdict.resembles) <= {kind}
    return bool(
        faceless
        and unfinished
        and ends
        and (
            Body(sheet.plain).marks(kind) or _share_a_name(before, sheet) or _NUMBERED_ON.search(sheet.plain, 0, _EDGE)
        )
    )


def _is_own_paper(sheet: PageText, verdict: Verdict, before: Kind) -> bool:
    """After a paper that seldom runs on, a page needs no title to be another: a face of its own will do."""
    if verdict.kind is Kind.UNKNOWN and _ISSUER.search(sheet.plain, 0, _EDGE):
        return True
    looks_like = verdict.resembles[:1] if verdict.kind is Kind.UNKNOWN else (verdict.kind,)
    return bool(looks_like) and before not in looks_like


def _doubt_joined_pages(bundle: Bundle) -> None:
    """An unnumbered page that proves another kind may be a paper that lost its title, so that kind is not missing."""
    others = [
        kind
        for leaf in bundle.leaves[1:]
        if not _is_later_page(leaf.sheet)
        for kind in (*Body(leaf.sheet.plain).proven_kinds(), *likely_kinds(leaf.sheet))
        if kind not in (bundle.verdict.kind, *_PARTS)
    ]
    bundle.verdict = replace(bundle.verdict, resembles=tuple(dict.fromkeys([*bundle.verdict.resembles, *others])))


def _is_signed(sheet: PageText) -> bool:
    named_last = _SIGNATORY.search(sheet.printed, max(0, len(sheet.printed) - _EDGE // 2))
    return bool(named_last or _SIGNED.search(sheet.plain, len(sheet.plain) - 2 * _EDGE))


def _page_number(sheet: PageText) -> tuple[int, int | None] | None:
    plain = sheet.plain
    for edge in (plain[-_EDGE:], plain[:_EDGE]):
        for match in _PAGE_NUMBER.finditer(edge):
            if re.search(r"(?:д|дом|ул|корп)\.? ?[\dа-я]*, ?$", edge[: match.start()]):
                continue  # «д. 5, стр. 2» is an address.
            total = match["total"] or match["of"]
            return int(match["number"] or match["dashed"] or match["bare"]), int(total) if total else None
    return None


def _is_later_page(sheet: PageText) -> bool:
    number = _page_number(sheet)
    if number:
        return number[0] > 1
    continued = _CONTINUED.search(sheet.plain, 0, _EDGE)
    # A sick leave that continues another is a paper of its own.
    return continued is not None and not re.search("нетрудоспособ|элн|больничн", sheet.plain[: 2 * _EDGE])


def _expects_more(sheet: PageText) -> bool | None:
    number = _page_number(sheet)
    if number and number[1]:
        return number[0] < number[1]
    return True if _TO_BE_CONTINUED.search(sheet.plain, len(sheet.plain) - _EDGE) else None


def _share_a_name(first: PageText, second: PageText) -> bool:
    """A running head or a signature repeats the surname or the number from the first page."""
    head = re.findall(r"[А-ЯЁ][а-яё]{3,}(?= [А-ЯЁ](?:\.|[а-яё]+ [А-ЯЁ]))|(?<=№ )\S{4,}", second.printed[:_EDGE])
    return any(word[:-1] in first.printed for word in head)


def _halves_of_a_spread(first: PageText, second: PageText) -> bool:
    def sides(sheet: PageText) -> tuple[bool, bool]:
        return "подразделения" in sheet.plain, "рождения" in sheet.plain

    return {sides(first), sides(second)} == {(True, False), (False, True)}
