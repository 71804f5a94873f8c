"""One request to an OpenAI-compatible endpoint, with every way it can fail turned into a `Failure`."""

import json
import logging
import re
import ssl
import threading
import time
from dataclasses import dataclass
from typing import Any

import httpx2
import jsonschema
import openai
from pydantic import BaseModel, Field, ValidationError

from extractors.llm.breaker import Breaker
from extractors.llm.dialects import request_fields, user_message
from extractors.llm.failures import OUTAGES, Failure, NoAnswer, retry_after
from extractors.llm.schemas import Schema
from extractors.llm.settings import LlmSettings

_CONNECT_SECONDS = 5.0
_MOST_REPLY_BYTES = 1_000_000
# Tokenizers give Russian 2 to 5 characters a token, so a count far below that means that text was dropped.
_MOST_CHARS_PER_TOKEN = 7
# No context window is this small: a lower count comes from a server that does not count at all.
_SMALLEST_WINDOW = 512
_FILTERED = ("content_filter", "blacklist")
_STOCK_REFUSAL = re.compile(r"в интернете есть много сайтов|не могу (обсуждать|помочь|ответить)", re.IGNORECASE)
_OVERFLOW = re.compile(r"context[ _](?:size|window|length)", re.IGNORECASE)
# A chat template may open the model's thoughts itself, so that the reply only closes them.
_WRAPPING = re.compile(r"(?:.*?</think>\s*)?(?:```(?:json)?(?P<fenced>.*)```|(?P<bare>.*))", re.DOTALL)


@dataclass(frozen=True)
class Question:
    model: str
    prompt: str
    """The prompt's name and version."""
    system: str
    user: str
    schema: Schema
    images: tuple[bytes, ...] = ()


class _Message(BaseModel):
    content: str | None = None
    refusal: str | None = None


class _Choice(BaseModel):
    message: _Message
    finish_reason: str | None = None


class Usage(BaseModel):
    prompt_tokens: int | None = None
    completion_tokens: int | None = None
    precached_prompt_tokens: int | None = None
    """GigaChat leaves these out of `prompt_tokens`."""


class Reply(BaseModel):
    choices: list[_Choice] = Field(min_length=1)
    usage: Usage | None = None

    def text(self, question: Question) -> str:
        """The reply's text, if the model saw the whole question and finished its answer."""
        choice, usage = self.choices[0], self.usage or Usage()
        text = (choice.message.content or "").strip()
        if choice.message.refusal or choice.finish_reason in _FILTERED:
            raise NoAnswer(Failure.REFUSAL)
        if "{" not in text and _STOCK_REFUSAL.search(text):
            raise NoAnswer(Failure.REFUSAL)
        if choice.finish_reason == "length":
            raise NoAnswer(Failure.CUT_OFF)
        tokens_read = (usage.prompt_tokens or 0) + (usage.precached_prompt_tokens or 0)
        if _SMALLEST_WINDOW <= tokens_read < len(question.system + question.user) / _MOST_CHARS_PER_TOKEN:
            raise NoAnswer(Failure.PROMPT_CUT)
        return text


def parse_answer(text: str, schema: Schema) -> dict[str, Any]:
    """Checks the schema here, because servers drop it silently. Broken JSON is never repaired."""
    unwrapped = _WRAPPING.fullmatch(text)
    assert unwrapped, "the last alternative matches any text"
    try:
        answer: dict[str, Any] = json.loads(unwrapped["fenced"] or unwrapped["bare"] or "")
        # Half of a surrogate pair is valid JSON, but cannot be stored or printed.
        json.dumps(answer, ensure_ascii=False).encode()
    except (ValueError, RecursionError):
        raise NoAnswer(Failure.INVALID_REPLY) from None
    if not jsonschema.Draft202012Validator(schema).is_valid(answer):
        raise NoAnswer(Failure.INVALID_REPLY)
    return answer


class Endpoint:
    """Thread-safe. Holds the bound on requests in flight and the breaker."""

    def __init__(self, settings: LlmSettings) -> None:
        self._settings = settings
        self._client = _client(settings)
        self._slots = threading.BoundedSemaphore(settings.concurrency)
        self._breaker = Breaker(settings.pause)

    def send(self, question: Question) -> Reply:
        with self._slots:
            if not self._breaker.admits():
                raise NoAnswer(Failure.PAUSED)
            try:
                body = self._post(question)
            except NoAnswer as error:
                self._breaker.record(alive=error.failure not in OUTAGES)
                raise
            self._breaker.record(alive=True)
        try:
            return Reply.model_validate_json(body)
        except ValidationError:
            raise NoAnswer(Failure.INVALID_REPLY) from None

    def _post(self, question: Question) -> bytes:
        # The SDK's timeout restarts with every byte, so a server that drips whitespace needs a deadline of our own.
        deadline = time.monotonic() + self._settings.timeout
        body = b""
        try:
            with (
                user_message(self._client, self._settings, question.user, question.images) as message,
                self._client.chat.completions.with_streaming_response.create(
                    model=question.model,
                    messages=[{"role": "system", "content": question.system}, message],
                    extra_body=request_fields(self._settings, question.prompt.partition("@")[0], question.schema),
                ) as response,
            ):
                for chunk in response.iter_bytes():
                    body += chunk
                    if time.monotonic() > deadline:
                        raise NoAnswer(Failure.TIMEOUT)
                    if len(body) > _MOST_REPLY_BYTES:
                        raise NoAnswer(Failure.INVALID_REPLY)
        except (openai.APITimeoutError, httpx2.TimeoutException):
            raise NoAnswer(Failure.TIMEOUT) from None
        except openai.APIStatusError as error:
            # llama.cpp may report a prompt that overflows its window as a 500.
            overflow = error.status_code == 500 and _OVERFLOW.search(str(error.body))
            failure = Failure.REJECTED if overflow else _failure_of(error.status_code)
            raise NoAnswer(failure, retry_after(error.response.headers.get("retry-after", ""))) from None
        except (openai.OpenAIError, httpx2.HTTPError):
            raise NoAnswer(Failure.UNREACHABLE) from None
        return body


def _client(settings: LlmSettings) -> openai.OpenAI:
    """A client that takes nothing from the environment and talks to the configured address alone."""
    if not settings.base_url:
        raise ValueError("CLAIM_INTAKE_LLM_BASE_URL is not set")

    class Client(openai.OpenAI):
        @property
        def default_headers(self) -> dict[str, str | openai.Omit]:
            # The SDK's own would bring in OPENAI_ORG_ID, OPENAI_PROJECT_ID and OPENAI_CUSTOM_HEADERS.
            return {"Accept": "application/json", "Content-Type": "application/json", **settings.http_headers}

    # At the debug level, which OPENAI_LOG sets, the SDK may log whole requests.
    logging.getLogger("openai").setLevel(logging.WARNING)
    return Client(
        base_url=settings.base_url,
        api_key="unused",
        admin_api_key="",
        default_headers=settings.http_headers,
        max_retries=0,
        timeout=openai.Timeout(settings.timeout, connect=min(settings.timeout, _CONNECT_SECONDS)),
        http_client=httpx2.Client(
            trust_env=False,
            follow_redirects=False,
            proxy=settings.proxy.get_secret_value() if settings.proxy else None,
            verify=ssl.create_default_context(cafile=settings.ca_file) if settings.ca_file else True,
        ),
    )


def _failure_of(status: int) -> Failure:
    if status in (401, 402, 403):
        return Failure.UNAUTHORISED
    if status in (404, 405) or status < 400:
        return Failure.NOT_FOUND
    if status == 408:
        return Failure.TIMEOUT
    if status == 429:
        return Failure.RATE_LIMITED
    return Failure.SERVER_ERROR if status >= 500 else Failure.REJECTED
