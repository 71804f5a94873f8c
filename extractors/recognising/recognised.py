"""What every OCR engine gives back."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RecognisedWord:
    text: str
    left: int
    right: int
    confidence: float
