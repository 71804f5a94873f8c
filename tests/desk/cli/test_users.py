import re
from contextlib import closing

import pytest
from typer.testing import CliRunner

from desk.cli.app import app
from desk.web import first_start_hint
from store.access import logins
from store.database import Store


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setenv("CLAIM_INTAKE_HOME", str(tmp_path))
    with closing(Store()) as store:
        yield store


def user(*arguments, input=None):
    return CliRunner().invoke(app, ["user", *arguments], input=input)


def test_the_first_start_says_how_to_make_a_user_until_there_is_one(store):
    assert "claim-intake user create" in first_start_hint(store)
    assert user("create", "Anna", "--role", "admin", input="long enough pass\r\n").exit_code == 0
    assert first_start_hint(store) is None
    assert logins.check_password(store, "anna", "long enough pass", "").role == "admin"


def test_an_existing_user_is_an_error_unless_kept_or_reset(store):
    def generated(*options):
        return re.search(r"now\): (\S+)", user("create", "demo", "--generate-password", *options).stdout)[1]

    first = generated()
    assert user("create", "demo", "--generate-password").exit_code == 2
    assert user("create", "demo", "--generate-password", "--keep").exit_code == 0
    assert logins.check_password(store, "demo", first, "")
    second = generated("--reset")
    assert not logins.check_password(store, "demo", first, "")
    assert logins.check_password(store, "demo", second, "")


def test_role_password_and_disabling(store):
    user("create", "anna", input="long enough pass\n")
    user("role", "anna", "viewer")
    user("password", "anna", input="another password\n")
    user("disable", "anna")
    assert user("list").stdout.split() == ["anna", "viewer", "disabled"]
    assert not logins.check_password(store, "anna", "another password", "")
    user("disable", "anna", "--undo")
    assert logins.check_password(store, "anna", "another password", "")


def test_a_full_name_and_a_post_are_set_together_or_apart(store):
    user("create", "anna", "--full-name", " Орлова  Анна\u00a0Ильинична", "--post", "стажёр", "--generate-password")
    user("describe", "anna", "--post", "эксперт")
    assert user("list").stdout == "anna  handler  Орлова Анна Ильинична  эксперт\n"


@pytest.mark.parametrize(
    ("arguments", "typed", "cause"),
    [
        (["create", "anna"], "", "from 10 to 256"),
        (["create", "(system)"], "long enough pass", "letters, digits"),
        (["describe", "anna"], "", "--full-name"),
        (["disable", "nobody"], "", 'no user "nobody"'),
    ],
)
def test_a_wrong_call_says_why(store, arguments, typed, cause):
    done = user(*arguments, input=typed)
    assert done.exit_code == 2
    assert cause in done.stderr
