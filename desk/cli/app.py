"""The list of commands."""

from typing import Annotated

import typer

from desk import logs
from desk.cli import (
    case,
    claims,
    doctor,
    erasure,
    evaluate,
    export,
    llm,
    nightly,
    policies,
    products,
    serve,
    tokens,
    train,
    upkeep,
    users,
    webhooks,
)

app = typer.Typer(
    name="claim-intake",
    help="Scanned insurance claims in, a decision with its clauses out.",
    epilog="Example: claim-intake run inbox/claim-17\n\n"
    "Data goes to CLAIM_INTAKE_HOME (default ~/.claim-intake). CLAIM_INTAKE_LANGUAGE=ru answers in Russian.",
    no_args_is_help=True,
    add_completion=False,
    # A traceback's local variables would show names and diagnoses.
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"claim-intake {version('claim-intake')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    logs.log_to_stderr()


for command in (
    claims.run,
    claims.read,
    claims.decide,
    products.products,
    products.documents,
    serve.serve,
    case.case,
    case.link,
    nightly.batch,
    nightly.schedule,
    nightly.worker,
    upkeep.redecide,
    upkeep.backup,
    upkeep.copy_store,
    erasure.erase,
    erasure.hold,
    doctor.doctor,
    evaluate.evaluate,
    train.train,
):
    app.command()(command)
app.add_typer(users.app, name="user")
app.add_typer(tokens.app, name="token")
app.add_typer(export.app, name="export")
app.add_typer(policies.app, name="policies")
app.add_typer(llm.app, name="llm")
app.add_typer(webhooks.app, name="webhook")
