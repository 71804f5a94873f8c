"""`erase` and `hold`: removing claims' personal data, and keeping a disputed claim from that."""

import sys
import unicodedata
from contextlib import closing
from typing import TYPE_CHECKING, Annotated

import typer

from desk.cli.actor import COMMAND_LINE
from desk.cli.upkeep import existing_store
from desk.terminal import SOME_FAILED, complain, fail, harmless, plain_errors, say

if TYPE_CHECKING:
    from store.database import Store
    from store.tables.claims import Claim


def erase(
    ids: Annotated[list[str] | None, typer.Argument(metavar="[CLAIM]...", help="Ids of claims.")] = None,
    expired: Annotated[
        bool, typer.Option("--expired", help="The closed claims older than CLAIM_INTAKE_RETENTION_DAYS.")
    ] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="List what would be erased, and change nothing.")] = False,
) -> None:
    """Erase claims' files and personal data for good. What stops a second payment stays.

    Example: claim-intake erase --expired --dry-run
    """
    if bool(ids) == expired:
        fail("name the claims to erase, or give --expired", "укажите номера дел или --expired")
    failed = False
    with plain_errors(), closing(existing_store()) as store:
        from flows.steps.erasure import forget
        from store.erasure import holds
        from store.erasure.traces import remove_traces

        for claim in [_find(store, one) for one in dict.fromkeys(ids)] if ids else _expired(store):
            with store.reading() as session:
                held = holds.of(session, claim.key)
            if held:
                complain(f"{claim.id} is under a legal hold: {held.why}", f"на деле {claim.id} запрет: {held.why}")
                failed = True
            elif dry_run:
                print(harmless(say(f"{claim.id}: would be erased", f"{claim.id}: будет стёрто")))
            else:
                forget(store, claim.key, COMMAND_LINE, claim.revision if expired else None)
                print(harmless(say(f"{claim.id}: erased", f"{claim.id}: стёрто")))
        if not dry_run and not remove_traces(store, whatever_its_size=True):
            english = "The database is busy or its disk is full, so the next batch will overwrite its free pages."
            print(say(english, "База занята или диск полон: свободные страницы затрёт ночной прогон."), file=sys.stderr)
    raise typer.Exit(SOME_FAILED if failed else 0)


def hold(
    claim_id: Annotated[str, typer.Argument(metavar="CLAIM", help="The claim's id.")],
    why: Annotated[str, typer.Option(help="The reason, such as a court case's number.")] = "",
    lift: Annotated[bool, typer.Option("--lift", help="End the hold.")] = False,
) -> None:
    """Put a claim under a legal hold, so that nothing erases it.

    Example: claim-intake hold 2025-0417 --why "case 2-1180/2026"
    """
    if bool(why.strip()) == lift:
        fail("give either --why or --lift", "укажите --why или --lift")
    with plain_errors(), closing(existing_store()) as store:
        from store.erasure import holds

        claim = _find(store, claim_id)
        with store.writing() as session:
            if lift:
                holds.lift(session, claim.key, COMMAND_LINE)
            else:
                holds.place(session, claim.key, COMMAND_LINE, why.strip())
    state = say("no hold", "запрета нет") if lift else say("under a legal hold", "стирать запрещено")
    print(harmless(f"{claim.id}: {state}"))


def _find(store: "Store", claim_id: str) -> "Claim":
    from store import claims
    from store.errors import UnknownClaim

    try:
        with store.reading() as session:
            return claims.find(session, unicodedata.normalize("NFC", claim_id))
    except UnknownClaim:
        fail(f"there is no claim {claim_id!r}. Nothing was changed.", f"дела «{claim_id}» нет. Ничего не изменено.")


def _expired(store: "Store") -> list["Claim"]:
    from flows.jobs.retention import RetentionSettings, expired

    if not (days := RetentionSettings().retention_days):
        fail("--expired needs CLAIM_INTAKE_RETENTION_DAYS", "для --expired задайте CLAIM_INTAKE_RETENTION_DAYS")
    return list(expired(store, days))
