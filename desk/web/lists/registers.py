"""Registers of payments for the bank: making one for a period, and downloading it again."""

from datetime import date
from typing import IO

from fastapi import APIRouter, Response

from desk.exports.bank import SUFFIXES, lacks_details, write_register
from desk.exports.client_bank import PayerSettings
from desk.web.access import Form, Handler, SignedForm, Visit
from desk.web.errors import not_found
from desk.web.lists.exports import download
from desk.web.rendering import redirect, render
from desk.web.snapshot import Key
from rules.model.errors import BadValue
from rules.model.value_parsing import parse_date
from store import audit
from store.ledger import registers

router = APIRouter(prefix="/registers")
_PAYMENTS_SHOWN = 50


@router.get("")
def registers_page(visit: Handler) -> Response:
    return _show(visit, Form())


@router.post("")
def make_register(visit: Handler, form: SignedForm) -> Response:
    try:
        first, last = _day_in(form, "first"), _day_in(form, "last")
        with visit.store.writing() as session:
            if registers.make(session, visit.name, first, last) is None:
                raise BadValue("no payment of these days waits.", "за эти дни нет выплат вне реестров.", "first")
    except BadValue as error:
        return _show(visit, form, error)
    return redirect("/registers?done=register")


@router.get("/{number}/{suffix}")
def register_file(number: Key, suffix: str, visit: Handler) -> Response:
    def write(out: IO[bytes]) -> None:
        try:
            write_register(visit.store, number, f".{suffix}", out, russian=visit.say.language == "ru")
        except registers.UnknownRegister:
            raise not_found() from None
        with visit.store.writing() as session:
            audit.record(session, visit.name, "register_downloaded", number=number, format=suffix)

    if f".{suffix}" not in SUFFIXES:
        raise not_found()
    return download(visit, f"register-{number}.{suffix}", write)


def _day_in(form: Form, name: str) -> date | None:
    try:
        return parse_date(text) if (text := form.get(name, "").strip()) else None
    except BadValue as error:
        raise BadValue(str(error), error.ru, name) from None


def _show(visit: Visit, sent: Form, error: BadValue | None = None) -> Response:
    with visit.store.reading() as session:
        waiting, made, erased = registers.waiting(session), registers.listed(session), registers.erased_unsent(session)
    return render(
        visit,
        "registers.html",
        422 if error else 200,
        waiting=waiting,
        shown=_PAYMENTS_SHOWN,
        made=made,
        erased=erased,
        lacks_details=lacks_details,
        payer_known=PayerSettings().complete,
        sent=sent,
        error=error and visit.say.error(error),
        error_field=error and error.field,
    )
