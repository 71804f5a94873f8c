"""`export`: stored claims as a spreadsheet, and handlers' corrections as a labelled set."""

import os
from collections.abc import Callable
from contextlib import closing
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import IO, TYPE_CHECKING, Annotated

import typer

from desk.terminal import fail, harmless, in_russian, plain_errors, say

if TYPE_CHECKING:
    from store.database import Store

app = typer.Typer(help="Write stored claims to a file.", no_args_is_help=True, rich_markup_mode=None)

_DAY_FORMATS = ["%Y-%m-%d", "%d.%m.%Y"]
_Target = Annotated[Path, typer.Argument(dir_okay=False, help="The file to write. It must not exist yet.")]


class _Outcome(StrEnum):
    PAY = "pay"
    REFUSE = "refuse"
    INCOMPLETE = "incomplete"
    REVIEW = "review"


@app.command()
def claims(
    file: _Target,
    outcome: Annotated[_Outcome | None, typer.Option(help="Only claims with this outcome.")] = None,
    since: Annotated[
        datetime | None, typer.Option(formats=_DAY_FORMATS, metavar="DATE", help="Received on this day or later.")
    ] = None,
    until: Annotated[
        datetime | None, typer.Option(formats=_DAY_FORMATS, metavar="DATE", help="Received on this day or earlier.")
    ] = None,
) -> None:
    """Claims as an XLSX table, one a row.

    Example: claim-intake export claims july.xlsx --since 2025-07-01 --until 2025-07-31
    """
    from desk.exports.spreadsheet import write_claims
    from store.tables.claims import Claim

    where = [Claim.outcome == outcome.value] if outcome else []
    where += [Claim.created_on >= since.date()] if since else []
    where += [Claim.created_on <= until.date()] if until else []
    _export(file, ".xlsx", "claims_exported", lambda store, out: write_claims(store, out, *where, russian=in_russian()))


@app.command()
def corrections(file: _Target) -> None:
    """Claims whose reading a handler corrected, with their files, as a ZIP. Unpacked, `evaluate` reads it.

    Example: claim-intake export corrections labelled.zip
    """
    from desk.exports.labelled import write_corrections

    _export(file, ".zip", "corrections_exported", write_corrections)


def _export(file: Path, suffix: str, what: str, write: Callable[["Store", IO[bytes]], int]) -> None:
    if file.suffix.lower() != suffix:
        fail(f"{file}: the name must end in {suffix}", f"{file}: имя должно оканчиваться на {suffix}")
    with plain_errors():
        from store import audit
        from store.database import Store

        with closing(Store()) as store:
            out = _create(file)
            try:
                with out:
                    count = write(store, out)
            except BaseException:
                file.unlink()
                raise
            with store.writing() as session:
                audit.record(session, "(command line)", what, claims=count)
    print(harmless(say(f"{file}: claims written: {count}", f"{file}: записано дел: {count}")))


def _create(file: Path) -> IO[bytes]:
    """For its owner's eyes only: it holds personal data."""
    try:
        return os.fdopen(os.open(file, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb")
    except FileExistsError:
        fail(f"{file}: already exists. Remove it or choose another name.", f"{file}: такой файл уже есть.")
    except OSError as error:
        fail(f"{file}: {error.strerror}")
