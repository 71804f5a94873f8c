not_an_accident:
  - Причина события ({diagnosis}) — заболевание, а не несчастный случай.
  - The cause ({diagnosis}) is an illness, not an accident.
not_an_illness:
  - Причина события ({diagnosis}) — внешнее воздействие, а не заболевание.
  - The cause ({diagnosis}) is an injury, not an illness.
cause_unclear:
  - 'По документам ({diagnosis}) неясно, что вызвало событие: травма или заболевание. Нужно установить причинную связь.'
  - The papers ({diagnosis}) leave open whether an injury or an illness caused the event. Causation must be established.
diagnosis_excluded:
  - 'Диагноз {diagnosis} относится к тому, что договором не покрывается: {what}.'
  - 'The diagnosis {diagnosis} falls under what the policy does not cover: {what}.'
diagnosis_to_judge:
  - 'Диагноз {diagnosis} может подпадать под ограничение: {what}. Нужна оценка специалиста.'
  - 'The diagnosis {diagnosis} may fall under a restriction: {what}. A handler must judge.'
treatment_too_short:
  - Такое повреждение ({what}, {diagnosis}) считается несчастным случаем при нетрудоспособности или лечении от {least} дн., а подтверждено {days} дн.
  - This injury ({what}, {diagnosis}) counts as an accident from {least} days off work or of treatment; {days} are confirmed.
leave_too_short:
  - Застрахована непрерывная нетрудоспособность от {least} дн., а самая долгая подтверждённая длилась {days} дн. (с {first} по {last}).
  - Cover needs {least} unbroken days off work; the longest run confirmed is {days} ({first} to {last}).
leave_excluded:
  - 'Листки нетрудоспособности выданы по причине, которая не застрахована (код {codes}): карантин, уход, санаторное лечение или отпуск по беременности и родам.'
  - 'The sick leaves were issued for a cause that is not covered (code {codes}): quarantine, care, a sanatorium or maternity.'
leave_to_judge:
  - В деле есть листок нетрудоспособности с кодом причины {codes}. Решите, относятся ли его дни к заявленному событию.
  - A sick leave in the file has cause code {codes}. Decide whether its days belong to this claim.
group_not_covered:
  - 'Установлена {group}, а договором покрывается только {covered}.'
  - 'The certificate gives {group}; the policy covers only {covered}.'
group_misfits_age:
  - Установлена {group}, что не соответствует возрасту застрахованного в полных годах ({age}).
  - The certificate gives {group}, which does not fit the insured's age ({age}).
re_examination:
  - Инвалидность ({group}) установлена повторно, при переосвидетельствовании, а не впервые. Это основание отпадает, если несчастный случай утяжелил прежнюю группу.
  - The disability ({group}) was set on re-examination, not for the first time. This ground falls away if the accident made an earlier group heavier.
re_examination_to_judge:
  - Инвалидность ({group}) установлена повторно. Выясните, когда и по какой причине она была установлена впервые.
  - The disability ({group}) was set on re-examination. Find out when and why it was first set.
group_not_heavier:
  - По этому несчастному случаю выплата уже произведена ({before}), а новая группа не тяжелее ({group}).
  - This accident has been paid for ({before}), and the new group is no heavier ({group}).
disease_needs_doctor:
  - 'Диагноз {diagnosis} относится к строке {row} таблицы заболеваний ({what}). У неё есть медицинские исключения: нужно заключение врача.'
  - 'The diagnosis {diagnosis} falls under row {row} of the table of diseases ({what}). The row has medical exclusions: a doctor must judge.'
disease_may_be_listed:
  - Диагноза {diagnosis} в таблице заболеваний нет, но он может подпадать под неё по тяжести или из-за операции. Укажите операцию, если она проведена.
  - The diagnosis {diagnosis} is not in the table of diseases, but its severity or an operation may bring it in. Enter the operation, if there was one.
disease_not_listed:
  - Диагноза {diagnosis} нет в таблице застрахованных заболеваний.
  - The diagnosis {diagnosis} is not in the table of insured diseases.
another_disease:
  - Дата первого диагноза известна для {dated}, но не для {undated}. Установите, одно ли это заболевание, или запросите документ с нужной датой.
  - The date of the first diagnosis is known for {dated}, but not for {undated}. Establish whether they are one disease, or ask for a paper with that date.
operation_elsewhere:
  - Операция похожа на строку {row} таблицы заболеваний ({what}), но при диагнозе {diagnosis} она, вероятно, проведена на другом органе. Нужна оценка специалиста.
  - The operation resembles row {row} of the table of diseases ({what}), but with the diagnosis {diagnosis} it was probably on another organ. A handler must judge.
more_days_may_follow:
  - Дни подтверждены по {last}, а лечение продолжалось дольше. Прежде чем отказывать из-за их числа, запросите остальные документы или подтвердите, что их нет.
  - Days are confirmed up to {last}, but the treatment went on. Before refusing for too few, ask for the remaining papers, or rule that there are none.
leave_still_open:
  - Документ {paper} имеет отметку {fact}, поэтому {last} может быть не последним днём. Запросите закрытый листок или подтвердите эту дату.
  - '{paper} is marked {fact}, so {last} may not be the last day. Ask for the closed leave, or confirm that date.'
leave_after_break:
  - Нетрудоспособность с {first} по {last} началась после перерыва и вне подтверждённого лечения. Решите, относится ли она к заявленному событию.
  - The leave from {first} to {last} began after a break and outside the treatment shown. Decide whether its days are this event's.
leave_outlasts_treatment:
  - Нетрудоспособность с {first} по {last} длилась более чем на неделю дольше, чем лечение по справке. Решите, все ли её дни относятся к заявленному событию.
  - The leave from {first} to {last} ran over a week past the end of treatment in the certificate. Decide whether all its days are this event's.
treatment_after_break:
  - Лечение с {first} по {last} началось после перерыва, и документ не связывает его с заявленным событием. Решите, относится ли оно к нему.
  - The treatment from {first} to {last} began after a break, and its paper does not tie it to this event. Decide whether its days count.
no_stay_shown:
  - Оплачиваются только дни в стационаре, а ни один документ не говорит о лечении в нём.
  - Only days in hospital are paid, and no paper shows a stay in one.
