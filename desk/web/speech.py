from desk.wording.speech import Speech

__all__ = ["Speech"]
