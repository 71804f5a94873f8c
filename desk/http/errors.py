"""Every way a request can fail, as one exception and one JSON shape."""

import errno
import logging
from collections.abc import Mapping
from http import HTTPStatus

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field
from sqlalchemy.exc import DBAPIError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from flows.failures import anonymous
from rules.model.errors import InputError
from store.errors import Conflict, StoreError, UnknownClaim
from store.ledger.signing import CannotSign

_log = logging.getLogger(__name__)
_USUAL_CAUSES = {
    400: ("the request is malformed", "запрос составлен неверно"),
    403: ("this is not allowed", "недостаточно прав"),
    404: ("there is no such address", "такой страницы нет"),
    405: ("this address does not take that method", "этот адрес не принимает такой метод"),
}


class Error(BaseModel):
    """The body of every answer from 400 up."""

    error: str = Field(description="A code that is stable between releases.")
    field: str | None = Field(description="The form field, manifest key, parameter or header at fault.")
    cause: str
    cause_ru: str = Field(description="The same in Russian.")


# An HTTPException, because FastAPI turns any other error that it meets while reading a body into a bare 400.
class Rejected(HTTPException):
    def __init__(
        self,
        status: int,
        code: str,
        field: str | None,
        cause: str,
        cause_ru: str,
        headers: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(status, cause, headers)
        self.code = code
        self.field = field
        self.cause = cause
        self.cause_ru = cause_ru


def bad_manifest(error: InputError) -> Rejected:
    field = f"manifest.{error.field}" if error.field else "manifest"
    return Rejected(422, "bad_manifest", field, error.cause, error.cause_ru)


def install(app: FastAPI) -> None:
    expected = (HTTPException, RequestValidationError, ClientDisconnect, UnknownClaim, Conflict, InputError)
    for kind in expected:
        app.add_exception_handler(kind, answer)


def answer(request: Request, error: Exception) -> Response:
    """JSON for systems. For people, the page that the desk has left in `app.state.error_page`."""
    rejected = _as_rejected(error)
    page = getattr(request.app.state, "error_page", None)
    if page and not f"{request.scope['path']}/".startswith("/api/"):
        response: Response = page(request, rejected)
        response.headers.update(rejected.headers or {})
        return response
    body = Error(error=rejected.code, field=rejected.field, cause=rejected.cause, cause_ru=rejected.cause_ru)
    # A cause may quote input that holds half of a surrogate pair, which UTF-8 cannot carry.
    safe = {name: text and text.encode(errors="replace").decode() for name, text in body}
    return JSONResponse(safe, rejected.status_code, rejected.headers)


def _as_rejected(error: Exception) -> Rejected:
    match error:
        case Rejected():
            return error
        case HTTPException():
            phrase = HTTPStatus(error.status_code).phrase
            cause, cause_ru = _USUAL_CAUSES.get(error.status_code, (phrase, phrase))
            code = phrase.lower().replace(" ", "_")
            cause = cause if error.detail == phrase else error.detail
            return Rejected(error.status_code, code, None, cause, cause_ru, error.headers)
        case RequestValidationError():
            first = error.errors()[0]
            field = ".".join(map(str, first["loc"][1:])) or None
            return Rejected(422, "bad_parameter", field, first["msg"], f"недопустимое значение ({first['msg']})")
        case InputError():
            return bad_manifest(error)
        case UnknownClaim():
            return Rejected(404, "unknown_claim", "id", "there is no claim with this id", "дела с таким номером нет")
        case CannotSign():
            return Rejected(409, error.code, "version", error.cause, error.cause_ru)
        case Conflict():
            return Rejected(409, "conflict", None, "the claim has changed meanwhile", "дело тем временем изменилось")
        case ClientDisconnect():
            return Rejected(400, "cut_short", None, "the request was cut short", "запрос оборвался")
    return _our_fault(error)


def _our_fault(error: Exception) -> Rejected:
    _log.error("A request failed: %s", error if isinstance(error, StoreError) else anonymous(error))
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        cause = "the server's disk is full; send this again later"
        return Rejected(507, "disk_full", None, cause, "на сервере кончилось место; повторите позже")
    if isinstance(error, DBAPIError | StoreError):
        cause = "the store cannot be used just now; send this again later"
        return Rejected(503, "store_unavailable", None, cause, "хранилище недоступно; повторите позже")
    cause = "an internal error; the server's log says where"
    return Rejected(500, "internal_error", None, cause, "внутренняя ошибка; подробности в журнале сервера")
