"""Templates to responses."""

from functools import cache
from hashlib import blake2s
from pathlib import Path
from typing import Any

from fastapi.responses import HTMLResponse, RedirectResponse
from jinja2 import Environment, PackageLoader, StrictUndefined

from desk.web.access import Visit
from store import clock

STATIC = Path(__file__).with_name("static")
PRIVATE = {"Cache-Control": "no-store"}
"""Nothing of a claim may stay in a browser's cache after the logout."""


@cache
def _static_url(name: str) -> str:
    return f"/static/{name}?v={blake2s((STATIC / name).read_bytes(), digest_size=4).hexdigest()}"


_TEMPLATES = Environment(
    loader=PackageLoader("desk.web"), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
)
_TEMPLATES.globals["static"] = _static_url


def render(visit: Visit, template: str, status: int = 200, **values: Any) -> HTMLResponse:
    done = visit.request.query_params.get("done", "")
    context = {"visit": visit, "t": visit.say, "today": clock.today(), "done": done, "error": None} | values
    return HTMLResponse(_TEMPLATES.get_template(template).render(context), status, PRIVATE)


def redirect(path: str) -> RedirectResponse:
    return RedirectResponse(path, 303)
