"""Accounts to pay into, and a creditor's statement of debt."""

import re
from dataclasses import replace
from decimal import Decimal

from extractors.candidates.identifiers import digit_runs
from extractors.choosing.chooser import Chooser
from extractors.choosing.labels import labelled, or_unread
from extractors.language.cues import Cue
from extractors.language.text import Mention, within
from extractors.layout.paper import Paper
from extractors.proposals import (
    CHECKED,
    CONTESTED,
    IMPLIED,
    LIKELY,
    NAMED,
    REPEATED,
    TOPICAL,
    UNREAD,
    WELL_READ,
    Answers,
    Proposal,
    choose,
)
from extractors.scoring.shapes import totals
from rules.common.bank_accounts import account_fits

_ACCOUNT = Cue("(?<!корр )(?<!кор )(?:номер )?счет[ау]?(?: получателя)?", "[рл]/сч?")
_BIK = Cue("бик", "bic", "банковск~ идентификационн~ код~", "идентификационн~ код~ банка")
_PAYEE_ACCOUNT = Cue("(?:номер|лицев~|расчетн~|текущ~|мой|корр?~) счет[а]?", "счет получателя", "[рлк]/сч?")
_SPECKLED = re.compile(r"(?<![\d.,])4(?:(?:[^\w\n]|[il]){0,3}[0-9])+")
_CLIENTS_ROUBLES = re.compile(r"4\d{4}810")
"""How a client's account in roubles begins."""
_ROUND = 10_000
_NUMBER_SIGN = re.compile(r"[№n]\s*$")
_PERSONAL = ("408", "423", "426")
_NOT_THE_PAYEES = ("301", "455", "457", "458", "459", "40701", "40102")

_FOR_REPAYMENT = Cue("(?:счет|реквизиты)~ (?:[а-я]+ )?для (?:погашения|перечисления|зачисления|оплаты)")
_LENDER = Cue(r'(?:пао|ао|ооо|кб|акб|мфк|мкк|банк)(?:\s[а-я]+){0,2}\s"[^"\n\t]*(?:банк|кредит|финанс|займ)[^"\n\t]*"')
_WITH_CHARGES = Cue(
    "в том числе | в т ч | из них | из которых | включа~ | с учетом | входят | с процентами",
    "совокупн~ | итого | всего | общ~ | полн~",
)
_NO_DEBT = Cue("(?<!просроченная )задолженность(?: [а-я]+){0,5} (?:отсутствует|погашена полностью|полностью погашена)")


def read_bank_details(chooser: Chooser) -> Answers:
    return account_and_bik(chooser.paper)


def read_debt_statement(chooser: Chooser) -> Answers:
    paper = chooser.paper
    accounts = [number for number in digit_runs(paper.text, 20) if not number.value.startswith("301")]
    account = choose(labelled(paper, _FOR_REPAYMENT, accounts, reach=8))
    biks = labelled(paper, _BIK, digit_runs(paper.text, 9)) if account else []
    bik = choose(bik for bik in biks if account and account_fits(str(account.value), str(bik.value)))
    return {
        "debt": _debt(chooser),
        "creditor": choose(
            paper.says(paper.quote(*name.span()), name.span(), IMPLIED) for name in _LENDER.all(paper.plain)
        ),
        "creditor_account": account and bik and account.borne_out(REPEATED),
        "creditor_bik": bik,
    }


def account_and_bik(paper: Paper) -> Answers:
    numbers = digit_runs(paper.text, 20)
    accounts = [number for number in numbers if not number.value.startswith(_NOT_THE_PAYEES)] or _broken_accounts(paper)
    personal = [paper.found(number, NAMED) for number in accounts if number.value.startswith(_PERSONAL)]
    account = choose([*personal, *labelled(paper, _ACCOUNT, accounts, IMPLIED)])
    if account and account.slip and not _CLIENTS_ROUBLES.match(str(account.value)):
        account = account.at_most(LIKELY)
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
        if min(account.slip, bik.slip) < WELL_READ:  # Of two doubtful numbers' readings, some pair fits by chance.
            account = account.borne_out(0.1)
        bik = bik.borne_out(0.1 if correspondent else 0.4) if bik.slip < WELL_READ else bik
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
        if not _NUMBER_SIGN.search(paper.plain, max(0, found.start - 3), found.start)
        and not (found.guessed and paper.plain.endswith(("/", "-"), 0, found.start))
        and (not found.guessed or 10_000 <= found.value < 10**8)
    ]


def _debt(chooser: Chooser) -> Proposal | None:
    """Whatever it is called, the sum that the charges and one more add up to is the total."""
    paper, sums = chooser.paper, money(chooser.paper)
    charges = {found.value for found in chooser.called("charges", sums, reach=4) if found.value}
    repaid = {found.value for name in ("repaid", "loan_granted") for found in chooser.called(name, sums, reach=4)}
    wholes = {total for total, parts in totals(sums).items() if charges & set(parts) and repaid.isdisjoint(parts)}
    cued = [paper.found(found, NAMED) for found in sums if found.value in wholes]
    for caption in chooser.captions.of("of_which"):
        cued += [paper.found(whole, TOPICAL) for whole in within(sums, caption.start - 60, caption.start)[-1:]]
    if not (best := chooser.pick("debt", sums, cued)):
        return choose(paper.says(Decimal(0), match.span(), LIKELY) for match in _NO_DEBT.all(paper.plain))
    if best.value in wholes:
        return best.borne_out(CHECKED)
    # A loan is granted in a round sum and a debt is seldom one.
    smaller = [found for found in sums if found.value % _ROUND and found.value not in charges | repaid]
    if isinstance(best.value, Decimal) and not best.value % _ROUND and any(one.value < best.value for one in smaller):
        return best.at_most(CONTESTED)
    if wholes or (charges and not _WITH_CHARGES.search(paper.plain)):
        return best.at_most(LIKELY)  # It may be the principal, with the interest on top.
    return spelt_out(paper, best)
