"""Short names for the reasons that send a claim to review, with nothing of any one claim in them."""

import re

from desk.wording.speech import Speech
from rules.wording import section

NAMES = {
    "product_unknown": ("Не определён продукт", "The product is unknown"),
    "risk_unknown": ("Не определён риск", "The risk is unknown"),
    "manifest_misfit": ("Манифест не подходит к продукту", "The manifest does not fit the product"),
    "no_policy": ("Нет данных полиса", "There are no policy details"),
    "not_in_manifest": ("В данных полиса не хватает условия", "The policy details lack a term"),
    "fact_unsure": ("Сведение прочитано неуверенно", "A fact was not read for sure"),
    "fact_unread": ("Сведение не удалось прочитать", "A fact could not be read"),
    "fact_absent": ("В документе не найдено нужное сведение", "A needed fact was not found on its paper"),
    "fact_without_paper": ("Нет документа с нужным сведением", "No paper states a needed fact"),
    "suggestions_to_confirm": ("Предложения языковой модели", "The language model's suggestions"),
    "name_unread": ("Не прочитано ФИО", "A name could not be read"),
    "name_unsure": ("ФИО прочитано неуверенно", "A name was not read for sure"),
    "somebody_else": ("Документ на другое лицо", "A paper about somebody else"),
    "document_unsure": ("Неясен вид документа", "The kind of a paper is in doubt"),
    "page_unaccounted": ("Неясно, что это за страница", "A page is not accounted for"),
    "document_to_find": ("Нужно найти документ свободной формы", "A free-form paper must be pointed out"),
    "surname_differs": ("В документах другая фамилия", "Another surname on the papers"),
    "account_fails_key": ("Счёт не проходит проверку", "The account fails its check"),
    "account_of_another": ("Счёт другого лица", "Somebody else's account"),
    "same_file": ("Тот же файл есть в другом деле", "The same file is in another claim"),
    "same_paper": ("Тот же документ есть в другом деле", "The same paper is in another claim"),
    "same_number": ("Тот же номер документа в другом деле", "The same number is in another claim"),
    "shared_account": ("Тот же счёт указан в другом деле", "The same account is in another claim"),
    "account_changed": ("Счёт сменился после прошлой выплаты", "The account changed since the last payment"),
    "payment_reversed": ("Выплата сторнирована", "A payment was reversed"),
    "amount_lapsed": ("Указанная сумма устарела", "A handler's amount has lapsed"),
    "value_altered": ("Значение в файле изменено", "A value in the file was altered"),
    "value_impossible": ("Невозможное значение в данных дела", "An impossible value in the claim's details"),
    "papers_disagree": ("Документы расходятся", "The papers disagree"),
    "differs_from_manifest": ("Документ расходится с полисом", "A paper differs from the policy"),
    "may_differ_from_manifest": ("Документ, возможно, расходится с полисом", "A paper may differ from the policy"),
    "accounts_differ": ("Указаны разные счета", "The accounts differ"),
    "check_the_account": ("Счёт требует проверки", "The account needs a check"),
    "period_reversed": ("Период кончается раньше начала", "A period ends before it starts"),
    "dates_out_of_order": ("Даты в невозможном порядке", "Dates in an impossible order"),
    "date_impossible": ("Невозможная дата", "An impossible date"),
    "late_notice": ("Пропущен срок обращения", "Late notice"),
    "mentioned": ("Упомянуто обстоятельство из исключений", "A mention that bears on an exclusion"),
    "intoxicated": ("Опьянение", "Intoxication"),
    "ethanol_found": ("В крови найден этанол", "Ethanol in the blood"),
    "cause_unclear": ("Неясно, травма это или заболевание", "Unclear whether accident or illness"),
    "diagnosis_to_judge": ("Диагноз требует оценки", "The diagnosis needs judgement"),
    "sport_to_judge": ("Травма при занятиях спортом", "An injury at sport"),
    "handler_question": ("Вопрос оставлен страховщику", "A question left to the insurer"),
    "no_injury_table": ("Нет таблицы выплат по травмам", "There is no injury table"),
    "amount_needed": ("Сумму определяет специалист", "A handler must set the amount"),
    "income_gaps": ("Доход указан не за все месяцы", "Months of income are missing"),
}


def cause_of_review(code: str, say: Speech) -> str:
    """For a rarer cause, the first sentence of its reason with the particulars left out."""
    if code in NAMES:
        return say(*NAMES[code])
    if (words := section("reasons").get(code)) is None:
        return say("Причина из прежней версии программы", "A cause of an earlier release")
    return re.split(r"\.\s(?=[A-ZА-Я])", re.sub(r"\{\w+\}", "…", say.of(words)))[0].rstrip(".")
