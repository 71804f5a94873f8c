version: 2
sections: [text, facts]
kinds: [death_certificate, death_notice, medical_death_certificate, autopsy_report, toxicology_report]
instruction: |
  Перед тобой документ о смерти или заключение судебного эксперта. Различай даты рождения, травмы, смерти,
  вскрытия и актовой записи.
notes:
  person: умерший или обследованный, не эксперт и не получатель документа
  icd10: первоначальная причина, то есть последняя заполненная из строк а), б), в); не внешняя причина
  external_cause: код в строке г), от V01 до Y98
  manner: illness — заболевание, accident — несчастный случай, suicide — самоубийство, homicide — убийство
  ethanol: в крови, не в моче; если этанол не обнаружен, value — эти слова
examples:
  - kind: autopsy_report
    text: |
      Эксперт [ФИО-1] 19.08.2024 исследовал труп [ФИО-2], 1969 г.р.
      По данным стационара, поступил 12.08.2024, скончался 17.08.2024 в 04:10.
    answer:
      person: {quote: "исследовал труп [ФИО-2]", value: "[ФИО-2]"}
      died_on: {quote: "скончался 17.08.2024 в 04:10", value: "17.08.2024"}
  - kind: toxicology_report
    text: |
      Объекты от трупа [ФИО-1]. Найден этанол: в моче 1,9 ‰, в крови 1,2 ‰.
    answer:
      person: {quote: "от трупа [ФИО-1]", value: "[ФИО-1]"}
      ethanol: {quote: "в крови 1,2 ‰", value: "1,2 ‰"}
