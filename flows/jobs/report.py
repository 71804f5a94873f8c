"""What the operator reads in the morning."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path

from sqlalchemy import func, select

from flows.jobs.folder_job import Finished
from flows.jobs.outcomes import OUTCOME_NAMES
from rules.wording import Words
from store import clock
from store.database import Store
from store.tables.claims import Claim

# Long enough to see across a weekend.
DUE_WITHIN = timedelta(days=3)
_MOST_LISTED = 20


@dataclass
class _Deadlines:
    count: int = 0
    earliest: list[str] = field(default_factory=list)


@dataclass
class MorningReport:
    outcomes: Counter[str] = field(default_factory=Counter)
    failures: list[Finished] = field(default_factory=list)
    unchanged: int = 0
    in_other_hands: int = 0
    expired: int = 0
    erased_in_inbox: int = 0
    notices: list[Words] = field(default_factory=list)
    being_written: list[str] = field(default_factory=list)
    loose_files: list[str] = field(default_factory=list)
    missed: _Deadlines = field(default_factory=_Deadlines)
    due: _Deadlines = field(default_factory=_Deadlines)

    def count(self, finished: Finished) -> None:
        if finished.notice:
            self.notices.append(finished.notice)
        if finished.result:
            self.outcomes[finished.result.outcome] += 1
        else:
            self.failures.append(finished)

    def add_deadlines(self, store: Store) -> None:
        """Of all the stored claims that wait for a person, not only tonight's."""
        today = clock.today()
        waiting = Claim.closed_at.is_(None)
        with store.reading() as session:
            for deadlines, when in (
                (self.missed, Claim.deadline < today),
                (self.due, Claim.deadline.between(today, today + DUE_WITHIN)),
            ):
                deadlines.count = session.scalar(select(func.count()).where(waiting, when)) or 0
                earliest = select(Claim.id, Claim.deadline).where(waiting, when).order_by(Claim.deadline, Claim.key)
                deadlines.earliest = [f"{day}  {id_}" for id_, day in session.execute(earliest.limit(_MOST_LISTED))]

    def text(self, *, russian: bool = False) -> str:
        def say(english: str, in_russian: str) -> str:
            return in_russian if russian else english

        def section(title: str, count: int, items: list[str], *, always: bool = False) -> list[str]:
            rest = (
                [say(f"and {count - len(items)} more", f"и ещё {count - len(items)}")] if 0 < len(items) < count else []
            )
            return [f"{title}: {count}", *(f"  {item}" for item in [*items, *rest])] if count or always else []

        outcomes = [f"{say(*names)}: {self.outcomes[outcome]}" for outcome, names in OUTCOME_NAMES.items()]
        errors = [say(failure.error or "", failure.error_ru or failure.error or "") for failure in self.failures]
        notices = [say(notice.en, notice.ru) for notice in self.notices]
        days = DUE_WITHIN.days
        lines = [
            say("Morning report", "Утренний отчёт"),
            f"{say('Decided', 'Рассмотрено')}: {self.outcomes.total()} ({', '.join(outcomes)})",
            *section(say("Unchanged", "Без изменений"), self.unchanged, [], always=True),
            *section(say("Failed, to be tried again", "Ошибки, будет повтор"), len(errors), errors, always=True),
            *section(say("Taken by another process", "Взято другим процессом"), self.in_other_hands, []),
            *section(say("Ids changed", "Изменились номера"), len(notices), notices),
            *section(say("Erased after the retention period", "Стёрто по сроку хранения"), self.expired, []),
            *section(
                say("Folders of erased claims, not read", "Папки стёртых дел, не прочитаны"), self.erased_in_inbox, []
            ),
            *section(
                say("Empty or still being written, left for the next run", "Пусты или ещё записываются, отложены"),
                len(self.being_written),
                self.being_written,
            ),
            *section(
                say("Files outside any claim folder, not read", "Файлы вне папок дел, не прочитаны"),
                len(self.loose_files),
                self.loose_files[:_MOST_LISTED],
            ),
            *section(say("Deadlines missed", "Сроки пропущены"), self.missed.count, self.missed.earliest, always=True),
            *section(
                say(f"Deadlines within {days} days", f"Сроки в ближайшие {days} дня"),
                self.due.count,
                self.due.earliest,
                always=True,
            ),
        ]
        return "\n".join(lines)

    def save(self, home: Path, *, russian: bool = False) -> Path:
        path = home / "reports" / f"{datetime.now(clock.zone()):%Y-%m-%d_%H-%M-%S}.txt"
        path.parent.mkdir(exist_ok=True)
        path.write_text(self.text(russian=russian) + "\n", encoding="utf-8")
        return path
