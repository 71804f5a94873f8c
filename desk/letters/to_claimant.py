"""The two letters that go to a claimant: the request for documents and the reasoned refusal."""

import re

from desk.letters import russian
from desk.letters.particulars import ALERTS, Particulars
from desk.letters.sheet import Blank, Columns, OfficeSheet, QrCode, SignatureLine, Text
from desk.letters.unclear import to_send_again
from rules.model.result import Reason
from rules.wording import section

_PROVISO = " Исключение не применяется, если"
_APPEAL = (
    "Если Вы не согласны с решением, сначала направьте нам заявление о восстановлении нарушенного права (претензию). "
    "Мы ответим в течение 15 рабочих дней, если оно подано в электронном виде по стандартной форме и со дня нарушения "
    "права прошло не более 180 дней, а в остальных случаях — в течение 30 дней (ст.\u00a016 Федерального закона "
    "от 04.06.2018 №\u00a0123-ФЗ «Об уполномоченном по правам потребителей финансовых услуг»).",
    "Если ответ Вас не устроит или не придёт в срок, Вы вправе бесплатно обратиться к финансовому уполномоченному "
    "(finombudsman.ru). Он рассматривает требования на сумму не более 500\u00a0000\u00a0руб., если со дня, когда Вы "
    "узнали или должны были узнать о нарушении права, прошло не более трёх лет (ст.\u00a015 того же закона). С таким "
    "требованием обращаются в суд после финансового уполномоченного, а с требованием на сумму свыше этой — напрямую.",
)


def write_request(paper: OfficeSheet, claim: Particulars) -> None:
    _open(
        paper, claim, "О представлении недостающих документов" if claim.result.missing else "О чётких копиях документов"
    )
    missing = claim.result.missing
    absent = [russian.cited(_asked_for(line.text), line.clause) for line in missing if line.problem == "absent"]
    defective = [russian.cited(line.text, line.clause) for line in missing if line.problem == "defective"]
    for lead, items in (
        ("Для принятия решения просим Вас представить следующие документы:", absent),
        ("Просим заменить документы, оформленные ненадлежащим образом:", defective),
        ("Просим направить чёткие копии того, что нам не удалось открыть или прочитать:", to_send_again(claim.result)),
    ):
        if items:
            paper.body(lead)
            paper.numbered(items)
    if link := claim.link:
        invitation = (
            "Документы можно сфотографировать и отправить с телефона: наведите камеру на код или откройте ссылку. "
            f"Она действует по {link.last_day:%d.%m.%Y}; не передавайте её посторонним."
        )
        paper.add(QrCode(invitation, link.url))
    paper.body(
        "Настоящее письмо не является отказом в страховой выплате. Мы продолжим рассмотрение заявления, как только "
        f"получим указанные документы. При их отправке, пожалуйста, укажите номер дела: {claim.result.claim}."
    )
    _close(paper, claim)


def write_refusal(paper: OfficeSheet, claim: Particulars) -> None:
    _open(paper, claim, "Об отказе в страховой выплате")
    grounds = [_ground(reason, claim) for reason in claim.result.reasons if reason.effect == "refuse"]
    paper.body("Представленные документы сопоставлены с условиями договора и Правил. Установлено следующее:")
    paper.numbered(list(dict.fromkeys(grounds)))
    uncovered = next((reason for reason in claim.result.reasons if reason.code == "not_an_insured_event"), None)
    if uncovered:
        paper.body(russian.cited("Заявленное событие не может быть признано страховым случаем", uncovered.clause))
    paper.body("На основании изложенного мы вынуждены отказать в страховой выплате.")
    paper.body(
        "Если у Вас есть документы, которые могут повлиять на это решение, направьте их нам, и мы рассмотрим "
        "заявление повторно."
    )
    for paragraph in _APPEAL:
        paper.body(paragraph)
    if due := claim.result.deadlines.notify_refusal_by:
        paper.body(f"Срок направления настоящего уведомления по Правилам — не позднее {due:%d.%m.%Y}.")
    _close(paper, claim)


def _open(paper: OfficeSheet, claim: Particulars, subject: str) -> None:
    parties = claim.parties
    if not claim.on_letterhead:
        paper.centred(claim.insurer, bold=True)
    reference = f"{claim.day:%d.%m.%Y} №\u00a0{claim.number or '—'}\nДело №\u00a0{claim.result.claim}"
    addressee: Text = ["Заявитель: ", parties.applicant or Blank("фамилия, имя, отчество"), "\n", claim.address]
    paper.add(Columns([[reference, addressee]], (48, 52), ruled=False))
    paper.heading(subject)
    paper.centred(russian.greeting(parties.applicant))
    another = f" (застрахованное лицо — {parties.insured})" if parties.insured not in (None, parties.applicant) else ""
    risk = f" по риску «{claim.risk.title.ru}»" if claim.risk else ""
    paper.body(
        [
            f"Мы рассмотрели Ваше обращение о страховой выплате{risk} в рамках договора страхования №\u00a0",
            claim.policy_number,
            f"{another}. Условия договора определяют ",
            *claim.rulebook,
            " (далее — Правила).",
        ]
    )


def _close(paper: OfficeSheet, claim: Particulars) -> None:
    signatory = claim.signatories[-1]
    paper.add(SignatureLine(["С уважением,\n", signatory.stated_post], signatory.signed_name))


def _asked_for(text: str) -> str:
    """The paper alone, without the words that report it absent."""
    paper = text.removeprefix(section("reasons")["document_absent"].ru.partition("{")[0])
    return re.sub(r"^«([^«»]*)»(?! или)", r"\1", paper)


def _ground(reason: Reason, claim: Particulars) -> str:
    """A question that a handler settled is told as the fact that raised it, and then the handler's finding."""
    ruling = next((ruling for ruling in claim.handling.rulings if ruling.question == reason.key), None)
    if ruling and ruling.verdict == "refuse":
        raised_by = "" if reason.code in ALERTS else russian.first_sentence(reason.text)
        finding = f"{raised_by} Страховщиком установлено: {ruling.why}"
        return russian.cited(finding, reason.clause or (claim.risk.clause if claim.risk else None))
    fact, proviso, condition = reason.text.partition(_PROVISO)
    if proviso:
        # Straight after the fact, the proviso would read as if the exclusion did not apply.
        return russian.cited(f"{fact} Такие события исключены из страхования.", reason.clause) + proviso + condition
    return russian.cited(fact, reason.clause)
