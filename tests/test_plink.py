"""PLINK files, from the reader to the command line."""

import shutil
import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from bed_reader import to_bed

import seqrej
from benchmarks.genotypes import genotypes
from seqrej.cli import main

PLINK = Path(__file__).parent / "data" / "plink"
pytestmark = pytest.mark.filterwarnings("ignore:X has constant columns")


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    shutil.copytree(PLINK, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def test_it_reads_what_plink_reads():
    ours, raw = seqrej.read_plink("tiny"), pd.read_csv("tiny.raw", sep=" ", dtype={"IID": str})
    np.testing.assert_array_equal(ours.to_frame(), raw.iloc[:, 6:])
    np.testing.assert_array_equal(ours.samples.phenotype, raw.PHENOTYPE.mask(raw.PHENOTYPE == -9))
    assert list(ours.to_frame().index) == list(raw.IID) and {"007", "7", "1e3"} <= set(raw.IID)
    assert ours.variants.index.is_unique and set(ours.variants.chromosome) == {"1", "2", "X"}


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("tiny.bed", lambda b: b[:-1], "tiny.bed has 252 bytes.*cut short"),
        ("tiny.bed", lambda b: b[:2] + b"\0" + b[3:], "sample-major"),
        ("tiny.bed", lambda b: b"chr1\t1\t2\n", "no PLINK .bed"),
        ("tiny.bim", lambda b: b[b.index(b"\n") + 1 :], "24 variants in its .bim"),
        ("tiny.fam", lambda b: b[:-12], "tiny.fam has . fields"),
    ],
)
def test_damaged_files(name, change, message):
    Path(name).write_bytes(change(Path(name).read_bytes()))
    with pytest.raises(ValueError, match=message):
        seqrej.read_plink("tiny.bed")


@pytest.mark.parametrize(
    ("name", "flag"), [("a.vcf.gz", "--vcf a.vcf.gz"), ("a.bgen", "--bgen"), ("a.pgen", "--pfile a ")]
)
def test_other_formats_get_their_command(name, flag):
    with pytest.raises(ValueError, match=f"plink2 {flag}.*--make-bed"):
        seqrej.read_plink(name)


def test_phenotypes_are_joined_by_id(capsys):
    common = ["analyze", "tiny.bed", "--missing", "mean", "--seed", "0", "--splits", "0"]
    assert main([*common, "--save", "fam"]) == 0
    assert main([*common, "--phenotypes", "tiny.pheno", "--response", "trait", "--save", "joined"]) == 0
    assert "Matched 37 of 37 samples with tiny.pheno, and used 36" in capsys.readouterr().out
    Path("bare").write_text("".join(Path("tiny.pheno").read_text().splitlines(True)[1:]))
    assert main([*common, "--phenotypes", "bare", "--response", "PHENO1", "--save", "bare.seqrej"]) == 0
    tiny = seqrej.read_plink("tiny")
    expected = seqrej.analyze(tiny.to_frame(), tiny.samples.phenotype, missing="mean", variants=tiny.variants, splits=0)
    for name in ("fam", "joined", "bare.seqrej"):
        assert np.allclose(seqrej.load(name).coefficients().estimate, expected.coefficients().estimate, equal_nan=True)


def write_genome(n, p, missing=0.01):
    X, _, true = genotypes(n, p)
    rng = np.random.default_rng(1)
    y = X[:, true[[2, 7]]].sum(axis=1) + 0.7 * rng.normal(size=n)
    places = {"chromosome": np.arange(p) * 4 // p + 1, "bp_position": 1000 * (np.arange(p) % (p // 4) + 1)}
    to_bed(
        "genome.bed",
        np.where(rng.random(X.shape) < missing, -127, X).astype(np.int8),
        places | {"pheno": 1 + (y > np.median(y))},
    )
    return y, [f"sid{j + 1}" for j in true[[2, 7]]]


@pytest.mark.parametrize("method", ["analyze", "localize"])
def test_from_file_to_figure(method):
    _, true = write_genome(300, 1000)
    outputs = "--output out.csv --plot a.png --plot-genome b.png --plot-locus c.png --save result"
    assert main(f"{method} genome.bed --missing impute --seed 0 {outputs}".split()) == 0
    found = pd.read_csv("out.csv").sort_values("chromosome")
    assert seqrej.load("result").options["family"] == "binomial" and found.chromosome.tolist() == [1, 3]
    assert all(
        name in row.variables.split(", ") and row.start <= 208_000 <= row.end
        for name, row in zip(true, found.itertuples())
    )
    assert seqrej.load("result").plot_locus(true[1]).get_xlabel() == "position on chromosome 3, in millions"


@pytest.mark.parametrize("options", [{"missing": "mean"}, {"missing": "impute", "groups": np.arange(600) // 3}])
def test_missing_calls_and_groups_widen_nothing(options):
    y, true = write_genome(600, 40_000)
    genome, options = seqrej.read_plink("genome"), options | {"splits": 2, "method": "holm", "random_state": 0}
    seqrej.analyze(
        seqrej.Genotypes(genome.counts[:, :4000].copy(), genome.variants[:4000], genome.samples), y, **options
    )
    tracemalloc.start()
    result = seqrej.analyze(genome, y, **options)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * genome.counts.size and {(name,) for name in true} == set(result.detections().variables)
    assert result.coefficients().estimate[true].between(0.7, 1.3).all()


def test_alleles_are_matched_between_studies():
    y, true = write_genome(300, 1000, missing=0)
    whole = seqrej.read_plink("genome")
    swapped = whole.variants.rename(columns={"allele1": "allele2", "allele2": "allele1"})
    swapped.loc["sid5", "allele1"] = "T"
    first = {"X": seqrej.Genotypes(whole.counts[:150], whole.variants, whole.samples[:150]), "y": y[:150]}
    plain = {"X": seqrej.Genotypes(whole.counts[150:], whole.variants, whole.samples[150:]), "y": y[150:]}
    turned = {"X": seqrej.Genotypes(2 - whole.counts[150:], swapped, whole.samples[150:]), "y": y[150:]}
    with pytest.warns(UserWarning, match="other alleles .* 'sid5'"):
        result = seqrej.analyze_studies([first, turned], splits=5, random_state=0)
    expected = seqrej.analyze_studies([first, plain], splits=5, random_state=0).detections()
    assert list(result.detections().variables) == list(expected.variables) and {(name,) for name in true} <= set(
        expected.variables
    )
