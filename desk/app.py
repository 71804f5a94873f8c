"""Puts the API, the handlers' pages and the claimants' pages together."""

from fastapi import FastAPI, Request, Response

from desk import web
from desk.api import description, routes
from desk.claimant import site as claimant
from desk.http import errors
from desk.http.guards import Guards
from desk.http.links import LINK_PATH, LinkSettings
from desk.http.settings import ServerSettings
from desk.letters.letterhead import load_letterhead
from desk.letters.settings import LetterSettings
from flows.jobs.uploads import Uploads
from flows.steps.intake import Intake


def create_app(intake: Intake, uploads: Uploads, *, claimants_only: bool = False) -> FastAPI:
    # FastAPI's own documentation pages load their scripts from a CDN.
    app = FastAPI(openapi_url=None)
    app.state.intake = intake
    app.state.uploads = uploads
    app.state.settings = ServerSettings()
    app.state.link_settings = LinkSettings()
    errors.install(app)
    app.include_router(claimant.router)
    if claimants_only:
        app.add_api_route("/healthz", routes.check_health, methods=["GET", "HEAD"])
        app.state.error_page = claimant.error_page
    else:
        _add_staffs_side(app)
    # Added last, so that it wraps whatever the desk has added.
    app.add_middleware(Guards)
    return app


def _add_staffs_side(app: FastAPI) -> None:
    # A bad letterhead stops the start, not a handler's first letter.
    load_letterhead(LetterSettings().letterhead)
    app.include_router(routes.router)
    app.include_router(description.router)
    web.install(app)
    desks_error_page = app.state.error_page

    def error_page(request: Request, rejected: errors.Rejected) -> Response:
        under_link = request.scope["path"].startswith(LINK_PATH)
        return (claimant.error_page if under_link else desks_error_page)(request, rejected)

    app.state.error_page = error_page
