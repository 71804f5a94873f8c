"""Sessions at the desk, and the brake on guessing passwords."""

import hashlib
import secrets
from datetime import timedelta

from sqlalchemy import delete, func, select, update
from sqlalchemy.orm import Session

from store import audit
from store.access import accounts
from store.database import Store
from store.tables.base import now
from store.tables.users import FailedLogin, Login, User

THROTTLE_WINDOW = timedelta(minutes=15)
_TRIES_FOR_A_NAME_FROM_AN_ADDRESS = 5
# Higher, so that a stranger elsewhere cannot cheaply lock a handler out, nor one typist a whole office.
_TRIES_FOR_A_NAME = 20
_TRIES_FROM_AN_ADDRESS = 50
_RENEW_AFTER = timedelta(minutes=1)


class Throttled(Exception):
    """Too many wrong passwords of late. This one was not looked at."""


def check_password(store: Store, name: str, password: str, address: str) -> User | None:
    """Raises Throttled. A try counts as failed until it is known not to be, so parallel guesses gain nothing."""
    with store.writing() as session:
        user = accounts.find(session, name)
        # An unknown name may be a password typed into the wrong field.
        counted_as = user.name if user else _digest(accounts.plain_name(name))
        session.execute(delete(FailedLogin).where(FailedLogin.at < now() - THROTTLE_WINDOW))
        if (
            _failures(session, user_name=counted_as, address=address) >= _TRIES_FOR_A_NAME_FROM_AN_ADDRESS
            or _failures(session, user_name=counted_as) >= _TRIES_FOR_A_NAME
            or _failures(session, address=address) >= _TRIES_FROM_AN_ADDRESS
        ):
            raise Throttled
        session.add(FailedLogin(user_name=counted_as, address=address))
    fits = accounts.password_fits(user, password)
    with store.writing() as session:
        if fits:
            session.execute(delete(FailedLogin).filter_by(user_name=counted_as, address=address))
        else:
            audit.record(session, user.name if user else "(unknown)", "login_failed", address=address)
    return user if fits else None


def begin(session: Session, user_name: str, idle: timedelta, address: str) -> str:
    """The session's secret, of which only a hash is kept."""
    secret = secrets.token_urlsafe(32)
    session.execute(delete(Login).where(Login.expires_at < now()))
    session.add(Login(secret_hash=_digest(secret), user_name=user_name, expires_at=now() + idle))
    audit.record(session, user_name, "logged_in", address=address)
    return secret


def resume(store: Store, secret: str, idle: timedelta, longest: timedelta) -> User | None:
    """Whose session this is, unless it has been idle for too long or is too old."""
    with store.reading() as session:
        found = session.execute(select(Login, User).join(User).where(Login.secret_hash == _digest(secret))).first()
    if found is None:
        return None
    login, user = found
    if user.disabled or min(login.expires_at, login.created_at + longest) <= now():
        return None
    if now() + idle - login.expires_at > _RENEW_AFTER:
        with store.writing() as session:
            session.execute(update(Login).filter_by(secret_hash=login.secret_hash).values(expires_at=now() + idle))
    return user


def end(session: Session, secret: str) -> None:
    if login := session.get(Login, _digest(secret)):
        session.delete(login)
        audit.record(session, login.user_name, "logged_out")


def _failures(session: Session, **match: str) -> int:
    return session.scalar(select(func.count()).select_from(FailedLogin).filter_by(**match)) or 0


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="surrogatepass")).hexdigest()
