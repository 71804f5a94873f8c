# The sum is 1,000,000 and a day pays 0.5%: 5,000.
claims:
  policy:
    notified_on: 2025-06-25
    received_on: 2026-07-01
    policy.number: НС-2025-123456
    policy.start: 2025-01-01
    policy.end: 2025-12-31
    policy.sum_insured: 1000000
    policy.risks: [temporary_disability, health_disorder, disability, professional_capacity, death]
    terms.daily_rate_percent: 0.5
    claim_application: {account: "40817810565541873292", bik: "046153619", policy_number: НС-2025-123456}
    identity_document: {}
    medical_certificate: {icd10: S42.0, accident_date: 2025-06-02, start: 2025-06-02, end: 2025-06-21}
  treatment: {like: policy, risk: health_disorder}
  leave: {like: policy, risk: temporary_disability, sick_leave: {cause_code: "02", start: 2025-06-02, end: 2025-06-21}}
  disability: {like: policy, risk: disability, mse_certificate: {group: 2, established_on: 2025-10-01, first_time: true}, mse_referral: {}, mse_protocol: {}}
  capacity: {like: policy, risk: professional_capacity, work_capacity_certificate: {percent: 30, established_on: 2025-10-01}, mse_referral: {}, mse_protocol: {}}
  child:
    like: treatment
    claimant: representative
    insured.born: 2015-01-01
    birth_certificate: {father: Лебедев Игорь Сергеевич}
    claim_application: {}
    bank_details: {account: "40817810565541873292", bik: "046153619"}
  disabled child: {like: child, risk: disability, mse_certificate: {group: child, established_on: 2025-10-01}, mse_referral: {}, mse_protocol: {}}
  death:
    like: policy
    risk: death
    claimant: beneficiary
    policy.beneficiary: Лебедев Игорь Сергеевич
    death_certificate: {died_on: 2025-07-01}
    medical_death_certificate: {icd10: S06.5, manner: accident}
    autopsy_report: {}

cases:
  "1.3":
    a child who is one on the first day is covered: [child, {insured.born: 2024-01-01}, pay 100000]
    a child a day younger is not: [treatment, {insured.born: 2024-01-02}, refuse]
  "1.5":
    an heir applies although a beneficiary is named: [death, {claimant: heir, inheritance_certificate: {}}, review]
    a beneficiary applies although none is named: [death, {policy.beneficiary: null}, review]
    a named beneficiary is not passed over for the insured: [leave, {policy.beneficiary: ПАО «Банк»}, review]
    unless that is the insured: [leave, {policy.beneficiary: Лебедева Ольга Петровна}, pay 100000]
  "2.2":
    an accident on the first day is covered: [leave, {policy.start: 2025-06-02}, pay 100000]
    an accident the day before is not: [leave, {policy.start: 2025-06-03}, refuse]
    an accident on the last day is covered, and so are the days after: [leave, {policy.end: 2025-06-02}, pay 100000]
    an accident the day after is not: [leave, {policy.end: 2025-06-01}, refuse]
    pneumonia is not an accident: [treatment, {medical_certificate.icd10: J18.1}, refuse]
    paraplegia after an accident is a question of cause: [disability, {medical_certificate.icd10: G82.2}, review]
    a heart attack after a fracture is a question of cause: [death, {medical_death_certificate: {icd10: I21.0, manner: illness}}, review]
    a homicide is an accident: [death, {medical_death_certificate.manner: homicide}, pay 1000000]
    an allergy is not on the list: [treatment, {medical_certificate.icd10: T78.1}, refuse]
    the late effect of a fracture is a question: [treatment, {medical_certificate.icd10: T92.1}, review]
    electrocution is on it: [treatment, {medical_certificate.icd10: T75.4}, pay 100000]
  2.2.1:
    a death by heat may not be by the sun: [death, {medical_death_certificate.icd10: T67.0}, review]
  2.2.3:
    a pathological fracture is not an accident: [leave, {medical_certificate.icd10: M84.4}, refuse]
    the policy may cover it: [leave, {medical_certificate.icd10: M84.4, terms.lifted_exclusions: [2.2.3]}, pay 100000]
  2.2.4:
    a sting needs a look at its consequences: [leave, {medical_certificate.icd10: T63.4}, review]
  2.2.5 а:
    concussion with 14 days off counts: [leave, {medical_certificate.icd10: S06.0, sick_leave.end: 2025-06-15}, pay 70000]
    concussion with 13 does not: [leave, {medical_certificate.icd10: S06.0, medical_certificate.end: 2025-06-14, sick_leave.end: 2025-06-14}, refuse]
    a fracture beside the concussion counts by itself: [leave, {discharge_summary: {icd10: S06.0}, sick_leave.end: 2025-06-14}, pay 65000]
    one who turns 18 that day needs 14: [treatment, {insured.born: 2007-06-02, medical_certificate.icd10: S06.0, medical_certificate.end: 2025-06-11}, refuse]
  2.2.5 б:
    a child's concussion with 10 days counts: [treatment, {insured.born: 2007-06-03, medical_certificate.icd10: S06.0, medical_certificate.end: 2025-06-11}, pay 50000]
    with 9 it does not: [treatment, {insured.born: 2015-01-01, medical_certificate.icd10: S06.0, medical_certificate.end: 2025-06-10}, refuse]
  2.2.8:
    poisoning by carbon monoxide is an accident: [leave, {medical_certificate.icd10: T58}, pay 100000]
    poisoning by methanol is not: [leave, {medical_certificate.icd10: T51.1}, refuse]
  2.2.9:
    at nine any poisoning by a medicine counts: [child, {insured.born: 2015-06-03, medical_certificate.icd10: T39.1}, pay 100000]
    at ten it must have been prescribed: [treatment, {insured.born: 2015-06-02, medical_certificate.icd10: T39.1}, review]
  2.2.10:
    encephalitis from a tick is not covered by default: [treatment, {medical_certificate.icd10: A84.0}, refuse]
    if the policy covers it a handler looks for the stay: [treatment, {medical_certificate.icd10: A84.0, terms.lifted_exclusions: [2.2.10]}, review]
  2.2.11:
    botulism is not covered by default: [leave, {medical_certificate.icd10: A05.1}, refuse]
    the policy may cover it: [leave, {medical_certificate.icd10: A05.1, terms.lifted_exclusions: [2.2.11]}, pay 100000]
  2.2.12:
    a complication of surgery is not covered by default: [disability, {medical_certificate.icd10: T81.2}, refuse]
    if the policy covers it a court must have found the fault: [disability, {medical_certificate.icd10: T81.2, terms.lifted_exclusions: [2.2.12]}, review]
    the external cause of a death counts too: [death, {medical_death_certificate.external_cause: Y60.0}, refuse]
    a fall as the external cause does not: [death, {medical_death_certificate.external_cause: W10.0}, pay 1000000]
  "2.3":
    hypothermia with 9 days cannot have had 10 in intensive care: [leave, {medical_certificate.icd10: T68, medical_certificate.end: 2025-06-10, sick_leave.end: 2025-06-10}, refuse]
    with 10 a handler checks where they were spent: [leave, {medical_certificate.icd10: T68, sick_leave.end: 2025-06-11}, review]
    drowning to death needs no days: [death, {medical_death_certificate.icd10: T75.1}, pay 1000000]
  3.2.1:
    a leave that begins on the 30th day after the accident counts: [leave, {medical_certificate.accident_date: 2025-05-03}, pay 100000]
    on the 31st it does not: [leave, {medical_certificate.accident_date: 2025-05-02}, refuse]
    the policy may allow longer: [leave, {medical_certificate.accident_date: 2025-05-02, terms.onset_days: 60}, pay 100000]
  3.2.1 а:
    a leave for illness may not be due to the accident: [leave, {sick_leave.cause_code: "01"}, review]
    a child is not asked for a sick leave: [child, {risk: temporary_disability}, review]
    nor is a woman of 60: [leave, {without: [sick_leave], insured.born: 1965-06-02}, review]
  3.2.2:
    disability a year to the day after the accident counts: [disability, {mse_certificate.established_on: 2026-06-02}, pay 800000]
    a day later it does not: [disability, {mse_certificate.established_on: 2026-06-03}, refuse]
  3.2.2 б:
    an adult cannot be a disabled child: [disability, {mse_certificate.group: child}, review]
  3.2.3:
    capacity lost a year to the day after counts: [capacity, {work_capacity_certificate.established_on: 2026-06-02}, pay 300000]
    a day later it does not: [capacity, {work_capacity_certificate.established_on: 2026-06-03}, refuse]
  3.2.4:
    death a year to the day after counts, though the term is over: [death, {death_certificate.died_on: 2026-06-02}, pay 1000000]
    a day later it does not: [death, {death_certificate.died_on: 2026-06-03}, refuse]
  3.2.5:
    the risk was bought alone: [leave, {policy.risks: [temporary_disability]}, pay 100000]
    the risk was not bought: [leave, {policy.risks: [death]}, refuse]
  "3.3":
    cover at work pays an accident at work: [leave, {terms.cover_period: at_work, work_accident_act: {}}, pay 100000]
    it does not pay one at home: [leave, {terms.cover_period: at_work, medical_certificate.at_work: false}, refuse]
    where the papers are silent a handler decides: [leave, {terms.cover_period: at_work}, review]
    cover off work does not pay an accident at work: [leave, {terms.cover_period: off_work, medical_certificate.at_work: true}, refuse]
    it pays one that a paper puts at home: [leave, {terms.cover_period: off_work, medical_certificate.at_work: false}, pay 100000]
    the code of a leave does not show that: [leave, {terms.cover_period: off_work}, review]
  3.4.1:
    0.35 g/l is not intoxication: [leave, {medical_certificate.ethanol: 0.35}, pay 100000]
    0.36 is: [leave, {medical_certificate.ethanol: 0.36}, refuse]
    the higher of two levels counts: [leave, {medical_certificate.ethanol: 0.1, toxicology_report: {ethanol: 0.5}}, refuse]
    words count where no level is given: [leave, {medical_certificate.intoxicated: true}, refuse]
    words against a low level are a conflict: [leave, {medical_certificate.intoxicated: true, medical_certificate.ethanol: 0.2}, review]
    so are sober words against a high one: [leave, {medical_certificate.intoxicated: false, medical_certificate.ethanol: 2}, review]
    a zero weeks later does not erase the words: [death, {medical_certificate.intoxicated: true, toxicology_report: {ethanol: 0}}, review]
    a sample of the next day counts: [leave, {toxicology_report: {ethanol: 2, sampled_on: 2025-06-03}}, refuse]
    one of the day after does not: [leave, {toxicology_report: {ethanol: 2, sampled_on: 2025-06-04}}, review]
    nor one from a death weeks later: [death, {toxicology_report: {ethanol: 2}}, review]
    drink does not by itself refuse a suicide after two years:
      [death, {policy.start: 2023-07-01, medical_death_certificate.manner: suicide, medical_certificate.ethanol: 2}, review]
    a passenger is paid: [leave, {medical_certificate.ethanol: 2, accident_report: {role: passenger}}, pay 100000]
    a pedestrian is not: [leave, {medical_certificate.ethanol: 2, accident_report: {role: pedestrian}}, refuse]
    a mere mention goes to a handler: [leave, {claim_application.mentions_intoxication: true}, review]
    the policy may set its own limit: [leave, {medical_certificate.ethanol: 0.5, terms.ethanol_limit: 1}, pay 100000]
  3.4.2:
    suicide when the policy has run two years is paid: [death, {policy.start: 2023-07-01, medical_death_certificate.manner: suicide}, pay 1000000]
    a day short of that it is not: [death, {policy.start: 2023-07-02, medical_death_certificate.manner: suicide}, refuse]
    an attempt is never paid: [leave, {policy.start: 2020-01-01, medical_certificate.icd10: X78}, refuse]
    an undetermined intent is a question: [death, {medical_death_certificate: {icd10: T71, external_cause: Y20.0}}, review]
    a code of self-harm against the manner is a question: [death, {medical_death_certificate.external_cause: X70.0}, review]
  3.4.3:
    driving without a licence is mentioned: [leave, {accident_report: {mentions_unlicensed_driving: true}}, review]
  3.4.5:
    an offence is mentioned: [leave, {accident_report: {mentions_crime: true}}, review]
  "3.5":
    a homicide is noted: [death, {medical_death_certificate.manner: homicide}, noted]
    an accident is not: [death, {}, unnoted]
  3.6.1:
    radiation sickness is not covered: [leave, {medical_certificate.icd10: T66}, refuse]
    radiation is mentioned: [leave, {medical_certificate.mentions_radiation: true}, review]
    the policy may cover it: [leave, {medical_certificate.icd10: T66, terms.lifted_exclusions: [3.6.1]}, pay 100000]
  3.6.2:
    death by an act of war is not covered: [death, {medical_death_certificate.icd10: Y36.2}, refuse]
    war is mentioned: [leave, {medical_certificate.mentions_war: true}, review]
    the policy may cover it: [leave, {medical_certificate.mentions_war: true, terms.lifted_exclusions: [3.6.2]}, pay 100000]
  "3.7":
    disability set for the first time is paid: [disability, {}, pay 800000]
    group III set on re-examination is not: [disability, {mse_certificate.first_time: false, mse_certificate.group: 3}, refuse]
    group II may be a heavier one: [disability, {mse_certificate.first_time: false}, review]
    a group made heavier by a second accident is for a handler:
      [disability, {mse_certificate.first_time: false, policy.paid_before: [{risk: disability, amount: 600000, event_date: 2025-01-10, group: 3}]}, review]
  3.8.2:
    without the insurer's list a sport is for a handler: [leave, {medical_certificate.sport: бокс}, review]
    the policy may cover sport: [leave, {medical_certificate.mentions_sport: true, terms.lifted_exclusions: [3.8.2]}, pay 100000]
  7.10.1 а:
    a spell of exactly the unpaid length is not paid: [leave, {terms.unpaid_up_to_days: 20}, refuse]
    a day longer is paid in full: [leave, {terms.unpaid_up_to_days: 19}, pay 100000]
  7.10.1 б:
    paid from the 20th day, one day is paid: [leave, {terms.paid_from_day: 20}, pay 5000]
    paid from the 21st, none is: [leave, {terms.paid_from_day: 21}, refuse]
  7.10.1 в:
    101 days are paid as 100: [leave, {medical_certificate.end: 2025-09-10, sick_leave.end: 2025-09-10}, pay 500000]
    after 99 days one is left: [leave, {policy.paid_before: [{risk: health_disorder, amount: 495000, event_date: 2025-01-10, days: 99}]}, pay 5000]
    after 100 none is: [leave, {policy.paid_before: [{risk: temporary_disability, amount: 500000, event_date: 2025-01-10, days: 100}]}, refuse]
    a new year of insurance has its own 100:
      [leave, {policy.start: 2024-06-02, policy.paid_before: [{risk: temporary_disability, amount: 500000, event_date: 2025-01-10, days: 100}]}, pay 100000]
  7.10.2:
    without a daily rate or the table a handler sets the amount: [leave, {terms.daily_rate_percent: null}, review]
  9.3.1:
    notice on the 30th day after the leave is in time: [leave, {notified_on: 2025-07-21}, pay 100000]
    on the 31st it is late: [leave, {notified_on: 2025-07-22}, review]
    a 30th day on a Saturday moves to Monday: [leave, {sick_leave.end: 2025-06-19, notified_on: 2025-07-21}, pay 90000]
  9.3.2:
    notice on the 31st day after treatment is late: [treatment, {notified_on: 2025-07-22}, review]
  9.3.3:
    notice on the 30th day after the disability is in time: [disability, {notified_on: 2025-10-31}, pay 800000]
    on the 31st it is late: [disability, {notified_on: 2025-11-01}, review]
  9.3.4:
    notice on the 31st day after the loss of capacity is late: [capacity, {notified_on: 2025-11-01}, review]
  9.3.5:
    notice on the 31st day after the death is late: [death, {notified_on: 2025-08-01}, review]
  10.3.1:
    both ends of a leave count: [leave, {}, pay 100000]
    overlapping leaves count each day once: [leave, {sick_leave 2: {start: 2025-06-20, end: 2025-06-25}}, pay 120000]
    days between two leaves do not count: [leave, {medical_certificate.end: 2025-06-25, sick_leave 2: {start: 2025-06-24, end: 2025-06-25}}, pay 110000]
    a leave after a break and outside the treatment is a question: [leave, {sick_leave 2: {start: 2025-06-24, end: 2025-06-25}}, review]
    so is a first leave that starts after it: [leave, {sick_leave.start: 2025-06-23, sick_leave.end: 2025-06-25}, review]
    a leave may outlast a completed treatment by 7 days: [leave, {sick_leave.end: 2025-06-28}, pay 135000]
    but not by 8: [leave, {sick_leave.end: 2025-06-29}, review]
    unless the treatment goes on: [leave, {sick_leave.end: 2025-06-29, medical_certificate.treatment_continues: true}, pay 140000]
    a leave runs on from a stay in hospital: [leave, {sick_leave.end: 2025-08-20, discharge_summary: {start: 2025-06-21, end: 2025-06-25}}, pay 400000]
    but not from an outpatient's extract: [leave, {sick_leave.end: 2025-08-20, discharge_summary: {start: 2025-06-21, end: 2025-06-25, inpatient: false}}, review]
    a second course for the same injury counts: [treatment, {discharge_summary: {icd10: S42.0, start: 2025-09-01, end: 2025-09-05}}, pay 125000]
    one for another injury is a question: [treatment, {discharge_summary: {icd10: S82.0, start: 2025-09-01, end: 2025-09-05}}, review]
    half a kopeck rounds up: [leave, {policy.sum_insured: 100001, sick_leave.end: 2025-06-02}, pay 500.01]
  10.3.3:
    group I pays 100%: [disability, {mse_certificate.group: 1}, pay 1000000]
    group III pays 60%: [disability, {mse_certificate.group: 3}, pay 600000]
    a disabled child gets 100%: [disabled child, {}, pay 1000000]
    or the policy's own percentage for a child: [disabled child, {terms.disability_percent: {child: 70}}, pay 700000]
    which leaves an adult's group after a child's accident open: [disability, {insured.born: 2007-06-03, terms.disability_percent: {child: 70}}, review]
    so does group III after an accident the day before turning 18: [disability, {insured.born: 2007-06-03, mse_certificate.group: 3}, pay 1000000]
  10.3.3.1:
    a heavier group pays the difference:
      [disability, {mse_certificate.first_time: false, policy.paid_before: [{risk: disability, amount: 600000, event_date: 2025-06-02, group: 3}]}, pay 200000]
    a lighter one pays nothing:
      [disability, {mse_certificate.group: 3, policy.paid_before: [{risk: disability, amount: 800000, event_date: 2025-06-02, group: 2}]}, refuse]
  10.3.4:
    30% of capacity pays 30%: [capacity, {}, pay 300000]
    all of it pays the sum: [capacity, {work_capacity_certificate.percent: 100}, pay 1000000]
  10.3.5:
    death pays the sum: [death, {}, pay 1000000]
    less what was paid before: [death, {policy.paid_before: [{risk: disability, amount: 600000, event_date: 2025-06-02}]}, pay 400000]
  10.4.1:
    earlier payments cap the amount: [disability, {policy.paid_before: [{risk: temporary_disability, amount: 300000, event_date: 2025-06-02}]}, pay 700000]
    they do not come off a smaller one: [disability, {policy.paid_before: [{risk: temporary_disability, amount: 100000, event_date: 2025-06-02}]}, pay 800000]
    a sum used up pays nothing: [death, {policy.paid_before: [{risk: disability, amount: 1000000, event_date: 2025-06-02}]}, refuse]
  10.4.2:
    a risk's own sum ignores other risks' payments:
      [disability, {terms.sums: {disability: 500000}, policy.paid_before: [{risk: temporary_disability, amount: 900000, event_date: 2025-06-02}]}, pay 400000]
    it is used up by its own: [capacity, {terms.sums: {professional_capacity: 500000}, policy.paid_before: [{risk: professional_capacity, amount: 500000}]}, refuse]
  10.4.3.1:
    disability tops up a smaller payment for capacity: [disability, {policy.paid_before: [{risk: professional_capacity, amount: 300000, event_date: 2025-06-02}]}, pay 500000]
    capacity adds nothing to a larger one for disability: [capacity, {policy.paid_before: [{risk: disability, amount: 600000, event_date: 2025-06-02}]}, refuse]
  "10.5":
    an advance comes off: [leave, {policy.paid_before: [{risk: temporary_disability, amount: 50000, event_date: 2025-06-02, days: 10}]}, pay 50000]
    days already paid are not paid again: [leave, {policy.paid_before: [{risk: temporary_disability, amount: 100000, event_date: 2025-06-02, days: 20}]}, refuse]
  10.6.2:
    no application: [leave, {without: [claim_application], bank_details: {}}, incomplete]
  10.6.3:
    no identity document: [leave, {without: [identity_document]}, incomplete]
    a representative without a power of attorney: [leave, {claimant: representative}, incomplete]
    a representative with one: [leave, {claimant: representative, power_of_attorney: {}, claim_application: {}, bank_details: {account: "40817810565541873292", bik: "046153619"}}, pay 100000]
    a parent needs none: [child, {}, pay 100000]
    nor does a guardian: [child, {without: [birth_certificate], guardianship_act: {guardian: Лебедев Игорь Сергеевич}}, pay 100000]
    one whom the birth certificate does not name does: [child, {birth_certificate.father: Орлов Пётр Ильич}, incomplete]
    so does the parent of an adult: [child, {insured.born: 2008-07-01}, incomplete]
    a representative with only the insured's passport: [leave, {claimant: representative, power_of_attorney: {}, identity_document.person: Лебедева Ольга Петровна}, incomplete]
  10.6.4.1 а:
    no medical paper: [leave, {without: [medical_certificate]}, incomplete]
    no sick leave: [leave, {without: [sick_leave]}, incomplete]
    a woman of 59 is asked for her sick leave: [leave, {without: [sick_leave], insured.born: 1965-06-03}, incomplete]
    a death at the scene has no treatment paper: [death, {without: [medical_certificate], medical_death_certificate.accident_date: 2025-07-01}, pay 1000000]
    a death the next day has one: [death, {without: [medical_certificate], medical_death_certificate.accident_date: 2025-06-30}, incomplete]
  10.6.4.1 б:
    an accident at work without the act: [leave, {medical_certificate.at_work: true}, incomplete]
    a leave coded as a work accident without the act: [leave, {sick_leave.cause_code: "04"}, incomplete]
  10.6.4.2 б:
    no MSE certificate: [disability, {without: [mse_certificate]}, incomplete]
    no referral: [disability, {without: [mse_referral]}, incomplete]
    no protocol: [capacity, {without: [mse_protocol]}, incomplete]
    no certificate of capacity: [capacity, {without: [work_capacity_certificate]}, incomplete]
  10.6.4.3 б:
    no death certificate: [death, {without: [death_certificate]}, incomplete]
  10.6.4.3 г:
    neither an autopsy nor an accident report: [death, {without: [autopsy_report]}, incomplete]
    an accident report will do: [death, {without: [autopsy_report], accident_report: {}}, pay 1000000]
  10.6.4.3 д:
    no medical certificate of death: [death, {without: [medical_death_certificate]}, incomplete]
  10.6.4.3 ж:
    an heir without the certificate: [death, {claimant: heir, policy.beneficiary: null}, incomplete]
    an heir with it: [death, {claimant: heir, policy.beneficiary: null, inheritance_certificate: {}}, pay 1000000]
  10.6.7:
    no account anywhere: [leave, {claim_application.account: null}, incomplete]
  10.6.10.1:
    15 working days to ask for a paper: [leave, {received_on: 2025-07-07, without: [sick_leave]}, notify_missing_by 2025-07-28]
    none runs on a complete file: [leave, {}, notify_missing_by None]
    a refusal asks for nothing: [leave, {without: [sick_leave], policy.start: 2025-06-03}, notify_missing_by None]
  "10.10":
    30 working days to decide: [leave, {received_on: 2025-07-07}, decide_by 2025-08-18]
    and to pay: [leave, {received_on: 2025-07-07}, pay_by 2025-08-18]
    they do not run on an incomplete file: [leave, {without: [sick_leave]}, decide_by None]
  10.10.2:
    the letter is due within the time to decide: [leave, {received_on: 2025-07-07, policy.start: 2025-06-03}, notify_refusal_by 2025-08-18]
    a payment has none: [leave, {}, notify_refusal_by None]
  "10.12":
    one who is 18 on the day of applying claims alone: [treatment, {insured.born: 2008-07-01}, pay 100000]
    one who is a day younger does not: [treatment, {insured.born: 2008-07-02}, review]
    the parent's own account is a question: [child, {bank_details.person: Лебедев Игорь Сергеевич}, review]
