fact_absent:
  - В документе {paper} не найдено значение {fact}, без которого нельзя принять решение.
  - '{fact} was not found in {paper}, and the decision needs it.'
fact_unread:
  - В документе {paper} не удалось прочитать значение {fact}. Введите его со страницы.
  - '{fact} in {paper} could not be read. Enter it from the page.'
fact_unsure:
  - 'В документе {paper} значение {fact} прочитано неуверенно: {value}. Подтвердите или исправьте его.'
  - '{fact} in {paper} is not sure: {value}. Confirm or correct it.'
suggestions_to_confirm:
  - Решение зависит от подсказок языковой модели ({places}). Сверьте их со страницами.
  - The decision turns on what the language model suggested ({places}). Check that against the pages.
fact_without_paper:
  - 'Значение {fact} взять неоткуда: документа {paper} в деле нет. Добавьте его или проверьте это обстоятельство сами.'
  - 'Nothing states {fact}: the file has no {paper}. Add one, or check the point yourself.'
name_unread:
  - Не удалось установить, на чьё имя выдан документ {paper}. Введите значение {fact}.
  - It is not clear whose {paper} this is. Enter {fact}.
name_unsure:
  - В документе {paper} имя прочитано неуверенно ({name}) и не совпадает с ожидаемым ({expected}).
  - The name in {paper} is not sure ({name}) and is not the one expected ({expected}).
somebody_else:
  - 'Документ {paper} выдан на другое имя: {name}, а не {expected}.'
  - '{paper} is about somebody else: {name}, not {expected}.'
papers_disagree:
  - 'Документы расходятся в значении {fact}: {versions}.'
  - 'The papers disagree on {fact}: {versions}.'
differs_from_manifest:
  - Значение {fact} в документе {paper} ({value}) расходится с данными договора ({expected}).
  - '{fact} in {paper} ({value}) differs from the manifest ({expected}).'
may_differ_from_manifest:
  - Значение {fact} в документе {paper} прочитано неуверенно ({value}) и расходится с данными договора ({expected}).
  - '{fact} in {paper} is not sure ({value}) and differs from the manifest ({expected}).'
period_reversed:
  - В документе {paper} период кончается ({last}) раньше, чем начинается ({first}).
  - The period in {paper} ends ({last}) before it starts ({first}).
dates_out_of_order:
  - 'Даты идут в невозможном порядке: {first} ({earlier}) позже, чем {then} ({later}).'
  - 'The dates are in an impossible order: {first} ({earlier}) is after {then} ({later}).'
date_impossible:
  - Значение {fact} в документе {paper} ({value}) невозможно, если {what} — {day}.
  - '{fact} in {paper} ({value}) is impossible if {what} is {day}.'
