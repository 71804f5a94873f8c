"""Statements of income (2-НДФЛ) in the tax service's XML, alone or attached to a 6-НДФЛ."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal, InvalidOperation
from xml.etree.ElementTree import Element

from extractors.opening.markup import full_name, number
from extractors.opening.records.forms import form_page, stated
from extractors.opening.typeset import TextPage
from rules.model.vocabulary import Kind

_ANNULLED = "99"


def income_statements(element: Element, year: str | None = None, agent: str | None = None) -> Iterator[TextPage]:
    """A page for each. The year and the employer are given on it, or on the document around it."""
    year = element.get("ОтчетГод") or year
    if element.find("ПолучДох") is not None:
        yield _page(element, year, _field(element, "НаимОрг") or agent)
        return
    holders = (child for child in element if child.tag in ("СвНА", "СвНП"))
    agent = next((_field(holder, "НаимОрг") for holder in holders), agent)
    for child in element:
        yield from income_statements(child, year, agent)


def _field(holder: Element, name: str) -> str | None:
    found = (element.get(name) or element.findtext(name) for element in holder.iter())
    return next((value.strip() for value in found if value), None)


def _sum(text: str | None) -> Decimal | None:
    try:
        amount = Decimal(text or "")
    except InvalidOperation:
        return None
    return amount if amount.is_finite() and amount.adjusted() < 15 else None


def _page(form: Element, year: str | None, agent: str | None) -> TextPage:
    (recipient, *_) = form.findall("ПолучДох")
    person = full_name(*(_field(recipient, part) for part in ("Фамилия", "Имя", "Отчество")))
    rows = [[_field(row, name) for name in ("Месяц", "КодДоход", "СумДоход")] for row in form.iter("СвСумДох")]
    months: defaultdict[int, Decimal] = defaultdict(Decimal)
    for month, _, amount in rows:
        if amount:
            months[number(month)] += _sum(amount) or 0
    totals = [_sum(_field(section, "СумДохОбщ")) for section in form.iter("СумИтНалПер")]
    adds_up = not totals or sum(filter(None, totals)) == sum(months.values())
    is_annulled = form.get("НомКорр") == _ANNULLED
    is_whole = adds_up and year and all(_sum(amount) is not None for *_, amount in rows if amount)
    income = "; ".join(f"{year}-{month:02}: {amount}" for month, amount in sorted(months.items()))
    fields = [
        ("Год", year),
        ("Налоговый агент", agent),
        ("Получатель дохода", person),
        ("Справка", "аннулирована" if is_annulled else None),
        ("Месяц", "Код дохода", "Сумма дохода"),
        *rows,
        *(("Общая сумма дохода", str(total or "")) for total in totals),
    ]
    doubtful = [] if is_whole and not is_annulled else ["income"]
    document = stated(Kind.INCOME_STATEMENT, {"person": person, "income": income}, doubtful)
    return form_page("СПРАВКА О ДОХОДАХ И СУММАХ НАЛОГА ФИЗИЧЕСКОГО ЛИЦА", fields, document)
