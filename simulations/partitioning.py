"""Partitioning beside the guard and the desparsified Lasso: `python -m simulations.partitioning [CELL ...]`.

The cells whose names start with "peer" need hidimstat.
"""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import seqrej
from seqrej.datasets import load_local
from seqrej.kernels.arrays import Columns, Matrix, Vector
from seqrej.study import Scenario, planted
from simulations.cells import Measures, Trial, run_cells, set_scores
from simulations.rows import generator, rows

SEED = 4141
Simulated = tuple[Matrix, Vector, Columns]
Design = Callable[[np.random.Generator], Simulated]


def toeplitz(rng: np.random.Generator, n: int = 100, p: int = 200) -> Matrix:
    X = rng.normal(size=(n, p))
    for j in range(1, p):
        X[:, j] = 0.9 * X[:, j - 1] + np.sqrt(1 - 0.9**2) * X[:, j]
    return X


def with_response(rng: np.random.Generator, X: Matrix, active: Columns, beta: Any = None, spread: Any = 1) -> Simulated:
    """At a signal-to-noise ratio of 4."""
    signal = X[:, active] @ (rng.choice([-1, 1], len(active)) if beta is None else np.asarray(beta))
    return X, signal + signal.std() / 4 * spread * rng.normal(size=len(X)), active


def chain(signals: int, rng: np.random.Generator, n: int = 100, p: int = 200, decay: float = 1) -> Simulated:
    beta = rng.choice([-1, 1], signals) * decay ** np.arange(signals)
    return with_response(rng, toeplitz(rng, n, p), rng.choice(p, signals, replace=False), beta)


def one_block(beta: list[int], rng: np.random.Generator) -> Simulated:
    X = Scenario("large blocks", 200, 4, 0.9).simulate(rng)[0]
    return with_response(rng, X, np.arange(len(beta)), beta)


def factors(rng: np.random.Generator) -> Simulated:
    X = rng.normal(size=(100, 5)) @ rng.normal(size=(5, 200)) + rng.normal(size=(100, 200))
    return with_response(rng, X / X.std(axis=0), rng.choice(200, 10, replace=False))


def total(rng: np.random.Generator) -> Simulated:
    X, active = toeplitz(rng), np.arange(20, 120, 20)
    X[:, 0] = X[:, active].sum(axis=1) + 0.5 * rng.normal(size=100)
    X, y, _ = with_response(rng, X, active, np.ones(5))
    return X, y + y.std() / 2 * rng.normal(size=100), active


def unequal_noise(X: Matrix, rng: np.random.Generator) -> Simulated:
    spread = np.exp(X[:, rng.integers(X.shape[1])].clip(-2, 2) * 0.75)
    return with_response(rng, X, rng.choice(X.shape[1], 5, replace=False), spread=spread / np.sqrt(np.mean(spread**2)))


def harder_truths() -> dict[str, Design]:
    leukemia, wheat, eye = (load_local(name).drop(columns="y") for name in ("leukemia", "wheat", "eyedata"))
    return {
        "15 active": partial(chain, 15),
        "30 active": partial(chain, 30),
        "40 falling effects": partial(chain, 40, decay=0.8),
        "three in one block": partial(one_block, [1, 1, 1]),
        "two opposed": partial(one_block, [1, -1]),
        "five factors": factors,
        "40 rows": partial(chain, 3, n=40),
        "1,000 by 300": partial(chain, 30, n=1000, p=300),
        "Student's noise": Scenario("toeplitz", 200, 4, 0.9, signals=5, noise="heavy").simulate,
        "leukemia": planted(leukemia, 5, 4).simulate,
        "wheat, 25 active": planted(wheat, 25, 4).simulate,
        "an inactive total": total,
        "eye, unequal noise": partial(unequal_noise, ((eye - eye.mean()) / eye.std()).to_numpy()),
        "no signal": Scenario("large blocks", 200, 4, 0.9, signals=0).simulate,
    }


def desparsified_lasso(X: Matrix, y: Vector) -> list[list[int]]:
    from hidimstat import DesparsifiedLasso  # type: ignore[import-not-found, import-untyped, unused-ignore]

    peer = DesparsifiedLasso(random_state=0)
    peer.fit_importance(X, y)
    return [[int(j)] for j in np.flatnonzero(peer.fwer_selection(0.05, n_tests=X.shape[1]))]


def by_analyze(X: Matrix, y: Vector, **options: Any) -> Any:
    return seqrej.analyze(X, y, random_state=0, n_jobs=1, **options).detections().variables


METHODS: dict[str, Callable[[Matrix, Vector], Any]] = {
    "partitioning": partial(by_analyze, method="partitioning"),
    "default": by_analyze,
    "desparsified Lasso": desparsified_lasso,
}


def trial(name: str, design: Design, peer: str, run: int) -> Measures:
    X, y, active = design(generator(name, run, SEED))
    found: Measures = {}
    for method in ("partitioning", peer):
        start = time.process_time()
        try:
            sets, stopped = METHODS[method](X, y), False
        except ValueError:  # the call asked about the data
            sets, stopped = [], True
        found[method] = set_scores(sets, active) | {"stopped": stopped, "seconds": time.process_time() - start}
    return found


def cells() -> dict[str, tuple[Trial, int]]:
    ten: dict[str, Design] = {name: scenario.simulate for name, scenario in rows().items()}
    found: dict[str, tuple[Trial, int]] = {}
    for kind, designs, runs in (("ten", ten, 100), ("hard", harder_truths(), 30)):
        for name, design in designs.items():
            found[f"{kind}: {name}"] = partial(trial, name, design, "default"), runs
    for name in ("small blocks, 0.9", "small blocks, 0.99", "large blocks, 0.9", "Toeplitz 0.9", "riboflavin"):
        found[f"peer: {name}"] = partial(trial, name, ten[name], "desparsified Lasso"), 10
    return found


if __name__ == "__main__":
    run_cells("partitioning", cells())
