"""Who is asking, whether they may, and whether a form really came from our own page."""

import hashlib
import hmac
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Annotated
from urllib.parse import parse_qsl

from fastapi import Depends, Request, Response
from starlette.datastructures import ImmutableMultiDict

from desk.http.dependencies import intake_of, store_of
from desk.web.errors import forged, login_needed, malformed, role_too_low
from desk.web.settings import DeskSettings
from desk.wording.manifest_fields import FieldWords
from desk.wording.speech import LANGUAGES, Speech
from flows.steps.intake import Intake
from store.access import logins
from store.access.accounts import ROLES
from store.database import Store

SESSION_COOKIE = "desk_session"
LANGUAGE_COOKIE = "desk_language"

Form = ImmutableMultiDict[str, str]


@dataclass(frozen=True)
class Visit:
    """One request, with or without a login."""

    request: Request
    name: str = ""
    role: str = ""
    secret: str = ""
    """What the forms' token is made from: the session's secret, or before a login a cookie of its own."""

    @property
    def store(self) -> Store:
        return store_of(self.request)

    @property
    def intake(self) -> Intake:
        return intake_of(self.request)

    @property
    def settings(self) -> DeskSettings:
        settings: DeskSettings = self.request.app.state.desk_settings
        return settings

    @property
    def say(self) -> Speech:
        chosen = self.request.cookies.get(LANGUAGE_COOKIE, "")
        return Speech(chosen if chosen in LANGUAGES else self.settings.desk_language)

    def fields(self, product: str | None) -> FieldWords:
        return FieldWords(self.intake.catalog, self.intake.catalog.products.get(product or ""), self.say)

    @property
    def address(self) -> str:
        return self.request.client.host if self.request.client else ""

    @property
    def here(self) -> str:
        """The page to come back to. For a form that was sent, it is the page that held the form."""
        url = self.request.url
        if self.request.method == "GET":
            return local_path(f"{url.path}?{url.query}" if url.query else url.path)
        return self.page_of_form

    @property
    def page_of_form(self) -> str:
        page = re.match(r"/claims/\d+(?:/policy)?|/admin|/account|/new|/registers", self.request.url.path)
        return page[0] if page else "/"

    @property
    def token(self) -> str:
        return hmac.new(self.secret.encode(), b"form", hashlib.sha256).hexdigest()

    def may(self, role: str) -> bool:
        return self.role in ROLES[ROLES.index(role) :]

    def check_token(self, token: str) -> None:
        if not (self.secret and hmac.compare_digest(token.encode(), self.token.encode())):
            raise forged()

    def set_cookie(self, response: Response, name: str, value: str, max_age: int | None = None) -> None:
        # Behind a proxy that ends TLS, only the browser's own word tells that the connection is secure.
        secure = self.request.url.scheme == "https" or self.request.headers.get("origin", "").startswith("https:")
        response.set_cookie(name, value, max_age, secure=secure, httponly=True, samesite="lax")


def identify(request: Request) -> Visit:
    visit, secret = Visit(request), request.cookies.get(SESSION_COOKIE)
    user = logins.resume(visit.store, secret, visit.settings.idle, visit.settings.longest) if secret else None
    return replace(visit, name=user.name, role=user.role, secret=secret) if user and secret else visit


def refuse_other_sites(request: Request) -> None:
    """Stops a forged upload before its body is read. Browsers that do not send this header meet the token."""
    if request.method == "POST" and request.headers.get("sec-fetch-site", "none") not in ("same-origin", "none"):
        raise forged()


async def read_form(request: Request) -> Form:
    body = await request.body()
    if b"%00" in body or b"\0" in body:
        raise malformed()
    return Form(parse_qsl(body.decode(errors="replace"), keep_blank_values=True))


def local_path(target: str) -> str:
    """`target` if it is a path on this site, and the queue otherwise."""
    return target if re.fullmatch(r"/(?!/)[\w/.%?&=+#*~-]*", target, re.ASCII) else "/"


def _at_least(role: str) -> Callable[[Request], Visit]:
    def admit(request: Request) -> Visit:
        visit = identify(request)
        if not visit.name:
            raise login_needed()
        if not visit.may(role):
            raise role_too_low()
        return visit

    return admit


Viewer = Annotated[Visit, Depends(_at_least("viewer"))]
Handler = Annotated[Visit, Depends(_at_least("handler"))]
Admin = Annotated[Visit, Depends(_at_least("admin"))]


async def _signed_form(request: Request, visit: Viewer) -> Form:
    form = await read_form(request)
    visit.check_token(form.get("token", ""))
    return form


SignedForm = Annotated[Form, Depends(_signed_form)]
