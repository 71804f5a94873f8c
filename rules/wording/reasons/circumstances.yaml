mentioned:
  - 'В деле есть упоминание ({topic}): {places}. Решите, применяется ли исключение.'
  - 'The file mentions {topic}: {places}. Decide whether the exclusion applies.'
ethanol_above_limit:
  - В крови застрахованного найдено {level} г/л этанола, что выше {limit} г/л и считается опьянением. {ending}
  - The insured's blood held {level} g/l of ethanol, which is above {limit} g/l and counts as intoxication. {ending}
ethanol_found:
  - В крови застрахованного найдено {level} г/л этанола. {ending}
  - The insured's blood held {level} g/l of ethanol. {ending}
intoxicated:
  - По медицинским документам застрахованный находился в состоянии опьянения. {ending}
  - The medical papers say that the insured was intoxicated. {ending}
self_harm:
  - Вред причинён застрахованным самому себе намеренно. Исключение не применяется, если его довели до этого противоправными действиями.
  - The harm was self-inflicted. The exclusion does not apply if others unlawfully drove the insured to it.
early_suicide:
  - 'Смерть наступила {died} в результате самоубийства. Договор действовал с {start}, и срок, после которого самоубийство покрывается ({years} г.), ещё не истёк. Исключение не применяется, если застрахованного довели до этого противоправными действиями.'
  - The death ({died}) was a suicide, and the policy, in force from {start}, had not run the {years} years required. The exclusion does not apply if others unlawfully drove the insured to it.
suicide_to_judge:
  - 'Причина смерти — самоубийство. Пункты правил о нём для такого договора противоречат друг другу: решение за страховщиком.'
  - 'The death was a suicide. The clauses on it conflict for such a policy: it is the insurer''s call.'
manner_of_death:
  - 'В медицинском свидетельстве указано: {manner}. {consequence}'
  - The medical certificate gives {manner}. {consequence}
sport_listed:
  - 'Травма получена при занятии видом спорта из перечня исключённых: {sport}.'
  - 'The injury came from a sport on the excluded list: {sport}.'
sport_to_judge:
  - Травма получена при занятии спортом ({sport}). Сверьте его с перечнем страховщика.
  - The injury came from a sport ({sport}). Check it against the insurer's list.
not_a_passenger:
  - По документу о происшествии застрахованный — {role}, а застрахован он как пассажир.
  - The accident report shows the insured as {role}; the cover is for a passenger.
carrier_unproven:
  - Из документов не видно, что застрахованный ехал пассажиром на транспорте перевозчика.
  - The papers do not show that the insured was a carrier's passenger.
another_trip:
  - Дата отправления в билете ({departure}) не согласуется с датой несчастного случая ({accident}) или сроком страхования.
  - The ticket's departure ({departure}) does not fit the date of the accident ({accident}) or the term.
transport_unclear:
  - 'Из документов не видно, на каком транспорте произошёл несчастный случай; значение имеет: {wanted}.'
  - 'The papers do not show the kind of transport; what matters here: {wanted}.'
transport_not_covered:
  - Вид транспорта, на котором произошёл несчастный случай ({transport}), по этому риску не застрахован.
  - The kind of transport ({transport}) is not covered under this risk.
intoxication_disputed:
  - 'Сведения об опьянении расходятся: {versions}. Установите, каким было состояние в момент события.'
  - 'The papers disagree on intoxication: {versions}. Establish the insured''s state at the time of the event.'
ethanol_sample_late:
  - В крови найдено {level} г/л этанола, но проба взята спустя дни после несчастного случая ({day}). Установите, было ли опьянение в момент события.
  - The blood held {level} g/l of ethanol, but the sample was taken days after the accident ({day}). Establish whether the insured was intoxicated at the time.
suicide_on_anniversary:
  - Самоубийство ({died}) пришлось на тот самый день, когда истекал срок, после которого оно покрывается ({years} г. с {start}). Решение за страховщиком.
  - The suicide ({died}) fell on the very day when the {years} years required, from {start}, ran out. It is the insurer's call.
intent_unclear:
  - 'Код причины означает намеренное самоповреждение, а в свидетельстве указано: {manner}. Установите род смерти.'
  - The code of the cause means self-harm, but the certificate gives {manner}. Establish the manner of death.
private_flight:
  - Застрахованный управлял воздушным судном или летел не регулярным рейсом, а покрыты только полёты пассажиром авиакомпании.
  - The insured was piloting, or was not on a scheduled flight; only an airline's passengers are covered.
flight_unproven:
  - Несчастный случай произошёл в полёте, а из документов не видно, что застрахованный был пассажиром регулярного рейса.
  - The accident was in flight, and the papers do not show that the insured was a passenger on a scheduled one.
intent_undetermined:
  - Код {diagnosis} означает, что намерение не установлено. Выясните, не был ли вред причинён умышленно.
  - The code {diagnosis} means that the intent is undetermined. Find out whether the harm was self-inflicted.
