"""Templates to responses."""

from functools import cache
from hashlib import blake2s
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

from fastapi.responses import HTMLResponse, RedirectResponse
from jinja2 import Environment, PackageLoader, StrictUndefined

from desk.web.access import Visit
from store import clock

STATIC = Path(__file__).with_name("static")
PRIVATE = {"Cache-Control": "no-store"}
"""Nothing of a claim may stay in a browser's cache after the logout."""
_SECRET_COOKIE = "desk_secret"
_SECRET_SECONDS = 60


@cache
def _static_url(name: str) -> str:
    return f"/static/{name}?v={blake2s((STATIC / name).read_bytes(), digest_size=4).hexdigest()}"


_TEMPLATES = Environment(
    loader=PackageLoader("desk.web"), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
)
_TEMPLATES.globals["static"] = _static_url


def render(visit: Visit, template: str, status: int = 200, **values: Any) -> HTMLResponse:
    """`error` is shown beside the field named `error_field`."""
    handed = dict(parse_qsl(visit.request.cookies.get(_SECRET_COOKIE, "")))
    own = handed if visit.name and handed.get("path") == visit.request.url.path else {}
    context = {
        "visit": visit,
        "t": visit.say,
        "today": clock.today(),
        "done": visit.request.query_params.get("done", ""),
        "error": None,
        "error_field": None,
        "secret": own.get("secret"),
        "secret_label": own.get("label"),
    }
    response = HTMLResponse(_TEMPLATES.get_template(template).render(context | values), status, PRIVATE)
    if own:
        response.delete_cookie(_SECRET_COOKIE)
    return response


def redirect(path: str) -> RedirectResponse:
    """The answer to every form that changed something, so that a reload repeats nothing."""
    return RedirectResponse(path, 303)


def redirect_with_secret(visit: Visit, path: str, secret: str, label: str = "") -> RedirectResponse:
    """The next page shows `secret` once. It travels in a cookie, since the store may keep only its hash."""
    response = redirect(path)
    handed = urlencode({"path": urlsplit(path).path, "secret": secret, "label": label})
    visit.set_cookie(response, _SECRET_COOKIE, handed, _SECRET_SECONDS)
    return response
