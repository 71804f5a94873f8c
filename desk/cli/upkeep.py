"""`redecide` and `backup`: looking after stored claims."""

import json
import sys
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from desk.terminal import SOME_FAILED, JsonFlag, complain, fail, harmless, plain_errors, print_json, say

if TYPE_CHECKING:
    from rules.model.result import Result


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
        from store.backup import back_up
        from store.database import Store
        from store.settings import StoreSettings

        settings = StoreSettings()
        if not (settings.database_url or (settings.home / "claims.db").exists()):
            fail(
                f"there is no store in {settings.home}. Check CLAIM_INTAKE_HOME.",
                f"в {settings.home} нет хранилища. Проверьте CLAIM_INTAKE_HOME.",
            )
        with closing(Store(settings)) as store:
            originals = back_up(store, target)
    print(
        say(f"The database and {originals} originals are in {target}.", f"База и оригиналы ({originals}) — в {target}.")
    )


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
