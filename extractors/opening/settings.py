"""What an operator can set about opening files and reading pages."""

from pathlib import Path
from typing import Literal

from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict

MEGABYTE = 1024 * 1024


class PageSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CLAIM_INTAKE_", env_ignore_empty=True)

    workers: int | None = Field(default=None, ge=1, description="Processes that read pages. Default: one per core.")
    page_timeout: float = Field(default=120, gt=0, description="Seconds after which a page's reader is stopped.")
    pages_per_worker: int = Field(default=500, ge=1, description="Pages after which a reading process is replaced.")
    ocr_engine: Literal["auto", "tesserocr", "pytesseract"] = Field(
        default="auto",
        description="How lines are recognised. `auto` runs Tesseract's models on many lines at once; "
        "the others call Tesseract itself.",
    )
    tessdata: Path | None = Field(
        default=None, description="The folder of Tesseract's language files. Default: the one `tesseract` uses."
    )
    max_file_mb: int = Field(default=500, ge=1, description="The largest file, in megabytes.")
    max_text_mb: int = Field(default=20, ge=1, description="The most text in one document, in megabytes.")
    max_pages: int = Field(default=1000, ge=1, description="The most pages in one file, with all that it holds.")
    max_megapixels: int = Field(
        default=64,
        ge=1,
        description="The largest image. A JPEG, which is decoded at a smaller size, may be 4 times so.",
    )
    max_archive_depth: int = Field(default=3, ge=1, description="How many containers may lie one inside another.")
    max_archive_files: int = Field(default=2000, ge=1, description="The most files in a container, at all depths.")
    max_archive_mb: int = Field(default=1000, ge=1, description="The most that a file may unpack to, in megabytes.")
