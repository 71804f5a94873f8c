"""The policy register, one policy at a time."""

from typing import Annotated, Literal

from fastapi import Path, Request
from pydantic import BaseModel
from starlette.concurrency import run_in_threadpool

from desk.api.addressing import api_router
from desk.api.callers import MayRead, MayWrite, record_call
from desk.http.dependencies import StoreDep, intake_of
from desk.http.errors import Rejected
from desk.register.entries import PolicyVersion, checked
from flows.steps.intake import Intake
from rules.loading.json_yaml import decode, load_json_values
from rules.model.errors import InputError
from store import policies

router = api_router("/api/policies", "Policies")

_Number = Annotated[str, Path(description="The policy's number, percent-encoded.")]
_SCHEMA = {
    "type": "object",
    "required": ["product", "policy"],
    "properties": {"product": {"type": "string"}, "policy": {"$ref": "#/components/schemas/Policy"}},
}


class PolicyStored(BaseModel):
    number: str
    version: int
    change: Literal["added", "changed", "unchanged"]


@router.put(
    "/{number:path}",
    openapi_extra={"requestBody": {"required": True, "content": {"application/json": {"schema": _SCHEMA}}}},
)
async def put_policy(request: Request, caller: MayWrite, number: _Number) -> PolicyStored:
    """A claim whose manifest has no policy takes it from here. Open claims that do are decided again."""
    return await run_in_threadpool(_put, intake_of(request), number.strip(), await request.body(), caller)


@router.get("/{number:path}", response_model_exclude_none=True)
def read_policy(caller: MayRead, store: StoreDep, number: _Number) -> PolicyVersion:
    """The latest version."""
    with store.reading() as session:
        found = policies.find(session, number)
    if found is None:
        raise Rejected(
            404, "unknown_policy", "number", "the register has no such policy", "такого полиса в реестре нет"
        )
    record_call(store, caller, "policy_read", None, policy=found.number)
    return PolicyVersion.of(found)


def _put(intake: Intake, number: str, body: bytes, caller: str) -> PolicyStored:
    try:
        values = load_json_values(decode(body, "body"), "body")
        entry = checked(values[0] if len(values) == 1 else None, intake.catalog, "body", number)
    except InputError as error:
        raise Rejected(422, "bad_policy", error.field or "body", error.cause, error.cause_ru) from None
    with intake.store.writing() as session:
        (change,) = policies.register(session, [entry], caller)
        stored = policies.find(session, entry.number)
    assert stored
    return PolicyStored(number=stored.number, version=stored.version, change=change)
