import pytest

from fixtures.typed.paper_cases import paper_cases
from tests.extractors.typeset import document, sure_facts


@pytest.mark.parametrize("case", list(paper_cases()), ids=lambda case: f"{case.kind}: {case.test} ")
def test_a_paper_is_read(case):
    for pages in case.captures():
        read = document(*pages)
        sure, facts = sure_facts(read), read.model_dump(mode="json")["facts"]
        seen = f"{pages[0].method}: {read.kind}, like {read.resembles}\n{case.text}\n{facts}"
        assert read.kind == case.kind or not case.sorted, seen
        assert read.sure or case.sorted != "surely", seen
        assert {name: sure.get(name) for name in case.sure} == case.sure, seen
        assert {name: facts.get(name, {}).get("value") for name in case.found} == case.found, seen
        assert not [name for name, values in case.never.items() if name in sure and sure[name] in values], seen
        assert sure.keys().isdisjoint(case.not_sure) and facts.keys().isdisjoint(case.absent), seen
        assert set(read.unread) >= set(case.unread) and set(read.unread).isdisjoint(case.not_unread), seen
        assert sure == case.sure or not (case.no_other_sure or case.nothing_else), seen
        assert not (read.unread and case.nothing_else), seen
