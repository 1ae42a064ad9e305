"""A whole run in one call."""

from __future__ import annotations

import contextlib
import math
import reprlib
import time
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ._errors import FailedPoint, RunFailed, ToolError
from ._numbers import plain
from ._options import Options
from ._problem import Problem
from ._result import Result
from ._session import Session
from ._variables import Bounds, Point

if TYPE_CHECKING:
    from typing_extensions import Unpack

# From `_optimize` to the user's call.
USERS_FRAME = 3


def minimize(fun: Callable[[Point], Any], bounds: Bounds, **options: Unpack[Options]) -> Result:
    """Finds the least value of `fun` within the bounds.

    `bounds` has a pair (lower, upper), a `Real`, an `Integer` or a `Choice` for each variable. If it is a dict, `fun` gets a
    dict. If it is a list, `fun` gets a NumPy array, or a tuple where there is an `Integer` or a `Choice`. `fun` returns a number,
    or several for several objectives. NaN is worse than any number. `help(hlite.Options)` lists the keywords, such as
    `evaluations`, `seed`, `x0` and `constraints`.

    An exception from `fun`, or Ctrl-C, reaches the caller with the best point so far as its attribute `hlite_result`.
    """
    return _optimize(fun, bounds, "minimize", options)


def maximize(fun: Callable[[Point], Any], bounds: Bounds, **options: Unpack[Options]) -> Result:
    """Finds the greatest value of `fun`. Everything else is as for `minimize`."""
    return _optimize(fun, bounds, "maximize", options)


def _optimize(fun: Callable[[Point], Any], bounds: Bounds, goal: str, options: Options) -> Result:
    if not callable(fun):
        raise TypeError(f"fun must be a function of a point, but is {reprlib.repr(fun)}")
    session = None
    try:
        session = Session(Problem(bounds, goal, options))
        for text in session.warnings:
            warnings.warn(text, RuntimeWarning, stacklevel=USERS_FRAME)
        seconds = options.get("seconds")
        _evaluate(fun, session, deadline=math.inf if seconds is None else time.monotonic() + float(seconds))
        result = session.result()
        if result.status == "failed":
            raise RunFailed(result.message)
        for text in result.warnings:
            if text not in session.warnings:
                warnings.warn(text, RuntimeWarning, stacklevel=USERS_FRAME)
        return result
    except BaseException as error:
        _attach_best(error, session)
        raise


def _evaluate(fun: Callable[[Point], Any], session: Session, deadline: float) -> None:
    problem = session.problem
    while session.batch:
        for elements in session.batch:
            try:
                value = fun(problem.space.point(elements))
            except FailedPoint as failure:
                value = failure
            session.rows.append(problem.row(elements, value))
            # The tool then ends the run, or asks for the repeats that measure a noisy answer.
            if time.monotonic() >= deadline:
                break
        session.advance()


def _attach_best(error: BaseException, session: Session | None) -> None:
    """Ends the run, and leaves its result on the exception: None if the run had not begun."""
    best = None
    if session is not None:
        with contextlib.suppress(ToolError):
            session.close()
        with contextlib.suppress(ToolError):
            best = session.result()
    # Through its dict, since an exception's class may refuse attributes.
    vars(error)["hlite_result"] = best
    if best is not None and best.x is not None:
        # From Python 3.11 on, a traceback ends with the notes.
        where = "at the infeasible point" if best.status == "infeasible" else "at"
        note = f"hlite: the best of {best.nfev} evaluations is {best.fun}, {where} {plain(best.x)}"
        vars(error).setdefault("__notes__", []).append(note)
