sum_used_up:
  - Страховая сумма ({sum}) исчерпана прежними выплатами ({used}).
  - Earlier payments ({used}) have used up the sum insured ({sum}).
nothing_due:
  - По условиям договора выплата равна нулю.
  - By the policy's terms the amount is zero.
within_unpaid_length:
  - Нетрудоспособность или лечение длились {days} дн., а при продолжительности до {limit} дн. включительно выплата не производится.
  - The spell lasted {days} days, and nothing is paid for {limit} days or fewer.
before_first_paid_day:
  - Подтверждено {days} дн., а выплата начинается с {first}-го дня.
  - '{days} days are confirmed, and payment starts on day {first}.'
days_used_up:
  - За год страхования оплачивается не более {most} дн., и {used} дн. уже оплачено.
  - At most {most} days are paid in a year of insurance, and {used} have been.
no_payable_days:
  - В период выплат (с {first} по {last}) статус безработного не подтверждён ни на один день.
  - No day of the payment period ({first} to {last}) is confirmed as unemployed.
within_paid:
  - Причитающаяся сумма ({amount}) не превышает уже выплаченную ({taken}).
  - The amount due ({amount}) is no more than has been paid ({taken}).
within_deductible:
  - Причитающаяся сумма ({amount}) не превышает франшизу ({taken}).
  - The amount due ({amount}) is no more than the deductible ({taken}).
within_compensation:
  - Причитающаяся сумма ({amount}) не превышает полученную компенсацию ({taken}).
  - The amount due ({amount}) is no more than the compensation received ({taken}).
amount_needed:
  - 'Размер выплаты по правилам рассчитать нельзя: его определяет специалист.'
  - 'The rules cannot work out the amount: a handler sets it.'
no_injury_table:
  - В договоре нет ставки за день, а таблица выплат по травмам не загружена. Размер выплаты определяет специалист.
  - The policy has no daily rate, and the table of injuries is not loaded. A handler sets the amount.
injury_needs_handler:
  - По одному коду {diagnosis} строку таблицы выплат выбрать нельзя. Размер выплаты определяет специалист.
  - The code {diagnosis} alone does not pick a row of the table of injuries. A handler sets the amount.
no_share_for_group:
  - В договоре не указан процент выплаты для этого случая ({group}). Размер выплаты определяет специалист.
  - The policy gives no percentage for {group}. A handler sets the amount.
continuation_only:
  - По этому событию уже была выплата, а документы начинаются только с {first}. Определите, какие дни ещё не оплачены, и укажите сумму.
  - This event has had a payment, and the papers start only on {first}. Work out which days are still unpaid and set the amount.
unemployed_late:
  - Единовременная выплата положена за весь период выплат, а статус безработного присвоен только {since}. Размер выплаты определяет специалист.
  - The lump sum is for the whole payment period, but unemployed status began only on {since}. A handler sets the amount.
income_gaps:
  - 'В справках о доходах нет месяцев: {months}. Внесите их, запросите справку или подтвердите, что дохода не было.'
  - 'The income statements lack these months: {months}. Enter them, ask for a statement, or rule that there was no income.'
amount_above_sum:
  - Указанная сумма ({amount}) больше остатка страховой суммы ({left}).
  - The amount set ({amount}) is more than is left of the sum insured ({left}).
amount_set_to_zero:
  - 'Специалист определил, что выплата равна нулю: {why}'
  - 'A handler set the amount to zero: {why}'
amount_overridden:
  - Специалист указал сумму {amount}, а по правилам выходит {computed}.
  - A handler set {amount}, where the rules give {computed}.
amount_lapsed:
  - Специалист указал сумму {amount}, но данные, из которых он исходил, с тех пор изменились. {now} Укажите сумму заново или снимите вопрос, чтобы платить по правилам.
  - A handler set {amount}, but what that rested on has changed since. {now} Set the amount again, or clear this to pay by the rules.
childs_share_or_groups:
  - Договор устанавливает для ребёнка {percent}%, а по несчастному случаю, произошедшему до 18 лет, установлена взрослая группа. Размер выплаты определяет специалист.
  - The policy gives a child {percent}%, but this accident from before the age of 18 has led to an adult's group. A handler sets the amount.
unemployed_briefly:
  - Единовременная выплата положена за весь период выплат, а статус безработного сохранялся только по {last}. Размер выплаты определяет специалист.
  - The lump sum is for the whole payment period, but unemployed status lasted only to {last}. A handler sets the amount.
wages_after_dismissal:
  - 'В справке есть доход после увольнения: {months}. Если это заработок на новой работе, укажите в трудовой книжке дату приёма; если нет, подтвердите это.'
  - 'The statement shows income after the dismissal: {months}. If it is from a new job, enter the date of hiring in the employment record; if not, rule so.'
