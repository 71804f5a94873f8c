"""`webhook`: what has been reported, and sending it again."""

import json
from contextlib import closing
from typing import Annotated

import typer

from desk.cli.actor import COMMAND_LINE
from desk.terminal import JsonFlag, console, fail, harmless, plain_errors, print_json, say

app = typer.Typer(help="List the webhook's reports, and send one again.", no_args_is_help=True, rich_markup_mode=None)

_STATES = {"waiting": "ожидает", "delivered": "доставлено", "abandoned": "не доставлено"}


@app.command("list")
def list_reports(
    claim: Annotated[
        str | None, typer.Argument(help="Every report of this claim. With none: those undelivered.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Show reports, with the numbers that `resend` takes.

    Example: claim-intake webhook list claim-17
    """
    with plain_errors():
        from rich.table import Table

        from store import announcements
        from store.database import Store

        with closing(Store()) as store, store.reading() as session:
            found = announcements.listed(session, claim)
    headings = say("Claim", "Дело"), say("Event", "Событие"), "UTC", say("State", "Состояние")
    table = Table("№", *headings, say("Attempts", "Попыток"), box=None)
    for report, claim_id in found:
        state = "waiting" if report.due_at else "delivered" if report.delivered_at else "abandoned"
        at = report.at.isoformat(timespec="seconds")
        if as_json:
            row = {"number": report.key, "claim": claim_id, "event": report.event, "at": at, "state": state}
            print_json(json.dumps(row | {"attempts": report.attempts}, ensure_ascii=False))
        cells = report.key, harmless(claim_id), report.event, at, say(state, _STATES[state]), report.attempts
        table.add_row(*map(str, cells))
    if not as_json:
        console().print(table if found else say("No such reports.", "Таких сообщений нет."))


@app.command()
def resend(
    number: Annotated[int | None, typer.Argument(min=1, max=2**31 - 1, help="From `webhook list`.")] = None,
    abandoned: Annotated[bool, typer.Option("--abandoned", help="Every report that was given up.")] = False,
) -> None:
    """Send a report again, with the same body and `webhook-id`.

    Example: claim-intake webhook resend 42
    """
    if (number is None) != abandoned:
        fail("give either a report's number or --abandoned", "укажите либо номер сообщения, либо --abandoned")
    with plain_errors():
        from flows.settings import FlowSettings
        from flows.webhook import deliver_due
        from store import announcements
        from store.database import Store

        if (settings := FlowSettings()).webhook_url is None:
            fail("CLAIM_INTAKE_WEBHOOK_URL is not set", "не задан CLAIM_INTAKE_WEBHOOK_URL")
        with closing(Store()) as store:
            with store.writing() as session:
                queued = announcements.send_again(session, number, COMMAND_LINE)
            deliver_due(store, settings)
    if number and not queued:
        fail(f"there is no report {number}", f"сообщения № {number} нет")
    print(say(f"Queued again: {queued}. See `webhook list`.", f"Снова в очереди: {queued}. См. `webhook list`."))
