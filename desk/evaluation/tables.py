"""A report as tables for the terminal. The headline comes last, where the eye lands."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import get_args

from rich import box
from rich.table import Table
from rich.text import Text

from desk.evaluation.figures import AtThreshold, EvaluationRun, Miss, ReadingFigures, Report, Share
from desk.terminal import harmless, say
from rules.model.result import Outcome


def _share(share: Share) -> str:
    return "–" if share.percent is None else f"{share.count}/{share.of} {share.percent:5.1f}%"


def table_of(title: str, heads: Sequence[str], rows: Iterable[Sequence[str]]) -> Table:
    table = Table(title=title, title_justify="left", title_style="bold", box=box.SIMPLE_HEAD, pad_edge=False)
    for place, head in enumerate(heads):
        table.add_column(head, justify="right" if place else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(harmless(cell)) for cell in row))
    return table


def _reading(title: str, groups: Mapping[str, ReadingFigures], *, documents: bool = True) -> Table:
    heads = [say("Documents right", "Документы верно")] if documents else []
    heads += [say("Facts right", "Факты верно"), say("Sure but wrong", "Уверенно, но неверно")]
    rows = (
        [name, *map(_share, (each.documents_right, each.facts_right, each.sure_but_wrong)[-len(heads) :])]
        for name, each in sorted(groups.items())
    )
    return table_of(title, ["", *heads], rows)


def _calibration(run: EvaluationRun) -> Table:
    return table_of(
        say("Calibration", "Калибровка"),
        [say("Confidence", "Уверенность"), say("Mean", "В среднем"), say("Facts right", "Факты верно")],
        (
            [f"{band.low:.2f}–{band.high:.2f}", f"{band.mean_confidence:.1%}", _share(band.right)]
            for band in run.calibration
            if band.right.of
        ),
    )


def _thresholds(sweep: Sequence[AtThreshold]) -> Table:
    heads = [
        say("Threshold", "Порог"),
        say("Automatic", "Без специалиста"),
        say("Wrong decisions", "Неверные решения"),
        say("Facts sure", "Факты уверенно"),
        say("Sure but wrong", "Уверенно, но неверно"),
    ]
    rows = (
        [
            f"{at.threshold:g}",
            *map(_share, (at.automatic, at.wrong_decisions, at.all_papers.facts_sure, at.all_papers.sure_but_wrong)),
        ]
        for at in sweep
    )
    return table_of(say("By threshold, without the language model", "По порогу, без языковой модели"), heads, rows)


def _outcomes(run: EvaluationRun) -> Table:
    outcomes: tuple[str, ...] = get_args(Outcome)
    return table_of(
        say("Outcomes", "Исходы"),
        [say("Expected ↓  given →", "Ожидалось ↓  получено →"), *outcomes],
        (
            [expected, *(str(run.outcomes[expected][given] or "·") for given in outcomes)]
            for expected in outcomes
            if expected in run.outcomes
        ),
    )


def _headline_column(run: EvaluationRun, with_cost: bool) -> dict[str, str]:
    figures, cost = run.headline, run.cost
    shares = {
        say("Wrong automatic decisions", "Неверные автоматические решения"): figures.wrong_decisions,
        say("Straight through", "Решено верно без специалиста"): figures.straight_through,
        say("Printed documents right", "Печатные документы верно"): figures.printed.documents_right,
        say("Printed facts right", "Печатные факты верно"): figures.printed.facts_right,
        say("Facts sure but wrong", "Факты уверенно, но неверно"): figures.all_papers.sure_but_wrong,
    }
    costs = {
        say("Seconds after OCR", "Секунд после OCR"): f"{cost.seconds:.1f}",
        say("Calls to the model", "Запросов к модели"): str(cost.calls),
        say("Prompt tokens", "Токенов в запросах"): str(cost.prompt_tokens),
        say("Completion tokens", "Токенов в ответах"): str(cost.completion_tokens),
        say("Claims where the model failed", "Дел со сбоем модели"): str(cost.claims_model_failed),
    }
    return {name: _share(share) for name, share in shares.items()} | (costs if with_cost else {})


def _headline(report: Report) -> Table:
    runs = [run for run in (report.without_model, report.run) if run]
    columns = [_headline_column(run, with_cost=report.run.model is not None) for run in runs]
    return table_of(
        say(
            f"Claims: {report.claims}, pages: {report.pages}, {report.seconds:g} s",
            f"Дел: {report.claims}, страниц: {report.pages}, {report.seconds:g} с",
        ),
        ["", *(harmless(run.model or say("No model", "Без модели")) for run in runs)],
        ([name, *(column[name] for column in columns)] for name in columns[0]),
    )


def _miss(miss: Miss) -> Text:
    nothing = say("nothing", "ничего")
    found, expected = miss.found or nothing, miss.expected or nothing
    place = " ".join(filter(None, (miss.claim, miss.where, miss.what)))
    line = say(f"{place}: found {found}, expected {expected}", f"{place}: получено {found}, ожидалось {expected}")
    return Text(harmless(f"{'!' if miss.harmful else ' '} {line}"), style="red" if miss.harmful else "")


def miss_lines(report: Report) -> Iterator[Text]:
    if report.run.misses:
        yield Text(say("Misses (! is wrong and was not doubted)", "Расхождения (! — ошибка без сомнений)"), "bold")
        yield from map(_miss, report.run.misses)
        yield Text()


def report_tables(report: Report) -> Iterator[Table]:
    run = report.run
    if run.by_kind:
        yield _reading(say("By kind of document", "По видам документов"), run.by_kind)
        yield _reading(say("By fact", "По фактам"), run.by_fact, documents=False)
        yield _reading(say("By capture", "По способу съёмки"), run.by_capture)
        yield _calibration(run)
    if report.thresholds:
        yield _thresholds(report.thresholds)
    if run.outcomes:
        yield _outcomes(run)
    yield _headline(report)
