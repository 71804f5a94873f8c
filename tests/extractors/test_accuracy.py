"""The accuracy gate: fresh digital claims of each layout set, through the reader and the rules."""

import pytest

from fixtures.corpus import CLAIM_SETS, fresh_claims
from fixtures.measuring import added_up, marks_of

CLAIMS = 3
# The least per cent of papers right, of facts right and of facts sure, and the most claims left to a handler.
FLOORS = {
    "a": (96, 97, 96, 0),
    "b": (96, 96, 95, 1),
    "c": (96, 97, 96, 0),
    "d": (96, 97, 96, 0),
    "e": (96, 97, 96, 0),
    "f": (96, 97, 96, 0),
    "g": (96, 97, 96, 0),
    "h": (96, 96, 95, 1),
    "i": (96, 96, 95, 1),
    "j": (96, 97, 96, 0),
    "k": (96, 96, 95, 1),
    "l": (96, 97, 96, 0),
    "m": (96, 97, 96, 0),
    "n": (96, 96, 95, 1),
    "o": (96, 97, 96, 0),
    "p": (96, 97, 96, 0),
    "q": (96, 96, 95, 1),
    "r": (96, 96, 95, 1),
    "s": (96, 96, 95, 1),
    "t": (96, 96, 95, 1),
    "u": (96, 96, 95, 1),
    "v": (96, 96, 95, 1),
    "w": (96, 96, 95, 1),
    "x": (96, 96, 95, 1),
    "y": (96, 96, 95, 1),
    "z": (96, 96, 95, 1),
    "aa": (96, 96, 95, 1),
}


def test_every_trained_set_has_floors():
    assert FLOORS.keys() >= set(CLAIM_SETS)


@pytest.mark.slow
@pytest.mark.parametrize("name", FLOORS)
def test_a_set_is_read_no_worse_than_its_floors(name):
    papers, facts, sure, left = FLOORS[name]
    run = added_up(marks_of(fresh_claims(name, "digital", CLAIMS)))
    figures, misses = run.headline, "\n".join(map(str, run.misses))
    assert not any(miss.harmful for miss in run.misses), misses
    assert figures.printed.documents_right.percent >= papers, misses
    assert figures.printed.facts_right.percent >= facts, misses
    assert figures.printed.facts_sure.percent >= sure, misses
    assert figures.straight_through.of - figures.straight_through.count <= left, misses
