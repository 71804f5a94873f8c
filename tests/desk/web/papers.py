"""One claim's papers as plain text, for tests that cut, spoil or glue them."""

import json
from itertools import product

from rules.common.bank_accounts import account_fits
from tests.desk.web.visitors import text_pdf

_SURNAMES = ["Лаптев", "Зорин", "Крылов", "Мельников", "Савельев", "Тарасов", "Фомин", "Харитонов", "Щербаков", "Юдин"]
_GIVEN = ["Егор", "Павел", "Роман", "Степан", "Виктор"]
_PATRONYMICS = ["Ильич", "Борисович", "Андреевич", "Маркович"]
_NAMES = [" ".join(parts[::-1]) for parts in product(_PATRONYMICS, _GIVEN, _SURNAMES)]


def manifest(claim_id, name, number):
    policy = {
        "number": f"НС-2024-{number}",
        "insured": {"name": name, "born": "1981-05-04"},
        "start": "2024-01-01",
        "end": "2024-12-31",
        "sum_insured": "100000.00",
        "risks": ["temporary_disability"],
        "terms": {"daily_rate_percent": "1"},
    }
    claimed = {"product": "sogaz-accident", "risk": "temporary_disability", "received_on": "2024-03-01"}
    return {"id": claim_id, **claimed, "policy": policy}


def papers(name, number):
    """A complete file, worth 10,000. `number` has six digits, and keeps two such files from matching."""
    surname, given, patronymic = name.upper().split()
    account = next(one for key in range(10) if account_fits(one := f"40817810{key}68689{number}", "047019832"))
    return {
        "application": f"""
            ЗАЯВЛЕНИЕ НА СТРАХОВУЮ ВЫПЛАТУ
            Заявитель: {name}
            Полис № НС-2024-{number}
            Обстоятельства события: несчастный случай
            Счёт получателя {account}
            БИК 047019832
        """,
        "passport": f"""
            РОССИЙСКАЯ ФЕДЕРАЦИЯ
            Паспорт выдан ОТДЕЛОМ УМВД РОССИИ
            Дата выдачи 20.03.2019 Код подразделения 822-099
            Фамилия {surname}
            Имя {given}
            Отчество {patronymic}
            Пол МУЖ. Дата рождения 04.05.1981
            Место рождения ГОР. КАЛУГА
        """,
        "leave": f"""
            ЛИСТОК НЕТРУДОСПОСОБНОСТИ № 910538{number}
            Фамилия, имя, отчество: {name}
            Причина нетрудоспособности: 02
            Освобождение от работы с 09.02.2024 по 18.02.2024
        """,
        "certificate": f"""
            МЕДИЦИНСКАЯ СПРАВКА
            Пациент: {name}
            Диагноз: ушиб колена, код по МКБ-10 S80.0
            Дата травмы 09.02.2024
            Находился на лечении с 09.02.2024 по 18.02.2024
        """,
    }


def write_claim(parent, outcome, serial):
    """Gives the folder. A refusal is for an injury before the cover, and a review for late notice."""
    name, number, folder = _NAMES[serial], 400000 + 1013 * serial % 100000, parent / f"desk-{serial:03}"
    details, texts = manifest(folder.name, name, number), papers(name, number)
    if outcome == "refuse":
        details["policy"]["start"] = "2024-02-20"
    elif outcome == "review":
        details["received_on"] = "2024-11-01"
    elif outcome == "incomplete":
        del texts["leave"]
    folder.mkdir()
    (folder / "claim.json").write_text(json.dumps(details))
    for title, text in texts.items():
        (folder / f"{title}.pdf").write_bytes(text_pdf(text.strip().splitlines()))
    return folder
