tables_for: sogaz-accident
injuries:
  - {item: 31 а, article: 31, icd10: S42.0, percent: 5}
  - {item: 31 б, article: 31, icd10: S42.1, percent: 7}
  - {item: 40, icd10: S52.0-S52.6, percent: 10}
  - {item: 75, icd10: T20-T32, percent: 20, needs_handler: true}
sports: [бокс, горнолыжный спорт]
