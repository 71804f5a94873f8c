"""`policies`: the register from which a claim takes its policy when its manifest has none."""

import json
import os
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from desk.cli.actor import COMMAND_LINE
from desk.terminal import JsonFlag, complain, fail, harmless, plain_errors, print_json, say

if TYPE_CHECKING:
    from desk.register.export import BadRow

app = typer.Typer(help="Fill the policy register and look into it.", no_args_is_help=True, rich_markup_mode=None)


@app.command("import")
def import_policies(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="CSV, XLSX or JSON Lines.")],
    product: Annotated[str | None, typer.Option(help="The product of rows that name none.")] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADING=FIELD", help="What a column holds, or `skip` to leave it out. May be repeated."),
    ] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Check the file and count, but change nothing.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Add the policies of an insurer's export, or new versions of them. One bad row, and nothing is changed.

    Example: claim-intake policies import policies.xlsx --dry-run
    """
    # The guarded XML parser is pure Python and takes twice as long. This file is the operator's own.
    os.environ.setdefault("OPENPYXL_DEFUSEDXML", "False")
    with plain_errors():
        from desk.register.export import read_export
        from desk.register.table import TableOptions
        from flows.settings import FlowSettings
        from rules.loading.catalog import load_catalog
        from rules.model.manifest import Manifest
        from store import policies
        from store.database import Store

        catalog = load_catalog(FlowSettings().products)
        catalog.check(Manifest(id="-", product=product), "--product")
        export = read_export(file, catalog, TableOptions(dict(map(_column, column or ())), product))
        if export.faults:
            _refuse(file, export.faults)
        with closing(Store()) as store, store.reading() if dry_run else store.writing() as session:
            entries = export.entries
            counts = (
                policies.compare(session, entries) if dry_run else policies.register(session, entries, COMMAND_LINE)
            )
    added, changed, unchanged = counts["added"], counts["changed"], counts["unchanged"]
    if as_json:
        unused = {"unused_columns": export.unused_columns, "unused_sheets": export.unused_sheets}
        print_json(
            json.dumps({"added": added, "changed": changed, "unchanged": unchanged, "dry_run": dry_run} | unused)
        )
        return
    print(
        say(
            f"Policies: {added} new, {changed} changed, {unchanged} unchanged.",
            f"Полисы: новых {added}, изменённых {changed}, без изменений {unchanged}.",
        )
    )
    for title, names in (
        (say("Columns left out", "Пропущены столбцы"), export.unused_columns),
        (say("Sheets with no header, left out", "Пропущены листы без заголовков"), export.unused_sheets),
    ):
        if names:
            print(harmless(f"{title}: {'; '.join(names)}"))
    if dry_run:
        print(say("A dry run: the register was not changed.", "Пробный запуск: реестр не изменён."))


@app.command()
def show(number: Annotated[str, typer.Argument(metavar="NUMBER")]) -> None:
    """Print a policy's latest version, as JSON.

    Example: claim-intake policies show НС-2025-488622
    """
    with plain_errors():
        from desk.register.entries import PolicyVersion
        from store import audit, policies
        from store.database import Store

        with closing(Store()) as store, store.writing() as session:
            if (found := policies.find(session, number)) is None:
                fail(f"the register has no policy {number}", f"в реестре нет полиса {number}")
            audit.record(session, COMMAND_LINE, "policy_read")
        print_json(PolicyVersion.of(found).model_dump_json(exclude_none=True, indent=2))


def _column(option: str) -> tuple[str, str]:
    from desk.register.headings import field_of
    from desk.register.table import SKIP

    heading, _, named = option.rpartition("=")
    if not heading or not (field := SKIP if named.strip() == SKIP else field_of(named)):
        fail(
            f'--column "{option}": write HEADING=FIELD, where FIELD is number, start, a term\'s name, or {SKIP}',
            f'--column "{option}": пишите ЗАГОЛОВОК=ПОЛЕ, где ПОЛЕ — number, start, название условия или {SKIP}',
        )
    return heading, field


def _refuse(file: Path, faults: list["BadRow"]) -> None:
    for fault in faults:
        where, column = ", ".join(filter(None, (str(file), fault.sheet))), f"{fault.column}: " if fault.column else ""
        complain(
            f"{where}, row {fault.row}: {column}{fault.cause}", f"{where}, строка {fault.row}: {column}{fault.cause_ru}"
        )
    fail(f"bad rows: {len(faults)}. Nothing was imported.", f"строк с ошибками: {len(faults)}. Реестр не изменён.")
