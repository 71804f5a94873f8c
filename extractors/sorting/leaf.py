"""A page as the sorter sees it."""

from dataclasses import dataclass
from functools import cached_property

from extractors.layout.page_text import PageText
from extractors.sorting.stems import stems
from extractors.sorting.titles import Title, titles
from rules.model.evidence import PageRef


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
    def title(self) -> Title | None:
        return self.titles[0] if self.titles and self.titles[0].is_prominent else None
