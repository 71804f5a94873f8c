- test: a passport whose labels were too small to read
  paper: |2
              РОССИЙСКАЯ ФЕДЕРАЦИЯ
          ГУ МВД РОССИИ ПО Г. ОРЛУ
    12.10.2019              570-002
              ЛОСЕВА
              ЯНА
              ЮРЬЕВНА
    ЖЕН.      09.09.1999
              ГОР. МЦЕНСК
    PNRUSLOSEVA<<8NA<7R9EVNA<<<<<<<<<<<<<<<<<<<<
    5411234563RUS9909092F<<<<<<<9191012570002<40
  sure: {person: Лосева Яна Юрьевна, born: '1999-09-09'}
  nothing_else: true
  sorted: surely

- test: a name glued to its label or cut in two
  paper: |
    ООО «Север», г. Тверь
                             ПАСПОРТ ГРАЖДАНИНА РОССИЙСКОЙ ФЕДЕРАЦИИ
    <case>
    Дата рождения 04.05.1986
  found: {person: Акопян Богдан Иванович}
  only_as: scan
  cases:
  - |
    фамилияАКОПЯН
    имя, отчество БОГДАН ИВАНОВИЧ
  - |
    Фамилия                                                АКОПЯН
    Имя, отчество                                          БОГ ДАН ИВАНОВИЧ

- test: a scrap of the caption is no surname
  paper: |
    ПАСПОРТ ГРАЖДАНИНА РОССИЙСКОЙ ФЕДЕРАЦИИ
    ЛЫКОВА            37 18 891949
    <case>
    ВЕРА ПАВЛОВНА
    Имя, отчество
    ЖЕН. 12.10.1998
  sure: {person: Лыкова Вера Павловна}
  only_as: scan
  cases:
  - Фа
  - Фам
  - Фамил
  - Фамипня
  - ФАМИЛ
  - Оаы

- test: a surname that lost its capitals is no caption
  paper: |
    ПАСПОРТ ГРАЖДАНИНА РОССИЙСКОЙ ФЕДЕРАЦИИ
    Паспорт выдан ОТДЕЛОМ ПО ВОПРОСАМ МИГРАЦИИ
    Фамилия Лыкова
    Имя ВЕРА
    Отчество ПАВЛОВНА
  sure: {person: Лыкова Вера Павловна}
  only_as: scan

- test: the body tells the kind and the person
  paper: |
    ООО «Север», г. Тверь
                                       Сведения о паспорте
    ФИО Лыкова Вера Павловна
    Код подразделения 770-001
    Дата выдачи 03.04.2005
  sure: {person: Лыкова Вера Павловна}
  sorted: surely
