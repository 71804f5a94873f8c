from pathlib import Path

from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict


class LetterSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CLAIM_INTAKE_", env_ignore_empty=True)

    letterhead: Path | None = Field(default=None, description="The insurer's DOCX letterhead, which letters go on.")
    letter_prefix: str = Field(default="", max_length=30, description="What stands before a letter's number: `УУ-`.")
    signatory_name: str = Field(default="", description="Who signs a letter that a token issued or signed off.")
    signatory_post: str = Field(default="", description="That person's post.")
