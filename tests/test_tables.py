"""One reader under every call, one matcher and one writer: the right value, or advice that leads to it."""

import bz2
import gzip
import lzma
import re
import struct
import tracemalloc
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow
import pytest

import seqrej
from seqrej.cli import main
from seqrej.formats.phenotypes import read_phenotypes, read_samples
from seqrej.runtime.limits import LIMITS
from tests.commands import command

pytestmark = pytest.mark.usefixtures("here")
rng = np.random.default_rng(3)
X = pd.DataFrame(rng.normal(size=(90, 4)).round(3), pd.Index([f"{i:03}" for i in range(90)], name="id"), list("abcd"))
y = (2 * X.b + rng.normal(size=90)).round(3).rename("y")
TEXT = b"id,a,y\ns1,1.5,2\ns2,3,4\n"


def read(text, **options):
    Path("t").write_bytes(text if isinstance(text, bytes) else text.encode())
    return seqrej.read_table("t", **options)


def found(X, y, **options):
    return set(seqrej.analyze(X, y, splits=0, **options).detections().variables)


def finder_zip():
    with zipfile.ZipFile("z", "w") as archive:
        archive.writestr("data/", b"")
        archive.writestr("__MACOSX/data/._t.csv", b"\0")
        archive.writestr("data/t.csv", TEXT)
    return Path("z").read_bytes()


def test_every_packing():
    frame = pyarrow.compress(TEXT, "zstd", asbytes=True)
    skippable = struct.pack("<II", 0x184D2A50, 0) + frame
    for content in (gzip.compress(TEXT) + bytes(99), bz2.compress(TEXT), lzma.compress(TEXT), skippable, finder_zip()):
        assert read(content).to_dict("list") == {"a": [1.5, 3], "y": [2, 4]}
    with pytest.raises(ValueError, match="cut short"):
        read(frame[:-3])


def test_a_comment_of_numbers_is_neither_header_nor_sample():
    table = read(
        "#Who\tHow old\tFor how long\n#1\t1\t1\nID\tAGE\tMONTHS\n" + "".join(f"p{i}\t{i}\t2.5\n" for i in range(9))
    )
    assert list(table) == ["AGE", "MONTHS"] and table.AGE.tolist() == list(range(9))


def test_ticked_answers_stay_text():
    text = 'q,ticked\n1,"1,3"\n2,2\n3,"2,3"\n'
    with pytest.raises(ValueError, match="list"):
        read(text)
    assert read(text, decimal=".").ticked.tolist() == ["1,3", "2", "2,3"]


def test_what_only_shows_far_below_the_top():
    top = "a;b\n" + "1;2\n" * 500
    assert read(top + "1,5;1.000\n").iloc[-1].tolist() == [1.5, 1000]
    assert read("a,b\n" + "0.5,2\n" * 500 + "n/a,low\n").iloc[-1].fillna(0).tolist() == [0, "low"]
    with pytest.raises(ValueError, match="quote in line 502"):
        read(top + '1;"5\n' + "1;2\n" * 9)


@pytest.mark.parametrize("word", ["Filtered", ".a", "(0.5)"])
def test_a_word_among_numbers_is_shown_and_can_be_declared_missing(word):
    table = read(X.astype(object).mask(X > 2, word).to_csv())
    with pytest.raises(ValueError, match=re.escape(f"missing_codes=['{word}']")):
        found(table, y)
    assert found(table, y, missing_codes=[word], missing="drop") == {("b",)}


@pytest.mark.parametrize("levels", [["none", "drug"], ["wt", "null"], ["EU", "NA"]])
def test_declared_levels_are_never_missing(levels):
    factor = pd.Categorical.from_codes(np.arange(90) % 2, levels)
    assert found(X.assign(f=factor), y + 3 * factor.codes) == {("b",), ("f",)}


def test_what_is_no_factor_is_refused_and_never_a_slope(monkeypatch):
    ages = pd.Categorical([*range(40, 60), "60 or older"] * 5)[:90]
    for column, cause in [(pd.Categorical(np.arange(90) // 2), "45 levels"), (ages, "60 or older")]:
        with pytest.raises(ValueError, match=cause):
            found(X.assign(f=column), y)
    monkeypatch.setitem(LIMITS, "cells to convert or copy", (1000, ""))
    with pytest.raises(ValueError, match="each level, is too large"):
        found(X.assign(f=pd.Categorical(np.arange(90) % 20)), y)


def test_names_are_found_in_any_column_and_either_way_round():
    traits = y.to_frame().assign(smoking=["none", "light", "heavy"] * 30, age=np.arange(90) % 7)[::-1]
    for text in (traits.reset_index().iloc[:, ::-1].to_csv(index=False), traits.T.to_csv(sep=" ", index_label="id")):
        Path("p").write_text(text)
        table = read_samples("p", X).loc[X.index]
        assert table.y.astype(float).equals(y) and table.smoking.equals(traits.smoking[::-1])


def test_plinks_codes_hold_for_many_traits():
    Path("p").write_text("FID IID ill bmi\n0 000 2 -9\n0 001 0 21.5\n0 002 1 0\n")
    assert read_phenotypes("p", X.index).values.fillna(99).to_dict("list") == {"ill": [2, 99, 1], "bmi": [99, 21.5, 0]}


def test_the_advice_on_a_second_file_works():
    X.to_csv("x.csv")
    Path("y.csv").write_text("who,what\n" + y.to_csv())
    with pytest.raises(ValueError, match="option of read_table"):
        seqrej.localize_traits(X, "y.csv")
    said = command(line := "analyze x.csv --phenotypes y.csv --response y").said
    assert "--for y.csv" in said and "--drop-lines 1" in said
    assert list(command(f"{line} --for y.csv --drop-lines 1").result.detections().lead) == ["b"]


def test_flags_reach_the_library_and_no_others():
    X.assign(y=y).to_csv("t.csv")
    line = "analyze t.csv --response y"
    assert command(line).result.options == seqrej.analyze(X, y, random_state=0).options
    flags = (
        "--no-robust --transform none --groups none --kinship none --serial none --missing-codes none --outliers keep"
    )
    assert command(f"{line} {flags} --splits auto").result.options["auto"] == []


@pytest.mark.parametrize(
    ("name", "reader"), [("s.tsv.gz", pd.read_table), ("s.xlsx", pd.read_excel), ("s.parquet", pd.read_parquet)]
)
def test_outputs_go_by_their_ending_and_say_what_was_done(name, reader):
    label = "IL-6\N{NO-BREAK SPACE}µg"
    X.rename(columns={"b": label}).assign(y=y.mask(X.index < "003")).to_csv("t.csv")
    for _ in range(2):
        assert main(["analyze", "t.csv", "--response", "y", "--missing", "drop", "--output", name]) == 0
    table = reader(name)
    assert list(table.variables) == [label] and "Dropped 3 of 90 rows" in table.seqrej_notes[0]


@pytest.mark.parametrize("output", ["--output own.csv", "--plot own.png", "--plot own.pdf", "--save own"])
def test_only_our_own_outputs_are_replaced(output):
    X.assign(y=y).to_csv("t.csv")
    (own := Path(output.split()[1])).write_text("mine")
    line = f"analyze t.csv --response y {output}"
    assert "--overwrite" in command(line, save=False).said and own.read_text() == "mine"
    assert command(f"{line} --overwrite", save=False).result and command(line, save=False).result


def test_inputs_and_their_side_files_are_never_replaced():
    X.assign(y=y).to_csv("t.csv")
    Path("k.rel").write_text("1")
    Path("k.rel.id").write_text("a a")
    for name in ("t.csv", "k.rel.id"):
        assert "an input" in command(f"analyze t.csv --response y --kinship k.rel --output {name} --overwrite").said


@pytest.mark.parametrize("shape", [(40_000, 6), (600, 400)])
def test_reading_takes_a_few_times_the_files_size(shape):
    pd.DataFrame(np.random.default_rng(0).normal(size=shape).round(4)).add_prefix("v").to_csv("t", index=False)
    tracemalloc.start()
    seqrej.read_table("t")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5 * Path("t").stat().st_size


def test_lazy_and_half_precision_arrays_are_measured_first():
    huge = np.broadcast_to(np.float16(1), (50_000, 30_000))
    lazy = pytest.importorskip("dask.array").zeros(huge.shape, chunks=5000)
    for X in (huge, lazy):
        with pytest.raises(ValueError, match="X is too large"):
            seqrej.analyze(X, np.arange(50_000.0))
