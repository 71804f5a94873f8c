"""What every command shares: its language, its two output streams, and errors without tracebacks."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

if TYPE_CHECKING:
    from rich.console import Console

JsonFlag = Annotated[bool, typer.Option("--json", help="Print only JSON on standard output.")]

SOME_FAILED = 1
WRONG_CALL = 2
_INTERRUPTED = 130
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def in_russian() -> bool:
    chosen = next(filter(None, map(os.getenv, ("CLAIM_INTAKE_LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))), "")
    return chosen.lower().startswith("ru")


def say(english: str, russian: str | None) -> str:
    return russian if russian and in_russian() else english


def harmless(text: str) -> str:
    """A file name or a page's text must not steer the terminal."""
    return _CONTROL.sub("\ufffd", text)


def console(*, stderr: bool = False) -> "Console":
    """Prints text as text: no markup, emoji codes or highlighting."""
    from rich.console import Console

    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def print_json(line: str) -> None:
    sys.stdout.flush()
    sys.stdout.buffer.write(f"{line}\n".encode())
    sys.stdout.buffer.flush()


def complain(english: str, russian: str | None = None) -> None:
    print(harmless(f"{say('Error', 'Ошибка')}: {say(english, russian)}"), file=sys.stderr)


def fail(english: str, russian: str | None = None, status: int = WRONG_CALL) -> NoReturn:
    complain(english, russian)
    raise typer.Exit(status)


def wording_of(error: Exception) -> tuple[str, str | None]:
    """In English and, where we have it, in Russian."""
    from flows.failures import explain

    return _wrong_input(error) or (explain(error), None)


@contextmanager
def plain_errors() -> Iterator[None]:
    """Turns bad settings, bad product files and a broken set-up into one line and an exit status."""
    try:
        yield
    except (typer.Exit, typer.Abort, typer.BadParameter, BrokenPipeError):
        raise
    except KeyboardInterrupt:
        leave_now(_INTERRUPTED)
    except Exception as error:
        if "prefect" in sys.modules and not _wrong_input(error):
            complain(*wording_of(error))
            leave_now(SOME_FAILED)
        fail(*wording_of(error), status=WRONG_CALL if _wrong_input(error) else SOME_FAILED)


def leave_now(status: int) -> NoReturn:
    """Python would wait for Prefect's threads, which retry a stopped server for minutes. The store needs no goodbye."""
    sys.stdout.flush()
    os._exit(status)


def _wrong_input(error: Exception) -> tuple[str, str | None] | None:
    from pydantic import ValidationError

    from rules.model.errors import InputError

    if isinstance(error, InputError):
        return str(error), error.ru
    if not (isinstance(error, ValidationError) and error.title.endswith("Settings")):
        return None
    first = error.errors()[0]
    prefix = "CLAIM_INTAKE_LLM_" if error.title.startswith("Llm") else "CLAIM_INTAKE_"
    setting = f"{prefix}{str(first['loc'][0]).upper()}: " if first["loc"] else ""
    return setting + first["msg"].removeprefix("Value error, "), None
