"""`analyze_studies` against hierinf and the formulas, and with the other options."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import seqrej

DATA = Path(__file__).parent / "data"
REFERENCE = json.loads((DATA / "studies.json").read_text())


def study(name, covariates=(), given=True):
    table = pd.read_csv(DATA / f"study_{name}.csv")
    splits = [
        seqrej.Split(s["screen_rows"], np.setdiff1d(table.index, s["screen_rows"]), s["selected"])
        for s in REFERENCE["splits"][name]
    ]
    own = {"X": table.filter(regex="^x"), "y": table.y, "covariates": table[list(covariates)] if covariates else None}
    return own | ({"splits": splits} if given else {})


@pytest.mark.parametrize(
    "case", REFERENCE["cases"], ids=lambda c: f"{c['source']}-{''.join(c['studies'])}-{c['combine']}"
)
def test_reference(case):
    kinds = {"grid": seqrej.GridQuantile, "fixed": seqrej.FixedQuantile, "adaptive": seqrej.AdaptiveQuantile}
    result = seqrej.analyze_studies(
        list(map(study, case["studies"], case["covariates"])),
        combine=case["combine"],
        guarded=False,
        clusters=REFERENCE["clusters"],
        method={"hierarchical": seqrej.Hierarchical, "inheritance": seqrej.Inheritance}[case["method"]](
            case["shaffer"]
        ),
        aggregate=kinds[case["aggregate"]["kind"]](*list(case["aggregate"].values())[1:]),
    )
    assert list(map(result.pvalue, REFERENCE["clusters"])) == pytest.approx(case["pvalues"], rel=1e-6, abs=1e-15)
    assert set(map(frozenset, result.detections().variables)) == set(map(frozenset, case["detections"]))


def test_each_study_alone_is_what_analyze_gives():
    studies = {"a": study("a"), "b": study("b", ["age"])}
    result = seqrej.analyze_studies(studies, clusters=REFERENCE["clusters"])
    for name, each in studies.items():
        alone = seqrej.analyze(**each, clusters=REFERENCE["clusters"])
        assert result.rejected()[f"pvalue_{name}"].tolist() == pytest.approx(
            list(map(alone.pvalue, result.rejected().variables))
        )
        pd.testing.assert_frame_equal(result.coefficients().loc[name], alone.coefficients())


@pytest.mark.parametrize("options", [{"guarded": True}, {"family": "binomial"}, {"robust": True, "transform": "rank"}])
def test_options_workers_and_saving(options, tmp_path):
    studies = [study(name, given=False) for name in "dbc"]
    if "family" in options:
        studies = [each | {"y": each["y"] > each["y"].median()} for each in studies]
    else:
        studies[0]["groups"] = np.arange(len(studies[0]["y"])) // 2
    one, two = (seqrej.analyze_studies(studies, splits=8, random_state=0, n_jobs=n, **options) for n in (1, 2))
    one.save(tmp_path / "result")
    for other in (two, seqrej.load(tmp_path / "result")):
        assert repr(other) == repr(one) and other.study_splits == one.study_splits
        assert other.coefficients().equals(one.coefficients()) and other.stability(resamples=3).equals(
            one.stability(resamples=3)
        )
        assert other.with_method("holm").rejected().equals(one.with_method("holm").rejected())
    assert len(one.detections()) > 0


def test_wrong_input():
    a, b = study("a", given=False), study("b", given=False)
    overlapping = {"X": pd.concat([b["X"], a["X"][:5]], ignore_index=True), "y": np.r_[b["y"], a["y"][:5]]}
    for message, studies in {
        "share 5 rows": [a, overlapping],
        "Study 1: X has": [a, b | {"y": b["y"][1:].to_numpy()}],
        "unknown keys 'x'": [a | {"x": 1}],
        "needs column labels": [a, b | {"X": b["X"].to_numpy()}],
    }.items():
        with pytest.raises(ValueError, match=message):
            seqrej.analyze_studies(studies)
