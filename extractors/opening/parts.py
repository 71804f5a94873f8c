"""What a file is made of. Every format's reader yields these, and accounts so for all that the file holds."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import IO, TypeAlias

from extractors.opening.typeset import TextPage


@dataclass(frozen=True)
class PageOfPdf:
    stream: IO[bytes]
    number: int


@dataclass(frozen=True)
class PageOfImage:
    stream: Callable[[], IO[bytes]]
    number: int = 1


@dataclass(frozen=True)
class InnerFile:
    name: str
    """Empty where the outer file is only a wrapper, such as a signature."""
    open: Callable[[], IO[bytes]]
    """The caller closes it."""


@dataclass(frozen=True)
class InnerStorage:
    """A file within another that has no bytes of its own, as a forwarded message in Outlook's format."""

    name: str
    parts: Callable[[], Iterator["Part"]]


@dataclass(frozen=True)
class Harmless:
    """No paper and no part of one: a signature, a logo, a style sheet."""


@dataclass(frozen=True)
class UnreadPart:
    code: str
    name: str = ""
    """Inside the file; empty for the file itself."""
    page: int | None = None
    details: Mapping[str, object] = field(default_factory=dict)


OwnPage: TypeAlias = PageOfPdf | PageOfImage | TextPage
Inner: TypeAlias = InnerFile | InnerStorage
Part: TypeAlias = OwnPage | Inner | Harmless | UnreadPart
