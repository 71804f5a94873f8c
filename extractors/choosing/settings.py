"""How much evidence a fact needs."""

from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict


class FactSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CLAIM_INTAKE_")

    sure_threshold: float = Field(
        default=0.9,
        ge=0,
        le=1,
        description="The confidence at which the rules may rely on a fact. Raise it to send more claims to handlers.",
    )
