"""Puts the desk's routers, static files and error pages into the application."""

from contextlib import suppress
from urllib.parse import urlencode

from fastapi import Depends, FastAPI, Request, Response
from fastapi.responses import FileResponse
from sqlalchemy.exc import DBAPIError

from desk.http.errors import Rejected
from desk.web import letters
from desk.web.access import Visit, identify, refuse_other_sites
from desk.web.claim import actions, erasure, files, page, page_tools, policy, policy_choice, signing, uploads
from desk.web.claim.pictures import Pictures
from desk.web.errors import not_found
from desk.web.lists import exports, overview, queue, registers
from desk.web.people import admin, login
from desk.web.rendering import STATIC, redirect, render
from desk.web.settings import DeskSettings

_STATIC_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_STATIC_FILES = {path.name: path for path in STATIC.iterdir() if path.suffix in _STATIC_TYPES}
# Their addresses carry a digest of their content.
_FOR_EVER = {"Cache-Control": "public, max-age=31536000, immutable"}


def add_pages(app: FastAPI) -> None:
    app.state.desk_settings = settings = DeskSettings()
    app.state.desk_pictures = Pictures(settings.picture_cache_mb)
    app.state.error_page = _error_page
    of_a_claim = (page, actions, page_tools, files, signing, policy, policy_choice, uploads, letters, erasure)
    for pages in (login, admin, queue, overview, exports, registers, *of_a_claim):
        app.include_router(pages.router, dependencies=[Depends(refuse_other_sites)], include_in_schema=False)
    app.add_api_route("/static/{name}", _static_file, include_in_schema=False)


def _static_file(name: str) -> Response:
    if (path := _STATIC_FILES.get(name)) is None:
        raise not_found()
    return FileResponse(path, media_type=_STATIC_TYPES[path.suffix], headers=_FOR_EVER)


def _error_page(request: Request, rejected: Rejected) -> Response:
    visit = Visit(request)
    if rejected.code == "login_needed":
        return redirect("/login" if visit.here == "/" else f"/login?{urlencode({'next': visit.here})}")
    if rejected.status_code == 405 and request.method == "GET":
        # The address of a form that was turned back, opened again.
        return redirect(visit.page_of_form)
    with suppress(DBAPIError):
        visit = identify(request)
    cause = visit.say(rejected.cause_ru, rejected.cause)
    if rejected.code == "bad_manifest" and (path := (rejected.field or "").partition(".")[2]):
        cause = f"{visit.fields(None).title(path)}: {cause}"
    return render(visit, "error.html", rejected.status_code, rejected=rejected, cause=cause)
