"""Logging in and out, one's own password, and the language."""

import secrets
from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import JSONResponse

from desk.web.access import (
    LANGUAGE_COOKIE,
    SESSION_COOKIE,
    Form,
    SignedForm,
    Viewer,
    Visit,
    identify,
    local_path,
    read_form,
)
from desk.web.rendering import redirect, render
from desk.wording.speech import LANGUAGES
from rules.model.errors import BadValue
from store.access import accounts, logins

router = APIRouter()
_LOGIN_COOKIE = "desk_login"
_YEAR = 365 * 24 * 3600
_WAIT_MINUTES = logins.THROTTLE_WINDOW.seconds // 60
_THROTTLED = (
    f"Слишком много неверных попыток. Повторите через {_WAIT_MINUTES} минут.",
    f"Too many wrong tries. Try again in {_WAIT_MINUTES} minutes.",
)


@router.get("/login")
def login_page(request: Request, next: str = "/") -> Response:
    visit = identify(request)
    if visit.name:
        return redirect(local_path(next))
    over = visit.say("Сеанс закончился. Войдите снова.", "Your session has ended. Log in again.")
    return _login_form(visit, next, error=over if SESSION_COOKIE in request.cookies else None)


@router.get("/session")
def current_session(request: Request) -> Response:
    """Asked before a form is sent, so that a login can be renewed while the form and its files are still there."""
    visit, stranger = identify(request), _before_login(Visit(request))
    response = JSONResponse({"user": visit.name, "token": visit.name and visit.token, "login": stranger.token})
    visit.set_cookie(response, _LOGIN_COOKIE, stranger.secret)
    return response


@router.post("/login")
def log_in(request: Request, form: Annotated[Form, Depends(read_form)]) -> Response:
    visit = Visit(request, secret=request.cookies.get(_LOGIN_COOKIE, ""))
    visit.check_token(form.get("token", ""))
    name, target = form.get("name", ""), form.get("next", "/")
    try:
        user = logins.check_password(visit.store, name, form.get("password", ""), visit.address)
    except logins.Throttled:
        return _login_form(visit, target, name, visit.say(*_THROTTLED), 429)
    if user is None:
        return _login_form(visit, target, name, visit.say("Неверное имя или пароль.", "Wrong name or password."), 401)
    return _with_session(visit, user.name, local_path(target))


@router.post("/logout")
def log_out(visit: Viewer, _: SignedForm) -> Response:
    with visit.store.writing() as session:
        logins.end(session, visit.secret)
    response = redirect("/login")
    response.delete_cookie(SESSION_COOKIE)
    return response


@router.get("/language")
def choose_language(request: Request, to: str = "", next: str = "/") -> Response:
    response = redirect(local_path(next))
    if to in LANGUAGES:
        Visit(request).set_cookie(response, LANGUAGE_COOKIE, to, _YEAR)
    return response


@router.get("/account")
def account_page(visit: Viewer) -> Response:
    return render(visit, "account.html", shortest=accounts.SHORTEST_PASSWORD)


@router.post("/account")
def change_password(visit: Viewer, form: SignedForm) -> Response:
    try:
        if form.get("new") != form.get("again"):
            raise BadValue("the two new passwords differ.", "новые пароли не совпадают.", "again")
        if not logins.check_password(visit.store, visit.name, form.get("old", ""), visit.address):
            raise BadValue("the current password is wrong.", "текущий пароль неверен.", "old")
        password_hash = accounts.hash_password(form.get("new", ""))
    except (BadValue, logins.Throttled) as error:
        fault = error if isinstance(error, BadValue) else BadValue(_THROTTLED[1], _THROTTLED[0], "old")
        words, field = visit.say.error(fault), fault.field or "new"
        return render(visit, "account.html", 422, error=words, error_field=field, shortest=accounts.SHORTEST_PASSWORD)
    with visit.store.writing() as session:
        accounts.set_password(session, visit.name, password_hash, visit.name)
    return _with_session(visit, visit.name, "/account?done=password")


def _before_login(visit: Visit) -> Visit:
    return replace(visit, secret=visit.request.cookies.get(_LOGIN_COOKIE) or secrets.token_urlsafe(32))


def _login_form(visit: Visit, target: str, name: str = "", error: str | None = None, status: int = 200) -> Response:
    visit = _before_login(visit)
    with visit.store.reading() as session:
        nobody = not accounts.anybody(session)
    response = render(visit, "login.html", status, next=local_path(target), name=name, error=error, nobody=nobody)
    visit.set_cookie(response, _LOGIN_COOKIE, visit.secret)
    return response


def _with_session(visit: Visit, user_name: str, target: str) -> Response:
    with visit.store.writing() as session:
        secret = logins.begin(session, user_name, visit.settings.idle, visit.address)
    response = redirect(target)
    visit.set_cookie(response, SESSION_COOKIE, secret)
    return response
