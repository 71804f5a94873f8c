"""Labour Code grounds of dismissal, cited or worded, as `tk:article.part.item[.letter]`."""

import re
from collections.abc import Iterator

from extractors.language.cues import Cue
from extractors.language.numerals import spelt_numbers
from extractors.language.text import Mention, Text

_ARTICLE = re.compile(r"(?<![а-я])(?:ст(?:ат[а-я]+)?|cт|ct)[\s.,]*(\d\d\d?)(?!\d)")
_ITEM = re.compile(r"(?<![а-я])(?<!п\.)(?<!п/)(?:пункт[а-я]*|[пn](?![а-я]))[\s.,]*(?:№\s?)?")
_PART = re.compile(r"(?<![а-я])(?:част[а-я]+|ч(?![а-я]))[\s.,]*")
_NUMBER = re.compile(r"(\d\d?(?:\.1(?!\d))?|[зб](?![а-я]))")
_LETTER = re.compile(
    r"(?:подп[а-я]*|пп|п[./]\s?п|(?<![а-я])п(?:ункт[а-я]*)?[\s.]*6)[\s.]*[\"(]?\s?([абвгдa6])(?:[\")]|(?![а-я\d]))"
)
_REACH = 60
# Articles that are a ground in themselves, and the item of article 77 that points to each.
_WHOLE_ARTICLES = {"78": "77.1.1", "79": "77.1.2", "80": "77.1.3", "84": "77.1.11"}
_ARTICLES_WITH_ITEMS = {"77", "81", "83", "278", "336"}
# These items only refer to another article.
_POINTERS = {"tk:77.1.4", "tk:77.1.10"}

_WORDINGS = {
    "77.1.1": Cue("соглашени~ сторон"),
    "77.1.2": Cue("истечени~ срока (?:действия )?(?:трудового )?договора"),
    "77.1.3": Cue("инициатив~ работника", "собственн~ желани~"),
    "77.1.5": Cue("перевод~ ... к другому работодателю"),
    "77.1.6": Cue("отказ~ ... (?:смен~ собственника|реорганизаци~|подведомственност~)"),
    "77.1.7": Cue("изменени~ определенных сторонами условий"),
    "77.1.8": Cue("отказ~ (?:работника )?от перевода на другую работу"),
    "77.1.9": Cue("в другую местность"),
    "81.1.1": Cue("ликвидаци~", "прекращени~ деятельности"),
    "81.1.2": Cue("сокращени~ (?:численност~|штат~|должност~)"),
    "81.1.3": Cue("несоответстви~ (?:работника )?занимаемой", "недостаточн~ квалификаци~"),
    "81.1.4": Cue("смен~ собственника"),
    "81.1.5": Cue("неоднократн~ неисполнени~"),
    "81.1.6.а": Cue("прогул~"),
    "81.1.6.б": Cue("опьянени~"),
    "81.1.6.в": Cue("разглашени~"),
    "81.1.6.г": Cue("хищени~"),
    "81.1.6.д": Cue("нарушени~ (?:работником )?требований охраны труда"),
    "81.1.7": Cue("утрат~ доверия"),
    "81.1.8": Cue("аморальн~"),
    "81.1.11": Cue("подложн~"),
    "83.1.1": Cue("призыв~ ... служб~"),
    "83.1.2": Cue("восстановлени~ на работе"),
    "83.1.3": Cue("неизбрани~"),
    "83.1.4": Cue("осуждени~"),
    "83.1.5": Cue("полностью неспособн~"),
    "83.1.6": Cue("смерт~ (?:работника|работодателя)"),
    "83.1.7": Cue("чрезвычайн~ обстоятельств~"),
}


def find_grounds(text: Text) -> list[Mention[str]]:
    articles = list(_ARTICLE.finditer(text.plain))
    floor, found = 0, []
    for index, article in enumerate(articles):
        ceiling = articles[index + 1].start() if index + 1 < len(articles) else len(text.plain)
        if ground := _cited(text, article, floor, ceiling):
            found.append(ground)
        floor = max(article.end(), ground.end if ground else 0)
    return [ground for ground in found if ground.value not in _POINTERS] or found


def worded_grounds(plain: str, start: int = 0, end: int | None = None) -> Iterator[Mention[str]]:
    """Grounds named by the Code's words, which bear out a citation or stand in for one."""
    for ground, cue in _WORDINGS.items():
        for match in cue.all(plain, start, end):
            yield Mention(match.start(), match.end(), f"tk:{ground}", in_words=True)


def _cited(text: Text, article: re.Match[str], floor: int, ceiling: int) -> Mention[str] | None:
    number = article[1]
    if number in _WHOLE_ARTICLES:
        return Mention(*article.span(), f"tk:{_WHOLE_ARTICLES[number]}")
    before = (max(floor, article.start() - _REACH), article.start())
    after = (article.end(), min(ceiling, article.end() + _REACH // 2))
    if number == "71":
        part = _numbered(text, _PART, *before)[-1:] or _numbered(text, _PART, *after)
        return Mention(*article.span(), f"tk:71.{part[0].value if part else 1}")
    items = _numbered(text, _ITEM, *before)[-1:] or _numbered(text, _ITEM, *after)
    if number not in _ARTICLES_WITH_ITEMS or not items:
        return None
    item = items[0]
    start, end = min(item.start, article.start()), max(item.end, article.end())
    ground = f"tk:{number}.1.{item.value}"
    if ground == "tk:81.1.6" and (letter := _LETTER.search(text.plain, max(floor, start - 25), end + 25)):
        ground += "." + {"a": "а", "6": "б"}.get(letter[1], letter[1])
        start, end = min(start, letter.start()), max(end, letter.end())
    return Mention(start, end, ground, guessed=item.guessed)


def _numbered(text: Text, noun: re.Pattern[str], start: int, end: int) -> list[Mention[str]]:
    found = []
    for match in noun.finditer(text.plain, start, max(start, end)):
        spelt = next(spelt_numbers(text, match.end(), match.end() + 30), None)
        if digits := _NUMBER.match(text.plain, match.end()):
            value = {"з": "3", "б": "6"}.get(digits[1], digits[1])
            found.append(Mention(match.start(), digits.end(), value, guessed=value != digits[1]))
        elif spelt and spelt.start == match.end():
            found.append(Mention(match.start(), spelt.end, str(spelt.value)))
    return found
