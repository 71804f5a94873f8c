"""A page as the sorter sees it."""

import re
from dataclasses import dataclass
from functools import cached_property

from extractors.layout.page_text import PageText
from extractors.sorting.stems import PATRONYMIC, stems
from extractors.sorting.titles import Title, titles
from rules.model.evidence import PageRef

_FULL_NAME = re.compile(rf"\b{PATRONYMIC}")
_HEAD = 900
"""In characters."""
_PLAINLY_A_TITLE = 4


@dataclass(frozen=True, eq=False)
class Leaf:
    ref: PageRef
    sheet: PageText

    @cached_property
    def stems(self) -> list[str]:
        return stems(self.sheet.plain)

    @cached_property
    def titles(self) -> list[Title]:
        """Likeliest first."""
        return titles(self.sheet)

    @property
    def names_a_person(self) -> bool:
        """In full, and above the foot of the page, where the parties to a long paper sign."""
        return _FULL_NAME.search(self.sheet.plain, 0, _HEAD) is not None

    @property
    def plain_title(self) -> Title | None:
        """One that is too prominent to be a label or the start of a sentence."""
        return self.title if self.title and self.title.prominence >= _PLAINLY_A_TITLE else None

    @property
    def title(self) -> Title | None:
        return self.titles[0] if self.titles and self.titles[0].is_prominent else None
