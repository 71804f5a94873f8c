"""Tesseract behind one small interface: images of single lines in, their words out."""

import re
import subprocess
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, Protocol, TypeAlias

import numpy as np
from PIL import Image

from extractors.opening.settings import PageSettings
from extractors.pool import ReaderFailed
from extractors.recognising.lstm.lines import LineReader
from extractors.recognising.lstm.traineddata import UnknownModel
from extractors.recognising.recognised import RecognisedWord

Language: TypeAlias = Literal["rus", "eng"]
LANGUAGES: tuple[Language, ...] = ("rus", "eng")
_ONE_LINE, _RAW_LINE = 7, 13
_VARIABLES = {"tessedit_do_invert": "0", "user_defined_dpi": "200"}


class Engine(Protocol):
    name: str

    def read(self, lines: Sequence[Image.Image], language: Language, raw: bool = False) -> list[list[RecognisedWord]]:
        """A `raw` line is read edge to edge as it is. Otherwise Tesseract looks for its baseline, and may find none."""


@dataclass(frozen=True)
class OcrStatus:
    """For `doctor`. Pages can be read when `engine` is not None; otherwise `fault` says what to do."""

    version: str | None
    languages: tuple[str, ...]
    engine: str | None
    fault: str | None


def ocr_status() -> OcrStatus:
    settings = PageSettings()
    version: str | None = None
    languages: tuple[str, ...] = ()
    try:
        languages = _installed(settings)[1]
        version = next(iter(re.findall(r"\d+(?:\.\d+)+", _ask_program("--version"))), None)
        return OcrStatus(version, languages, start_engine(settings).name, None)
    except ReaderFailed as fault:
        return OcrStatus(version, languages, None, str(fault))


def start_engine(settings: PageSettings) -> Engine:
    folder, languages = _installed(settings)
    if missing := [language for language in LANGUAGES if language not in languages]:
        packages = " ".join(f"tesseract-ocr-{language}" for language in missing)
        remedy = f"run `apt-get install {packages}` or `brew install tesseract-lang`"
        raise ReaderFailed(f"Tesseract lacks {' and '.join(missing)}: {remedy}")
    if settings.ocr_engine == "auto" and folder:
        with suppress(UnknownModel, OSError):
            return _Batched(folder)
    if settings.ocr_engine != "pytesseract":
        try:
            return _Loaded(folder)
        except (ImportError, RuntimeError, ValueError) as error:
            if settings.ocr_engine == "tesserocr":
                raise ReaderFailed("tesserocr will not load: set CLAIM_INTAKE_OCR_ENGINE=auto") from error
    return _Program(folder)


def _installed(settings: PageSettings) -> tuple[Path | None, tuple[str, ...]]:
    choice = ["--tessdata-dir", str(settings.tessdata)] if settings.tessdata else []
    heading, *languages = _ask_program(*choice, "--list-langs").splitlines() or [""]
    named = re.search(r'"(.+)"', heading)
    return settings.tessdata or (Path(named[1]) if named else None), tuple(languages)


def _ask_program(*arguments: str) -> str:
    try:
        return subprocess.run(["tesseract", *arguments], capture_output=True, text=True, timeout=30).stdout
    except (OSError, subprocess.TimeoutExpired) as error:
        raise ReaderFailed(
            "Tesseract is not installed or will not start: run `apt-get install tesseract-ocr tesseract-ocr-rus` "
            "or `brew install tesseract tesseract-lang`"
        ) from error


class _Batched:
    """Tesseract's models, run on many lines at once."""

    name = "batched"

    def __init__(self, folder: Path) -> None:
        self._readers = {language: LineReader(folder / f"{language}.traineddata") for language in LANGUAGES}

    def read(self, lines: Sequence[Image.Image], language: Language, raw: bool = False) -> list[list[RecognisedWord]]:
        return self._readers[language].read([np.asarray(line) for line in lines], trim=not raw)


class _Loaded:
    """Tesseract inside this process, with its models kept in memory."""

    name = "tesserocr"

    def __init__(self, folder: Path | None) -> None:
        import tesserocr

        place = {"path": str(folder)} if folder else {}
        self._models: dict[Language, Any] = {
            language: tesserocr.PyTessBaseAPI(lang=language, variables=_VARIABLES, **place) for language in LANGUAGES
        }

    def read(self, lines: Sequence[Image.Image], language: Language, raw: bool = False) -> list[list[RecognisedWord]]:
        model = self._models[language]
        model.SetPageSegMode(_RAW_LINE if raw else _ONE_LINE)
        found = []
        for line in lines:
            model.SetImageBytes(line.tobytes(), line.width, line.height, 1, line.width)
            if not model.Recognize():
                raise ReaderFailed("Tesseract failed on a page")
            found += _tokens(model.GetTSVText(0), 1)
        return found


class _Program:
    """The `tesseract` program, given all the lines as the frames of one TIFF so that it starts once."""

    name = "pytesseract"

    def __init__(self, folder: Path | None) -> None:
        self._options = [f"-c {name}={value}" for name, value in _VARIABLES.items()]
        if folder:
            self._options.append(f'--tessdata-dir "{folder}"')

    def read(self, lines: Sequence[Image.Image], language: Language, raw: bool = False) -> list[list[RecognisedWord]]:
        import pytesseract

        if not lines:
            return []
        options = " ".join([*self._options, f"--psm {_RAW_LINE if raw else _ONE_LINE}"])
        with tempfile.NamedTemporaryFile(suffix=".tif") as frames:
            lines[0].save(frames.name, save_all=True, append_images=lines[1:])
            try:
                table = pytesseract.image_to_data(frames.name, language, options)
            except pytesseract.TesseractError as error:
                raise ReaderFailed(f"Tesseract stopped with status {error.status}") from None
        return _tokens(table, len(lines))


def _tokens(table: str, frames: int) -> list[list[RecognisedWord]]:
    """Parsed by hand: pytesseract's own parsers turn "02" into the number 2."""
    found: list[list[RecognisedWord]] = [[] for _ in range(frames)]
    for row in table.splitlines():
        cells = row.split("\t")
        if len(cells) == 12 and cells[0] == "5" and (text := cells[11].strip()):
            left, width = int(cells[6]), int(cells[8])
            found[int(cells[1]) - 1].append(RecognisedWord(text, left, left + width, max(0.0, float(cells[10])) / 100))
    return found
