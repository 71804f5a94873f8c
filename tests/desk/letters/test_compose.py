from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from desk.letters.as_docx import as_docx
from desk.letters.as_pdf import as_pdf
from desk.letters.compose import compose, fitting_kind
from desk.letters.particulars import Particulars, Signatory
from extractors.problems import problem
from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from rules.model.evidence import PageRef
from rules.model.handling import Handling, Ruling, Waiver
from rules.model.result import Payee
from tests.desk.letters.cases import ACCOUNT, ADDRESS, NAME, claim, docx_text, pdf_text

SIGNATORY = Signatory("Петров Иван Ильич", "ведущий специалист")


def particulars(kind, case, handling=None):
    manifest, reading = case
    result = decide(manifest, reading, load_catalog(), handling)
    assert fitting_kind(result) == kind, result.reasons
    product = load_catalog().products[result.product]
    return Particulars(result, manifest, product, handling or Handling(), [SIGNATORY], date(2025, 7, 1), "УУ-5")


def written(about):
    return docx_text(as_docx(compose(about)))


def text(kind, case, handling=None):
    return written(particulars(kind, case, handling))


def test_a_request_lists_what_is_missing_with_its_clause_and_has_no_blank():
    letter = text("request", claim(without="sick_leave"))
    assert "01.07.2025 № УУ-5" in letter
    assert f"Заявитель: {NAME}\n{ADDRESS}" in letter
    assert "Уважаемая Анна Петровна!" in letter
    assert "договора страхования № НС-7. Условия договора определяют Правила страхования от несчастных" in letter
    assert "\n1.\tЛисток нетрудоспособности (подп. «а» п. 10.6.4.1 Правил).\n" in letter
    assert letter.endswith("ведущий специалист\n______________\nИ. И. Петров")
    assert "[" not in letter


def test_the_applications_address_wins_and_the_insureds_is_not_used_for_somebody_else():
    assert "\nг. Клин, а/я 5" in text("request", claim(without="sick_leave", applicant={"address": "г. Клин, а/я 5"}))
    by_proxy = claim(without="sick_leave", claimant="representative", applicant={"person": "Лапин Олег Ильич"})
    assert "Заявитель: Лапин Олег Ильич\n[почтовый адрес]" in text("request", by_proxy)


def test_a_request_asks_again_for_a_file_that_would_not_open_and_leaves_out_our_advice():
    manifest, reading = claim(without="sick_leave")
    reading.problems = [problem("password_protected", "<b>&\x01.pdf"), problem("handwritten", "ours.jpg", 1)]
    sheet = compose(particulars("request", (manifest, reading)))
    for letter in docx_text(as_docx(sheet)), pdf_text(as_pdf(sheet)):
        assert "«<b>& .pdf». Файл защищён паролем." in letter
        assert "Попросите" not in letter
        assert "ours.jpg" not in letter


def test_a_claim_held_up_by_a_paper_that_reads_badly_has_a_letter_asking_for_a_clear_copy():
    manifest, reading = claim()
    leave = reading.documents[-1]
    leave.pages, leave.unread = [PageRef(file="скан.pdf", page=3)], ["end"]
    del leave.facts["end"]
    letter = text("request", (manifest, reading))
    assert "О чётких копиях документов" in letter
    assert "Листок нетрудоспособности («скан.pdf», стр. 3). Часть текста неразборчива." in letter


def test_a_question_that_no_copy_would_settle_has_no_letter():
    with pytest.raises(ValueError, match="needs a handler"):
        compose(particulars(None, claim(medical={"mentions_crime": True})))


def test_a_refusal_gives_the_fact_the_clause_its_deadline_and_the_order_of_appeal():
    about = particulars("refusal", claim(medical={"intoxicated": True}))
    letter = written(about)
    assert "в состоянии опьянения. Такие события исключены из страхования (п. 3.4.1 Правил)." in letter
    assert "отказать в страховой выплате" in letter
    assert letter.index("сначала направьте нам") < letter.index("финансовому уполномоченному")
    assert "не более 500 000 руб." in letter
    assert f"не позднее {about.result.deadlines.notify_refusal_by:%d.%m.%Y}" in letter


def test_a_refusal_by_a_ruling_gives_the_fact_the_handlers_finding_and_the_clause():
    case = claim(medical={"mentions_crime": True})
    question = decide(*case, load_catalog()).reasons[0]
    handling = Handling(rulings=[Ruling(question=question.key, verdict="refuse", why="травма получена при грабеже")])
    letter = text("refusal", case, handling)
    assert "упоминание (противоправные действия застрахованного)" in letter
    assert "Страховщиком установлено: травма получена при грабеже (" in letter
    assert question.clause.split()[0] in letter
    assert "Решите" not in letter


def test_an_act_shows_the_calculation_the_sum_in_words_and_the_account_in_both_formats():
    sheet = compose(particulars("act", claim()))
    for act in " ".join(docx_text(as_docx(sheet)).split()), pdf_text(as_pdf(sheet)):
        assert "СТРАХОВОЙ АКТ № УУ-5 от 01.07.2025" in act
        assert "Дата несчастного случая 02.06.2025" in act
        assert "100 000,00 руб. × 0,5% × 20 дн." in act
        assert "10 000,00 руб. (Десять тысяч рублей 00 копеек)" in act
        assert f"Получатель: {NAME}, счёт № {ACCOUNT}, БИК 046153619." in act
        assert "ПРОЕКТ" not in act
    assert sheet.blanks == 0


def test_an_act_names_each_payee_with_a_share_and_says_when_the_amount_is_gross():
    about = particulars("act", claim())
    about.result.gross = False
    assert "налог" not in written(about)
    about.result.gross = True
    about.result.payees = [
        Payee(role="creditor", amount=Decimal(4000), name="ПАО «Банк»"),
        Payee(role="claimant", amount=Decimal(6000), name="Зорин Пётр", account="1" * 20, bik="2" * 9, share="2/3"),
    ]
    act = written(about)
    assert "до удержания налога" in act
    assert "4 000,00 руб. — кредитор ПАО «Банк», счёт № [номер счёта]" in act
    assert f"6 000,00 руб. — Зорин Пётр (доля 2/3), счёт № {'1' * 20}, БИК {'2' * 9}." in act


def test_a_letter_with_no_number_is_marked_as_a_draft_and_signed_by_nobody():
    sheet = compose(replace(particulars("act", claim()), number=None))
    for act in docx_text(as_docx(sheet)), pdf_text(as_pdf(sheet)):
        assert act.startswith("ПРОЕКТ")
        assert "И. И." not in act


def test_an_act_records_a_waiver_and_its_reason():
    handling = Handling(waivers=[Waiver(kind="identity_document", why="копия есть в учётной системе")])
    act = text("act", claim(without="identity_document"), handling)
    assert "решено не запрашивать. Основание: копия есть в учётной системе." in act


def test_with_no_policy_a_name_that_is_not_sure_is_not_written_to():
    manifest, reading = claim(without="sick_leave", policy=None)
    reading.problems = [problem("empty_file", "a.pdf")]
    for document in reading.documents:
        document.facts["person"].sure = False
    letter = text("request", (manifest, reading))
    assert "Заявитель: [фамилия, имя, отчество]" in letter
    assert "Зорина" not in letter
