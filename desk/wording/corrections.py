"""Handlers' actions in words, each with what it replaced in the result that the handler saw."""

from desk.wording.speech import Speech
from rules.model.errors import BadValue
from rules.model.evidence import Document, PageRef
from rules.model.handling import Ruling
from rules.model.result import Result
from rules.model.value_parsing import parse_value
from rules.model.vocabulary import KINDS, Kind
from store.actions import Action, FixAmount, PlacePages, Rule, SetBoundary, SetFact, SetKind, TurnPage, Undo, Waive


def action_in_words(action: Action, seen: Result | None, say: Speech) -> str:
    match action:
        case SetFact():
            return _fact(action, _owner(action.page, seen, action.place), say)
        case PlacePages(onto=PageRef() as onto):
            target, source = (_kind_of(page, seen, say) for page in (onto, action.pages[0]))
            return say(
                f"Страница присоединена к документу «{target}»: {say.places(action.pages)} (было: {source})",
                f"Joined to the paper “{target}”: {say.places(action.pages)} (was: {source})",
            )
        case PlacePages(kind=Kind() as kind) | SetKind(kind=kind):
            place = action.place if isinstance(action, PlacePages) else None
            change = _change(_kind_of(action.pages[0], seen, say, place or 0), say.kind(kind), say)
            return f"{say('Вид документа', 'Kind of paper')}: {change} ({say.places(action.pages)})"
        case PlacePages():
            source = _kind_of(action.pages[0], seen, say)
            return f"{say(f'Отделено от документа «{source}»', f'Split from “{source}”')}: {say.places(action.pages)}"
        case SetBoundary(starts_document=True):
            return f"{say('Начало нового документа', 'Starts a new paper')}: {say.place(action.page)}"
        case SetBoundary():
            return f"{say('Продолжение предыдущего документа', 'Continues the paper before')}: {say.place(action.page)}"
        case TurnPage():
            return f"{say('Поворот', 'Turned')} {action.turn}°: {say.place(action.page)}"
        case Waive(waiver=waiver):
            return f"{say('Не требуется', 'Waived')}: {say.kind(waiver.kind)}. {because(waiver.why, say)}"
        case Rule(ruling=ruling):
            return f"{_ruling(ruling, seen, say)} {because(ruling.why, say)}"
        case FixAmount(amount=amount):
            before = say.money(seen.amount) if seen and seen.amount is not None else "—"
            change = _change(before, say.money(amount.amount), say)
            return f"{say('Сумма установлена', 'Amount set')}: {change}. {because(amount.why, say)}"
        case Undo():
            return f"{say('Отменена правка', 'Undid correction')} №\u00a0{action.event}"
    raise AssertionError(action.type)


def because(why: str, say: Speech) -> str:
    return f"{say('Обоснование', 'Reason')}: {why}"


def _change(old: str, new: str, say: Speech) -> str:
    return f"{new} — {say('подтверждено', 'confirmed')}" if old == new else f"{old} → {new}"


def _owner(page: PageRef, seen: Result | None, place: int) -> Document | None:
    holders = [document for document in seen.documents if page in document.pages] if seen else []
    return next(iter(holders[place:]), None)


def _kind_of(page: PageRef, seen: Result | None, say: Speech, place: int = 0) -> str:
    document = _owner(page, seen, place)
    return say.kind(document.kind) if document else say("вне документов", "in no paper")


def _fact(action: SetFact, document: Document | None, say: Speech) -> str:
    likely = [kind for kind in (action.kind, document and document.kind) if kind]
    kind = next(kind for kind in (*likely, *KINDS) if action.fact in KINDS[kind].facts)
    spec, before = KINDS[kind].facts[action.fact], document.facts.get(action.fact) if document else None
    try:
        new = say.value(spec, parse_value(spec, action.value))
    except BadValue:
        new = say("в документе не указано", "not stated") if action.value is None else str(action.value)
    change = _change(say.value(spec, before.value) if before else "—", new, say)
    paper = f"{say.kind(kind)}, " if kind in likely else ""
    return f"{say.of(spec)}: {change} ({paper}{say.place(action.page)})"


def _ruling(ruling: Ruling, seen: Result | None, say: Speech) -> str:
    reason = next((one for one in seen.reasons if one.key == ruling.question), None) if seen else None
    if ruling.verdict == "refuse":
        verdict = say("Признано основанием для отказа", "Held to be a ground for refusal")
    elif reason and reason.effect == "refuse":
        verdict = say("Снято основание для отказа", "Lifted a ground for refusal")
    else:
        verdict = say("Не препятствует выплате", "No obstacle to payment")
    if reason is None:
        return f"{verdict}."
    clause = f" ({say.clause(reason.clause)})" if reason.clause else ""
    return f"{verdict}{clause}: «{say(reason.text, reason.text_en).rstrip('.')}»."
