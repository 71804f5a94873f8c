"""`train`: the reader learns from handlers."""

import json
from contextlib import closing
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from desk.cli.actor import COMMAND_LINE
from desk.terminal import SOME_FAILED, JsonFlag, console, fail, plain_errors, print_json, say

if TYPE_CHECKING:
    from flows.steps.training import Training
    from store.database import Store


def train(
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only compare; keep the model in force.")] = False,
    rollback: Annotated[bool, typer.Option("--rollback", help="Go back to the model before the latest.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Refit the reader on handlers' corrections and confirmations. A model that reads worse is refused.

    Example: claim-intake train --dry-run
    """
    if dry_run and rollback:
        fail("give --dry-run or --rollback, not both", "укажите либо --dry-run, либо --rollback")
    with plain_errors():
        from flows.steps import training as job
        from flows.steps.intake import Intake
        from store.database import Store

        with closing(Store()) as store:
            if rollback:
                _roll_back(store, as_json)
                return
            with Intake(store) as intake:
                training = job.train(intake, COMMAND_LINE, keep=not dry_run)
    if training is None:
        fail(
            "too few claims have been corrected or signed off. One claim in four is kept for testing; "
            "train after about twenty.",
            "слишком мало исправленных или утверждённых дел. Каждое четвёртое идёт на проверку; "
            "запустите обучение, когда их будет около двадцати.",
            status=SOME_FAILED,
        )
    in_force = training.before if dry_run or training.is_worse else training.after
    if as_json:
        print_json(json.dumps(asdict(training) | {"refused": training.is_worse, "in_force": in_force.model}))
    else:
        _show(training)
        if training.is_worse:
            print(say("The new model reads worse, and is refused.", "Новая модель читает хуже и отклонена."))
        _say_in_force(in_force.model)
    raise typer.Exit(SOME_FAILED if training.is_worse else 0)


def _roll_back(store: "Store", as_json: bool) -> None:
    from flows.steps.training import roll_back

    if (names := roll_back(store, COMMAND_LINE)) is None:
        fail(
            "the shipped model is in force: there is nothing to roll back",
            "действует исходная модель: откатывать нечего",
            status=SOME_FAILED,
        )
    if as_json:
        print_json(json.dumps({"withdrawn": names[0], "in_force": names[1]}))
    else:
        print(say(f"Model {names[0]} is withdrawn.", f"Модель {names[0]} отозвана."))
        _say_in_force(names[1])


def _show(training: "Training") -> None:
    from desk.evaluation.tables import table_of

    trials = (training.before, training.after)
    title = say(
        f"Claims trained on: {training.trained_on}. Tested on {training.tested_on} others.",
        f"Дел для обучения: {training.trained_on}. Других дел для проверки: {training.tested_on}.",
    )
    rows = [
        [say("Model", "Модель"), *(trial.model for trial in trials)],
        [say("Kinds and facts checked", "Проверено видов и фактов"), *(str(one.standing.checked) for one in trials)],
        [say("Left to a handler", "Оставлено специалисту"), *(str(one.standing.questions) for one in trials)],
        [say("Sure but wrong", "Уверенно, но неверно"), *(str(one.standing.wrong) for one in trials)],
    ]
    console().print(table_of(title, ["", say("Before", "До"), say("After", "После")], rows))


def _say_in_force(name: str) -> None:
    print(say(f"Claims are read with model {name}.", f"Дела читает модель {name}."))
