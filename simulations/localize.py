"""`localize` beside `analyze`: `python -m simulations.localize [CELL ...]`."""

from functools import partial
from typing import Any

import seqrej
from seqrej.datasets import load_local
from seqrej.study import Scenario, planted
from simulations.cells import Measures, Trial, run_cells, scores
from simulations.peers import PEER_RUNS, SEED
from simulations.rows import arrays, generator, rows


def trial(name: str, scenario: Scenario, compared: int, run: int) -> Measures:
    """The first `compared` runs also go to `analyze`."""
    X, y, active = scenario.simulate(generator(name, run, SEED))
    found = {"localize": scores(seqrej.localize(X, y, random_state=run), active)}
    if compared and run < PEER_RUNS:
        found["localize, same data"] = found["localize"]
    for method, guarded in {"published": False, "guarded": True}.items() if run < compared else ():
        found[method] = scores(seqrej.analyze(X, y, guarded=guarded, random_state=run), active)
    return found


def case_control(name: str, scenario: Scenario, effect: float, run: int) -> Measures:
    rng = generator(f"logistic {name}", run, SEED)
    X, _, active = scenario.simulate(rng)
    y = X[:, active] @ (effect * rng.choice([-1, 1], len(active))) + rng.logistic(size=len(X)) > 0
    methods: dict[str, Any] = {"localize": seqrej.localize, "analyze": seqrej.analyze}
    return {key: scores(method(X, y, family="binomial", random_state=run), active) for key, method in methods.items()}


def simgwas(seed: int) -> Measures:
    table = load_local("simgwas")
    X = table.drop(columns=["y", "age", "sex"])
    options = {"covariates": table[["age", "sex"]], "family": "binomial", "random_state": seed}
    methods: dict[str, Any] = {"localize": seqrej.localize, "analyze": seqrej.analyze}
    return {key: scores(method(X, table.y, **options), X.columns[-10:]) for key, method in methods.items()}


def cells() -> dict[str, tuple[Trial, int]]:
    gasoline, wheat = (load_local(name).drop(columns="y") for name in ("gasoline", "wheat"))
    hard = {
        "global null": Scenario("large blocks", 200, 4, 0.9, signals=0),
        "global null, gasoline": planted(gasoline, 0, 4),
        "opposed neighbours": Scenario("small blocks", 200, 4, 0.9, signals=5, effects="opposed"),
        "30 weak effects": Scenario("toeplitz", 200, 4, 0.9, signals=30),
        "unequal effects": Scenario("small blocks", 200, 4, 0.99, effects="unequal"),
    }
    logistic = {"wheat": (planted(wheat, 3, 1), 0.8), "n3": (planted(arrays("n3")["X"], 3, 1), 0.8)}
    found: dict[str, tuple[Trial, int]] = {}
    for name, scenario in rows().items():
        found[f"peers: {name}"] = partial(trial, name, scenario, 5 if name in ("wheat", "n3") else 20), 100
    found |= {f"hard: {name}": (partial(trial, name, each, 0), 100) for name, each in hard.items()}
    found |= {f"logistic: {name}": (partial(case_control, name, *each), 10) for name, each in logistic.items()}
    found["logistic: simgwas"] = simgwas, 5
    return found


if __name__ == "__main__":
    run_cells("localize", cells())
