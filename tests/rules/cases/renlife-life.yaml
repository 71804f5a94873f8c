claims:
  policy:
    notified_on: 2025-07-02
    received_on: 2026-07-01
    policy.start: 2025-01-01
    policy.end: 2029-12-31
    policy.sum_insured: 1000000
    policy.risks: [survival, survival_to_date, death, accidental_death, transport_death, air_rail_death, road_death, disability, medical_services]
    claim_application: {account: "40817810565541873292", bik: "046153619"}
    identity_document: {}
    policy: {}
    tax_certificate: {}
  survival: {like: policy, risk: survival, survival_confirmed: true, policy.end: 2026-06-30}
  set date: {like: policy, risk: survival_to_date, survival_confirmed: true, terms.survival_date: 2026-06-30, terms.survival_percent: 10}
  services: {like: policy, risk: medical_services}
  illness:
    like: policy
    risk: death
    claimant: beneficiary
    policy.beneficiary: Лебедев Игорь Сергеевич
    terms.death_payout: sum
    discharge_summary: {icd10: I21.0, diagnosed_on: 2025-06-02, stamps: 2}
    death_certificate: {died_on: 2025-07-01}
    death_notice: {}
    autopsy_report: {}
    medical_death_certificate: {icd10: I21.0, manner: illness}
  killed:
    like: illness
    discharge_summary: {icd10: S06.5, accident_date: 2025-06-02, stamps: 2}
    medical_death_certificate: {icd10: S06.5, manner: accident}
    accident_report: {role: pedestrian}
  investor: {like: killed, terms.investment_linked: true, terms.premium_total: 1499999.99}
  accident: {like: killed, risk: accidental_death}
  road: {like: killed, risk: road_death}
  carrier: {like: killed, risk: transport_death, accident_report.role: passenger, travel_ticket: {}}
  crash: {like: killed, risk: air_rail_death, accident_report: {role: passenger, transport: rail}}
  disability:
    like: policy
    risk: disability
    discharge_summary: {icd10: S06.5, accident_date: 2025-06-02, stamps: 2}
    accident_report: {role: pedestrian}
    mse_certificate: {group: 1, established_on: 2025-10-01}
    mse_referral: {}
    mse_protocol: {}

cases:
  "1.5":
    disability is paid to the insured, not the beneficiary: [disability, {claimant: beneficiary, policy.beneficiary: Лебедев Игорь Сергеевич}, review]
  "1.16":
    an illness diagnosed on the first day is covered: [illness, {discharge_summary.diagnosed_on: 2025-01-01}, pay 1000000]
    the day before it is not: [illness, {discharge_summary.diagnosed_on: 2024-12-31}, refuse]
    an earlier diagnosis is mentioned: [illness, {discharge_summary.mentions_earlier_diagnosis: true}, review]
  "1.18":
    a heart attack is not an accident: [illness, {risk: accidental_death}, refuse]
    nor is a suicide after two years: [accident, {policy.start: 2020-01-01, medical_death_certificate.manner: suicide}, refuse]
    a head injury is: [accident, {}, pay 1000000]
    an allergy is a question: [accident, {medical_death_certificate.icd10: T78.2}, review]
  "1.26":
    a payment under another risk leaves the sum whole: [accident, {policy.paid_before: [{risk: disability, amount: 1000000}]}, pay 1000000]
    the same risk is not paid twice: [disability, {policy.paid_before: [{risk: disability, amount: 1000000}]}, refuse]
  "1.30":
    death on the last day is covered: [illness, {policy.end: 2025-07-01}, pay 1000000]
    the day after it is not: [illness, {policy.end: 2025-06-30}, refuse]
  "1.32":
    an accident on the last day is covered, though death comes later: [accident, {policy.end: 2025-06-02}, pay 1000000]
    the day after it is not: [accident, {policy.end: 2025-06-01}, refuse]
  3.1.1:
    survival is claimed on the last day: [survival, {received_on: 2026-06-30}, pay 1000000]
    a claim 31 days early waits for a handler: [survival, {received_on: 2026-05-30}, review]
    one 32 days early is refused: [survival, {received_on: 2026-05-29}, refuse]
    the insured died before the end: [survival, {death_certificate: {died_on: 2026-06-29}}, refuse]
  3.1.3:
    the set date has come: [set date, {}, pay 100000]
    it is tomorrow: [set date, {terms.survival_date: 2026-07-02}, review]
    it is next year: [set date, {terms.survival_date: 2027-07-02}, refuse]
    the manifest does not give it: [set date, {terms.survival_date: null}, review]
  3.2.1.2:
    a passenger with a ticket is covered: [carrier, {}, pay 1000000]
    without one the carrier is unproven: [carrier, {without: [travel_ticket]}, review]
    a passenger killed in a derailment needs no ticket:
      [carrier, {without: [travel_ticket], medical_death_certificate.icd10: V81.7}, pay 1000000]
    a car is not a carrier by its code alone: [carrier, {without: [travel_ticket], medical_death_certificate.icd10: V43.6}, review]
    a driver is not covered: [carrier, {accident_report.role: driver}, refuse]
    a ticket for another month shows nothing: [carrier, {travel_ticket.departs_on: 2025-02-01}, review]
  3.2.1.3:
    a rail crash is covered: [crash, {}, pay 1000000]
    so is one coded as an air crash: [crash, {accident_report.transport: null, medical_death_certificate.icd10: V95.3}, pay 1000000]
    a bus crash is not: [crash, {accident_report.transport: road}, refuse]
    an unnamed transport is for a handler: [crash, {accident_report.transport: null}, review]
  3.2.1.4:
    a pedestrian in a road accident is covered: [road, {}, pay 1000000]
    a pedestrian hit by a train is not taken for one: [road, {medical_death_certificate.icd10: V05.1}, review]
    nor is one who fell in the street: [road, {medical_death_certificate.icd10: W00}, review]
    a passenger coded as a car's occupant is covered: [road, {accident_report.role: passenger, medical_death_certificate.icd10: V43.6}, pay 1000000]
    a shipwreck is not: [road, {accident_report: {role: passenger, transport: water}}, refuse]
  3.2.1.5:
    group I is covered: [disability, {}, pay 1000000]
    group II is not: [disability, {mse_certificate.group: 2}, refuse]
    a group set on re-examination is a question: [disability, {mse_certificate.first_time: false}, review]
  "3.4":
    after the term, death a year to the day after the accident counts:
      [accident, {policy.end: 2025-12-31, death_certificate.died_on: 2026-06-02}, pay 1000000]
    a day later it does not: [accident, {policy.end: 2025-12-31, death_certificate.died_on: 2026-06-03}, refuse]
    within the term a later death is a question: [accident, {death_certificate.died_on: 2026-06-03}, review]
  "3.5":
    the risk was bought alone: [accident, {policy.risks: [accidental_death]}, pay 1000000]
    the risk was not bought: [accident, {policy.risks: [death]}, refuse]
  "4.2":
    intoxication is a question under a smaller investment policy: [investor, {discharge_summary.intoxicated: true}, review]
    with a premium of 1,500,000 it is not: [investor, {discharge_summary.intoxicated: true, terms.premium_total: 1500000}, pay 1000000]
    an early suicide sets two clauses against each other: [investor, {medical_death_certificate.manner: suicide}, review]
    a later one does not: [investor, {policy.start: 2023-07-01, medical_death_certificate.manner: suicide}, pay 1000000]
    alcohol poisoning is a question too: [investor, {medical_death_certificate.icd10: T51.0}, review]
    an additional sum brings the clause in: [killed, {terms.additional_sum: 1000, terms.premium_total: 1499999, discharge_summary.intoxicated: true}, review]
    but not with a large premium: [killed, {terms.additional_sum: 1000, terms.premium_total: 1500000, discharge_summary.intoxicated: true}, pay 1001000]
  4.3.2:
    a crime is mentioned: [killed, {accident_report.mentions_crime: true}, review]
    under a smaller investment policy it has no bearing: [investor, {accident_report.mentions_crime: true}, pay 1000000]
  4.3.4:
    suicide when the policy has run two years is paid: [killed, {policy.start: 2023-07-01, medical_death_certificate.manner: suicide}, pay 1000000]
    a day short of that it is not: [killed, {policy.start: 2023-07-02, medical_death_certificate.manner: suicide}, refuse]
    nor with a premium of 1,500,000: [investor, {terms.premium_total: 1500000, medical_death_certificate.manner: suicide}, refuse]
  4.4.1:
    any alcohol is the insurer's call: [accident, {toxicology_report: {ethanol: 0.2}}, review]
    a test that found none is not: [accident, {toxicology_report: {ethanol: 0}}, pay 1000000]
    death by any cause has no such exclusion: [killed, {discharge_summary.intoxicated: true}, pay 1000000]
  4.4.2:
    alcohol poisoning is no covered accident: [accident, {medical_death_certificate.icd10: T51.0}, refuse]
    death by any cause covers it: [killed, {medical_death_certificate.icd10: T51.0}, pay 1000000]
  4.4.3:
    an overdose is no covered accident: [accident, {medical_death_certificate.icd10: T40.1}, refuse]
    death by any cause covers it: [killed, {medical_death_certificate.icd10: T40.1}, pay 1000000]
  4.4.4: {driving without a licence is mentioned: [accident, {accident_report.mentions_unlicensed_driving: true}, review]}
  4.4.5:
    a drunk driver is refused: [accident, {accident_report.role: driver, discharge_summary.intoxicated: true}, refuse]
    so is one with 0.31 g/l: [accident, {accident_report.role: driver, discharge_summary.ethanol: 0.31}, refuse]
    a sober driver is paid: [accident, {accident_report.role: driver, discharge_summary.ethanol: 0}, pay 1000000]
    words against a low level are a conflict: [accident, {accident_report.role: driver, discharge_summary.intoxicated: true, discharge_summary.ethanol: 0}, review]
  4.4.6: {military service is mentioned: [accident, {accident_report.mentions_war: true}, review]}
  4.4.7:
    a hang-glider refuses: [accident, {accident_report: {}, medical_death_certificate.external_cause: V96.1}, refuse]
    so does piloting: [crash, {accident_report: {role: driver, transport: air}}, refuse]
    a passenger with no ticket is a question: [crash, {accident_report.transport: air}, review]
    one with a ticket is paid: [crash, {accident_report.transport: air, travel_ticket: {departs_on: 2025-06-02}}, pay 1000000]
    so is one of an airliner: [crash, {accident_report.transport: air, medical_death_certificate.external_cause: V95.3}, pay 1000000]
  4.4.8: {sport is mentioned: [disability, {discharge_summary.mentions_sport: true}, review]}
  4.4.10: {harm from treatment is for a handler: [accident, {medical_death_certificate.icd10: T81.1}, review]}
  4.4.11:
    HIV is no covered accident: [accident, {medical_death_certificate: {icd10: B20.6, manner: illness}}, refuse]
    death by any cause covers it: [illness, {discharge_summary.icd10: B20.6, medical_death_certificate.icd10: B20.6}, pay 1000000]
  4.4.12:
    radiation sickness is no covered accident: [accident, {medical_death_certificate.icd10: T66}, refuse]
    death by any cause covers it: [killed, {medical_death_certificate.icd10: T66}, pay 1000000]
  4.4.13: {a mental illness beside the injury is for a handler: [accident, {discharge_summary.icd10: F20.0}, review]}
  4.4.14:
    a seizure refuses: [disability, {discharge_summary.icd10: G40.3}, refuse]
    epilepsy beside the injury is for a handler: [accident, {discharge_summary.icd10: G40.3}, review]
  4.4.15: {an earlier condition is mentioned: [disability, {mse_referral.mentions_earlier_diagnosis: true}, review]}
  4.4.16: {poisoning by a medicine may be self-treatment: [accident, {medical_death_certificate.icd10: T42.4}, review]}
  4.4.17:
    a complication of childbirth is no covered accident: [accident, {medical_death_certificate: {icd10: O72.1, manner: illness}}, refuse]
    death by any cause covers it: [illness, {discharge_summary.icd10: O72.1, medical_death_certificate.icd10: O72.1}, pay 1000000]
  10.1.1:
    survival pays the sum: [survival, {}, pay 1000000]
    and the additional sum on top: [survival, {terms.additional_sum: 12345.67}, pay 1012345.67]
  10.1.2:
    death may return the premiums: [illness, {terms.death_payout: premiums, terms.premiums_paid: 180000}, pay 180000]
    or pay the sum, with the additional sum: [illness, {terms.additional_sum: 5000}, pay 1005000]
    the policy must say which: [illness, {terms.death_payout: null}, review]
    premiums are returned once: [illness, {terms.death_payout: premiums, terms.premiums_paid: 300000, policy.paid_before: [{risk: death, amount: 300000}]}, refuse]
    a part paid before is a question: [illness, {policy.paid_before: [{risk: death, amount: 300000}]}, review]
  10.1.3:
    a set date pays its percentage: [set date, {terms.survival_percent: 25}, pay 250000]
    the policy must give it: [set date, {terms.survival_percent: null}, review]
    a date is paid once: [set date, {policy.paid_before: [{risk: survival_to_date, amount: 100000, event_date: 2026-06-30}]}, refuse]
    the date before is another event: [set date, {policy.paid_before: [{risk: survival_to_date, amount: 100000, event_date: 2025-06-30}]}, pay 100000]
  "10.2":
    an accidental death pays the sum without the additional sum: [accident, {terms.additional_sum: 5000}, pay 1000000]
    its own sum, where it has one: [road, {terms.sums: {road_death: 300000}}, pay 300000]
  "10.3":
    disability pays the sum without the additional sum: [disability, {terms.additional_sum: 5000}, pay 1000000]
    its own sum, where it has one: [disability, {terms.sums: {disability: 300000}}, pay 300000]
  "10.4":
    a handler sets the cost of services: [services, {}, review]
    they have the usual deadline: [services, {}, decide_by 2026-07-22]
  "13.2":
    notice on the 35th day is in time: [illness, {notified_on: 2025-08-05}, pay 1000000]
    on the 36th it is late: [illness, {notified_on: 2025-08-06}, review]
  "13.3":
    no policy: [survival, {without: [policy]}, incomplete]
    no tax certificate: [illness, {without: [tax_certificate]}, incomplete]
  13.3.1:
    survival is not confirmed: [survival, {survival_confirmed: null}, review]
  13.3.2:
    no registry notice: [illness, {without: [death_notice]}, incomplete]
    no autopsy: [illness, {without: [autopsy_report]}, incomplete]
    an accident without a report: [killed, {without: [accident_report]}, incomplete]
    a work accident act will do: [killed, {without: [accident_report], work_accident_act: {}}, pay 1000000]
    an heir without the certificate: [illness, {claimant: heir, policy.beneficiary: null}, incomplete]
    a death at the scene has no treatment paper: [accident, {without: [discharge_summary], accident_report.accident_date: 2025-07-01}, pay 1000000]
  13.3.3:
    no protocol: [disability, {without: [mse_protocol]}, incomplete]
    no accident report: [disability, {without: [accident_report]}, incomplete]
  "13.4":
    one stamp is too few: [illness, {discharge_summary.stamps: 1}, incomplete]
    a copy with two replaces it: [illness, {discharge_summary 2: {icd10: I21.0, diagnosed_on: 2025-06-02, stamps: 1}}, pay 1000000]
    a count that is not sure is for a handler: [illness, {discharge_summary.stamps: {value: 1, sure: false}}, review]
    the days of treatment do not date the illness:
      [illness, {discharge_summary: {icd10: I21.0, start: 2025-06-02, end: 2025-06-20, stamps: 2}}, incomplete]
    a paper without its date is defective: [illness, {discharge_summary.diagnosed_on: null}, incomplete]
  "13.7":
    15 working days to ask for a paper: [survival, {without: [policy]}, notify_missing_by 2026-07-22]
    none runs on a complete file: [survival, {}, notify_missing_by None]
  "13.8":
    15 working days to decide: [survival, {}, decide_by 2026-07-22]
    they do not run on an incomplete file: [survival, {without: [policy]}, decide_by None]
    the letter of refusal is due 3 working days after the decision: [accident, {received_on: 2025-07-07, policy.start: 2025-06-03}, notify_refusal_by 2025-07-31]
  "13.10":
    30 days to pay: [survival, {}, pay_by 2026-07-31]
    a Saturday moves to Monday: [survival, {received_on: 2026-07-02}, pay_by 2026-08-03]
  "13.13":
    a homicide is paid, with a note: [killed, {medical_death_certificate.manner: homicide}, noted]
    an accident has none: [killed, {}, pay 1000000]
  "13.15": {a representative without a power of attorney: [survival, {claimant: representative, tax_certificate.person: Лебедева Ольга Петровна}, incomplete]}
  "13.16":
    a beneficiary of 17 does not claim alone: [illness, {identity_document.born: 2008-07-02}, review]
    one of 18 does: [illness, {identity_document.born: 2008-07-01}, pay 1000000]
  "13.17": {a claim after three years is for a handler: [illness, {received_on: 2028-07-10}, review]}
  "17.1":
    a payment is gross: [survival, {}, noted]
    a refusal says nothing of tax: [survival, {received_on: 2026-01-01}, unnoted]
