id: sogaz-accident
edition: "2"
title: {ru: Страхование от несчастных случаев, en: Personal accident insurance}
insurer: {ru: АО «СОГАЗ», en: SOGAZ}
rulebook: Правила страхования от несчастных случаев
names: [[согаз, несчастн]]

risks:
  temporary_disability:
    clause: 3.2.1 а
    title: {ru: Временная утрата трудоспособности, en: Temporary incapacity for work}
    event: incapacity
    cause: accident
  health_disorder:
    clause: 3.2.1 б
    title: {ru: Временное расстройство здоровья, en: Temporary health disorder}
    event: incapacity
    cause: accident
    days: treatment
  disability:
    clause: 3.2.2
    title: {ru: Инвалидность в результате несчастного случая, en: Disability by accident}
    event: disability
    cause: accident
  professional_capacity:
    clause: 3.2.3
    title: {ru: Утрата профессиональной трудоспособности, en: Loss of professional capacity}
    event: capacity_loss
    cause: accident
  death:
    clause: 3.2.4
    title: {ru: Смерть в результате несчастного случая, en: Death by accident}
    event: death
    cause: accident

terms:
  daily_rate_percent: 7.10.1
  unpaid_up_to_days: 7.10.1 а
  paid_from_day: 7.10.1 б
  max_days: {clause: 7.10.1 в, default: 100}
  disability_percent: {clause: 10.3.3, default: {1: 100, 2: 80, 3: 60, child: 100}}
  sums: 10.4.2
  cover_period: "3.3"
  lifted_exclusions: "7.6"
  ethanol_limit: 3.4.1
  onset_days: {clause: 3.2.1, default: 30}
  consequence_months: {clause: 3.2.2, default: 12}
  notice_days: {clause: "9.3", default: 30}
  decision_days: {clause: "10.10", default: 30}

documents:
  - {clause: 10.6.2, any_of: claim_application}
  - {clause: 10.6.3, any_of: identity_document}
  - {clause: 10.6.3, any_of: power_of_attorney, when: [representative]}
  - {clause: 10.6.4.1 а, any_of: medical, risks: &survived [temporary_disability, health_disorder, disability, professional_capacity]}
  - {clause: 10.6.4.1 а, any_of: medical, risks: [death], unless: [died_at_scene]}
  - {clause: 10.6.4.1 а, any_of: sick_leave, risks: [temporary_disability], unless: [no_leave_to_send]}
  - {clause: 10.6.4.1 б, any_of: work_accident_act, when: [at_work]}
  - {clause: 10.6.4.2 б, any_of: mse_certificate, risks: [disability]}
  - {clause: 10.6.4.2 б, any_of: work_capacity_certificate, risks: [professional_capacity]}
  - {clause: 10.6.4.2 б, any_of: mse_referral, risks: [disability, professional_capacity]}
  - {clause: 10.6.4.2 б, any_of: mse_protocol, risks: [disability, professional_capacity]}
  - {clause: 10.6.4.3 б, any_of: death_certificate, risks: [death]}
  - {clause: 10.6.4.3 г, any_of: [autopsy_report, accident_report], risks: [death]}
  - {clause: 10.6.4.3 д, any_of: medical_death_certificate, risks: [death]}
  - {clause: 10.6.4.3 ж, any_of: inheritance_certificate, when: [heir]}
  - {clause: 10.6.7, any_of: bank_details}

checks:
  - clause: "1.3"
    says: The insured must be at least a year old when cover begins.
    check: minimum_age
    years: 1
  - clause: "1.5"
    says: The claimant is the named beneficiary or, with none named, the insured or an heir.
    check: right_claimant
  - clause: "2.2"
    says: The accident must fall within the term.
    check: in_term
    date: accident
  - clause: "2.2"
    says: An illness is not an accident.
    check: right_cause
    leave: A02-A05 A69.2 A77 A79 A84 A93.2 M22.0 M24.4 M80 M84.4 M90.7
  - clause: "2.2"
    says: An allergy, hunger, vibration or travel sickness is not on the list of accidents.
    check: diagnosis
    codes: T73 T75.2-T75.3 T78.1 T78.4
    what: {ru: такого события нет в перечне несчастных случаев, en: it is not on the list of accidents}
  - clause: "2.2"
    says: Other codes of injury that may be nothing on the list, and the late effects of an old injury, are a question.
    check: diagnosis
    effect: review
    codes: T61 T62.8-T62.9 T64 T67.1-T67.9 T69-T70 T74 T75.8 T78.0 T78.2-T78.3 T78.8-T79 T90-T98
    what: {ru: событие должно быть в перечне несчастных случаев, en: it must be on the list of accidents}
  - clause: 2.2.1
    says: Sunstroke is an accident and heat stroke is not, but they share a code.
    check: diagnosis
    effect: review
    risks: [disability, professional_capacity, death]
    codes: T67.0
    what: {ru: 'застрахован солнечный удар, но не тепловой', en: 'sunstroke is covered, but not heat stroke'}
  - clause: 2.2.3
    says: A pathological fracture or habitual dislocation is not an accident.
    check: diagnosis
    codes: M22.0 M24.4 M80 M84.4 M90.7
    what: {ru: патологический перелом или привычный вывих, en: a pathological fracture or habitual dislocation}
    policy_may: lift
  - clause: 2.2.4
    says: A bite or sting counts if it led to anaphylactic shock and a stay in hospital.
    check: diagnosis
    effect: review
    codes: T63 W57 X20-X27
    what:
      ru: укусы покрываются при анафилактическом шоке и лечении в стационаре
      en: bites are covered with anaphylactic shock and a stay in hospital
  - clause: 2.2.5 а
    says: An adult's concussion counts from 14 days off work or of treatment.
    check: shortest_treatment
    risks: *survived
    unless: [minor]
    codes: S06.0
    what: {ru: сотрясение головного мозга, en: concussion}
    days: 14
  - clause: 2.2.5 б
    says: A child's concussion counts from 10 days.
    check: shortest_treatment
    risks: *survived
    when: [minor]
    codes: S06.0
    what: {ru: сотрясение головного мозга, en: concussion}
    days: 10
  - clause: 2.2.8
    says: Poisoning by spirits is not an accident.
    check: diagnosis
    codes: T51 X45 Y15
    what: {ru: отравление спиртосодержащей жидкостью, en: poisoning by spirits}
    judged_when: [late_suicide]
  - clause: 2.2.9
    says: From the age of 10, poisoning by a medicine counts only if a doctor prescribed it.
    check: diagnosis
    effect: review
    codes: T36-T50 X40-X44
    from_age: 10
    what: {ru: лекарство должно быть назначено врачом, en: the medicine must have been prescribed}
  - clause: 2.2.10
    says: A disease carried by a tick counts only if the policy says so.
    check: diagnosis
    codes: &tick_borne A69.2 A77 A79 A84 A93.2
    what: {ru: заболевание после укуса клеща (п. 2.4), en: a disease carried by a tick (2.4)}
    policy_may: lift
  - clause: 2.2.10
    says: Even then it needs a bite within the term and a stay in hospital.
    check: diagnosis
    effect: review
    codes: *tick_borne
    what: {ru: нужны укус в срок страхования и лечение в стационаре, en: it needs a bite within the term and a stay in hospital}
  - clause: 2.2.11
    says: A food-borne infection counts only if the policy says so.
    check: diagnosis
    codes: A02-A05
    what: {ru: пищевая токсикоинфекция (п. 2.4), en: a food-borne infection (2.4)}
    policy_may: lift
  - clause: 2.2.12
    says: Harm from medical care counts only if the policy says so.
    check: diagnosis
    codes: T80-T88 Y60-Y84
    what: {ru: последствия медицинских манипуляций (п. 2.4), en: harm from medical care (2.4)}
    policy_may: lift
  - clause: 2.2.12
    says: Even then a court must have found the fault.
    check: diagnosis
    effect: review
    risks: [disability, professional_capacity, death]
    codes: T80-T88 Y40-Y84
    what: {ru: врачебную ошибку должен установить суд, en: a court must have found the medical error}
  - clause: "2.3"
    says: Drowning, sunstroke, hypothermia and asphyxia need 10 days; fewer refuse.
    check: shortest_treatment
    risks: [temporary_disability, health_disorder]
    codes: T67.0 T68 T71 T75.1
    what:
      ru: утопление, солнечный удар, переохлаждение или асфиксия
      en: drowning, sunstroke, hypothermia or asphyxia
    days: 10
  - clause: "2.3"
    says: Those days must be in intensive care, and harm from medical care needs 14 days and a court's finding.
    check: diagnosis
    effect: review
    risks: [temporary_disability, health_disorder]
    codes: T67.0 T68 T71 T75.1 T80-T88 Y60-Y84
    what:
      ru: нужны 10 дней в реанимации, а при врачебной ошибке — 14 дней лечения и решение суда
      en: it needs 10 days in intensive care or, for a medical error, 14 days of treatment and a court's finding
  - clause: 3.2.1
    says: The incapacity or treatment must begin within 30 days of the accident.
    check: follows_within
    risks: [temporary_disability, health_disorder]
    days: onset_days
  - clause: 3.2.1 а
    says: A sick leave issued for anything but an injury may not be due to the accident.
    check: leave_cause
    effect: review
    risks: [temporary_disability]
    codes: [01, 03, 05, 06, 07, 09, 11, 12, 13, 14, 15]
  - clause: 3.2.1 а
    says: A child or a pensioner is not asked for a sick leave; a handler decides whether the risk applies.
    check: ask_handler
    risks: [temporary_disability]
    when: [no_leave_to_send]
    question:
      ru: Этот риск — для работающих, а застрахованный, судя по всему, не работает. Решите, применим ли он.
      en: This risk is for those in work, and the insured seems not to be. Decide whether it applies.
  - clause: 3.2.2
    says: Disability must be established within a year of the accident.
    check: follows_within
    risks: [disability]
    months: consequence_months
  - clause: 3.2.2 б
    says: The child's category is only for those under 18.
    check: group_fits_age
    risks: [disability]
  - clause: 3.2.3
    says: The loss of capacity must be established within a year of the accident.
    check: follows_within
    risks: [professional_capacity]
    months: consequence_months
  - clause: 3.2.4
    says: Death must come within a year of the accident.
    check: follows_within
    risks: [death]
    months: consequence_months
  - clause: 3.2.5
    says: The policy must include the risk.
    check: risk_bought
  - clause: "3.3"
    says: The accident must fall within the policy's hours of cover. Where no paper says whether it was at work, a handler decides.
    check: cover_period
  - clause: 3.4.1
    says: Ethanol above 0.35 g/l or, with no level given, intoxication in words refuses, except for a passenger. Words against a level, a sample taken days later, or a suicide after two years is a question.
    check: intoxication
    judged_when: [late_suicide]
    above: 0.35
    level_decides: true
    spares_passengers: true
    reminder:
      ru: Исключение не применяется, если вред причинён по обстоятельствам, не зависевшим от застрахованного.
      en: The exclusion does not apply if the harm came from circumstances beyond the insured's control.
  - clause: 3.4.1
    says: Poisoning by alcohol refuses.
    check: diagnosis
    codes: T51 X45 Y15 F10
    what: {ru: отравление алкоголем, en: poisoning by alcohol}
    judged_when: [late_suicide]
  - clause: 3.4.2
    says: Self-harm refuses, except a suicide once the policy has run for two years.
    check: suicide
    years: 2
  - clause: 3.4.3
    says: Driving, or letting another drive, without a licence.
    check: mention
    topic: unlicensed_driving
  - clause: 3.4.5
    says: A deliberate offence.
    check: mention
    topic: crime
  - clause: "3.5"
    says: A beneficiary who meant the death is not paid; a homicide is noted.
    check: manner_of_death
    effect: note
    risks: [death]
    manner: homicide
    consequence:
      ru: Виновный в смерти не имеет права на выплату.
      en: Whoever is guilty of the death has no right to the payment.
  - clause: 3.6.1
    says: Radiation sickness refuses.
    check: diagnosis
    codes: T66 W88
    what: {ru: воздействие радиации, en: radiation}
    policy_may: lift
  - clause: 3.6.1
    says: Radiation.
    check: mention
    topic: radiation
    policy_may: lift
  - clause: 3.6.2
    says: An injury coded as an act of war refuses.
    check: diagnosis
    codes: Y36
    what: {ru: военные действия, en: an act of war}
    policy_may: lift
  - clause: 3.6.2
    says: War, exercises or unrest.
    check: mention
    topic: war
    policy_may: lift
  - clause: "3.7"
    says: Group III set on re-examination refuses. Group I or II may be a heavier one (3.2.2 а), which a handler decides.
    check: re_examination
    risks: [disability]
  - clause: 3.8.2
    says: A sport on the insurer's list refuses. Without the list, or on a mere mention, a handler decides.
    check: listed_sport
    policy_may: lift
  - clause: 9.3.1
    says: Notice within 30 days of the last day off work.
    check: notice
    risks: [temporary_disability]
    after: recovery
    days: notice_days
  - clause: 9.3.2
    says: Notice within 30 days of the end of treatment.
    check: notice
    risks: [health_disorder]
    after: recovery
    days: notice_days
  - clause: 9.3.3
    says: Notice within 30 days of the disability.
    check: notice
    risks: [disability]
    after: event
    days: notice_days
  - clause: 9.3.4
    says: Notice within 30 days of the loss of capacity.
    check: notice
    risks: [professional_capacity]
    after: event
    days: notice_days
  - clause: 9.3.5
    says: Notice within 30 days, counted from the death.
    check: notice
    risks: [death]
    after: event
    days: notice_days
  - clause: 10.3.3.1
    says: After a payment for this accident's disability, the same or a lighter group refuses.
    check: heavier_group
    risks: [disability]

sum:
  clause: 10.4.1
  says: One sum caps the payments under all risks that have no sum of their own.

formulas:
  - clause: 10.3.1
    says: The daily rate for each day, within the limits of 7.10.1.
    formula: daily_benefit
    risks: [temporary_disability, health_disorder]
    max_days_per: year
    table_clause: 7.10.2
    less:
      - clause: "10.5"
        says: An advance for the same accident comes off.
        under: [temporary_disability, health_disorder]
  - clause: 10.3.3
    says: 100%, 80% or 60% by group; 100%, or the policy's own percentage for a child, for an accident before the age of 18.
    formula: share_by_group
    risks: [disability]
    whole_for_minors: true
    less:
      - clause: 10.3.3.1
        says: A heavier group pays the difference.
        under: [disability]
      - clause: 10.4.3.1
        says: Under one sum, an accident's disability and loss of capacity pay only the larger amount.
        under: [professional_capacity]
  - clause: 10.3.4
    says: The share of capacity lost.
    formula: share_of_capacity
    risks: [professional_capacity]
    less:
      - clause: 10.4.3.1
        under: [disability, professional_capacity]
  - clause: 10.3.5
    says: The whole sum.
    formula: whole_sum
    risks: [death]

minors:
  clause: "10.12"
  says: A parent or guardian applies for a minor, and the money goes to the minor's own account.

deadlines:
  notify_missing: {clause: 10.6.10.1, says: Missing papers are asked for within 15 working days., working_days: 15}
  decide: {clause: "10.10", says: The decision is due in 30 working days., working_days: decision_days}
  pay: {clause: "10.10", says: So is the payment., working_days: decision_days}
  notify_refusal:
    clause: 10.10.2
    says: The letter of refusal is due in 3 working days, within the time to decide.
    working_days: 3
    after: decision
    within_decision: true

handled_with:
  2.2.2, 2.2.6, 2.2.7: These injuries are accidents; see 2.2 and 2.3.
  "2.4": See 2.2.10, 2.2.11 and 2.2.12. A policy that covers them lists the clause in `lifted_exclusions`.
  3.1, 3.2: The risks above; see 2.2 and 3.2.1 to 3.2.5.
  3.3.1, 3.3.2, 3.3.3: The term `cover_period`; see 3.3.
  "3.4": See its items.
  "4.5": One sum, or the term `sums` for all or some risks; see 10.4.1 and 10.4.2.
  7.10, 7.10.3: A policy with `daily_rate_percent` pays by days, and one without by the table.
  7.10.1: See 10.3.1 and the items below.
  7.10.1 а: A spell of `unpaid_up_to_days` or fewer is not paid; a longer one is paid in full.
  7.10.1 б: Days before `paid_from_day` are not paid.
  7.10.1 в: At most 100 days in a year of insurance, counted in the year of each accident.
  7.10.2, 10.3.2: By the insurer's table of injuries; without it, a handler sets the amount.
  "9.3": See its items.
  10.3, 10.4, 10.4.3, 10.4.3.2: See 10.3.1 to 10.3.5, 10.4.1 and 10.4.2.
  10.4.2: A risk with a sum of its own is capped only by earlier payments under that risk.
  10.6, 10.6.4, 10.6.4.1, 10.6.4.2, 10.6.4.3: See their items.
  10.10.1: See 10.10.

left_to_handler:
  "1.4": Who was already in group I shows only as a re-examination (3.7).
  "2.5": A policy's own narrower list of accidents is not in the manifest.
  3.3.1.1, 3.3.3.1: Duties and sports named in the policy are not in the manifest.
  3.4.4: Raised by a mention of drink, drugs or a licence (3.4.1, 3.4.3); a court or authority must establish it.
  3.4.6, 3.4.7, 3.4.8, 3.4.9, 3.4.10, 3.4.11, 3.6, 3.6.3, 3.8, 3.8.1: Raised by a mention of war or unrest (3.6.2).
  "3.9": Late notice is the insurer's call; 9.3 raises it.
  4.5.1: A total limit over separate sums is not in the manifest; a handler sets the amount.
  10.3.3.2, 10.6.8: Foreign papers are not recognised; a handler names their kind.
  10.6.4.1 в, 10.6.4.1 г, 10.6.4.1 ж, 10.6.4.1 з, 10.6.4.3 е, 10.6.6, 10.6.9:
    Papers for special circumstances, which a handler asks for.
  10.6.5: An authority's refusal to issue a paper is a reason to waive it.
  10.6.10, 10.6.11, 10.6.11.1, 10.6.12: Sufficiency, certification and authenticity are judged on the originals.

not_applicable:
  "2.1": Defines the object of insurance.
  "3.10": Appeals are outside intake.
  10.4.4: The manifest already gives the insured's own sum.
  10.6.1, 10.6.4.1 д, 10.6.4.1 е: Due only at the insurer's request.
  10.6.11.2: The cost of papers is not part of a claim.
