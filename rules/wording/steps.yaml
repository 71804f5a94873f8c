# The steps of a calculation, in Russian and in English. Each holds its own figures.

sum_insured:
  - Страховая сумма
  - Sum insured
share:
  - '{percent}% от {sum}'
  - '{percent}% of {sum}'
share_by_group:
  - 'Инвалидность, {group}: {percent}% от {sum}'
  - 'Disability, {group}: {percent}% of {sum}'
share_for_minor:
  - 'Несчастный случай до 18 лет: 100% от {sum}'
  - 'An accident before the age of 18: 100% of {sum}'
premiums:
  - Уплаченные страховые взносы
  - Premiums paid
days:
  - 'Подтверждённые дни ({periods})'
  - 'Days confirmed ({periods})'
days_from:
  - Дней к оплате из {days}, начиная с {first}-го
  - Days to pay of {days}, from day {first}
days_left:
  - 'Остаток дней на год страхования ({most} − {used} оплаченных)'
  - 'Days left in the year of insurance ({most} − {used} paid)'
days_capped:
  - Дней к оплате из {days}, в пределах лимита
  - Days to pay of {days}, within the limit
daily_benefit:
  - '{sum} × {percent}% × {days} дн.'
  - '{sum} × {percent}% × {days} days'
injury:
  - 'Строка {item} таблицы выплат: {percent}% от {sum}'
  - 'Row {item} of the table of injuries: {percent}% of {sum}'
added_up:
  - Итого
  - Total
average_income:
  - 'Среднемесячный доход с {first} по {last} ({income} / {months})'
  - 'Average monthly income from {first} to {last} ({income} / {months})'
average_salary:
  - Среднемесячный оклад
  - Average monthly salary
extra_limit:
  - Дополнительный лимит по договору
  - The policy's further limit
benefit_month:
  - 'С {first} по {last}: {days} дн. × {daily}, но не более {limit}'
  - '{first} to {last}: {days} days × {daily}, at most {limit}'
lump_limit:
  - 'Лимит: {average} × {months} мес.'
  - 'Limit: {average} × {months} months'
lump_sum:
  - Единовременная выплата {agreed}, но не более {limit}
  - Lump sum of {agreed}, at most {limit}
lost_pay:
  - 'Потеря за месяц: {before} − {after}'
  - 'Monthly loss: {before} − {after}'
lost_pay_at_once:
  - '{loss} × {months} мес.'
  - '{loss} × {months} months'
lost_pay_month:
  - 'С {first} по {last}: потеря за {days} дн. из {of}'
  - '{first} to {last}: the loss for {days} days of {of}'
deductible:
  - 'Франшиза: {percent}% от {sum}'
  - 'Deductible: {percent}% of {sum}'
above_deductible:
  - '{amount} больше условной франшизы {taken}: без вычета'
  - '{amount} is above the conditional deductible of {taken}: nothing comes off'
less_deductible:
  - '{amount} − франшиза {taken}'
  - '{amount} − the deductible of {taken}'
less_compensation:
  - '{amount} − полученная компенсация {taken}'
  - '{amount} − compensation received of {taken}'
capped_by_sum:
  - '{amount}, но не более остатка: {sum} − выплаченное ранее {used}'
  - '{amount}, at most what is left: {sum} − {used} paid before'
plus_additional_sum:
  - '{amount} + дополнительная сумма {extra}'
  - '{amount} + the additional sum of {extra}'
set_by_handler:
  - 'Сумму определил специалист: {why}'
  - 'Set by a handler: {why}'
to_creditor:
  - 'Кредитору (из {amount}, в пределах долга {debt})'
  - 'To the creditor (out of {amount}, up to the debt of {debt})'
to_claimant:
  - 'Заявителю ({amount} − {taken})'
  - 'To the claimant ({amount} − {taken})'
less_paid:
  - '{amount} − {taken}, выплаченные ранее {source}'
  - '{amount} − {taken} paid before {source}'
less_paid_here:
  - '{amount} − {taken}, уже выплаченные по этому делу'
  - '{amount} − {taken} already paid in this claim'
paid_on_policy:
  - Выплачено ранее из этой суммы {source}
  - Paid before out of this sum {source}
debt_repaid:
  - Долг {amount} − {taken}, выплаченные кредитору {source}
  - The debt of {amount} − {taken} paid to the creditor {source}
payees_share:
  - '{name}: доля {share} от {whole}'
  - '{name}: a share of {share} of {whole}'
