"""The two letters that go to a claimant: the request for documents and the reasoned refusal."""

import re

from desk.letters import russian
from desk.letters.paper import Blank, OfficeSheet, Text
from desk.letters.particulars import Particulars
from rules.model.evidence import Problem
from rules.model.result import Reason, Result
from rules.wording import section

# A handler deals with these; the claimant can do nothing about them.
_OUR_PROBLEMS = ("handwritten", "inaccessible_file")
_PROVISO = " Исключение не применяется, если"


def to_send_again(result: Result) -> list[Problem]:
    return [problem for problem in result.problems if problem.code not in _OUR_PROBLEMS]


def write_request(paper: OfficeSheet, claim: Particulars) -> None:
    _open(paper, claim, "О представлении недостающих документов")
    missing = claim.result.missing
    absent = [russian.cited(_asked_for(line.text), line.clause) for line in missing if line.problem == "absent"]
    defective = [russian.cited(line.text, line.clause) for line in missing if line.problem == "defective"]
    unread = [_unread(problem) for problem in to_send_again(claim.result)]
    paper.body(
        [
            "Перечень документов установлен Правилами страхования по продукту ",
            claim.product_title,
            " (далее — Правила).",
        ]
    )
    for lead, items in (
        ("Для принятия решения просим Вас представить следующие документы:", absent),
        ("Просим заменить документы, оформленные ненадлежащим образом:", defective),
        ("Просим повторно направить материалы, которые нам не удалось открыть или прочитать:", unread),
    ):
        if items:
            paper.body(lead)
            paper.numbered(items)
    paper.body(
        "Настоящее письмо не является отказом в страховой выплате. Мы продолжим рассмотрение заявления, как только "
        f"получим указанные документы. При их отправке, пожалуйста, укажите номер дела: {claim.result.claim}."
    )
    _close(paper, claim)


def write_refusal(paper: OfficeSheet, claim: Particulars) -> None:
    _open(paper, claim, "Об отказе в страховой выплате")
    grounds = [_ground(reason, claim) for reason in claim.result.reasons if reason.effect == "refuse"]
    paper.body(
        [
            "Представленные документы сопоставлены с условиями договора и Правил страхования по продукту ",
            claim.product_title,
            " (далее — Правила). Установлено следующее:",
        ]
    )
    paper.numbered(list(dict.fromkeys(grounds)))
    uncovered = next((reason for reason in claim.result.reasons if reason.code == "not_an_insured_event"), None)
    if uncovered:
        paper.body(russian.cited("Заявленное событие не может быть признано страховым случаем", uncovered.clause))
    paper.body("На основании изложенного мы вынуждены отказать в страховой выплате.")
    paper.body(
        "Если у Вас есть документы, которые могут повлиять на это решение, направьте их нам, и мы рассмотрим "
        "заявление повторно. При несогласии с решением Вы вправе направить нам претензию, а также обратиться "
        "к финансовому уполномоченному в случаях и порядке, установленных Федеральным законом от 04.06.2018 "
        "№\u00a0123-ФЗ «Об уполномоченном по правам потребителей финансовых услуг», и в суд."
    )
    _close(paper, claim)


def _open(paper: OfficeSheet, claim: Particulars, subject: str) -> None:
    parties = claim.parties
    paper.centred(claim.insurer, bold=True)
    reference: Text = [
        f"{claim.today:%d.%m.%Y} №\u00a0",
        Blank("исходящий номер"),
        f"\nДело №\u00a0{claim.result.claim}",
    ]
    addressee: Text = [
        "Заявитель: ",
        parties.applicant or Blank("фамилия, имя, отчество"),
        "\n",
        Blank("почтовый адрес"),
    ]
    paper.table([[reference, addressee]], (48, 52), ruled=False)
    paper.heading(subject)
    paper.centred(russian.greeting(parties.applicant))
    another = f" (застрахованное лицо — {parties.insured})" if parties.insured not in (None, parties.applicant) else ""
    risk = f" по риску «{claim.risk.title.ru}»" if claim.risk else ""
    paper.body(
        [
            f"Мы рассмотрели Ваше обращение о страховой выплате{risk} в рамках договора страхования №\u00a0",
            claim.policy_number,
            f"{another}.",
        ]
    )


def _close(paper: OfficeSheet, claim: Particulars) -> None:
    paper.signature("С уважением,\nспециалист по урегулированию", claim.handler)


def _asked_for(text: str) -> str:
    """The paper alone, without the words that report it absent."""
    paper = text.removeprefix(section("reasons")["document_absent"].ru.partition("{")[0])
    return re.sub(r"^«([^«»]*)»(?! или)", r"\1", paper)


def _unread(problem: Problem) -> str:
    place = f"«{problem.file}»" + (f", страница {problem.page}" if problem.page else "")
    # What follows the first sentence is advice to the handler.
    return f"{place}. {russian.cited(problem.text.split('. ')[0], None)}"


def _ground(reason: Reason, claim: Particulars) -> str:
    """A question that a handler settled is told in the handler's words: ours were addressed to the handler."""
    ruling = next((ruling for ruling in claim.handling.rulings if ruling.question == reason.key), None)
    text = ruling.why.strip() if ruling and ruling.verdict == "refuse" else reason.text
    fact, proviso, condition = (text[:1].upper() + text[1:]).partition(_PROVISO)
    if proviso:
        # Straight after the fact, the proviso would read as if the exclusion did not apply.
        return russian.cited(f"{fact} Такие события исключены из страхования.", reason.clause) + proviso + condition
    return russian.cited(fact, reason.clause)
