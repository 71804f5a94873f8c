id: helios-passenger
edition: "2"
title: {ru: Страхование пассажиров от несчастных случаев, en: Passenger accident insurance}
insurer: {ru: ООО Страховая Компания «Гелиос», en: Helios}
rulebook: Правила добровольного страхования пассажиров от несчастных случаев, утверждённые приказом от 19.04.2019
names: [[гелиос, пассажир]]

risks:
  temporary_disability:
    clause: 3.2.1
    title: {ru: Временная нетрудоспособность, en: Temporary incapacity}
    event: incapacity
    cause: accident
    days: off_work_or_school
  disability:
    clause: 3.2.2
    title: {ru: Инвалидность в результате несчастного случая, en: Disability by accident}
    event: disability
    cause: accident
  death:
    clause: 3.2.3
    title: {ru: Смерть в результате несчастного случая, en: Death by accident}
    event: death
    cause: accident

terms:
  daily_rate_percent: 11.12.1
  max_days: {clause: 11.12.1, default: 180}
  disability_percent: 11.12.2
  sums: "11.17"
  deductible: "11.17"
  lifted_exclusions: "1.7"

documents:
  - {clause: "11.1", any_of: claim_application}
  - {clause: "11.2", any_of: identity_document}
  - {clause: "11.2", any_of: bank_details}
  - {clause: "11.2", any_of: policy}
  - {clause: "11.2", any_of: premium_receipt}
  - {clause: "11.2", any_of: travel_ticket}
  - {clause: "11.2", any_of: power_of_attorney, when: [representative]}
  - {clause: "11.3", any_of: accident_report}
  - {clause: "11.3", any_of: medical, risks: [temporary_disability, disability]}
  - {clause: "11.3", any_of: medical, risks: [death], unless: [died_at_scene]}
  # A pupil's certificate (095/у) is a medical paper, and stands in for the sick leave.
  - {clause: 11.3.1, any_of: sick_leave, risks: [temporary_disability], unless: [no_leave_to_send]}
  - {clause: 11.3.1, any_of: radiology_report, risks: [temporary_disability], when: [fracture]}
  - {clause: 11.3.2, any_of: sick_leave, risks: [disability], unless: [no_leave_to_send]}
  - {clause: 11.3.2, any_of: radiology_report, risks: [disability], when: [fracture]}
  - {clause: 11.3.2, any_of: mse_certificate, risks: [disability]}
  - {clause: 11.3.3, any_of: death_certificate, risks: [death]}
  - {clause: 11.3.3, any_of: medical_death_certificate, risks: [death]}
  - {clause: 11.3.3, any_of: autopsy_report, risks: [death]}
  - {clause: 11.3.3, any_of: toxicology_report, risks: [death]}
  - {clause: 11.3.3, any_of: inheritance_certificate, when: [heir]}

checks:
  - clause: 1.4.12
    says: A driver is no passenger. Someone on foot may have been at a station, which a handler decides.
    check: passenger
    refused_roles: [driver]
  - clause: 1.4.13
    says: An illness is not an accident.
    check: right_cause
  - clause: 1.4.13
    says: An allergy, travel sickness, harm from medical care or the late effect of an old injury may be no accident of this trip.
    check: diagnosis
    effect: review
    codes: T73 T75.2-T75.3 T78 T80-T98 Y40-Y89
    what: {ru: вред должен причинить несчастный случай в этой поездке, en: the harm must come from an accident on this trip}
  - clause: "3.2"
    says: The consequence must come within a year of the accident.
    check: follows_within
    months: 12
  - clause: 3.2.1
    says: A sick leave issued for anything but an injury may not be due to the accident.
    check: leave_cause
    effect: review
    risks: [temporary_disability]
    codes: [01, 03, 05, 06, 07, 09, 11, 12, 13, 14, 15]
  - clause: 3.2.2
    says: A group set on re-examination may date from before the trip.
    check: re_examination
    effect: review
    risks: [disability]
  - clause: "4.1"
    says: The policy must include the risk.
    check: risk_bought
  - clause: "4.1"
    says: The accident must fall within the term.
    check: in_term
    date: accident
  - clause: 4.2.1
    says: Sunburn, and any harm coded as due to sunlight, refuses.
    check: diagnosis
    codes: L55-L56 X32
    what: {ru: воздействие солнечного излучения, en: the effects of the sun}
    policy_may: lift
  - clause: 4.2.1
    says: Sunstroke is excluded and heat stroke is not, but they share a code.
    check: diagnosis
    effect: review
    codes: T67.0
    what: {ru: 'исключён солнечный удар, но не тепловой', en: 'sunstroke is excluded, but not heat stroke'}
    policy_may: lift
  - clause: 4.2.2
    says: Poisoning by alcohol or drugs excludes what the insured's own acts then caused.
    check: diagnosis
    effect: review
    codes: T40 T51 X42 X45 F10-F19
    what: {ru: действия в состоянии отравления или опьянения, en: acts done while poisoned or intoxicated}
  - clause: 4.2.3
    says: Suicide or an attempt refuses until the policy has run for two years.
    check: suicide
    years: 2
    spares_attempts: true
  - clause: 4.2.4
    says: A deliberate offence.
    check: mention
    topic: crime
  - clause: 4.2.6
    says: A mental or nervous illness, stroke or seizure, unless the accident caused it.
    check: diagnosis
    effect: review
    codes: F00-F09 F20-F99 G40-G41 G80-G83 I60-I64 R55-R56
    what:
      ru: психическое или нервное заболевание, удар или припадок, не вызванные несчастным случаем
      en: a mental or nervous illness, stroke or seizure that the accident did not cause
    policy_may: lift
  - clause: 4.2.7
    says: A flight that the papers show to be private is a question, since the file has a ticket too.
    check: scheduled_flight
    effect: review
    policy_may: lift
  - clause: 4.2.11
    says: Intoxication excludes only what it caused.
    check: intoxication
    effect: review
    policy_may: lift
  - clause: "8.3"
    says: The ticket must be for a trip within the term that was under way on the day of the accident.
    check: ticket_fits_accident
  - clause: 10.6.2
    says: Notice within 30 days of the accident, or of the death.
    check: notice
    risks: [temporary_disability, disability]
    after: accident
    days: 30
  - clause: 10.6.2
    check: notice
    risks: [death]
    after: event
    days: 30
  - clause: 11.12.2
    says: After a payment for this accident's disability, the same or a lighter group refuses.
    check: heavier_group
    risks: [disability]
  - clause: "11.15"
    says: The named beneficiary is paid; with none named, the insured or an heir.
    check: right_claimant
  - clause: "11.23"
    says: A beneficiary who meant the death is not paid; a homicide is noted.
    check: manner_of_death
    effect: note
    risks: [death]
    manner: homicide
    consequence:
      ru: Виновный в смерти не имеет права на выплату.
      en: Whoever is guilty of the death has no right to the payment.
  - clause: "11.24"
    says: War, unrest or radiation.
    check: mention
    topic: war
  - clause: "11.24"
    check: mention
    topic: radiation
  - clause: "11.24"
    says: An injury coded as an act of war or radiation refuses.
    check: diagnosis
    codes: T66 W88 Y36
    what: {ru: военные действия или радиация, en: war or radiation}

sum:
  clause: "11.17"
  says: The sum caps all payments of the term, after the policy's deductible.

formulas:
  - clause: 11.12.1
    says: The daily rate from the first day, for at most 180 days, less what this accident's days have been paid.
    formula: daily_benefit
    risks: [temporary_disability]
    max_days_per: event
    less: [{clause: 11.12.1, under: [temporary_disability]}]
  - clause: 11.12.2
    says: The policy's percentage for the group, less daily benefits and what a lighter group was paid.
    formula: share_by_group
    risks: [disability]
    less:
      - {clause: 11.12.2, under: [temporary_disability], any_event: true}
      - {clause: 11.12.2, under: [disability]}
  - clause: 11.12.3
    says: The whole sum, less payments for incapacity and disability.
    formula: whole_sum
    risks: [death]
    less: [{clause: 11.12.3, under: [temporary_disability, disability], any_event: true}]

minors:
  clause: "11.22"
  says: A parent or guardian applies for a minor, and may receive the money (11.14).
  parents_account: true

deadlines:
  notify_missing: {clause: 11.5.1, says: Missing papers are asked for within 15 working days., working_days: 15}
  decide: {clause: 11.11.1, says: The decision is due in 30 working days., working_days: 30}
  pay: {clause: 11.11.1, says: The payment is due 15 working days after the act is signed., working_days: 15, after: decision}
  notify_refusal: {clause: 11.11.1, says: The letter of refusal is due 3 working days after the decision., working_days: 3, after: decision}

handled_with:
  1.3.4, 10.8, 11.14: See 11.15 and 11.22.
  3.1, 3.2.3, 3.3: The risks above; see 3.2 and 4.1.
  4.2, 11.11, 11.12: See their items.
  11.11.2: The time to decide does not run while the file is incomplete.

left_to_handler:
  4.2.5, 4.2.9, 4.2.10: Raised by a mention of an offence (4.2.4).
  4.2.8: Only an authority's finding shows it, and silence does not hold a claim.
  "4.3": A policy's own exclusions are not in the manifest.
