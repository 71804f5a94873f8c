"""ICD-10 codes as Russian OCR renders them, and the diagnoses in words that bear a code out."""

import re
from collections.abc import Iterator
from dataclasses import replace

from extractors.language.cues import Cue
from extractors.language.text import Mention, Text

_CYRILLIC_TWINS = dict(zip("АВСЕНКМОРТХУ", "ABCEHKMOPTXY", strict=True))
# What the Russian model prints for Latin letters that it lacks, likeliest letter first.
_STAND_INS = {
    **dict.fromkeys("$5§8s", "S"),
    **dict.fromkeys("3Зз", "SJ"),
    **dict.fromkeys("1l|!Г[", "I"),
    **dict.fromkeys("]/", "JI"),
    **{"0": "OD", "6": "GC", "2": "Z", "7": "ZT", "№": "N", "Ш": "W", "\\": "WV", "с": "C", "т": "T", "Д": "D"},
}
_DIGIT_TWINS = str.maketrans("ОOоoЗзбlI", "000033611")
_DIGIT = "[0-9ОOоoЗзбlI]"
_CODE = re.compile(
    # A whole Latin code is one even where it is glued to the word before it.
    rf"(?:(?<![\w$§])(?<!\d[.,/])|(?<![A-Za-zА-Я])(?=[A-Z]\d\d\.\d))(?P<letter>[A-ZА-Я\d$§|!\[\]/\\№слтзsl])"
    rf"(?: |(?<=[A-Z])-(?=\d\d\.\d))?(?P<category>{_DIGIT}{{2}})"
    rf"(?:(?: ?[.,] ?|:(?=\d[)\]]))"
    rf"(?P<detail>\d\d?(?![.,]?\d| ?[а-я]{{2}})|(?<=[.,])[ОOоoЗзб](?!\w)|(?<=[.,])\d\d?(?![.,]?\d)))?"
    # A slash after a code closes a typist's bracket or leads to the next code; any other makes a fraction or a unit.
    rf"(?![\w%]|/(?![A-Z]\d\d)\w|[.,-]\d)"
)
ICD_LABEL = Cue(r"мк[бв6](?: (?:1[0о]|[xх]|40)(?!\d|[.,]\d))?", "icd(?: 10)?", "шифр", "код диагноза")
_DAMAGED = re.compile(r"[\s:)—-]{1,5}(?P<code>(?P<letter>[^\s:])??(?P<category>\d\d)[.,]?(?P<detail>\d))(?![.,]?\d)")
_IN_BOXES = re.compile(
    r"[\s:)—-]{1,5}(?P<code>(?P<letter>[^\s:])[ \t.:|]{0,3}(?P<category>\d[ \t.:|]{0,3}\d)[ \t.,:|]{1,4}(?P<detail>\d))"
    r"(?=[ |]*(?:\n|$))"
)
_DOTLESS = re.compile(r"(?<=\t)([$5§1])(\d\d)(\d)(?=[\t\n])")
_CODE_HEAD = ICD_LABEL | Cue("код")
_NEARBY = 400
_DIAGNOSIS = Cue("диагноз~", "ds", "д-з", "заболевани~", "причин~", "код")
_VITALS = Cue("ад", "чсс", "чдд", "пульс", "температур~")
_NOT_A_CODE = Cue("витамин~", "позвон~", "уровне", "тела", "сегмент~", "серия", "форм[аеы]", "хбп", "стади~", "каб")

_DIAGNOSES = (
    (Cue("сотрясени~", "сгм"), r"S06\.0"),
    (Cue("ушиб~ головного", "угм", "(?:суб|эпи)дуральн~", "аксональн~"), r"S06\.[1-9]|I62"),
    (Cue("[пл]ерелом~"), r"S\d2|T0[28]|T1[02]|T14\.2|M8[04]"),
    (Cue("вывих~", "растяжени~", "разрыв~", "повреждени~ (?:связ|мениск)~"), r"S\d[3-7]|M2[34]"),
    (Cue("ожог~", "отморожени~"), r"T[23]\d"),
    (Cue("ушиб~", "ран[аы]", "ранени~", "ссадин~", "ампутаци~", "размозжени~", "[оз]?чмт"), r"S\d\d|T[01]\d"),
    (Cue("отравлени~", "токсическ~ действи~", "асфикси~", "утоплени~"), r"T[3-7]\d|T17"),
    (Cue("инфаркт~ ... миокарда", "оим"), r"I2[1-5]"),
    (Cue("инсульт~", "онмк", "инфаркт~ (?:головного )?мозга", "кровоизлияни~"), r"I6\d|S06"),
    (Cue("злокачественн~", "рак", "зно", "[а-я]*карцином~", "[а-я]*сарком~", "лейкоз~", "лимфом~"), r"C\d\d"),
    (Cue("хбп", "хпн", "болезнь почек", "почечн~ недостаточност~"), r"N1[789]"),
    (Cue("гепатит~"), r"B1[5-9]|K7\d"),
    (Cue("пневмони~"), r"J1\d|U07"),
    (Cue("травм~ (?:[а-я]+ ){0,3}мозга", "повреждени~ (?:[а-я]+ ){0,3}мозга"), r"S[0-3][46]|T0[69]"),
    (Cue("сочетанн~ травм~", "политравм~", "гемоторакс~", "пневмоторакс~"), r"S\d\d|T0\d|J9[34]"),
    (Cue("цирроз~"), r"K7\d"),
    (Cue("панкреатит~", "панкреонекроз~"), r"K8[56]"),
    (Cue("кардиомиопати~"), r"I4[23]|I25"),
)
_SITES = (
    (Cue("череп~", "мозг~", "нос[а]?", "челюст~", "голов[ы]"), "S0"),
    (Cue("реб[ер]~", "грудин~", "грудн~"), "S2"),
    (Cue("таз[а]?", "поясничн~", "крестц~", "копчик~"), "S3"),
    (Cue("ключиц~", "плеч~", "лопатк~"), "S4"),
    (Cue("лучев~", "локт~", "предплечь~"), "S5"),
    (Cue("кист[ьи]", "пястн~", "[а-я]*запяст~"), "S6"),
    (Cue("бедр~", "тазобедр~"), "S7"),
    (Cue("голен[ьи]", "лодыж~", "[а-я]*колен~", "[а-я]*берцов~", "ахилл~", "мениск~"), "S8"),
    (Cue("стоп[ыа]", "пяточн~", "плюсн~", "голеностоп~"), "S9"),
    (Cue("легкого", "бронх~"), "C3[34]|C78"),
    (Cue("молочной"), "C50"),
    (Cue("желудка"), "C16"),
)


def find_codes(text: Text) -> list[Mention[str]]:
    """A code with no Latin-looking letter or no decimal is taken only after a label or in brackets."""
    codes = []
    for match in _CODE.finditer(text.printed):
        code = _read(match)
        if not code or text.is_in_date(match.start("category")) or _is_something_else(text, match):
            continue
        labelled = ICD_LABEL.ends_at(text.plain, match.start(), 25) is not None
        bracketed = _is_bracketed(text, match)
        spaced = match.start("category") > match.end("letter")
        plausible: object
        words = text.plain[max(0, match.start() - _NEARBY) : match.start() + _NEARBY]
        if match["letter"] in "]/" or ":" in match[0]:  # Marks this common need the illness named beside them.
            named = any(diagnosis_fits(reading, words) for reading in (code.value, *code.others))
            code, plausible = replace(code, guessed=True), match["detail"] and not spaced and named
        elif match["letter"].isdecimal() and bracketed and not (match["detail"] or spaced):
            # Three digits in brackets are a code only if the words beside them name its illness.
            readings = [letter + code.value[1:] for letter in (code.value[0], "T")]
            fitting = [reading for reading in readings if diagnosis_fits(reading, words)]
            code, plausible = Mention(*match.span(), (fitting or readings)[0], guessed=True), labelled or fitting
        elif match["letter"].isdecimal() or match["letter"] == "№":
            plausible = not spaced and (labelled or (match["detail"] and len(match["detail"]) == 1 and "." in match[0]))
        elif code.guessed or not match["detail"]:
            in_diagnosis = not (spaced or code.guessed) and _DIAGNOSIS.search(
                text.plain, match.start() - 150, match.start()
            )
            alone = bool(
                not (spaced or code.guessed)
                and _fills_cell(text, match)
                and ICD_LABEL.search(text.plain, 0, match.start())
            )
            fits = not (spaced or code.guessed) and match["letter"].isascii() and diagnosis_fits(code.value, words)
            plausible = labelled or bracketed or match["detail"] or in_diagnosis or alone or fits
        else:
            plausible = True
        if plausible:
            codes.append(code)
    codes += _dotless_in_cells(text)
    codes.sort(key=lambda code: code.start)
    return codes + [code for label in ICD_LABEL.all(text.plain) if (code := _damaged_after(text, label.end(), codes))]


def _dotless_in_cells(text: Text) -> Iterator[Mention[str]]:
    """A column of codes may have «5923» for S92.3, where the same row names that very condition."""
    for match in _DOTLESS.finditer(text.printed):
        row = text.plain[text.plain.rfind("\n", 0, match.start()) + 1 : text.plain.find("\n", match.end())]
        readings = (f"{letter}{match[2]}.{match[3]}" for letter in _STAND_INS[match[1]])
        if _CODE_HEAD.search(text.plain, 0, match.start()):
            yield from (Mention(*match.span(), code, guessed=True) for code in readings if diagnosis_fits(code, row))


def _fills_cell(text: Text, match: re.Match[str]) -> bool:
    return text.printed.endswith("\t", 0, match.start()) and text.printed.startswith(("\t", "\n"), match.end())


def _is_bracketed(text: Text, match: re.Match[str]) -> bool:
    return text.printed.endswith(("(", "[", "{", "/"), 0, match.start()) and text.printed.startswith(
        (")", "]", "}", "/"), match.end()
    )


def _is_something_else(text: Text, match: re.Match[str]) -> bool:
    """Vitamin В12, vertebra Т12 and kidney stage С3 look like codes, but have no decimal."""
    if ICD_LABEL.ends_at(text.plain, match.start(), 25):
        return False
    if match["detail"]:  # «t 36,8» is a temperature, whatever letter OCR made of the t.
        return "35" <= match["category"] <= "41" and bool(_VITALS.search(text.plain, match.start() - 30, match.start()))
    return _NOT_A_CODE.search(text.plain, match.start() - 22, match.start()) is not None


def _damaged_after(text: Text, position: int, whole: list[Mention[str]]) -> Mention[str] | None:
    """After its label, a code that has lost its dot or its letter, or whose characters stand in boxes."""
    match = _DAMAGED.match(text.printed, position) or _IN_BOXES.match(text.printed, position)
    if not match or any(code.start < match.end() and position < code.end for code in whole):
        return None
    letter = _CYRILLIC_TWINS.get(match["letter"], match["letter"] or "")
    letters = letter if "A" <= letter <= "Z" else _STAND_INS.get(letter, "SICNT")
    category = re.sub(r"\D", "", match["category"])
    codes = [f"{option}{category}.{match['detail']}" for option in letters]
    return Mention(match.start("code"), match.end(), codes[0], tuple(codes[1:]), guessed=True)


def diagnosis_fits(code: str, plain: str) -> bool | None:
    """Whether a diagnosis in words goes with the code; None when it names no condition that we know."""
    patterns = [pattern for cue, pattern in _DIAGNOSES if cue.search(plain)]
    sites = [pattern for cue, pattern in _SITES if cue.search(plain) and pattern[0] == code[0]]
    if sites and not any(re.match(pattern, code) for pattern in sites):
        return False
    return any(re.match(pattern, f"{code}.0") for pattern in patterns) if patterns else None


def names_a_condition(plain: str) -> bool:
    return any(cue.search(plain) for cue, _ in _DIAGNOSES)


def _read(match: re.Match[str]) -> Mention[str] | None:
    letter = _CYRILLIC_TWINS.get(match["letter"], match["letter"])
    letters = letter if "A" <= letter <= "Z" else _STAND_INS.get(letter, "")
    if not letters or not any(char.isdecimal() for char in match["category"] + (match["detail"] or "")):
        return None
    digits = (match["category"] + (f".{match['detail']}" if match["detail"] else "")).translate(_DIGIT_TWINS)
    codes = [option + digits for option in letters]
    return Mention(*match.span(), codes[0], tuple(codes[1:]), guessed=letters != letter)
