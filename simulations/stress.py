"""The guard beside the paper's method, in its scenarios and in attempts to break it: `python -m simulations.stress`."""

from seqrej import study
from seqrej.datasets import load_local
from seqrej.study import Scenario, planted
from simulations import RESULTS, RUNS


def scenarios() -> list[Scenario]:
    gasoline, eye, wheat = (load_local(name).drop(columns="y") for name in ("gasoline", "eyedata", "wheat"))
    return [
        *(planted(gasoline, signals, snr, name="gasoline") for signals in (3, 4, 5) for snr in (4, 8, 16)),
        planted(eye, 5, 4, name="eye"),
        planted(wheat, 5, 1, name="wheat"),
        Scenario("toeplitz", 200, 2, 0.9, signals=5, name="Toeplitz 0.9"),
        Scenario("toeplitz", 200, 4, 0.99, signals=5, name="Toeplitz 0.99"),
        Scenario("toeplitz", 200, 4, 0.9, signals=30, name="many weak effects"),
        Scenario("small blocks", 200, 4, 0.99, effects="unequal", name="unequal effects"),
        Scenario("small blocks", 200, 4, 0.9, signals=5, effects="opposed", name="opposed neighbours"),
        planted(gasoline, 2, 8, effects="opposed", name="opposed neighbours, gasoline"),
        Scenario("small blocks", 200, 4, 0.95, noise="heavy", name="heavy tails"),
        Scenario("small blocks", 200, 4, 0.9, name="small blocks"),
        Scenario("large blocks", 200, 4, 0.9, signals=0, name="global null"),
        planted(gasoline, 0, 4, noise="heavy", name="global null, gasoline, heavy tails"),
    ]


if __name__ == "__main__":
    for name, chosen, runs, methods in [
        ("guard", study.paper_scenarios(), 20, ["HSR", "guarded"]),
        ("stress", scenarios(), 40, ["HSR", "guarded", "directional"]),
    ]:
        table = study.run(chosen, runs=runs, methods=methods, random_state=31, folder=RUNS / name, n_jobs=-1)
        table.to_csv(RESULTS / f"{name}.csv", index=False, float_format="%.4g")
