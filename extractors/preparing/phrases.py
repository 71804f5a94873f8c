"""Cuts a page's ink into phrases: runs of letters on one line, within one cell or column.

Tesseract's own layout analysis merges cells whose lines are not level with each other and drops short ones, and it
spends time on every gap and speck. Given one phrase at a time it does neither.
"""

from dataclasses import dataclass

import numpy as np

from extractors.preparing.pixels import Blots, Pixels, Rect

_WIDEST_GAP = 2.2
"""In letter heights. A wider gap starts another phrase."""


@dataclass
class Phrase:
    rect: Rect
    blots: list[int]
    """From left to right."""
    letter: float
    """The height of its usual letter."""
    boxed: bool = False
    """Written one character to a box."""


@dataclass
class _Run:
    blots: list[int]
    right: int
    top: float
    bottom: float
    """`top` and `bottom` follow the last few letters, so a run can follow a line that curves."""


def find_phrases(blots: Blots, letter: float, walls: Pixels, combs: list[Rect]) -> list[Phrase]:
    """`walls` is a mask of upright rules, which no phrase crosses; each of the `combs` is one phrase."""
    free = (blots.height <= 5 * letter) & (blots.area >= 3)
    is_letter = (blots.height >= max(6, 0.45 * letter)) & (blots.area >= 10)
    x, y = blots.left + blots.width / 2, blots.top + blots.height / 2
    boxed = []
    for comb in combs:
        inside = free & (x > comb.left) & (x < comb.right) & (y > comb.top) & (y < comb.bottom)
        if (inside & is_letter).any():
            usual = float(np.median(blots.height[inside & is_letter]))
            boxed.append(_phrase(blots, np.flatnonzero(inside & (blots.area >= 6)).tolist(), usual))
            boxed[-1].boxed = True
        free &= ~inside
    runs = _chain(blots, np.flatnonzero(free & is_letter), walls)
    phrases = _absorb([_phrase(blots, run.blots) for run in runs], walls)
    _attach(phrases, blots, np.flatnonzero(free & ~is_letter))
    phrases = [_phrase(blots, phrase.blots, phrase.letter) for phrase in phrases]
    return sorted(phrases + boxed, key=lambda phrase: (phrase.rect.top, phrase.rect.left))


def _phrase(blots: Blots, members: list[int], letter: float | None = None) -> Phrase:
    left, top, height = blots.left[members], blots.top[members], blots.height[members]
    rect = Rect(int(left.min()), int(top.min()), int((left + blots.width[members]).max()), int((top + height).max()))
    usual = letter or float(np.sort(height)[len(members) // 2])
    return Phrase(rect, [members[index] for index in np.argsort(left)], usual)


def _walled(walls: Pixels, left: int, right: int, middle: float) -> bool:
    return right - left > 1 and bool(walls[int(middle), left:right].any())


def _chain(blots: Blots, letters: Pixels, walls: Pixels) -> list[_Run]:
    done: list[_Run] = []
    runs: list[_Run] = []
    letters = letters[np.argsort(blots.left[letters], kind="stable")]
    columns = (letters, blots.left[letters], blots.top[letters], blots.width[letters], blots.height[letters])
    swept = 0
    for index, left, top, width, height in zip(*(column.tolist() for column in columns), strict=True):
        if left > swept:
            swept = left + 50
            done += [run for run in runs if left - run.right > 4 * (run.bottom - run.top)]
            runs = [run for run in runs if left - run.right <= 4 * (run.bottom - run.top)]
        bottom = top + height
        best, best_fit = None, 0.0
        for run in runs:
            if run.bottom <= top or run.top >= bottom:
                continue
            shared = min(bottom, run.bottom) - max(top, run.top)
            other = run.bottom - run.top
            lower, higher = (height, other) if height < other else (other, height)
            gap = left - run.right
            if shared < 0.6 * lower or higher > 2.4 * lower or gap > _WIDEST_GAP * lower:
                continue
            fit = shared / higher - 0.1 * max(0, gap) / lower + 0.05 * min(len(run.blots), 5) + 1
            if fit > best_fit and not _walled(walls, run.right, left, (top + bottom) / 2):
                best, best_fit = run, fit
        if best is None:
            runs.append(_Run([index], left + width, top, bottom))
            continue
        best.blots.append(index)
        best.right = max(best.right, left + width)
        pull = max(0.25, 1 / len(best.blots))
        best.top += (top - best.top) * pull
        best.bottom += (bottom - best.bottom) * pull
    return done + runs


def _absorb(phrases: list[Phrase], walls: Pixels) -> list[Phrase]:
    """Quotes, the halves of broken letters and the far side of a dash start runs of their own; joins them up."""
    phrases = sorted(phrases, key=lambda phrase: -phrase.rect.width)
    kept: list[Phrase] = []
    for phrase in phrases:
        rect = phrase.rect
        for host in kept:
            if host.rect.bottom <= rect.top or host.rect.top >= rect.bottom:
                continue
            shared = min(rect.bottom, host.rect.bottom) - max(rect.top, host.rect.top)
            left, right = min(rect.right, host.rect.right), max(rect.left, host.rect.left)
            if (
                shared >= (0.15 if max(rect.width, rect.height) < 0.75 * host.letter else 0.7) * rect.height
                and right - left < 1.2 * host.letter
                and (len(phrase.blots) <= 3 or right - left > -2 * host.letter or shared >= 0.9 * rect.height)
                and not _walled(walls, left, right, (rect.top + rect.bottom) / 2)
            ):
                host.blots += phrase.blots
                host.rect = host.rect.joined(rect)
                break
        else:
            kept.append(phrase)
    return kept


def _attach(phrases: list[Phrase], blots: Blots, small: Pixels) -> None:
    """Gives dots, commas, dashes and accents to the phrase that they lie in or beside."""
    if not phrases or not len(small):
        return
    left, top, right, bottom = np.array([phrase.rect for phrase in phrases]).T
    letter = np.array([phrase.letter for phrase in phrases])
    for batch in np.array_split(small, len(small) // 500 + 1):
        x = (blots.left[batch] + blots.width[batch] / 2)[:, None]
        y = (blots.top[batch] + blots.height[batch] / 2)[:, None]
        reach = np.where(blots.area[batch][:, None] >= letter**2 / 45, 0.9, 0.15) * letter
        reach += blots.width[batch][:, None] / 2
        near = (x > left - reach) & (x < right + reach) & (y > top - 0.35 * letter) & (y < bottom + 0.2 * letter)
        # Anything wide at the foot of a line is a scrap of its underlining.
        near &= blots.width[batch][:, None] < np.where(y < bottom - 0.25 * (bottom - top), 3.2, 0.5) * letter
        distance = np.where(near, np.abs(y - (top + bottom) / 2), np.inf)
        for index, nearest, found in zip(batch.tolist(), distance.argmin(axis=1), near.any(axis=1), strict=True):
            if found:
                phrases[nearest].blots.append(index)
