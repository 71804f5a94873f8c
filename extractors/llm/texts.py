"""Asks the model about the text of one document."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from extractors.llm.consultation import Consultation
from extractors.llm.endpoint import Question
from extractors.llm.failures import TOO_LONG, NoAnswer
from extractors.llm.grounding import ground
from extractors.llm.questions import about_facts, about_kind
from extractors.llm.settings import LlmSettings
from extractors.llm.transcript import Transcript, in_parts
from extractors.llm.trust import Claimed
from rules.model.vocabulary import FactSpec, Kind

_HEAD_CHARS = 3000
"""A paper says what it is near its top."""
_SHORTEST_PART = 200


class TextReader:
    def __init__(self, consultation: Consultation, settings: LlmSettings) -> None:
        self._consultation = consultation
        self._settings = settings

    def kind(self, transcript: Transcript) -> Kind | None:
        """None when the model gives no answer, no known kind, or a quote that is not on the page."""
        for head in in_parts(transcript.shown, min(_HEAD_CHARS, self._settings.max_input_chars))[:1]:
            for _, answer in self._answers(head, lambda text: about_kind(self._settings.model, text)):
                if answer and answer["kind"] != Kind.UNKNOWN and transcript.find(answer["quote"]):
                    return Kind(answer["kind"])
        return None

    def facts(self, kind: Kind, specs: Sequence[FactSpec], transcript: Transcript) -> list[Claimed]:
        if not specs:
            return []
        answers = [
            answered
            for part in in_parts(transcript.shown, self._settings.max_input_chars)
            for answered in self._answers(part, lambda text: about_facts(self._settings.model, kind, specs, text))
        ]
        whole = all(answer is not None for _, answer in answers)
        claims = []
        for spec in specs:
            given = [
                Claimed(spec, found, question.model, question.prompt, final=whole)
                for question, answer in answers
                if answer and (found := ground(spec, answer[spec.name], transcript))
            ]
            if given:
                agreed = all(other.found.value == given[0].found.value for other in given)
                claims.append(given[0] if agreed else replace(given[0], final=False))
        return claims

    def _answers(
        self, text: str, word: Callable[[str], Question], *, may_halve: bool = True
    ) -> Iterator[tuple[Question, dict[str, Any] | None]]:
        question = word(text)
        try:
            yield question, self._consultation.ask(question)
        except NoAnswer as error:
            if may_halve and error.failure in TOO_LONG and len(text) >= 2 * _SHORTEST_PART:
                for half in _halves(text):
                    yield from self._answers(half, word, may_halve=False)
            else:
                self._consultation.give_up(error.failure)
                yield question, None


def _halves(text: str) -> tuple[str, str]:
    first = in_parts(text, 2 * len(text) // 3)[0]
    return first, text[len(first) :].lstrip()
