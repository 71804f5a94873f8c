from extractors.documents import read_documents
from extractors.page import PageEdit
from rules.model.evidence import PageRef
from rules.model.vocabulary import Kind
from tests.extractors.sorting.pages import NOTE, SUMMARY, SUMMARY_END, leave
from tests.extractors.typeset import in_file, read, scan, sure_facts


def layout(reading):
    return [(found.kind, [f"{ref.file}:{ref.page}" for ref in found.pages]) for found in reading.documents]


def files(**texts):
    return [page for name, text in texts.items() for page in in_file(name, text)]


def test_a_page_with_no_title_continues_its_paper():
    reading = read(SUMMARY, SUMMARY_END, leave())
    assert layout(reading) == [("discharge_summary", ["scan.pdf:1", "scan.pdf:2"]), ("sick_leave", ["scan.pdf:3"])]
    assert reading.documents[0].facts["end"].source.page == 2


def test_photos_of_one_paper_join_in_any_order():
    reading = read_documents(files(a=SUMMARY_END + "    Стр. 2 из 2", b=leave(), c=SUMMARY + "    Стр. 1 из 2"))
    assert layout(reading) == [("sick_leave", ["b:1"]), ("discharge_summary", ["c:1", "a:1"])]


def test_a_running_head_does_not_start_a_paper():
    reading = read(SUMMARY, "    ВЫПИСНОЙ ЭПИКРИЗ (продолжение)" + SUMMARY_END)
    assert layout(reading) == [("discharge_summary", ["scan.pdf:1", "scan.pdf:2"])]


def test_a_note_about_the_same_person_does_not_join_a_finished_paper():
    assert [kind for kind, _ in layout(read_documents(files(a=leave(), b=NOTE)))] == ["sick_leave", "unknown"]


def test_two_papers_of_one_kind_stay_two():
    assert len(read(leave(), leave("910111222444", "11.06.2025", "20.06.2025")).documents) == 2


def test_a_faxs_page_numbers_join_nothing():
    texts = [SUMMARY, leave(), leave("910111222444", "11.06.2025", "20.06.2025")]
    assert len(read(*(f"{text}\n        Стр. {number} из 3" for number, text in enumerate(texts, 1))).documents) == 3


def test_an_applications_bank_section_joins_it_or_is_known_to_be_its_likely_rest():
    application = "ЗАЯВЛЕНИЕ\nо страховой выплате\nЗаявитель Грач Ефим Кузьмич. Прошу рассмотреть событие."
    payee = "БАНКОВСКИЕ РЕКВИЗИТЫ\nСчёт 40817810938160925982, БИК 044525225\nПодпись заявителя"
    last = read(application, payee).documents[-1]
    assert "claim_application" in (last.kind, *last.resembles)
    numbered = read(application + "\nСтр. 1 из 2", payee + "\nСтр. 2 из 2")
    assert layout(numbered) == [("claim_application", ["scan.pdf:1", "scan.pdf:2"])]


def test_the_same_paper_twice_counts_once_and_keeps_its_pages():
    reading = read_documents(files(a=scan(leave(last="10.06.2025¦16.06.2025")), b=NOTE, c=scan(leave())))
    assert layout(reading) == [("sick_leave", ["a:1", "c:1"]), ("unknown", ["b:1"])]
    assert sure_facts(reading.documents[0])["end"] == "2025-06-10"


def test_a_passports_registration_page_joins_it():
    passport = (
        "РОССИЙСКАЯ ФЕДЕРАЦИЯ\nПаспорт выдан УМВД\nКод подразделения 570-002\nГРАЧ\nЕФИМ\nКУЗЬМИЧ\nМесто рождения"
    )
    registration = "МЕСТО ЖИТЕЛЬСТВА\nЗАРЕГИСТРИРОВАН 10 марта 2011 г.\nгород Орёл, улица Лесная"
    assert layout(read_documents(files(a=passport, b=registration))) == [("identity_document", ["a:1", "b:1"])]


def test_a_handler_splits_joins_and_names():
    def edited(**edit):
        return read(
            SUMMARY, SUMMARY_END, NOTE, edits={PageRef(file="scan.pdf", page=edit.pop("page")): PageEdit(**edit)}
        )

    assert len(edited(page=2, starts_document=True).documents) == 3
    assert len(edited(page=3, starts_document=False).documents) == 1
    named = edited(page=3, kind=Kind.CONSENT).documents[-1]
    assert (named.kind, named.by, sure_facts(named)) == ("consent", "handler", {"person": "Грач Ефим Кузьмич"})


def test_two_papers_on_one_page_are_two():
    sheets = SUMMARY + SUMMARY_END + "\n" * 8 + leave() + "Приступить к работе с 11.06.2025. Врач Гусева О.П."
    assert layout(read(sheets)) == [("discharge_summary", ["scan.pdf:1"]), ("sick_leave", ["scan.pdf:1"])]
