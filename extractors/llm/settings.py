"""Where the language model is, how far it is trusted and how much it may be asked."""

from typing import Any, Literal, Self
from urllib.parse import urlsplit

from pydantic import Field, FilePath, SecretStr, field_validator, model_validator
from pydantic_settings import BaseSettings, SettingsConfigDict


class LlmSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CLAIM_INTAKE_LLM_", env_ignore_empty=True, hide_input_in_errors=True)

    base_url: str | None = Field(
        default=None, description="An OpenAI-compatible endpoint, such as http://127.0.0.1:8000/v1. Unset: no model."
    )
    model: str = Field(default="", description="The model's name at that endpoint.")
    api_key: SecretStr = Field(default=SecretStr(""), description="Sent as a bearer token, if set.")
    trusted_model: str = Field(
        default="", description="Repeat the model's name here to let its located values count without a handler."
    )
    vision_model: str = Field(
        default="", description="A model that is sent unmasked images of handwritten and illegible pages. Unset: none."
    )
    masking: bool = Field(default=True, description="Replace names, identifiers and addresses before text is sent.")
    profile: Literal["openai", "openai-reasoning", "ollama", "gigachat"] = Field(
        default="openai", description="The endpoint's dialect: `openai`, `openai-reasoning`, `ollama` or `gigachat`."
    )
    headers: dict[str, SecretStr] = Field(default={}, description="More HTTP headers, as a JSON object.")
    extra_body: dict[str, Any] = Field(
        default={}, description="More fields of the request, as a JSON object. A null drops one of ours."
    )
    proxy: SecretStr | None = Field(default=None, description="An HTTP proxy. HTTP_PROXY and its like are ignored.")
    ca_file: FilePath | None = Field(default=None, description="PEM certificates to verify the endpoint against.")
    timeout: float = Field(default=60, gt=0, description="Seconds to wait for one reply.")
    retries: int = Field(default=1, ge=0, description="More tries after a lost connection, 429, 5xx or invalid reply.")
    concurrency: int = Field(default=4, ge=1, description="Requests in flight at once, per process.")
    max_calls: int = Field(default=16, ge=1, description="Requests for one claim, retries included.")
    max_input_chars: int = Field(
        default=8000, ge=500, description="Characters of a document in one request. A longer one goes in parts."
    )
    max_output_tokens: int = Field(default=1500, ge=50, description="Tokens in one reply.")
    pause: float = Field(
        default=60, ge=0, description="Seconds for which a failing endpoint is left alone. Doubles while it stays down."
    )

    @field_validator("base_url")
    @classmethod
    def _web_address(cls, address: str | None) -> str | None:
        if not address or not (address := address.strip()):
            return None
        parts = urlsplit(address)
        if parts.scheme not in ("http", "https") or not parts.hostname or parts.port == 0:
            raise ValueError("CLAIM_INTAKE_LLM_BASE_URL must be an address like http://127.0.0.1:8000/v1")
        return address.rstrip("/").removesuffix("/chat/completions")

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if not self.base_url:
            return self
        if not self.model:
            raise ValueError("CLAIM_INTAKE_LLM_BASE_URL is set, so CLAIM_INTAKE_LLM_MODEL must name a model")
        if not all(text.isascii() and text.isprintable() for header in self.http_headers.items() for text in header):
            raise ValueError("CLAIM_INTAKE_LLM_API_KEY and CLAIM_INTAKE_LLM_HEADERS must be printable ASCII")
        return self

    @property
    def http_headers(self) -> dict[str, str]:
        key = self.api_key.get_secret_value().strip()
        given = {name.title(): value.get_secret_value().strip() for name, value in self.headers.items()}
        return {"Authorization": f"Bearer {key or 'none'}", **given}

    @property
    def trusted(self) -> bool:
        """Trust is given by name, so that it does not pass to the next model that the operator tries."""
        return bool(self.model) and self.trusted_model == self.model
