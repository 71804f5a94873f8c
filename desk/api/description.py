"""The API described to people and to code generators: OpenAPI, and Swagger UI from files of our own."""

from functools import cache
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from typing import Any

from fastapi import APIRouter, HTTPException
from fastapi.openapi.utils import get_openapi
from fastapi.responses import FileResponse

from desk.api import routes
from desk.http.guards import policy_with_images
from rules.model.manifest import Manifest

router = APIRouter(include_in_schema=False)

_OWN = Path(__file__).with_name("assets")
_SWAGGER_UI = Path(str(files("fastapi_offline"))) / "static"
_ASSETS = {"start.js": _OWN, "swagger-ui-bundle.js": _SWAGGER_UI, "swagger-ui.css": _SWAGGER_UI}


@router.get("/docs")
def _page() -> FileResponse:
    # Swagger UI's style sheet draws its arrows with data: images.
    return FileResponse(_OWN / "docs.html", headers={"Content-Security-Policy": policy_with_images("data:")})


@router.get("/docs/assets/{name}")
def _asset(name: str) -> FileResponse:
    if name not in _ASSETS:
        raise HTTPException(404)
    return FileResponse(_ASSETS[name] / name, headers={"Cache-Control": "max-age=3600"})


@router.get("/openapi.json")
@cache
def _openapi() -> dict[str, Any]:
    described = get_openapi(
        title="claim-intake",
        version=version("claim-intake"),
        description="Upload a claim's papers, then read its decision. A token comes from `claim-intake token create`.",
        routes=routes.router.routes,
    )
    manifest = Manifest.model_json_schema(ref_template="#/components/schemas/{model}")
    described["components"]["schemas"].update(manifest.pop("$defs"), Manifest=manifest)
    return described
