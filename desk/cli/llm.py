"""Commands about the language model."""

import json
from dataclasses import asdict

import typer

from desk.terminal import SOME_FAILED, JsonFlag, fail, harmless, plain_errors, print_json, say

app = typer.Typer(help="The optional language model.", no_args_is_help=True, rich_markup_mode=None)


@app.command(
    epilog="Example: CLAIM_INTAKE_LLM_BASE_URL=http://127.0.0.1:8000/v1 CLAIM_INTAKE_LLM_MODEL=t-tech/T-pro-it-2.1 "
    "claim-intake llm check"
)
def check(as_json: JsonFlag = False) -> None:
    """Try the endpoint with invented text.

    Says whether it honours schemas, reads long texts and accepts medical papers.
    """
    from extractors.llm.settings import LlmSettings

    with plain_errors():
        settings = LlmSettings()
        if not settings.base_url:
            fail(
                "The language model is off. Set CLAIM_INTAKE_LLM_BASE_URL and CLAIM_INTAKE_LLM_MODEL.",
                "Языковая модель выключена. Задайте CLAIM_INTAKE_LLM_BASE_URL и CLAIM_INTAKE_LLM_MODEL.",
            )
        from extractors.llm.check import check_endpoint

        probes = check_endpoint(settings)
    if as_json:
        print_json(json.dumps({"model": settings.model, "probes": [*map(asdict, probes)]}, ensure_ascii=False))
    else:
        trust = (
            say("trusted: its values count without a handler", "доверенная: её значения принимаются без сотрудника")
            if settings.trusted
            else say("not trusted: its values are suggestions", "не доверенная: её значения остаются подсказками")
        )
        print(harmless(f"{settings.model} ({trust})"))
        for probe in probes:
            print(f"{'✓' if probe.passed else '✗'} {say(probe.en, probe.ru)}")
    if not all(probe.passed for probe in probes):
        raise typer.Exit(SOME_FAILED)
