"""The paper's four methods in its 74 scenarios, with 100 runs each: `make study`."""

import time

from seqrej import datasets, study
from simulations import RESULTS, RUNS


def available(scenarios: list[study.Scenario]) -> list[study.Scenario]:
    """The scenarios whose data is at hand. Says what is left out."""
    for name in ("breast", "riboflavin"):
        try:
            datasets.load_local(name) if name == "breast" else datasets.fetch_riboflavin()
        except OSError as error:
            kept = [scenario for scenario in scenarios if not scenario.design.startswith(name)]
            print(f"Leaving out the {len(scenarios) - len(kept)} scenarios on the {name} data. {error}")
            scenarios = kept
    return scenarios


def main() -> None:
    start, everything = time.perf_counter(), study.paper_scenarios()
    scenarios = available(everything)
    folder = RUNS / f"paper-{len(scenarios)}"
    table = study.run(scenarios, methods=["SB", "SH", "HB", "HSR"], folder=folder, n_jobs=-1)
    # The docs are drawn from the whole table, so a part of it must not replace it.
    path = RESULTS / "study.csv" if len(scenarios) == len(everything) else folder / "study.csv"
    table = table[table.measure != "stopped"]  # as published, no call stops
    table.drop(columns=["signals", "effects", "noise"]).to_csv(path, index=False, float_format="%.4g")
    print(f"Wrote {path} after {(time.perf_counter() - start) / 60:.0f} minutes.")


if __name__ == "__main__":
    main()
