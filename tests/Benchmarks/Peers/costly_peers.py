"""Runs COBYQA, Optuna and pycma on BBOB with few evaluations, rounded values or noise. CostlyBenchmark.cs starts it."""

import argparse
import contextlib
import json
import math
import warnings
from pathlib import Path

from peers import Finished, Suite, cma, numpy, scipy  # isort: skip

import optuna

FIRST_RADIUS = 2


def cobyqa(objective, dimension, seed):
    starts = numpy.random.default_rng(seed)
    options = {"initial_tr_radius": FIRST_RADIUS, "final_tr_radius": 1e-8}
    while True:
        start = starts.uniform(-5, 5, dimension)
        scipy.optimize.minimize(objective, start, method="COBYQA", bounds=[(-5, 5)] * dimension, options=options)


def optuna_tpe(objective, dimension, seed):
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
    while True:
        trial = study.ask()
        study.tell(trial, objective([trial.suggest_float(f"x{i}", -5, 5) for i in range(dimension)]))


def cma_options(seed):
    return {"bounds": [-5, 5], "seed": seed, "verbose": -9, "verb_log": 0}


def pycma_lq(objective, dimension, seed):
    starts = numpy.random.default_rng(seed)
    cma.fmin_lq_surr2(objective, lambda: starts.uniform(-5, 5, dimension), FIRST_RADIUS, cma_options(seed), restarts=9)


def best_of(peer, function, case):
    """The point with the least value that the peer saw, within the budget."""
    best, least, calls = None, math.inf, 0

    def objective(x):
        nonlocal best, least, calls
        value = float(f"{function(x):.6g}") if case["values"] == "rounded" else function(x)
        if value < least:
            best, least = numpy.array(x), value
        calls += 1
        if calls == case["evaluations"]:
            raise Finished
        return value

    with contextlib.suppress(Finished):
        peer(objective, case["dimension"], case["seed"])
    return best


def mean_of_pycma(population, function, optimum, case):
    """The mean of pycma's distribution after noisy values."""
    rng = numpy.random.default_rng(case["seed"])

    def noisy(x):
        if case["values"] == "added":
            return function(x) + rng.normal()
        return optimum + (function(x) - optimum) * math.exp(0.3 * rng.normal())

    options = {**cma_options(case["seed"]), "popsize": population}
    strategy = cma.CMAEvolutionStrategy(rng.uniform(-4, 4, case["dimension"]), FIRST_RADIUS, options)
    while strategy.countevals + population <= case["evaluations"] and not strategy.stop():
        points = strategy.ask()
        strategy.tell(points, [noisy(x) for x in points])
    return strategy.result.xfavorite


def true_error(suite, case):
    problem = suite.open(case["function"], case["instance"], case["dimension"])
    optimum = suite.optimum(problem)

    def function(x):
        return suite.evaluate(problem, numpy.asarray(x, dtype=float).tobytes())

    if case["peer"].startswith("pycma-pop"):
        answer = mean_of_pycma(int(case["peer"].removeprefix("pycma-pop")), function, optimum, case)
    else:
        peers = {"scipy-cobyqa": cobyqa, "optuna-tpe": optuna_tpe, "pycma-lq": pycma_lq}
        answer = best_of(peers[case["peer"]], function, case)
    return function(answer) - optimum


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hostfxr")
    parser.add_argument("assembly", type=Path)
    parser.add_argument("cases", type=Path, help="a line of JSON for each run")
    parser.add_argument("errors", type=Path, help="gets each of those lines, a tab and the run's true error")
    given = parser.parse_args()

    warnings.simplefilter("ignore")
    suite = Suite(given.hostfxr, given.assembly.resolve())
    with given.errors.open("a", buffering=1) as errors:
        for line in given.cases.read_text().splitlines():
            errors.write(f"{line}\t{true_error(suite, json.loads(line))!r}\n")


if __name__ == "__main__":
    main()
