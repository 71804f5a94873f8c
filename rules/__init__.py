"""The vocabulary of claims and the deterministic core that decides them.

Only the names in `__all__` are public. They load on first use, so that importing one module stays light.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from rules.deciding.engine import decide
    from rules.loading.catalog import load_catalog
    from rules.model.errors import InputError
    from rules.model.evidence import Reading
    from rules.model.manifest import Manifest
    from rules.model.result import Result

__all__ = ["InputError", "Manifest", "Reading", "Result", "decide", "load_catalog"]

_HOMES = {
    "InputError": "model.errors",
    "Manifest": "model.manifest",
    "Reading": "model.evidence",
    "Result": "model.result",
    "decide": "deciding.engine",
    "load_catalog": "loading.catalog",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
