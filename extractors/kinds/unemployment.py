"""The employment centre's certificate."""

from datetime import date, timedelta

from extractors.choosing.alternatives import Option, is_marked
from extractors.choosing.chooser import Chooser
from extractors.proposals import CONTESTED, IMPLIED, LIKELY, TOPICAL, UNREAD, Answer, Answers, Proposal

_LONGEST_WAIT_FOR_STATUS = timedelta(31)
"""The law gives the centre eleven days."""


def read_unemployment_certificate(chooser: Chooser) -> Answers:
    paper, days = chooser.paper, chooser.dates.events
    since = chooser.pick("unemployed_since", days)
    earlier = [found for day in days if since and _follows_soon(found := paper.found(day, TOPICAL), since)]
    registered = chooser.pick("registered_on", days, [day for day in earlier if since and day.value != since.value])
    if registered and since and not _follows_soon(registered, since):
        # A guess that does not fit is dropped. Two readings that do not fit doubt each other.
        guessed = registered.fit <= LIKELY < since.fit and str(registered.value) > str(since.value)
        registered, since = (None, since) if guessed else (registered.at_most(LIKELY), since.at_most(LIKELY))
    # A certificate is written after all that it tells of, and its date often has no words.
    issued = chooser.pick("issued_on", days, [paper.found(day, TOPICAL) for day in chooser.dates.standing_alone()])
    if issued and since and str(since.value) >= str(issued.value):
        issued = issued.at_most(CONTESTED)
    return {
        "registered_on": registered,
        "unemployed_since": since,
        "deregistered_on": _deregistered_on(chooser, issued),
        "issued_on": issued,
    }


def _follows_soon(registered: Proposal, status: Proposal) -> bool:
    if not (isinstance(registered.value, date) and isinstance(status.value, date)):
        return False
    return timedelta(0) <= status.value - registered.value <= _LONGEST_WAIT_FOR_STATUS


def _deregistered_on(chooser: Chooser, issued: Proposal | None) -> Answer:
    """Forms print the words for everybody. They count with a date of their own, a mark, or a full stop."""
    paper, periods = chooser.paper, chooser.dates.periods
    # «Состояла на учёте с … по …» has ended, unless it runs to the day of issue.
    spells = [pair for name in ("registered_on", "unemployed_since") for pair in chooser.called(name, periods)]
    ended = [spell.value.last for spell in spells if issued and str(spell.value.last.value) < str(issued.value)]
    found = chooser.pick("deregistered_on", chooser.dates.events, [paper.found(last, IMPLIED) for last in ended])
    if found and not (issued and found.start == issued.start and found.fit <= LIKELY):
        return found
    for start, end, _, use in chooser.captions.of("deregistered_on"):
        sentence = paper.plain[slice(*paper.text.sentence(start))]
        told = use == "verbs" and "в связи" in sentence and sentence.rstrip().endswith(".")
        if told or is_marked(paper, Option(start, end, True)):
            return UNREAD
    return None
