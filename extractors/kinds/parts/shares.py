"""An heir's share of the estate. No share means the whole, so one that we cannot settle is `UNREAD`."""

from extractors.candidates.fractions import find_shares
from extractors.choosing.chooser import Chooser
from extractors.choosing.people import everybody, places_of
from extractors.language.cues import Cue
from extractors.language.text import Mention
from extractors.layout.paper import Paper
from extractors.proposals import CONTESTED, NAMED, UNREAD, Answer, Proposal, choose

_SHARE = Cue("дол(?:я|и|е|ю|ей|ях|ям) | част[ьи] наслед~ | наследства")
_DIVIDED = Cue("дол(?:я|и|е|ю|ей|ях|ям)(?! в уставном) | поровну | кажд(?:ый|ая|ому)")
_WHOLE = Cue("в целом | полностью | цел(?:ая|ой|ом) | единственн~ наследни~ | в полном объеме | все имущество")
_OF_OTHERS = Cue(
    "остальн~ | оставш~ | (?:еще )?не выдано | друг(?:ому|им|ие|ой|их) наследни~ | в праве (?:общей|собственности)"
)
_REACH = 70


def share(chooser: Chooser, heir: Proposal | None) -> Answer:
    paper, plain = chooser.paper, chooser.paper.plain
    stated = [
        found
        for found in find_shares(paper.text)
        if _SHARE.search(plain, found.start - _REACH, found.end + _REACH) or _has_a_cell_to_itself(paper, found)
    ]
    own = [found for found in stated if not _OF_OTHERS.search(plain, *paper.text.sentence(found.start))]
    if len({found.value for found in own}) > 1 and heir:  # Each heir's share stands in that heir's row or sentence.
        places = [paper.text.sentence(place.start) for place in places_of(paper, str(heir.value))]
        own = [found for found in own if any(start <= found.start < end for start, end in places)] or own
    if best := choose(paper.found(found, NAMED) for found in own):
        heirs = {name.value for name in chooser.called("heir", everybody(chooser))}
        return best.at_most(CONTESTED) if len(heirs) > 1 and len({found.value for found in stated}) > 1 else best
    if whole := _WHOLE.search(plain):
        return (
            paper.says("1", whole.span(), NAMED)
            if _DIVIDED.search(plain) and not stated
            else UNREAD
            if stated
            else None
        )
    return UNREAD if _DIVIDED.search(plain) else None


def _has_a_cell_to_itself(paper: Paper, share: Mention[str]) -> bool:
    """With other digits beside it, it is a piece of a registry's number."""
    cell = paper.cell_at(share.start)
    rest = paper.plain[cell.start : share.start] + paper.plain[share.end : cell.end]
    return len(paper.row(cell.row)) > 1 and not any(map(str.isdecimal, rest))
