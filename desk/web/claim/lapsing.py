"""Which of a claim's corrections no longer hold, because what they rested on has changed."""

from flows.steps.corrections import target_of
from rules.model.result import Result
from store.actions import Action, FixAmount, Rule, SetFact


def has_lapsed(action: Action, result: Result) -> bool:
    match action:
        case SetFact():
            return target_of(action, result.documents) is None
        case FixAmount(amount=amount):
            return amount.basis not in (None, result.amount_basis)
        case Rule(ruling=ruling):
            return not any(one.key == ruling.question and ruling.basis in (None, one.basis) for one in result.reasons)
    return False
