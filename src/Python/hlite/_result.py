"""What a run has found."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ._numbers import number_from_json, plain
from ._variables import Point, Space


class FrontPoint(NamedTuple):
    x: Point
    fun: tuple[float, ...]


@dataclass(frozen=True)
class Result:
    """The best point of a run.

    x: the point, as the function gets it; None if no point had a value. With several objectives, a compromise from the front.
    fun: its value, or a tuple of them for several objectives. Under noise, the mean of fresh evaluations.
    nfev: the points that the function has evaluated.
    status: "ok", "infeasible" or "failed", and `success` is whether it is "ok". The `message` says what went wrong.
    stop: why the run ended, such as "evaluations", "seconds", "target" or "cancelled"; None while it goes on.
    standard_error: under noise, that of `fun`; None if the run ended before it could measure it.
    slacks: the room that each constraint has left at `x`, which is below 0 where it is broken.
    failures: how many points raised `FailedPoint`.
    front: with several objectives, points of which none is better than another in all of them.
    """

    x: Point
    fun: Any
    nfev: int
    success: bool
    status: str
    message: str
    stop: str | None
    standard_error: float | None
    slacks: dict[str, float]
    failures: int
    warnings: list[str]
    front: list[FrontPoint] = field(repr=False)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and self._comparable() == other._comparable()

    def _comparable(self) -> dict[str, Any]:
        """With lists in place of arrays, which compare element by element."""
        return {**vars(self), "x": plain(self.x), "front": [(plain(x), fun) for x, fun in self.front]}


def result_of(answer: dict[str, Any], space: Space, calls: int) -> Result:
    """Reads the tool's answer, which is that of `hlite solve --json`."""
    front = answer.get("front", [])
    points = [FrontPoint(space.point(point["x"]), tuple(map(number_from_json, point["values"]))) for point in front]
    at_compromise = [point.fun for point, written in zip(points, front) if written["x"] == answer["x"]]
    error = answer.get("standardError")
    return Result(
        x=space.point(answer["x"]) if answer["x"] else None,
        fun=at_compromise[0] if at_compromise else number_from_json(answer["best"]),
        nfev=calls,
        success=answer["status"] == "ok",
        status=answer["status"],
        message=answer["message"],
        stop=answer.get("stop"),
        standard_error=None if error is None else float(error),
        slacks={row["constraint"]: number_from_json(row["slack"]) for row in answer["constraints"]},
        failures=int(answer.get("failures", 0)),
        warnings=answer["warnings"],
        front=points,
    )
