id: sogaz-job-loss
edition: "2"
title: {ru: Страхование на случай потери работы, en: Job loss insurance}
insurer: {ru: АО «СОГАЗ», en: SOGAZ}
rulebook: Правила страхования на случай потери работы от 01.08.2019 с изменениями, утверждёнными приказом от 23.12.2022 № 872
names: [[согаз, потер, работ]]

risks:
  job_loss:
    clause: "3.2"
    title: {ru: Потеря работы, en: Job loss}
    event: dismissal
  salary_cut:
    clause: "3.5"
    title: {ru: Снижение оклада, en: Salary cut}
    event: pay_change
  downtime:
    clause: 3.5.2
    title: {ru: Простой, en: Downtime}
    event: pay_change

terms:
  grounds: "3.3"
  min_cut_percent: {clause: "3.6", default: 15}
  sums: 5.1.1.2
  average_salary: 5.4.1.1 а
  extra_limit: 5.4.1.3
  max_months: {clause: 5.4.2.1, default: 4}
  waiting_months: 5.5.1
  unpaid_months: 5.5.2
  pause_months: 5.5.3
  deductible: "5.7"
  payout: {clause: "12.7", default: monthly}
  daily_benefit: 12.7.1
  lump_sum: 12.7.2
  compensation: "12.9"
  lifted_exclusions: "8.5"
  decision_days: {clause: "12.11", default: 40}

documents:
  - {clause: 12.2.1, any_of: claim_application}
  - {clause: 12.2.1, any_of: identity_document}
  - {clause: 12.2.1, any_of: power_of_attorney, when: [representative]}
  - {clause: 12.2.1, any_of: inheritance_certificate, when: [heir]}
  - {clause: 12.2.2, any_of: policy, unless: [follow_on]}
  - {clause: 12.2.3, any_of: employment_record, risks: [job_loss], unless: [follow_on]}
  - {clause: 12.2.4, any_of: dismissal_notice, risks: [job_loss], unless: [follow_on]}
  - {clause: 12.2.5, any_of: employment_contract, unless: [follow_on]}
  - {clause: 12.2.6, any_of: dismissal_order, risks: [job_loss], unless: [follow_on]}
  - clause: 12.2.8
    any_of: unemployment_certificate
    risks: [job_loss]
    defects:
      - clause: 12.2.23
        says: The certificate must be issued after the unpaid period.
        defect: issued_too_early
        unless: [lump_sum]
        after: unpaid_end
      - clause: 12.2.23.1
        says: For a lump sum it must confirm the whole payment period.
        defect: issued_too_early
        when: [lump_sum]
        not_before: benefit_end
      - clause: 12.3.3
        says: For a further monthly payment it must be at most 7 days old.
        defect: issued_too_early
        when: [follow_on]
        days_before_receipt: 7
  - clause: 12.2.9
    any_of: dismissal_ground_proof
    risks: [job_loss]
    grounds: [tk:81.1.1]
    unless: [follow_on]
    detail: {ru: о ликвидации работодателя, en: of the employer's liquidation}
  - {clause: 12.2.10, any_of: staff_reduction_order, risks: [job_loss], grounds: [tk:81.1.2], unless: [follow_on]}
  - clause: 12.2.10
    any_of: [staff_reduction_order, dismissal_ground_proof]
    risks: [job_loss]
    grounds: [fz79:37.1.8.2, fz53:51.2.а]
    unless: [follow_on]
    detail: {ru: о сокращении должности, en: that the post was cut}
  - clause: 12.2.11
    any_of: dismissal_ground_proof
    risks: [job_loss]
    grounds: [tk:83.1.6]
    unless: [follow_on]
    detail: {ru: о смерти работодателя, en: of the employer's death}
  - clause: 12.2.12
    any_of: dismissal_ground_proof
    risks: [job_loss]
    grounds: [tk:83.1.2]
    unless: [follow_on]
    detail: {ru: решение о восстановлении прежнего работника, en: the order that reinstated a former employee}
  - clause: 12.2.13
    any_of: dismissal_ground_proof
    risks: [job_loss]
    grounds: [tk:83.1.7]
    unless: [follow_on]
    detail: {ru: решение о признании обстоятельств чрезвычайными, en: the declaration of the emergency}
  - clause: 12.2.14
    any_of: dismissal_ground_proof
    risks: [job_loss]
    grounds: [tk:81.1.4]
    unless: [follow_on]
    detail: {ru: о смене собственника, en: of the change of owner}
  - clause: 12.2.15
    any_of: dismissal_ground_proof
    risks: [job_loss]
    grounds: [tk:77.1.8, fz79:33.1.8]
    unless: [follow_on]
    detail: {ru: отказ от перевода и медицинское заключение, en: the refusal of a transfer and the medical opinion}
  - clause: 12.2.16
    any_of: dismissal_ground_proof
    risks: [job_loss]
    grounds: [tk:77.1.9, fz79:33.1.9]
    unless: [follow_on]
    detail: {ru: отказ от переезда, en: the refusal to move}
  - clause: 12.2.17
    any_of: dismissal_ground_proof
    risks: [job_loss]
    grounds: [tk:77.1.7, fz79:33.1.7]
    unless: [follow_on]
    detail: {ru: отказ от работы в новых условиях, en: the refusal of the changed terms}
  - clause: 12.2.18
    any_of: dismissal_ground_proof
    risks: [job_loss]
    grounds: [tk:83.1.5, fz79:37.1.1.а, fz79:37.1.8.1, fz79:39.2.2, fz53:51.1.в, fz53:51.1.г]
    unless: [follow_on]
    detail: {ru: медицинское заключение, en: the medical opinion}
  - clause: 12.2.19
    any_of: dismissal_ground_proof
    risks: [job_loss]
    grounds: [tk:83.1.10, fz79:37.1.8, fz53:51.2.г]
    unless: [follow_on]
    detail: {ru: о прекращении допуска к государственной тайне, en: that the security clearance ended}
  - {clause: 12.2.22, any_of: income_statement, risks: [job_loss], unless: [follow_on]}
  - clause: 12.2.26
    any_of: dismissal_ground_proof
    risks: [job_loss]
    grounds: [tk:77.1.1, fz79:34]
    unless: [follow_on]
    detail:
      ru: соглашение о расторжении и подтверждение, что его предложил работодатель
      en: the agreement, and proof that the employer proposed it
  - clause: 12.2.29
    any_of: pay_change_statement
    risks: [salary_cut]
    detail:
      ru: уведомление с причинами, дополнительное соглашение и справка об окладе
      en: the notice with its reasons, the amendment and a salary certificate
  - clause: 12.2.31
    any_of: pay_change_statement
    risks: [downtime]
    detail: {ru: 'о начале, причинах, сроке и оплате простоя', en: 'on its start, causes, length and pay'}
  - {clause: 12.2.38, any_of: bank_details}

checks:
  - clause: "1.2"
    says: The insured is paid unless the policy names a beneficiary, such as a bank; then a handler decides (1.3).
    check: right_claimant
  - clause: "3.1"
    says: The policy must include the risk.
    check: risk_bought
  - clause: "3.2"
    says: The dismissal must fall within the term.
    check: in_term
    risks: [job_loss]
    date: event
  - clause: 3.2.1.5 в
    says: Only some emergencies are covered by default.
    check: excluded_ground
    effect: review
    risks: [job_loss]
    grounds: [tk:83.1.7]
    what:
      ru: проверьте, покрывает ли договор это чрезвычайное обстоятельство
      en: check that the policy covers this emergency
  - clause: 3.2.1.6
    says: A dismissal by agreement counts only if the employer proposed it.
    check: excluded_ground
    effect: review
    risks: [job_loss]
    grounds: [tk:77.1.1, fz79:34]
    what:
      ru: проверьте, что соглашение предложил работодатель (п. 4.1.6)
      en: check that the employer proposed the agreement (4.1.6)
  - clause: "3.5"
    says: The cut or downtime must begin within the term.
    check: in_term
    risks: [salary_cut, downtime]
    date: event
  - clause: 4.1.1.2
    says: The head, a deputy or the chief accountant is not covered, except on a change of owner. The civil and military service are outside this clause.
    check: top_manager
    risks: [job_loss]
    except_grounds: [tk:81.1.4]
  - clause: 4.1.2.1
    says: A dismissal in the waiting period refuses.
    check: waiting
    risks: [job_loss]
    date: event
    months: waiting_months
  - clause: 4.1.2.1
    says: So does a warning of it.
    check: waiting
    risks: [job_loss]
    date: warning
    months: waiting_months
    policy_may: lift
  - clause: 4.1.2.2
    says: A dismissal on probation, or in the job's first three months, refuses.
    check: new_employee
    risks: [job_loss]
    months: 3
  - clause: 4.1.2.5
    says: A warning from before the term refuses.
    check: before_term
    risks: [job_loss]
    date: warning
  - clause: 4.1.3
    says: The policy must list the ground.
    check: ground_bought
    risks: [job_loss]
  - clause: 4.1.4
    says: A contract that ran out refuses.
    check: excluded_ground
    risks: [job_loss]
    grounds: [tk:77.1.2]
    what: {ru: истечение срока договора не застраховано, en: a contract that runs out is not covered}
  - clause: 4.1.5
    says: A second job refuses.
    check: second_job
    risks: [job_loss]
    policy_may: lift
  - clause: 4.1.6
    says: Resigning refuses.
    check: excluded_ground
    risks: [job_loss]
    grounds: [tk:77.1.3]
    what: {ru: увольнение по собственному желанию не застраховано, en: resigning is not covered}
  - clause: 4.1.7
    says: A dismissal for the employee's own conduct refuses.
    check: excluded_ground
    risks: [job_loss]
    grounds: [tk:81.1.5, tk:81.1.6, tk:81.1.7, tk:81.1.7.1, tk:81.1.8, tk:81.1.9, tk:81.1.10, tk:81.1.11, tk:83.1.4]
    what:
      ru: увольнение по причине, зависящей от работника, не застраховано
      en: a dismissal for the employee's own conduct is not covered
  - clause: 4.1.8
    says: An agreement that gives severance is not covered.
    check: excluded_ground
    effect: review
    risks: [job_loss]
    grounds: [tk:77.1.1, fz79:34]
    what:
      ru: проверьте, что соглашение не предусматривает выходного пособия и других выплат
      en: check that the agreement gives no severance or other payment
    policy_may: lift
  - clause: 4.2.2
    says: A cut or downtime in a second job refuses.
    check: second_job
    risks: [salary_cut, downtime]
  - clause: 4.2.3
    says: A cut of less than 15% refuses.
    check: deep_enough_cut
    risks: [salary_cut]
  - clause: 4.2.4
    says: Downtime paid at more than 85% refuses.
    check: deep_enough_cut
    risks: [downtime]
  - clause: 4.2.6
    says: A cut or downtime that begins in the waiting period refuses.
    check: waiting
    risks: [salary_cut, downtime]
    date: event
    months: waiting_months
  - clause: 4.2.6
    says: So does a warning of a cut.
    check: waiting
    risks: [salary_cut]
    date: warning
    months: waiting_months
    policy_may: lift
  - clause: 4.2.1
    says: The cause of a cut or downtime must be one that the policy lists, unless it covers them all.
    check: ask_handler
    policy_may: lift
    risks: [salary_cut, downtime]
    question:
      ru: Проверьте, что причина снижения оплаты указана в договоре и не зависела от застрахованного.
      en: Check that the policy lists the cause of the reduced pay, and that it was not the insured's doing.
  - clause: "4.4"
    says: War, terrorism or unrest.
    check: mention
    topic: war
    policy_may: lift
  - clause: 4.6.1
    says: Radiation.
    check: mention
    topic: radiation
    policy_may: lift
  - clause: 5.5.3
    says: No new event is covered during the pause after a payment.
    check: pause
    months: pause_months
  - clause: 11.3.1
    says: Notice of a warning within 3 working days; lateness is only noted.
    check: notice
    effect: note
    risks: [job_loss]
    after: warning
    working_days: 3
  - clause: 11.3.2
    says: Notice of the dismissal within 3 working days.
    check: notice
    risks: [job_loss]
    after: event
    working_days: 3
  - clause: 11.3.3
    says: Notice of a cut or downtime within 3 working days; lateness is only noted.
    check: notice
    effect: note
    risks: [salary_cut, downtime]
    after: event
    working_days: 3
  - clause: 11.3.4 а
    says: Registration as a jobseeker within 10 working days; lateness is only noted.
    check: notice
    effect: note
    risks: [job_loss]
    unless: [follow_on]
    after: event
    act: registration
    working_days: 10
  - clause: 11.3.5
    says: Papers within 5 working days of the unpaid period; lateness is only noted.
    check: notice
    effect: note
    risks: [job_loss]
    unless: [lump_sum, follow_on]
    after: unpaid_end
    act: receipt
    working_days: 5

sum:
  clause: "5.6"
  says: The sum caps all payments of the term.

formulas:
  - clause: 12.7.1
    says: The daily benefit for each unemployed day of the payment months, each month capped at the average income. It stops on leaving the register or being hired; other income after the dismissal is a question.
    formula: unemployment_benefit
    risks: [job_loss]
    unless: [lump_sum]
    limit_clause: 5.4.1.1
    income_months: 6
    less: [{clause: 12.7.1, says: Months already paid for this dismissal come off., under: [job_loss]}]
  - clause: 12.7.2
    says: The lump sum, capped at the average income for each month of the longest period.
    formula: unemployment_lump_sum
    risks: [job_loss]
    when: [lump_sum]
    limit_clause: 5.4.1.2
    income_months: 6
    less: [{clause: 12.7.2, under: [job_loss]}]
  - clause: 12.8.1
    says: The cut, for each month confirmed or at once for the longest period.
    formula: lost_pay
    risks: [salary_cut]
    less: [{clause: 12.8.1, under: [salary_cut]}]
  - clause: 12.8.2
    says: The salary less the downtime pay, for each month confirmed or at once for the longest period.
    formula: lost_pay
    risks: [downtime]
    less: [{clause: 12.8.2, under: [downtime]}]

minors:
  clause: 12.2.1
  says: A parent or guardian applies for a minor.

tax: {clause: "12.12", says: Income tax is withheld from the amount shown.}

deadlines:
  notify_missing: {clause: 11.6.8, says: Missing papers are asked for within 15 working days., working_days: 15}
  decide: {clause: "12.11", says: The decision is due in 40 working days., working_days: decision_days}
  pay: {clause: "12.11", says: So is the payment., working_days: decision_days}
  notify_refusal:
    clause: 12.11 б
    says: The letter of refusal is due in 3 working days, within the time to decide.
    working_days: 3
    after: decision
    within_decision: true

handled_with:
  "1.3": See 1.2.
  3.2.1, 3.2.1.1, 3.2.1.2, 3.2.1.3, 3.2.1.4, 3.2.1.5, 3.3: The term `grounds`; see 4.1.3.
  3.2.2, 3.2.2.1, 3.2.2.2, 3.2.2.3, 3.2.2.4, 3.2.2.5, 3.2.3, 3.2.3.1, 3.2.3.2, 3.2.3.3, 3.2.3.4:
    Grounds of the civil and military service are written `fz79:37.1.8.2` and `fz53:51.2.а`; a handler enters them.
  3.6, 3.7, 3.8: See 4.2.3 and 4.2.4.
  4.1, 4.1.1, 4.1.2, 4.2: See their items.
  4.2.5: Only the salary is compared; see 4.2.3.
  5.1, 5.1.1, 5.1.1.1, 5.1.1.2: One sum, or the term `sums`; see 5.6.
  5.4, 5.4.1, 5.4.2, 5.5: See their items.
  5.4.1.1: The monthly cap is the income of the six months before the dismissal's, divided by six, or `average_salary`. A month skipped inside a statement had no income.
  5.4.1.2: The same average times the months of the longest period caps a lump sum.
  5.4.1.3: The term `extra_limit` caps each month, or the lump sum.
  5.4.2.1: Four payment months, from the end of the unpaid period.
  5.5.1: The term `waiting_months`; see 4.1.2.1 and 4.2.6.
  5.5.2: Nothing is paid for `unpaid_months` from the dismissal.
  "5.7": The deductible is taken once for each event, after the monthly caps.
  11.3, 12.2, 12.3, 12.7, 12.8: See their items.
  12.2.27, 12.2.28, 12.2.30, 12.2.32, 12.2.33: Part of the papers under 12.2.26, 12.2.29 and 12.2.31.
  12.3.1: See 12.2.1. A further month needs only the applicant's papers and a new certificate; the rest carries over from the claim that was paid.
  12.8.3: As 12.8.1.
  "12.9": The term `compensation` comes off. Severance does not, unless the manifest puts it there.

left_to_handler:
  3.2.1.6.1, 3.2.2.6, 3.2.2.6.1: Raised with 3.2.1.6 and 4.1.8.
  "3.4": Which job the policy covers is not in the manifest.
  3.5.1, 3.5.2, 3.5.3, 3.5.4, 3.9: Raised with 4.2.1.
  4.1.1.1, 4.1.2.3, 4.1.2.4, 4.1.2.6, 4.5, 4.7, 4.9: No listed paper states it, and silence does not hold a claim.
  4.6, 4.6.2, 4.6.3: Raised with 4.4.
  "4.8": Late notice is the insurer's call; 11.3.2 raises it.
  11.3.4, 11.3.6, 11.3.7, 11.3.8: The search for work and later changes are followed up by a handler.
  12.2.7, 12.2.25, 12.2.35: Papers for a dispute or an inquiry, which a handler asks for.
  12.2.21: Needed only for a limit by salary; its figure is the term `average_salary`.
  12.2.24: An authority's refusal to issue a paper is a reason to waive it.
  12.2.36, 12.2.37, 12.3.4, 12.3.5: Certification, freshness and authenticity are judged on the originals.

not_applicable:
  4.3, 4.3.1, 4.3.2, 4.3.3: No formula pays penalties, exchange losses or interest.
  4.10, 11.3.9, 11.3.10, 11.3.11: Appeals, refunds and channels are outside intake.
  5.2, 5.3: The manifest gives the insured's own sum, in roubles.
  12.2.20, 12.2.34, 12.3.2: Due only at the insurer's request.
