"""Finds every date, sum, name and code in a text, without choosing among them."""

from rules.model.value_parsing import Value
from rules.model.vocabulary import FactSpec


def parse_fact(spec: FactSpec, text: str) -> Value | None:
    """The value of a fact in a short quote from a page, or None when the quote gives none or several."""
    from extractors.candidates.quotes import parse_quote  # spaCy takes a second to import

    return parse_quote(spec, text)
