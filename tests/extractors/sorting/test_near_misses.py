"""A paper that we fail to name must stay in doubt, or the claimant is asked for what has been sent."""

from tests.extractors.typeset import document, read, scan

NAME = "Грач Ефим Кузьмич"
RECEIPT = f"КВИТАНЦИЯ об уплате страховой премии\nПлательщик {NAME}\nИтого 900 руб."


def test_an_application_may_ask_at_length_and_say_where_to_send_the_money():
    found = document("""
                    ЗАЯВЛЕНИЕ
        Я, Грач Ефим Кузьмич, застрахован по полису 77-001234.
        Прошу изучить бумаги о моём падении на лестнице дома второго мая этого года, и выплатить мне положенное.
        Сумму прошу направить переводом.
    """)
    assert (found.kind, found.sure) == ("claim_application", True)


def test_a_blank_order_for_several_uses_is_what_its_body_says():
    blank = "          ПРИКАЗ № 8\n     о приёме, переводе или об увольнении\n{}\nОснование: заявление. Ознакомлен."
    dismissal = blank.format("Уволить Грача Ефима Кузьмича 05.09.2025 по п. 2 ч. 1 ст. 81 ТК РФ.")
    hiring = blank.format("Принять Грача Ефима Кузьмича кассиром с 05.09.2025.")
    assert (document(dismissal).kind, document(hiring).kind) == ("dismissal_order", "unknown")


def test_a_policy_that_lost_its_title_is_not_the_second_page_of_a_receipt():
    policy = (
        f"вор № 77-001234\nСтраховщик и страхователь {NAME} условились по правилам страхования.\n"
        "Страховая сумма 500 000 руб. Страховая премия 900 руб. по полису, итого оплачено полностью."
    )
    receipt, other = read(RECEIPT, policy).documents
    assert len(receipt.pages) == 1
    assert "policy" in (other.kind, *other.resembles)


def test_another_firms_letter_is_never_surely_the_second_page_of_a_receipt():
    letter = f"ООО «Оберег»\n{NAME} приглашён на праздник. Итого гостей сорок, вход по квитанции."
    receipt = read(RECEIPT, letter).documents[0]
    assert receipt.pages[1:] == receipt.loose_pages


def test_a_name_with_scraps_of_its_letter_boxes_is_not_sure():
    form = "     ЗАЯВЛЕНИЕ О СТРАХОВОЙ ВЫПЛАТЕ\nФамилия     ГРАЧЁВ\nИмя     {}\nОтчество     КУЗЬМИЧ\nПрошу выплатить."
    assert document(scan(form.format("ВЛАДИМИР"))).facts["person"].sure
    assert not document(scan(form.format("ВЛАД им ИР"))).facts["person"].sure


def test_a_paper_that_swallowed_an_untitled_policy_may_be_that_policy():
    application = f"     ЗАЯВЛЕНИЕ О СТРАХОВОЙ ВЫПЛАТЕ\nЗаявитель {NAME}, полис 77-001234. Прошу выплатить."
    policy = (
        "вор страхования № 77-001234\nСтраховщик при страховом случае делает страховую выплату по полису.\n"
        f"Страхователь и застрахованное лицо {NAME}. Страховая сумма 500 000 руб."
    )
    found = read(application, policy).documents
    assert any("policy" in (one.kind, *one.resembles) for one in found)
