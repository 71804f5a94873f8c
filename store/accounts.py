"""The people who may use the desk, and their passwords."""

import re
import secrets
import threading
import unicodedata
from collections.abc import Sequence
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError
from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from rules.model.errors import BadValue
from store import audit
from store.tables.users import FailedLogin, Login, User

ROLES = ("viewer", "handler", "admin")
"""Each may do all that those before it may."""
SHORTEST_PASSWORD = 10
_LONGEST_PASSWORD = 256
_NAME = re.compile(r"\w[\w.@-]{0,63}")
_UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"
_HASHER = PasswordHasher()
# Each hash takes 64 MB, so a crowd of logins waits here instead of filling the memory.
_HASHING = threading.BoundedSemaphore(2)


def plain_name(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().casefold()


def find(session: Session, name: str) -> User | None:
    name = plain_name(name)
    return session.get(User, name) if _NAME.fullmatch(name) else None


def anybody(session: Session) -> bool:
    return session.scalar(select(User.name).filter_by(disabled=False).limit(1)) is not None


def everybody(session: Session) -> Sequence[User]:
    return session.scalars(select(User).order_by(User.name)).all()


def random_password() -> str:
    return "-".join("".join(secrets.choice(_UNMISTAKABLE) for _ in range(5)) for _ in range(4))


def hash_password(password: str) -> str:
    """Slow on purpose: call it outside a transaction."""
    if not SHORTEST_PASSWORD <= len(password) <= _LONGEST_PASSWORD:
        raise BadValue(
            f"a password has from {SHORTEST_PASSWORD} to {_LONGEST_PASSWORD} characters",
            f"в пароле должно быть от {SHORTEST_PASSWORD} до {_LONGEST_PASSWORD} знаков",
        )
    with _HASHING:
        return _HASHER.hash(_encoded(password))


def password_fits(user: User | None, password: str) -> bool:
    """Takes as long for an unknown name as for a known one."""
    try:
        with _HASHING:
            _HASHER.verify(user.password_hash if user else _nobodys_hash(), _encoded(password))
    except (VerificationError, InvalidHashError):
        return False
    return user is not None and not user.disabled


def create(session: Session, name: str, role: str, password_hash: str, actor: str) -> User:
    name = plain_name(name)
    if not _NAME.fullmatch(name):
        raise BadValue(
            "a user's name has up to 64 letters, digits and the signs . _ - @",
            "в имени пользователя допустимы буквы, цифры и знаки . _ - @, всего до 64",
        )
    if find(session, name):
        raise BadValue(f'the user "{name}" exists already', f"пользователь «{name}» уже есть")
    user = User(name=name, role=_known(role), password_hash=password_hash)
    session.add(user)
    audit.record(session, actor, "user_created", user=name, role=role)
    return user


def set_password(session: Session, name: str, password_hash: str, actor: str) -> None:
    """Also ends the user's sessions, and lifts a lock-out."""
    user = _existing(session, name)
    user.password_hash = password_hash
    session.execute(delete(Login).filter_by(user_name=user.name))
    session.execute(delete(FailedLogin).filter_by(user_name=user.name))
    audit.record(session, actor, "password_changed", user=user.name)


def set_role(session: Session, name: str, role: str, actor: str) -> None:
    user = _existing(session, name)
    user.role = _known(role)
    audit.record(session, actor, "role_changed", user=user.name, role=role)


def set_disabled(session: Session, name: str, disabled: bool, actor: str) -> None:
    """A user is never deleted, so that a name in the audit trail always means one person."""
    user = _existing(session, name)
    user.disabled = disabled
    if disabled:
        session.execute(delete(Login).filter_by(user_name=user.name))
    audit.record(session, actor, "user_disabled" if disabled else "user_enabled", user=user.name)


def _existing(session: Session, name: str) -> User:
    if (user := find(session, name)) is None:
        raise BadValue(f'there is no user "{name[:64]}"', f"пользователя «{name[:64]}» нет")
    return user


def _known(role: str) -> str:
    if role not in ROLES:
        raise BadValue(f"a role is one of: {', '.join(ROLES)}", f"допустимые роли: {', '.join(ROLES)}")
    return role


def _encoded(password: str) -> bytes:
    # Keyboards differ in how they compose й and ё.
    return unicodedata.normalize("NFKC", password).encode(errors="surrogatepass")


@cache
def _nobodys_hash() -> str:
    return _HASHER.hash(secrets.token_bytes())
