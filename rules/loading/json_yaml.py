"""Bytes to plain data: JSON or YAML, in the encodings that Windows and people save."""

import json
import re
from decimal import Decimal
from typing import Any

import yaml

from rules.common.encoding import to_text
from rules.model.errors import InputError

_DEEPEST = 30
_MOST_VALUES = 200_000


def decode(data: bytes, name: str) -> str:
    if (text := to_text(data)) is None:
        raise InputError(
            name, None, "is not text in UTF-8, UTF-16 or Windows-1251", "это не текст в UTF-8, UTF-16 или Windows-1251"
        )
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\0\x1a")


class _RepeatedKey(Exception):
    pass


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        keys = [key for key, _ in pairs]
        raise _RepeatedKey(next(key for key, last in zip(keys, [*mapping, None], strict=False) if key != last))
    return mapping


_JSON = json.JSONDecoder(parse_float=Decimal, parse_constant=str, object_pairs_hook=_without_repeats, strict=False)


def _repeated(name: str, key: object) -> InputError:
    return InputError(name, str(key)[:60], "is given twice", "ключ указан дважды")


def _too_complex(name: str) -> InputError:
    return InputError(name, None, "is nested too deeply or holds too much", "слишком глубокая или большая структура")


def _syntax(name: str, language: str, line: int, column: int, cause: str) -> InputError:
    return InputError(
        name,
        None,
        f"is not valid {language}: line {line}, column {column}: {cause}",
        f"ошибка в {language}: строка {line}, позиция {column} ({cause})",
    )


def load_json_values(text: str, name: str) -> list[Any]:
    """Every JSON value of the text, one after another."""
    found, at, gap = [], 0, re.compile(r"\s*")
    try:
        while (at := gap.match(text, at).end()) < len(text):  # type: ignore[union-attr]
            value, at = _JSON.raw_decode(text, at)
            found.append(value)
    except json.JSONDecodeError as error:
        raise _syntax(name, "JSON", error.lineno, error.colno, error.msg) from None
    except _RepeatedKey as error:
        raise _repeated(name, error) from None
    except (RecursionError, ValueError):
        raise _too_complex(name) from None
    return found


def load_yaml_values(text: str, name: str) -> list[Any]:
    """Every YAML document of the text. Scalars stay text, so that `02`, `10.10` and `no` keep their meaning."""
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    text = re.sub(r"(?m)^\t+", lambda tabs: "  " * len(tabs[0]), text.replace("\u00a0", " "))
    try:
        depth = 0
        # libyaml composes by recursion in C, where too deep a file would crash the process.
        for event in yaml.parse(text, loader):
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if depth > _DEEPEST:
                raise _too_complex(name)
        budget = iter(range(_MOST_VALUES))
        found = [_plain(node, budget) for node in yaml.compose_all(text, loader)]
    except yaml.MarkedYAMLError as error:
        line, column = (error.problem_mark.line, error.problem_mark.column) if error.problem_mark else (0, 0)
        raise _syntax(name, "YAML", line + 1, column + 1, str(error.problem)) from None
    except (yaml.YAMLError, UnicodeError):
        raise InputError(name, None, "is neither JSON nor YAML", "это не JSON и не YAML") from None
    except _RepeatedKey as error:
        raise _repeated(name, error) from None
    except (RecursionError, StopIteration):
        raise _too_complex(name) from None
    return [value for value in found if value is not None]


def _plain(node: yaml.Node, budget: Any) -> Any:
    next(budget)
    if isinstance(node, yaml.MappingNode):
        pairs = [(str(key.value), _plain(value, budget)) for key, value in node.value]
        merged = {k: v for key, value in pairs if key == "<<" and isinstance(value, dict) for k, v in value.items()}
        return merged | _without_repeats([pair for pair in pairs if pair[0] != "<<"])
    if isinstance(node, yaml.SequenceNode):
        return [_plain(item, budget) for item in node.value]
    is_null = isinstance(node, yaml.ScalarNode) and not node.style and node.value.lower() in ("", "~", "null")
    return None if is_null else node.value


def load_values(text: str, name: str) -> list[Any]:
    """JSON when it looks like JSON or is named so, else YAML."""
    if not text.lstrip().startswith(("{", "[")) and not name.lower().endswith((".json", ".jsonl")):
        return load_yaml_values(text, name)
    try:
        return load_json_values(text, name)
    except InputError:
        # In a JSON file, YAML would silently read `1000,50` as two keys.
        if not name.lower().endswith((".yaml", ".yml")):
            raise
    return load_yaml_values(text, name)
