"""`redecide`, `backup` and `copy-store`: looking after stored claims."""

import json
import sys
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from desk.terminal import SOME_FAILED, JsonFlag, complain, fail, harmless, plain_errors, print_json, say

if TYPE_CHECKING:
    from rules.model.result import Result
    from store.database import Store


def redecide(
    apply: Annotated[bool, typer.Option("--apply", help="Store the new results. Without it, nothing changes.")] = False,
    product: Annotated[str | None, typer.Option(help="Only this product's claims.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Show which stored claims today's rules decide otherwise. No OCR; closed claims stay closed.

    Example: claim-intake redecide --product sogaz-accident --apply
    """
    checked = changed = 0
    failed = False
    with plain_errors():
        from flows.steps import redecide as job
        from flows.steps.intake import Intake
        from flows.webhook import deliver_due
        from rules.model.errors import InputError
        from store.database import Store

        with closing(Store()) as store, Intake(store) as intake:
            intake.check_product(product)
            for claim in job.redecide(intake, apply=apply, product=product):
                if isinstance(claim, InputError):
                    complain(str(claim), claim.ru)
                    failed = True
                    continue
                checked += 1
                if claim.changed:
                    changed += 1
                    _show_change(claim.before, claim.after, as_json)
            if apply:
                deliver_due(store, intake.settings)
    english, russian = (
        ("The new results are stored.", "Новые результаты сохранены.")
        if apply
        else ("Nothing is stored without --apply.", "Без --apply ничего не сохраняется.")
    )
    print(
        say(
            f"Open claims: {checked}, changed: {changed}. {english}",
            f"Открытых дел: {checked}, изменилось: {changed}. {russian}",
        ),
        file=sys.stderr if as_json else sys.stdout,
    )
    raise typer.Exit(SOME_FAILED if failed else 0)


def backup(target: Annotated[Path, typer.Argument(metavar="FOLDER", help="A new or empty folder.")]) -> None:
    """Copy the database and the originals. Safe while claims are being processed.

    The copy is a data folder: to restore, point CLAIM_INTAKE_HOME at it.

    Example: claim-intake backup backups/monday
    """
    with plain_errors():
        from store.upkeep.backup import back_up

        with closing(existing_store()) as store:
            originals = back_up(store, target)
    print(
        say(f"The database and {originals} originals are in {target}.", f"База и оригиналы ({originals}) — в {target}.")
    )


def copy_store(
    database_url: Annotated[
        str,
        typer.Option(
            "--to-database",
            envvar="CLAIM_INTAKE_TO_DATABASE",
            metavar="URL",
            help="An empty PostgreSQL database. PGPASSWORD may hold its password.",
        ),
    ],
    originals_url: Annotated[
        str | None, typer.Option("--to-originals", metavar="URL", help="s3://bucket/prefix. Without it they stay.")
    ] = None,
) -> None:
    """Copy a SQLite store to PostgreSQL and S3, and verify the copy. Stop the other commands first.

    Nothing is changed or removed here. After an interruption, run it again.

    Example: claim-intake copy-store --to-database postgresql://intake@db/claims --to-originals s3://claims/originals
    """
    with plain_errors():
        from store.upkeep import copying

        with closing(existing_store()) as store:
            copied = copying.copy_store(store, database_url, originals_url)
    settings = "CLAIM_INTAKE_DATABASE_URL" + (", CLAIM_INTAKE_ORIGINALS_URL" if originals_url else "")
    print(
        say(
            f"Verified: {copied.rows} rows in {copied.tables} tables, {copied.originals} originals. Set {settings}.",
            f"Сверено: строк {copied.rows}, таблиц {copied.tables}, оригиналов {copied.originals}. Задайте {settings}.",
        )
    )


def existing_store() -> "Store":
    """A mistyped data folder must not pass for an empty store."""
    from store.database import Store
    from store.settings import StoreSettings

    settings = StoreSettings()
    if not (settings.database_url or (settings.home / "claims.db").exists()):
        fail(
            f"there is no store in {settings.home}. Check CLAIM_INTAKE_HOME.",
            f"в {settings.home} нет хранилища. Проверьте CLAIM_INTAKE_HOME.",
        )
    return Store(settings)


def _show_change(before: "Result", after: "Result", as_json: bool) -> None:
    if as_json:
        fields = {"outcome", "amount", "payees", "missing", "rules_version"}
        change = {
            "claim": after.claim,
            "before": before.model_dump(mode="json", include=fields),
            "after": after.model_dump(mode="json", include=fields),
        }
        print_json(json.dumps(change, ensure_ascii=False))
    else:
        from desk.cli.summary import verdict

        print(harmless(f"{after.claim}: {verdict(before)} -> {verdict(after)}"))
