from tests.desk.web.visitors import stored, words


def test_an_admin_erases_a_claim_once_its_hold_is_lifted_and_its_page_says_only_that(server, anna, root, claim):
    filed = claim("pay")
    name = stored(server, filed.id).insured
    stale = anna.form_of(filed.path)
    root.act(filed.path, "hold", {"why": "Спор в суде"})
    assert "Спор в суде" in anna.get(filed.path).text
    assert root.act(filed.path, "erasure", {"id": filed.id}).status_code == 409
    root.act(filed.path, "hold", {"lift": ""})
    assert root.act(filed.path, "erasure", {"id": "другое"}).status_code == 422

    assert root.act(filed.path, "erasure", {"id": filed.id}).status_code == 303

    page = words(anna.get(filed.path).text)
    assert "root Персональные данные дела удалены" in page and name not in page
    assert anna.post(f"{filed.path}/close", data=stale).status_code == 410
    assert all(f'"{filed.path}"' not in anna.get(f"/?view={view}").text for view in ("work", "closed", "all"))
