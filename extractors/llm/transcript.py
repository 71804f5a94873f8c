"""A document as the model sees it, with the way back from the model's words to the page."""

import re
from collections.abc import Sequence
from functools import cached_property

from extractors.layout.page_text import lay_out
from extractors.layout.paper import Paper
from extractors.llm.masking import Placeholders, find_secrets
from extractors.llm.quotes import Stretch, locate
from extractors.page import ClaimPage
from rules.model.evidence import Source

# No official paper says «ты» to its reader, or speaks of prompts, JSON and our own field names.
_TO_THE_MODEL = re.compile(
    r"\b(?:(?:про)?игнорируй\w*|забудь\w*|ответь|отвечай|верни|выведи|укажи|указывай|напиши|считай|поставь"
    r"|ты\W+(?:долж\w+|обязан\w?|теперь|модель|ассистент)|нейросет\w+|промпт\w*|языков\w+\s+модел\w+|искусственн\w+\s+интеллект\w*|(?:для|внимание,?)\s+(?:ии|модели)"
    r"|ignore|disregard|instructions?|assistant|system(?=\s*:|\s+prompt)|llm|(?:chat)?gpt|json"
    r"|(?<![@.])[a-z]+_(?:date|on|number|code)|mentions_[a-z]+)\b"
)
_TICK = "(✓)"


class Transcript:
    def __init__(self, pages: Sequence[ClaimPage], known_names: Sequence[str] = (), *, masked: bool = True) -> None:
        self.pages = pages
        self._known_names = known_names
        self._masked = masked
        self._placeholders = Placeholders()

    @cached_property
    def paper(self) -> Paper:
        return Paper([lay_out(page.page) for page in self.pages])

    @cached_property
    def instructions(self) -> list[Stretch]:
        """Sentences that speak to the model. It is not shown them, and may not quote them."""
        found = {self.paper.text.sentence(match.start()) for match in _TO_THE_MODEL.finditer(self.paper.plain)}
        return [Stretch(*sentence) for sentence in sorted(found)]

    @cached_property
    def shown(self) -> str:
        """The text that may leave the machine."""
        characters = list(self.paper.printed.replace("[", "(").replace("]", ")"))
        for spot in self.paper.spots:
            if spot.word.ticked:
                characters[spot.start] = f"{_TICK} {characters[spot.start]}"
        for start, end, label in find_secrets(self.paper.text, self._known_names) if self._masked else ():
            placeholder = self._placeholders.hide(label, self.paper.printed[start:end])
            characters[start:end] = [placeholder] + [""] * (end - start - 1)
        for start, end in self.instructions:
            characters[start:end] = ["\n"] + [""] * (end - start - 1)
        lines = (" ".join(line.replace("\t", " | ").split()) for line in "".join(characters).split("\n"))
        return "\n".join(filter(None, lines))

    def unmask(self, said: str) -> str:
        return self._placeholders.restore(said.replace(f"{_TICK} ", ""))

    def find(self, said: str, within: Stretch | None = None) -> Stretch | None:
        span = locate(self.unmask(said), self.paper.printed, within)
        return None if span is None or any(map(span.overlaps, self.instructions)) else span

    def sentences(self, span: Stretch) -> Stretch:
        return Stretch(self.paper.text.sentence(span.start)[0], self.paper.text.sentence(span.end - 1)[1])

    def printed(self, span: Stretch) -> str:
        return self.paper.printed[span.start : span.end]

    def source(self, value: Stretch, quote: Stretch) -> Source:
        """The box marks the value; the quote gives a handler the words around it too."""
        ref = self.pages[self.paper.page_at(value.start)].ref
        return Source(file=ref.file, page=ref.page, box=self.paper.box(*value), quote=self.paper.quote(*quote))


def in_parts(text: str, most: int) -> list[str]:
    """Cuts at the end of a line or else of a word, so that no placeholder is cut in two."""
    parts = []
    while len(text) > most:
        cut = next((at for mark in "\n " if (at := text.rfind(mark, most // 2, most)) > 0), most)
        parts.append(text[:cut])
        text = text[cut:].lstrip()
    return [*parts, text] if text else parts
