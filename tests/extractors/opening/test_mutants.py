import pytest

from fixtures.formats.mutants import mutants, outcome


@pytest.mark.slow
def test_a_cut_or_mutated_file_gives_pages_or_a_named_problem(tmp_path):
    outcomes = set()
    for number, (name, data) in enumerate(mutants(140, seed=0)):
        (path := tmp_path / f"{number}-{name}").write_bytes(data)
        outcomes.add(result := outcome(path))
        assert result != "nothing", path.name
    assert {"read", "damaged_file"} <= outcomes
