"""The outcomes in English and Russian, in the order that reports list them."""

OUTCOME_NAMES = {
    "pay": ("pay", "выплатить"),
    "refuse": ("refuse", "отказать"),
    "incomplete": ("incomplete", "не хватает документов"),
    "review": ("review", "на проверку"),
}
