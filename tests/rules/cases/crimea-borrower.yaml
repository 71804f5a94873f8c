# The sum is 1,000,000, the debt 400,000, and a day pays 0.2%: 2,000. The leave lasts 40 days, of which 10 are paid.
claims:
  policy:
    notified_on: 2025-07-02
    received_on: 2026-07-01
    policy.start: 2025-01-01
    policy.end: 2025-12-31
    policy.sum_insured: 1000000
    policy.risks: [illness_death, accidental_death, illness_disability, accidental_disability, temporary_disability, accidental_temporary_disability, critical_illness]
    terms.daily_rate_percent: 0.2
    claim_application: {account: "40817810565541873292", bik: "046153619"}
    identity_document: {}
    debt_statement: {debt: 400000}
    discharge_summary: {icd10: I63.3, diagnosed_on: 2025-06-02}
  ill: {like: policy, risk: temporary_disability, sick_leave: {cause_code: "01", start: 2025-06-02, end: 2025-07-11}}
  hurt: {like: ill, risk: accidental_temporary_disability, discharge_summary: {icd10: S82.6, accident_date: 2025-06-02}, sick_leave.cause_code: "02"}
  disabled: {like: ill, risk: illness_disability, mse_certificate: {group: 2, established_on: 2025-10-01}}
  maimed: {like: hurt, risk: accidental_disability, mse_certificate: {group: 2, established_on: 2025-10-01}}
  critical: {like: policy, risk: critical_illness, discharge_summary.icd10: N18.5}
  died:
    like: policy
    risk: illness_death
    claimant: beneficiary
    policy.beneficiary: Лебедев Игорь Сергеевич
    death_certificate: {died_on: 2025-07-01}
    medical_death_certificate: {icd10: I63.3, manner: illness}
  killed:
    like: died
    risk: accidental_death
    without: [discharge_summary]
    medical_death_certificate: {icd10: S06.5, manner: accident, accident_date: 2025-06-02}

cases:
  1.1.1:
    one who is 18 on the first day is covered: [ill, {insured.born: 2007-01-01}, pay 20000]
    a day younger is not: [ill, {insured.born: 2007-01-02}, refuse]
    a group set on re-examination is for a handler: [disabled, {mse_certificate.first_time: false}, review]
  1.2.1:
    the creditor gets the debt and the claimant the rest: [disabled, {}, pay 1000000 400000]
    an amount below the debt all goes to the creditor: [ill, {}, pay 20000 20000]
    a loan repaid leaves it all to the claimant: [ill, {debt_statement.debt: 0}, pay 20000 0]
  1.2.2: {an heir applies although a beneficiary is named: [died, {claimant: heir, inheritance_certificate: {}}, review]}
  "2.2":
    an accident on the first day is covered: [hurt, {policy.start: 2025-06-02}, pay 20000]
    the day before it is not: [maimed, {policy.start: 2025-06-03}, refuse]
    nor under the risk of any cause: [hurt, {risk: temporary_disability, discharge_summary.accident_date: 2025-05-31, policy.start: 2025-06-01}, refuse]
    a stroke is not an accident: [ill, {risk: accidental_temporary_disability}, refuse]
    an allergy is not on the list: [hurt, {discharge_summary.icd10: T78.4}, refuse]
    heat stroke is a question: [hurt, {discharge_summary.icd10: T67.0}, review]
  2.2.1 в:
    concussion with 14 days counts: [maimed, {discharge_summary: {icd10: S06.0, accident_date: 2025-06-02, start: 2025-06-02, end: 2025-06-09}, sick_leave.end: 2025-06-15}, pay 1000000]
    with 13 it does not: [maimed, {discharge_summary: {icd10: S06.0, accident_date: 2025-06-02, start: 2025-06-02, end: 2025-06-09}, sick_leave.end: 2025-06-14}, refuse]
  2.2.2 б: {a medicine must have been prescribed: [hurt, {discharge_summary.icd10: T42.4}, review]}
  "2.3":
    cover at work pays an accident at work: [hurt, {terms.cover_period: at_work, discharge_summary.at_work: true}, pay 20000]
    it does not pay one at home: [hurt, {terms.cover_period: at_work, discharge_summary.at_work: false}, refuse]
  "2.4":
    an injury is not an illness: [killed, {risk: illness_death}, refuse]
    a stroke is: [died, {}, pay 1000000]
  2.4.1:
    an illness diagnosed on the last day is covered: [disabled, {policy.end: 2025-06-02}, pay 1000000]
    the day after it is not: [disabled, {policy.end: 2025-06-01}, refuse]
    an old illness of another system does not date the fatal one: [died, {medical_certificate: {icd10: M42.1, diagnosed_on: 2019-05-21}}, pay 1000000]
  2.4.2.1: {a known illness must have been declared: [disabled, {terms.covers_known_illness: true, discharge_summary.diagnosed_on: 2020-01-01}, review]}
  3.3.1:
    death on the last day is covered: [died, {policy.end: 2025-07-01}, pay 1000000]
    the day after it is not: [died, {policy.end: 2025-06-30}, refuse]
  3.3.1.1:
    extended cover lasts a year from the diagnosis: [died, {terms.covers_year_after_onset: true, death_certificate.died_on: 2026-06-02}, pay 1000000]
    and not a day more: [died, {terms.covers_year_after_onset: true, death_certificate.died_on: 2026-06-03}, refuse]
  3.3.2:
    death on the last day is covered: [killed, {policy.end: 2025-07-01}, pay 1000000]
    the day after it is not: [killed, {policy.end: 2025-06-30}, refuse]
  3.3.2.1:
    extended cover lasts a year from the accident: [killed, {terms.covers_year_after_onset: true, death_certificate.died_on: 2026-06-02}, pay 1000000]
    and not a day more: [killed, {terms.covers_year_after_onset: true, death_certificate.died_on: 2026-06-03}, refuse]
  3.3.3:
    group III is not covered: [disabled, {mse_certificate.group: 3}, refuse]
    disability 180 days after the term is: [disabled, {mse_certificate.established_on: 2026-06-29}, pay 1000000]
    181 days after it is not: [disabled, {mse_certificate.established_on: 2026-06-30}, refuse]
  3.3.3.1:
    extended cover lasts a year from the diagnosis: [disabled, {terms.covers_year_after_onset: true, policy.end: 2025-06-30, mse_certificate.established_on: 2026-06-02}, pay 1000000]
    and not a day more: [disabled, {terms.covers_year_after_onset: true, mse_certificate.established_on: 2026-06-03}, refuse]
  3.3.4:
    group III is not covered: [maimed, {mse_certificate.group: 3}, refuse]
    disability 180 days after the term is: [maimed, {mse_certificate.established_on: 2026-06-29}, pay 1000000]
    181 days after it is not: [maimed, {mse_certificate.established_on: 2026-06-30}, refuse]
  3.3.4.1:
    extended cover lasts a year from the accident: [maimed, {terms.covers_year_after_onset: true, policy.end: 2025-06-30, mse_certificate.established_on: 2026-06-02}, pay 1000000]
    and not a day more: [maimed, {terms.covers_year_after_onset: true, mse_certificate.established_on: 2026-06-03}, refuse]
  3.3.5:
    30 unbroken days are an insured event: [ill, {sick_leave.end: 2025-07-01, terms.paid_from_day: 1}, pay 60000]
    29 are not: [ill, {sick_leave.end: 2025-06-30, terms.paid_from_day: 1}, refuse]
    leaves that adjoin are unbroken: [ill, {sick_leave.end: 2025-06-20, sick_leave 2: {start: 2025-06-21, end: 2025-07-11}}, pay 20000]
    a day between them breaks them: [ill, {sick_leave.end: 2025-06-20, sick_leave 2: {start: 2025-06-22, end: 2025-07-11}}, refuse]
    a short leave after a break adds nothing: [ill, {sick_leave 2: {start: 2025-07-20, end: 2025-07-29}}, pay 20000]
    a leave from the 30th day after the diagnosis counts: [ill, {discharge_summary.diagnosed_on: 2025-05-03}, pay 20000]
    from the 31st it does not: [ill, {discharge_summary.diagnosed_on: 2025-05-02}, refuse]
    a leave that begins after the term does not count: [ill, {discharge_summary.diagnosed_on: 2025-06-01, policy.end: 2025-06-01}, refuse]
    a pensioner is not asked for a sick leave: [ill, {without: [sick_leave], insured.born: 1955-01-01}, review]
  3.3.6:
    29 days are too few: [hurt, {sick_leave.end: 2025-06-30}, refuse]
    a leave from the 30th day after the accident counts: [hurt, {discharge_summary.accident_date: 2025-05-03}, pay 20000]
    from the 31st it does not: [hurt, {discharge_summary.accident_date: 2025-05-02}, refuse]
    a leave for illness may not be due to the accident: [hurt, {sick_leave.cause_code: "01"}, review]
  3.3.7:
    a diagnosis 90 days after the start is covered: [critical, {discharge_summary.diagnosed_on: 2025-04-01}, pay 1000000]
    89 days after it is not: [critical, {discharge_summary.diagnosed_on: 2025-03-31}, refuse]
    nor is one before the term: [critical, {discharge_summary.diagnosed_on: 2024-12-31}, refuse]
    pneumonia is not in the table: [critical, {discharge_summary.icd10: J18.1}, refuse]
    nor is cancer in situ: [critical, {discharge_summary.icd10: D05.1}, refuse]
    row 4 leaves out the Guillain-Barré syndrome by name: [critical, {discharge_summary.icd10: G61.0}, refuse]
    cancer needs a doctor, with or without cover for oncology: [critical, {discharge_summary.icd10: C34.1}, review]
    a stroke needs a doctor: [critical, {discharge_summary.icd10: I63.3}, review]
    angina may have led to an operation: [critical, {discharge_summary.icd10: I20.0}, review]
    with stenting it pays: [critical, {discharge_summary.icd10: I20.0, discharge_summary.procedure: stenting}, pay 1000000]
    a transplant pays: [critical, {discharge_summary.icd10: Z94.0}, pay 1000000]
    early kidney disease is for a handler: [critical, {discharge_summary.icd10: N18.1}, review]
    a stent in the ureter is not in a vessel: [critical, {discharge_summary.icd10: N20.1, discharge_summary.procedure: stenting}, review]
    a cornea is no vital organ: [critical, {discharge_summary.icd10: H18.6, discharge_summary.procedure: transplant}, review]
  "3.4":
    the risk was bought: [died, {policy.risks: [illness_death]}, pay 1000000]
    it was not: [died, {policy.risks: [accidental_death]}, refuse]
  3.5.1:
    suicide after more than two years is paid: [killed, {policy.start: 2023-06-30, medical_death_certificate.manner: suicide}, pay 1000000]
    on the anniversary a handler decides: [killed, {policy.start: 2023-07-01, medical_death_certificate.manner: suicide}, review]
    the day before it is not covered: [killed, {policy.start: 2023-07-02, medical_death_certificate.manner: suicide}, refuse]
    a homicide is noted: [killed, {medical_death_certificate.manner: homicide}, noted]
  3.5.2:
    radiation sickness is not covered: [hurt, {discharge_summary.icd10: T66}, refuse]
    a burn is: [hurt, {discharge_summary.icd10: T21.2}, pay 20000]
    radiation is mentioned: [hurt, {discharge_summary.mentions_radiation: true}, review]
  3.5.3: {war may have been a duty: [killed, {medical_death_certificate.icd10: Y36.2}, review]}
  3.6.1:
    0.35 g/l is not intoxication: [hurt, {discharge_summary.ethanol: 0.35}, pay 20000]
    0.36 is: [hurt, {discharge_summary.ethanol: 0.36}, refuse]
    a passenger is paid: [hurt, {discharge_summary.intoxicated: true, accident_report: {role: passenger}}, pay 20000]
    alcohol poisoning is not covered: [killed, {medical_death_certificate.icd10: T51.0}, refuse]
    drink does not by itself refuse a suicide after two years:
      [killed, {policy.start: 2023-01-01, medical_death_certificate.manner: suicide, toxicology_report: {ethanol: 2, sampled_on: 2025-06-02}}, review]
  3.6.2: {driving without a licence is mentioned: [hurt, {accident_report: {mentions_unlicensed_driving: true}}, review]}
  3.6.3: {an offence is mentioned: [hurt, {accident_report: {mentions_crime: true}}, review]}
  3.7.1:
    a homicide is covered by default: [killed, {medical_death_certificate.manner: homicide}, pay 1000000]
    the policy may exclude it: [killed, {medical_death_certificate.manner: homicide, terms.added_exclusions: [3.7.1]}, refuse]
  3.7.2:
    the policy may exclude road accidents: [hurt, {accident_report: {role: driver}, terms.added_exclusions: [3.7.2]}, refuse]
    other accidents stay covered: [hurt, {terms.added_exclusions: [3.7.2]}, pay 20000]
  3.7.4:
    epilepsy is covered by default: [ill, {discharge_summary.icd10: G40.3}, pay 20000]
    the policy may exclude it: [ill, {discharge_summary.icd10: G40.3, terms.added_exclusions: [3.7.4]}, refuse]
  3.7.8:
    sport has no bearing by default: [hurt, {discharge_summary.mentions_sport: true}, pay 20000]
    the policy may exclude it: [hurt, {discharge_summary.mentions_sport: true, terms.added_exclusions: [3.7.8]}, review]
  "3.8":
    quarantine is not covered: [ill, {sick_leave.cause_code: "03"}, refuse]
    nor is maternity: [ill, {sick_leave.cause_code: "05"}, refuse]
    a sanatorium after an illness is for a handler: [ill, {sick_leave 2: {cause_code: "08", start: 2025-07-12, end: 2025-07-20}}, review]
    an illness is covered: [ill, {}, pay 20000]
  3.9.1:
    an illness diagnosed on the first day is covered: [disabled, {discharge_summary.diagnosed_on: 2025-01-01}, pay 1000000]
    the day before it is not: [disabled, {discharge_summary.diagnosed_on: 2024-12-31}, refuse]
  3.9.2: {an earlier diagnosis is mentioned: [disabled, {discharge_summary.mentions_earlier_diagnosis: true}, review]}
  3.9.3:
    cancer is not covered by default: [died, {medical_death_certificate.icd10: C34.1}, refuse]
    the policy may cover it: [died, {discharge_summary.icd10: C34.1, medical_death_certificate.icd10: C34.1, terms.covers_oncology: true}, pay 1000000]
    that does not cover hepatitis: [ill, {discharge_summary.icd10: B18.2, terms.covers_oncology: true}, refuse]
    a benign tumour is not cancer: [ill, {discharge_summary.icd10: D25.0}, pay 20000]
    cancer beside another cause of death is for a handler: [died, {discharge_summary.icd10: C34.1}, review]
  "3.10":
    alcoholic cirrhosis is not covered: [disabled, {discharge_summary.icd10: K70.3}, refuse]
    other cirrhosis is: [disabled, {discharge_summary.icd10: K74.6}, pay 1000000]
  4.3.1:
    the sum caps the daily benefit: [ill, {policy.paid_before: [{risk: critical_illness, amount: 995000}]}, pay 5000]
    a sum used up pays nothing: [died, {policy.paid_before: [{risk: critical_illness, amount: 1000000}]}, refuse]
  4.3.2:
    a period's first day has its sum, and none of the last one's payments:
      [died, {terms.sum_schedule: [{from: 2025-07-01, sum: 800000}], policy.paid_before: [{risk: temporary_disability, amount: 20000, event_date: 2025-03-01}]}, pay 800000]
    the day before has the earlier sum, less its payments:
      [died, {terms.sum_schedule: [{from: 2025-07-02, sum: 800000}], policy.paid_before: [{risk: temporary_disability, amount: 20000, event_date: 2025-03-01}]}, pay 980000]
  7.3.2:
    notice on the 30th working day is in time: [disabled, {notified_on: 2025-11-13}, pay 1000000]
    on the 31st it is late: [disabled, {notified_on: 2025-11-14}, review]
  7.3.3:
    notice on the 30th day is in time: [died, {notified_on: 2025-07-31}, pay 1000000]
    on the 31st it is late: [died, {notified_on: 2025-08-01}, review]
  7.3.4:
    notice 30 working days after the 30th day off is in time: [ill, {notified_on: 2025-08-12}, pay 20000]
    a day later it is late: [ill, {notified_on: 2025-08-13}, review]
  "8.3":
    20 working days to decide: [ill, {}, decide_by 2026-07-29]
    no deadline is set for asking for a paper: [ill, {without: [debt_statement]}, notify_missing_by None]
  8.3.2:
    the letter is due with the decision: [ill, {received_on: 2025-07-14, policy.start: 2025-06-03}, notify_refusal_by 2025-08-11]
    a payment has none: [ill, {}, notify_refusal_by None]
  8.5.1: {no application: [ill, {without: [claim_application], bank_details: {}}, incomplete]}
  8.5.1 а: {a representative without a power of attorney: [ill, {claimant: representative}, incomplete]}
  8.5.2 а: {no death certificate: [died, {without: [death_certificate]}, incomplete]}
  8.5.2 б:
    an heir without the certificate: [died, {claimant: heir, policy.beneficiary: null}, incomplete]
    none is needed when the creditor gets it all: [killed, {claimant: heir, policy.beneficiary: null, debt_statement.debt: 1000000}, pay 1000000 1000000]
  8.5.2 в: {nothing on the cause of death: [killed, {without: [medical_death_certificate]}, incomplete]}
  8.5.2 д:
    no paper with the first diagnosis: [died, {without: [discharge_summary]}, incomplete]
    that one paper is asked for when nothing gives the cause: [died, {without: [discharge_summary, medical_death_certificate]}, incomplete]
  8.5.3 а:
    no sick leave: [disabled, {without: [sick_leave]}, incomplete]
    a pensioner has no sick leave to send: [disabled, {without: [sick_leave], insured.born: 1955-01-01}, pay 1000000]
  8.5.3 б: {no MSE certificate: [disabled, {without: [mse_certificate]}, incomplete]}
  8.5.4 а: {no medical paper: [ill, {without: [discharge_summary]}, incomplete]}
  8.5.5: {no medical paper: [critical, {without: [discharge_summary]}, incomplete]}
  8.5.7 а: {no statement of debt: [ill, {without: [debt_statement]}, incomplete]}
  8.5.7 б:
    no account anywhere: [ill, {claim_application.account: null, debt_statement.debt: 19999.99}, incomplete]
    none is needed when the creditor gets it all: [ill, {claim_application.account: null, debt_statement.debt: 20000}, pay 20000 20000]
  8.6.1:
    death pays the sum: [killed, {}, pay 1000000]
    less earlier payments: [killed, {policy.paid_before: [{risk: temporary_disability, amount: 20000}]}, pay 980000]
    a death is paid once, whichever period the payment is dated in:
      [died, {terms.sum_schedule: [{from: 2025-06-15, sum: 800000}], policy.paid_before: [{risk: illness_death, amount: 800000, event_date: 2025-06-02}]}, refuse]
  8.6.2:
    group I pays the sum: [disabled, {mse_certificate.group: 1}, pay 1000000]
    after the term, the last period's sum: [disabled, {mse_certificate.established_on: 2026-02-01, terms.sum_schedule: [{from: 2025-10-01, sum: 700000}]}, pay 700000]
  8.6.2 г:
    death after a paid disability is not covered: [died, {policy.paid_before: [{risk: illness_disability, amount: 500000, event_date: 2025-03-01}]}, refuse]
    death after a paid sick leave is: [died, {policy.paid_before: [{risk: temporary_disability, amount: 500000, event_date: 2025-03-01}]}, pay 500000]
  8.6.3:
    days are paid from the 31st: [ill, {sick_leave.end: 2025-07-02}, pay 2000]
    days already paid come off: [ill, {policy.paid_before: [{risk: temporary_disability, amount: 6000, event_date: 2025-06-02, days: 3}]}, pay 14000]
  8.6.3 а:
    exactly 30 days leave nothing to pay: [ill, {sick_leave.end: 2025-07-01}, refuse]
    121 days are paid as 90: [ill, {sick_leave.end: 2025-09-30}, pay 180000]
    after 85 days 5 are left: [hurt, {policy.paid_before: [{risk: temporary_disability, amount: 170000, event_date: 2025-01-10, days: 85}]}, pay 10000]
  8.6.4:
    a critical illness pays the sum: [critical, {}, pay 1000000 400000]
    less earlier payments: [critical, {policy.paid_before: [{risk: temporary_disability, amount: 20000}]}, pay 980000]
  "8.9":
    a beneficiary of 17 does not claim alone: [died, {identity_document.born: 2008-07-02}, review]
    one of 18 does: [died, {identity_document.born: 2008-07-01}, pay 1000000]
