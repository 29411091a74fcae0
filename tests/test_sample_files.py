"""Samples are matched by who they are, in every file and container, and advice works when it is followed."""

import os
import re
import subprocess
import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import seqrej
from seqrej.data.genotypes import sample_table
from seqrej.runtime.limits import LIMITS
from tests.commands import command, write_bed

pytestmark = pytest.mark.usefixtures("here")
rng = np.random.default_rng(7)
IDS = [f"{i // 20}.{i % 20 + 1}" for i in range(100)]  # 0.1 is not 0.10
G = pd.DataFrame(rng.binomial(2, 0.35, (100, 8)), IDS, [f"m{j}" for j in range(8)]).astype(np.int8)
Y = (2.0 * G.m2 - 2.0 * G.m6 + rng.normal(0, 0.7, 100)).round(3).rename("hdl")
PLINK = pd.DataFrame({"FID": "fam", "IID": IDS}, IDS)


def genotypes():
    variants = pd.DataFrame(
        {"chromosome": "3", "position": 10 * np.arange(1, 9), "allele1": "C", "allele2": "T"}, G.columns
    )
    return seqrej.Genotypes(G.to_numpy(), variants, sample_table(pd.DataFrame({"family": "fam", "id": IDS}), ""))


def write(name, table, **options):
    table.to_csv(name, **{"sep": " ", "index": False} | options)


def check(line, rows=100):
    result, said = command(f"analyze {line} --splits 0")
    assert result is not None, said
    assert set(result.detections().variables) == {("m2",), ("m6",)} and re.search(rf"in {rows} \w+ by 8 ", said)
    return result


PHENOTYPES = {
    "PLINK": lambda: write("p", PLINK.join(Y)[::-1]),
    "a Series": lambda: Y[::-1].to_csv("p"),
    "ids last": lambda: write("p", Y.to_frame().assign(age=Y.round() % 3, sample=IDS)[::-1]),
    "samples in columns": lambda: Y.to_frame().assign(age=Y.round() % 3)[::-1].T.rename_axis("trait").to_csv("p"),
    "a row of dashes": lambda: Path("p").write_text(
        "id,hdl,age\n-,mg/dl,-\n" + Y.to_frame().assign(a=1).to_csv(header=False)
    ),
    "Arrow": lambda: PLINK.join(Y).convert_dtypes(dtype_backend="pyarrow").to_parquet("p", index=False),
}


@pytest.mark.parametrize("layout", PHENOTYPES)
def test_phenotype_layouts(layout):
    write_bed("g.bed", genotypes())
    PHENOTYPES[layout]()
    check("g.bed --phenotypes p --response hdl")


def test_a_headerless_phenotype_file_that_starts_with_a_stranger():
    write_bed("g.bed", genotypes())
    Path("p").write_text("other x 1.5\n" + PLINK.join(Y).to_csv(sep=" ", header=False, index=False))
    check("g.bed --phenotypes p --response PHENO1")


def test_namesakes_from_another_family_are_other_people():
    write_bed("g.bed", genotypes())
    write("p", PLINK.assign(FID=["other"] * 7 + ["fam"] * 93).join(Y))
    check("g.bed --phenotypes p --response hdl", rows=93)


def test_a_raw_table_follows_plinks_codes():
    status = (1 + (Y > 0)).mask(np.arange(100) < 2, 0).mask(np.arange(100) == 2, -9)
    write("g.raw", PLINK.assign(PAT=0, MAT=0, SEX=1 + np.arange(100) % 2, PHENOTYPE=status).join(G))
    assert check("g.raw --response PHENOTYPE", rows=97).options["family"] == "binomial"


@pytest.mark.parametrize("shape", ["square", "triangle"])
def test_a_rel_file_is_matched_by_its_ids(shape):
    write_bed("g.bed", genotypes())
    write("p", PLINK.join(Y))
    kinship = pd.DataFrame(np.kron(np.eye(25), np.full((4, 4), 0.5)) + np.eye(100) / 2, IDS, IDS)
    order = np.random.default_rng(0).permutation(100)
    rows = [row[: i + 1] if shape == "triangle" else row for i, row in enumerate(kinship.iloc[order, order].to_numpy())]
    Path("k.rel").write_text("".join("\t".join(map(str, row)) + "\n" for row in rows))
    write("k.rel.id", PLINK.iloc[order], header=False)
    expected = seqrej.analyze(G, Y, kinship=kinship, splits=0).coefficients()
    assert np.allclose(check("g.bed --phenotypes p --response hdl --kinship k.rel").coefficients(), expected)


def test_the_advice_on_numbered_groups_works():
    cage = np.arange(100) % 10
    G.join(Y + 3 * (cage % 2)).assign(cage=cage).rename_axis("sample").to_csv("t.csv")
    (flag,) = set(re.findall("--categorical cage", command("analyze t.csv --response hdl --covariates cage").said))
    assert not any(
        "cage" in note for note in check(f"t.csv --response hdl --covariates cage {flag}").notes if "Warn" in note
    )


@pytest.mark.parametrize("letters", [["A", "H", "B"], ["CC", "C/T", "TT"]], ids="".join)
def test_the_advice_on_letters_works(letters):
    table = G.map(letters.__getitem__)
    with pytest.raises(ValueError, match=r"seqrej.count_alleles\(X\)"):
        seqrej.analyze(table, Y)
    assert (seqrej.count_alleles(table) == G).all(axis=None)
    table.join(Y).rename_axis("sample").to_csv("t.csv")
    assert "--count-alleles" in command("analyze t.csv --response hdl").said
    check("t.csv --response hdl --count-alleles")


def test_a_half_missing_column_keeps_its_first_value():
    Path("p").write_text("1.5\n2.5\n0.1\n3\n" + "NA\n" * 9)
    with pytest.raises(ValueError, match="header=False"):
        seqrej.read_table("p")
    assert seqrej.read_table("p", header=False)[0].count() == 4


def test_rows_beyond_the_limit_are_refused_unparsed(monkeypatch):
    monkeypatch.setitem(LIMITS, "rows", (300, ""))
    Path("t.csv").write_text("a,b\n" + "1,2\n" * 900 + "a line that would be an error\n1,2\n")
    with pytest.raises(ValueError, match="too large: 902 rows"):
        seqrej.read_table("t.csv")


def test_a_closed_pipe_and_a_failed_output_lose_nothing_else(monkeypatch):
    G.join(Y).rename_axis("sample").to_csv("t.csv")
    reading, writing = os.pipe()
    os.close(reading)
    line = "analyze t.csv --response hdl --splits 0 --csv found.csv"
    subprocess.run([sys.executable, "-m", "seqrej", *line.split()], stdout=writing, check=True)
    os.close(writing)
    Path("found.csv").unlink()

    def full(*_):
        raise OSError("No space left")

    monkeypatch.setattr(seqrej.Result, "save", full)
    assert "out.seqrej was not written" in command(line).said and Path("found.csv").exists()


def containers():
    dask, xarray, anndata, polars = map(pytest.importorskip, ["dask.dataframe", "xarray", "anndata", "polars"])
    aged = xarray.Dataset.from_dataframe(G.rename_axis("sample")).assign_coords(age=("sample", np.arange(100.0)))
    return {
        "Dask": (dask.from_pandas(G, npartitions=2, sort=False), Y[::-1]),
        "xarray": (aged, Y[::-1]),
        "AnnData": (anndata.AnnData(G.astype(float)), Y[::-1]),
        "lazy polars": (polars.LazyFrame(G.to_dict("list")), Y.to_numpy()),
        "Arrow": (G.convert_dtypes(dtype_backend="pyarrow"), Y[::-1].astype("double[pyarrow]")),
        "Genotypes": (genotypes(), Y[::-1]),
    }


@pytest.mark.parametrize("kind", ["Dask", "xarray", "AnnData", "lazy polars", "Arrow", "Genotypes"])
def test_containers_in_the_selector(kind):
    X, _ = containers()[kind]
    assert np.array_equal(seqrej.SeqRejSelector(splits=0).fit(X, Y).transform(X), G[["m2", "m6"]])


def test_made_up_row_names_are_no_sample_numbers():
    unnamed = pytest.importorskip("anndata").AnnData(G.to_numpy(float))
    with pytest.raises(ValueError, match="row labels"):
        seqrej.analyze(unnamed, Y.set_axis(range(1, 101)), missing="drop")


def test_a_missing_code_in_single_precision():
    coded = Y.mask(np.arange(100) < 5, -99.9).astype(np.float32)
    with warnings.catch_warnings(action="error"):
        assert "in 95 rows" in str(seqrej.analyze(G, coded, missing_codes=[-99.9], missing="drop", splits=0))


def test_a_map_goes_by_its_ids_wherever_they_stand():
    places = pd.DataFrame({"Chr": 3, "marker": G.columns, "Pos": 10 * np.arange(1, 9)})[::-1].reset_index(drop=True)
    assert set(seqrej.analyze(G, Y, variants=places, splits=0).detections().start) == {30, 70}
