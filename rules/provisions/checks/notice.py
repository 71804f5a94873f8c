"""The claimant's own deadlines."""

from typing import Literal

from rules.claim.case import Case, Moment
from rules.claim.findings import Finding
from rules.common.periods import add_months
from rules.common.workdays import add_working_days, deadline_in_days
from rules.provisions.checks.base import Check, Effect
from rules.provisions.provision import Setting, Timed
from rules.wording import label


class Notice(Check, Timed):
    check: Literal["notice"]
    effect: Effect = "review"
    after: Moment
    act: Moment = "notice"
    days: Setting = 0
    working_days: Setting = 0
    months: Setting = 0

    def examine(self, case: Case) -> Finding | None:
        # Further days, months or shares need no second notice; a heavier group is news.
        if self.act == "notice" and case.risk.event not in ("disability", "capacity_loss") and case.follows_on():
            return None
        since, done = case.when(self.after), case.when(self.act)
        if working_days := case.terms.setting(self.working_days):
            last = add_working_days(since, working_days)
        else:
            last = deadline_in_days(add_months(since, case.terms.setting(self.months)), case.terms.setting(self.days))
        if done <= last:
            return None
        values = {"act": label("moment", self.act), "what": label("moment", case.resolve(self.after))}
        return self.found(
            "late_note" if self.effect == "note" else "late_notice", done=done, last=last, since=since, **values
        )
