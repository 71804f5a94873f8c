from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict


class ServerSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CLAIM_INTAKE_", env_ignore_empty=True)

    max_upload_mb: int = Field(default=1000, ge=1, description="The largest upload, all its files together, in MB.")
    max_upload_files: int = Field(default=2000, ge=1, description="The most files in one upload.")
