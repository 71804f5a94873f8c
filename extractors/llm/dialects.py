"""Where OpenAI-compatible endpoints differ: the fields that they take, and how they are given an image."""

import base64
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import Any
from urllib.parse import quote

import openai

from extractors.llm.failures import Failure, NoAnswer
from extractors.llm.schemas import Schema
from extractors.llm.settings import LlmSettings


def request_fields(settings: LlmSettings, name: str, schema: Schema) -> dict[str, Any]:
    strict, limit = {"schema": schema, "strict": True}, settings.max_output_tokens
    wrapped = {"type": "json_schema", "json_schema": {"name": name, **strict}}
    usual = {"response_format": wrapped, "temperature": 0, "max_tokens": limit}
    changes: dict[str, dict[str, Any]] = {
        "openai-reasoning": {"temperature": None, "max_tokens": None, "max_completion_tokens": limit},
        "ollama": {"reasoning_effort": "none"},
        "gigachat": {"response_format": {"type": "json_schema", **strict}},
    }
    fields = usual | changes.get(settings.profile, {}) | settings.extra_body
    return {field: value for field, value in fields.items() if value is not None}


@contextmanager
def user_message(client: openai.OpenAI, settings: LlmSettings, text: str, images: Sequence[bytes]) -> Iterator[Any]:
    if not images:
        yield {"role": "user", "content": text}
    elif settings.profile == "gigachat":
        with ExitStack() as uploads:
            attachments = [uploads.enter_context(_uploaded(client, image)) for image in images]
            yield {"role": "user", "content": text, "attachments": attachments}
    else:
        addresses = ("data:image/jpeg;base64," + base64.b64encode(image).decode() for image in images)
        parts = [{"type": "image_url", "image_url": {"url": address}} for address in addresses]
        yield {"role": "user", "content": [{"type": "text", "text": text}, *parts]}


@contextmanager
def _uploaded(client: openai.OpenAI, image: bytes) -> Iterator[str]:
    """GigaChat takes an image only as a stored file, and keeps that until it is deleted."""
    stored = client.files.create(file=("page.jpg", image, "image/jpeg"), purpose="general")  # type: ignore[arg-type]
    if not isinstance(file_id := getattr(stored, "id", None), str):
        raise NoAnswer(Failure.INVALID_REPLY)
    try:
        yield file_id
    finally:
        with suppress(openai.OpenAIError):
            client.post(f"/files/{quote(file_id, safe='')}/delete", cast_to=object)
