"""Why a request is turned away, in words for the page."""

from desk.http.errors import Rejected


def login_needed() -> Rejected:
    return Rejected(401, "login_needed", None, "log in first", "сначала войдите")


def role_too_low() -> Rejected:
    return Rejected(403, "role_too_low", None, "your role does not allow this", "для этого у вашей роли нет прав")


def forged() -> Rejected:
    return Rejected(
        403,
        "forged",
        None,
        "the form is out of date or came from another site: reload the page and try again",
        "форма устарела или пришла не с этого сайта: обновите страницу и повторите",
    )


def not_found() -> Rejected:
    return Rejected(404, "not_found", None, "there is no such page", "такой страницы нет")


def erased() -> Rejected:
    return Rejected(410, "erased", None, "this claim's data have been erased", "данные этого дела удалены")


def malformed() -> Rejected:
    cause = "the form was not understood: reload the page"
    return Rejected(400, "malformed", None, cause, "форма не распознана: обновите страницу")
