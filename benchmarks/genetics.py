"""Summary statistics, biobanks and scans."""

import gzip
import subprocess
import tempfile
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from bed_reader import create_bed, to_bed
from scipy.special import ndtr
from threadpoolctl import threadpool_limits

import seqrej
from benchmarks.timing import Row, in_new_process, medians, peak_gigabytes, seconds
from seqrej.study import SummaryScenario, simulated_genome
from simulations.humans import drawn_panel, europeans, region
from simulations.susie import susie, susie_rss

VARIANTS = 1000


def _ten_thousand() -> list[Row]:
    stats, panel, _ = simulated_genome(10_000, chromosomes=1, loci=3)
    seqrej.localize_summary(stats.iloc[:3000], panel=panel, random_state=0)
    time = seconds(lambda: seqrej.localize_summary(stats, panel=panel, random_state=0))
    return [("10,000 variants", time, "s"), ("10,000 variants: peak memory", peak_gigabytes(), "GB")]


def summary() -> Iterator[Row]:
    """Nine data sets, with a panel of 500 and top z-scores of 8, 15 and 30. The peer's matrix is ready-made."""
    times = []
    for run in range(-1, 9):  # the first compiles
        rng = np.random.default_rng(run + 1)
        stats = SummaryScenario([8, 15, 30][run % 3]).simulate(europeans(1), rng).stats
        panel = drawn_panel(1, rng, EUR=500)
        kept = np.flatnonzero(np.ptp(panel, axis=0))[:VARIANTS]
        stats, panel = stats.iloc[kept].reset_index(drop=True), panel[:, kept]
        with warnings.catch_warnings(action="ignore"):
            ours = seconds(partial(seqrej.localize_summary, stats, panel=panel, random_state=0))
        times.append([ours, susie_rss(stats.z, np.corrcoef(panel.T), 50_000, len(panel)).seconds])
    for name, median in zip(("1,000 variants", "susie_rss"), np.median(times[1:], axis=0)):
        yield name, float(median), "s"
    yield from in_new_process(_ten_thousand)


def _one_region(path: Path) -> list[Row]:
    read = partial(seqrej.read_summary, path, region="5:20,000,000-20,250,000")
    unpack = partial(subprocess.run, ["zcat", path], stdout=subprocess.DEVNULL, check=True)
    assert len(read()) > 0
    rows = medians({"one region": lambda: seconds(read), "zcat": lambda: seconds(unpack)}, 1)
    return [*rows, ("peak memory", peak_gigabytes(), "GB")]


def gwas_file() -> Iterator[Row]:
    """Ten million rows on twenty chromosomes, which differ only in their name."""
    rng, count = np.random.default_rng(0), 500_000
    beta, se = rng.normal(size=count).round(5), rng.uniform(0.5, 1, count).round(5)
    numbers = {"BETA": beta, "SE": se, "P": (2 * ndtr(-np.abs(beta / se))).round(5)}
    table = pd.DataFrame({"BP": 250 * np.arange(count), "SNP": rng.integers(10**8, size=count), "A1": "A", "A2": "G"})
    header, _, body = table.assign(**numbers, N=50_000).to_csv(sep="\t", index=False).partition("\n")
    with tempfile.TemporaryDirectory() as folder:
        with gzip.open(path := Path(folder, "gwas.tsv.gz"), "wt", compresslevel=1) as file:
            file.write(f"CHR\t{header}\n")
            for chromosome in range(1, 21):
                file.write(f"{chromosome}\t" + body[:-1].replace("\n", f"\n{chromosome}\t") + "\n")
        yield from in_new_process(_one_region, path)


def biobank() -> Iterator[Row]:
    """50,000 people by 1,000 variants of a simulated human region, on one core."""
    X = np.ascontiguousarray(region(1)["EUR"].study[:, :VARIANTS])
    y, half, rare = (SummaryScenario(10, cases=share).simulate(X, 0).y for share in (None, 0.5, 0.01))
    doubles = X.astype(np.float64)
    calls: dict[str, Any] = {
        "one product X'X": lambda: doubles.T @ doubles,
        "localize": partial(seqrej.localize, X, y, random_state=0),
        "localize, half cases": partial(seqrej.localize, X, half, family="binomial", random_state=0),
        "localize, 1% cases": partial(seqrej.localize, X, rare, family="binomial", random_state=0),
        "analyze(splits=0)": lambda: seqrej.analyze(X, y, splits=0).detections(),
    }
    with threadpool_limits(1), warnings.catch_warnings(action="ignore"):
        yield from medians({name: partial(seconds, call) for name, call in calls.items()}, 3)
    yield "susieR", susie(X, y).seconds, "s"


def _largest(path: Path, y: Any) -> list[Row]:
    with warnings.catch_warnings(action="ignore"):
        time = seconds(lambda: seqrej.localize(seqrej.read_genotypes(path), y, random_state=0, n_jobs=2))
    return [(f"{len(y):,} × 2,000", time, "s"), (f"{len(y):,} × 2,000: peak memory", peak_gigabytes(), "GB")]


def biobank_files() -> Iterator[Row]:
    """From a .bed, on two cores. More people are made by drawing the same ones again, so a warning is expected."""
    rng = np.random.default_rng(0)
    X = np.hstack([region(number)["EUR"].study[:, :VARIANTS] for number in (1, 2)])
    with tempfile.TemporaryDirectory() as folder:
        for people in (125_000, 500_000):
            rows = rng.integers(len(X), size=people)
            with create_bed(path := Path(folder, f"{people}.bed"), people, X.shape[1]) as file:
                for column in np.ascontiguousarray(X.T):
                    file.write(column[rows])
            causes = X[:, [100, 700, 1500]][rows]
            y = causes @ (10 / np.sqrt(people) / causes.std(axis=0)) + rng.normal(size=people)
            yield from in_new_process(_largest, path, y)

        counts = np.asfortranarray(X[:20_000])
        for name, copies in {"a file of only those": 1, "2,000 variants of 200,000": 100}.items():
            places = {"chromosome": ["1"] * 2000 * copies, "bp_position": np.arange(1, 2000 * copies + 1)}
            with create_bed(path := Path(folder, f"{copies}.bed"), len(counts), 2000 * copies, places) as file:
                for j in range(2000 * copies):
                    file.write(counts[:, j % 2000])
            read = partial(seqrej.read_genotypes, path, region="1:1-2000")
            yield from medians({name: partial(seconds, read)}, 3)


def _scan(folder: Path, name: str, jobs: int) -> list[Row]:
    found = []
    options: dict[str, Any] = {"panel": folder / name, "out": folder / f"{name} out", "random_state": 0, "n_jobs": jobs}
    time = seconds(lambda: found.append(seqrej.scan(folder / f"{name}.tsv.gz", **options)))
    return [(name, time, "s"), (f"{name}: memory of the main process", peak_gigabytes(), "GB")]


def scan() -> Iterator[Row]:
    """The smaller study has the same loci, and a tenth of the variants."""
    stats, panel, causes = simulated_genome(1_000_000, loci=100)
    near = np.convolve(stats.index.isin(causes), np.ones(1000), "same") > 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for title, kept in {"a million variants": np.ones_like(near), "a tenth of them": near}.items():
            rows, variants = stats[kept], panel.variants[kept]
            rows.rename_axis("SNP").to_csv(folder / f"{title}.tsv.gz", sep="\t", float_format="%.4f")
            columns = {"sid": rows.index, "chromosome": rows.chromosome, "bp_position": rows.position}
            columns |= {"allele_1": variants.allele1, "allele_2": variants.allele2}
            to_bed(folder / f"{title}.bed", panel.counts[:, kept], {key: np.asarray(v) for key, v in columns.items()})
            yield from in_new_process(_scan, folder, title, 2)
        options: dict[str, Any] = {"panel": folder / "a million variants", "random_state": 0}
        regions = seqrej.load(folder / "a million variants out").regions.query("status == 'done'")
        frames = [
            stats[(stats.chromosome == r.chromosome) & stats.position.between(r.start, r.end)]
            for r in regions.itertuples()
        ]
        each = [seconds(partial(seqrej.localize_summary, frame, **options)) for frame in frames]
        yield "its regions one by one, on one core", sum(each), "s"
