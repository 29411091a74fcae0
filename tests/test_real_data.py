"""What the published data sets must give."""

import functools
import http.server
import threading

import numpy as np
import pytest

import seqrej
from seqrej import datasets
from tests.real_data import FOLDER, need


def test_riboflavin():
    need("riboflavin.RData", "riboflavin.csv.gz")
    X, y = datasets.fetch_riboflavin()
    table = seqrej.read_table(FOLDER / "riboflavin.csv.gz")
    np.testing.assert_allclose(X.assign(y=y), table[[*X, "y"]], rtol=1e-6)
    assert any(
        "YXLD_at" in cluster for cluster in seqrej.analyze(X, y, guarded=False, random_state=0).detections().variables
    )


def test_the_download_is_checked_and_cached(tmp_path, monkeypatch):
    need("riboflavin.RData")
    server = http.server.HTTPServer(
        ("127.0.0.1", 0), functools.partial(http.server.SimpleHTTPRequestHandler, directory=FOLDER)
    )
    threading.Thread(target=server.serve_forever, daemon=True).start()
    monkeypatch.delenv("SEQREJ_DATA")
    monkeypatch.setenv("SCIKIT_LEARN_DATA", str(tmp_path))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    try:
        monkeypatch.setattr(datasets, "_HOST", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setitem(datasets._FOLDERS, "riboflavin", ".")
        with monkeypatch.context() as changed, pytest.raises(OSError, match="SHA256"):
            changed.setitem(datasets._SHA256, "riboflavin.RData", "0" * 64)
            datasets.fetch_riboflavin()
        assert datasets.fetch_riboflavin()[0].shape == (71, 4088)
    finally:
        server.shutdown()
        server.server_close()
    assert datasets.fetch_riboflavin()[0].shape == (71, 4088)


def test_simgwas_finds_true_snps_and_nothing_false():
    need("simgwas.csv.gz")
    table = datasets.load_local("simgwas")
    X = table.drop(columns=["y", "age", "sex"])
    found = seqrej.analyze(X, table.y, covariates=table[["age", "sex"]], family="binomial", random_state=0).detections()
    assert len(found) >= 4 and all(set(cluster) & set(X.columns[-10:]) for cluster in found.variables)


@pytest.mark.filterwarnings("error")
def test_leukemia_is_separable_and_gives_a_detection():
    need("leukemia.csv.gz")
    table = datasets.load_local("leukemia")
    assert len(seqrej.analyze(table.drop(columns="y"), table.y, family="binomial", random_state=0).detections()) > 0
