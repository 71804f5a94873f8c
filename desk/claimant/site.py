"""The routes under a link. The link is the only credential, so there is no cookie for another site to borrow."""

from pathlib import Path
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.responses import FileResponse, HTMLResponse, RedirectResponse
from jinja2 import Environment, PackageLoader, StrictUndefined
from starlette.concurrency import run_in_threadpool

from desk.claimant.sending import ClaimantRefusal, live_link, take_upload
from desk.claimant.standing import view_of
from desk.http.dependencies import intake_of, store_of
from desk.http.errors import Rejected
from desk.http.links import LINK_PATH

router = APIRouter(prefix=LINK_PATH.rstrip("/"), include_in_schema=False)

_STATIC = {"page.css": "text/css", "page.js": "text/javascript"}
_UNLISTED = {"Referrer-Policy": "no-referrer", "X-Robots-Tag": "noindex, nofollow"}
_TEMPLATES = Environment(
    loader=PackageLoader(__package__), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
)


@router.get("/static/{name}")
def claimants_static_file(name: str) -> Response:
    if name not in _STATIC:
        raise Rejected(404, "not_found", None, "there is no such file", "такого файла нет")
    path = Path(__file__).with_name("static") / name
    return FileResponse(path, media_type=_STATIC[name], headers={"Cache-Control": "public, max-age=3600"})


@router.get("/{secret}")
def claimants_page(request: Request, secret: str) -> Response:
    return _page(request, secret, 200, just_sent="sent" in request.query_params)


@router.post("/{secret}")
async def claimants_upload(request: Request, secret: str) -> Response:
    await take_upload(request, secret)
    # A browser's own form is sent on, so that reloading the page does not send the files again.
    if "text/html" in request.headers.get("accept", ""):
        return RedirectResponse(f"{secret}?sent", 303, _UNLISTED)
    return await run_in_threadpool(_page, request, secret, 202, just_sent=True)


def error_page(request: Request, rejected: Rejected) -> Response:
    if isinstance(rejected, ClaimantRefusal):
        words = rejected.cause_ru
    elif rejected.status_code == 404:
        words = "Такой страницы нет. Проверьте ссылку из письма страховщика."
    else:
        words = "Не получилось. Попробуйте ещё раз через несколько минут: повторная отправка ничего не испортит."
    return _render("error.html", rejected.status_code, words=words, may_return=rejected.status_code != 404)


def _page(request: Request, secret: str, status: int, *, just_sent: bool) -> Response:
    with store_of(request).reading() as session:
        link = live_link(session, secret)
    view = view_of(intake_of(request), link.claim_key)
    settings = request.app.state.link_settings
    return _render("page.html", status, view=view, last_day=link.last_day, just_sent=just_sent, settings=settings)


def _render(template: str, status: int, **values: Any) -> Response:
    return HTMLResponse(_TEMPLATES.get_template(template).render(values), status, _UNLISTED)
