"""The insurer's deadlines."""

from datetime import date

from rules.common.workdays import LAST_KNOWN_YEAR, add_working_days, deadline_in_days
from rules.model.result import Deadlines
from rules.provisions.product import Deadline, ProductCase


def deadlines(case: ProductCase, *, complete: bool, refused: bool) -> Deadlines:
    received, rules = case.manifest.received_on, case.product.deadlines
    if received is None:
        return Deadlines()
    if complete:
        due = {"decide_by": _due(case, rules.decide, received)}
        if rules.pay and not refused:
            due["pay_by"] = _due(case, rules.pay, due["decide_by"] if rules.pay.after == "decision" else received)
    else:
        due = {"notify_missing_by": _due(case, rules.notify_missing, received)} if rules.notify_missing else {}
    return Deadlines(**due, provisional=any(day.year > LAST_KNOWN_YEAR for day in due.values()))


def _due(case: ProductCase, deadline: Deadline, since: date) -> date:
    if working_days := case.setting(deadline.working_days):
        return add_working_days(since, working_days)
    return deadline_in_days(since, case.setting(deadline.days) or 0)
