# The sum is 1,000,000 and a day pays 0.3%: 3,000.
claims:
  policy:
    notified_on: 2025-06-10
    received_on: 2026-07-01
    policy.start: 2025-06-02
    policy.end: 2025-06-03
    policy.sum_insured: 1000000
    policy.risks: [temporary_disability, disability, death]
    terms.daily_rate_percent: 0.3
    terms.disability_percent: {1: 100, 2: 75, 3: 50}
    claim_application: {account: "40817810565541873292", bik: "046153619"}
    identity_document: {}
    policy: {}
    premium_receipt: {}
    travel_ticket: {departs_on: 2025-06-02}
    accident_report: {role: passenger, accident_date: 2025-06-02}
    medical_certificate: {icd10: S43.0, start: 2025-06-02, end: 2025-06-21}
  leave: {like: policy, risk: temporary_disability, sick_leave: {cause_code: "02", start: 2025-06-02, end: 2025-06-21}}
  disability: {like: leave, risk: disability, mse_certificate: {group: 2, established_on: 2025-10-01}}
  child: {like: policy, risk: temporary_disability, claimant: representative, insured.born: 2012-01-01, birth_certificate: {father: Лебедев Игорь Сергеевич}}
  death:
    like: policy
    risk: death
    claimant: beneficiary
    policy.beneficiary: Лебедев Игорь Сергеевич
    death_certificate: {died_on: 2025-07-01}
    medical_death_certificate: {icd10: S06.5, manner: accident}
    autopsy_report: {}
    toxicology_report: {ethanol: 0}

cases:
  1.4.12:
    a passenger is covered: [leave, {}, pay 60000]
    the driver is not: [leave, {accident_report.role: driver}, refuse]
    someone on foot may have been at the station: [leave, {accident_report.role: pedestrian}, review]
  1.4.13:
    an infection is not an accident: [leave, {medical_certificate.icd10: A09}, refuse]
    a burn is: [leave, {medical_certificate.icd10: T24.2}, pay 60000]
    a mishap in surgery is a question: [death, {medical_death_certificate.external_cause: Y60.0}, review]
    travel sickness is a question: [leave, {medical_certificate.icd10: T75.3}, review]
  "3.2":
    disability a year to the day after the accident counts: [disability, {mse_certificate.established_on: 2026-06-02}, pay 750000]
    a day later it does not: [disability, {mse_certificate.established_on: 2026-06-03}, refuse]
  3.2.1: {a leave for illness may not be due to the accident: [leave, {sick_leave.cause_code: "01"}, review]}
  3.2.2:
    a group set on re-examination is a question: [disability, {mse_certificate.first_time: false}, review]
  "4.1":
    an accident on the last day is covered: [leave, {policy.end: 2025-06-02}, pay 60000]
    the day before the term it is not: [leave, {policy.start: 2025-06-03}, refuse]
    the risk was not bought: [leave, {policy.risks: [death]}, refuse]
  4.2.1:
    a death by sunlight is not covered: [death, {medical_death_certificate.icd10: T67.0, medical_death_certificate.external_cause: X32}, refuse]
    heat stroke may not be from the sun: [leave, {medical_certificate.icd10: T67.0}, review]
    unless the policy says so: [leave, {medical_certificate.icd10: T67.0, terms.lifted_exclusions: [4.2.1]}, pay 60000]
  4.2.2: {alcohol poisoning is a question of cause: [leave, {medical_certificate.icd10: T51.0}, review]}
  4.2.3:
    suicide is not covered: [death, {medical_death_certificate.manner: suicide}, refuse]
    an attempt when the policy has run two years is: [leave, {policy.start: 2023-06-02, medical_certificate.icd10: X81}, pay 60000]
    a day short of that it is not: [leave, {policy.start: 2023-06-03, medical_certificate.icd10: X81}, refuse]
  4.2.4: {an offence is mentioned: [leave, {accident_report.mentions_crime: true}, review]}
  4.2.6: {a seizure may or may not be due to the accident: [leave, {discharge_summary: {icd10: G40.3}}, review]}
  4.2.7:
    a glider is no airline's: [death, {medical_death_certificate.external_cause: V96.2}, review]
    a ticket shows an airline's passenger: [death, {accident_report.transport: air}, pay 1000000]
  4.2.11:
    intoxication is a question of cause: [leave, {medical_certificate.intoxicated: true}, review]
    so is ethanol in the blood: [death, {toxicology_report.ethanol: 1.2}, review]
  "8.3":
    a ticket for the next day does not fit: [leave, {travel_ticket.departs_on: 2025-06-03}, review]
    a return ticket beside the right one does no harm: [leave, {travel_ticket 2: {departs_on: 2025-06-09}}, pay 60000]
    a trip may last overnight: [leave, {policy.start: 2025-01-01, travel_ticket.departs_on: 2025-06-01}, pay 60000]
    a ticket of two days before is for another trip: [leave, {policy.start: 2025-01-01, travel_ticket.departs_on: 2025-05-31}, review]
    unless it arrives that late: [leave, {policy.start: 2025-01-01, travel_ticket: {departs_on: 2025-05-31, arrives_on: 2025-06-02}}, pay 60000]
    or the policy is for that one trip: [leave, {policy.start: 2025-05-30, travel_ticket.departs_on: 2025-05-30}, pay 60000]
  10.6.2:
    notice on the 30th day after the accident is in time: [leave, {notified_on: 2025-07-02}, pay 60000]
    on the 31st it is late: [leave, {notified_on: 2025-07-03}, review]
    for a death the days run from the death: [death, {notified_on: 2025-07-31}, pay 1000000]
  "11.1": {no application: [leave, {without: [claim_application], bank_details: {}}, incomplete]}
  "11.2":
    no ticket: [leave, {without: [travel_ticket]}, incomplete]
    no receipt: [leave, {without: [premium_receipt]}, incomplete]
  "11.3":
    no accident report: [leave, {without: [accident_report]}, incomplete]
    no medical paper: [leave, {without: [medical_certificate]}, incomplete]
    a death at the scene has no treatment paper: [death, {without: [medical_certificate], medical_death_certificate.died_at_scene: true}, pay 1000000]
  11.3.1:
    a fracture without the radiologist's report: [leave, {medical_certificate.icd10: S82.6}, incomplete]
    an adult without a sick leave: [leave, {without: [sick_leave]}, incomplete]
    a pupil is paid by the days of treatment: [child, {}, pay 60000]
    so is a pensioner: [leave, {without: [sick_leave], insured.born: 1955-01-01}, pay 60000]
    and one who is said not to work: [leave, {without: [sick_leave], medical_certificate.not_working: true}, pay 60000]
  11.3.2:
    no MSE certificate: [disability, {without: [mse_certificate]}, incomplete]
    a fracture without the radiologist's report: [disability, {medical_certificate.icd10: S12.2}, incomplete]
  11.3.3:
    no toxicology report: [death, {without: [toxicology_report]}, incomplete]
  11.5.1:
    15 working days to ask for a paper: [leave, {without: [policy]}, notify_missing_by 2026-07-22]
    none runs on a complete file: [leave, {}, notify_missing_by None]
  11.11.1:
    30 working days to decide: [leave, {}, decide_by 2026-08-12]
    and 15 more to pay: [leave, {}, pay_by 2026-09-02]
    the letter of refusal is due 3 working days after the decision: [leave, {received_on: 2025-07-07, accident_report.role: driver}, notify_refusal_by 2025-08-21]
  11.12.1:
    179 days are all paid: [leave, {medical_certificate.end: 2025-11-27, sick_leave.end: 2025-11-27}, pay 537000]
    181 are paid as 180: [leave, {medical_certificate.end: 2025-11-29, sick_leave.end: 2025-11-29}, pay 540000]
    the policy must give the rate: [leave, {terms.daily_rate_percent: null}, review]
  11.12.2:
    the daily benefit comes off: [disability, {policy.paid_before: [{risk: temporary_disability, amount: 60000, event_date: 2025-06-02}]}, pay 690000]
    it may leave nothing: [disability, {policy.paid_before: [{risk: temporary_disability, amount: 750000, event_date: 2025-06-02}]}, refuse]
    a group with no percentage is for a handler: [disability, {mse_certificate.group: child}, review]
  11.12.3:
    death pays the sum: [death, {}, pay 1000000]
    less earlier payments, also under separate sums:
      [death, {terms.sums: {death: 900000}, policy.paid_before: [{risk: disability, amount: 500000, event_date: 2025-06-02}]}, pay 400000]
  "11.15": {an heir applies although a beneficiary is named: [death, {claimant: heir, inheritance_certificate: {}}, review]}
  "11.17":
    the sum caps the daily benefit: [leave, {terms.daily_rate_percent: 3, medical_certificate.end: 2025-07-05, sick_leave.end: 2025-07-05}, pay 1000000]
    a deductible comes off: [leave, {terms.deductible: {kind: unconditional, amount: 5000}}, pay 55000]
  "11.22":
    a minor does not claim alone: [leave, {insured.born: 2012-01-01}, review]
    a parent may receive the money: [child, {}, pay 60000]
  "11.23":
    a homicide is noted: [death, {medical_death_certificate.manner: homicide}, noted]
    an accident is not: [death, {}, unnoted]
  "11.24":
    an act of war is not covered: [death, {medical_death_certificate.icd10: Y36.2}, refuse]
    unrest is mentioned: [leave, {accident_report.mentions_war: true}, review]
    sport has no bearing: [leave, {accident_report.mentions_sport: true}, pay 60000]
