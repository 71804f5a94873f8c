kinds:
  identity_document: {person: subject}
  tax_certificate: {person: taxpayer}
  consent: {person: author}
  power_of_attorney: {person: author}

dates:
  registered_at:
    captions: зарегистрирован, регистрация, брак, дети

names:
  taxpayer:
    captions: налогоплательщик, физическое лицо
    akin: subject
  author:
    captions: >
      субъект [персональных данных], доверитель, от имени, кто (доверяет|дает согласие), интересы, представляемый
    heads: я [нижеподписавшийся] [гражданин|гражданка|гр], мною
    akin: subject
  attorney:
    captions: >
      кому [доверяет|выдана], уполномочиваю, доверяю, представитель, поверенный, доверенное лицо, поручаю
  witness:
    captions: удостоверена мною, в браке с, брак с, дети, супруг, супруга

words:
  inn:
    captions: инн
