"""What holds for every request, whichever route it reaches: security headers, a bounded body, no traceback."""

import logging
from dataclasses import dataclass

from fastapi import Request
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from desk.http.errors import Rejected, answer
from flows.failures import anonymous

_log = logging.getLogger(__name__)
MEGABYTE = 1 << 20
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    # Not `no-referrer`, under which browsers send `Origin: null` with our own forms.
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def policy_with_images(source: str) -> str:
    return _POLICY.replace("img-src 'self'", f"img-src 'self' {source}")


def allow_body(request: Request, megabytes: int) -> None:
    """Lifts the limit of 1 MB. Call it only once the sender is known."""
    request.scope["bounded_body"].megabytes = megabytes


@dataclass
class _BoundedBody:
    receive: Receive
    declared: int
    megabytes: int = 1
    received: int = 0

    async def __call__(self) -> Message:
        self._check(self.declared)
        message = await self.receive()
        self.received += len(message.get("body", b""))
        self._check(self.received)
        return message

    def _check(self, size: int) -> None:
        if size > self.megabytes * MEGABYTE:
            cause, cause_ru = f"the request is larger than {self.megabytes} MB", f"запрос больше {self.megabytes} МБ"
            raise Rejected(413, "too_large", "body", cause, cause_ru)


class Guards:
    """ASGI middleware. A route that sets one of the headers itself keeps its own value."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        started = False

        async def send_with_headers(message: Message) -> None:
            nonlocal started
            if message["type"] == "http.response.start":
                started = True
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
                if scope["scheme"] == "https":
                    headers.setdefault("Strict-Transport-Security", "max-age=31536000")
            await send(message)

        declared = Headers(scope=scope).get("content-length", "")
        scope["bounded_body"] = body = _BoundedBody(receive, int(declared) if declared.isdecimal() else 0)
        # Caught here, since the server would log the error's message, which may quote a name or a page.
        try:
            await self._app(scope, body, send_with_headers)
        except Exception as error:
            if started:
                _log.error("An answer was cut short: %s", anonymous(error))
            else:
                response = await run_in_threadpool(answer, Request(scope), error)
                await response(scope, receive, send_with_headers)
