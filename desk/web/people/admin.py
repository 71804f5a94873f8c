"""Users and API tokens. A new password or token is shown in the answer to its form, and never again."""

from typing import Any

from fastapi import APIRouter, Response
from sqlalchemy import select

from desk.web.access import Admin, SignedForm, Visit
from desk.web.errors import malformed
from desk.web.rendering import redirect, render
from desk.web.snapshot import whole_number
from desk.wording import journal
from rules.model.errors import BadValue
from rules.model.value_parsing import parse_text
from store import accounts, tokens
from store.tables.claims import AuditEntry

router = APIRouter(prefix="/admin")
_LONGEST_TOKEN_NAME = 64
_ENTRIES_SHOWN = 30


@router.get("")
def admin_page(visit: Admin) -> Response:
    return _show(visit)


@router.post("/users")
def create_user(visit: Admin, form: SignedForm) -> Response:
    password = accounts.random_password()
    password_hash = accounts.hash_password(password)
    try:
        with visit.store.writing() as session:
            user = accounts.create(session, form.get("name", ""), form.get("role", ""), password_hash, visit.name)
    except BadValue as error:
        return _show(visit, 422, error=visit.say.error(error))
    return _show(visit, secret=("password", user.name, password))


@router.post("/user")
def change_user(visit: Admin, form: SignedForm) -> Response:
    name, what = accounts.plain_name(form.get("name", "")), form.get("do")
    try:
        # This also means that the last admin always remains one.
        if name == visit.name:
            raise BadValue("another admin must change your account.", "вашу запись изменяет другой администратор.")
        if what == "password":
            password = accounts.random_password()
            password_hash = accounts.hash_password(password)
            with visit.store.writing() as session:
                accounts.set_password(session, name, password_hash, visit.name)
            return _show(visit, secret=("password", name, password))
        with visit.store.writing() as session:
            if what == "role":
                accounts.set_role(session, name, form.get("role", ""), visit.name)
            elif what in ("disable", "enable"):
                accounts.set_disabled(session, name, what == "disable", visit.name)
            else:
                raise malformed()
    except BadValue as error:
        return _show(visit, 422, error=visit.say.error(error))
    return redirect("/admin?done=saved")


@router.post("/tokens")
def create_token(visit: Admin, form: SignedForm) -> Response:
    try:
        name = parse_text(form.get("name", ""))
    except BadValue as error:
        return _show(visit, 422, error=visit.say.error(error))
    if len(name) > _LONGEST_TOKEN_NAME:
        raise malformed()
    with visit.store.writing() as session:
        secret = tokens.create(session, name, visit.name)
    return _show(visit, secret=("token", name, secret))


@router.post("/tokens/revoke")
def revoke_token(visit: Admin, form: SignedForm) -> Response:
    with visit.store.writing() as session:
        tokens.revoke(session, form.get("name", ""), visit.name, whole_number(form, "number"))
    return redirect("/admin?done=saved")


def _show(visit: Visit, status: int = 200, **values: Any) -> Response:
    # A system that polls the list of claims would crowd out all else.
    latest = select(AuditEntry).where(AuditEntry.claim_key.is_(None), AuditEntry.what != "claims_listed")
    latest = latest.order_by(AuditEntry.key.desc()).limit(_ENTRIES_SHOWN)
    with visit.store.reading() as session:
        listed = {
            "users": accounts.everybody(session),
            "tokens": tokens.listed(session),
            "trail": session.scalars(latest).all(),
        }
    return render(
        visit, "admin.html", status, roles=accounts.ROLES, history=journal, **{"secret": None} | listed | values
    )
