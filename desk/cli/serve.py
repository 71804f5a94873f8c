"""`serve`: the HTTP API and the handlers' desk."""

from typing import Annotated

import typer

from desk.terminal import fail, leave_now, plain_errors, say


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    host: Annotated[str, typer.Option(help="0.0.0.0 opens it to the network: put TLS in front.")] = "127.0.0.1",
) -> None:
    """Start the HTTP API and the handlers' desk. Ctrl-C stops them.

    Example: claim-intake serve --port 8080
    """
    with plain_errors():
        from desk import serving

        try:
            listener = serving.listen(host, port)
        except serving.CannotListen as error:
            fail(str(error), error.ru)
        with listener:
            serving.serve(listener, _greet)
    leave_now(0)


def _greet(address: str, hint: str | None) -> None:
    lines = [say(f"Desk: {address}", f"Рабочее место: {address}"), f"API: {address}/docs", hint]
    print("\n".join(filter(None, lines)), flush=True)
