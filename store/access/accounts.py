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
from store.queue import listing
from store.tables.users import FailedLogin, Login, User

ROLES = ("viewer", "handler", "admin")
"""Each may do all that those before it may."""
SHORTEST_PASSWORD = 10
_LONGEST_PASSWORD = 256
_LONGEST_DESCRIPTION = 200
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
            "name",
        )
    if find(session, name):
        raise BadValue(f'the user "{name}" exists already', f"пользователь «{name}» уже есть", "name")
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


def describe(session: Session, name: str, actor: str, *, full_name: str | None, post: str | None) -> None:
    """What the user's letters are signed with. None leaves a part as it is."""
    user = _existing(session, name)
    before = user.full_name, user.post
    user.full_name = user.full_name if full_name is None else _one_line(full_name, "full_name")
    user.post = user.post if post is None else _one_line(post, "post")
    if (user.full_name, user.post) != before:
        audit.record(session, actor, "user_described", user=user.name, full_name=user.full_name, post=user.post)


def set_role(session: Session, name: str, role: str, actor: str) -> int:
    """Says how many of the user's claims went back to the queue, as does `set_disabled`."""
    user = _existing(session, name)
    user.role = _known(role)
    audit.record(session, actor, "role_changed", user=user.name, role=role)
    return listing.release_all(session, user.name, actor) if role == "viewer" else 0


def set_disabled(session: Session, name: str, disabled: bool, actor: str) -> int:
    """A user is never deleted, so that a name in the audit trail always means one person."""
    user = _existing(session, name)
    user.disabled = disabled
    if disabled:
        session.execute(delete(Login).filter_by(user_name=user.name))
    audit.record(session, actor, "user_disabled" if disabled else "user_enabled", user=user.name)
    return listing.release_all(session, user.name, actor) if disabled else 0


def _existing(session: Session, name: str) -> User:
    if (user := find(session, name)) is None:
        raise BadValue(f'there is no user "{name[:64]}"', f"пользователя «{name[:64]}» нет")
    return user


def _known(role: str) -> str:
    if role not in ROLES:
        raise BadValue(f"a role is one of: {', '.join(ROLES)}", f"допустимые роли: {', '.join(ROLES)}")
    return role


def _one_line(text: str, field: str) -> str:
    line, most = " ".join(text.split()), _LONGEST_DESCRIPTION
    if len(line) > most or not line.isprintable():
        raise BadValue(f"give up to {most} characters of plain text", f"укажите текст до {most} знаков", field)
    return line


def _encoded(password: str) -> bytes:
    # Keyboards differ in how they compose й and ё.
    return unicodedata.normalize("NFKC", password).encode(errors="surrogatepass")


@cache
def _nobodys_hash() -> str:
    return _HASHER.hash(secrets.token_bytes())
