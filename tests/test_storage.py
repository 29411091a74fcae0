"""Saved results."""

import json
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import seqrej

DATA = Path(__file__).parent / "data"


def picture(result):
    figure = Figure()
    result.plot(figure.subplots())
    lines = [path.vertices for collection in figure.axes[0].collections for path in collection.get_paths()]
    return np.concatenate(lines).tolist(), [text.get_text() for text in figure.axes[0].texts]


def explored(result):
    controls, table, picker, details = result.explore().children
    level, switch = controls.children
    pages = []
    for method in switch.options:
        for alpha in (0.001, 0.5):
            switch.value, level.value = method, alpha
            for index in range(len(picker.options)):
                picker.index = index
                pages.append((table.value, details.value))
    return pages


@pytest.mark.parametrize("case", ["default", "guarded", "flat", "overlapping", "binomial", "positions", "odd labels"])
def test_a_loaded_result_is_the_same(data, tmp_path, case):
    X, y = data
    options = {
        "guarded": {"guarded": True, "covariates": np.arange(60)},
        "flat": {"method": "holm", "alpha": 0.1},
        "overlapping": {"method": "bonferroni", "clusters": {"one": ["a", "b"], "two": ["b", "f"]}},
        "binomial": {"family": "binomial"},
    }.get(case, {})
    if case == "positions":
        X = X.to_numpy()
    if case == "odd labels":
        X = X.set_axis(
            pd.Index([("a", 1), 2.5, 7, "7", pd.Timestamp("2020-01-01"), "<b>$", *"ghijkl"], tupleize_cols=False),
            axis=1,
        )
    result = seqrej.analyze(X, y > 0 if case == "binomial" else y, splits=12, random_state=1, **options)
    result.save(tmp_path / "first")
    seqrej.load(tmp_path / "first").save(tmp_path / "second")
    loaded = seqrej.load(tmp_path / "second")
    for view in (
        lambda r: r.detections(),
        lambda r: r.rejected(0.9),
        lambda r: r.coefficients(0.8),
        lambda r: r.stability(resamples=5),
    ):
        pd.testing.assert_frame_equal(view(loaded), view(result), check_exact=True)
    for view in (repr, picture, explored, lambda r: r.options, lambda r: r.splits):
        assert view(loaded) == view(result)


def test_format_1_still_opens():
    result, expected = seqrej.load(DATA / "format1.seqrej"), json.loads((DATA / "format1.json").read_text())
    assert result.options == expected["options"] and [s.selected for s in result.splits] == expected["selected"]
    for method, rows in expected["rejected"].items():
        table = result.with_method(method).rejected(0.9)
        assert [[list(row.variables), row.pvalue, row.explained, row.neighbour] for row in table.itertuples()] == rows
    np.testing.assert_allclose(result.coefficients().to_numpy(), np.array(expected["coefficients"], float), rtol=1e-6)
    assert picture(result)[1] and explored(result)


def test_the_file_holds_no_data_and_no_pickle(data, tmp_path):
    X, y = data[0] + np.pi, data[1] + np.e
    seqrej.analyze(X, y, splits=5, random_state=0).save(tmp_path / "result")
    with np.load(tmp_path / "result", allow_pickle=False) as archive:
        assert b'"s17"' not in archive["seqrej.json"]
        assert not any(np.isin(archive[name], np.c_[X, y]).any() for name in archive if name != "seqrej.json")


def test_cut_foreign_and_newer_files_are_refused(tmp_path):
    whole = (DATA / "format1.seqrej").read_bytes()
    flipped = whole[:200] + bytes([whole[200] ^ 255]) + whole[201:]
    np.savez(tmp_path / "foreign.npz", a=np.ones(3))
    for content in (b"", whole[:100], whole[:-5], flipped, b"a,b\n1,2\n", (tmp_path / "foreign.npz").read_bytes()):
        (tmp_path / "bad.seqrej").write_bytes(content)
        with pytest.raises(ValueError, match="bad.seqrej is cut short or damaged, or is not a seqrej result"):
            seqrej.load(tmp_path / "bad.seqrej")
    with zipfile.ZipFile(tmp_path / "new.seqrej", "w") as archive:
        archive.writestr("seqrej.json", '{"format": 99}')
    with pytest.raises(ValueError, match="new.seqrej has format version 99, from a newer"):
        seqrej.load(tmp_path / "new.seqrej")


def test_a_killed_write_leaves_the_old_file(tmp_path):
    (tmp_path / "result").write_bytes(b"old")
    script = "import os, sys, numpy, seqrej; numpy.save = lambda *a, **k: os._exit(9)"
    script += "; seqrej.load(sys.argv[1]).save(sys.argv[2])"
    assert subprocess.run([sys.executable, "-c", script, DATA / "format1.seqrej", tmp_path / "result"]).returncode == 9
    assert (tmp_path / "result").read_bytes() == b"old"


STORED = {version: json.loads((DATA / f"format{version}.json").read_text()) for version in (3, 4)}


@pytest.mark.parametrize(("version", "name"), [(version, name) for version in STORED for name in STORED[version]])
def test_formats_3_and_4_open_whole(version, name):
    loaded, expected = seqrej.load(DATA / name), STORED[version][name]
    for part, stored in expected.items():
        table = getattr(loaded, part)
        table = (table() if callable(table) else table)[stored["columns"]]
        assert json.loads(table.to_json(orient="split", double_precision=6)) == stored


def test_an_older_result_says_what_it_cannot_give():
    old = seqrej.load(DATA / "format3_summary.seqrej")
    with pytest.warns(seqrej.InputWarning, match="saved by seqrej 0.1"):
        assert len(old.members()) == old.detections()["size"].sum()
    with pytest.raises(ValueError, match="Run the analysis again"):
        seqrej.colocalize(old, old)
