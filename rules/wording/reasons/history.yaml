event_near_paid:
  - За событие от {paid_for} уже выплачено {amount}, а это датировано {day}. Если событие то же, исправьте дату; если другое, подтвердите это.
  - '{amount} has been paid for an event of {paid_for}, and this one is dated {day}. If they are one event, correct the date; if not, rule so.'
paid_event_unknown:
  - По договору уже выплачено {amount}, и неизвестно, за какое событие. Подтвердите, что не за это (от {day}), или укажите сумму.
  - '{amount} has been paid on this policy for an unknown event. Rule that it was not this one, of {day}, or set the amount.'
payment_may_be_ours:
  - В данных договора за это событие записана выплата {amount}, а здесь по нему утверждена другая сумма. Исправьте данные или подтвердите, что это разные выплаты.
  - The manifest records {amount} paid for this event, and another amount was signed off here. Correct the manifest, or rule that they are different payments.
days_already_paid:
  - 'Дни {periods} уже оплачены как другое событие (выплата {amount}). Если события действительно разные, снимите вопрос: эти дни будут исключены.'
  - The days {periods} have been paid for as another event's ({amount}). If the events do differ, clear this, and those days are left out.
days_perhaps_paid:
  - Дни {periods}, вероятно, вошли в прежнюю выплату за другое событие ({amount}). Подтвердите, что они не оплачены, или укажите сумму.
  - The days {periods} were probably in an earlier payment for another event ({amount}). Rule that they are unpaid, or set the amount.
paid_in_part:
  - За это событие уже выплачено {paid}, а по правилам за него выходит {whole}. Решите, положена ли разница.
  - '{paid} has been paid for this event, and the rules give {whole} for it. Decide whether the difference is owed.'
not_deducted:
  - По этому риску уже выплачено {amount} (событие от {day}). Из суммы, которую указал специалист, эта выплата не вычитается.
  - '{amount} has been paid under this risk (an event of {day}). It does not come off a handler''s amount.'
paid_in_full:
  - По этому делу уже выплачено {paid}, и больше ничего не причитается.
  - This claim has been paid {paid}, and nothing more is due.
overpaid:
  - По этому делу выплачено {paid}, а по нынешним данным причиталось {due}. Проверьте, нет ли переплаты.
  - This claim has been paid {paid}, but as the file now stands {due} was due. Check for an overpayment.
