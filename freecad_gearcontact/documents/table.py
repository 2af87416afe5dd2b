"""The two columns of numbers in a table's cells, and what is written about them."""

import re
from dataclasses import dataclass

from ..core.errors import GearContactError
from .cells import Cells, Row, is_data, number_in
from .units import words, words_of_name

_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # a thousand and more, or a number with three decimals
# These mark a sentence, as in "Ratio, by angle".
_LINKS = frozenset({"against", "and", "as", "at", "by", "each", "for", "from", "of", "over", "per", "versus", "vs"})
_CAPTION = re.compile(r"[a-z]+ (law|list|table)", re.IGNORECASE)  # of a whole table


@dataclass(frozen=True)
class Layout:
    """What a table holds. A heading that names both columns allows others beside them."""

    key_words: frozenset[str]  # any of which names the first column
    value_words: frozenset[str]
    values: str  # for messages: what the table holds, and what a row does
    row: str


@dataclass(frozen=True)
class Columns:
    titles: tuple[str, str]  # empty without a heading
    notes: list[str]  # all other text: titles above the heading, comments and further columns
    rows: list[tuple[Row, float, float]]


def read_columns(table: Cells, layout: Layout) -> Columns:
    sound = next((index for index, (_, cells) in enumerate(table.rows) if is_data(cells)), None)
    if sound is None:
        raise GearContactError(f"{table.source} holds no {layout.values}. Give rows of {layout.row}.")
    heading, first = _heading(table, sound, layout)
    named = _named_columns(heading, layout)
    if named and named[1] < named[0] and any(_is_phrase(heading[column], layout) for column in named):
        raise GearContactError(
            f"{table.source}: {' | '.join(heading)[:80]!r} may be a sentence, or a heading that swaps the columns. "
            f"Give {layout.row}, in that order and headed so, or cut each title down to one word and its unit."
        )
    between = " " if table.spaced else " | "
    notes = [between.join(cells) for _, cells in (*table.rows[:first], *table.comments)]
    found, texts = [], []
    for row in table.rows[first:]:
        if (cells := row[1]) == heading:
            continue
        picked = [cells[column] for column in named if column < len(cells)] if named else list(filter(None, cells))
        numbers = [number for cell in picked if (number := number_in(cell)) is not None]
        if len(picked) != 2 or len(numbers) != 2 or (named and len(cells) > len(heading)):
            raise bad_row(table.source, row, layout)
        found.append((row, numbers[0], numbers[1]))
        texts += [(row[0], cell) for cell in picked]
        notes += [cell for cell in cells if cell not in picked]
    _check_decimal_marks(table.source, texts)
    return Columns(_titles(table, heading, table.rows[sound][1], layout), list(dict.fromkeys(notes)), found)


def bad_row(source: str, row: Row, layout: Layout) -> GearContactError:
    line, cells = row
    return GearContactError(
        f"{source}, line {line}: {' | '.join(cells)[:80]!r} is not {layout.row}. Correct or remove that row. With "
        "decimal commas, separate the columns by semicolons."
    )


def _heading(table: Cells, sound: int, layout: Layout) -> tuple[list[str], int]:
    """The heading among the rows above the first sound one, and the row at which the data begin.

    A faulty first row of data must not pass for a title, so all below a heading counts as data.
    """
    top, (line, data) = table.rows[:sound], table.rows[sound]
    for index in reversed(range(len(top))):
        if _named_columns(top[index][1], layout):
            return top[index][1], index + 1
    first = next((index for index, (_, cells) in enumerate(top) if cells[0] and not words(cells[0])), len(top))
    if first and len(cells := top[first - 1][1]) == 2 and number_in(cells[1]) is not None:
        first -= 1
    above, heading = top[first - 1] if first else (0, [])
    # Programs write their heading as a comment. It has a title for each column, which a sentence seldom has.
    for number, cells in reversed(table.comments):
        if above < number < line and len(cells) == len(data) and _named_columns(cells, layout):
            return cells, first
    return heading, first


def _named_columns(cells: list[str], layout: Layout) -> tuple[int, int] | None:
    value = [index for index, cell in enumerate(cells) if layout.value_words & set(words(cell))]
    key = [index for index, cell in enumerate(cells) if layout.key_words & set(words(cell)) and index not in value]
    return (key[0], value[0]) if len(key) == len(value) == 1 else None


def _is_phrase(title: str, layout: Layout) -> bool:
    """A plural among other words, as in "all pairs", tells of the whole table."""
    name = words_of_name(title)
    plural = any(word.endswith("s") for word in (layout.key_words | layout.value_words).intersection(name))
    return len(name) > 2 or not _LINKS.isdisjoint(name) or (plural and len(title.split()) > 1)


def _titles(table: Cells, heading: list[str], data: list[str], layout: Layout) -> tuple[str, str]:
    """What stands over the two columns. Other words than the layout's say nothing of their order."""
    named = _named_columns(heading, layout)
    key, value = named or [index for index, cell in enumerate(data) if cell][:2]
    if not named and _CAPTION.fullmatch(" ".join(heading)):
        return "", ""
    if table.spaced and len(heading) > len(data):
        if not named:
            return "", ""  # a sentence
        if max(named) > 1:
            raise GearContactError(
                f"{table.source}: the heading {' '.join(heading)[:80]!r} has more words than the table has columns, "
                "so which is which is not known. Separate the columns by commas, semicolons or tabs."
            )
        heading = [*heading[: len(data) - 1], " ".join(heading[len(data) - 1 :])]
    if max(key, value) >= len(heading):
        return "", ""
    misplaced = layout.value_words & set(words(heading[key])) | layout.key_words & set(words(heading[value]))
    if not named and any(len(word) > 1 for word in misplaced):  # a symbol may mean anything
        raise GearContactError(
            f"{table.source}: under the heading {' | '.join(heading)[:80]!r} the columns seem swapped. Give "
            f"{layout.row}, in that order, and head them so."
        )
    return heading[key], heading[value]


def _check_decimal_marks(source: str, cells: list[tuple[int, str]]) -> None:
    """Among numbers with decimal points, 1,250 may well be over a thousand; and the other way round."""
    marks = {mark for _, cell in cells for mark in ".," if mark in cell}
    for line, cell in cells if len(marks) == 2 else ():
        if _GROUPED.fullmatch(cell):
            raise GearContactError(
                f"{source} has both points and commas in its numbers, so {cell} in line {line} may or may not be "
                "over a thousand. Use one decimal mark, and none between thousands."
            )
