"""What sequential rejection gains over the hierarchical method, run by run: part of `make studies`."""

from typing import Any

import pandas as pd
from joblib import Parallel, delayed

import seqrej
from seqrej.blocks.adjustment import Adjustment
from seqrej.study import Scenario, score
from simulations import RESULTS

METHODS: dict[str, str | Adjustment] = {
    "HB without Shaffer": seqrej.Hierarchical(shaffer=False),
    "HB": "hierarchical",
    "HSR": "inheritance",
    "HSR, screened extinction": seqrej.Inheritance(extinction="screened"),
}


def one_run(design: str, run: int) -> dict[str, Any]:
    X, y, active = Scenario(design, 200, 4).simulate(run)
    result = seqrej.analyze(X, y, guarded=False, random_state=run, progress=False)
    singles = {
        name: int(score(result.with_method(m).detections().variables, active)["std"]) for name, m in METHODS.items()
    }
    return {"design": design, "run": run, **singles}


if __name__ == "__main__":
    tasks = (delayed(one_run)(design, run) for design in ("equi correlation", "small blocks") for run in range(300))
    pd.DataFrame(Parallel(-1)(tasks)).to_csv(RESULTS / "gain.csv", index=False)
