"""The address of a claimant's page, and what a link allows."""

from dataclasses import dataclass
from datetime import date

from pydantic import Field, HttpUrl
from pydantic_settings import BaseSettings, SettingsConfigDict
from sqlalchemy.orm import Session

from store.access import links

LINK_PATH = "/c/"


class LinkSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CLAIM_INTAKE_", env_ignore_empty=True)

    public_url: HttpUrl | None = Field(
        default=None, description="Where claimants reach the server. Without it, a link has the address it was made at."
    )
    link_days: int = Field(default=30, ge=1, le=366, description="How many days a claimant's link works.")
    link_upload_mb: int = Field(default=50, ge=1, description="The largest upload by a link, in MB.")
    link_upload_files: int = Field(default=30, ge=1, description="The most files in one upload by a link.")
    link_total_mb: int = Field(default=300, ge=1, description="The most that one link takes in all, in MB.")
    link_uploads_per_hour: int = Field(default=30, ge=1, description="The most uploads by one link in an hour.")


@dataclass(frozen=True)
class NewLink:
    key: int
    url: str
    last_day: date


def make_link(session: Session, claim_key: int, actor: str, made_at: object) -> NewLink:
    """`made_at` is the server's address as the link's maker sees it."""
    settings = LinkSettings()
    link, secret = links.create(session, claim_key, settings.link_days, actor)
    return NewLink(link.key, f"{str(settings.public_url or made_at).rstrip('/')}{LINK_PATH}{secret}", link.last_day)
