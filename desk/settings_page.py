"""Writes docs/settings.md from the settings classes: python -m desk.settings_page > docs/settings.md"""

from pydantic import SecretStr
from pydantic_settings import BaseSettings

from desk.exports.client_bank import PayerSettings
from desk.http.links import LinkSettings
from desk.http.settings import ServerSettings
from desk.letters.settings import LetterSettings
from desk.web.settings import DeskSettings
from extractors.choosing.settings import FactSettings
from extractors.llm.settings import LlmSettings
from extractors.opening.settings import PageSettings
from flows.jobs.retention import RetentionSettings
from flows.settings import FlowSettings
from store.clock import ClockSettings
from store.settings import StoreSettings

SECTIONS: dict[str, tuple[type[BaseSettings], ...]] = {
    "Storage": (StoreSettings, ClockSettings, RetentionSettings),
    "Products, batch, scale-out and webhook": (FlowSettings,),
    "Reading and its limits": (FactSettings, PageSettings),
    "API and desk": (ServerSettings, DeskSettings),
    "Letters and the claimant's page": (LetterSettings, LinkSettings),
    "Bank registers": (PayerSettings,),
    "Language model": (LlmSettings,),
}
_INTRODUCTION = """\
# Settings

Settings are environment variables, and none is required.
This page is generated: `python -m desk.settings_page > docs/settings.md`.

`CLAIM_INTAKE_LANGUAGE` (`ru` or `en`) sets the language of the command line, which otherwise follows the locale.
`CLAIM_INTAKE_LOG_FORMAT=json` makes each log record one line of JSON.
`PREFECT_API_URL`, with `PREFECT_API_AUTH_STRING` if the server wants one, names a standing Prefect server.
"""


def page() -> str:
    lines = [_INTRODUCTION]
    for title, classes in SECTIONS.items():
        lines += [f"## {title}", "", "| Variable | Default | Meaning |", "| --- | --- | --- |"]
        for settings in classes:
            for name, field in settings.model_fields.items():
                variable = f"{settings.model_config['env_prefix']}{name}".upper()
                lines.append(f"| `{variable}` | {_shown(field.default)} | {field.description} |")
        lines.append("")
    return "\n".join(lines)


def _shown(default: object) -> str:
    if default is None or default in ("", {}) or isinstance(default, SecretStr):
        return ""
    return f"`{str(default).lower() if isinstance(default, bool) else default}`"


if __name__ == "__main__":
    print(page(), end="")
