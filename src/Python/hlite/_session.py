"""One run in the tool: its batch, the values so far and its answer."""

from __future__ import annotations

from typing import Any

from ._errors import ToolError
from ._interrupts import DeferredInterrupt
from ._numbers import to_json
from ._problem import Problem
from ._result import Result, result_of
from ._tool import PROTOCOL, Tool

MOST_KEPT_NUMBERS = 200_000


class Session:
    """The caller adds to `rows` what `Problem.row` makes of each point of the `batch`, and then calls `advance`."""

    def __init__(self, problem: Problem, workers: int | None = None) -> None:
        self.problem = problem
        self.batch: list[list[Any]] = []
        self.rows: list[Any] = []
        self._calls = 0
        self._final: Result | None = None
        # The results that may be the answer, in case the tool dies.
        self._candidates: list[tuple[list[Any], Any]] = []
        self._request = to_json({"protocol": PROTOCOL, **problem.request(workers)})
        self._tool = Tool()
        try:
            self.warnings: list[str] = self._tool.begin(self._request)
            self._take(self._tool.receive())
        except BaseException:
            self._tool.close()
            raise

    def advance(self, stop: bool = False) -> None:
        """Sends the rows, which may be those of the first points only, and gets the points that wait. `stop` ends the run."""
        message: dict[str, Any] = {"values": self.rows}
        if stop:
            message["stop"] = True
        elif len(self.rows) < len(self.batch):
            message.update(points=self.batch[: len(self.rows)], ask=True)
        with DeferredInterrupt():
            reply = self._exchange(message)
            self._count_rows()
            self._take(reply)
            if self.batch and len(self._candidates) * len(self.batch[0]) > MOST_KEPT_NUMBERS:
                self._forget_beaten_rows()

    def result(self) -> Result:
        if self._final is not None:
            return self._final
        with DeferredInterrupt():
            if not self._tool.close.alive:
                return self._recover()
            return result_of(self._exchange({"peek": True})["answer"], self.problem.space, self._calls)

    def close(self) -> None:
        """Ends the run, if it goes on, and the tool. The rows so far count for the result."""
        try:
            if self.batch and self._tool.close.alive:
                self.advance(stop=True)
        finally:
            self._tool.close()

    def _count_rows(self) -> None:
        self._calls += len(self.rows)
        self._candidates += zip(self.batch, self.rows)
        self.rows = []

    def _forget_beaten_rows(self) -> None:
        answer = self._exchange({"peek": True})["answer"]
        best = {tuple(point["x"]) for point in [answer, *answer.get("front", [])]}
        self._candidates = list({tuple(x): (x, row) for x, row in reversed(self._candidates) if tuple(x) in best}.values())

    def _recover(self) -> Result:
        """The tool has died, so a new one judges the results so far."""
        self._count_rows()
        measured = [{"x": x, "values": row} for x, row in self._candidates]
        judge = Tool()
        try:
            judge.begin({**self._request, "measured": measured, "ask": 0})
            reply = judge.receive()
            if "answer" not in reply:
                judge.send({"points": [], "values": [], "stop": True})
                reply = judge.receive()
        finally:
            judge.close()
        self._final = result_of(reply["answer"], self.problem.space, self._calls)
        return self._final

    def _exchange(self, message: dict[str, Any]) -> dict[str, Any]:
        if not self._tool.close.alive:
            raise ToolError("the tool has ended without an answer")
        try:
            self._tool.send(message)
            return self._tool.receive()
        except BaseException:
            # Nobody knows how much of the two lines got through.
            self._tool.close()
            raise

    def _take(self, reply: dict[str, Any]) -> None:
        self.batch = reply.get("points", [])
        if "answer" in reply:
            self._final = result_of(reply["answer"], self.problem.space, self._calls)
            self._tool.close()
