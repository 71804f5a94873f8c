"""One policy as a system sends it, checked against its product."""

from typing import Self

from pydantic import Field, ValidationError

from rules.loading.catalog import Catalog
from rules.loading.manifests import check_possible
from rules.model.errors import InputError, input_error
from rules.model.lenient_fields import Typed
from rules.model.manifest import Manifest, Policy, ProductId
from store import clock
from store.policies import PolicyEntry, folded
from store.tables.policies import RegisteredPolicy

_NO_CLAIM = Manifest(id="-")
_LONGEST_NUMBER = 100
_LONGEST_NAME = 300


class PolicyRecord(Typed):
    product: ProductId
    policy: Policy


class PolicyVersion(PolicyRecord):
    version: int = Field(description="Rises when the policy changes. A result names it in `policy_version`.")

    @classmethod
    def of(cls, stored: RegisteredPolicy) -> Self:
        return cls(product=stored.product, policy=stored.as_policy(), version=stored.version)


def checked(raw: object, catalog: Catalog, place: str, number: str | None = None) -> PolicyEntry:
    """`number` stands in for the policy's own, and must agree with it. Raises InputError, which names `place`."""
    try:
        record = PolicyRecord.model_validate(raw)
    except ValidationError as error:
        raise input_error(place, error) from None
    policy = record.policy
    if number and policy.number and folded(number) != folded(policy.number):
        raise InputError(place, "policy.number", "is not the number in the address", "не совпадает с номером в адресе")
    policy.number = number = policy.number or number
    if not (number and folded(number) and number.isprintable()):
        raise InputError(place, "policy.number", "is required", "обязательное поле не заполнено")
    for field, text, most in (
        ("number", number, _LONGEST_NUMBER),
        ("insured.name", policy.insured.name, _LONGEST_NAME),
    ):
        if len(text) > most:
            raise InputError(place, f"policy.{field}", f"is longer than {most} characters", f"длиннее {most} знаков")
    manifest = _NO_CLAIM.model_copy(update={"product": record.product, "policy": policy})
    catalog.check(manifest, place)
    check_possible(manifest, place, clock.today())
    return PolicyEntry.of(number, record.product, policy)
