same_file:
  - 'Тот же файл есть в деле {claim}: {papers}. Сравните документы.'
  - 'The same file is in claim {claim}: {papers}. Compare the papers.'
same_paper:
  - 'Те же документы есть в деле {claim}: {papers}. Сравните их.'
  - 'The same papers are in claim {claim}: {papers}. Compare them.'
same_number:
  - 'В деле {claim} есть документ с тем же номером, но о другом человеке или других днях: {papers}. Сравните их.'
  - 'Claim {claim} has a paper with the same number, for another person or other days: {papers}. Compare them.'
shared_account:
  - Тот же счёт указан в деле {claim}, а связь между людьми из документов не видна. Уточните, чей это счёт.
  - Claim {claim} gives the same account, and the papers show no tie between the people. Find out whose it is.
account_changed:
  - Прошлая выплата (дело {claim}) перечислена на счёт {before}, а теперь указан {account}. Подтвердите новый счёт у получателя.
  - The last payment (claim {claim}) went to account {before}, and now {account} is given. Confirm it with the payee.
value_altered:
  - 'В документе {paper} значение {fact} ({value}) {how}. {before} Сверьте с оригиналом или с тем, кто выдал документ.'
  - 'In {paper}, {fact} ({value}) {how}. {before} Check it against the original or with its issuer.'
value_altered.covered:
  - напечатано поверх закрытого текста
  - is typed over text that was covered
value_altered.revised:
  - изменено в более поздней редакции файла
  - was changed in a later revision of the file
value_altered.after_signing:
  - изменено после того, как файл подписали
  - was changed after the file was signed
value_altered.before:
  - 'Раньше там стояло: «{text}».'
  - 'It read "{text}" before.'
value_altered.before_unknown:
  - Прежний текст не сохранился.
  - The earlier text is gone.
payment_reversed:
  - 'Выплата {amount} по этому делу сторнирована: {why}. Решите, платить ли снова.'
  - 'A payment of {amount} on this claim was reversed: {why}. Decide whether to pay again.'
