"""`evaluate`: the product measured on claims with known answers."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from desk.terminal import SOME_FAILED, JsonFlag, complain, console, fail, harmless, plain_errors, print_json, say

if TYPE_CHECKING:
    from desk.evaluation.figures import Report
    from desk.evaluation.running import Plan


def evaluate(
    folder: Annotated[Path, typer.Argument(help="Holds truth.json, and the claim folders in claims/ or beside it.")],
    plot: Annotated[Path, typer.Option(help="Where to write the plot of automation against error.")] = Path(
        "evaluation.svg"
    ),
    no_plot: Annotated[bool, typer.Option("--no-plot", help="Try no other thresholds, which is quicker.")] = False,
    reliability: Annotated[
        Path | None, typer.Option(help="Also plot stated confidence against how often facts were right, here.")
    ] = None,
    threshold: Annotated[
        float | None, typer.Option(min=0, max=1, help="Report at this confidence threshold, not the configured one.")
    ] = None,
    misses: Annotated[bool, typer.Option("--misses", help="List every miss. This shows personal data.")] = False,
    compare_llm: Annotated[bool, typer.Option("--compare-llm", help="Run with and without the model.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Score labelled claims: decisions, documents and facts. Nothing is stored.

    Example: claim-intake evaluate fixtures/demo --misses
    """
    for option, path in (("--plot", None if no_plot else plot), ("--reliability", reliability)):
        if path and (path.suffix.lower() != ".svg" or not path.parent.is_dir()):
            fail(
                f"{option} {path}: name an .svg file in a folder that exists",
                f"{option} {path}: нужен файл .svg в существующей папке",
            )
    with plain_errors():
        from desk.evaluation.plot import automation_plot
        from desk.evaluation.reliability import reliability_plot
        from desk.evaluation.running import THRESHOLDS, Plan
        from desk.evaluation.tables import miss_lines, report_tables
        from extractors.llm.settings import LlmSettings

        llm = LlmSettings()
        if compare_llm and not llm.base_url:
            fail(
                "--compare-llm needs a model: set CLAIM_INTAKE_LLM_BASE_URL and CLAIM_INTAKE_LLM_MODEL",
                "для --compare-llm нужна модель: задайте CLAIM_INTAKE_LLM_BASE_URL и CLAIM_INTAKE_LLM_MODEL",
            )
        plan = Plan(llm, compare_llm, threshold, sweep=() if no_plot else THRESHOLDS, list_misses=misses)
        report = _run_with_progress(folder, plan)
        if as_json:
            print_json(report.model_dump_json())
        else:
            output = console()
            for line in miss_lines(report):
                output.print(line, soft_wrap=True)
            for table in report_tables(report):
                output.print(table)
        for failure in report.failures:
            complain(f"{failure.claim}: {failure.error}", failure.error_ru and f"{failure.claim}: {failure.error_ru}")
        if report.thresholds and report.claims:
            _write_plot(plot, automation_plot(report.thresholds, say))
        if reliability and report.claims:
            _write_plot(reliability, reliability_plot(report.run.calibration, say))
    raise typer.Exit(SOME_FAILED if report.failures else 0)


def _write_plot(path: Path, svg: str) -> None:
    path.write_text(svg, "utf-8")
    print(harmless(say(f"Plot: {path}", f"График: {path}")), file=sys.stderr)


def _run_with_progress(folder: Path, plan: "Plan") -> "Report":
    from rich.progress import Progress

    from desk.evaluation.labels import load_set
    from desk.evaluation.running import evaluate_set
    from flows.settings import FlowSettings
    from rules.loading.catalog import load_catalog

    claims, catalog, errors = load_set(folder), load_catalog(FlowSettings().products), console(stderr=True)
    with Progress(console=errors, transient=True, disable=not errors.is_terminal) as progress:
        bar = progress.add_task(say("Evaluating claims", "Оценка дел"), total=len(claims))
        return evaluate_set(claims, catalog, plan, lambda done: progress.update(bar, completed=done))
