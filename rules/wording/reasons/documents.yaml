document_absent:
  - 'Не представлен документ: {paper}.'
  - 'A document is missing: {paper}.'
document_defective:
  - 'Документ {paper} нужно представить заново: {fault}.'
  - 'The document {paper} must be sent again: {fault}.'
document_may_be_unread:
  - 'Не найден надлежащий документ {paper}, но он может быть среди непрочитанного: {places}. Укажите вид страниц или подтвердите, что его там нет.'
  - 'No sound {paper} was found, but it may be among what could not be read: {places}. Name those pages, or rule that it is not there.'
document_to_find:
  - 'По перечню требуется: {paper}. Единой формы у такого документа нет, и сам он не распознаётся: укажите его страницы или подтвердите, что его нет.'
  - 'The file needs {paper}. It has no common form and is not recognised by itself: name its pages, or rule that it is not there.'
document_unsure:
  - Нет уверенности, что это документ {paper}. Проверьте его вид.
  - It is not sure that this paper is {paper}. Check its kind.
page_may_matter:
  - Среди непрочитанного ({places}) может быть ещё один документ {paper}, который изменит решение. Посмотрите эти страницы.
  - What could not be read ({places}) may be one more {paper}, which would change the decision. Look at those pages.
leave_may_be_unknown:
  - 'Листки нетрудоспособности покрывают не всё лечение, а в деле есть нераспознанные документы: {places}. Проверьте, нет ли среди них ещё одного листка.'
  - 'The sick leaves cover only part of the treatment, and some papers were not recognised: {places}. Check whether one of them is another sick leave.'
look_before_refusing:
  - 'Прежде чем подтвердить отказ, посмотрите страницы, которые не удалось прочитать или распознать: {places}.'
  - 'Before confirming the refusal, look at the pages that were not read or recognised: {places}.'
pages_unread:
  - 'Решение принято без непрочитанных страниц: {places}.'
  - 'The claim was decided without these unread pages: {places}.'
waived:
  - 'Специалист решил не требовать документ {paper}: {why}'
  - 'A handler waived {paper}: {why}'
