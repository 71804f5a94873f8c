"""All that one claim asks of the model: its cache, its retries, its limit of calls and its bill."""

import hashlib
import json
import time
from contextlib import suppress
from typing import Any, Protocol

from extractors.llm.endpoint import Endpoint, Question, Usage, parse_answer
from extractors.llm.failures import OUTAGES, PASSING, Failure, NoAnswer
from extractors.llm.settings import LlmSettings
from rules.model.result import ModelUse

_FIRST_WAIT = 0.25
_LONGEST_WAIT = 10.0


class ReplyCache(Protocol):
    def get(self, key: str) -> str | None: ...

    def put(self, key: str, reply: str, source: str | None = None) -> None: ...


class Consultation:
    """Asks one question at a time, so that a claim which meets its limit always meets it at the same question."""

    def __init__(self, endpoint: Endpoint, settings: LlmSettings, cache: ReplyCache | None) -> None:
        self._endpoint = endpoint
        self._settings = settings
        self._cache = cache
        self._outage: Failure | None = None
        self.use = ModelUse(model=settings.model)

    def ask(self, question: Question) -> dict[str, Any]:
        """An answer that fits the question's schema. Raises NoAnswer."""
        key = self._key(question)
        if self._cache is not None and (kept := self._cache.get(key)) is not None:
            with suppress(NoAnswer):
                answer = parse_answer(kept, question.schema)
                self.use.cached_calls += 1
                return answer
        answer = self._ask_with_retries(question)
        if self._cache is not None:
            self._cache.put(key, json.dumps(answer, ensure_ascii=False))
        return answer

    def give_up(self, failure: Failure) -> None:
        """Records that a question is left without an answer."""
        self.use.available = False
        if failure not in self.use.failures:
            self.use.failures.append(failure.value)

    def _ask_with_retries(self, question: Question) -> dict[str, Any]:
        if self._outage:
            raise NoAnswer(self._outage)
        tries = 0
        while True:
            try:
                return self._ask_once(question)
            except NoAnswer as error:
                wait = _FIRST_WAIT * 2**tries if error.retry_after is None else error.retry_after
                if error.failure not in PASSING or tries == self._settings.retries or wait > _LONGEST_WAIT:
                    if error.failure in OUTAGES:
                        self._outage = error.failure
                    raise
                if error.failure in OUTAGES:
                    time.sleep(wait)
                tries += 1

    def _ask_once(self, question: Question) -> dict[str, Any]:
        if self.use.calls >= self._settings.max_calls:
            raise NoAnswer(Failure.CALL_LIMIT)
        try:
            reply = self._endpoint.send(question)
        except NoAnswer as error:
            self.use.calls += error.failure is not Failure.PAUSED
            raise
        usage = reply.usage or Usage()
        self.use.calls += 1
        self.use.prompt_tokens += usage.prompt_tokens or 0
        self.use.completion_tokens += usage.completion_tokens or 0
        return parse_answer(reply.text(question), question.schema)

    def _key(self, question: Question) -> str:
        # Servers of one model ignore its name, so the address is part of which model this is.
        model = (self._settings.base_url, question.model, self._settings.extra_body)
        images = [hashlib.sha256(image).hexdigest() for image in question.images]
        asked = (model, question.prompt, question.system, question.user, question.schema, images)
        return hashlib.sha256(json.dumps(asked, sort_keys=True).encode()).hexdigest()
