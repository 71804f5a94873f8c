"""`case` and `link`: a stored claim's case file, and a link for its claimant."""

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from desk.cli.actor import COMMAND_LINE
from desk.terminal import SOME_FAILED, fail, harmless, plain_errors, say

if TYPE_CHECKING:
    from store.database import Store

_ClaimId = Annotated[str, typer.Argument(metavar="CLAIM", help="The claim's id.")]


def case(claim: _ClaimId, file: Annotated[Path, typer.Argument(metavar="FILE")] = Path("case.pdf")) -> None:
    """Write the whole case as one searchable PDF, for a court or the financial ombudsman.

    Example: claim-intake case claim-17 case.pdf
    """
    with plain_errors():
        from desk.case_file.binding import case_pdf
        from desk.case_file.record import NotDecided
        from flows.steps.intake import Intake
        from store.database import Store

        with closing(Store()) as store, Intake(store) as intake:
            try:
                made = case_pdf(intake, _key_of(store, claim), COMMAND_LINE)
            except NotDecided as error:
                fail(error.cause, error.cause_ru, SOME_FAILED)
        try:
            file.write_bytes(made.content)
        except OSError as error:
            fail(f"cannot write {file}: {error.strerror}", f"не удаётся записать {file}: {error.strerror}")
    print(harmless(say(f"Wrote {file}", f"Записано: {file}")))


def link(
    claim: _ClaimId,
    revoke: Annotated[bool, typer.Option("--revoke", help="Stop every link of the claim instead.")] = False,
) -> None:
    """Print a new link to the claimant's page, at CLAIM_INTAKE_PUBLIC_URL or else where `serve` listens by default.

    Example: claim-intake link claim-17
    """
    with plain_errors():
        from desk.http.links import make_link
        from store.access import links
        from store.database import Store

        with closing(Store()) as store:
            key = _key_of(store, claim)
            with store.writing() as session:
                if revoke:
                    line = f"{say('Links revoked', 'Отозвано ссылок')}: {links.revoke(session, key, COMMAND_LINE)}"
                else:
                    line = make_link(session, key, COMMAND_LINE, "http://127.0.0.1:8000").url
    print(line)


def _key_of(store: "Store", claim_id: str) -> int:
    from store import claims
    from store.errors import UnknownClaim

    try:
        with store.reading() as session:
            return claims.find(session, claim_id).key
    except UnknownClaim:
        fail(f"there is no claim {claim_id}", f"дела {claim_id} нет")
