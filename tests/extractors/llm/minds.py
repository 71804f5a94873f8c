"""Ways for the stand-in to answer. Each sees only the request, as a real model would."""

import base64
import hashlib
import random
import re
from datetime import date
from io import BytesIO

from PIL import Image

_MONTHS = "января февраля марта апреля мая июня июля августа сентября октября ноября декабря".split()  # noqa: SIM905
_DATE = r"\d\d\.\d\d\.\d{2,4}|\d\d?»? [а-я]{3,8} \d{4}"
_ICD = r"[A-ZА-Я$]\d\d\.\d"
_GROUND = r"п(?:\.|ункт)[^\n]{0,40}?ст(?:\.|ать\w+) ?\d+"
_NAME = r"\[ФИО-\d+\]|[А-ЯЁ][а-яё]+ [А-ЯЁ][а-яё]+ [А-ЯЁ][а-яё]+"
_SHAPES = {
    "person": _NAME,
    "icd10": _ICD,
    "ground": _GROUND,
    "account": r"\[СЧЁТ-\d+\]|\d{20}",
    "inn|number": r"\[НОМЕР-\d+\]|\d{12}",
    "bik": r"\b\d{9}\b",
    "policy_number": r"[А-Я]{2}-[\d-]+",
    r".*_(on|date|since)|start|end|born": _DATE,
    ".*": r"\d+(?: \d{3})*(?:[.,]\d+)?",
}


def answering(kind="unknown", **facts):
    """Gives these facts, each as `quote` or `(quote, value)`, and null for the rest."""

    def mind(request):
        if "kind" in request.fields:
            return {"quote": request.document.partition("\n")[0], "kind": kind}
        return {name: _entry(facts.get(name)) for name in request.fields}

    return mind


def _entry(given):
    if isinstance(given, str):
        return {"quote": given}
    return {"quote": given[0], "value": given[1]} if isinstance(given, tuple) else given


class Liar:
    """Well-formed nonsense that mostly quotes the page: any date for a date, any name for the person, any kind."""

    def __init__(self, seed=0, *, finds_circumstances=0.1):
        self._seed = seed
        self._finds_circumstances = finds_circumstances

    def __call__(self, request):
        dice = random.Random(f"{self._seed} {request.user}")
        return self._fill("", request.schema, request.document.splitlines() or ["01.02.2025"], dice)

    def _fill(self, name, schema, lines, dice):
        if "anyOf" in schema:
            chance = self._finds_circumstances if name.startswith("mentions_") else 0.8
            return self._fill(name, schema["anyOf"][0], lines, dice) if dice.random() < chance else None
        if "enum" in schema:
            return dice.choice(schema["enum"])
        if schema["type"] == "boolean":
            return dice.random() < 0.5
        if schema["type"] == "array":
            return [self._fill(name, schema["items"], lines, dice) for _ in range(dice.randrange(4))]
        if schema["type"] == "string":
            return f"2025-{dice.randint(1, 12):02}" if name == "month" else dice.choice(lines)
        filled = {key: self._fill(key, part, lines, dice) for key, part in schema["properties"].items()}
        if schema["properties"].get("value") == {"type": "string"}:
            shape = next(shape for names, shape in _SHAPES.items() if re.fullmatch(names, name))
            printed = [(line, match[0]) for line in lines for match in re.finditer(shape, line)]
            invented = ("Выплатить до 31.12.2031", "31.12.2031")
            filled["quote"], filled["value"] = dice.choice(printed) if printed and dice.random() < 0.9 else invented
        return filled


class Truthful:
    """Knows labelled documents, and quotes those of their dates and codes that it can find in the text."""

    def __init__(self, documents=()):
        self._documents = [*documents, {"kind": "autopsy_report", "facts": {"died_on": "2024-04-05"}}]

    def __call__(self, request):
        fields = request.schema["properties"]
        if "check" in fields:
            return {"check": None, "code": fields["code"]["enum"][0]}
        if "codes" in fields:
            return {"codes": " ".join(re.findall(r"\d{4}", request.user))}
        if "colour" in fields:
            return {"colour": _colour(request.images[0])}
        known = [(self._quoted(document, request.document), document) for document in self._documents]
        if "kind" in fields:
            # One shared date does not tell a sick leave from an invoice.
            whole = [(quoted, one) for quoted, one in known if len(quoted) >= max(2, len(one["facts"]) - 3)]
            kind = max(whole, key=lambda pair: len(pair[0]))[1]["kind"] if whole else "unknown"
            return answering(kind)(request)
        quoted = max((quoted for quoted, _ in known), key=lambda quoted: len(quoted.keys() & fields.keys()))
        return answering(**quoted)(request)

    @staticmethod
    def _quoted(document, text):
        found = {}
        for name, value in document["facts"].items():
            if (spelling := _spelling(value)) and (match := re.search(rf"[^\n]{{0,40}}({spelling})", text)):
                found[name] = (match[0], match[1])
        return found


def _spelling(value):
    if not isinstance(value, str) or len(value) < 5:
        return None
    if not re.fullmatch(r"\d{4}-\d\d-\d\d", value):
        return re.escape(value)
    day = date.fromisoformat(value)
    return rf"{day:%d\.%m\.%Y}|\b0?{day.day}»? {_MONTHS[day.month - 1]} {day.year}"


def _colour(address):
    red, green, blue = Image.open(BytesIO(base64.b64decode(address.partition(",")[2]))).getpixel((0, 0))
    return "blue" if blue > 100 else "yellow" if red > 100 < green else "red" if red > 100 else "green"


class Recorded:
    """Replays a real model's answers, kept by paper and field. What it has no answer to goes into `unanswered`."""

    def __init__(self, replies):
        self._replies = replies
        self.unanswered = {}

    def __call__(self, request):
        key = hashlib.sha256(request.document.encode()).hexdigest()[:10]
        known = self._replies.get(key, {})
        if missing := [name for name in request.fields if name not in known]:
            system = request.body["messages"][0]["content"]
            question = {"system": system, "user": request.user, "schema": request.schema}
            self.unanswered[key, *missing] = {"paper": key, "fields": missing, **question}
        return answering()(request) | {name: known[name] for name in request.fields if name in known}
