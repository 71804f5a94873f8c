"""Accounts to pay into, and a creditor's statement of debt."""

import re
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from extractors.candidates.identifiers import account_fits, digit_runs
from extractors.choosing.labels import labelled, or_unread, pointed_to
from extractors.choosing.people import SUBJECT, Roles, person
from extractors.language.cues import Cue
from extractors.language.text import Mention, within
from extractors.layout.paper import Paper
from extractors.proposals import CHECKED, CONTESTED, IMPLIED, LIKELY, NAMED, UNREAD, Answer, Answers, Proposal, choose

_CLIENT: Roles = (
    (
        Cue(
            "получател[ья] | владел~ (?:счета|карты) | клиент~ | держател~ | на имя | заемщик~ | должник~",
            "вкладчик~ | что с",
        ),
        SUBJECT,
    ),
)
_ACCOUNT = Cue("(?<!корр )(?<!кор )(?:номер )?счет[ау]?(?: получателя)?", "[рл]/сч?")
_BIK = Cue("бик", "bic", "банковск~ идентификационн~ код~", "идентификационн~ код~ банка")
_PAYEE_ACCOUNT = Cue("(?:номер|лицев~|расчетн~|текущ~|мой|корр?~) счет[а]?", "счет получателя", "[рлк]/сч?")
_SPECKLED = re.compile(r"(?<![\d.,])4(?:(?:[^\w\n]|[il]){0,3}[0-9])+")
_PERSONAL = ("408", "423", "426")
_NOT_THE_PAYEES = ("301", "455", "457", "458", "459", "40701", "40102")

_TOTAL_DEBT = Cue(
    "(?:общ|полн|совокупн|итогов|суммарн)~ (?:сумм~ |размер~ |остат~ )?"
    "(?:текущ~ |ссудн~ )?(?:задолженност|долг|обязательств)~",
    "(?:итого|всего)(?: задолженност~| к погашению| к оплате)? | задолженност~ (?:всего|итого)",
    "(?:для|к) полно~ (?:досрочно~ )?погашени~ | для закрытия (?:кредита|договора|займа)",
    "осталось (?:выплатить|погасить|вернуть) | (?:подлежит|сумма к) (?:возврату|погашению)",
)
_DEBT = Cue(
    "задолженност[ьи] | долг[а]? | обязательств~ | долж(?:ен|на) (?:банку|кредитору)",
    "не (?:погашен|выплачен|возвращен|уплачен)~ | остаток(?! (?:на счете|по счету|средств|срока|лимита))",
    "остается (?:выплатить|погасить|вернуть|уплатить) | к (?:возврату|уплате|погашению)",
)
_PART_OF_DEBT = Cue(
    "основн~ долг~ | процент~ | просроч~ | пен[ияе] | неустойк~ | штраф~ | комисси~ | в том числе",
    "из них | сумм~ кредита | кредит~ в (?:сумме|размере) | на сумму | лимит~ | платеж~ | тело",
    "выплачено | погашено",
)
_CHARGES = Cue("(?<!с )процент~ | пен[ияе] | неустойк~ | штраф~ | комисси~")
_OF_WHICH = Cue("в том числе | в т ч | из них | из которых | включая | с учетом")
_INCLUDING = Cue("(?:с учетом|включая|вместе с) ... процент~")
_NO_DEBT = Cue("(?<!просроченная )задолженность(?: [а-я]+){0,5} (?:отсутствует|погашена полностью|полностью погашена)")


def read_bank_details(paper: Paper) -> Answers:
    return {"person": person(paper, _CLIENT), **account_and_bik(paper)}


def read_debt_statement(paper: Paper) -> Answers:
    return {"person": person(paper, _CLIENT), "debt": _debt(paper)}


def account_and_bik(paper: Paper) -> Answers:
    numbers = digit_runs(paper.text, 20)
    accounts = [number for number in numbers if not number.value.startswith(_NOT_THE_PAYEES)] or _broken_accounts(paper)
    personal = [paper.found(number, NAMED) for number in accounts if number.value.startswith(_PERSONAL)]
    account = choose([*personal, *labelled(paper, _ACCOUNT, accounts, IMPLIED)])
    codes = [_with_leading_nought(paper, code) for code in digit_runs(paper.text, 9)]
    biks = [
        *labelled(paper, _BIK, codes),
        *(paper.found(code, LIKELY) for code in codes if code.value.startswith("04")),
    ]
    fitting = [bik for bik in biks if account and account_fits(str(account.value), str(bik.value))]
    bik = choose([replace(bik, fit=NAMED) for bik in fitting] or biks)
    if account and bik and fitting:
        # The key covers the last three digits of the bank's code; its correspondent account covers two more.
        correspondent = any(
            number.value.startswith("301") and account_fits(number.value, str(bik.value)) for number in numbers
        )
        account = account.borne_out(0.1)
        bik = bik.borne_out(0.1 if correspondent else 0.4) if bik.slip < 0.3 else bik
    elif account and bik:
        account, bik = (replace(found, slip=max(found.slip, 0.5)) if found.slip else found for found in (account, bik))
    if not (account or bik) and or_unread(paper, None, _BIK | _PAYEE_ACCOUNT):
        return {"account": UNREAD, "bik": UNREAD}  # Or the claimant would be asked for details that are there.
    # Whoever filled in one of the two filled in both.
    return {"account": account or (bik and UNREAD), "bik": bik or (account and UNREAD)}


def _with_leading_nought(paper: Paper, code: Mention[str]) -> Mention[str]:
    """A bank's code opens with 0, 1 or 2, and OCR takes a slashed nought for one of these digits."""
    misread = code.value[0] in "689" and code.value[1] == "4" and paper.slip(code.start, code.end)
    after_label = _BIK.search(paper.plain, code.start - 60, code.start)
    return replace(code, value="0" + code.value[1:], guessed=True) if misread and after_label else code


def _broken_accounts(paper: Paper) -> list[Mention[str]]:
    """Twenty digits among the specks of a fax or the walls of letter boxes. Only the account's key can prove them."""
    runs = (Mention(*run.span(), re.sub(r"\D", "", run[0]), guessed=True) for run in _SPECKLED.finditer(paper.plain))
    return [
        run
        for run in runs
        if len(run.value) == 20 and run.value.startswith(_PERSONAL) and paper.slip(run.start, run.end)
    ]


def spelt_out(paper: Paper, amount: Proposal) -> Proposal:
    """A sum is often repeated in words, which prove it or contradict it."""
    spelt = [found for found in paper.text.sums if found.in_words and found.start != amount.start]
    if isinstance(amount.value, Decimal) and any(found.value in (amount.value, amount.value // 1) for found in spelt):
        return amount.borne_out(CHECKED)
    return amount.at_most(CONTESTED) if within(spelt, amount.end, amount.end + 10) else amount


def money(paper: Paper) -> list[Mention[Decimal]]:
    """Sums, without the numbers of contracts, years and rows."""
    return [
        found
        for found in paper.text.sums
        if not found.guessed
        or (
            10_000 <= found.value < 10**8
            and not re.search(r"[№n/-]\s*$", paper.plain[max(0, found.start - 3) : found.start])
        )
    ]


def _added_up(paper: Paper, sums: list[Mention[Decimal]], charges: list[Mention[Decimal]]) -> list[Proposal]:
    """Whatever it is called, the sum that is another one plus all the charges is the total."""
    extra = sum({found.start: found.value for found in charges}.values())
    bases = {found.value for found in sums if found.value and found not in charges}
    return [paper.found(found, NAMED) for found in sums if extra and found.value - extra in bases]


def _broken_down(paper: Paper, sums: list[Mention[Decimal]]) -> list[Proposal]:
    """Whatever it is called, the sum that «в том числе проценты» follows may be the total."""
    return [
        paper.found(whole, LIKELY)
        for match in _OF_WHICH.all(paper.plain)
        if _CHARGES.search(paper.plain, match.end(), match.end() + 80)
        for whole in within(sums, match.start() - 40, match.start())[-1:]
    ]


def _debt(paper: Paper) -> Answer:
    sums = money(paper)
    parts = {
        found.start
        for found in pointed_to(paper, _PART_OF_DEBT, sums, 2)
        if not _INCLUDING.search(paper.plain, found.start - 90, found.start)
    }
    totals = labelled(
        paper, _TOTAL_DEBT, sums, reach=14, stop=Cue("в том числе", "основн~ долг~", "выплачено", "погашено")
    )
    plain = [found for found in labelled(paper, _DEBT, sums, IMPLIED, 14) if found.start not in parts]
    nil = [paper.says(Decimal(0), match.span(), LIKELY) for match in _NO_DEBT.all(paper.plain)]
    charges = [found for found in pointed_to(paper, _CHARGES, sums, 4) if found.value]
    if charges and not _OF_WHICH.search(paper.plain):
        plain = [found.at_most(LIKELY) for found in plain]  # It may be the principal, with the interest on top.
    best = choose([*totals, *_added_up(paper, sums, charges), *plain, *nil]) or choose(_broken_down(paper, sums))
    if not best:
        principal = labelled(paper, Cue("основн~ долг~"), sums, CONTESTED)
        return or_unread(paper, choose(principal), _DEBT)
    values = [found.value for found in sums if found.value and found.start != best.start and not found.in_words][:12]
    if any(sum(some) == best.value for size in (2, 3, 4) for some in combinations(values, size)):
        return replace(best, fit=max(best.fit, IMPLIED)).borne_out(CHECKED)
    if isinstance(best.value, Decimal) and any(best.value + part in values for part in values):
        return best.at_most(CONTESTED)
    return spelt_out(paper, best)
