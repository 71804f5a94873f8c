ground_not_bought:
  - 'Основание увольнения ({ground}) не входит в застрахованные: {bought}.'
  - 'The ground of dismissal ({ground}) is not among those insured: {bought}.'
ground_excluded:
  - 'Основание увольнения — {ground}: {what}.'
  - 'The ground of dismissal is {ground}: {what}.'
top_manager:
  - Должность «{position}» относится к руководству организации, увольнение которого не застраховано.
  - The position "{position}" is top management, whose dismissal is not covered.
perhaps_top_manager:
  - Должность «{position}» может относиться к руководству организации (руководитель, его заместители, главный бухгалтер). Уточните это.
  - The position "{position}" may be top management (the head, a deputy or the chief accountant). Find out.
employed_too_briefly:
  - Трудовой договор действовал с {hired} по {dismissed}, то есть менее {months} мес.
  - The job lasted from {hired} to {dismissed}, less than {months} months.
on_probation:
  - Увольнение ({dismissed}) пришлось на испытательный срок, который длился по {last}.
  - The dismissal ({dismissed}) fell within probation, which ran to {last}.
second_job:
  - Это была работа по совместительству, а она не застрахована.
  - It was a second job, which is not covered.
cut_too_small:
  - Оплата снизилась с {before} до {after}, то есть менее чем на {least}%.
  - Pay fell from {before} to {after}, by less than {least}%.
