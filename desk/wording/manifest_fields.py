"""A manifest's fields in words. A field goes by its path, as in `policy.paid_before.0.amount`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, get_args

from desk.wording.speech import Speech, sentence_case
from rules.loading.catalog import Catalog
from rules.model.manifest import Manifest
from rules.model.terms import Terms
from rules.provisions.product import Product
from rules.wording import section

Options: TypeAlias = list[tuple[str, str]]
RISKS = "policy.risks"
GROUPS = ("1", "2", "3", "child")
_TITLES = {
    "id": ("Номер дела", "Claim id"),
    "product": ("Продукт", "Product"),
    "risk": ("Заявленный риск", "Risk claimed"),
    "claimant": ("Заявитель", "Claimant"),
    "notified_on": ("Сообщили о событии", "Event notified on"),
    "received_on": ("Документы получены", "Papers received on"),
    "survival_confirmed": ("Дожитие подтверждено страховщиком", "The insurer has confirmed survival"),
    "policy": ("Полис", "Policy"),
    "policy.number": ("Номер полиса", "Policy number"),
    "policy.insured": ("Застрахованный", "The insured"),
    "policy.insured.name": ("Застрахованный, ФИО", "The insured's full name"),
    "policy.insured.born": ("Дата рождения", "Date of birth"),
    "policy.insured.address": ("Почтовый адрес", "Postal address"),
    "policy.beneficiary": ("Выгодоприобретатель", "Beneficiary"),
    "policy.beneficiaries": ("Выгодоприобретатель", "Beneficiary"),
    "policy.creditor": ("Кредитор", "Creditor"),
    "policy.start": ("Первый день страхования", "First day of cover"),
    "policy.end": ("Последний день", "Last day of cover"),
    "policy.sum_insured": ("Страховая сумма, ₽", "Sum insured, ₽"),
    "policy.risks": ("Риски по полису", "Risks covered"),
    "policy.terms": ("Условия полиса", "The policy's terms"),
    "policy.paid_before": ("Прежняя выплата", "Earlier payment"),
}
_PARTS = {
    "risk": ("риск", "risk"),
    "amount": ("сумма, ₽", "amount, ₽"),
    "sum": ("сумма, ₽", "sum, ₽"),
    "percent": ("процент", "percentage"),
    "kind": ("вид", "kind"),
    "from": ("с даты", "from"),
    "event_date": ("дата события", "date of the event"),
    "days": ("оплачено дней", "days paid"),
    "group": ("группа инвалидности", "disability group"),
    "paid_on": ("дата выплаты", "paid on"),
    "name": ("ФИО или название", "name"),
    "share": ("доля", "share"),
    "account": ("счёт", "account"),
    "bik": ("БИК", "BIC"),
}
_CHOICES = {
    "claimant": {
        "insured": ("застрахованный", "the insured"),
        "beneficiary": ("выгодоприобретатель", "beneficiary"),
        "heir": ("наследник", "heir"),
        "representative": ("представитель", "representative"),
    },
    "kind": {"conditional": ("условная", "conditional"), "unconditional": ("безусловная", "unconditional")},
}
_DATES = ("notified_on", "received_on", "born", "start", "end", "from", "event_date", "paid_on", "survival_date")


def flatten(manifest: Manifest) -> dict[str, Any]:
    """Each value under its path. A covered risk is a path of its own, as its box is on the form."""
    return dict(_flat("", manifest.model_dump(exclude_none=True, exclude={"id"})))


def _flat(path: str, value: Any) -> Iterator[tuple[str, Any]]:
    if path == RISKS:
        yield from ((f"{path}.{risk}", True) for risk in value)
    elif isinstance(value, dict) or (isinstance(value, list) and all(isinstance(one, dict) for one in value)):
        for name, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _flat(f"{path}.{name}".lstrip("."), part)
    else:
        yield path, value


def is_date(path: str) -> bool:
    return path.rpartition(".")[2] in _DATES


@dataclass(frozen=True)
class FieldWords:
    catalog: Catalog
    product: Product | None
    say: Speech

    def title(self, path: str) -> str:
        """Also takes an error's field, which has its row in brackets."""
        parts = path.replace("[", ".").replace("]", "").split(".")
        for length in range(len(parts), 0, -1):
            if head := self._head(".".join(parts[:length])):
                return head + "".join(self._part(parts[length - 1], part) for part in parts[length:])
        return path

    def part_title(self, path: str) -> str:
        """Within a row whose heading says the rest."""
        return sentence_case(self.say(*_PARTS[path.rpartition(".")[2]]))

    def options(self, path: str) -> Options:
        """Empty for a field that is typed."""
        name, say = path.rpartition(".")[2], self.say
        if name == "product":
            return [(product_id, say.product(one)) for product_id, one in self.catalog.products.items()]
        if name == "risk":
            return list(self._risks().items())
        if name == "group":
            return [(group, say.choice("group", group)) for group in GROUPS]
        if name in _CHOICES:
            return [(choice, say(*words)) for choice, words in _CHOICES[name].items()]
        if name == "survival_confirmed" or path.startswith(RISKS) or _type_of_term(name) is bool:
            return [("true", say("да", "yes")), ("false", say("нет", "no"))]
        if getattr(_type_of_term(name), "__origin__", None) is Literal:
            return [(choice, say.choice(name, choice)) for choice in get_args(_type_of_term(name))]
        return []

    def value(self, path: str, value: Any) -> str:
        if value is None:
            return "—"
        text = self.say.as_typed(True if path.startswith(RISKS) else value)
        return dict(self.options(path)).get(text, text)

    def _head(self, path: str) -> str | None:
        if path in _TITLES:
            return self.say(*_TITLES[path])
        term = path.removeprefix("policy.terms.")
        if term != path and (words := section("labels").get(f"term.{term}")):
            own = self.product.terms.get(term) if self.product else None
            return sentence_case(self.say.of(own.title if own else words))
        return None

    def _part(self, whole: str, part: str) -> str:
        if whole == "disability_percent":
            return f": {self.say.choice('group', part)}"
        if part.isdecimal():
            return f" {int(part) + 1}"
        return f": {self.say(*_PARTS[part]) if part in _PARTS else self._risks().get(part, part)}"

    def _risks(self) -> dict[str, str]:
        return {name: self.say.of(risk.title) for name, risk in self.product.risks.items()} if self.product else {}


def _type_of_term(name: str) -> Any:
    if name not in Terms.model_fields:
        return None
    kind = get_args(Terms.model_fields[name].annotation)[0]
    return getattr(kind, "__origin__", kind)  # without its validator
