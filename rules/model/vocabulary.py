"""The kinds of document and the facts each can state: the one definition that readers, rules and the desk share."""

from dataclasses import dataclass
from enum import StrEnum


class Kind(StrEnum):
    CLAIM_APPLICATION = "claim_application"
    POLICY = "policy"
    IDENTITY_DOCUMENT = "identity_document"
    BANK_DETAILS = "bank_details"
    MEDICAL_CERTIFICATE = "medical_certificate"
    DISCHARGE_SUMMARY = "discharge_summary"
    RADIOLOGY_REPORT = "radiology_report"
    SICK_LEAVE = "sick_leave"
    MSE_CERTIFICATE = "mse_certificate"
    MSE_REFERRAL = "mse_referral"
    MSE_PROTOCOL = "mse_protocol"
    WORK_CAPACITY_CERTIFICATE = "work_capacity_certificate"
    DISMISSAL_ORDER = "dismissal_order"
    DISMISSAL_NOTICE = "dismissal_notice"
    STAFF_REDUCTION_ORDER = "staff_reduction_order"
    EMPLOYMENT_CONTRACT = "employment_contract"
    EMPLOYMENT_RECORD = "employment_record"
    UNEMPLOYMENT_CERTIFICATE = "unemployment_certificate"
    INCOME_STATEMENT = "income_statement"
    DEATH_CERTIFICATE = "death_certificate"
    DEATH_NOTICE = "death_notice"
    MEDICAL_DEATH_CERTIFICATE = "medical_death_certificate"
    AUTOPSY_REPORT = "autopsy_report"
    TOXICOLOGY_REPORT = "toxicology_report"
    INHERITANCE_CERTIFICATE = "inheritance_certificate"
    BIRTH_CERTIFICATE = "birth_certificate"
    MARRIAGE_CERTIFICATE = "marriage_certificate"
    GUARDIANSHIP_ACT = "guardianship_act"
    ACCIDENT_REPORT = "accident_report"
    WORK_ACCIDENT_ACT = "work_accident_act"
    TRAVEL_TICKET = "travel_ticket"
    PREMIUM_RECEIPT = "premium_receipt"
    TAX_CERTIFICATE = "tax_certificate"
    DEBT_STATEMENT = "debt_statement"
    CONSENT = "consent"
    POWER_OF_ATTORNEY = "power_of_attorney"
    DISMISSAL_GROUND_PROOF = "dismissal_ground_proof"
    PAY_CHANGE_STATEMENT = "pay_change_statement"
    UNKNOWN = "unknown"


class ValueType(StrEnum):
    PERSON = "person"
    TEXT = "text"
    DIGITS = "digits"  # a string, so that leading zeros stay
    DATE = "date"
    MONEY = "money"
    NUMBER = "number"
    COUNT = "count"
    FLAG = "flag"
    CHOICE = "choice"
    ICD10 = "icd10"
    GROUND = "ground"
    MONTHLY_MONEY = "monthly_money"
    SHARE = "share"  # a fraction in its lowest terms, as text: "1/3", or "1" for the whole


@dataclass(frozen=True)
class FactSpec:
    name: str
    type: ValueType
    ru: str
    en: str
    choices: tuple[int | str, ...] = ()
    hint: bool = False
    """A mention that may bear on an exclusion. It can send a claim to a handler, but never decides one."""
    rare: bool = False
    """Few papers state it, so its absence is no reason to look harder. A handler enters it where a clause asks."""


@dataclass(frozen=True)
class KindSpec:
    ru: str
    en: str
    facts: dict[str, FactSpec]
    named_by_handler: bool = False
    """It has no common form, so readers leave it `unknown` and a handler names it."""


def _kind(ru: str, en: str, *facts: FactSpec, named_by_handler: bool = False) -> KindSpec:
    return KindSpec(ru, en, {fact.name: fact for fact in facts}, named_by_handler)


def _date(name: str, ru: str, en: str, *, rare: bool = False) -> FactSpec:
    return FactSpec(name, ValueType.DATE, ru, en, rare=rare)


def _name(name: str, ru: str, en: str, *, rare: bool = False) -> FactSpec:
    return FactSpec(name, ValueType.PERSON, ru, en, rare=rare)


def _remark(name: str, ru: str, en: str) -> FactSpec:
    """A yes or no that a paper states only now and then."""
    return FactSpec(name, ValueType.FLAG, ru, en, rare=True)


def _hint(topic: str, ru: str, en: str) -> FactSpec:
    return FactSpec(f"mentions_{topic}", ValueType.FLAG, f"Упоминание: {ru}", f"Mention of {en}", hint=True)


_PERSON = FactSpec("person", ValueType.PERSON, "ФИО", "Full name")
_POLICY_NUMBER = FactSpec("policy_number", ValueType.TEXT, "Номер полиса", "Policy number")
_ACCOUNT = FactSpec("account", ValueType.DIGITS, "Счёт получателя", "Payee's account")
_BIK = FactSpec("bik", ValueType.DIGITS, "БИК", "Bank code (BIK)")
_ACCIDENT_DATE = _date("accident_date", "Дата несчастного случая", "Date of the accident")
_DIED_ON = _date("died_on", "Дата смерти", "Date of death")
_HIRED_ON = _date("hired_on", "Дата приёма на работу", "Date of hiring")
_DISMISSED_ON = _date("dismissed_on", "Дата увольнения", "Date of dismissal")
_ESTABLISHED_ON = _date("established_on", "Дата установления", "Date established")
_GROUND = FactSpec("ground", ValueType.GROUND, "Основание увольнения по ТК РФ", "Labour Code ground of dismissal")
_ETHANOL = FactSpec("ethanol", ValueType.NUMBER, "Этанол в крови, г/л", "Ethanol in blood, g/l")
_SAMPLED_ON = _date("sampled_on", "Дата взятия крови на этанол", "Date the blood sample was taken", rare=True)
_BORN = _date("born", "Дата рождения", "Date of birth")
_NOT_WORKING = _remark("not_working", "Не работает", "Not in work")

_MENTIONS_INTOXICATION = _hint("intoxication", "алкоголь или наркотики", "alcohol or drugs")
HINTS = (
    _MENTIONS_INTOXICATION,
    _hint("sport", "занятия спортом", "sport"),
    _hint("self_harm", "самоповреждение или суицид", "self-harm or suicide"),
    _hint("earlier_diagnosis", "ранее установленный диагноз", "an earlier diagnosis"),
    _hint("crime", "противоправные действия застрахованного", "an offence by the insured"),
    _hint("unlicensed_driving", "управление без права на него", "driving without a licence"),
    _hint("war", "военные действия, сборы или беспорядки", "war, military exercises or unrest"),
    _hint("radiation", "радиация", "radiation"),
)

_MEDICAL = (
    _PERSON,
    FactSpec("icd10", ValueType.ICD10, "Основной диагноз по МКБ-10", "Main diagnosis, ICD-10"),
    _ACCIDENT_DATE,
    _date("diagnosed_on", "Диагноз впервые установлен", "Date of the first diagnosis"),
    _date("start", "Начало лечения", "First day of treatment"),
    _date("end", "Окончание лечения", "Last day of treatment"),
    _remark("inpatient", "Лечение в стационаре", "Treated in hospital"),
    _remark("treatment_continues", "Лечение продолжается", "Treatment goes on"),
    _NOT_WORKING,
    FactSpec("intoxicated", ValueType.FLAG, "Состояние опьянения", "Intoxication"),
    _ETHANOL,
    _SAMPLED_ON,
    FactSpec("at_work", ValueType.FLAG, "Травма на производстве", "Injury at work"),
    FactSpec("stamps", ValueType.COUNT, "Число печатей и штампов", "Number of stamps"),
    FactSpec("sport", ValueType.TEXT, "Вид спорта, при занятии которым получена травма", "Sport played", rare=True),
    FactSpec(
        "procedure",
        ValueType.CHOICE,
        "Проведённая операция",
        "Operation performed",
        ("bypass", "angioplasty", "stenting", "transplant"),
        rare=True,
    ),
    *HINTS,
)

KINDS: dict[Kind, KindSpec] = {
    Kind.CLAIM_APPLICATION: _kind(
        "Заявление на страховую выплату",
        "Claim application",
        _PERSON,
        _POLICY_NUMBER,
        _ACCOUNT,
        _BIK,
        _name("account_holder", "Владелец счёта", "Account holder", rare=True),
        FactSpec("address", ValueType.TEXT, "Почтовый адрес", "Postal address", rare=True),
        *HINTS,
    ),
    Kind.POLICY: _kind(
        "Полис (договор страхования)",
        "Policy",
        _PERSON,
        _POLICY_NUMBER,
        _date("start", "Начало срока страхования", "First day of cover"),
        _date("end", "Окончание срока страхования", "Last day of cover"),
        FactSpec("sum_insured", ValueType.MONEY, "Страховая сумма", "Sum insured"),
        FactSpec("product_name", ValueType.TEXT, "Страховщик и вид страхования", "Insurer and product", rare=True),
    ),
    Kind.IDENTITY_DOCUMENT: _kind("Документ, удостоверяющий личность", "Identity document", _PERSON, _BORN),
    Kind.BANK_DETAILS: _kind("Банковские реквизиты", "Bank details", _PERSON, _ACCOUNT, _BIK),
    Kind.MEDICAL_CERTIFICATE: _kind("Справка медицинской организации", "Medical certificate", *_MEDICAL),
    Kind.DISCHARGE_SUMMARY: _kind("Выписной эпикриз или выписка из медицинской карты", "Discharge summary", *_MEDICAL),
    Kind.RADIOLOGY_REPORT: _kind("Заключение рентгенолога", "Radiology report", _PERSON),
    Kind.SICK_LEAVE: _kind(
        "Листок нетрудоспособности",
        "Sick leave",
        _PERSON,
        FactSpec("number", ValueType.DIGITS, "Номер листка", "Number"),
        FactSpec("cause_code", ValueType.DIGITS, "Код причины нетрудоспособности", "Cause code"),
        _date("start", "Первый день нетрудоспособности", "First day off work"),
        _date("end", "Последний день нетрудоспособности", "Last day off work"),
        _remark("still_open", "Листок не закрыт", "The leave is still open"),
        *HINTS,
    ),
    Kind.MSE_CERTIFICATE: _kind(
        "Справка МСЭ об инвалидности",
        "MSE disability certificate",
        _PERSON,
        FactSpec("group", ValueType.CHOICE, "Группа инвалидности", "Disability group", (1, 2, 3, "child")),
        _ESTABLISHED_ON,
        FactSpec("first_time", ValueType.FLAG, "Установлена впервые", "Established for the first time"),
    ),
    Kind.MSE_REFERRAL: _kind("Направление на МСЭ (форма 088/у)", "MSE referral (form 088/у)", _PERSON, *HINTS),
    Kind.MSE_PROTOCOL: _kind("Протокол или акт МСЭ", "MSE protocol", _PERSON, *HINTS),
    Kind.WORK_CAPACITY_CERTIFICATE: _kind(
        "Справка о степени утраты профессиональной трудоспособности",
        "Certificate of lost professional capacity",
        _PERSON,
        FactSpec("percent", ValueType.NUMBER, "Степень утраты, %", "Capacity lost, %"),
        _ESTABLISHED_ON,
    ),
    Kind.DISMISSAL_ORDER: _kind(
        "Приказ об увольнении",
        "Dismissal order",
        _PERSON,
        _DISMISSED_ON,
        _GROUND,
        FactSpec("position", ValueType.TEXT, "Должность", "Position"),
    ),
    Kind.DISMISSAL_NOTICE: _kind(
        "Уведомление о предстоящем увольнении",
        "Notice of dismissal",
        _PERSON,
        _date("notified_on", "Дата уведомления работника", "Date the employee was warned"),
    ),
    Kind.STAFF_REDUCTION_ORDER: _kind("Приказ о сокращении численности или штата", "Staff reduction order"),
    Kind.EMPLOYMENT_CONTRACT: _kind(
        "Трудовой договор",
        "Employment contract",
        _PERSON,
        _HIRED_ON,
        FactSpec("part_time", ValueType.FLAG, "Работа по совместительству", "Second job"),
        FactSpec("probation_months", ValueType.COUNT, "Испытательный срок, месяцев", "Probation, months"),
    ),
    Kind.EMPLOYMENT_RECORD: _kind(
        "Трудовая книжка или сведения о трудовой деятельности",
        "Employment record",
        _PERSON,
        _HIRED_ON,
        _DISMISSED_ON,
        _GROUND,
        _date("rehired_on", "Дата приёма на новую работу", "Date of hiring after the dismissal", rare=True),
    ),
    Kind.UNEMPLOYMENT_CERTIFICATE: _kind(
        "Справка центра занятости",
        "Unemployment certificate",
        _PERSON,
        _date("registered_on", "Дата постановки на учёт", "Date registered as a jobseeker"),
        _date("unemployed_since", "Дата признания безработным", "Date recognised as unemployed"),
        _date("deregistered_on", "Дата снятия с учёта", "Date taken off the register", rare=True),
        _date("issued_on", "Дата выдачи справки", "Date of issue"),
    ),
    Kind.INCOME_STATEMENT: _kind(
        "Справка о доходах",
        "Income statement",
        _PERSON,
        FactSpec("income", ValueType.MONTHLY_MONEY, "Доход по месяцам", "Income by month"),
    ),
    Kind.DEATH_CERTIFICATE: _kind("Свидетельство о смерти", "Death certificate", _PERSON, _DIED_ON),
    Kind.DEATH_NOTICE: _kind("Справка ЗАГС о смерти", "Registry office's notice of death", _PERSON, _DIED_ON),
    Kind.MEDICAL_DEATH_CERTIFICATE: _kind(
        "Медицинское свидетельство о смерти",
        "Medical certificate of death",
        _PERSON,
        _DIED_ON,
        FactSpec("icd10", ValueType.ICD10, "Первоначальная причина смерти по МКБ-10", "Underlying cause, ICD-10"),
        FactSpec("external_cause", ValueType.ICD10, "Внешняя причина по МКБ-10", "External cause, ICD-10", rare=True),
        FactSpec(
            "manner", ValueType.CHOICE, "Род смерти", "Manner of death", ("illness", "accident", "suicide", "homicide")
        ),
        _ACCIDENT_DATE,
        _remark("died_at_scene", "Смерть на месте происшествия", "Died at the scene"),
        _remark("preliminary", "Свидетельство предварительное", "The certificate is preliminary"),
        *HINTS,
    ),
    Kind.AUTOPSY_REPORT: _kind("Акт СМЭ или протокол вскрытия", "Autopsy report", _PERSON, _DIED_ON, *HINTS),
    Kind.TOXICOLOGY_REPORT: _kind(
        "Акт судебно-химического исследования", "Toxicology report", _PERSON, _ETHANOL, _SAMPLED_ON, *HINTS
    ),
    Kind.INHERITANCE_CERTIFICATE: _kind(
        "Свидетельство о праве на наследство",
        "Inheritance certificate",
        _PERSON,
        FactSpec("share", ValueType.SHARE, "Доля в наследстве", "Share of the estate", rare=True),
    ),
    Kind.BIRTH_CERTIFICATE: _kind(
        "Свидетельство о рождении",
        "Birth certificate",
        _PERSON,
        _BORN,
        _name("mother", "Мать", "Mother"),
        _name("father", "Отец", "Father"),
    ),
    Kind.MARRIAGE_CERTIFICATE: _kind(
        "Свидетельство о заключении брака или о перемене имени",
        "Marriage or name-change certificate",
        _PERSON,
        _name("former_name", "Прежние ФИО", "Former full name"),
    ),
    Kind.GUARDIANSHIP_ACT: _kind(
        "Акт о назначении опекуна или попечителя",
        "Guardianship act",
        _PERSON,
        _name("guardian", "Опекун или попечитель", "Guardian"),
    ),
    Kind.ACCIDENT_REPORT: _kind(
        "Документ компетентного органа о происшествии",
        "Accident report",
        _PERSON,
        _ACCIDENT_DATE,
        FactSpec(
            "role",
            ValueType.CHOICE,
            "Участие в происшествии",
            "Part in the accident",
            ("passenger", "driver", "pedestrian"),
        ),
        FactSpec(
            "transport", ValueType.CHOICE, "Вид транспорта", "Transport", ("road", "rail", "air", "water"), rare=True
        ),
        *HINTS,
    ),
    Kind.WORK_ACCIDENT_ACT: _kind(
        "Акт о несчастном случае на производстве (Н-1)", "Work accident act (Н-1)", _PERSON, _ACCIDENT_DATE, *HINTS
    ),
    Kind.TRAVEL_TICKET: _kind(
        "Проездной документ",
        "Travel ticket",
        _PERSON,
        _date("departs_on", "Дата отправления", "Date of departure"),
        _date("arrives_on", "Дата прибытия", "Date of arrival", rare=True),
    ),
    Kind.PREMIUM_RECEIPT: _kind("Квитанция об уплате страховой премии", "Premium receipt", _PERSON),
    Kind.TAX_CERTIFICATE: _kind(
        "Свидетельство ИНН", "Tax number certificate", _PERSON, FactSpec("inn", ValueType.DIGITS, "ИНН", "Tax number")
    ),
    Kind.DEBT_STATEMENT: _kind(
        "Справка кредитора о задолженности",
        "Creditor's statement of debt",
        _PERSON,
        FactSpec("debt", ValueType.MONEY, "Общая задолженность", "Total debt"),
        FactSpec("creditor", ValueType.TEXT, "Кредитор", "Creditor", rare=True),
        FactSpec("creditor_account", ValueType.DIGITS, "Счёт для погашения долга", "Account for repayment", rare=True),
        FactSpec("creditor_bik", ValueType.DIGITS, "БИК кредитора", "Creditor's bank code (BIK)", rare=True),
    ),
    Kind.CONSENT: _kind("Согласие на обработку персональных данных", "Consent to data processing", _PERSON),
    Kind.POWER_OF_ATTORNEY: _kind(
        "Доверенность", "Power of attorney", _PERSON, _name("attorney", "Представитель", "Attorney", rare=True)
    ),
    Kind.DISMISSAL_GROUND_PROOF: _kind(
        "Документ, подтверждающий основание увольнения", "Proof of the ground of dismissal", named_by_handler=True
    ),
    Kind.PAY_CHANGE_STATEMENT: _kind(
        "Документы работодателя о снижении оклада или простое",
        "Employer's papers on a salary cut or downtime",
        _PERSON,
        _date("notified_on", "Дата уведомления работника", "Date the employee was warned"),
        _date("start", "Первый день снижения оплаты", "First day of reduced pay"),
        _date("end", "Последний подтверждённый день снижения оплаты", "Last confirmed day of reduced pay"),
        FactSpec("salary_before", ValueType.MONEY, "Прежний оклад в месяц", "Monthly salary before"),
        FactSpec("salary_after", ValueType.MONEY, "Новый оклад или оплата простоя в месяц", "Monthly pay after"),
        named_by_handler=True,
    ),
    # A sobriety test or an ambulance sheet is of no known kind, yet may be the only paper that speaks of drink.
    Kind.UNKNOWN: _kind("Иной документ", "Other document", _MENTIONS_INTOXICATION),
}

MEDICAL = (Kind.MEDICAL_CERTIFICATE, Kind.DISCHARGE_SUMMARY)
