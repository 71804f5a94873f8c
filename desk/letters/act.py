"""The insurance act: the insurer's own record of what it pays, to whom, and how the amount came about."""

from collections import Counter
from datetime import date
from decimal import Decimal

from desk.letters import russian
from desk.letters.particulars import ALERTS, Particulars
from desk.letters.sheet import Blank, Columns, OfficeSheet, SignatureLine, Text
from rules.model.result import Payee, Result, Step
from rules.model.vocabulary import KINDS, Kind

_EVENT_DATES = ("accident_date", "diagnosed_on", "established_on", "dismissed_on", "died_on")


def write_act(paper: OfficeSheet, claim: Particulars) -> None:
    amount = claim.result.amount
    if amount is None:
        raise ValueError("an act needs an amount")
    if not claim.on_letterhead:
        paper.centred(claim.insurer, bold=True)
    number = f" №\u00a0{claim.number}" if claim.number else ""
    paper.centred(f"СТРАХОВОЙ АКТ{number} от {claim.day:%d.%m.%Y}\nпо делу №\u00a0{claim.result.claim}", bold=True)
    paper.heading("1. Договор и заявленное событие")
    paper.add(Columns(contract(claim), (36, 64)))
    paper.heading("2. Рассмотренные документы")
    paper.numbered(_documents(claim))
    if settled := _settled(claim):
        paper.body("При урегулировании приняты следующие решения:")
        paper.numbered(settled)
    paper.heading("3. Расчёт страховой выплаты")
    paper.add(calculation(claim.result, amount))
    paper.heading("4. Решение")
    paper.body(
        russian.cited("Признать заявленное событие страховым случаем", claim.risk.clause if claim.risk else None)
    )
    paper.body(f"Произвести страховую выплату в размере {russian.rubles(amount)} ({russian.sum_in_words(amount)}).")
    if claim.result.gross:
        clause = next((reason.clause for reason in claim.result.reasons if reason.code == "gross_of_tax"), None)
        paper.body(russian.cited("Сумма указана до удержания налога на доходы физических лиц", clause))
    if before := claim.result.already_paid:
        paper.body(f"Это доплата: ранее по этому делу утверждена выплата {russian.rubles(before)}")
    for payee in claim.result.payees:
        paper.body(_payment(payee, claim))
    if pay_by := claim.result.deadlines.pay_by:
        provisional = " (предварительно: переносы выходных дней ещё не утверждены)" * claim.result.deadlines.provisional
        paper.body(f"Срок выплаты — не позднее {pay_by:%d.%m.%Y}{provisional}.")
    *first, last = claim.signatories
    for role, signatory in [*(("Согласовано", one) for one in first), ("Утверждаю", last)]:
        name = signatory.signed_name if claim.number else "не утверждено"
        paper.add(SignatureLine([f"{role}:\n", signatory.stated_post if claim.number else ""], name))


def calculation(result: Result, amount: Decimal) -> Columns:
    rows = [["Показатель", "Основание", "Значение"], *map(_step, result.steps)]
    return Columns([*rows, ["Итого к выплате", "", russian.rubles(amount)]], (56, 22, 22), head=True, sums=True)


def contract(claim: Particulars) -> list[list[Text]]:
    policy, parties, received_on = claim.manifest.policy, claim.parties, claim.manifest.received_on
    unnamed = Blank("фамилия, имя, отчество")
    return [
        ["Договор страхования", ["№\u00a0", claim.policy_number]],
        ["Правила страхования", [*claim.rulebook, " (далее — Правила)"]],
        ["Срок страхования", f"с {policy.start:%d.%m.%Y} по {policy.end:%d.%m.%Y}" if policy else Blank("срок")],
        ["Застрахованное лицо", parties.insured or unnamed],
        ["Заявитель", parties.applicant or unnamed],
        ["Страховой риск", claim.risk.title.ru if claim.risk else Blank("риск")],
        *_event_dates(claim),
        ["Документы получены", f"{received_on:%d.%m.%Y}" if received_on else Blank("дата")],
    ]


def _event_dates(claim: Particulars) -> list[list[Text]]:
    """Those that the rules relied on."""
    dates = set()
    for ref in claim.result.relied_on:
        document = claim.result.documents[ref.document]
        if ref.fact in _EVENT_DATES and isinstance(day := claim.agreed(ref.fact, (document.kind,)), date):
            dates.add((day, KINDS[document.kind].facts[ref.fact].ru))
    return [[title, f"{day:%d.%m.%Y}"] for day, title in sorted(dates)]


def _documents(claim: Particulars) -> list[str]:
    evidence = (one for one in claim.result.documents if one.kind is not Kind.UNKNOWN and not one.unfilled)
    counts = Counter(document.kind for document in evidence)
    return [f"{KINDS[kind].ru}{f' — {count} шт' * (count > 1)}." for kind, count in counts.items()]


def _settled(claim: Particulars) -> list[str]:
    """Only what bears on this result: a ruling may outlive the question that it answered."""
    waived = {kind for line in claim.result.checklist if line.state == "waived" for kind in line.any_of}
    ruled = {ruling.question for ruling in claim.handling.rulings}
    waivers = [
        russian.cited(f"Документ «{KINDS[waiver.kind].ru}» решено не запрашивать. Основание: {waiver.why}", None)
        for waiver in claim.handling.waivers
        if waiver.kind in waived
    ]
    return waivers + [
        russian.cited(one.text, one.clause)
        for one in claim.result.reasons
        if one.key in ruled and one.code not in ALERTS
    ]


def _step(step: Step) -> list[str]:
    value = russian.rubles(Decimal(step.value)) if step.is_money else step.value
    return [step.what, russian.clause(step.clause) if step.clause else "—", value]


def _payment(payee: Payee, claim: Particulars) -> Text:
    """A result that an earlier release stored names no payee, so the papers do."""
    to_creditor = payee.role == "creditor"
    stating = () if to_creditor else (Kind.BANK_DETAILS, Kind.CLAIM_APPLICATION)
    account, bik = payee.account or claim.agreed("account", stating), payee.bik or claim.agreed("bik", stating)
    unnamed = Blank("наименование") if to_creditor else claim.parties.payee or Blank("фамилия, имя, отчество")
    return [
        "Получатель: ",
        f"{russian.rubles(payee.amount)} — " * (len(claim.result.payees) > 1),
        "кредитор " * to_creditor,
        payee.name or unnamed,
        f" (выплата причитается: {payee.ward})" if payee.ward else "",
        f" (доля {payee.share})" if payee.share else "",
        ", счёт №\u00a0",
        str(account) if account else Blank("номер счёта"),
        ", БИК\u00a0",
        str(bik) if bik else Blank("БИК банка"),
        ", в погашение задолженности." if to_creditor else ".",
    ]
