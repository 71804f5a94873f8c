"""Whatever one handler does, a page that another opened earlier cannot save over it."""

import re

import pytest

from tests.desk.web.visitors import days_later, field_of, hidden, last_correction, policy_form, stored, text_pdf, words

ACTIONS = ["fact", "kind", "turn", "name", "ruling", "waiver", "amount", "undo", "policy", "aside", "close"]


def forms_on_the_page(visitor, filed):
    """Each action's address and fields, as the page now open would send them."""
    page, seen, why = visitor.get(filed.path).text, visitor.form_of(filed.path), {"why": f"Решение {visitor.name}"}
    sheet, file = re.search(r"/(pages/\w+)", page)[1], re.search(r"/(files/\d+)", page)[1]
    end = field_of(filed.result, "medical_certificate", "end")
    forms = {
        "fact": ("facts", {end: days_later(filed.result, "medical_certificate", "end", 1)}),
        "kind": ("facts", {"kind.0": "unknown"}),
        "turn": (sheet, {"do": "over"}),
        "name": (sheet, {"do": "kind", "kind": "consent"}),
        "ruling": ("ruling", {"about": filed.result["reasons"][0]["key"], "verdict": "clear"} | why),
        "waiver": ("waiver", {"about": "sick_leave"} | why),
        "amount": ("amount", {"amount": "10 000"} | why),
        "undo": ("undo", {"event": last_correction(visitor, filed.path)}),
        "policy": ("policy", policy_form(visitor, filed.path) | {"policy.number": f"от {visitor.name}"}),
        "aside": (f"{file}/aside", why),
        "close": ("close", {}),
    }
    return {name: (f"{filed.path}/{action}", seen | fields) for name, (action, fields) in forms.items()}


def state(server, filed):
    claim = stored(server, filed.id)
    return claim.revision, claim.version, claim.closed_by, claim.manifest


@pytest.mark.parametrize("first", [*ACTIONS, "upload"])
def test_every_pair_of_actions(server, anna, boris, claim, first):
    filed = claim("refuse")
    anna.act(filed.path, "waiver", {"about": "tax_certificate", "why": "Чтобы было что отменить"})
    annas, stale = forms_on_the_page(anna, filed), forms_on_the_page(boris, filed)
    if first == "upload":
        assert anna.add_file(filed.path, "ещё.pdf", text_pdf(["Читательский билет"])).status_code == 303
    else:
        assert anna.post(annas[first][0], data=annas[first][1]).status_code == 303
    server.result(filed.id)
    saved = state(server, filed)

    for second, (path, fields) in stale.items():
        answer = boris.post(path, data=fields)

        assert (answer.status_code, state(server, filed)) == (409, saved), second
        notice = words(answer.text.partition("пока страница была открыта")[2].partition("</table>")[0])
        assert "anna" in notice, second
        assert fields.get("why", "") in answer.text, second


def test_a_page_opened_before_an_approval_cannot_change_the_amount(server, anna, boris, claim):
    filed = claim("pay")
    stale = boris.form_of(filed.path) | {"amount": "10 000", "why": "По таблице"}
    anna.act(filed.path, "close")

    answer = boris.post(f"{filed.path}/amount", data=stale)

    assert answer.status_code == 409 and "anna Выплата утверждена" in words(answer.text)
    assert (stored(server, filed.id).closed_by, stored(server, filed.id).amount) == ("anna", filed.result["amount"])


def test_saving_the_policy_again_after_a_conflict_keeps_the_colleagues_change(server, anna, boris, claim):
    filed = claim("pay")
    stale = policy_form(boris, filed.path) | {"policy.beneficiary": "Орлова Вера", "policy.number": "Б-1"}
    annas = {"policy.sum_insured": "777 000", "policy.number": "А-1"}
    anna.post(f"{filed.path}/policy", data=policy_form(anna, filed.path) | annas)

    page = boris.post(f"{filed.path}/policy", data=stale).text

    assert re.search(r"anna Изменены данные полиса: .*Страховая сумма, ₽: [\d ]+,00 → 777 000,00", words(page))
    shown = [words(hidden(page, f"policy.{name}")) for name in ("sum_insured", "beneficiary", "number")]
    assert shown == ["777 000,00", "Орлова Вера", "Б-1"]
    assert "Сейчас в деле: А-1" in words(page)
