"""Errors in what people and their systems give us, worded in both languages."""

from pydantic import ValidationError
from pydantic_core import ErrorDetails


class BadValue(ValueError):
    """One value that cannot be accepted. `str()` is English; `ru` is the same in Russian."""

    def __init__(self, cause: str, ru: str, field: str | None = None) -> None:
        super().__init__(cause)
        self.ru = ru
        self.field = field


class InputError(ValueError):
    """A manifest, product or table that cannot be used. `str()` names the file, the field and the cause."""

    def __init__(self, file: str, field: str | None, cause: str, cause_ru: str | None = None) -> None:
        super().__init__(file, field, cause, cause_ru)
        self.file = file
        self.field = field
        self.cause = cause
        self.cause_ru = cause_ru or cause

    def __str__(self) -> str:
        return ": ".join(filter(None, (self.file, self.field, self.cause)))

    @property
    def ru(self) -> str:
        return ": ".join(filter(None, (self.file, self.field, self.cause_ru)))


_SHAPES = {
    "missing": ("is required", "обязательное поле не заполнено"),
    "extra_forbidden": ("unknown key", "неизвестный ключ"),
    "list_type": ("must be a list", "здесь нужен список"),
    "dict_type": ("must be an object with keys and values", "здесь нужен объект с ключами и значениями"),
    "model_type": ("must be an object with keys and values", "здесь нужен объект с ключами и значениями"),
    "string_type": ("must be text", "здесь нужен текст"),
}


def input_error(file: str, error: ValidationError) -> InputError:
    """The first of pydantic's complaints, in our words."""
    # A misspelt key also leaves its field missing, and the misspelling says more.
    details = min(error.errors(include_url=False), key=lambda one: one["type"] != "extra_forbidden")
    path = [part for part in details["loc"] if part != "[key]"]
    cause = details.get("ctx", {}).get("error")
    if isinstance(cause, BadValue) and cause.field:
        path.append(cause.field)
    field = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")
    return InputError(file, field or None, *_wording(details))


def _wording(details: ErrorDetails) -> tuple[str, str]:
    cause = details.get("ctx", {}).get("error")
    if isinstance(cause, BadValue):
        return str(cause), cause.ru
    english = details["msg"].removeprefix("Value error, ")
    return _SHAPES.get(details["type"], (english, f"недопустимое значение ({english})"))
