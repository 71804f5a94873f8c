# How insurers head the columns of a policy export. Each pattern must match the whole heading, in lower case, with ё as
# е, and with neither punctuation nor a unit in rubles. The first that matches wins. A field's own name, and a term's
# title as the desk shows it, need no pattern.

fields:
  policy.number: '((серия (и )?)?(номер|№|no?)( (страхового )?(полиса|договора)( страхования)?){1,2}|(серия (и )?)?номер|(полис|договор)( страхования)?( (№|номер))?|policy( (no|number|id))?)'
  product: '((код|название|наименование) )?((страхов\w+ )?продукта?|программ[аы]( страхования)?|вид страхования)|product (id|code|name)'
  policy.insured.born: '(дата рожд\w*|д р|др)( застрахованного( лица)?)?|застрахованн\w+( лицо)? дата рождения|date of birth|birth ?date|dob|born|insured born'
  policy.insured.name: '(фио|ф и о|фамилия имя отчество)( застрахованного( лица)?)?|застрахованн(ый|ая|ое лицо)( (фио|ф и о))?|insured( (name|person))?|(full )?name'
  surname: 'фамилия( застрахованного( лица)?)?'
  given_name: 'имя( застрахованного( лица)?)?'
  patronymic: 'отчество( застрахованного( лица)?)?'
  series: 'серия( (полиса|договора))?'
  policy.beneficiary: '((фио|ф и о) )?выгодоприобретател[ья]( (фио|ф и о))?'
  policy.start: '(дата )?начал[оа]( (срока|периода|действия|страхования|договора|полиса|покрытия|ответственности))*|((срок|период)( (действия|страхования|договора|полиса))*|действует|дата) (с|от|начало)|с|start date|(valid )?from'
  policy.end: '(дата )?(окончани[ея]|конец|конца)( (срока|периода|действия|страхования|договора|полиса|покрытия|ответственности))*|((срок|период)( (действия|страхования|договора|полиса))*|действует|дата) (по|до|окончание)|по|end date|(valid )?to'
  period: '(срок|период)( (действия|страхования|договора|полиса))+'
  policy.sum_insured: '(общая )?(страховая|страх) сумма( по (договору|полису))?|сумма( страхования)?|сс|insured sum|sum'
  policy.risks: '((страхов|застрахованн|покрываем)\w+ |перечень |список )?риск(и|ов)?|покрытие|risk'
  policy.insured.address: '(почтовый )?адрес( (регистрации|проживания|места жительства|для корреспонденции))?( застрахованного( лица)?)?|((postal|insured) )?address'
  policy.creditor.name: '(банк )?кредитор'
  status: '(статус|состояние)( (полиса|договора))?'
  currency: 'валюта( (полиса|договора))?'
  policy.terms.daily_rate_percent: '(?=.*(%|процент))(?=.*\b(день|дневн\w+|ежедневн\w+|сутки|суточн\w+)\b)(?!.*\bпен[ия]).*|(дневная|суточная) ставка|ставка (в|за) день'
  policy.terms.daily_benefit: '(ежедневная|дневная|суточная) выплата|(размер выплаты|выплата|пособие) (в|за) день'
  policy.terms.grounds: '(застрахованные )?основани[яе]( увольнения)?'
  policy.terms.waiting_months: 'период ожидания (в )?мес\w*'
  policy.terms.waiting_days: 'период ожидания (в )?дн\w*'
  policy.terms.unpaid_months: '(неоплачиваемый период|временная франшиза) (в )?мес\w*'
  policy.terms.paid_from_day: '(оплата|выплата) с (какого )?дня'
  policy.terms.max_days: '(максимум|лимит) (оплачиваемых )?дней'
  policy.terms.premiums_paid: 'уплаченные взносы|уплачено взносов'
  policy.terms.deductible.kind: '(вид|тип) франшизы'
  policy.terms.deductible.percent: '(размер )?франшиз[аы] (в )?%'
  policy.terms.deductible.amount: '(размер |сумма )?франшиз[аы]'

# A column that is none of the above is left out, unless its heading has one of these: it may then bear on a payment.
weighty: 'франшиз|лимит|выплат|выплач|ожидан|исключен|расторж|прекращ|аннулир|страхов\w+ сумм|выгодоприобр|доля\b|риск|оплачива|инвалидн|\bterms?\b|paid|deductible|cancel'

# How a cell says that the policy has no beneficiary, lender or deductible.
none: '0( 00?)?( %)?|нет|отсутствует|не (указан|назначен|установлен|предусмотрен)[аы]?|без франшизы|(наследники )?по закону|(законные )?наследники|застрахованн(ый|ое лицо)'

# Words for a risk that is not given by its id or title. Each must match the whole name, or all but its cause.
events:
  death: 'смерть( застрахованного( лица)?)?|уход из жизни'
  disability: '(установление )?инвалидност[ьи]'
  incapacity: 'временная (нетрудоспособность|(утрата|потеря) (общей )?трудоспособности)|внт|вут'
  capacity_loss: '(утрата|потеря) (профессиональной|проф) трудоспособности'
  dismissal: 'потеря работы|увольнение'
  survival: 'дожитие'
causes:
  accident: 'нс|несчастного случая'
  illness: 'болезни|заболевания'

choices:
  условная: conditional
  безусловная: unconditional
  ежемесячно: monthly
  ежемесячная: monthly
  единовременно: lump_sum
  единовременная: lump_sum
  взносы: premiums
  страховая сумма: sum
