"""Users and API tokens. A new password or token is shown on the next page, and never again."""

from fastapi import APIRouter, Response
from sqlalchemy import select

from desk.web.access import Admin, Form, SignedForm, Visit
from desk.web.errors import malformed
from desk.web.rendering import redirect, redirect_with_secret, render
from desk.web.snapshot import whole_number
from desk.wording import journal
from desk.wording.events import LOOKS
from rules.model.errors import BadValue
from store import tokens
from store.access import accounts
from store.tables.claims import AuditEntry

router = APIRouter(prefix="/admin")
_LONGEST_TOKEN_NAME = 64
_ENTRIES_SHOWN = 30


@router.get("")
def admin_page(visit: Admin, released: int = 0) -> Response:
    return _show(visit, Form(), released=released)


@router.post("/users")
def create_user(visit: Admin, form: SignedForm) -> Response:
    password = accounts.random_password()
    password_hash = accounts.hash_password(password)
    try:
        with visit.store.writing() as session:
            user = accounts.create(session, form.get("name", ""), form.get("role", ""), password_hash, visit.name)
            accounts.describe(session, user.name, visit.name, full_name=form.get("full_name"), post=form.get("post"))
    except BadValue as error:
        return _show(visit, form, error)
    return _hand_over_password(visit, user.name, password)


@router.post("/user")
def change_user(visit: Admin, form: SignedForm) -> Response:
    name, what, released = accounts.plain_name(form.get("name", "")), form.get("do"), 0
    try:
        # This also means that the last admin always remains one.
        if name == visit.name and what != "describe":
            raise BadValue("another admin must change your account.", "вашу запись изменяет другой администратор.")
        if what == "password":
            password = accounts.random_password()
            password_hash = accounts.hash_password(password)
            with visit.store.writing() as session:
                accounts.set_password(session, name, password_hash, visit.name)
            return _hand_over_password(visit, name, password)
        with visit.store.writing() as session:
            if what == "describe":
                accounts.describe(session, name, visit.name, full_name=form.get("full_name"), post=form.get("post"))
            elif what == "role":
                released = accounts.set_role(session, name, form.get("role", ""), visit.name)
            elif what in ("disable", "enable"):
                released = accounts.set_disabled(session, name, what == "disable", visit.name)
            else:
                raise malformed()
    except BadValue as error:
        return _show(visit, form, error)
    return redirect(f"/admin?done=saved&released={released}" if released else "/admin?done=saved")


@router.post("/tokens")
def create_token(visit: Admin, form: SignedForm) -> Response:
    name, most = " ".join(form.get("name", "").split()), _LONGEST_TOKEN_NAME
    scopes = [scope for scope in tokens.SCOPES if f"scope.{scope}" in form]
    if not 0 < len(name) <= most:
        return _show(visit, form, BadValue(f"give up to {most} characters.", f"укажите до {most} знаков.", "name"))
    if not scopes:
        return _show(visit, form, BadValue("tick at least one right.", "отметьте хотя бы одно право.", "scopes"))
    with visit.store.writing() as session:
        secret = tokens.create(session, name, visit.name, scopes)
    return redirect_with_secret(visit, "/admin", secret, visit.say(f"Токен {name}", f"The token {name}"))


@router.post("/tokens/revoke")
def revoke_token(visit: Admin, form: SignedForm) -> Response:
    with visit.store.writing() as session:
        tokens.revoke(session, form.get("name", ""), visit.name, whole_number(form, "number"))
    return redirect("/admin?done=saved")


def _hand_over_password(visit: Visit, name: str, password: str) -> Response:
    return redirect_with_secret(visit, "/admin", password, visit.say(f"Пароль {name}", f"The password of {name}"))


def _show(visit: Visit, sent: Form, error: BadValue | None = None, released: int = 0) -> Response:
    latest = select(AuditEntry).filter_by(claim_key=None).order_by(AuditEntry.key.desc()).limit(_ENTRIES_SHOWN)
    # Looks come by the hundred and would crowd out all else, so they have a list of their own.
    kinds = AuditEntry.what.not_in(LOOKS), AuditEntry.what.in_(("searched", "queue_viewed"))
    with visit.store.reading() as session:
        users, issued = accounts.everybody(session), tokens.listed(session)
        changes, looks = (
            journal.lines_of_no_claim(session.scalars(latest.where(kind)), visit.say, visit.intake.catalog)
            for kind in kinds
        )
    return render(
        visit,
        "admin.html",
        422 if error else 200,
        users=users,
        roles=accounts.ROLES,
        tokens=issued,
        scopes={scope: scope in tokens.USUAL_SCOPES for scope in tokens.SCOPES},
        changes=changes,
        looks=looks,
        released=released,
        sent=sent,
        error=error and visit.say.error(error),
        error_field=error and error.field,
    )
