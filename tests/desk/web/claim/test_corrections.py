"""A correction holds while what it rested on is unchanged, and the journal can retell it."""

from desk.wording.speech import Speech
from tests.desk.web.visitors import days_later, field_of, journal_of, last_correction, stored, words

RU = Speech("ru")


def shorten(visitor, filed):
    end = days_later(filed.result, "sick_leave", "end", -1)
    visitor.act(filed.path, "facts", {field_of(filed.result, "sick_leave", "end"): end})
    return end


def test_an_amount_is_asked_for_again_once_the_days_behind_it_change(server, anna, claim):
    filed = claim("pay")
    anna.act(filed.path, "amount", {"amount": "1 234", "why": "По таблице"})
    assert stored(server, filed.id).amount == "1234.00"

    shorten(anna, filed)

    result = server.result(filed.id)
    assert (result["outcome"], result["reasons"][0]["code"]) == ("review", "amount_lapsed")
    assert "Сейчас не действует" in anna.get(filed.path).text
    anna.act(filed.path, "ruling", {"about": result["reasons"][0]["key"], "verdict": "clear", "why": "По правилам"})
    assert (filed.result["amount"], server.result(filed.id)["amount"]) == ("10000.00", "9000.00")


def test_a_ruling_is_asked_for_again_once_its_fact_changes(server, anna, claim):
    filed = claim("review")
    anna.act(filed.path, "ruling", {"about": filed.result["reasons"][0]["key"], "verdict": "clear", "why": "Болел"})
    assert stored(server, filed.id).outcome == "pay"
    assert "Сейчас не действует" not in anna.get(filed.path).text

    later = days_later(filed.result, "sick_leave", "end", 1)
    anna.act(filed.path, "facts", {field_of(filed.result, "sick_leave", "end"): later})

    assert stored(server, filed.id).outcome == "review"
    assert "Сейчас не действует" in anna.get(filed.path).text


def test_a_refusal_by_a_ruling_gives_its_question_and_clause(server, anna, claim):
    filed = claim("review")
    question = filed.result["reasons"][0]
    anna.act(filed.path, "ruling", {"about": question["key"], "verdict": "refuse", "why": "Нет причины"})
    ground = server.result(filed.id)["reasons"][0]
    assert (ground["effect"], ground["clause"]) == ("refuse", question["clause"])
    assert question["text"].split(". ")[0] in ground["text"] and "Нет причины" in ground["text"]


def test_the_journal_gives_old_values_and_says_which_correction_was_undone(anna, claim):
    filed = claim("pay")
    old, new = days_later(filed.result, "sick_leave", "end", 0), shorten(anna, filed)
    number = last_correction(anna, filed.path)
    anna.act(filed.path, "undo", {"event": number})
    anna.act(filed.path, "amount", {"amount": "500", "why": "По таблице"})

    journal = journal_of(anna, filed.path)

    changed = f"Последний день нетрудоспособности: {old} → {new} (Листок нетрудоспособности"
    assert f"Правка № {number}. {changed}" in journal
    assert f"Отменена правка № {number}: {changed}" in journal
    assert (
        words(f"Сумма установлена: {RU.money(filed.result['amount'])} → 500,00 ₽. Обоснование: По таблице") in journal
    )
    assert "к выплате 500,00 ₽" in journal


def test_the_journal_names_a_lifted_ground(anna, claim):
    filed = claim("refuse")
    ground = filed.result["reasons"][0]
    anna.act(filed.path, "ruling", {"about": ground["key"], "verdict": "clear", "why": "Полис продлён"})
    lifted = f"Снято основание для отказа (п. {ground['clause']}): «{ground['text'].rstrip('.')}»"
    assert words(lifted) in journal_of(anna, filed.path)
