"""The audit trail and handlers' actions, in words."""

from typing import Any

from pydantic import TypeAdapter

from desk.wording.speech import Speech
from rules.model.errors import BadValue
from rules.model.value_parsing import parse_value
from rules.model.vocabulary import KINDS
from store import audit
from store.actions import Action, FixAmount, Rule, SetBoundary, SetFact, SetKind, TurnPage, Undo, Waive
from store.tables.claims import AuditEntry

_ACTION: TypeAdapter[Action] = TypeAdapter(Action)
_SPECS = {name: spec for kind in reversed(KINDS.values()) for name, spec in kind.facts.items()}
# These mean different things on different papers, and an action names only the page.
_GENERAL_TITLES = {"start": ("Начало", "Start"), "end": ("Окончание", "End"), "icd10": ("Код МКБ-10", "ICD-10 code")}
_SHOWN_DETAILS = ("file", "error", "user", "name", "address", "claims")
_EVENTS = {
    "viewed": ("Просмотр дела", "Viewed the claim"),
    "taken": ("Дело взято в работу", "Took the claim"),
    "released": ("Дело возвращено в очередь", "Put the claim back"),
    "files_added": ("Добавлены файлы", "Added files"),
    "files_withdrawn": ("Файлы убраны из папки", "Files left the folder"),
    "file_downloaded": ("Скачан оригинал", "Downloaded an original"),
    "letter_downloaded": ("Скачано письмо", "Downloaded a letter"),
    "manifest_changed": ("Изменены данные полиса", "Changed the policy details"),
    "fields_changed": ("Изменённые поля", "Fields changed"),
    "decided": ("Результат", "Result"),
    "failed": ("Сбой обработки", "Processing failed"),
    "retried": ("Повторная обработка", "Asked for another try"),
    "reopened": ("Дело открыто заново", "Reopened"),
    "payment_approved": ("Выплата утверждена", "Approved the payment"),
    "refusal_confirmed": ("Отказ подтверждён", "Confirmed the refusal"),
    "result_read": ("Результат запрошен по API", "Read the result by the API"),
    "versions_read": ("Версии запрошены по API", "Read the versions by the API"),
    "webhook_delivered": ("Результат передан в учётную систему", "The webhook reported the result"),
    "webhook_abandoned": ("Результат не удалось передать в учётную систему", "The webhook gave up"),
    "logged_in": ("Вход", "Logged in"),
    "logged_out": ("Выход", "Logged out"),
    "login_failed": ("Неудачная попытка входа", "A failed login"),
    "user_created": ("Создан пользователь", "Made a user"),
    "user_disabled": ("Пользователь отключён", "Disabled a user"),
    "user_enabled": ("Пользователь включён", "Enabled a user"),
    "password_changed": ("Изменён пароль", "Changed a password"),
    "role_changed": ("Изменена роль", "Changed a role"),
    "token_created": ("Выпущен токен", "Made a token"),
    "token_revoked": ("Отозван токен", "Revoked a token"),
    "claims_exported": ("Выгрузка в XLSX, дел", "Exported to XLSX, claims"),
    "corrections_exported": ("Выгрузка правок, дел", "Exported corrections, claims"),
}


def actor(name: str, say: Speech) -> str:
    return say("система", "system") if name == audit.SYSTEM else name


def entry_in_words(entry: AuditEntry, say: Speech) -> str:
    if "action" in entry.details:
        return action_in_words(_ACTION.validate_python(entry.details["action"]), say)
    title = say(*_EVENTS[entry.what]) if entry.what in _EVENTS else entry.what
    details = _details(entry.details, say)
    return f"{title}: {details}" if details else title


def _details(details: dict[str, Any], say: Speech) -> str:
    if "outcome" in details:
        return f"{say.outcome(details['outcome']).lower()} ({say('версия', 'version')} {details['version']})"
    if "changes" in details:
        return "; ".join(f"{name}: {old or '—'} → {new or '—'}" for name, (old, new) in details["changes"].items())
    shown = [str(details[name]) for name in _SHOWN_DETAILS if name in details]
    role = [say.role(details["role"]).lower()] if "role" in details else []
    return ", ".join([*details.get("files", ()), *shown, *role])


def action_in_words(action: Action, say: Speech) -> str:
    match action:
        case SetFact():
            return f"{_fact(action, say)} ({say.place(action.page)})"
        case SetKind():
            pages = "; ".join(map(say.place, action.pages))
            return f"{say('Вид документа', 'Kind of paper')}: {say.kind(action.kind)} ({pages})"
        case SetBoundary(starts_document=True):
            return f"{say('Начало нового документа', 'Starts a new paper')}: {say.place(action.page)}"
        case SetBoundary():
            return f"{say('Продолжение предыдущего документа', 'Continues the paper before')}: {say.place(action.page)}"
        case TurnPage():
            return f"{say('Поворот', 'Turned')} {action.turn}°: {say.place(action.page)}"
        case Waive(waiver=waiver):
            return f"{say('Не требуется', 'Waived')}: {say.kind(waiver.kind)} — {waiver.why}"
        case Rule(ruling=ruling) if ruling.verdict == "clear":
            return f"{say('Не препятствует выплате', 'No obstacle to payment')} — {ruling.why}"
        case Rule(ruling=ruling):
            return f"{say('Основание для отказа', 'A ground for refusal')} — {ruling.why}"
        case FixAmount(amount=amount):
            return f"{say('Сумма установлена', 'Amount set')}: {say.money(amount.amount)} — {amount.why}"
        case Undo():
            return f"{say('Отменена правка', 'Undid correction')} №\u00a0{action.event}"
    raise AssertionError(action.type)


def _fact(action: SetFact, say: Speech) -> str:
    spec = _SPECS[action.fact]
    title = say(*_GENERAL_TITLES.get(action.fact, (spec.ru, spec.en)))
    if action.value is None:
        return f"{title}: {say('в документе не указано', 'not stated')}"
    try:
        return f"{title}: {say.value(spec, parse_value(spec, action.value))}"
    except BadValue:
        return f"{title}: {action.value}"
