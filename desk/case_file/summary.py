"""The written parts of the case file: the decision before the claimant's pages, and the records after them."""

from collections.abc import Mapping

from desk.case_file.record import RUSSIAN, CaseRecord
from desk.letters import act, russian
from desk.letters.sheet import Blank, Columns, OfficeSheet, Text
from desk.letters.unclear import problem_in_words
from rules.model.evidence import PageRef
from rules.model.result import FactRef, Result
from rules.model.vocabulary import KINDS
from store import clock

_OUTCOMES = {
    "pay": "Произвести страховую выплату",
    "refuse": "Отказать в страховой выплате",
    "incomplete": "Решение не принято: не хватает документов",
    "review": "Решение не принято: дело рассматривает специалист",
}
_STATES = {
    "present": "представлен",
    "absent": "не представлен",
    "defective": "оформлен ненадлежаще",
    "doubtful": "требует проверки",
    "waived": "решено не запрашивать",
}


def grounds_of(result: Result) -> list[FactRef]:
    """The facts that the calculation or a reason rests on, in the order of their papers."""
    refs = [*result.relied_on, *(ref for reason in result.reasons for ref in reason.facts)]
    stated = {(ref.document, ref.fact): ref for ref in refs if ref.fact in result.documents[ref.document].facts}
    return sorted(stated.values(), key=lambda ref: ref.document)


def decision(record: CaseRecord, sheets: Mapping[PageRef, int]) -> OfficeSheet:
    """`sheets` numbers the claimant's pages."""
    claim = record.particulars
    result = claim.result
    paper = OfficeSheet(f"Выплатное дело № {result.claim}")
    paper.centred(_stated(claim.insurer), bold=True)
    paper.centred(f"ВЫПЛАТНОЕ ДЕЛО №\u00a0{result.claim}", bold=True)
    paper.centred(f"по состоянию на {clock.today():%d.%m.%Y}")
    paper.heading("Договор и заявленное событие")
    paper.add(Columns([[title, _stated(text)] for title, text in act.contract(claim)], (36, 64)))
    paper.heading("Решение")
    _conclusion(paper, record)
    if result.amount is not None:
        paper.heading("Расчёт")
        paper.add(act.calculation(result, result.amount))
    if record.payments:
        paper.heading("Утверждённые выплаты")
        rows = [[RUSSIAN.moment(one.at), one.payee or "—", russian.rubles(one.amount)] for one in record.payments]
        paper.add(Columns([["Дата", "Получатель", "Сумма"], *rows], (24, 52, 24), head=True))
    if result.checklist:
        paper.heading("Перечень документов")
        rows = [
            ["\nили ".join(KINDS[kind].ru for kind in line.any_of), _clause(line.clause), _STATES[line.state]]
            for line in result.checklist
        ]
        paper.add(Columns([["Документ", "Основание", "Состояние"], *rows], (54, 24, 22), head=True))
    if rows := _facts(result, sheets):
        paper.heading("Сведения, на которых основано решение")
        paper.body("На листах документов эти сведения обведены.")
        paper.add(Columns([["Документ", "Сведение", "Значение", "Лист"], *rows], (32, 30, 28, 10), head=True))
    if result.problems:
        paper.heading("Что не удалось прочитать")
        paper.numbered([problem_in_words(problem) for problem in result.problems])
    return paper


def records(record: CaseRecord) -> OfficeSheet:
    paper = OfficeSheet("Журнал и оригиналы")
    paper.heading("Журнал дела")
    lines = [[RUSSIAN.moment(line.at), line.actor, line.text] for line in record.journal]
    paper.add(Columns([[f"Время ({clock.zone()})", "Кто", "Что"], *lines], (21, 19, 60), head=True))
    paper.heading("Оригиналы и их контрольные суммы")
    paper.body("Файлы хранятся в том виде, в каком поступили. Под именем каждого указана его сумма SHA-256.")
    files = [
        [f"{file.name}\n{file.sha256}", f"{RUSSIAN.moment(file.added_at)}\n{file.size} байт"] for file in record.files
    ]
    paper.add(Columns([["Файл", "Поступил"], *files], (79, 21), head=True))
    return paper


def _conclusion(paper: OfficeSheet, record: CaseRecord) -> None:
    claim = record.particulars
    result = claim.result
    amount = "" if result.amount is None else f" в размере {russian.rubles(result.amount)}"
    paper.body(russian.cited(f"{_OUTCOMES[result.outcome]}{amount}{' до удержания налога' * result.gross}", None))
    signers = [", ".join(filter(None, (one.full_name, one.post))) for one in claim.signatories]
    if record.signed:
        paper.body(f"Решение утверждено: {'; '.join(filter(None, signers)) or 'см. журнал дела'}.")
    elif result.outcome in ("pay", "refuse"):
        paper.body("Это проект: решение ещё не утверждено.")
    paper.numbered([russian.cited(reason.text, reason.clause) for reason in result.reasons])
    register = f", полис из реестра в версии {result.policy_version}" if result.policy_version else ""
    paper.body(f"Версия результата {record.version}, версия правил {result.rules_version or '—'}{register}.")


def _facts(result: Result, sheets: Mapping[PageRef, int]) -> list[list[str]]:
    rows = []
    for ref in grounds_of(result):
        paper = result.documents[ref.document]
        spec, fact = KINDS[paper.kind].facts[ref.fact], paper.facts[ref.fact]
        remark = " (внесено специалистом)" if fact.by == "handler" else "" if fact.sure else " (прочитано неуверенно)"
        sheet = sheets.get(PageRef(file=fact.source.file, page=fact.source.page)) if fact.source else None
        rows.append([KINDS[paper.kind].ru, spec.ru, RUSSIAN.value(spec, fact.value) + remark, str(sheet or "—")])
    return rows + [
        [f"{KINDS[one.kind].ru} (дело №\u00a0{one.claim})", KINDS[one.kind].facts[one.fact].ru, one.value, "—"]
        for one in result.carried
    ]


def _clause(number: str | None) -> str:
    return russian.clause(number) if number else "—"


def _stated(text: Text) -> str:
    """Nobody fills in a case file, so it says what is unknown."""
    parts = [text] if isinstance(text, str | Blank) else text
    return "".join("(нет сведений)" if isinstance(part, Blank) else part for part in parts)
