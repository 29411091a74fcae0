"""Agreement with R: p.adjust, anova, globaltest, hdi, hierinf and cv.glmnet."""

import json
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import seqrej
from simulations.hierinf import PseudoObservationTest
from tests.real_data import FOLDER, need

DATA = Path(__file__).parent / "data"


def cases(name):
    found = json.loads((DATA / name).read_text())
    real = FOLDER / ".." / "reference" / name
    if not real.is_file():
        reason = f"the cases on real data need reference/{name} beside the folder that SEQREJ_DATA names"
        return [*found, pytest.param(None, marks=pytest.mark.skip(reason=reason))]
    return found + [case for case in json.loads(real.read_text()) if case["data"] != "toy"]


@cache
def table(name):
    if name == "toy":
        return pd.read_csv(DATA / "toy.csv")
    need(f"{name}.csv.gz")
    return seqrej.datasets.load_local(name)


def variables(frame):
    return frame.drop(columns=["y", "age", "sex"], errors="ignore").to_numpy()


def analysis(case, test=None):
    frame, settings = table(case["data"]), dict(case["aggregate"])
    kinds = {"fixed": seqrej.FixedQuantile, "grid": seqrej.GridQuantile, "adaptive": seqrej.AdaptiveQuantile}
    trees = {"hierarchical": seqrej.Hierarchical, "inheritance": seqrej.Inheritance}
    everyone = np.arange(len(frame))
    return seqrej.analyze(
        variables(frame),
        frame.y,
        method=trees[case["method"]](case["shaffer"]) if case["method"] in trees else case["method"],
        clusters=case.get("clusters"),
        splits=[
            seqrej.Split(s["screen_rows"], np.delete(everyone, s["screen_rows"]), s["selected"]) for s in case["splits"]
        ],
        aggregate=kinds[settings.pop("kind")](**settings),
        covariates=frame[case["covariates"]] if "covariates" in case else None,
        family=case.get("family", "gaussian"),
        test=test,
        guarded=False,
    )


@pytest.mark.parametrize("case", cases("pvalues.json"), ids=lambda c: c and f"{c['source']}-{c['data']}-{c['method']}")
def test_pvalues(case):
    result = analysis(case, PseudoObservationTest() if case.get("family") == "binomial" else None)
    detections = {frozenset(cluster) for cluster in result.detections().variables}
    expected = {frozenset(entry["variables"]): entry["pvalue"] for entry in case["expected"]}
    for cluster, pvalue in expected.items():
        assert result.pvalue(cluster) == pytest.approx(pvalue, rel=1e-6, abs=0)
    if case["source"].startswith("hierinf"):
        assert detections == set(expected)
    for entry in case.get("intervals", []):
        ours = result.coefficients().loc[entry["variable"], ["lower", "upper"]].tolist()
        assert ours == pytest.approx([entry["lower"], entry["upper"]], abs=0.05 * (entry["upper"] - entry["lower"]))


@pytest.mark.parametrize(
    "case", [case for case in cases("pvalues.json") if not isinstance(case, dict) or case.get("family") == "binomial"]
)
def test_our_binomial_test_covers_the_signals_of_hierinf(case):
    detections, true = [set(cluster) for cluster in analysis(case).detections().variables], set(range(990, 1000))
    assert all(cluster & true for cluster in detections)
    assert set().union(*detections) & true >= set().union(*(entry["variables"] for entry in case["expected"])) & true


@pytest.mark.parametrize("case", cases("lasso_cv.json"), ids=lambda case: case and case["data"])
def test_lasso_cv(case):
    frame, rows = table(case["data"]), case["screen_rows"]
    X = variables(frame)
    path = seqrej.LassoScreen(folds=case["folds"]).path(
        seqrej.Sample(X, frame.y).subset(rows), np.random.default_rng(0)
    )
    for ours, key in [(path.penalties, "lambdas"), (path.cv_mean, "cv_mean"), (path.cv_se, "cv_se")]:
        np.testing.assert_allclose(ours, case[key], rtol=1e-4)
    split = seqrej.Split(rows, np.delete(np.arange(len(X)), rows))
    for rule in ("min", "1se"):
        assert path.index(rule) == case[f"index_{rule}"]
        result = seqrej.analyze(
            X, frame.y, method="holm", splits=[split], guarded=False, screen=seqrej.LassoScreen(rule, case["folds"])
        )
        assert result.splits[0].selected == case[f"selected_{rule}"]
