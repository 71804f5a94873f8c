"""Puts the API and the handlers' pages together."""

from fastapi import FastAPI

from desk import web
from desk.api import description, routes
from desk.http import errors
from desk.http.guards import Guards
from desk.http.settings import ServerSettings
from flows.jobs.uploads import Uploads
from flows.steps.intake import Intake


def create_app(intake: Intake, uploads: Uploads) -> FastAPI:
    # FastAPI's own documentation pages load their scripts from a CDN.
    app = FastAPI(openapi_url=None)
    app.state.intake = intake
    app.state.uploads = uploads
    app.state.settings = ServerSettings()
    errors.install(app)
    app.include_router(routes.router)
    app.include_router(description.router)
    web.install(app)
    # Added last, so that it wraps whatever the desk has added.
    app.add_middleware(Guards)
    return app
