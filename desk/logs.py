"""Where log records go, as text or as a line of JSON each."""

import json
import logging
import os
from datetime import UTC, datetime

_LOGGERS = ("desk", "flows", "store", "extractors", "uvicorn")


class _JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        at = datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds")
        line = {"time": at, "level": record.levelname, "logger": record.name, "message": record.getMessage()}
        # An exception's own words may quote a page.
        if record.exc_info and record.exc_info[0]:
            line["error"] = record.exc_info[0].__name__
        return json.dumps(line, ensure_ascii=False)


def log_to_stderr() -> None:
    """Safe to repeat."""
    as_json = os.getenv("CLAIM_INTAKE_LOG_FORMAT", "").strip().lower() == "json"
    # Otherwise a handler that fails prints its record, whole and with tracebacks.
    logging.raiseExceptions = False
    handler = logging.StreamHandler()
    handler.setFormatter(_JsonLines() if as_json else logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
    for name in _LOGGERS:
        logger = logging.getLogger(name)
        logger.handlers, logger.propagate = [handler], False
        logger.setLevel(logging.INFO if as_json else logging.WARNING)
    # The parser's warnings quote bytes of the upload.
    logging.getLogger("python_multipart").setLevel(logging.CRITICAL)
