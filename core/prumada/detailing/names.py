"""How drawings gather members and storeys, and write their names."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from string import ascii_uppercase
from typing import TypeVar

import numpy as np

from prumada.language import Language
from prumada.model.board_choices import MemberKind
from prumada.model.project import Project
from prumada.pipeline import Results

_NUMBERED = re.compile(r"(.*?)([1-9]\d{0,8})")
_RUNS_PER_ROW = 20

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")


def gathered(values: Iterable[Value], key: Callable[[Value], Key]) -> dict[Key, list[Value]]:
    found: dict[Key, list[Value]] = {}
    for value in values:
        found.setdefault(key(value), []).append(value)
    return found


def mark_order(name: str) -> tuple[str, int]:
    """B2 comes before B10."""
    found = _NUMBERED.fullmatch(name)
    return (found[1], int(found[2])) if found else (name, -1)


def mark_runs(names: Iterable[str]) -> str:
    """As in "B1–B4, B9", each name once."""
    runs: list[list[str]] = []
    for name in sorted(set(names), key=mark_order):
        stem, number = mark_order(name)
        if runs and mark_order(runs[-1][-1]) == (stem, number - 1):
            runs[-1].append(name)
        else:
            runs.append([name])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)


def short_marks(names: Collection[str]) -> Iterator[str]:
    """The runs of marks in pieces that suit a table, which is split only between rows."""
    runs = mark_runs(names).split(", ")
    for start in range(0, len(runs), _RUNS_PER_ROW):
        yield ", ".join(runs[start : start + _RUNS_PER_ROW])


def member_list(kind: MemberKind, names: Iterable[str]) -> str:
    """Cast members are named one by one. The others come by the hundred, so they go in runs."""
    return ", ".join(names) if kind in ("pillar", "beam", "slab") else mark_runs(names)


def times(count: int) -> str:
    """What follows the title of a drawing that serves more than once."""
    return f" (×{count})" if count > 1 else ""


def letters(index: int) -> str:
    """A to Z, then AA, AB and so on."""
    turns, letter = divmod(index, len(ascii_uppercase))
    return (letters(turns - 1) if turns else "") + ascii_uppercase[letter]


def level_titles(project: Project, tr: Language) -> list[str]:
    """One for each of the project's levels, bottom up."""
    return [tr("Foundation"), *(storey.name for storey in project.storeys)]


def storey_spans(results: Results, storeys: Sequence[int], tr: Language) -> str:
    """Of storeys that need not follow one another."""
    runs = np.split(np.array(storeys), np.flatnonzero(np.diff(storeys) > 1) + 1)
    return ", ".join(storey_span(results, run.tolist(), tr) for run in runs)


def storey_span(results: Results, storeys: Sequence[int], tr: Language) -> str:
    first, last = (results.project.storeys[storeys[end]].name for end in (0, -1))
    return first if len(storeys) == 1 else tr("{first} to {last}", first=first, last=last)
