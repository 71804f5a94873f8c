"""The insurer's own papers: the application, the policy and the receipt for the premium."""

import re
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from itertools import pairwise

from extractors.candidates.identifiers import policy_numbers
from extractors.choosing.dating import CLOSING, FROM, OPENING, UNTIL, Dates, counted_days
from extractors.choosing.labels import labelled, or_unread
from extractors.choosing.people import PERHAPS, SOMEBODY_ELSE, SUBJECT, Roles, person
from extractors.kinds.banking import account_and_bik, money, spelt_out
from extractors.language.cues import Cue
from extractors.language.text import Mention, Period, within
from extractors.layout.page_text import Cell
from extractors.layout.paper import Paper
from extractors.proposals import CONTESTED, IMPLIED, LIKELY, NAMED, TOPICAL, Answer, Answers, Proposal, choose

_APPLICANT: Roles = (
    (
        Cue(
            r'заявител~ | я | от(?: кого)?(?: гр~)?(?![\s"]*\d)',
            "предъявля(?:ет|ю) | подает | заявляет",
            "(?:обратившее|обратившего|обращающее|обращающего)ся(?: лиц~| за выплатой)? | обращается",
            "лиц~ подающ~ заявление | заявление пода[ел]~ | кто (?:пода[ел]|заявля|сообща|заполн)~(?: заявление)?",
            "(?:автор|податель|отправитель|инициатор)(?: обращения| заявления| заявки)? | ваш[еи] (?:фио|данные|имя)",
            "как вас зовут",
            "от (?:застрахованн|выгодоприобретател|наследник|представител|страховател)~(?: лица)?",
        ),
        SUBJECT,
    ),
    (Cue("получател~ (?:страхов~ )?(?:выплаты|возмещения|обеспечения)", "кому (?:вы)?платить"), PERHAPS + 1.5),
    (Cue("получател~", "выгодоприобретател~", "наследник~"), PERHAPS),
    (Cue("застрахованн~(?: лиц~)?", "страховател~"), 0.5),
    (
        Cue(
            "умерш~ | смерт~ | в интересах | от имени | доверенности от | представител~ страховщика | принял~",
            "директору",
        ),
        SOMEBODY_ELSE / 2,
    ),
)
_APPLIES = Cue("просит", "заявляет", "сообщает", "обращается")
_INSURED: Roles = (
    (Cue("застрахованн~(?: лиц~)?", "застрахова(?:н|на|л|ла|ло)"), SUBJECT),
    (
        Cue(
            "(?:кого )?страхуе[мт] | кто защищен | (?:жизн[ьи]|здоровь[ея])(?= [а-я]+ [а-я]+ [а-я]+(?:ича|ны)(?![а-я]))"
        ),
        SUBJECT,
    ),
    (Cue("страховател~", "(?:покупатель|владелец|держатель) полиса", "заключил~ с", "заемщик~", "пассажир~"), PERHAPS),
    (Cue("выгодоприобретател~", "представител~ страховщика", "агент~", "наследник~"), SOMEBODY_ELSE),
)
_PAYER: Roles = (
    (Cue("плательщик~", "страховател~", "(?:принято|получено) от", "отправител~", "клиент~", "покупател~"), SUBJECT),
    (Cue("агент~", "получил~", "представител~"), SOMEBODY_ELSE),
)

_POLICY = Cue(
    "полис~(?: оферт~)? | страховк~ | договор~ (?:[а-я]+ ){0,2}страхования",
    "страхов~ (?:сертификат|свидетельств|договор)~ | сертификат~ страхования",
    r"свидетельств~ о страховании | сертификат[ау]?(?= №)",
)
_CONTRACT = Cue("договор~", "оферт~", "свидетельство", "сертификат", "номер(?:ом)?", "серия")
_NOT_THE_NUMBER = Cue(
    "паспорт~ | кредитн~ | осаго | омс | лицензи~ | приказ~ | правил~ | агентск~ | тел~ | счет~ | инн",
    "форма | сумм~ | преми~ | (?:обращени|заявк|убыт)~(?: за выплатой)?(?= №| \\d)",
)
_ACCOUNT_OR_PASSPORT = re.compile(r"\d{20}|\d\d(?: ?\d\d)? \d{6}")
_PASSPORT_SERIES = re.compile(r"(?<!\d)(?<![.,])\d\d ?\d\d\s\Z")
_SERIES_AND_NUMBER = re.compile(r"(?=.*[^\d ])(?:[A-ZА-Я\d]{1,4}[ /-]?){1,3}\d{6,9}")
_PHONE_OR_CARD = re.compile(r"(?:\(\d{3,5}\)\s?|\+7? ?|[*•] ?)\Z")
_MONEY = re.compile(r"(?:,\d\d)? ?(?:руб|₽)")
_SERIES = re.compile(r"[Сс]ерия(?: полиса| договора)?[:\s]+([А-ЯA-Z]{1,4})[,\s]+(?:[Нн]омер|№)[а-я:\s]*$")
_LOOSE_DIGITS = re.compile(r"[.,:']? {1,2}(\d{1,6})(?=[,.;]?(?:[\n\t]|$)|[,.;] | от )")
_LOOSE_SERIES = re.compile(r"(?<![\w.])(?:\d{2,4} ?)?[A-ZА-Я]{2,4}[.,:;'’·_ ]{1,3}$")
_MAY_BE_CUT = 0.3
_TERM = Cue("срок~", "период~", "действ~", "страховани~", "вступает в силу")
_OTHER_TERM = Cue("уплат~", "оплат~", "кредит~", "ожидани~", "охлаждени~", "взнос~")
_COVER_STARTS = Cue(
    "дата начала | начало(?: срока| действия| страхования| периода)? | вступ~ в силу | действует с",
    "начинает(?:ся| действовать) | первый день | старт | (?:ответственность|защита) ... (?:наступает|возникает)",
    r"(?:дата )?нач\.(?: действ~| страх~| срока)? | действ\. с",
)
_COVER_ENDS = Cue(
    "дата окончания | окончани[ея] | (?:действует|действителен) (?:до|по) | (?:заканчивается|истекает)",
    "конец | прекращается | оканчивается | последний день | завершени[ея] | завершается",
    "(?:длится|сохраняется) (?:до|по)",
    r"(?:дата )?(?:ок(?:он(?:ч(?:ан)?)?)?|заверш)\.(?: действ~| страх~| срока)? | действ\. (?:до|по)",
)
_HEAD_FROM, _HEAD_UNTIL = Cue("[сc] | от"), Cue("по | до")
_SUM_INSURED = Cue(
    "стр(?:ах~)? сумм~",
    "сумма страхования",
    "страхов~ покрыти~",
    "лимит (?:ответственности|выплат~)",
    "(?:сумм|размер|лимит)~ (?:покрытия|(?:страховой )?защиты)",
    "максимальн~ (?:размер |сумма )?выплат~",
)
_NOT_THE_SUM = Cue("преми~", "взнос~", "франшиз~")
_OTHER_LARGE_SUM = Cue("кредит~ | займ~ | капитал~ | стоимост~ | доход~ | не (?:более|выше|превыша~)")
_TIMES_THE_PREMIUM = 5
"""A sum insured is at least so many times its premium."""
_INSURER = Cue(
    r'(?:[пс]?ао|ооо|000|ск|страхов~ (?:компани|обществ)~)(?![а-я])[^\n\t"]{0,45}'
    r'"(?:[^"\n]{1,25} "(?=\w))?[^"\n]{2,45}"'
)
_PRODUCT = Cue(
    r"правил~ (?:[а-я]+ ){0,3}страховани~[^.()\"\t]{5,130}",
    r"страховани~ (?:жизни|от|на случай|пассажир~|заемщик~)[^.()\"\t\n№]{0,100}",
)
_TOTAL_SUM = Cue("(?:общ|един|агрегатн|совокупн)~ страхов~ сумм~")


def read_claim_application(paper: Paper) -> Answers:
    return {
        "person": person(paper, _APPLICANT, _APPLIES),
        "policy_number": _policy_number(paper),
        **account_and_bik(paper),
    }


def read_policy(paper: Paper) -> Answers:
    dates = Dates(paper)
    other = dates.periods_after(_OTHER_TERM, 2)
    terms = [period for period in dates.periods_after(_TERM, 8) if period not in other]
    left = [mention.value for mention in dates.periods if mention.value not in other]
    fits = [(period, NAMED if period in terms else IMPLIED if len(left) == 1 else LIKELY) for period in left]
    fits += [(period, IMPLIED) for period in _periods_in_columns(paper, dates)]
    fits = fits or [(period, TOPICAL) for period in _dashless_terms(paper, dates)]
    start = choose(
        [
            *(paper.found(period.first, fit) for period, fit in fits),
            *dates.after(_COVER_STARTS, reach=5),
            *dates.after(FROM, IMPLIED, 0),
        ]
    )
    end = choose(
        [
            *(paper.found(period.last, fit) for period, fit in fits),
            *dates.after(_COVER_ENDS, reach=5),
            *dates.after(UNTIL, IMPLIED, 0),
        ]
    )
    start = start or choose(dates.about(OPENING, CLOSING | _OTHER_TERM))
    end = end or choose(dates.about(CLOSING, OPENING | _OTHER_TERM))
    start, end = dates.both_ends(start, end, _OTHER_TERM)
    if start and end:
        start, end = counted_days(paper, start, end)
    amount = _sum_insured(paper)
    return {
        "person": person(paper, _INSURED),
        "policy_number": _policy_number(paper),
        "start": or_unread(paper, start, _COVER_STARTS),
        "end": or_unread(paper, end, _COVER_ENDS),
        "product_name": _product_name(paper),
        "sum_insured": or_unread(paper, amount and spelt_out(paper, amount), _SUM_INSURED),
    }


def read_premium_receipt(paper: Paper) -> Answers:
    return {"person": person(paper, _PAYER)}


def _periods_in_columns(paper: Paper, dates: Dates) -> list[Period]:
    """Two dates side by side, under heads such as «с 00 ч 00 мин» and «до 24 ч 00 мин» in the row of the term."""
    found = []
    for first, last in pairwise(dates.events):
        row = paper.cell_at(first.start).row
        heads = paper.row(row - 1)
        if not heads or paper.cell_at(last.start).row != row or first.value > last.value:
            continue
        headed = all(
            any(head.match(paper.plain, cell.start) for cell in paper.in_column(paper.box(day.start, day.end), row - 1))
            for day, head in ((first, _HEAD_FROM), (last, _HEAD_UNTIL))
        )
        around = (paper.row(row - 2) or heads)[0].start, first.start
        if (
            headed
            and _TERM.search(paper.plain, *around)
            and not _OTHER_TERM.search(paper.plain, heads[0].start, first.start)
        ):
            found.append(Period(first, last))
    return found


def _dashless_terms(paper: Paper, dates: Dates) -> list[Period]:
    """OCR drops the dash between two dates; a whole number of months between them shows the term."""
    return [
        Period(first, last)
        for first, last in pairwise(dates.events)
        if first.value < last.value
        and (last.value + timedelta(1)).day == first.value.day
        and re.fullmatch(r"[^\w\n]{1,4}", paper.plain[first.end : last.start])
        and _TERM.search(paper.plain, first.start - 40, last.end + 40)
        and not _OTHER_TERM.search(paper.plain, paper.row(paper.cell_at(first.start).row)[0].start, first.start)
    ]


def _sum_insured(paper: Paper) -> Proposal | None:
    sums = money(paper)
    numbers = policy_numbers(paper.text)
    sums = [
        found
        for found in sums
        if not (found.guessed and any(number.start < found.start < number.end for number in numbers))
        and not (found.guessed and _PASSPORT_SERIES.search(paper.plain, max(0, found.start - 9), found.start))
    ]
    by_label = (
        labelled(paper, label, sums, IMPLIED, 8, _NOT_THE_SUM)
        for label in (_TOTAL_SUM, _SUM_INSURED, Cue("застрахова~ [^.]{0,160}?на сумму"))
    )
    best = choose(next(filter(None, by_label), []))
    rivals = [found for found in sums if not _is_other_large_sum(paper, found)]
    largest = max(rivals or sums, key=lambda found: found.value, default=None)
    if not largest:
        return None
    if best and not (rivals and _dwarfs(largest, best)):
        return best
    # No label led to a sum, or it led to one so small that it may be the premium.
    if _is_captioned(paper, largest) or _is_named_next(paper, largest):
        return paper.found(largest, IMPLIED)
    if best:
        return best.at_most(CONTESTED)
    return paper.found(largest, LIKELY) if len(sums) > 1 else None


def _dwarfs(large: Mention[Decimal], small: Proposal) -> bool:
    return not large.guessed and isinstance(small.value, Decimal) and large.value >= _TIMES_THE_PREMIUM * small.value


def _is_other_large_sum(paper: Paper, amount: Mention[Decimal]) -> bool:
    row = paper.row(paper.cell_at(amount.start).row)
    return _OTHER_LARGE_SUM.search(paper.plain, max(row[0].start, amount.start - 45), amount.start) is not None


def _is_named_next(paper: Paper, amount: Mention[Decimal]) -> bool:
    """«… рублей, составляющих страховую сумму», with no other sum between."""
    label = _SUM_INSURED.search(paper.plain, amount.end, paper.text.sentence(amount.start)[1] + 40)
    between = within(paper.text.sums, amount.end, label.start()) if label else ()
    unclaimed = label is not None and (
        paper.plain.startswith(".", label.end()) or not within(paper.text.sums, label.end(), label.end() + 15)
    )
    return unclaimed and all(other.value == amount.value for other in between)


def _is_captioned(paper: Paper, amount: Mention[Decimal]) -> bool:
    """The sum opens its cell, and under it stands the label in small letters, with no sum of its own."""

    def is_caption(cell: Cell) -> bool:
        text = paper.printed[cell.start : cell.end].lstrip("(")
        return (
            text[:1].islower()
            and not text.endswith(":")
            and _SUM_INSURED.search(paper.plain, cell.start, cell.end) is not None
            and not within(paper.text.sums, cell.start, cell.end)
        )

    own = paper.cell_at(amount.start)
    return amount.start - own.start < 3 and any(map(is_caption, paper.in_column(own.box, own.row + 1)))


def _product_name(paper: Paper) -> Proposal | None:
    """The insurer and what it insures against, in the policy's own words."""
    found = [match for cue in (_INSURER, _PRODUCT) if (match := cue.search(paper.plain))]
    name = ", ".join(paper.quote(*match.span()).strip(" ,.") for match in found)
    return Proposal(name, *found[-1].span(), IMPLIED if len(found) > 1 else LIKELY, 0.0) if found else None


def _is_another_number(paper: Paper, position: int) -> bool:
    other = _NOT_THE_NUMBER.search(paper.plain, max(paper.cell_at(position).start, position - 28), position)
    return other is not None and not Cue("по (?:полису|договору)").search(paper.plain, other.end(), position)


def _is_phone_card_or_sum(paper: Paper, number: Mention[str]) -> bool:
    lead, rest = paper.plain[max(0, number.start - 9) : number.start], paper.plain[number.end : number.end + 8]
    return bool(
        _PHONE_OR_CARD.search(lead) or (lead.endswith("(") and re.match(r"\)\s?\d\d", rest)) or _MONEY.match(rest)
    )


def _policy_number(paper: Paper) -> Answer:
    numbers = [number for number in policy_numbers(paper.text) if not _is_another_number(paper, number.start)]
    numbers = [number for number in numbers if not _ACCOUNT_OR_PASSPORT.fullmatch(number.value)]
    numbers = [number for number in numbers if not _is_phone_card_or_sum(paper, number)]
    findings = [
        *labelled(paper, _POLICY, numbers, reach=7, stop=_NOT_THE_NUMBER),
        *labelled(paper, _CONTRACT, numbers, IMPLIED - 0.03, 1, _NOT_THE_NUMBER),
    ]
    signed = [
        number
        for number in numbers
        if "№" in paper.plain[max(0, number.start - 3) : number.start] and len(number.value) > 7
    ]
    findings += [paper.found(number, LIKELY) for number in signed[:1]]
    shaped = {number.value: number for number in numbers if _SERIES_AND_NUMBER.fullmatch(number.value)}
    if len(shaped) == 1:
        findings += [paper.found(number, LIKELY) for number in shaped.values()]
    best = choose(findings)
    return or_unread(paper, best and _with_head(paper, _with_tail(paper, _with_series(paper, best))), _POLICY)


def _with_tail(paper: Paper, number: Proposal) -> Proposal:
    """A streak or a wide gap parts the last digits from a scanned number. Another paper tells whether they belong."""
    tail = _LOOSE_DIGITS.match(paper.plain, number.end)
    if not tail or not number.slip or paper.text.is_in_date(tail.start(1)):
        return number
    return replace(number, slip=max(number.slip, _MAY_BE_CUT), others=(f"{number.value}{tail[1]}", *number.others))


def _with_head(paper: Paper, number: Proposal) -> Proposal:
    """A speck parts the series from a scanned number just as a streak parts its tail."""
    head = _LOOSE_SERIES.search(paper.printed, max(0, number.start - 14), number.start)
    if not (head and number.slip and str(number.value).isdecimal()):
        return number
    series = re.sub(r"\W+$", "", head[0])
    return replace(number, slip=max(number.slip, _MAY_BE_CUT), others=(f"{series} {number.value}", *number.others))


def _with_series(paper: Paper, number: Proposal) -> Proposal:
    """A form may give the series a field of its own, just before the number's."""
    series = _SERIES.search(paper.printed, max(0, number.start - 60), number.start)
    if not series or not str(number.value)[0].isdecimal():
        return number
    return replace(number, value=f"{series[1]} {number.value}", start=series.start(1))
