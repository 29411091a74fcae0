"""Run the named benchmarks, or all of them, and update the table behind the speed page."""

import os
import platform
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pandas as pd

from benchmarks import cohorts, genetics, interactive, large, traits
from simulations import RESULTS

BENCHMARKS = {
    benchmark.__name__: benchmark
    for benchmark in (
        interactive.riboflavin,
        interactive.start,
        interactive.binomial,
        interactive.other,
        large.wide,
        large.widest,
        large.genome,
        cohorts.tall,
        cohorts.mice,
        cohorts.two_cores,
        cohorts.partitioning,
        cohorts.localizing,
        cohorts.plink,
        large.early_stop,
        genetics.summary,
        genetics.gwas_file,
        genetics.biobank,
        genetics.biobank_files,
        genetics.scan,
        traits.genes,
        traits.metabolites,
        traits.survival,
        traits.pairs,
    )
}


def hardware() -> str:
    about, processor = Path("/proc/cpuinfo"), platform.machine()
    if about.exists() and "model name" in about.read_text():
        processor = about.read_text().split("model name")[1].splitlines()[0].strip("\t :")
    script = "for (p in c('glmnet', 'susieR')) try(cat(paste(',', p, packageVersion(p))), silent = TRUE)"
    peers = subprocess.run(["Rscript", "-e", script], check=True, stdout=subprocess.PIPE, text=True).stdout
    versions = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "numba", "scikit-learn"))
    return f"{os.cpu_count()} cores of {processor}; Python {platform.python_version()}, {versions}{peers}"


if __name__ == "__main__":
    names, path = sys.argv[1:] or list(BENCHMARKS), RESULTS / "speed.csv"
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"Unknown benchmarks {sorted(unknown)}; there are {', '.join(BENCHMARKS)}.")
    if not shutil.which("Rscript"):
        sys.exit("The peers need R with glmnet and susieR. We compare with susieR 0.16.5.")
    for name in names:
        rows = pd.DataFrame(
            [(name, *row) for row in BENCHMARKS[name]()], columns=["benchmark", "measure", "value", "unit"]
        )
        print(rows.to_string(index=False, float_format="{:.3g}".format), flush=True)
        rows["hardware"] = hardware()
        kept = [pd.read_csv(path).query("benchmark != @name")] if path.exists() else []
        pd.concat([*kept, rows]).to_csv(path, index=False, float_format="%.3g")
