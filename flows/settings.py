from decimal import Decimal
from pathlib import Path
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, HttpUrl, SecretStr, field_validator, model_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

WebhookEvent: TypeAlias = Literal["result", "sign_off", "reversal", "failure"]


class FlowSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CLAIM_INTAKE_", env_ignore_empty=True)

    products: Path | None = Field(default=None, description="A folder with your own products and tables.")
    settle_seconds: float = Field(
        default=2, ge=0, description="How long a claim folder must stay unchanged before the batch takes it."
    )
    work_pool: str | None = Field(
        default=None,
        description="The Prefect work pool whose workers do the claims; needs `PREFECT_API_URL`. Unset: this machine.",
    )
    lease_seconds: float = Field(
        default=60, ge=1, description="How long a silent worker keeps its claim before another one takes it."
    )
    approval_limit: Decimal | None = Field(
        default=None, ge=0, description="A payment above this many roubles needs two signatures. Unset: no limit."
    )
    spot_check_percent: float = Field(
        default=0, ge=0, le=100, description="The share of automatic payments that is drawn for a person to check."
    )
    webhook_url: HttpUrl | None = Field(default=None, description="Where each new result is posted. Unset: nowhere.")
    webhook_secret: SecretStr | None = Field(default=None, description="The key that signs the webhook's requests.")
    webhook_next_secret: SecretStr | None = Field(
        default=None, description="A second key that signs them too, while receivers move to it."
    )
    webhook_events: Annotated[tuple[WebhookEvent, ...] | None, NoDecode] = Field(
        default=None, description="What is posted besides results, parted by commas: `sign_off`, `reversal`, `failure`."
    )

    def announces(self, event: WebhookEvent) -> bool:
        return self.webhook_url is not None and event in ("result", *(self.webhook_events or ()))

    @field_validator("webhook_events", mode="before")
    @classmethod
    def _parted(cls, events: object) -> object:
        return events.replace(",", " ").split() if isinstance(events, str) else events

    @model_validator(mode="after")
    def _webhook_is_signed(self) -> Self:
        if self.webhook_url and not self.webhook_secret:
            raise ValueError("CLAIM_INTAKE_WEBHOOK_URL needs CLAIM_INTAKE_WEBHOOK_SECRET")
        return self
