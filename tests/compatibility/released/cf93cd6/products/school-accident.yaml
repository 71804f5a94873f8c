id: school-accident
edition: "1"
title: {ru: Страхование школьников, en: School accident insurance}
insurer: {ru: СК «Пример», en: Example Insurance}

risks:
  injury:
    clause: "2.1"
    title: {ru: Травма, en: Injury}
    event: incapacity
    cause: accident
    days: treatment

terms:
  daily_rate_percent: {clause: "5.1", default: 0.2}
  paid_from_day: {clause: "5.2", default: 4}
  max_days: {clause: "5.2", default: 60}

documents:
  - {clause: "4.1", any_of: claim_application}
  - {clause: "4.1", any_of: bank_details}
  - {clause: "4.2", any_of: medical}
  - {clause: "4.2", any_of: radiology_report, when: [fracture]}

checks:
  - {clause: "2.1", says: The policy must include the risk., check: risk_bought}
  - {clause: "2.1", says: An illness is not an injury., check: right_cause}
  - {clause: "2.2", says: The accident must fall within the term., check: in_term, date: accident}
  - {clause: "3.1", says: Competitive sport is excluded., check: mention, topic: sport}
  - {clause: "4.3", says: Notice within 30 days of treatment., check: notice, after: recovery, days: 30}

sum: {clause: "5.3", says: The sum caps all payments.}

formulas:
  - {clause: "5.1", says: The daily rate for each day., formula: daily_benefit, max_days_per: year}

deadlines:
  decide: {clause: "6.1", says: The decision is due in 10 working days., working_days: 10}
