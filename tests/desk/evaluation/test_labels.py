import json
from datetime import date

import pytest

from desk.evaluation.labels import load_set
from rules.model.errors import InputError


def truth(**facts):
    return {"c": {"documents": [{"kind": "sick_leave", "pages": [{"file": "скан.pdf", "page": 1}], "facts": facts}]}}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_labels_read_as_people_save_them(tmp_path, encoding):
    text = json.dumps(truth(person="Зуев Глеб Львович", start="07.07.2025"), ensure_ascii=False)
    (tmp_path / "truth.json").write_text(text, encoding)
    [claim] = load_set(tmp_path)
    assert claim.folder == tmp_path / "c"
    assert claim.labels.documents[0].facts == {"person": "Зуев Глеб Львович", "start": date(2025, 7, 7)}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "no such file"),
        ("{", "line 1"),
        ("{}", "labels of each claim"),
        (json.dumps(truth(strat="2025-07-07")), r'c\.documents\[0]\.facts: .*"start"'),
        (json.dumps(truth(start="soon")), r"facts\.start: .*not a date"),
        (json.dumps({"c": {"expected": {"outcome": "pay", "amuont": 1}}}), "c.expected.amuont: unknown key"),
        (json.dumps({"a/b": {}}), "not the name of a folder"),
    ],
)
def test_bad_labels_name_the_file_and_the_place(tmp_path, content, words):
    if content:
        (tmp_path / "truth.json").write_text(content)
    with pytest.raises(InputError, match=rf"truth\.json: .*{words}"):
        load_set(tmp_path)
