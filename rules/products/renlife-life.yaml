id: renlife-life
edition: "2"
title: {ru: Страхование жизни с инвестированием капитала, en: Life insurance with investment}
insurer: {ru: ООО «СК «Ренессанс Жизнь», en: Renaissance Life}
rulebook: Правила страхования жизни с инвестированием капитала, утверждённые приказом от 01.10.2025 № 251001-03-од
names: [[ренессанс, жизн], [жизн, инвестировани]]

risks:
  survival:
    clause: 3.1.1
    title: {ru: Дожитие до окончания договора, en: Survival to the end of the policy}
    event: survival
  survival_to_date:
    clause: 3.1.3
    title: {ru: Дожитие до даты, en: Survival to a set date}
    event: survival
    on_set_date: true
  death:
    clause: 3.1.2
    title: {ru: Смерть по любой причине, en: Death by any cause}
    event: death
    cause: any
  accidental_death:
    clause: 3.2.1.1
    title: {ru: Смерть в результате несчастного случая, en: Death by accident}
    event: death
    cause: accident
  transport_death:
    clause: 3.2.1.2
    title: {ru: Смерть на транспорте перевозчика, en: Death on a carrier's transport}
    event: death
    cause: accident
  air_rail_death:
    clause: 3.2.1.3
    title: {ru: Смерть в авиационной или железнодорожной катастрофе, en: Death in an air or rail crash}
    event: death
    cause: accident
  road_death:
    clause: 3.2.1.4
    title: {ru: Смерть в результате ДТП, en: Death in a road accident}
    event: death
    cause: accident
  disability:
    clause: 3.2.1.5
    title: {ru: Инвалидность I группы в результате несчастного случая, en: Group I disability by accident}
    event: disability
    cause: accident
  medical_services:
    clause: 3.2.2
    title: {ru: Медицинские сервисы, en: Medical services}
    event: service

terms:
  sums: "7.1"
  death_payout: 10.1.2
  premiums_paid: 10.1.2
  survival_date: 3.1.3
  survival_percent: 10.1.3
  additional_sum: "11.1"
  investment_linked: "4.2"
  premium_total: "4.2"
  lifted_exclusions: "4.4"

documents:
  - {clause: "13.3", any_of: claim_application}
  - {clause: "13.3", any_of: identity_document}
  - {clause: "13.3", any_of: bank_details}
  - {clause: "13.3", any_of: policy}
  - {clause: "13.3", any_of: tax_certificate}
  - {clause: "13.15", any_of: power_of_attorney, when: [representative]}
  - {clause: 13.3.2, any_of: inheritance_certificate, when: [heir]}
  - clause: 13.3.2
    any_of: death_certificate
    risks: &deaths [death, accidental_death, transport_death, air_rail_death, road_death]
  - {clause: 13.3.2, any_of: death_notice, risks: *deaths}
  - {clause: 13.3.2, any_of: medical_death_certificate, risks: *deaths}
  - {clause: 13.3.2, any_of: autopsy_report, risks: *deaths}
  - {clause: 13.3.2, any_of: [accident_report, work_accident_act], risks: *deaths, unless: [by_illness]}
  - clause: 13.3.2
    any_of: medical
    risks: *deaths
    unless: [died_at_scene]
    defects: &medical_defects
      - {clause: "13.4", says: A medical paper needs two stamps., defect: too_few_stamps, least: 2}
      - {clause: "13.4", says: It needs the diagnosis and its date., defect: no_diagnosis_or_date}
  - {clause: 13.3.3, any_of: mse_certificate, risks: [disability]}
  - {clause: 13.3.3, any_of: mse_referral, risks: [disability]}
  - {clause: 13.3.3, any_of: mse_protocol, risks: [disability]}
  - {clause: 13.3.3, any_of: medical, risks: [disability], defects: *medical_defects}
  - {clause: 13.3.3, any_of: [accident_report, work_accident_act], risks: [disability]}

checks:
  - clause: "1.5"
    says: The insured is paid or, on death, the named beneficiary; with none named, an heir.
    check: right_claimant
    beneficiary_only_on_death: true
  - clause: "1.16"
    says: The illness or accident that led to death must arise within the term.
    check: before_term
    risks: [death]
    date: onset
  - clause: "1.18"
    says: An illness is not an accident.
    check: right_cause
    risks: &accidents [accidental_death, transport_death, air_rail_death, road_death, disability]
  - clause: "1.18"
    says: An allergy, hunger, travel sickness or the late effect of an old injury may be no sudden outside event.
    check: diagnosis
    effect: review
    risks: *accidents
    codes: T73 T75.2-T75.3 T78 T90-T98
    what: {ru: несчастный случай — внезапное и краткое внешнее событие, en: an accident is a sudden and brief outside event}
  - clause: "1.18"
    says: Deliberate self-harm is no accident, however old the policy.
    check: suicide
    risks: *accidents
  - clause: "1.30"
    says: Death by any cause must fall within the term.
    check: in_term
    risks: [death]
    date: event
  - clause: "1.32"
    says: The accident must fall within the term.
    check: in_term
    risks: *accidents
    date: accident
  - clause: 3.1.1
    says: The insured must live to the end of the policy. A claim up to a month early waits for a handler.
    check: survival
    risks: [survival]
  - clause: 3.1.3
    says: The insured must live to the date that the policy sets.
    check: survival
    risks: [survival_to_date]
  - clause: 3.2.1.2
    says: The insured must have been a passenger; a ticket, or a code for a train, tram or airliner, shows the carrier.
    check: passenger
    risks: [transport_death]
    refused_roles: [driver, pedestrian]
    needs_ticket: true
  - clause: 3.2.1.2
    says: The ticket must be for the trip of the accident.
    check: ticket_fits_accident
    risks: [transport_death]
  - clause: 3.2.1.3
    says: The crash must be by air or rail.
    check: transport
    risks: [air_rail_death]
    kinds: [air, rail]
  - clause: 3.2.1.4
    says: The accident must be on the road.
    check: transport
    risks: [road_death]
    kinds: [road]
  - clause: 3.2.1.5
    says: Only group I is covered.
    check: covered_group
    risks: [disability]
    groups: [1]
  - clause: 3.2.1.5
    says: A group set on re-examination may date from before the accident.
    check: re_examination
    effect: review
    risks: [disability]
  - clause: "3.4"
    says: Death or disability counts within a year of the accident. Later, it refuses after the term and is a question within it.
    check: follows_within
    risks: *accidents
    judged_within_term: true
    months: 12
  - clause: "3.5"
    says: The policy must include the risk.
    check: risk_bought
  - clause: "4.2"
    says: Under a smaller policy that is investment-linked or has an additional sum, death directly caused by intoxication is excluded.
    check: intoxication
    effect: review
    risks: [death]
    when: [small_investment]
  - clause: "4.2"
    says: A diagnosis tied to alcohol or drugs raises the same question.
    check: diagnosis
    effect: review
    risks: [death]
    when: [small_investment]
    codes: F10-F16 F18-F19 T40 T51 X42 X45 Y12 Y15 Y90-Y91 R78.0 I42.6 G31.2 K70 K85.2
    what: {ru: смерть в прямой связи с опьянением или отравлением, en: death directly caused by intoxication}
  - clause: "4.2"
    says: Under such a policy 4.2 lifts the exclusion of an early suicide, while 1.16 keeps it.
    check: suicide
    effect: review
    risks: [death]
    when: [small_investment]
    years: 2
  - clause: 4.3.2
    says: A crime by the insured.
    check: mention
    topic: crime
    risks: *accidents
  - clause: 4.3.2
    check: mention
    topic: crime
    risks: [death]
    unless: [small_investment]
  - clause: 4.3.4
    says: Suicide refuses until the policy has run for two years.
    check: suicide
    risks: [death]
    unless: [small_investment]
    years: 2
  - clause: 4.3.4
    check: suicide
    risks: *accidents
    years: 2
  - clause: 4.4.1
    says: Any intoxication is the insurer's call.
    check: intoxication
    effect: review
    risks: *accidents
    policy_may: lift
  - clause: 4.4.2
    says: Poisoning by spirits, or a disease of alcohol, refuses.
    check: diagnosis
    risks: *accidents
    codes: T51 X45 Y15 F10 E24.4 G31.2 G62.1 G72.1 I42.6 K29.2 K70 K85.2 K86.0
    what: {ru: отравление спиртами или алкогольная болезнь, en: poisoning by spirits or a disease of alcohol}
    policy_may: lift
  - clause: 4.4.3
    says: A condition caused by narcotics refuses.
    check: diagnosis
    risks: *accidents
    codes: T40 X42 Y12 F11-F16 F19
    what: {ru: последствия употребления наркотиков, en: the effects of narcotics}
    policy_may: lift
  - clause: 4.4.4
    says: Driving, or letting another drive, without a licence.
    check: mention
    topic: unlicensed_driving
    risks: *accidents
    policy_may: lift
  - clause: 4.4.5
    says: A drunk driver refuses; the legal limit of 0.3 g/l stands in for the one that the clause lacks.
    check: intoxication
    risks: *accidents
    when: [driver]
    above: 0.3
    level_decides: true
    reminder: {ru: При этом он управлял транспортным средством., en: The insured was driving at the time.}
    policy_may: lift
  - clause: 4.4.6
    says: War, unrest or military service.
    check: mention
    topic: war
    risks: *accidents
    policy_may: lift
  - clause: 4.4.6
    check: diagnosis
    effect: review
    risks: *accidents
    codes: Y36
    what: {ru: участие в военных действиях, en: taking part in war}
    policy_may: lift
  - clause: 4.4.7
    says: A private flight refuses. A flight with neither a ticket nor an airliner's code is a question.
    check: scheduled_flight
    risks: *accidents
    policy_may: lift
  - clause: 4.4.8
    says: Professional, regular or dangerous sport.
    check: mention
    topic: sport
    risks: *accidents
    policy_may: lift
  - clause: 4.4.10
    says: Harm from treatment, unless a covered event or an emergency called for it.
    check: diagnosis
    effect: review
    risks: *accidents
    codes: T80-T88 Y40-Y84
    what: {ru: последствия лечения, en: harm from treatment}
    policy_may: lift
  - clause: 4.4.11
    says: HIV refuses.
    check: diagnosis
    risks: *accidents
    codes: B20-B24 Z21
    what: {ru: ВИЧ-инфекция, en: HIV}
    policy_may: lift
  - clause: 4.4.12
    says: Radiation sickness refuses.
    check: diagnosis
    risks: *accidents
    codes: T66 W88
    what: {ru: воздействие радиации, en: radiation}
    policy_may: lift
  - clause: 4.4.12
    says: Radiation.
    check: mention
    topic: radiation
    risks: *accidents
    policy_may: lift
  - clause: 4.4.13
    says: The influence of a mental illness.
    check: diagnosis
    effect: review
    risks: *accidents
    codes: F00-F09 F20-F99
    what: {ru: влияние психического заболевания, en: the influence of a mental illness}
    policy_may: lift
  - clause: 4.4.14
    says: A seizure refuses.
    check: diagnosis
    risks: *accidents
    codes: G40-G41 R56
    what: {ru: эпилептический или судорожный приступ, en: a seizure}
    policy_may: lift
  - clause: 4.4.15
    says: A condition from before the policy.
    check: mention
    topic: earlier_diagnosis
    risks: *accidents
    policy_may: lift
  - clause: "1.16"
    says: A mention of an earlier diagnosis goes to a handler.
    check: mention
    topic: earlier_diagnosis
    risks: [death]
    when: [by_illness]
  - clause: 4.4.16
    says: Poisoning by a medicine may be self-treatment.
    check: diagnosis
    effect: review
    risks: *accidents
    codes: T36-T39 T41-T50
    what: {ru: самолечение или приём лекарств без назначения, en: self-treatment or unprescribed medicine}
    policy_may: lift
  - clause: 4.4.17
    says: A complication of pregnancy refuses.
    check: diagnosis
    risks: *accidents
    codes: O00-O99
    what: {ru: осложнения беременности и родов, en: a complication of pregnancy}
    policy_may: lift
  - clause: "13.2"
    says: Notice within 35 days of the death or disability.
    check: notice
    risks: [death, accidental_death, transport_death, air_rail_death, road_death, disability]
    after: event
    days: 35
  - clause: 13.3.1
    says: The insured must confirm being alive.
    check: survival_confirmed
    risks: [survival, survival_to_date]
  - clause: "13.13"
    says: Whoever is guilty of the death is not paid; a homicide is noted.
    check: manner_of_death
    effect: note
    risks: *deaths
    manner: homicide
    consequence:
      ru: Виновный в смерти не имеет права на выплату.
      en: Whoever is guilty of the death has no right to the payment.
  - clause: "13.17"
    says: A claim is made within three years.
    check: notice
    risks: [survival, survival_to_date, death, accidental_death, transport_death, air_rail_death, road_death, disability]
    after: event
    act: receipt
    months: 36

sum:
  clause: "1.26"
  says: Each risk has its own sum, which caps the payments under it.
  per_risk: true

formulas:
  - clause: 10.1.1
    says: The whole sum, plus the additional sum or income.
    formula: whole_sum
    risks: [survival]
    plus_additional_sum: true
  - clause: 10.1.2
    says: The premiums paid or the whole sum, plus the additional sum. A handler works out variants 3 and 4.
    formula: premiums_or_sum
    risks: [death]
    plus_additional_sum: true
  - clause: 10.1.3
    says: The policy's percentage of the sum, plus the additional sum.
    formula: survival_share
    risks: [survival_to_date]
    plus_additional_sum: true
  - clause: "10.2"
    says: The whole sum of the risk.
    formula: whole_sum
    risks: [accidental_death, transport_death, air_rail_death, road_death]
  - clause: "10.3"
    says: The whole sum of the risk.
    formula: whole_sum
    risks: [disability]
  - clause: "10.4"
    says: Services are paid by the provider's invoices, so a handler sets the amount, within the sum.
    formula: set_by_handler
    risks: [medical_services]

minors:
  clause: "13.16"
  says: A parent or guardian applies for a minor, and the money goes to the account of either.
  parents_account: true

tax: {clause: "17.1", says: Any tax is withheld from the amount shown.}

deadlines:
  notify_missing: {clause: "13.7", says: Missing papers are asked for within 15 working days., working_days: 15}
  decide: {clause: "13.8", says: The decision is due in 15 working days., working_days: 15}
  pay: {clause: "13.10", says: The payment is due in 30 days., days: 30}
  notify_refusal: {clause: "13.8", says: The letter of refusal is due 3 working days after the decision., working_days: 3, after: decision}

handled_with:
  3.1, 3.1.2, 3.2, 3.2.1, 3.2.1.1, 3.2.2: The risks above; see 1.16, 1.18, 1.30, 1.32 and 10.4.
  4.3, 4.4, 10.1: See their items.
  11.1, 12.1: The insurer works it out and gives it as `additional_sum`, which is added.
  11.6, 11.6.1, 11.6.2, 12.7, 12.7.1, 12.7.2: A refusal pays nothing.
  "11.8": The additional sum is not added under the accident risks.
  9.4.6, 12.6: See 17.1.

left_to_handler:
  3.3, 3.6, 3.7, 4.1, 4.1.1, 4.4.18: A policy's own lists and restrictions are not in the manifest.
  4.3.1, 4.3.3: Raised by a mention of self-harm or an offence (4.3.2, 4.3.4).
  4.4.9: Raised by a mention of sport (4.4.8).
  13.3.4: The programme's own terms are not in the rulebook.
  "13.5": An illegible or foreign page is a problem of the file, which a handler sees.
  13.8.1: A handler may waive a document.

not_applicable:
  11.2, 11.3, 11.4, 11.5, 11.6.3, 11.6.4, 11.7, 12.2, 12.3, 12.5, 12.7.3, 12.7.4, 12.10, 12.11:
    The insurer's own calculation and notices, made before the manifest.
  12.4, 12.8, 12.9: Early payment of investment income is not a claim.
