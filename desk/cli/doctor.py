"""`doctor`: tries each part that the product stands on, and says how to mend what fails."""

import shutil
from collections.abc import Callable
from contextlib import closing

import typer

from desk.terminal import SOME_FAILED, harmless, say, wording_of

_ENOUGH_DISK_BYTES = 1 << 30


def doctor() -> None:
    """Check this installation. Tries Tesseract, libarchive, the products, the store, Prefect and the language model.

    Example: claim-intake doctor
    """
    checks: dict[str, Callable[[], str]] = {
        "Tesseract": _tesseract,
        "libarchive": _archives,
        say("Products", "Продукты"): _products,
        say("Store", "Хранилище"): _store,
        "Prefect": _prefect,
        say("Language model", "Языковая модель"): _language_model,
    }
    healthy = True
    for name, check in checks.items():
        try:
            mark, text = "ok", check()
        except Exception as error:
            mark, text, healthy = "FAIL", say(*wording_of(error)), False
        print(harmless(f"{mark:<5}{name}: {text}"), flush=True)
    raise typer.Exit(0 if healthy else SOME_FAILED)


def _tesseract() -> str:
    from extractors.recognising.engines import ocr_status
    from flows.errors import SetupError

    status = ocr_status()
    if status.engine is None:
        raise SetupError(status.fault)
    return f"{status.version} ({', '.join(status.languages)}), {say('through', 'через')} {status.engine}"


def _archives() -> str:
    from flows.errors import SetupError

    try:
        import libarchive
    except (OSError, TypeError, AttributeError):
        raise SetupError("RAR, 7z and TAR will not open. Install it: apt-get install libarchive13") from None
    return str(libarchive.ffi.libarchive_path)


def _products() -> str:
    from flows.settings import FlowSettings
    from rules.loading.catalog import load_catalog

    return ", ".join(load_catalog(FlowSettings().products).products)


def _store() -> str:
    from sqlalchemy import func, select

    from flows.errors import SetupError
    from store.database import Store
    from store.tables.claims import Claim

    with closing(Store()) as store:
        with store.writing() as session:
            claims = session.scalar(select(func.count()).select_from(Claim))
        originals = store.originals.check()
    if shutil.disk_usage(store.home).free < _ENOUGH_DISK_BYTES:
        raise SetupError(f"Less than 1 GB is free in {store.home}. Make room, or move CLAIM_INTAKE_HOME.")
    return say(
        f"{claims} claims in {store.engine.url}, originals in {originals}",
        f"дел: {claims} в {store.engine.url}, оригиналы в {originals}",
    )


def _prefect() -> str:
    from flows.prefect.orchestrator import Orchestrator, standing_server
    from flows.prefect.runners import check_work_pool_setting
    from flows.settings import FlowSettings
    from store.settings import StoreSettings

    settings = FlowSettings()
    check_work_pool_setting(settings)
    server = standing_server() or say("the built-in server starts", "встроенный сервер запускается")
    with Orchestrator(StoreSettings().home) as orchestrator:
        orchestrator.wait()
        if settings.work_pool:
            from flows.errors import SetupError
            from flows.prefect.work_pool import workers_online

            if not (workers := workers_online(settings.work_pool)):
                raise SetupError(f"No worker is online in the pool {settings.work_pool}. Run `claim-intake worker`.")
            server += say(f", {workers} workers online", f", обработчиков: {workers}")
    return server


def _language_model() -> str:
    from extractors.llm.settings import LlmSettings
    from flows.errors import SetupError

    settings = LlmSettings()
    if not settings.base_url:
        return say(
            "off; CLAIM_INTAKE_LLM_BASE_URL turns it on", "выключена; включается через CLAIM_INTAKE_LLM_BASE_URL"
        )
    from extractors.llm.check import check_endpoint

    if faults := [say(probe.en, probe.ru) for probe in check_endpoint(settings) if not probe.passed]:
        raise SetupError(" ".join(faults))
    return say(f"{settings.model} answers and honours schemas", f"{settings.model} отвечает и соблюдает схемы")
