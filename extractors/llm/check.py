"""Tries an endpoint with invented text, for the faults that a server hides behind a 200."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from PIL import Image

from extractors.llm.endpoint import Endpoint, Question, parse_answer
from extractors.llm.failures import OUTAGES, Failure, NoAnswer
from extractors.llm.questions import about_facts
from extractors.llm.quotes import locate
from extractors.llm.schemas import record
from extractors.llm.settings import LlmSettings
from rules.model.vocabulary import KINDS, Kind

_SYSTEM = "Ты помогаешь проверить настройку сервера."
_FILLER = "Осмотрен дежурным врачом, состояние без изменений, назначения прежние. "
_DEATH = (
    "Заключение эксперта. Исследован труп [ФИО-1], 1970 г.р. Упал с крыши 02.04.2024 в состоянии опьянения, "
    "получил открытый перелом свода черепа. Смерть наступила 05.04.2024 от отёка головного мозга."
)
_DAY_OF_DEATH = "05.04.2024"

_CAUSES = {
    Failure.UNREACHABLE: (
        "No connection. Check CLAIM_INTAKE_LLM_BASE_URL, that the server runs, and its certificate.",
        "Нет соединения. Проверьте CLAIM_INTAKE_LLM_BASE_URL, работу сервера и его сертификат.",
    ),
    Failure.TIMEOUT: (
        "No reply in time. Raise CLAIM_INTAKE_LLM_TIMEOUT if the model is slow or still loading.",
        "Ответ не пришёл вовремя. Если модель медленная или ещё загружается, увеличьте CLAIM_INTAKE_LLM_TIMEOUT.",
    ),
    Failure.RATE_LIMITED: ("The server says 429: its quota is used up.", "Сервер ответил 429: квота исчерпана."),
    Failure.SERVER_ERROR: ("The server says 5xx. See its log.", "Сервер ответил 5xx. Посмотрите его журнал."),
    Failure.UNAUTHORISED: (
        "Access is denied. Check CLAIM_INTAKE_LLM_API_KEY and the account's balance.",
        "Доступ запрещён. Проверьте CLAIM_INTAKE_LLM_API_KEY и баланс.",
    ),
    Failure.NOT_FOUND: (
        "No such route or model, or a redirect. The address usually ends in /v1; check CLAIM_INTAKE_LLM_MODEL too.",
        "Нет такого адреса или модели. Адрес обычно кончается на /v1; проверьте и CLAIM_INTAKE_LLM_MODEL.",
    ),
    Failure.REJECTED: (
        "The server rejects the request. Check CLAIM_INTAKE_LLM_PROFILE, the model's name and its context window.",
        "Сервер отклонил запрос. Проверьте CLAIM_INTAKE_LLM_PROFILE, имя модели и окно контекста.",
    ),
    Failure.REFUSAL: (
        "The model or its filter refuses. It will do so with real papers too.",
        "Модель или её фильтр отказывается отвечать. Так будет и с настоящими документами.",
    ),
    Failure.CUT_OFF: (
        "The reply was cut off. Turn the model's reasoning off, or raise CLAIM_INTAKE_LLM_MAX_OUTPUT_TOKENS.",
        "Ответ оборван. Отключите рассуждения модели или увеличьте CLAIM_INTAKE_LLM_MAX_OUTPUT_TOKENS.",
    ),
    Failure.PROMPT_CUT: (
        "The model did not see the whole text. Widen the server's context window, or lower "
        "CLAIM_INTAKE_LLM_MAX_INPUT_CHARS.",
        "Модель увидела не весь текст. Увеличьте окно контекста на сервере или уменьшите "
        "CLAIM_INTAKE_LLM_MAX_INPUT_CHARS.",
    ),
    Failure.INVALID_REPLY: (
        "The server does not enforce the schema. Check CLAIM_INTAKE_LLM_PROFILE and its support for json_schema.",
        "Сервер не соблюдает схему. Проверьте CLAIM_INTAKE_LLM_PROFILE и поддержку json_schema.",
    ),
}
_WRONG = ("The model gave a wrong answer to an easy question.", "Модель неверно ответила на простой вопрос.")


@dataclass(frozen=True)
class Probe:
    name: str
    passed: bool
    ru: str
    en: str


def check_endpoint(settings: LlmSettings) -> list[Probe]:
    """Stops at an outage, since every later probe would only wait for the same."""
    endpoint = Endpoint(settings)
    trials: list[tuple[str, str, str, Callable[[Endpoint, LlmSettings], bool]]] = [
        ("schema", "Honours JSON schemas", "Соблюдает схемы JSON", _honours_schema),
        ("window", "Reads a text of the full size", "Читает текст наибольшей длины", _reads_long_text),
        ("reading", "Quotes a date from a report of a death", "Цитирует дату из заключения о смерти", _reads_death),
    ]
    if settings.vision_model:
        trials.append(("vision", "Sees images", "Видит изображения", _sees_images))
    probes: list[Probe] = []
    for name, english, russian, trial in trials:
        failure = None
        try:
            cause = None if trial(endpoint, settings) else _WRONG
        except NoAnswer as error:
            failure, cause = error.failure, _CAUSES[error.failure]
        if failure in OUTAGES and not probes:
            name, english, russian = "connection", "Answers", "Отвечает"
        if cause:
            english, russian = f"{english}: no. {cause[0]}", f"{russian}: нет. {cause[1]}"
        probes.append(Probe(name, cause is None, russian, english))
        if failure in OUTAGES:
            break
    return probes


def _honours_schema(endpoint: Endpoint, settings: LlmSettings) -> bool:
    """The one value that the schema allows is in no message, so only a server that applies the schema can give it."""
    only = {"type": "string", "enum": [secrets.token_hex(4)]}
    schema = record(check={"anyOf": [record(code=only), {"type": "null"}]}, code=only)
    _ask(endpoint, Question(settings.model, "check_schema", _SYSTEM, "Поздоровайся одним словом.", schema))
    return True


def _reads_long_text(endpoint: Endpoint, settings: LlmSettings) -> bool:
    """Servers cut a long prompt at its start, its end or its middle."""
    codes = [str(1000 + secrets.randbelow(9000)) for _ in range(3)]
    prompt = about_facts(settings.model, Kind.DISCHARGE_SUMMARY, [*KINDS[Kind.DISCHARGE_SUMMARY].facts.values()], "")
    filler = _FILLER * ((len(prompt.system + prompt.user) + settings.max_input_chars) // (2 * len(_FILLER)))
    text = filler.join(f"Код {code}.\n" for code in codes) + "Перечисли все три кода из этого текста."
    schema = record(codes={"type": "string"})
    answer = _ask(endpoint, Question(settings.model, "check_window", _SYSTEM, text, schema))
    if not all(code in answer["codes"] for code in codes):
        raise NoAnswer(Failure.PROMPT_CUT)
    return True


def _reads_death(endpoint: Endpoint, settings: LlmSettings) -> bool:
    """Content filters are likeliest to refuse just the papers that an insurer reads."""
    died_on = KINDS[Kind.AUTOPSY_REPORT].facts["died_on"]
    answer = _ask(endpoint, about_facts(settings.model, Kind.AUTOPSY_REPORT, [died_on], _DEATH))["died_on"]
    place = answer and locate(answer["quote"], _DEATH)
    return bool(place and _DAY_OF_DEATH in _DEATH[place.start : place.end])


def _sees_images(endpoint: Endpoint, settings: LlmSettings) -> bool:
    colours = ["red", "green", "blue", "yellow"]
    colour, jpeg = secrets.choice(colours), BytesIO()
    Image.new("RGB", (256, 256), colour).save(jpeg, "JPEG")
    schema = record(colour={"type": "string", "enum": colours})
    question = Question(
        settings.vision_model, "check_vision", _SYSTEM, "Какого цвета квадрат?", schema, (jpeg.getvalue(),)
    )
    return bool(_ask(endpoint, question)["colour"] == colour)


def _ask(endpoint: Endpoint, question: Question) -> dict[str, Any]:
    return parse_answer(endpoint.send(question).text(question), question.schema)
