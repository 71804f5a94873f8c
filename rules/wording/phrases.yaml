# Parts of reasons and of a claimant's checklist, in Russian and in English.

ruled_clear:
  - 'Специалист снял вопрос: {why} (Вопрос: {question})'
  - 'A handler set this aside: {why} (The question: {question})'
ruled_refuse:
  - '{question} Решение страховщика — отказать: {why}'
  - '{question} The insurer''s decision is to refuse: {why}'
version:
  - '{value} в документе {paper}'
  - '{value} in {paper}'
quoted:
  - «{quote}» в документе {paper}
  - '"{quote}" in {paper}'
unquoted:
  - документ {paper}
  - '{paper}'
with_detail:
  - '{paper} ({detail})'
  - '{paper} ({detail})'
on_grounds:
  - если основание увольнения — {grounds}
  - if the ground of dismissal is {grounds}
intoxication_to_judge:
  - Повлияло ли это на событие, решает страховщик.
  - Whether that bore on the event is the insurer's call.
too_few_stamps:
  - печатей и штампов на нём {stamps}, а нужно не менее {least}
  - it needs at least {least} stamps and has {stamps}
no_diagnosis_or_date:
  - в нём должны быть диагноз и дата начала болезни или несчастного случая
  - it must give the diagnosis and the date the illness began or the accident happened
issued_too_early:
  - он выдан {issued}, а нужен выданный не ранее {first}
  - it was issued on {issued}, and must be dated {first} or later
demand_stamps:
  - печатей или штампов — не менее {least}
  - with at least {least} stamps
demand_diagnosis:
  - с диагнозом и датой начала болезни или несчастного случая
  - with the diagnosis and the date of onset or of the accident
demand_issued_after:
  - выдаётся, когда пройдёт {what}
  - issued once {what} has passed
demand_fresh:
  - выдаётся не ранее чем за {days} дн. до подачи
  - issued at most {days} days before it is filed
facts_are:
  - 'По документам: {facts}.'
  - 'By the papers: {facts}.'
judged_when:
  - Это основание не применяется без специалиста, {condition}.
  - This ground is for a handler to judge {condition}.
sought:
  - Посмотрите, не {papers} ли это.
  - Look whether it is {papers}.
sought_anything:
  - Посмотрите его, прежде чем отказывать.
  - Look at it before refusing.
for_whom:
  - 'Он нужен для: {names}.'
  - It is needed for {names}.
account_chosen:
  - Если снять вопрос, выплата пойдёт на счёт {account}.
  - If this is cleared, {account} is paid.
rules_now_give:
  - Теперь по правилам выходит {amount}.
  - The rules now give {amount}.
paid_in_claim:
  - по делу {claim}
  - in claim {claim}
paid_by_manifest:
  - по данным договора
  - by the manifest
