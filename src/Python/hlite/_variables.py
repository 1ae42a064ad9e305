"""The variables of a problem, and its points as the user's function gets them."""

from __future__ import annotations

import math
import reprlib
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NoReturn, Union

import numpy as np

from ._numbers import is_number, plain

# A dict where the bounds are one. Otherwise a NumPy array if all variables are real, and else a MixedPoint.
Point = Any


class MixedPoint(tuple[Any, ...]):
    """Values that each keep their own type. A plain tuple would repeat under `*` and join under `+`."""

    __slots__ = ()

    def __getitem__(self, index: Any) -> Any:
        item = tuple.__getitem__(self, index)
        return MixedPoint(item) if isinstance(index, slice) else item

    def _refuse(self, _: object) -> NoReturn:
        raise TypeError(
            "a point with integers or choices takes no * or +; for arithmetic on its numbers, use numpy.array(x, dtype=float)"
        )

    __add__ = __radd__ = __mul__ = __rmul__ = _refuse


@dataclass(frozen=True)
class Real:
    """A float from `lower` to `upper`. With `log` it is searched by its order of magnitude, and with `step` on a grid."""

    lower: float
    upper: float
    log: bool = False
    step: float | None = None


@dataclass(frozen=True)
class Integer:
    """An int from `lower` to `upper`, both included."""

    lower: int
    upper: int
    log: bool = False
    step: int | None = None


@dataclass(frozen=True)
class Choice:
    """One of any objects, which the function gets as they are. Numbers are searched in their order, and others have none."""

    choices: Sequence[Any]


Variable = Union[Real, Integer, Choice]
# Each entry is a pair or a Variable. A type checker infers `object` for a mixture of them, so nothing narrower would pass.
Bounds = Union[Iterable[object], Mapping[str, object]]

# The tool's own limit, which it would take long to reach through so large a request.
MOST_VARIABLES = 1_000_000
LONGEST_NAME = 100


class Space:
    """Describes the variables to the tool, and reads its points."""

    def __init__(self, bounds: Bounds, start: Point | None) -> None:
        self.is_named = isinstance(bounds, Mapping)
        named = _by_name(bounds)
        if not 1 <= len(named) <= MOST_VARIABLES:
            raise ValueError(f"bounds must have 1 to {MOST_VARIABLES} variables, but has {len(named)}")
        self._names = list(named)
        self._variables = [_variable_of(name, bound) for name, bound in named.items()]
        self._choices = [_by_label(v.choices) if isinstance(v, Choice) else {} for v in self._variables]
        self._readers = [
            self._choices[i].__getitem__ if isinstance(variable, Choice) else int if isinstance(variable, Integer) else float
            for i, variable in enumerate(self._variables)
        ]
        self._is_all_real = all(isinstance(variable, Real) for variable in self._variables)
        self._starts = self._starts_of(start)

    def describe(self) -> list[dict[str, Any]]:
        return [self._describe(i) for i in range(len(self._names))]

    def point(self, elements: list[Any]) -> Point:
        """A new one at each call, so that a function may change it."""
        if self._is_all_real:
            return dict(zip(self._names, elements)) if self.is_named else np.array(elements, dtype=float)
        values = [read(element) for read, element in zip(self._readers, elements)]
        return dict(zip(self._names, values)) if self.is_named else MixedPoint(values)

    def _describe(self, i: int) -> dict[str, Any]:
        name, variable, choices = self._names[i], self._variables[i], self._choices[i]
        if isinstance(variable, Choice):
            start = _label_of(self._starts[name], choices, name) if name in self._starts else None
            return {"name": name, "choices": list(choices), "start": start}
        return {
            "name": name,
            "bounds": [variable.lower, variable.upper],
            "integer": isinstance(variable, Integer),
            "scale": "log" if variable.log else None,
            "step": variable.step,
            "start": self._starts.get(name),
        }

    def _starts_of(self, start: Point | None) -> Mapping[str, Any]:
        if start is None:
            return {}
        if isinstance(start, Mapping):
            known = set(self._names)
            if unknown := [name for name in start if name not in known]:
                raise ValueError(f"x0 names {unknown[0]!r}, which is not among the bounds")
            return start
        if not isinstance(values := plain(start), Sequence) or len(values) != len(self._names):
            raise ValueError(f"x0 must have a value for each of the {len(self._names)} variables, but is {reprlib.repr(start)}")
        return dict(zip(self._names, values))


def _by_name(bounds: Any) -> dict[str, Any]:
    if isinstance(bounds, Mapping):
        return dict(bounds)
    if hasattr(bounds, "lb"):  # scipy.optimize.Bounds
        bounds = zip(bounds.lb, bounds.ub)
    if not isinstance(bounds, Iterable):
        raise TypeError(f"bounds must be a list or a dict with an entry for each variable, but is {reprlib.repr(bounds)}")
    return {f"x[{i}]": bound for i, bound in enumerate(bounds)}


def _variable_of(name: str, bound: Any) -> Variable:
    if isinstance(bound, Choice) and (
        isinstance(bound.choices, (str, set, frozenset)) or not isinstance(bound.choices, Iterable)
    ):
        # A set's order may differ from one process to the next, and the run would with it.
        raise TypeError(f"the choices of {name} must be a list, but are {reprlib.repr(bound.choices)}")
    if isinstance(bound, (Real, Integer, Choice)):
        return bound
    pair = plain(bound)
    if isinstance(pair, (list, tuple)) and len(pair) == 2 and all(map(is_number, pair)):
        return Real(*pair)
    raise TypeError(
        f"the bounds of {name} must be two finite numbers (lower, upper), or an hlite.Real, Integer or Choice, "
        f"but are {reprlib.repr(bound)}"
    )


def _by_label(choices: Iterable[Any]) -> dict[float | str, Any]:
    """The choices by what stands for each in the protocol, and so in a formula.

    That is its value if all are numbers, of which True is 1. Otherwise it is a name, which a formula cannot take for a number.
    """
    items = list(choices)
    are_numbers = all(isinstance(plain(item), bool) or (is_number(item) and math.isfinite(item)) for item in items)
    if are_numbers and len(set(map(float, items))) == len(items):
        return {float(item): item for item in items}
    names = [_name_of(item) for item in items]
    uses = Counter(names)
    return {name if name and uses[name] == 1 else f"#{i}": item for i, (name, item) in enumerate(zip(names, items))}


def _name_of(choice: object) -> str | None:
    """The choice as it is written, if that is short and plain. The names that start with # stand for all others."""
    value = plain(choice)
    if not (value is None or isinstance(value, (str, int, float))):
        return None
    name = unicodedata.normalize("NFC", str(value))
    is_plain = name.isprintable() and name == name.strip() and not name.startswith("#")
    return name if is_plain and len(name) <= LONGEST_NAME else None


def _label_of(start: object, choices: Mapping[float | str, Any], name: str) -> float | str:
    # Identity comes first, since arrays cannot be compared, and True equals 1.
    labels = [label for label, choice in choices.items() if choice is start]
    labels = labels or [label for label, choice in choices.items() if plain(choice) == plain(start)]
    if not labels:
        raise ValueError(f"x0 gives {name} the value {reprlib.repr(start)}, which is not one of its choices")
    return labels[0]
