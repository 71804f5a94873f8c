"""Files to facts. Only `read_files` is public API; the modules inside are private."""

from collections.abc import Sequence
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rules.model.evidence import Reading

__all__ = ["read_files"]


def read_files(files: Sequence[str | PathLike[str]]) -> "Reading":
    """The documents and problems in one claim's files. Stores nothing; asks the language model if one is set."""
    # Imported here because every reading process imports this package, and needs none of these.
    from extractors.file_names import readable
    from extractors.llm.settings import LlmSettings
    from extractors.pool import PagePool
    from extractors.reading import ClaimFile, ClaimReader, warm_up

    with PagePool() as pool:
        reader = ClaimReader(pool, llm=LlmSettings())
        pending = reader.start([ClaimFile.at(Path(file), readable(fspath(file))) for file in files])
        warm_up()
        return reader.understand(pending.wait())[0]
