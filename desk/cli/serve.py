"""`serve`: the HTTP API, the handlers' desk and the claimants' pages."""

from typing import Annotated

import typer

from desk.terminal import fail, leave_now, plain_errors, say


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    host: Annotated[str, typer.Option(help="0.0.0.0 opens it to the network: put TLS in front.")] = "127.0.0.1",
    claimants_only: Annotated[
        bool, typer.Option("--claimants-only", help="Serve claimants' pages alone, with no desk and no API.")
    ] = False,
) -> None:
    """Start the HTTP API, the handlers' desk and the claimants' pages. Ctrl-C stops them.

    Example: claim-intake serve --port 8080
    """
    with plain_errors():
        from desk import serving

        try:
            listener = serving.listen(host, port)
        except serving.CannotListen as error:
            fail(str(error), error.ru)
        with listener:
            serving.serve(listener, _greet_for_claimants if claimants_only else _greet, claimants_only=claimants_only)
    leave_now(0)


def _greet(address: str, hint: str | None) -> None:
    lines = [say(f"Desk: {address}", f"Рабочее место: {address}"), f"API: {address}/docs", hint]
    print("\n".join(filter(None, lines)), flush=True)


def _greet_for_claimants(address: str, _: str | None) -> None:
    print(say(f"Claimants' pages: {address}/c/", f"Страницы заявителей: {address}/c/"), flush=True)
