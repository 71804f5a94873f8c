"""The little of CSS that changes what a page says: what is hidden, struck or raised, and where a page ends."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import cssselect2
import tinycss2

from extractors.opening.flow.blocks import POINTS_IN_CM, SMALLEST_POINTS, Look, is_aslant
from extractors.opening.markup import centimetres

_PROPERTIES = re.compile(
    r"display|visibility|opacity|color|background(-color|-image)?|font-size|text-(decoration(-line)?|align)"
    r"|vertical-align|white-space|(page-)?break-(before|after)|width|height|transform"
)
_OF_TAGS = {
    **dict.fromkeys(("s", "strike", "del"), ("text-decoration", "line-through")),
    **dict.fromkeys(("center", "caption"), ("text-align", "center")),
    **dict.fromkeys(("pre", "textarea"), ("white-space", "pre")),
    "u": ("text-decoration", "underline"),
    "sup": ("vertical-align", "super"),
}
_OF_ATTRIBUTES = {
    "align": "text-align",
    "bgcolor": "background",
    "color": "color",
    "width": "width",
    "height": "height",
}
_WHITE = re.compile(r"white|#fff(fff)?|rgba?\(255,?255,?255(,1)?\)")
_TURN = re.compile(r"rotate\((-?\d+\.?\d*)deg")
_SCREEN = re.compile(r"\s*(all|screen)\s*(,|$)|.*,\s*screen\s*$")


class StyleSheets:
    def __init__(self, sheets: Iterable[str]) -> None:
        self._matcher = cssselect2.Matcher()
        for sheet in sheets:
            for rule in _for_screen(tinycss2.parse_stylesheet(sheet, skip_comments=True, skip_whitespace=True)):
                try:
                    settings = _settings(rule.content)
                    for selector in cssselect2.compile_selector_list(rule.prelude) if settings else ():
                        self._matcher.add_selector(selector, settings)
                except cssselect2.SelectorError:
                    continue  # as a browser does

    def of(self, node: Any) -> dict[str, str]:
        element = node.etree_element
        style = dict([_OF_TAGS[element.tag]] if element.tag in _OF_TAGS else [])
        style |= {name: value.lower() for old, name in _OF_ATTRIBUTES.items() if (value := element.get(old))}
        style |= {"display": "none"} if "hidden" in element.attrib else {}
        for _, _, pseudo_element, settings in self._matcher.match(node):
            style |= {} if pseudo_element else settings
        return style | (_settings(element.get("style")) if element.get("style") else {})


def _for_screen(rules: Iterable[Any]) -> Iterator[Any]:
    for rule in rules:
        if rule.type == "qualified-rule":
            yield rule
        elif rule.type == "at-rule" and rule.content and _SCREEN.match(tinycss2.serialize(rule.prelude).lower()):
            yield from _for_screen(tinycss2.parse_rule_list(rule.content))


def _settings(source: Any) -> dict[str, str]:
    return {
        one.lower_name: tinycss2.serialize(one.value).strip().lower()
        for one in tinycss2.parse_declaration_list(source)
        if one.type == "declaration" and _PROPERTIES.fullmatch(one.lower_name)
    }


def styled(look: Look, style: dict[str, str]) -> Look:
    if not style:
        return look
    lines = style.get("text-decoration", "") + style.get("text-decoration-line", "")
    grounds = (value.replace(" ", "") for name, value in style.items() if name.startswith("background"))
    turn = _TURN.search(style.get("transform", ""))
    size = centimetres(style.get("font-size"))
    return replace(
        look,
        underlined=look.underlined or "underline" in lines,
        struck=look.struck or "line-through" in lines,
        raised=look.raised or style.get("vertical-align") == "super",
        hidden=style["visibility"] != "visible" if "visibility" in style else look.hidden,
        deleted=look.deleted or style.get("opacity") == "0" or bool(turn and is_aslant(float(turn[1]))),
        tiny=size * POINTS_IN_CM < SMALLEST_POINTS if size is not None else look.tiny and "font-size" not in style,
        white=bool(_WHITE.fullmatch(style["color"].replace(" ", ""))) if "color" in style else look.white,
        shaded=look.shaded or any(not _WHITE.fullmatch(one) and one not in ("none", "transparent") for one in grounds),
    )
