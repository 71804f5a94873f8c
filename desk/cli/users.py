"""`user`: who may log in to the desk."""

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from desk.cli.actor import COMMAND_LINE
from desk.terminal import fail, plain_errors, say

if TYPE_CHECKING:
    from store.database import Store

app = typer.Typer(
    help="Make and manage the desk's users.\n\nExample: claim-intake user create anna --role admin",
    no_args_is_help=True,
    rich_markup_mode=None,
)


class _Role(StrEnum):
    viewer = "viewer"
    handler = "handler"
    admin = "admin"


_Name = Annotated[str, typer.Argument(metavar="NAME")]
_FullName = Annotated[str | None, typer.Option(help="Surname, name and patronymic, for signing letters.")]
_Post = Annotated[str | None, typer.Option(help="The job title under the signature.")]
_Generate = Annotated[bool, typer.Option("--generate-password", help="Make a random password and print it, once.")]


@app.command()
def create(
    name: _Name,
    role: Annotated[_Role, typer.Option(help="A viewer only looks; an admin also manages users.")] = _Role.handler,
    full_name: _FullName = None,
    post: _Post = None,
    generate: _Generate = False,
    reset: Annotated[bool, typer.Option("--reset", help="If the user exists, set this role and password.")] = False,
    keep: Annotated[bool, typer.Option("--keep", help="If the user exists, change nothing.")] = False,
) -> None:
    """Make a user. The password is asked for, or read from standard input.

    Example: claim-intake user create anna --role admin
    """
    if reset and keep:
        fail("give either --reset or --keep", "укажите либо --reset, либо --keep")
    with _opened() as store:
        from store.access import accounts

        with store.reading() as session:
            exists = accounts.find(session, name) is not None
        name = accounts.plain_name(name)
        if exists and keep:
            print(say(f"The user {name} exists and is left as is.", f"Пользователь {name} уже есть и не изменён."))
            return
        if exists and not reset:
            fail(f'the user "{name}" exists already; see --reset', f"пользователь «{name}» уже есть; см. --reset")
        password = accounts.random_password() if generate else _ask_password()
        password_hash = accounts.hash_password(password)
        with store.writing() as session:
            if exists:
                accounts.set_password(session, name, password_hash, COMMAND_LINE)
                accounts.set_role(session, name, role.value, COMMAND_LINE)
                accounts.set_disabled(session, name, False, COMMAND_LINE)
            else:
                accounts.create(session, name, role.value, password_hash, COMMAND_LINE)
            accounts.describe(session, name, COMMAND_LINE, full_name=full_name, post=post)
    print(say(f"User: {name} ({role})", f"Пользователь: {name} ({role})"))
    if generate:
        _show(password)


@app.command("list")
def list_users() -> None:
    """Show every user and their role."""
    with _opened() as store, store.reading() as session:
        from store.access import accounts

        users = accounts.everybody(session)
    width = max((len(user.name) for user in users), default=0)
    for user in users:
        notes = filter(None, (user.role, user.disabled and say("disabled", "отключён"), user.full_name, user.post))
        print(f"{user.name:{width}}", *notes, sep="  ")
    if not users:
        print(say("There are no users yet.", "Пользователей пока нет."), file=sys.stderr)


@app.command("password")
def change_password(name: _Name, generate: _Generate = False) -> None:
    """Set a new password. It ends the user's sessions and lifts a lock-out."""
    with _opened() as store:
        from store.access import accounts

        password = accounts.random_password() if generate else _ask_password()
        password_hash = accounts.hash_password(password)
        with store.writing() as session:
            accounts.set_password(session, name, password_hash, COMMAND_LINE)
    if generate:
        _show(password)
    else:
        print(say("The password is changed.", "Пароль изменён."))


@app.command()
def describe(name: _Name, full_name: _FullName = None, post: _Post = None) -> None:
    """Set the full name and the post that the user's letters are signed with."""
    if full_name is None and post is None:
        fail("give --full-name, --post or both", "укажите --full-name, --post или и то и другое")
    with _opened() as store, store.writing() as session:
        from store.access import accounts

        accounts.describe(session, name, COMMAND_LINE, full_name=full_name, post=post)
    print(say("Saved.", "Сохранено."))


@app.command("role")
def change_role(name: _Name, role: Annotated[_Role, typer.Argument(help="viewer, handler or admin.")]) -> None:
    """Change a user's role. It holds from their next request."""
    with _opened() as store, store.writing() as session:
        from store.access import accounts

        released = accounts.set_role(session, name, role.value, COMMAND_LINE)
    print(say("The role is changed.", "Роль изменена."))
    _tell_of_claims(released)


@app.command()
def disable(name: _Name, undo: Annotated[bool, typer.Option("--undo", help="Let the user in again.")] = False) -> None:
    """Shut a user out at once. Their claims go back to the queue, and their name stays in the audit trail."""
    with _opened() as store, store.writing() as session:
        from store.access import accounts

        released = accounts.set_disabled(session, name, not undo, COMMAND_LINE)
    print(say("The user may log in.", "Вход разрешён.") if undo else say("The user is disabled.", "Вход запрещён."))
    _tell_of_claims(released)


@contextmanager
def _opened() -> Iterator["Store"]:
    with plain_errors():
        from rules.model.errors import BadValue
        from store.database import Store

        try:
            with closing(Store()) as store:
                yield store
        except BadValue as error:
            fail(str(error), error.ru)


def _ask_password() -> str:
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n").removeprefix("\ufeff")
    again = say("The same again", "Ещё раз")
    return str(typer.prompt(say("Password", "Пароль"), hide_input=True, confirmation_prompt=again))


def _tell_of_claims(released: int) -> None:
    if released:
        print(say(f"Claims put back in the queue: {released}", f"Возвращено в очередь дел: {released}"))


def _show(password: str) -> None:
    print(say(f"Password (shown only now): {password}", f"Пароль (показан только сейчас): {password}"))
