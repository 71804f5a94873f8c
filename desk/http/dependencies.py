"""The process's shared objects, as typed parameters of a route."""

from typing import Annotated, cast

from fastapi import Depends, Request

from flows.jobs.uploads import Uploads
from flows.steps.intake import Intake
from store.database import Store


def intake_of(request: Request) -> Intake:
    return cast(Intake, request.app.state.intake)


def store_of(request: Request) -> Store:
    return intake_of(request).store


def uploads_of(request: Request) -> Uploads:
    return cast(Uploads, request.app.state.uploads)


StoreDep = Annotated[Store, Depends(store_of)]
