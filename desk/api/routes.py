"""Every route that insurers' systems call: what the server serves and OpenAPI describes."""

from fastapi import APIRouter, Request

from desk.api import claims, correspondence, erasure, metrics, payments, policies, records
from desk.api.answers import Health
from desk.http.dependencies import uploads_of

router = APIRouter(generate_unique_id_function=lambda route: route.name)


@router.api_route("/healthz", methods=["HEAD"], include_in_schema=False)
@router.get("/healthz", tags=["Server"])
async def check_health(request: Request) -> Health:
    """Needs no token."""
    return Health(ready=uploads_of(request).ready.is_set())


for _part in (payments, policies, correspondence, records, erasure, metrics):
    router.include_router(_part.router)
# Last, because `GET /api/claims/{id}` takes any longer path for an id.
router.include_router(claims.router)
