surname_differs:
  - 'В документах другая фамилия: {name}, а не {expected}. Если фамилия менялась, добавьте свидетельство о браке или о перемене имени либо подтвердите, что это один человек.'
  - 'The papers have another surname: {name}, not {expected}. If it was changed, add the marriage or name-change certificate, or rule that this is one person.'
parents_surname_differs:
  - В документе ребёнка названо имя {name}, а заявитель — {applicant}. Если фамилия менялась, добавьте свидетельство о браке или исправьте имя.
  - The child's paper names {name}, and the applicant is {applicant}. If the surname was changed, add the marriage certificate or correct the name.
another_attorney:
  - В документе {paper} значение {fact} — {name}, а заявление подаёт {expected}.
  - '{fact} in {paper} is {name}, but {expected} applies.'
minor_applies:
  - Заявителю ({name}) нет 18 лет. За несовершеннолетнего заявление подаёт родитель или иной законный представитель.
  - The applicant ({name}) is under 18. A parent or guardian applies for a minor.
beneficiary_passed_over:
  - В договоре назван выгодоприобретатель ({name}), а выплату просит другое лицо. Установите, кому и в какой части она причитается.
  - The policy names a beneficiary ({name}), but somebody else asks for the payment. Establish who is owed which part.
beneficiaries_shares_unknown:
  - В договоре несколько выгодоприобретателей, а доля заявителя не указана. Укажите доли в данных договора.
  - The policy has several beneficiaries, and the claimant's share is not given. Give the shares in the manifest.
heirs_share_unknown:
  - Доля наследника не указана, а судя по другому свидетельству или прежней выплате, наследник не один. Укажите его долю.
  - The heir's share is not stated, and another certificate or an earlier payment shows a second heir. Enter the share.
shares_exceed_whole:
  - Доли в свидетельствах о праве на наследство ({shares}) в сумме больше целого.
  - The shares in the inheritance certificates ({shares}) add up to more than the whole.
shares_exceed_rest:
  - По долям причитается {amount}, но из {whole} после прежних выплат по этому событию осталось {left}.
  - The shares come to {amount}, but of {whole} the earlier payments for this event have left {left}.
payee_unknown:
  - По этому событию уже выплачено {amount}, и неизвестно, кому. Убедитесь, что это была доля другого получателя.
  - '{amount} has been paid for this event, and it is not known to whom. Make sure that it was somebody else''s share.'
taken_for_another_share:
  - Прежняя выплата ({amount}) записана без имени получателя и принята за долю другого лица.
  - An earlier payment ({amount}) names no payee, and is taken for somebody else's share.
accounts_differ:
  - 'В документах указаны разные счета получателя: {accounts}. Уточните, на какой платить.'
  - 'The papers give different accounts: {accounts}. Find out which to pay into.'
check_the_account:
  - 'Реквизиты прочитаны не вполне уверенно: сверьте их со страницей перед перечислением.'
  - 'The bank details are not quite sure: check them against the page before the transfer.'
account_fails_key:
  - 'В документе {paper} значение {fact} ({value}) не проходит проверку по контрольному ключу: в счёте или в БИК ошибка.'
  - '{fact} in {paper} ({value}) fails its control key: the account or the BIK is wrong.'
bik_impossible:
  - В документе {paper} значение {fact} ({value}) не может быть кодом банка.
  - '{fact} in {paper} ({value}) cannot be a bank''s code.'
account_of_another:
  - 'Счёт открыт на имя {name} или указан этим лицом как свой, а выплата причитается другому: {payee}. Запросите счёт получателя или подтвердите, что платить можно на этот.'
  - The account is, or is given as, that of {name}, but the payment is owed to {payee}. Ask for the payee's own, or rule that this one may be paid.
creditors_account_unknown:
  - 'Счёт кредитора не указан или не прошёл проверку: уточните его перед перечислением.'
  - 'The creditor''s account is not given, or fails its key: find it out before the transfer.'
