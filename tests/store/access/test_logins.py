from datetime import timedelta

import pytest
from sqlalchemy import select, update

from store.access import accounts, logins
from store.tables.base import now
from store.tables.claims import AuditEntry
from store.tables.users import FailedLogin, Login, User

HOUR = timedelta(hours=1)
PASSWORD = "ёжик в тумане"


@pytest.fixture
def store(any_store):
    password_hash = accounts.hash_password(PASSWORD)
    with any_store.writing() as session:
        accounts.create(session, "anna", "handler", password_hash, "tests")
    return any_store


def fail(store, times, name, address):
    with store.writing() as session:
        session.add_all(FailedLogin(user_name=name, address=address) for _ in range(times))


def test_only_hashes_are_stored_and_a_session_is_renewed_by_use(store):
    with store.writing() as session:
        secret = logins.begin(session, "anna", timedelta(minutes=5), "")
    assert logins.resume(store, secret, HOUR, 12 * HOUR).name == "anna"
    with store.reading() as session:
        login = session.scalars(select(Login)).one()
        assert session.get(User, "anna").password_hash.startswith("$argon2id$")
    assert secret not in login.secret_hash
    assert login.expires_at > now() + HOUR / 2


def test_a_password_typed_as_the_name_is_not_stored(store):
    assert logins.check_password(store, "hunter2-secret", "", "desk-1") is None
    with store.reading() as session:
        assert "hunter2" not in str(
            [*session.scalars(select(FailedLogin.user_name)), *session.scalars(select(AuditEntry.actor))]
        )


def test_failures_at_one_address_stop_only_that_address_and_only_for_a_while(store):
    fail(store, 5, "anna", "desk-1")
    with pytest.raises(logins.Throttled):
        logins.check_password(store, "anna", PASSWORD, "desk-1")
    assert logins.check_password(store, "anna", PASSWORD, "desk-2")
    with store.writing() as session:
        session.execute(update(FailedLogin).values(at=now() - logins.THROTTLE_WINDOW))
    assert logins.check_password(store, "anna", PASSWORD, "desk-1")


@pytest.mark.parametrize(("times", "name", "address"), [(20, "anna", "elsewhere"), (50, "others", "desk-1")])
def test_guessing_from_many_addresses_or_at_many_names_is_stopped_too(store, times, name, address):
    fail(store, times, name, address)
    with pytest.raises(logins.Throttled):
        logins.check_password(store, "anna", PASSWORD, "desk-1")
