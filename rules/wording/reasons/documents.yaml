document_absent:
  - 'Не представлен документ: {paper}.'
  - 'A document is missing: {paper}.'
document_defective:
  - 'Документ {paper} нужно представить заново: {fault}.'
  - 'The document {paper} must be sent again: {fault}.'
document_to_find:
  - 'По перечню требуется: {paper}. Единой формы у такого документа нет, и сам он не распознаётся: укажите его страницы или подтвердите, что его нет.'
  - 'The file needs {paper}. It has no common form and is not recognised by itself: name its pages, or rule that it is not there.'
document_unsure:
  - Нет уверенности, что это документ {paper}. Проверьте его вид.
  - It is not sure that this paper is {paper}. Check its kind.
pages_unread:
  - 'Решение принято без непрочитанных страниц: {places}.'
  - 'The claim was decided without these unread pages: {places}.'
waived:
  - 'Специалист решил не требовать документ {paper}: {why}'
  - 'A handler waived {paper}: {why}'
page_unaccounted:
  - 'Решение зависит от того, что это за документ: {place} ({why}).'
  - 'The decision turns on what this paper is: {place} ({why}).'
certificate_preliminary:
  - Документ {paper} — не окончательный (отметка {fact}), и причина смерти ещё может измениться. Запросите окончательный или подтвердите, что этого достаточно.
  - '{paper} is not final ({fact}), and the cause of death may yet change. Ask for the final one, or rule that this will do.'
