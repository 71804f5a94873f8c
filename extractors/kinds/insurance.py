"""The insurer's own papers: the application, the policy and the receipt for the premium."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from itertools import permutations

from extractors.candidates.identifiers import policy_numbers
from extractors.choosing.chooser import Chooser
from extractors.choosing.dating import counted_days
from extractors.choosing.people import captioned_person, everybody, has_initials, person
from extractors.kinds.banking import account_and_bik, money, spelt_out
from extractors.kinds.parts.address import postal_address
from extractors.language.cues import Cue
from extractors.language.text import Mention, Period, within
from extractors.layout.paper import Paper
from extractors.proposals import (
    CONTESTED,
    IMPLIED,
    LIKELY,
    NAMED,
    TOPICAL,
    Answer,
    Answers,
    Proposal,
)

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
_OF_AN_ACCOUNT = Cue(r"(?:счет[ае]?|карт[ауы]|реквизитам)(?=[^.;]{0,45}$)")
_ACCOUNT_ROWS = 3
"""How far from an account's number its holder may be named."""
_NOT_THE_HOLDER = ("insured", "policyholder", "represented", "staff")
_MOST_DAYS = 20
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


def read_claim_application(chooser: Chooser) -> Answers:
    applicant, account = _applicant(chooser), account_and_bik(chooser.paper)
    return {
        "person": applicant,
        "policy_number": _policy_number(chooser),
        **account,
        "account_holder": _account_holder(chooser, applicant, account["account"]) if account["account"] else None,
        "address": postal_address(chooser),
    }


def _applicant(chooser: Chooser) -> Proposal | None:
    """An application is signed by whoever makes it. The insured is often named more plainly than they are."""
    paper, best = chooser.paper, person(chooser)
    at_foot = within(paper.text.short_names, len(paper.plain) // 2, len(paper.plain))
    staff = set(chooser.called("staff", at_foot))
    signatures = [short.value for short in at_foot if short not in staff]
    if not (best and signatures) or any(has_initials(str(best.value), short) for short in signatures):
        return best
    names = everybody(chooser)
    is_insured = any(name.value == best.value for name in chooser.called("insured", names))
    is_named = any(found.value == best.value and found.fit == NAMED for found in chooser.by_cues("person", names))
    signers = [name for name in names if any(has_initials(name.value, short) for short in signatures)]
    if signers and not is_named:
        return person(chooser, [paper.found(signers[0], IMPLIED)], ruled_out={str(best.value)})
    return best if is_named and not is_insured else best.at_most(LIKELY)


def _account_holder(chooser: Chooser, applicant: Proposal | None, account: Answer) -> Proposal | None:
    """By a caption; or else somebody other than the applicant who is named where the account is spoken of."""
    if holder := captioned_person(chooser, "account_holder"):
        return holder
    paper, names = chooser.paper, everybody(chooser)
    payees = chooser.called("payee", names)
    others = [name for name in names if not (applicant and applicant.value == name.value)]
    for name in others:
        if name in payees or _OF_AN_ACCOUNT.search(paper.plain, paper.text.sentence(name.start)[0], name.start):
            return paper.found(name, TOPICAL)
    if not isinstance(account, Proposal):
        return None
    # Silence would pay this account as the applicant's, so under a caption that we do not know a handler must look.
    in_role = {name.value for role in _NOT_THE_HOLDER for name in chooser.called(role, names)}
    beside = [name for name in others if name.value not in in_role and _is_field_of(paper, account, name, names)]
    return paper.found(beside[0], LIKELY) if beside else None


def _is_field_of(paper: Paper, account: Proposal, name: Mention[str], names: Sequence[Mention[str]]) -> bool:
    """The name fills a field near the account's number, with nobody else between them."""
    cell = paper.cell_at(name.end - 1)
    near = abs(cell.row - paper.cell_at(account.start).row) <= _ACCOUNT_ROWS
    between = within(names, min(name.end, account.end), max(name.start, account.start))
    return near and not between and paper.plain[name.end : cell.end] in ("", ".", ";")


def read_policy(chooser: Chooser) -> Answers:
    paper, pairs = chooser.paper, chooser.dates.pairs()
    named = chooser.called("cover", pairs, past=("cover_start", "cover_end", "some_date"), reach=8)
    other = chooser.called("other_term", pairs, past=("cover", "issued_on", "some_date"), reach=5)
    periods = [pair for pair in pairs if pair not in other and (not pair.guessed or _is_whole_months(pair.value))]
    terms = [(pair.value, NAMED if pair in named else TOPICAL) for pair in periods]
    days = chooser.dates.events
    # Cover runs for whole months, and other dates seldom fall so.
    whole = (Period(*pair) for pair in permutations(days[:_MOST_DAYS], 2) if _is_whole_months(Period(*pair)))
    terms += [(term, TOPICAL) for term in whole if all(term != pair.value for pair in other)]
    start = chooser.pick("start", days, [paper.found(term.first, fit) for term, fit in terms])
    end = chooser.pick("end", days, [paper.found(term.last, fit) for term, fit in terms])
    if start and end:
        start, end = counted_days(paper, start, end)
    return {
        "policy_number": _policy_number(chooser),
        "start": start,
        "end": end,
        "product_name": _product_name(paper),
        "sum_insured": _sum_insured(chooser),
    }


def _is_whole_months(term: Period) -> bool:
    return term.first.value < term.last.value and (term.last.value + timedelta(1)).day == term.first.value.day


def _sum_insured(chooser: Chooser) -> Proposal | None:
    paper, numbers = chooser.paper, policy_numbers(chooser.paper.text)
    sums = [
        found
        for found in money(paper)
        if not (found.guessed and any(number.start < found.start < number.end for number in numbers))
        and not (found.guessed and _PASSPORT_SERIES.search(paper.plain, max(0, found.start - 9), found.start))
    ]
    for_all_risks = [paper.found(found, NAMED) for found in chooser.called("total_sum_insured", sums)]
    if not (best := chooser.pick("sum_insured", sums, for_all_risks)):
        return None
    other = chooser.called("other_sum", sums)
    largest = max((found.value for found in sums if not (found.guessed or found in other)), default=0)
    may_be_the_premium = isinstance(best.value, Decimal) and largest >= _TIMES_THE_PREMIUM * best.value
    return best.at_most(CONTESTED) if may_be_the_premium else spelt_out(paper, best)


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


def _policy_number(chooser: Chooser) -> Proposal | None:
    paper = chooser.paper
    sums = [found for found in paper.text.sums if not found.guessed]
    numbers = [
        number
        for number in policy_numbers(paper.text)
        if not (_is_another_number(paper, number.start) or _is_phone_card_or_sum(paper, number))
        and not _ACCOUNT_OR_PASSPORT.fullmatch(number.value)
        and not any(found.start == number.start and found.end >= number.end for found in sums)
    ]
    shaped = {number.value: number for number in numbers if _SERIES_AND_NUMBER.fullmatch(number.value)}
    lone = [paper.found(number, TOPICAL) for number in shaped.values() if len(shaped) == 1]
    best = chooser.pick("policy_number", numbers, lone)
    return best and _with_head(paper, _with_tail(paper, _with_series(paper, best)))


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
