"""The applicant's postal address, for letters."""

import re
from dataclasses import replace

from extractors.choosing.chooser import Chooser
from extractors.choosing.labels import Label, text_against
from extractors.language.cues import Cue
from extractors.layout.paper import Paper
from extractors.proposals import IMPLIED, LIKELY, Proposal

_PLACE = Cue("ул | улиц~ | пр | просп~ | пер | переул~ | бульвар~ | шоссе | наб~ | мкр | д | дом | а/я")
_ENDS = Cue("тел~ | паспорт~ | e mail | эл~ почт~ | снилс | инн | прошу | дата | документ~")
_OF_AN_OFFICE = Cue("банк~ | страховщик~ | организаци~ | юридическ~ | электронн~ | происшестви~ | событи~ | работы")
_LONGEST = 160


def postal_address(chooser: Chooser) -> Proposal | None:
    """One for letters comes before where the applicant lives. Of several people's, the first is only likely."""
    paper = chooser.paper
    for name in ("postal_address", "address"):
        labels = [Label(caption.start, caption.end) for caption in chooser.captions.of(name)]
        found = [address for label in labels if (address := _address(paper, label))]
        if found:
            return replace(found[0], fit=IMPLIED if len({address.value for address in found}) == 1 else LIKELY)
    return None


def _address(paper: Paper, label: Label) -> Proposal | None:
    if _OF_AN_OFFICE.match(paper.plain, label.end + 1) or not (span := text_against(paper, label)):
        return None
    start, end = span
    if paper.plain[end] == "\n" and paper.plain[end - 1] in ",.-" and not paper.printed[end + 1 : end + 2].isupper():
        end = paper.cell_at(end + 1).end  # It runs on in the next line.
    stop = _ENDS.search(paper.plain, start, end) or re.compile(r"[;(]|(?<=\d)\.\s").search(paper.plain, start, end)
    end = stop.start() if stop else end
    text = paper.quote(start, end).strip(" ,.;")
    plausible = len(text) <= _LONGEST and _PLACE.search(paper.plain, start, end) and re.search(r"\d", text)
    return paper.says(text, (start, end), IMPLIED) if plausible else None
