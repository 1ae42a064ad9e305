"""The keywords of a run."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any, TypedDict

from ._variables import Point


class Options(TypedDict, total=False):
    """The keywords that `minimize`, `maximize` and `Optimizer` take. None stands for the default.

    evaluations: the most calls. By default 100,000 to a million, by the dimension, or 500 to 10,000 if `costly`.
    seconds, target, stagnation: further limits: a time, a value that is good enough, and evaluations without a better point.
    seed: the same seed gives the same run. By default 1.
    x0: the first point. A dict may give only some of the variables.
    constraints: a list of `at_most`, `at_least` and `equal_to`, of formulas such as "w + h <= 8", or of SciPy's forms.
    equality_tolerance: how far from its limit an equality may be. By default it fits its size, and is at most 1e-4.
    objectives: how many numbers are optimised, or "minimize" or "maximize" for each.
    front_size: with several objectives, the most points that are returned. By default 100.
    noisy: the value at one point differs from call to call. By default a few repeats find out, and False spares them.
    costly: a call is dear, so no point is evaluated twice and models guide the search.
    algorithm: a preset's name, or a dict as in a study.
    plugins: the paths of plugins that the algorithm needs.
    """

    evaluations: int | None
    seconds: float | None
    target: float | None
    stagnation: int | None
    seed: int | None
    x0: Point | None
    constraints: Any
    equality_tolerance: float | None
    objectives: int | Sequence[str] | None
    front_size: int | None
    noisy: bool | None
    costly: bool | None
    algorithm: str | Mapping[str, Any] | None
    plugins: Sequence[str | os.PathLike[str]] | None


def refuse_unknown(options: Options) -> None:
    for name in options:
        if name not in Options.__annotations__:
            raise TypeError(f"there is no option {name!r}; the options are {', '.join(Options.__annotations__)}")
