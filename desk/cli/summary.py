"""Results and readings as a person at a terminal reads them."""

from datetime import date
from decimal import Decimal

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from desk.terminal import harmless, say
from flows.jobs.outcomes import OUTCOME_NAMES
from rules.model.evidence import Document, Problem, Reading
from rules.model.result import Payee, Result, Step
from rules.model.value_parsing import Value
from rules.model.vocabulary import KINDS, Kind

_COLOURS = {"pay": "green", "refuse": "red", "incomplete": "yellow", "review": "magenta"}


def kind_name(kind: Kind) -> str:
    return say(KINDS[kind].en, KINDS[kind].ru)


def day(value: date) -> str:
    return say(value.isoformat(), f"{value:%d.%m.%Y}")


def money(amount: Decimal) -> str:
    return say(f"{amount:,.2f} RUB", f"{amount:,.2f} руб.".replace(",", " ").replace(".", ",", 1))


def verdict(result: Result) -> str:
    name = say(*OUTCOME_NAMES[result.outcome]).upper()
    return f"{name} {money(result.amount)}" if result.outcome == "pay" and result.amount is not None else name


def result_summary(result: Result) -> RenderableType:
    heading = Text.assemble(
        (harmless(result.claim), "bold"),
        "  ",
        (verdict(result), f"bold {_COLOURS[result.outcome]}"),
        ("  " + ", ".join(filter(None, (result.product, result.risk))), "dim"),
    )
    return Group(heading, rows(_result_rows(result)), "")


def reading_summary(reading: Reading) -> RenderableType:
    parts = [part for document in reading.documents for part in _document_summary(document)]
    if reading.problems:
        parts += [Text(say("Not read", "Не прочитано"), "bold red"), rows(list(map(_problem_row, reading.problems)))]
    return Group(*parts) if parts else Text(say("No documents found.", "Документы не найдены."))


def _result_rows(result: Result) -> list[tuple[str, str]]:
    lines = [(clause_mark(reason.clause), say(reason.text_en, reason.text)) for reason in result.reasons]
    if result.outcome != "incomplete" and result.missing:
        names = (say(" or ", " или ").join(map(kind_name, missing.any_of)) for missing in result.missing)
        lines.append((say("missing", "не хватает"), "; ".join(names)))
    if result.outcome == "pay":
        lines += [
            (clause_mark(step.clause), f"{say(step.what_en, step.what)}: {_step_value(step)}") for step in result.steps
        ]
    if any(payee.role == "creditor" or payee.share for payee in result.payees):
        lines += map(_payee_row, result.payees)
    lines += map(_problem_row, result.problems)
    deadlines = result.deadlines
    provisional = say(" (provisional)", " (предварительно)") if deadlines.provisional else ""
    for label, due in (
        (say("ask by", "запросить до"), deadlines.notify_missing_by),
        (say("decide by", "решение до"), deadlines.decide_by),
        (say("pay by", "выплата до"), deadlines.pay_by),
        (say("write by", "уведомить до"), deadlines.notify_refusal_by),
    ):
        if due:
            lines.append((label, day(due) + provisional))
    return lines


def _step_value(step: Step) -> str:
    return money(Decimal(step.value)) if step.is_money else step.value


def _payee_row(payee: Payee) -> tuple[str, str]:
    role = say("creditor", "кредитору") if payee.role == "creditor" else say("claimant", "заявителю")
    who = ", ".join(filter(None, (payee.name, payee.share)))
    return role, money(payee.amount) + (f" ({who})" if who else "")


def _document_summary(document: Document) -> list[RenderableType]:
    pages: dict[str, list[str]] = {}
    for page in document.pages:
        pages.setdefault(page.file, []).append(str(page.page))
    where = "; ".join(f"{file}, {say('p.', 'с.')} {', '.join(numbers)}" for file, numbers in pages.items())
    not_sure = say(" (not sure)", " (под вопросом)")
    remark = ("" if document.sure else not_sure) + (say(" (unfilled)", " (не заполнен)") if document.unfilled else "")
    specs = KINDS[document.kind].facts
    lines = [
        (say(name, specs[name].ru), _value(fact.value) + ("" if fact.sure else not_sure))
        for name, fact in document.facts.items()
    ]
    lines += [
        (say(name, specs[name].ru), say("could not be read", "не удалось прочитать"))
        for name in document.unread
        if name not in document.facts
    ]
    heading = Text.assemble((kind_name(document.kind) + remark, "bold"), (harmless(f"  {where}"), "dim"))
    return [heading, rows(lines), ""] if lines else [heading, ""]


def _value(value: Value) -> str:
    if isinstance(value, bool):
        return say("yes", "да") if value else say("no", "нет")
    if isinstance(value, dict):
        return "\n".join(f"{month}  {amount}" for month, amount in value.items())
    return day(value) if isinstance(value, date) else str(value)


def _problem_row(problem: Problem) -> tuple[str, str]:
    text = say(problem.text_en or problem.text, problem.text)
    where = problem.file + (f", {say('p.', 'с.')} {problem.page}" if problem.page else "")
    return say("file", "файл"), text if problem.file in text else f"{where}: {text}"


def clause_mark(clause: str | None) -> str:
    return f"{say('§', 'п.')} {clause}" if clause else "·"


def rows(lines: list[tuple[str, str]]) -> RenderableType:
    table = Table.grid(padding=(0, 2))
    table.add_column(style="cyan", no_wrap=True)
    table.add_column(overflow="fold")
    for label, text in lines:
        table.add_row(Text(label), Text(harmless(text)))
    return Padding.indent(table, 2)
