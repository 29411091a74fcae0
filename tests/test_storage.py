"""Saved results."""

import errno
import json
import os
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
    pages = []
    for method in controls.children[1].options:
        controls.children[1].value = method
        pages.append((table.value, details.value))
    return pages


@pytest.mark.parametrize("case", ["default", "published", "flat", "overlapping", "binomial", "positions", "odd labels"])
def test_a_loaded_result_is_the_same(data, tmp_path, case):
    X, y = data
    options = {
        "published": {"guarded": False, "covariates": np.random.default_rng(1).normal(size=60)},
        "flat": {"method": "holm", "alpha": 0.1},
        "overlapping": {"method": "bonferroni", "clusters": {"one": ["a", "b"], "two": ["b", "f"]}},
        "binomial": {"family": "binomial"},
    }.get(case, {})
    if case == "positions":
        X = X.to_numpy()
    if case == "odd labels":
        odd = [("a", 1), 2.5, 7, "7", pd.Timestamp("2020-01-01"), "<b>$", pd.Period("2020Q1")]
        X = X.set_axis(pd.Index([*odd, *"hijkl"], tupleize_cols=False), axis=1)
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
    assert result.options.items() >= expected["options"].items()
    assert [s.selected for s in result.splits] == expected["selected"]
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
    (tmp_path / "result").write_bytes(old := (DATA / "format2_studies.seqrej").read_bytes())
    script = "import os, sys, numpy, seqrej; numpy.save = lambda *a, **k: os._exit(9)"
    script += "; seqrej.load(sys.argv[1]).save(sys.argv[2])"
    assert subprocess.run([sys.executable, "-c", script, DATA / "format1.seqrej", tmp_path / "result"]).returncode == 9
    assert (tmp_path / "result").read_bytes() == old


STORED = {version: json.loads((DATA / f"format{version}.json").read_text()) for version in (3, 4, 5)}


@pytest.mark.parametrize(("version", "name"), [(version, name) for version in STORED for name in STORED[version]])
def test_formats_from_3_on_open_whole(version, name):
    loaded, expected = seqrej.load(DATA / name), STORED[version][name]
    for part, stored in expected.items():
        table = getattr(loaded, part)
        table = (table() if callable(table) else table)[stored["columns"]]
        found = pd.DataFrame(**json.loads(table.to_json(orient="split", double_precision=6)))
        figures = [name for name in table if name not in ("reason", "caution")]  # words may be improved
        pd.testing.assert_frame_equal(found[figures], pd.DataFrame(**stored)[figures], check_exact=True)


def test_an_older_result_says_what_it_cannot_give():
    old = seqrej.load(DATA / "format3_summary.seqrej")
    assert "Saved by seqrej 0.1" in " ".join(old.notes) and len(old.members()) == old.detections()["size"].sum()
    with pytest.raises(ValueError, match="[Rr]un the analysis again"):
        seqrej.colocalize(old, old)


@pytest.mark.parametrize("name", ["format2_localization.seqrej", "format3_scan", "format4_traits"])
def test_an_old_result_keeps_its_sets_when_it_is_saved_again(name, tmp_path):
    old = seqrej.load(DATA / name)
    old.save(tmp_path / "new")
    pd.testing.assert_frame_equal(seqrej.load(tmp_path / "new").detections(), old.detections())


@pytest.mark.parametrize("name", ["format1.seqrej", "format4_summary.seqrej"])
def test_saving_replaces_a_result_and_no_table(name, tmp_path):
    result, path = seqrej.load(DATA / name), tmp_path / "data.csv"
    path.write_text("x,y")
    with pytest.raises(FileExistsError, match="overwrite=True"):
        result.save(path)
    assert path.read_text() == "x,y"
    result.save(path, overwrite=True)
    result.save(path)


@pytest.mark.parametrize("failing", [2, 4, 6])  # a unit, a table, and a later one
def test_a_batch_that_met_a_full_disk_does_not_load_and_can_be_saved_again(failing, tmp_path, monkeypatch):
    found, files = seqrej.load(DATA / "format4_traits"), iter(range(1, 100))

    def fsync(_):
        if next(files) == failing:
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(OSError, match="No space"):
        patch.setattr(os, "fsync", fsync)
        found.save(tmp_path)
    with pytest.raises(ValueError, match="interrupted"):
        seqrej.load(tmp_path)
    found.save(tmp_path)
    assert seqrej.load(tmp_path).detections().equals(found.detections())
    with pytest.raises(FileExistsError, match="overwrite=True"):
        found.save(tmp_path)


def test_example_files_spare_the_users_own(tmp_path):
    (own := tmp_path / "covariates.txt").write_text("mine")
    with pytest.raises(FileExistsError, match="overwrite=True"):
        seqrej.study.simulated_expression(tmp_path, genes=1, people=30)
    assert list(tmp_path.iterdir()) == [own] and own.read_text() == "mine"
