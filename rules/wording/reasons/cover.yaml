risk_not_bought:
  - Риск «{risk}» не включён в договор страхования.
  - The policy does not include the risk "{risk}".
too_young:
  - На начало страхования ({start}) возраст застрахованного в полных годах — {age}, а на страхование принимаются с возраста {least}.
  - The insured was aged {age} when cover began ({start}); the least age is {least}.
outside_term:
  - Срок страхования — с {start} по {end}; {what} ({day}) в него не входит.
  - Cover ran from {start} to {end}; {what} ({day}) is outside it.
long_after_term:
  - Срок страхования закончился {end}; {what} ({day}) позже него более чем на {days} дн.
  - Cover ended on {end}; {what} ({day}) is more than {days} days later.
before_term:
  - 'Страхование не распространяется на то, что возникло до его начала ({start}), а {what} — {day}.'
  - 'What arose before cover began ({start}) is not covered, and {what} is {day}.'
too_long_after:
  - 'Последствия наступили слишком поздно: {what} — {day}, а покрывались они по {last}. Начало отсчёта — {cause} ({onset}).'
  - 'The consequence came too late: {what} is {day}. It was covered up to {last}, counting from {cause} ({onset}).'
long_after_to_judge:
  - 'Срок для последствий истёк {last}, а {what} — {day}, хотя договор ещё действовал. Начало отсчёта — {cause} ({onset}). Установите причинную связь и решите, покрыто ли событие.'
  - 'The time allowed for consequences ended on {last}, and {what} is {day}, though still within the term. It ran from {cause} ({onset}). Establish causation and decide whether the event is covered.'
in_waiting_period:
  - 'События в период ожидания (с {start} по {last}) не застрахованы, а {what} — {day}.'
  - 'Nothing is covered in the waiting period ({start} to {last}), and {what} ({day}) falls within it.'
in_pause:
  - После выплаты от {paid_on} новые события не застрахованы по {last} включительно, а это произошло {day}.
  - After the payment of {paid_on} no new event is covered until {last} is over; this one was on {day}.
cover_ended:
  - Страхование прекратилось со страховым случаем по риску «{risk}», выплата по которому уже произведена.
  - Cover ended with the insured event under "{risk}", which has been paid.
outside_cover_period:
  - Несчастный случай произошёл вне периода страхового покрытия ({period}).
  - The accident was outside the hours of cover ({period}).
cover_period_unclear:
  - Из документов не видно, произошёл ли несчастный случай в период страхового покрытия ({period}).
  - The papers do not show whether the accident was within the hours of cover ({period}).
did_not_survive:
  - Застрахованный умер {died}, до даты дожития ({day}).
  - The insured died on {died}, before the survival date ({day}).
survival_not_due:
  - 'Дата дожития ({day}) ещё не наступила: документы получены {received}.'
  - The survival date ({day}) had not come when the documents were received ({received}).
survival_unconfirmed:
  - Застрахованный ещё не подтвердил дожитие лично или иным согласованным способом.
  - The insured has not yet confirmed survival, in person or another agreed way.
no_beneficiary_named:
  - Заявитель обращается как выгодоприобретатель, но в договоре выгодоприобретатель не назван.
  - The claimant applies as the beneficiary, but the policy names none.
paid_to_insured:
  - По этому риску выплату получает сам застрахованный, а не выгодоприобретатель.
  - Under this risk the insured is paid, not the beneficiary.
heir_despite_beneficiary:
  - 'Обращается наследник, но в договоре назван выгодоприобретатель: {name}. Установите, кому причитается выплата.'
  - 'An heir applies, but the policy names a beneficiary: {name}. Establish who is to be paid.'
handler_question:
  - '{question}'
  - '{question}'
late_notice:
  - 'Срок истёк {last}, а {act} — {done}. Начало отсчёта — {what} ({since}). Последствия опоздания определяет страховщик.'
  - 'The deadline of {last} was missed: {act} is {done}. The period ran from {what} ({since}). What follows is the insurer''s call.'
late_note:
  - 'Срок истёк {last}, а {act} — {done}. Начало отсчёта — {what} ({since}). На решение это опоздание не влияет.'
  - 'The deadline of {last} was missed: {act} is {done}. The period ran from {what} ({since}). This does not affect the decision.'
