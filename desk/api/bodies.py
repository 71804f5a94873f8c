"""Describes the request bodies to OpenAPI. Routes read these themselves, after the token is checked."""

from typing import Any

from pydantic import BaseModel

_FILES = {
    "type": "array",
    "items": {"type": "string", "format": "binary"},
    "description": "Scans, photos, PDF, DOCX, XML or ZIP, in the order of their pages.",
}
_MANIFEST = {
    "type": "string",
    "default": "",
    "description": "JSON or YAML, as text or a file: see the Manifest schema.",
}


def _body(media_type: str, schema: dict[str, Any]) -> dict[str, Any]:
    return {"requestBody": {"required": True, "content": {media_type: {"schema": schema}}}}


def json_body(model: type[BaseModel]) -> dict[str, Any]:
    return _body("application/json", model.model_json_schema())


def _form(**fields: object) -> dict[str, Any]:
    return _body("multipart/form-data", {"type": "object", "required": ["files"], "properties": fields})


NEW_CLAIM = _form(manifest=_MANIFEST, files=_FILES)
MORE_FILES = _form(files=_FILES)
MANIFEST = _body("application/json", {"$ref": "#/components/schemas/Manifest"})
