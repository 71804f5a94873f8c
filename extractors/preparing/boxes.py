"""Small drawn shapes among the text: rows of letter boxes, checkboxes, ticks and rings around a word."""

from dataclasses import dataclass
from itertools import pairwise

import cv2
import numpy as np

from extractors.preparing.pixels import Outline, Pixels, Rect, find_outlines, kernel

_PALEST_WALL = 228
_MOST_LOST = 2
_FEWEST_DASHES = 14
"""Within a square of six letters."""


@dataclass(frozen=True)
class Checkbox:
    """A checkbox, or a tick with no box."""

    rect: Rect
    ticked: bool


def find_combs(outlines: list[Outline], letter: float, thickened: int = 0) -> list[list[Rect]]:
    """Rows of boxes that take one character each. `thickened` is how far their walls were made to grow inwards."""
    holes = (
        (outline, outline.rect.grown(thickened, thickened) if thickened else outline.rect)
        for outline in outlines
        if outline.is_hole
    )
    cells = sorted(
        rect
        for outline, rect in holes
        if 1.2 * letter < rect.height < 4.5 * letter
        and 0.5 < rect.width / rect.height < 1.35
        and outline.fill() > 0.86
        # The holes of two zeros are squarish too, but narrow.
        and rect.width > min(0.65 * rect.height, 1.3 * letter)
    )
    combs: list[list[Rect]] = []
    for cell in cells:
        comb = next((comb for comb in combs if _follows(cell, comb[-1])), None)
        if comb:
            comb.append(cell)
        else:
            combs.append([cell])
    return [comb for comb in combs if len(comb) >= 2 and comb[1].left - comb[0].right < 1.4 * comb[0].width]


def with_faint_combs(combs: list[list[Rect]], grey: Pixels, letter: float) -> list[list[Rect]]:
    """Adds the rows whose walls are too pale for the mask of ink, or dotted by a fax."""
    walls = (cv2.erode(grey, kernel(3, 3))[::2, ::2] < _PALEST_WALL).astype(np.uint8) * np.uint8(255)
    mended = cv2.morphologyEx(walls, cv2.MORPH_CLOSE, kernel(3, 3))
    for coarse in find_combs(find_outlines(mended, 0.6 * letter), letter / 2):
        if min(after.left - before.right for before, after in pairwise(coarse)) > 0.3 * letter:
            continue  # Boxes share their walls, unlike chance gaps between words.
        combs = _with_comb(combs, _doubled(_with_lost_cells(coarse, mended)))
    return combs


def with_dashed_combs(combs: list[list[Rect]], outlines: list[Outline], letter: float) -> list[list[Rect]]:
    """Adds the rows whose walls are dashes or dots. Drawn without the letters, those are thickened until they meet."""
    dashes = [outline for outline in outlines if not outline.is_hole and _may_be_dash(outline, letter)]
    corners = np.array([dash.rect for dash in dashes]).reshape(-1, 4)
    crowds = np.unique(corners[:, :2] // round(6 * letter) @ (1, 1 << 16), return_counts=True)[1]
    if crowds.max(initial=0) < _FEWEST_DASHES:
        return combs
    reach = max(2, round(0.2 * letter))
    walls = np.zeros(corners.max(axis=0)[:1:-1] // 2 + 2 * reach, np.uint8)
    cv2.polylines(walls, [dash.points // 2 for dash in dashes], True, [255])
    walls = cv2.dilate(walls, kernel(2 * reach - 1, 2 * reach - 1))
    for cells in find_combs(find_outlines(walls, 0.4 * letter), letter / 2, reach - 1):
        combs = _with_comb(combs, _doubled(_with_lost_cells(cells, walls)))
    return combs


def _may_be_dash(outline: Outline, letter: float) -> bool:
    """Or the corner where dashes meet, whose thin arms leave most of its rectangle empty."""
    left, top, right, bottom = outline.rect
    width, height = right - left, bottom - top
    if width > 1.3 * letter or height > 1.3 * letter:
        return False
    return (
        width <= 4
        or height <= 4
        or (len(outline.points) < 24 and cv2.contourArea(outline.points) < 2.5 * (width + height))
    )


def _doubled(cells: list[Rect]) -> list[Rect]:
    return [Rect(2 * left, 2 * top, 2 * right - 1, 2 * bottom - 1) for left, top, right, bottom in cells]


def _with_comb(combs: list[list[Rect]], comb: list[Rect]) -> list[list[Rect]]:
    """It takes the place of those in its row, if it has more boxes than they have."""
    row = comb[0].joined(comb[-1]).grown(4, 4)
    apart = [other for other in combs if not any(cell.share_inside(row) > 0.5 for cell in other)]
    return [*apart, comb] if len(comb) > sum(map(len, combs)) - sum(map(len, apart)) else combs


def _with_lost_cells(comb: list[Rect], walls: Pixels) -> list[Rect]:
    """A box that is broken, or filled by its letter, is known by its place between others or at the row's end."""
    lost = [
        before._replace(left=(before.left + after.left) // 2, right=(before.right + after.right) // 2)
        for before, after in pairwise(comb)
        if after.left - before.right > before.width
    ]
    cells = sorted([*comb, *lost])
    pitch = round((cells[-1].left - cells[0].left) / (len(cells) - 1))
    for cell, step in ((cells[0], -pitch), (cells[-1], pitch)):
        for _ in range(_MOST_LOST):
            cell = cell._replace(left=cell.left + step, right=cell.right + step)
            if not _is_walled(cell, walls):
                break
            cells.append(cell)
    return sorted(cells)


def _is_walled(cell: Rect, walls: Pixels) -> bool:
    ink = cell.grown(1, 1).of(walls)
    if ink.shape != (cell.height + 2, cell.width + 2):
        return False
    sides = ink[:3].any(0), ink[-3:].any(0), ink[:, :3].any(1), ink[:, -3:].any(1)
    return all(side.mean() > 0.95 for side in sides) and not ink.all()


def _follows(cell: Rect, last: Rect) -> bool:
    # One box may be skipped: dates have a dot there, and a letter that touches both walls hides its box.
    alike = abs(cell.top - last.top) < 0.2 * last.height and abs(cell.width - last.width) < 0.25 * last.width
    return alike and abs(cell.height - last.height) < 0.2 * last.height and cell.left - last.right < 1.4 * last.width


def erase_frame(inside: Rect, thickness: int, grey: Pixels, mask: Pixels) -> None:
    for image, paper in ((grey, 255), (mask, 0)):
        kept = inside.grown(-2, -2).of(image).copy()
        inside.grown(thickness, thickness).of(image)[:] = paper
        inside.grown(-2, -2).of(image)[:] = kept


def find_checks(mask: Pixels, outlines: list[Outline], letter: float) -> list[Checkbox]:
    checks = []
    for outline in outlines:
        rect = outline.rect
        if outline.is_hole or min(rect.width, rect.height) < max(9, letter) or rect.height > 4 * letter:
            continue
        if not 0.55 < rect.width / rect.height < 1.8:
            continue
        ink = rect.of(mask) > 0
        if _stands_apart(rect, mask, letter) and (inside := _inside_of_square(ink, letter)) is not None:
            checks.append(Checkbox(rect, ticked=bool(inside.mean() > 0.07)))
        elif rect.height > 1.3 * letter and _is_tick(ink):
            checks.append(Checkbox(rect, ticked=True))
    return checks


def _stands_apart(rect: Rect, mask: Pixels, letter: float) -> bool:
    """Unlike the letters of a word."""
    around = rect.grown(0.22 * letter, -0.2 * rect.height)
    rows = mask[around.top : around.bottom]
    return not (
        np.count_nonzero(rows[:, rect.right : around.right]) or np.count_nonzero(rows[:, around.left : rect.left])
    )


def _inside_of_square(ink: Pixels, letter: float) -> Pixels | None:
    """A tick may stick out of the square, so its sides are sought as the fullest rows and columns."""
    across, down = ink.sum(axis=1), ink.sum(axis=0)
    if min(across.max(), down.max()) < max(9, letter):
        return None
    rows, columns = np.flatnonzero(across >= 0.8 * across.max()), np.flatnonzero(down >= 0.8 * down.max())
    height, width = ink.shape
    margins = ink[: rows[0]], ink[rows[-1] + 1 :], ink.T[: columns[0]], ink.T[columns[-1] + 1 :]
    # What sticks out is a thin stroke. The bulge of a round letter is not, and stays to spoil its squareness.
    top, bottom, left, right = (len(margin) if margin.size and margin.mean() < 0.2 else 0 for margin in margins)
    square = ink[top : height - bottom, left : width - right]
    side = min(square.shape)
    if side < max(9, letter) or max(square.shape) > 1.2 * side:
        return None
    edge = max(2, round(0.12 * side))
    sides = square[:edge].any(0), square[-edge:].any(0), square[:, :edge].any(1), square[:, -edge:].any(1)
    hull = cv2.convexHull(np.argwhere(square).astype(np.int32))
    # Round letters have no corners; П, Ш, В and the like lack a side, or have a bar or thick stems.
    if min(part.mean() for part in sides) < 0.92 or cv2.contourArea(hull) < 0.96 * np.prod(
        np.subtract(square.shape, 1)
    ):
        return None
    inside: Pixels = square[edge + 1 : -edge - 1, edge + 1 : -edge - 1]
    has_bar = max(inside.mean(axis=0).max(), inside.mean(axis=1).max()) > 0.85
    return None if has_bar else inside


def _is_tick(ink: Pixels) -> bool:
    """One thin stroke, down and then further up. The arms of the letters V and У end at the same height."""
    height, width = ink.shape
    if np.count_nonzero(ink) > 0.3 * ink.size or not (counts := ink.sum(axis=0)).all():
        return False
    path = (np.arange(height) @ ink) / counts / height
    turn = int(path.argmax())
    if not (0.12 * width < turn < 0.55 * width and path[turn] > 0.8 and path[-1] < 0.15 and 0.25 < path[0] < 0.75):
        return False
    straight = np.interp(np.arange(width), [0, turn, width - 1], path[[0, turn, -1]])
    return bool(np.abs(path - straight).max() < 0.14)


def find_rings(outlines: list[Outline], letter: float) -> list[Outline]:
    """Ovals drawn around a word or a number."""
    rings = []
    for outline in outlines:
        rect = outline.rect
        if not (outline.is_hole and 1.5 * letter < rect.height < 5 * letter and 0.8 < rect.width / rect.height < 9):
            continue
        if 0.7 < outline.fill() < 0.87 and _is_oval(outline):
            rings.append(outline)
    return rings


def _is_oval(outline: Outline) -> bool:
    hull = cv2.convexHull(outline.points)
    return len(hull) >= 12 and cv2.contourArea(outline.points) > 0.7 * cv2.contourArea(hull)


def erase_ring(ring: Outline, grey: Pixels, mask: Pixels) -> None:
    for image, paper in ((grey, 255), (mask, 0)):
        cv2.polylines(image, [cv2.convexHull(ring.points)], True, [paper], 7)
