"""The handlers' pages. Private: the server calls the two functions below, and nothing here is public API."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fastapi import FastAPI

    from store.database import Store


def install(app: "FastAPI") -> None:
    """Adds the pages. They take `intake` and `uploads` from `app.state`."""
    from desk.web.site import add_pages

    add_pages(app)


def first_start_hint(store: "Store") -> str | None:
    """How to make the first user, while there is none."""
    from desk.terminal import say
    from store.access import accounts

    with store.reading() as session:
        if accounts.anybody(session):
            return None
    command = "claim-intake user create NAME --role admin"
    return say(
        f"Nobody can log in to the desk yet. Make the first user: {command}",
        f"Войти пока некому. Создайте первого пользователя: {command}",
    )
