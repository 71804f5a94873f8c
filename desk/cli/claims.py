"""`run`, `read` and `decide`: the whole job, and each of its halves alone."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from desk.terminal import SOME_FAILED, JsonFlag, complain, console, fail, plain_errors, print_json

ProductOption = Annotated[str | None, typer.Option(help="The product, for folders whose manifest names none.")]


def run(
    folders: Annotated[
        list[Path], typer.Argument(metavar="FOLDER...", help="One claim each: claim.json and the uploaded files.")
    ],
    product: ProductOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Store, read and decide claim folders.

    Example: claim-intake run inbox/claim-17 inbox/claim-18
    """
    with plain_errors():
        from desk.cli.reporter import Reporter
        from flows.jobs.run import run_folders
        from flows.prefect.runners import open_runner
        from flows.steps.intake import Intake
        from flows.webhook import deliver_due
        from store.database import Store

        folders = list({folder.resolve(): folder for folder in folders}.values())
        if not any(folder.is_dir() for folder in folders):
            fail(
                f"{folders[0]}: no such folder. For single files use `claim-intake read`.",
                f"{folders[0]}: такой папки нет. Отдельные файлы читает `claim-intake read`.",
            )
        with closing(Store()) as store, Intake(store) as intake:
            intake.check_product(product)
            with Reporter(as_json=as_json, order=folders) as reporter:
                run_folders(intake, open_runner, folders, reporter, product)
            deliver_due(store, intake.settings)
    raise typer.Exit(SOME_FAILED if reporter.any_failed else 0)


def read(
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="Scans, photos, PDF, DOCX, XML or ZIP.")],
    as_json: JsonFlag = False,
) -> None:
    """Find the documents and facts in files. Nothing is stored or decided.

    Example: claim-intake read scan.pdf IMG_0042.heic
    """
    for file in files:
        if not Path(file).is_file():
            fail(f"{file}: no such file", f"{file}: такого файла нет")
    with plain_errors():
        from extractors import read_files

        reading = read_files(files)
        if as_json:
            print_json(reading.model_dump_json())
        else:
            from desk.cli.summary import reading_summary

            console().print(reading_summary(reading))


def decide(
    file: Annotated[Path, typer.Argument(help="JSON or JSON Lines: manifests, each with its `documents`.")],
    as_json: JsonFlag = False,
) -> None:
    """Apply the rules to facts that you supply. Nothing is read or stored.

    Example: claim-intake decide cases.jsonl --json
    """
    try:
        data = file.read_bytes()
    except OSError as error:
        fail(f"{file}: {error.strerror}")
    failed = False
    with plain_errors():
        from flows.settings import FlowSettings
        from rules.deciding import engine
        from rules.loading.catalog import load_catalog
        from rules.loading.manifests import parse_cases
        from rules.model.errors import InputError
        from store import clock

        catalog = load_catalog(FlowSettings().products)
        for case in parse_cases(data, str(file)):
            try:
                if isinstance(case, InputError):
                    raise case
                manifest, reading = case
                catalog.check(manifest, f"{file} ({manifest.id})")
            except InputError as error:
                complain(str(error), error.ru)
                failed = True
                continue
            manifest.received_on = manifest.received_on or clock.today()
            result = engine.decide(manifest, reading, catalog)
            if as_json:
                print_json(result.model_dump_json())
            else:
                from desk.cli.summary import result_summary

                console().print(result_summary(result))
    raise typer.Exit(SOME_FAILED if failed else 0)
