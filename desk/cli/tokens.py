"""`token`: the keys with which other systems call the API."""

import json
import sys
from contextlib import closing
from enum import StrEnum
from typing import Annotated

import typer

from desk.cli.actor import COMMAND_LINE
from desk.terminal import JsonFlag, console, fail, plain_errors, print_json, say

app = typer.Typer(help="Create, list and revoke API tokens.", no_args_is_help=True, rich_markup_mode=None)

_LONGEST_NAME = 100
_Name = Annotated[str, typer.Argument(metavar="NAME", help="Who uses the token, as the audit trail will show it.")]


class _Scope(StrEnum):
    READ = "read"
    WRITE = "write"
    SIGN = "sign"
    ERASE = "erase"
    METRICS = "metrics"


@app.command()
def create(
    name: _Name,
    scope: Annotated[
        list[_Scope] | None, typer.Option(help="What it may do; repeat for several. With none: read and write.")
    ] = None,
) -> None:
    """Print a new token. It is shown this once: only its hash is stored.

    Example: TOKEN=$(claim-intake token create policy-system --scope read --scope write --scope sign)
    """
    name = name.strip()
    if not 0 < len(name) <= _LONGEST_NAME or not name.isprintable():
        fail(
            f"a token's name is 1 to {_LONGEST_NAME} printable characters",
            f"в имени токена должно быть от 1 до {_LONGEST_NAME} печатных знаков",
        )
    with plain_errors():
        from store import tokens
        from store.database import Store

        with closing(Store()) as store, store.writing() as session:
            secret = tokens.create(session, name, COMMAND_LINE, scope or tokens.USUAL_SCOPES)
    print(secret)


@app.command("list")
def list_tokens(as_json: JsonFlag = False) -> None:
    """Show every token's number, name, scopes and dates, in UTC.

    Example: claim-intake token list
    """
    with plain_errors():
        from rich.table import Table

        from store import tokens
        from store.database import Store

        with closing(Store()) as store, store.reading() as session:
            found = tokens.listed(session)
    dates = say("Created, UTC", "Создан, UTC"), say("Revoked, UTC", "Отозван, UTC")
    table = Table("№", say("Name", "Имя"), say("Scopes", "Права"), *dates, box=None)
    for token in found:
        created, revoked = (
            at.isoformat(timespec="seconds") if at else None for at in (token.created_at, token.revoked_at)
        )
        if as_json:
            row = {"number": token.key, "name": token.name, "created_at": created, "revoked_at": revoked}
            print_json(json.dumps(row | {"scopes": token.scopes.split()}, ensure_ascii=False))
        table.add_row(str(token.key), token.name, token.scopes, created, revoked)
    if not as_json:
        console().print(table if found else say("No tokens yet.", "Токенов пока нет."))


@app.command()
def revoke(
    name: _Name,
    number: Annotated[int | None, typer.Option(help="Only this one of the name's tokens: see `token list`.")] = None,
) -> None:
    """Stop a name's tokens from working, at once.

    Example: claim-intake token revoke policy-system
    """
    with plain_errors():
        from store import tokens
        from store.database import Store

        with closing(Store()) as store, store.writing() as session:
            revoked = tokens.revoke(session, name.strip(), COMMAND_LINE, number)
    if not revoked:
        fail(
            f"{name}: no such live token. See `claim-intake token list`.",
            f"{name}: такого действующего токена нет. См. `claim-intake token list`.",
        )
    print(say(f"Tokens revoked: {revoked}", f"Отозвано токенов: {revoked}"), file=sys.stderr)
