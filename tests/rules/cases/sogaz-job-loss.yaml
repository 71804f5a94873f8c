# Dismissed on 15 July; unpaid to 15 September; the payment months have 30, 31, 30 and 31 days at 1,000 a day.
claims:
  policy:
    notified_on: 2025-07-16
    received_on: 2026-01-20
    policy.start: 2025-01-01
    policy.end: 2025-12-31
    policy.sum_insured: 500000
    policy.risks: [job_loss, salary_cut, downtime]
    terms.grounds: [tk:81.1.1, tk:81.1.2]
    terms.daily_benefit: 1000
    terms.waiting_months: 2
    terms.unpaid_months: 2
    claim_application: {account: "40817810565541873292", bik: "046153619"}
    identity_document: {}
    policy: {}
    employment_contract: {hired_on: 2020-02-03, part_time: false, probation_months: 0}
  redundancy:
    like: policy
    risk: job_loss
    dismissal_order: {dismissed_on: 2025-07-15, ground: tk:81.1.2, position: инженер}
    employment_record: {}
    dismissal_notice: {notified_on: 2025-05-12}
    staff_reduction_order: {}
    unemployment_certificate: {registered_on: 2025-07-17, unemployed_since: 2025-07-25, issued_on: 2026-01-16}
    income_statement: {income: {2025-01: 60000, 2025-02: 60000, 2025-03: 60000, 2025-04: 60000, 2025-05: 60000, 2025-06: 60000, 2025-07: 500000}}
  lump: {like: redundancy, terms.payout: lump_sum, terms.lump_sum: 200000}
  any ground:
    like: redundancy
    terms.grounds: [tk:81.1.1, tk:81.1.2, tk:81.1.4, tk:77.1.1, tk:77.1.7, tk:77.1.8, tk:77.1.9, tk:83.1.2, tk:83.1.5, tk:83.1.6, tk:83.1.7, tk:83.1.10]
  cut:
    like: policy
    risk: salary_cut
    notified_on: 2025-07-01
    terms.lifted_exclusions: [4.2.1]
    pay_change_statement: {notified_on: 2025-04-25, start: 2025-07-01, end: 2025-08-31, salary_before: 100000, salary_after: 80000}
  downtime: {like: cut, risk: downtime}

cases:
  "1.2":
    a beneficiary applies although none is named: [redundancy, {claimant: beneficiary}, review]
    a policy in a bank's favour does not pay the insured unasked: [redundancy, {policy.beneficiary: ПАО «Банк»}, review]
  "3.1":
    the risk was bought alone: [redundancy, {policy.risks: [job_loss]}, pay 122000]
    the risk was not bought: [cut, {policy.risks: [job_loss]}, refuse]
  "3.2":
    a dismissal on the last day is covered: [redundancy, {policy.end: 2025-07-15}, pay 122000]
    the day after it is not: [redundancy, {policy.end: 2025-07-14}, refuse]
  3.2.1.5 в:
    an emergency must be one that is covered: [any ground, {dismissal_order.ground: tk:83.1.7, dismissal_ground_proof: {}}, review]
  3.2.1.6:
    a dismissal by agreement needs a look at the agreement: [any ground, {dismissal_order.ground: tk:78, dismissal_ground_proof: {}}, review]
  "3.5":
    a cut from the last day is covered: [cut, {policy.end: 2025-07-01}, pay 40000]
    from the day after it is not: [cut, {policy.end: 2025-06-30}, refuse]
  4.1.1.2:
    the general director is not covered: [redundancy, {dismissal_order.position: Генеральный директор}, refuse]
    nor is a deputy: [redundancy, {dismissal_order.position: заместитель генерального директора по финансам}, refuse]
    nor the chief accountant: [redundancy, {dismissal_order.position: гл. бухгалтер}, refuse]
    the chief accountant's deputy is: [redundancy, {dismissal_order.position: заместитель главного бухгалтера}, pay 122000]
    so is the head of a department: [redundancy, {dismissal_order.position: руководитель отдела продаж}, pay 122000]
    and the director's assistant: [redundancy, {dismissal_order.position: помощник генерального директора}, pay 122000]
    a finance director may be a deputy: [redundancy, {dismissal_order.position: финансовый директор}, review]
    on a change of owner the director is covered:
      [any ground, {dismissal_order.position: директор, dismissal_order.ground: tk:81.1.4, dismissal_ground_proof: {}}, pay 122000]
    a civil servant is no top manager: [redundancy, {terms.grounds: [fz79:37.1.8.2], dismissal_order.ground: fz79:37.1.8.2, dismissal_order.position: заместитель руководителя}, pay 122000]
  4.1.2.1:
    a warning on the last day of the waiting period refuses: [redundancy, {dismissal_notice.notified_on: 2025-03-01}, refuse]
    the day after it does not: [redundancy, {dismissal_notice.notified_on: 2025-03-02}, pay 122000]
    a dismissal on its last day refuses: [redundancy, {policy.start: 2025-05-15, without: [dismissal_notice]}, refuse]
    a policy with no waiting period has none: [redundancy, {terms.waiting_months: null, dismissal_notice.notified_on: 2025-01-01}, pay 122000]
  4.1.2.2:
    three months of work are enough: [redundancy, {employment_contract.hired_on: 2025-04-15}, pay 122000]
    a day less is not: [redundancy, {employment_contract.hired_on: 2025-04-16}, refuse]
    the last day of probation refuses: [redundancy, {employment_contract.hired_on: 2025-01-15, employment_contract.probation_months: 6}, refuse]
    the day after does not: [redundancy, {employment_contract.hired_on: 2025-01-14, employment_contract.probation_months: 6}, pay 122000]
  4.1.2.5:
    a warning the day before cover began refuses: [redundancy, {terms.waiting_months: 0, policy.start: 2025-05-13}, refuse]
    on its first day it does not: [redundancy, {terms.waiting_months: 0, policy.start: 2025-05-12}, pay 122000]
  4.1.3:
    a ground that the policy lists is covered: [redundancy, {terms.grounds: [п. 2 ст. 81]}, pay 122000]
    another is not: [redundancy, {terms.grounds: [tk:81.1.1]}, refuse]
    item 11 is not item 1: [redundancy, {dismissal_order.ground: tk:81.1.11}, refuse]
    an agreement is not covered unless listed: [redundancy, {dismissal_order.ground: tk:77.1.1}, refuse]
  4.1.4:
    a contract that ran out: [redundancy, {dismissal_order.ground: tk:77.1.2, employment_record.ground: tk:79}, refuse]
    one ended by redundancy: [redundancy, {employment_record.ground: tk:81.2}, pay 122000]
  4.1.5:
    a second job is not covered: [redundancy, {employment_contract.part_time: true}, refuse]
    unless the policy says so: [redundancy, {employment_contract.part_time: true, terms.lifted_exclusions: [4.1.5]}, pay 122000]
  4.1.6:
    resigning is not covered: [redundancy, {dismissal_order.ground: tk:80}, refuse]
    declining to move with the employer may be: [any ground, {dismissal_order.ground: tk:77.1.9, dismissal_ground_proof: {}}, pay 122000]
  4.1.7:
    absence is not covered: [redundancy, {dismissal_order.ground: tk:81.1.6.а}, refuse]
    liquidation is: [redundancy, {dismissal_order.ground: tk:81.1.1, dismissal_ground_proof: {}}, pay 122000]
  4.1.8:
    an agreement may give severance: [any ground, {dismissal_order.ground: tk:78, dismissal_ground_proof: {}}, review]
  4.2.1:
    a handler checks the cause of a cut: [cut, {terms.lifted_exclusions: null}, review]
  4.2.2:
    a cut in the main job is covered: [cut, {}, pay 40000]
    in a second job it is not: [cut, {employment_contract.part_time: true}, refuse]
  4.2.3:
    a cut of exactly 15% is covered: [cut, {pay_change_statement.salary_after: 85000}, pay 30000]
    a kopeck less is not: [cut, {pay_change_statement.salary_after: 85000.01}, refuse]
  4.2.4:
    downtime paid at 85% is covered: [downtime, {pay_change_statement.salary_after: 85000}, pay 30000]
    a kopeck more is not: [downtime, {pay_change_statement.salary_after: 85000.01}, refuse]
  4.2.6:
    downtime from the last day of the waiting period refuses: [downtime, {policy.start: 2025-05-01}, refuse]
    from the day after it does not: [downtime, {policy.start: 2025-04-30}, pay 40000]
    a warning of a cut in the waiting period refuses: [cut, {pay_change_statement.notified_on: 2025-03-01}, refuse]
  "4.4":
    war is mentioned: [redundancy, {claim_application.mentions_war: true}, review]
    sport has no bearing: [redundancy, {claim_application.mentions_sport: true}, pay 122000]
  4.6.1:
    radiation is mentioned: [redundancy, {claim_application.mentions_radiation: true}, review]
  5.4.1.1:
    each month is capped at the average income: [redundancy, {terms.daily_benefit: 2000}, pay 240000]
    the cap is not pro-rated for a part month: [redundancy, {terms.daily_benefit: 3000, unemployment_certificate.issued_on: 2025-10-05}, pay 60000]
    four months of income are still divided by six:
      [redundancy, {terms.daily_benefit: 3000, employment_contract.hired_on: 2025-02-28, income_statement.income: {2025-03: 50000, 2025-04: 50000, 2025-05: 50000, 2025-06: 50000}}, pay 133333.32]
    a month skipped inside the statement had no income:
      [redundancy, {terms.daily_benefit: 3000, income_statement.income: {2025-01: 60000, 2025-02: 60000, 2025-04: 60000, 2025-05: 60000, 2025-06: 60000}}, pay 200000]
    a limit by salary replaces it: [redundancy, {terms.average_salary: 25000}, pay 100000]
  5.4.1.3:
    a further limit caps each month: [redundancy, {terms.extra_limit: 30500}, pay 121000]
  5.4.2.1:
    days after the fourth month are not paid: [redundancy, {unemployment_certificate.issued_on: 2026-01-20}, pay 122000]
    the policy may set another length: [redundancy, {terms.max_months: 1}, pay 30000]
  5.5.2:
    with no unpaid period, days count from the unemployed status to 15 November: [redundancy, {terms.unpaid_months: null}, pay 114000]
  5.5.3:
    a dismissal on the last day of the pause refuses:
      [redundancy, {terms.pause_months: 3, policy.paid_before: [{risk: job_loss, amount: 1000, event_date: 2025-03-05, paid_on: 2025-04-15}]}, refuse]
    the day after it does not:
      [redundancy, {terms.pause_months: 3, policy.paid_before: [{risk: job_loss, amount: 1000, event_date: 2025-03-05, paid_on: 2025-04-14}]}, pay 122000]
  "5.6":
    the sum caps the amount: [redundancy, {policy.sum_insured: 100000}, pay 100000]
    a sum used up pays nothing: [redundancy, {policy.paid_before: [{risk: salary_cut, amount: 500000}]}, refuse]
  "5.7":
    an unconditional deductible comes off once: [redundancy, {terms.deductible: {kind: unconditional, amount: 10000}}, pay 112000]
    it may be a share of the sum: [redundancy, {terms.deductible: {kind: unconditional, percent: 1}}, pay 117000]
    a loss above a conditional one is paid in full: [redundancy, {terms.deductible: {kind: conditional, amount: 121999.99}}, pay 122000]
    a loss equal to it is not paid: [redundancy, {terms.deductible: {kind: conditional, amount: 122000}}, refuse]
  11.3.1:
    notice on the third working day after the warning: [redundancy, {notified_on: 2025-05-15}, pay 122000]
    on the fourth it is noted: [redundancy, {notified_on: 2025-05-16}, noted]
  11.3.2:
    notice on the third working day after the dismissal: [redundancy, {notified_on: 2025-07-18}, pay 122000]
    a day later it is for a handler: [redundancy, {notified_on: 2025-07-19}, review]
    a further month needs no second notice: [redundancy, {notified_on: 2026-01-20, policy.paid_before: [{risk: job_loss, amount: 30000, event_date: 2025-07-15}]}, pay 92000]
  11.3.3:
    notice on the third working day after the cut: [cut, {notified_on: 2025-07-04}, pay 40000]
    later it is noted: [cut, {notified_on: 2025-07-07}, noted]
  11.3.4 а:
    registration on the tenth working day: [redundancy, {unemployment_certificate.registered_on: 2025-07-29}, pay 122000]
    on the eleventh it is noted: [redundancy, {unemployment_certificate.registered_on: 2025-07-30}, noted]
  11.3.5:
    papers on the fifth working day after the unpaid period: [redundancy, {unemployment_certificate.issued_on: 2025-09-22, received_on: 2025-09-22}, pay 7000]
    on the sixth it is noted: [redundancy, {unemployment_certificate.issued_on: 2025-09-22, received_on: 2025-09-23}, noted]
  11.6.8:
    15 working days to ask for a paper: [redundancy, {without: [policy]}, notify_missing_by 2026-02-10]
    none runs on a complete file: [redundancy, {}, notify_missing_by None]
  12.2.1:
    no identity document: [redundancy, {without: [identity_document]}, incomplete]
    a representative without a power of attorney: [redundancy, {claimant: representative}, incomplete]
    a minor does not claim alone: [redundancy, {insured.born: 2008-06-01}, review]
  12.2.2: {no policy: [redundancy, {without: [policy]}, incomplete]}
  12.2.3: {no employment record: [redundancy, {without: [employment_record]}, incomplete]}
  12.2.4: {no notice of dismissal: [redundancy, {without: [dismissal_notice]}, incomplete]}
  12.2.5: {no employment contract: [redundancy, {without: [employment_contract]}, incomplete]}
  12.2.6: {no dismissal order: [redundancy, {without: [dismissal_order]}, incomplete]}
  12.2.8: {no unemployment certificate: [redundancy, {without: [unemployment_certificate]}, incomplete]}
  12.2.9: {a handler looks for proof of liquidation: [any ground, {dismissal_order.ground: tk:81.1.1}, review]}
  12.2.10: {no staff reduction order: [redundancy, {without: [staff_reduction_order]}, incomplete]}
  12.2.11: {a handler looks for proof of the employer's death: [any ground, {dismissal_order.ground: tk:83.1.6}, review]}
  12.2.12: {a handler looks for the reinstatement order: [any ground, {dismissal_order.ground: tk:83.1.2}, review]}
  12.2.13: {a handler looks for the declaration of emergency: [any ground, {dismissal_order.ground: tk:83.1.7}, review]}
  12.2.14: {a handler looks for proof of a new owner: [any ground, {dismissal_order.ground: tk:81.1.4}, review]}
  12.2.15: {a handler looks for the refusal of a transfer: [any ground, {dismissal_order.ground: tk:77.1.8}, review]}
  12.2.16: {a handler looks for the refusal to move: [any ground, {dismissal_order.ground: tk:77.1.9}, review]}
  12.2.17: {a handler looks for the refusal of new terms: [any ground, {dismissal_order.ground: tk:77.1.7}, review]}
  12.2.18: {a handler looks for the medical opinion: [any ground, {dismissal_order.ground: tk:83.1.5}, review]}
  12.2.19: {a handler looks for the end of the clearance: [any ground, {dismissal_order.ground: tk:83.1.10}, review]}
  12.2.22: {no income statement: [redundancy, {without: [income_statement]}, incomplete]}
  12.2.23:
    a certificate of the unpaid period's last day is too early: [redundancy, {unemployment_certificate.issued_on: 2025-09-15}, incomplete]
    one of the day after pays that day: [redundancy, {unemployment_certificate.issued_on: 2025-09-16}, pay 1000]
    a later certificate replaces an early one: [redundancy, {unemployment_certificate 2: {issued_on: 2025-08-01}}, pay 122000]
  12.2.23.1:
    a lump sum needs the whole period confirmed: [lump, {unemployment_certificate.issued_on: 2026-01-14}, incomplete]
    its last day is enough: [lump, {unemployment_certificate.issued_on: 2026-01-15}, pay 200000]
  12.2.26: {a handler looks for the agreement: [any ground, {dismissal_order.ground: tk:77.1.1}, review]}
  12.2.29: {a handler looks for the papers on a cut: [cut, {without: [pay_change_statement]}, review]}
  12.2.31: {a handler looks for the papers on downtime: [downtime, {without: [pay_change_statement]}, review]}
  12.2.38: {no account anywhere: [redundancy, {claim_application.account: null}, incomplete]}
  12.3.3:
    a further payment takes a certificate 7 days old:
      [redundancy, {received_on: 2026-01-23, policy.paid_before: [{risk: job_loss, amount: 30000, event_date: 2025-07-15}]}, pay 92000]
    but not 8:
      [redundancy, {received_on: 2026-01-24, policy.paid_before: [{risk: job_loss, amount: 30000, event_date: 2025-07-15}]}, incomplete]
  12.7.1:
    days are paid up to the certificate's own: [redundancy, {unemployment_certificate.issued_on: 2025-10-20}, pay 35000]
    days before the unemployed status are not: [redundancy, {unemployment_certificate.unemployed_since: 2025-10-16}, pay 92000]
    months already paid are not paid again: [redundancy, {policy.paid_before: [{risk: job_loss, amount: 122000, event_date: 2025-07-15}]}, refuse]
    nothing is paid from the day of leaving the register: [redundancy, {unemployment_certificate.deregistered_on: 2025-10-01}, pay 15000]
    or of being hired again: [redundancy, {employment_record.rehired_on: 2025-10-02}, pay 16000]
    a further month needs only the short list:
      - redundancy
      - without: [policy, dismissal_order, dismissal_notice, employment_record, employment_contract, staff_reduction_order, income_statement]
        terms.average_salary: 60000
        policy.paid_before: [{risk: job_loss, amount: 30000, event_date: 2025-07-15}]
      - pay 92000
  12.7.2:
    a lump sum within four months' income is paid whole: [lump, {terms.lump_sum: 240000}, pay 240000]
    a larger one is cut to that: [lump, {terms.lump_sum: 300000, terms.max_months: 3}, pay 180000]
    a status that began late is for a handler: [lump, {unemployment_certificate.unemployed_since: 2025-10-01}, review]
    leaving the register early is for a handler: [lump, {unemployment_certificate.deregistered_on: 2025-10-01}, review]
  12.8.1:
    a cut pays for each month confirmed, at most four: [cut, {pay_change_statement.end: 2025-12-31}, pay 80000]
    a part month pays by its days: [cut, {pay_change_statement.end: 2025-09-15}, pay 50000]
  12.8.2:
    downtime pays the difference monthly: [downtime, {}, pay 40000]
    or four months at once: [downtime, {terms.payout: lump_sum}, pay 80000]
  "12.9":
    compensation comes off: [redundancy, {terms.compensation: 22000}, pay 100000]
    it may leave nothing: [redundancy, {terms.compensation: 122000}, refuse]
  "12.11":
    40 working days to decide, past two holidays: [redundancy, {}, decide_by 2026-03-19]
    they do not run on an incomplete file: [redundancy, {without: [policy]}, decide_by None]
  12.11 б:
    the letter is due within the time to decide: [redundancy, {dismissal_order.ground: tk:77.1.3}, notify_refusal_by 2026-03-19]
    a payment has none: [redundancy, {}, notify_refusal_by None]
  "12.12":
    a payment is gross: [redundancy, {}, noted]
    a refusal says nothing of tax: [redundancy, {dismissal_order.ground: tk:77.1.3}, unnoted]
