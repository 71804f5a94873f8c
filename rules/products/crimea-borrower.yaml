id: crimea-borrower
edition: "2"
title: {ru: Страхование заёмщика от несчастных случаев и болезней, en: Borrower's accident and illness insurance}
insurer: {ru: ООО «Крымская первая страховая компания», en: Crimean First Insurance Company}
rulebook: Правила страхования заёмщика кредита от несчастных случаев и болезней от 05.12.2014
names: [[крымск, заемщик]]

risks:
  illness_death:
    clause: 3.3.1
    title: {ru: Смерть в результате заболевания, en: Death by illness}
    event: death
    cause: illness
  accidental_death:
    clause: 3.3.2
    title: {ru: Смерть в результате несчастного случая, en: Death by accident}
    event: death
    cause: accident
  illness_disability:
    clause: 3.3.3
    title: {ru: Инвалидность в результате заболевания, en: Disability by illness}
    event: disability
    cause: illness
  accidental_disability:
    clause: 3.3.4
    title: {ru: Инвалидность в результате несчастного случая, en: Disability by accident}
    event: disability
    cause: accident
  temporary_disability:
    clause: 3.3.5
    title: {ru: Временная утрата трудоспособности, en: Temporary incapacity for work}
    event: incapacity
    cause: any
    days: unbroken
  accidental_temporary_disability:
    clause: 3.3.6
    title: {ru: Временная утрата трудоспособности в результате несчастного случая, en: Temporary incapacity by accident}
    event: incapacity
    cause: accident
    days: unbroken
  critical_illness:
    clause: 3.3.7
    title: {ru: Смертельно опасное заболевание или состояние, en: Critical illness}
    event: diagnosis
    cause: illness

terms:
  daily_rate_percent: 8.6.3
  paid_from_day: {clause: 8.6.3 а, default: 31}
  max_days: {clause: 8.6.3 а, default: 90}
  min_days: {clause: 3.3.5, default: 30}
  onset_days: {clause: 3.3.5, default: 30}
  waiting_days: {clause: 3.3.7, default: 90}
  sum_schedule: 4.3.2
  cover_period: "2.3"
  covers_known_illness: 2.4.2
  covers_oncology: "2.5"
  covers_year_after_onset: 3.3.1.1
  added_exclusions: "3.7"
  lifted_exclusions: "2.5"
  decision_days: {clause: "8.3", default: 20}

documents:
  - {clause: 8.5.1, any_of: claim_application}
  - {clause: 8.5.1 а, any_of: identity_document}
  - {clause: 8.5.1 а, any_of: power_of_attorney, when: [representative]}
  - {clause: 8.5.2 а, any_of: death_certificate, risks: &deaths [illness_death, accidental_death]}
  - {clause: 8.5.2 б, any_of: inheritance_certificate, when: [heir], unless: [all_to_creditor]}
  - {clause: 8.5.2 в, any_of: [medical_death_certificate, autopsy_report, medical], risks: *deaths}
  - clause: 8.5.2 д
    any_of: medical
    risks: [illness_death]
    detail: {ru: с датой первого диагноза, en: with the date of the first diagnosis}
  - {clause: 8.5.3 а, any_of: medical, risks: &disabilities [illness_disability, accidental_disability]}
  - {clause: 8.5.3 а, any_of: sick_leave, risks: *disabilities, unless: [no_leave_to_send]}
  - {clause: 8.5.3 б, any_of: mse_certificate, risks: *disabilities}
  - {clause: 8.5.4 а, any_of: medical, risks: &spells [temporary_disability, accidental_temporary_disability]}
  - {clause: 8.5.4 а, any_of: sick_leave, risks: *spells, unless: [no_leave_to_send]}
  - {clause: 8.5.5, any_of: medical, risks: [critical_illness]}
  - {clause: 8.5.7 а, any_of: debt_statement}
  - {clause: 8.5.7 б, any_of: bank_details, unless: [all_to_creditor]}

checks:
  - clause: 1.1.1
    says: The insured must be 18 when cover begins.
    check: minimum_age
    years: 18
  - clause: 1.1.1
    says: A group set on re-examination may date from before the policy.
    check: re_examination
    effect: review
    risks: *disabilities
  - clause: 1.2.2
    says: The rest goes to the insured or, on death, to the named beneficiary; with none named, to an heir.
    check: right_claimant
    beneficiary_only_on_death: true
  - clause: "2.2"
    says: An illness is not an accident.
    check: right_cause
    risks: &accidents [accidental_death, accidental_disability, accidental_temporary_disability]
  - clause: "2.2"
    says: An allergy, hunger, vibration or travel sickness is not on the list of accidents.
    check: diagnosis
    risks: *accidents
    codes: T73 T75.2-T75.3 T78.1 T78.4
    what: {ru: такого события нет в перечне несчастных случаев, en: it is not on the list of accidents}
  - clause: "2.2"
    says: Heat stroke, harm from medical care, other codes that may be nothing on the list, and the late effects of an old injury are a question.
    check: diagnosis
    effect: review
    risks: *accidents
    codes: T61 T62.8-T62.9 T64 T67 T69-T70 T74 T75.8 T78.0 T78.2-T78.3 T78.8-T98 Y40-Y89
    what: {ru: событие должно быть в перечне несчастных случаев, en: it must be on the list of accidents}
  - clause: "2.2"
    says: The accident must fall within the term.
    check: in_term
    risks: &any_accident [accidental_death, accidental_disability, accidental_temporary_disability, temporary_disability]
    unless: [by_illness]
    date: accident
  - clause: 2.2.1 в
    says: Concussion counts from 14 days of treatment.
    check: shortest_treatment
    risks: [accidental_disability, accidental_temporary_disability, temporary_disability]
    codes: S06.0
    what: {ru: сотрясение мозга, en: concussion}
    days: 14
  - clause: 2.2.2 б
    says: Poisoning by a medicine counts only if a doctor prescribed it.
    check: diagnosis
    effect: review
    risks: *any_accident
    codes: T36-T50 X40-X44
    what: {ru: лекарство должно быть назначено врачом, en: the medicine must have been prescribed}
  - clause: "2.3"
    says: The accident must fall within the policy's hours of cover, by default all day.
    check: cover_period
    risks: *any_accident
    unless: [by_illness]
  - clause: "2.4"
    says: An injury is not an illness.
    check: right_cause
    risks: [illness_death, illness_disability]
  - clause: 2.4.1
    says: The illness must be first diagnosed within the term.
    check: in_term
    risks: &illnesses [illness_death, illness_disability, temporary_disability]
    when: [by_illness]
    unless: [covers_known_illness]
    date: diagnosis
  - clause: 2.4.2.1
    says: Where the policy covers known illnesses, an earlier one must have been declared and have flared up in the term.
    check: in_term
    effect: review
    risks: *illnesses
    when: [by_illness, covers_known_illness]
    date: diagnosis
  - clause: 3.3.1
    says: Death must fall within the term.
    check: in_term
    risks: [illness_death]
    unless: [covers_year_after_onset]
    date: event
  - clause: 3.3.1.1
    says: If the policy says so, death after the term counts within a year of the diagnosis.
    check: follows_within
    risks: [illness_death]
    when: [covers_year_after_onset]
    only_after_term: true
    months: 12
  - clause: 3.3.2
    says: Death must fall within the term.
    check: in_term
    risks: [accidental_death]
    unless: [covers_year_after_onset]
    date: event
  - clause: 3.3.2.1
    says: If the policy says so, death after the term counts within a year of the accident.
    check: follows_within
    risks: [accidental_death]
    when: [covers_year_after_onset]
    only_after_term: true
    months: 12
  - clause: 3.3.3
    says: Groups I and II are covered.
    check: covered_group
    risks: [illness_disability]
    groups: [1, 2]
  - clause: 3.3.3
    says: They must be set within the term or 180 days after it.
    check: in_term
    risks: [illness_disability]
    unless: [covers_year_after_onset]
    date: event
    days: 180
  - clause: 3.3.3.1
    says: If the policy says so, disability after the term counts within a year of the diagnosis.
    check: follows_within
    risks: [illness_disability]
    when: [covers_year_after_onset]
    only_after_term: true
    months: 12
  - clause: 3.3.4
    says: Groups I and II are covered.
    check: covered_group
    risks: [accidental_disability]
    groups: [1, 2]
  - clause: 3.3.4
    says: They must be set within the term or 180 days after it.
    check: in_term
    risks: [accidental_disability]
    unless: [covers_year_after_onset]
    date: event
    days: 180
  - clause: 3.3.4.1
    says: If the policy says so, disability after the term counts within a year of the accident.
    check: follows_within
    risks: [accidental_disability]
    when: [covers_year_after_onset]
    only_after_term: true
    months: 12
  - clause: 3.3.5
    says: The sick leave must last 30 days unbroken.
    check: unbroken_leave
    risks: [temporary_disability]
  - clause: 3.3.5
    says: It must begin within the term.
    check: in_term
    risks: [temporary_disability]
    date: event
  - clause: 3.3.5
    says: It must begin within 30 days of the accident or diagnosis.
    check: follows_within
    risks: [temporary_disability]
    days: onset_days
  - clause: 3.3.5
    says: A child or a pensioner is not asked for a sick leave; a handler decides whether the risk applies.
    check: ask_handler
    risks: *spells
    when: [no_leave_to_send]
    question:
      ru: Этот риск — для работающих, а застрахованный, судя по всему, не работает. Решите, применим ли он.
      en: This risk is for those in work, and the insured seems not to be. Decide whether it applies.
  - clause: 3.3.6
    says: A sick leave issued for an illness may not be due to the accident.
    check: leave_cause
    effect: review
    risks: [accidental_temporary_disability]
    codes: [01, 06, 07, 11]
  - clause: 3.3.6
    says: The sick leave must last 30 days unbroken.
    check: unbroken_leave
    risks: [accidental_temporary_disability]
  - clause: 3.3.6
    says: It must begin within the term.
    check: in_term
    risks: [accidental_temporary_disability]
    date: event
  - clause: 3.3.6
    says: It must begin within 30 days of the accident.
    check: follows_within
    risks: [accidental_temporary_disability]
    days: onset_days
  - clause: 3.3.7
    says: The disease must be first diagnosed within the term.
    check: in_term
    risks: [critical_illness]
    date: diagnosis
  - clause: 3.3.7
    says: The first 90 days are not covered.
    check: waiting
    risks: [critical_illness]
    date: diagnosis
    days: waiting_days
  - clause: 3.3.7
    says: It must be in the table of diseases. Rows 6 to 9 pay; rows 1 to 5 carry exclusions that need a doctor. A stent or a transplant must fit the diagnosis.
    check: listed_disease
    risks: [critical_illness]
    rows:
      - {row: 1, codes: C00-C97, needs_doctor: true, what: {ru: злокачественное новообразование, en: cancer}}
      - {row: 2, codes: I21-I22, needs_doctor: true, what: {ru: инфаркт миокарда, en: myocardial infarction}}
      - {row: 3, codes: I60-I64, needs_doctor: true, what: {ru: инсульт, en: stroke}}
      - {row: 4, codes: G80-G83, needs_doctor: true, what: {ru: паралич, en: paralysis}}
      - {row: 5, codes: Z95.1, procedure: bypass, needs_doctor: true, what: {ru: шунтирование, en: coronary bypass}}
      - row: 6
        procedure: angioplasty
        procedure_for: &vessels I10-I89 E10.5 E11.5 G45 K55 N28.0 Q25-Q28 Z95
        what: {ru: баллонная ангиопластика, en: balloon angioplasty}
      - row: 7
        codes: Z95.5
        procedure: stenting
        procedure_for: *vessels
        what: {ru: стентирование сосудов, en: stenting of a vessel}
      - row: 8
        codes: Z94.0-Z94.4
        procedure: transplant
        procedure_for: B15-B19 C22 C81-C96 D46 D60-D61 E10-E14 E84 I00-I52 J40-J99 K70-K77 K86 N00-N29 Q20-Q24 Q44 Q61
        what: {ru: пересадка жизненно важного органа, en: transplant of a vital organ}
      - {row: 9, codes: N18, what: {ru: хроническая почечная недостаточность, en: chronic kidney failure}}
    may_lead_to_a_row: G51-G60 G61.1-G72 I12-I13 I20 I23-I27 I42 I50 I65-I74 J43-J44 J84 K72 K74 N19 Z49 Z94-Z95 Z99.2
  - clause: 3.3.7
    says: Kidney disease of stage 1 or 2 may not be failure yet.
    check: diagnosis
    effect: review
    risks: [critical_illness]
    codes: N18.1-N18.2
    what:
      ru: застрахована почечная недостаточность, а не ранняя стадия болезни почек
      en: the cover is for kidney failure, not early kidney disease
  - clause: "3.4"
    says: The policy must include the risk.
    check: risk_bought
  - clause: 3.5.1
    says: Self-harm refuses, except a suicide once the policy has run for more than two years. On the anniversary itself a handler decides.
    check: suicide
    years: 2
    more_than: true
  - clause: 3.5.1
    says: A beneficiary who meant the death is not paid; a homicide is noted.
    check: manner_of_death
    effect: note
    risks: *deaths
    manner: homicide
    consequence:
      ru: Виновный в смерти не имеет права на выплату.
      en: Whoever is guilty of the death has no right to the payment.
  - clause: 3.5.2
    says: Radiation sickness refuses.
    check: diagnosis
    codes: T66 W88
    what: {ru: воздействие радиации, en: radiation}
  - clause: 3.5.2
    says: Radiation.
    check: mention
    topic: radiation
  - clause: 3.5.3
    says: War or exercises, unless on duty.
    check: mention
    topic: war
  - clause: 3.5.3
    check: diagnosis
    effect: review
    codes: Y36
    what: {ru: военные действия вне исполнения должностных обязанностей, en: 'war, unless on duty'}
  - clause: 3.6.1
    says: Ethanol above 0.35 g/l or, with no level given, intoxication in words refuses, except for a passenger. Words against a level, a sample taken days later, or a suicide after two years is a question.
    check: intoxication
    judged_when: [late_suicide]
    above: 0.35
    level_decides: true
    spares_passengers: true
  - clause: 3.6.1
    says: Poisoning by alcohol refuses.
    check: diagnosis
    codes: T51.0 T51.9 X45 Y15
    what: {ru: отравление алкоголем, en: poisoning by alcohol}
    judged_when: [late_suicide]
  - clause: 3.6.2
    says: Driving, or letting another drive, without a licence.
    check: mention
    topic: unlicensed_driving
  - clause: 3.6.3
    says: A deliberate offence.
    check: mention
    topic: crime
  - clause: 3.7.1
    says: If the policy adds it, a homicide refuses.
    check: manner_of_death
    risks: *deaths
    manner: homicide
    consequence:
      ru: Договор исключает умышленные действия третьих лиц.
      en: The policy excludes the deliberate acts of others.
    policy_may: add
  - clause: 3.7.2
    says: If the policy adds it, a road accident refuses.
    check: transport
    risks: *any_accident
    kinds: [road]
    excluded: true
    policy_may: add
  - clause: 3.7.4
    says: If the policy adds it, a mental or nervous disorder refuses.
    check: diagnosis
    codes: F00-F99 G00-G99
    what: {ru: психическое заболевание или расстройство нервной системы, en: a mental or nervous disorder}
    policy_may: add
  - clause: 3.7.8
    says: If the policy adds it, the listed sports.
    check: mention
    topic: sport
    policy_may: add
  - clause: "3.8"
    says: Leave for quarantine, care, a sanatorium or maternity refuses. Among other leaves it goes to a handler.
    check: leave_cause
    risks: *spells
    codes: [03, 05, 08, 09, 12, 13, 14, 15]
  - clause: 3.9.1
    says: An illness diagnosed before the term refuses.
    check: before_term
    risks: *illnesses
    when: [by_illness]
    unless: [covers_known_illness]
    date: diagnosis
  - clause: 3.9.2
    says: A mention of an earlier diagnosis.
    check: mention
    topic: earlier_diagnosis
    risks: [illness_death, illness_disability, temporary_disability, critical_illness]
    when: [by_illness]
  - clause: 3.9.3
    says: Cancer refuses unless the policy covers it.
    check: diagnosis
    risks: *illnesses
    unless: [covers_oncology]
    codes: C00-C97
    what: {ru: онкологическое заболевание, en: cancer}
  - clause: 3.9.3
    says: So do hepatitis and HIV.
    check: diagnosis
    risks: *illnesses
    codes: B15-B24 Z21 K73 K75.4
    what: {ru: гепатит или ВИЧ, en: hepatitis or HIV}
    policy_may: lift
  - clause: "3.10"
    says: A disease of alcohol or drugs refuses.
    check: diagnosis
    risks: [illness_death, illness_disability, temporary_disability, critical_illness]
    codes: F10-F16 F18-F19 E24.4 G31.2 G62.1 G72.1 I42.6 K29.2 K70 K85.2 K86.0
    what:
      ru: заболевание, связанное с употреблением алкоголя или наркотиков
      en: a disease of alcohol or drugs
  - clause: 7.3.2
    says: Notice within 30 working days of the disability.
    check: notice
    risks: *disabilities
    after: event
    working_days: 30
  - clause: 7.3.3
    says: Notice within 30 days, counted from the death.
    check: notice
    risks: *deaths
    after: event
    days: 30
  - clause: 7.3.4
    says: Notice within 30 working days of the 30th day off work.
    check: notice
    risks: *spells
    after: qualifying_day
    working_days: 30
  - clause: 8.6.2 г
    says: Cover ends with a paid disability.
    check: ended_by_payment
    under: *disabilities

sum:
  clause: 4.3.1
  says: The sum caps all payments of the term.

formulas:
  - clause: 8.6.1
    says: The whole sum at the date of death, less earlier payments against it.
    formula: whole_sum
    risks: *deaths
  - clause: 8.6.2
    says: The whole sum at the date of the disability, or the last one, less earlier payments against it.
    formula: whole_sum
    risks: *disabilities
  - clause: 8.6.3
    says: The daily rate for each day of the unbroken leave, less what it has been paid.
    formula: daily_benefit
    risks: *spells
    max_days_per: year
    less: [{clause: 8.6.3, under: *spells}]
  - clause: 8.6.4
    says: The whole sum at the date of the diagnosis, less earlier payments against it.
    formula: whole_sum
    risks: [critical_illness]

creditor:
  clause: 1.2.1
  says: The creditor gets the amount up to the debt, and the claimant the rest.

minors:
  clause: "8.9"
  says: A parent or guardian applies for a minor, and the money goes to the minor's own account.

deadlines:
  decide: {clause: "8.3", says: The decision is due in 20 working days., working_days: decision_days}
  pay: {clause: "8.3", says: So is the payment., working_days: decision_days}
  notify_refusal: {clause: 8.3.2, says: So is the letter of refusal., working_days: decision_days}

handled_with:
  1.2, 3.3, 3.5, 3.6, 3.7, 3.9, 4.3, 7.3, 8.5, 8.5.2, 8.5.3, 8.5.4, 8.5.7, 8.6: See their items.
  2.2.1, 2.2.2, 2.2.3: These injuries are accidents; see 2.2.
  2.3.1, 2.3.2, 2.3.3, 2.3.4, 3.6.4: The term `cover_period`; see 2.3.
  2.4.2, 2.4.2.2: The term `covers_known_illness`; see 2.4.2.1.
  "2.5": See 3.9.3. Cover for hepatitis and HIV is 3.9.3 in `lifted_exclusions`.
  "2.6": See 3.3.7.
  2.7, 2.7.1, 3.3.1.2, 3.3.2.3, 3.3.3.2, 3.3.4.2: These are the dates that the checks use.
  "3.11": The manifest's `end` is the last covered day.
  4.3.2: With `sum_schedule`, each period has its own sum and is capped by its own payments.
  7.3.5: See 8.5.
  8.3.1: See 8.3.
  8.6.3 а: From the 31st day, for at most 90 days in a year of insurance.

left_to_handler:
  2.7.2: The date of a flare-up is raised with 2.4.2.1.
  3.3.2.2, 8.5.2 г: A court's declaration of death is not recognised; a handler names it and enters its facts.
  3.5.4: Raised with 3.5.3.
  3.7.3, 3.7.5, 3.7.6, 3.7.7: Raised only by a mention of unrest or an offence, or by poisoning (3.5.3, 3.6.3, 2.2.2).
  8.5.8, 8.5.9: Papers for an inquiry or a doubt, which a handler asks for.
  8.5.10: An authority's refusal to issue a paper is a reason to waive it.
  8.5.11, 8.5.12, 8.5.13: Certification, authenticity and foreign papers are judged on the originals.

not_applicable:
  2.1, 3.1, 3.2: Definitions.
  4.3.3: The manifest already gives the insured's own sum.
  7.3.1: It sets no deadline.
  8.5.6, 8.5.7 в: Due only at the insurer's request, or held by the policyholder.
