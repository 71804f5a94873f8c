insured_event:
  - 'Событие признаётся страховым случаем по риску «{risk}». К выплате: {amount}.'
  - 'This is an insured event under "{risk}". Amount due: {amount}.'
not_an_insured_event:
  - Оснований для выплаты по риску «{risk}» нет.
  - Nothing is due under "{risk}".
product_unknown:
  - Продукт не указан, и определить его по полису не удалось. Укажите продукт в данных дела.
  - The product is not given, and no policy scan names it. Give it in the manifest.
manifest_misfit:
  - 'Данные дела не подходят к правилам продукта: {error}.'
  - 'The manifest does not fit the product: {error}.'
risk_unknown:
  - Риск не указан, а из документов он однозначно не следует. Укажите риск в данных дела.
  - The risk is not given, and the documents do not make it plain. Give it in the manifest.
no_policy:
  - Нет данных договора, поэтому срок страхования, риски и сумма не проверены. Добавьте данные или проверьте договор сами и укажите сумму.
  - There is no policy data, so the term, risks and sum are unchecked. Add it, or check the policy yourself and set the amount.
not_in_manifest:
  - 'В данных договора не хватает сведений: {what}.'
  - The manifest lacks {what}.
value_impossible:
  - 'В данных дела невозможное значение — {field}: {error}. Исправьте его.'
  - 'The manifest has an impossible value, {field}: {error}. Correct it.'
other_risk_covers:
  - Это событие подходит и под другой риск договора — «{risk}». По нему заводится отдельное дело.
  - Another risk of the policy, "{risk}", also covers this event. It needs a claim of its own.
gross_of_tax:
  - 'Сумма указана до налогообложения: если с неё причитается налог, страховщик удерживает его при выплате.'
  - 'The amount is gross: the insurer withholds any tax that is due on it.'
