"""`export`: stored claims as a spreadsheet, payments for the bank, and handlers' corrections as a labelled set."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import IO, TYPE_CHECKING, Annotated, Any

import typer

from desk.cli.actor import COMMAND_LINE
from desk.terminal import console, fail, harmless, in_russian, plain_errors, say

if TYPE_CHECKING:
    from store.database import Store

app = typer.Typer(help="Write stored claims to a file.", no_args_is_help=True, rich_markup_mode=None)

_DAY_FORMATS = ["%Y-%m-%d", "%d.%m.%Y"]
_Target = Annotated[Path, typer.Argument(dir_okay=False, help="The file to write. It must not exist yet.")]


def _day(help: str) -> Any:
    return typer.Option(formats=_DAY_FORMATS, metavar="DATE", help=help)


class _Outcome(StrEnum):
    PAY = "pay"
    REFUSE = "refuse"
    INCOMPLETE = "incomplete"
    REVIEW = "review"


@app.command()
def claims(
    file: _Target,
    outcome: Annotated[_Outcome | None, typer.Option(help="Only claims with this outcome.")] = None,
    since: Annotated[datetime | None, _day("Received on this day or later.")] = None,
    until: Annotated[datetime | None, _day("Received on this day or earlier.")] = None,
) -> None:
    """Claims as an XLSX table, one a row.

    Example: claim-intake export claims july.xlsx --since 2025-07-01 --until 2025-07-31
    """
    from desk.exports.spreadsheet import write_claims
    from store.tables.claims import Claim

    where = [Claim.outcome == outcome.value] if outcome else []
    where += [Claim.received_on >= since.date()] if since else []
    where += [Claim.received_on <= until.date()] if until else []
    _export(file, ".xlsx", "claims_exported", lambda store, out: write_claims(store, out, *where, russian=in_russian()))


@app.command()
def payments(
    file: _Target,
    since: Annotated[datetime | None, _day("Signed off on this day or later.")] = None,
    until: Annotated[datetime | None, _day("Signed off on this day or earlier.")] = None,
    register: Annotated[
        int | None, typer.Option(min=1, max=2**31 - 1, metavar="N", help="Write this register again, and make none.")
    ] = None,
) -> None:
    """A new register of the signed-off payments that are in none yet: .xlsx, .csv, or .txt for 1C and the bank.

    Example: claim-intake export payments july.txt --until 2025-07-31
    """
    from desk.exports.bank import SUFFIXES, lacks_details, write_register
    from desk.exports.client_bank import PayerSettings
    from store import audit
    from store.ledger import registers

    if register and (since or until):
        fail("--register takes no --since or --until", "с --register не указывают --since и --until")
    suffix, notes = file.suffix.lower(), []
    with _writing(file, SUFFIXES) as (store, out):
        if suffix == ".txt" and not PayerSettings().complete:
            notes.append(say("Set CLAIM_INTAKE_PAYER_*: a bank needs them.", "Банку нужны CLAIM_INTAKE_PAYER_*."))
        with store.writing() as session:
            made = (
                None
                if register
                else registers.make(session, COMMAND_LINE, since and since.date(), until and until.date())
            )
            number, erased = made.key if made else register, registers.erased_unsent(session)
        try:
            entries = write_register(store, number, suffix, out, russian=in_russian())
        except registers.UnknownRegister:
            fail(f"there is no register {number}: see `export registers`", f"реестра № {number} нет")
        if number:
            with store.writing() as session:
                audit.record(session, COMMAND_LINE, "register_downloaded", number=number, format=suffix)
    if lacking := ", ".join(entry.claim for entry in entries if lacks_details(entry)):
        notes.append(say(f"Bank details are missing in: {lacking}.", f"Не хватает реквизитов в делах: {lacking}."))
    if lost := ", ".join(str(entry.number) for entry in erased):
        notes.append(say(f"Entries left out, as erased: {lost}.", f"Не вошли записи удалённых дел: {lost}."))
    if not number:
        notes.append(say("Nothing new. --register N writes an earlier one.", "Новых выплат нет. См. --register N."))
    total = f"{sum(entry.amount for entry in entries):.2f}"
    name = f"{file}: {say('register', 'реестр')} № {number}" if number else file
    print(harmless(say(f"{name}: payments: {len(entries)}, {total} RUB", f"{name}: выплат: {len(entries)}, {total} ₽")))
    for note in notes:
        print(harmless(note), file=sys.stderr)


@app.command("registers")
def list_registers() -> None:
    """Show the registers made so far, newest first.

    Example: claim-intake export registers
    """
    with plain_errors():
        from rich.table import Table

        from store.database import Store
        from store.ledger import registers

        with closing(Store()) as store, store.reading() as session:
            found = registers.listed(session)
    headings = say("From", "С"), say("To", "По"), say("Payments", "Выплат"), say("RUB", "Сумма"), say("By", "Составил")
    table = Table("№", *headings, box=None)
    for one in found:
        table.add_row(*map(str, (one.key, one.first_day, one.last_day, one.payments, one.total, one.made_by)))
    console().print(table if found else say("No registers yet.", "Реестров пока нет."))


@app.command()
def corrections(file: _Target) -> None:
    """Claims whose reading a handler corrected, with their files, as a ZIP. Unpacked, `evaluate` reads it.

    Example: claim-intake export corrections labelled.zip
    """
    from desk.exports.labelled import write_corrections

    _export(file, ".zip", "corrections_exported", write_corrections)


def _export(file: Path, suffix: str, what: str, write: Callable[["Store", IO[bytes]], int]) -> None:
    from store import audit

    with _writing(file, [suffix]) as (store, out):
        count = write(store, out)
        with store.writing() as session:
            audit.record(session, COMMAND_LINE, what, claims=count)
    print(harmless(say(f"{file}: claims written: {count}", f"{file}: записано дел: {count}")))


@contextmanager
def _writing(file: Path, suffixes: Sequence[str]) -> Iterator[tuple["Store", IO[bytes]]]:
    """Leaves the whole file or none."""
    if file.suffix.lower() not in suffixes:
        endings = ", ".join(suffixes)
        fail(f"{file}: the name must end in {endings}", f"{file}: имя должно оканчиваться на {endings}")
    with plain_errors():
        from store.database import Store

        with closing(Store()) as store:
            out = _create(file)
            try:
                with out:
                    yield store, out
            except BaseException:
                file.unlink()
                raise


def _create(file: Path) -> IO[bytes]:
    """For its owner's eyes only: it holds personal data."""
    try:
        return os.fdopen(os.open(file, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb")
    except FileExistsError:
        fail(f"{file}: already exists. Remove it or choose another name.", f"{file}: такой файл уже есть.")
    except OSError as error:
        fail(f"{file}: {error.strerror}")
