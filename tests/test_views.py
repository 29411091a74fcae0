"""The plots and the paragraph of every kind of result, on data of the shapes that users have."""

import warnings

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import seqrej


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def texts(artists):
    return [each.get_text() for each in artists]


def cohort(family):
    rng = np.random.default_rng(0)
    X = pd.DataFrame(rng.normal(size=(200, 6)), [f"s{i}" for i in range(200)]).add_prefix("$x_{")
    X["site"] = rng.choice(["east", "north", "west"], 200)
    risk = X["$x_{0"] + 2 * (X.site == "north") + rng.normal(size=200)
    responses = {
        "gaussian": risk,
        "binomial": (risk > 0.5).map({True: "case", False: "control"}),
        "ordinal": pd.cut(risk, 4, labels=["none", "mild", "bad", "worst"]),
        "survival": pd.DataFrame({"time": np.exp(-risk), "event": rng.random(200) < 0.8}),
    }
    return X, responses[family]


@pytest.mark.parametrize("family", ["gaussian", "binomial", "ordinal", "survival"])
@pytest.mark.parametrize("call", [seqrej.analyze, seqrej.localize])
def test_the_forest_plot_shows_the_tables_effects_and_a_saved_result_says_the_same(call, family, tmp_path):
    X, y = cohort(family)
    result = call(X, y, family=family, random_state=0)
    found, ax = result.detections(), result.plot_effects()
    assert {"$x_{0", "site"} == set(found.lead) and "site (north)" in texts(ax.get_yticklabels())
    assert ax.get_xscale() == ("linear" if family == "gaussian" else "log")
    drawn = ax.lines[1].get_xdata()
    assert np.allclose(drawn if family == "gaussian" else np.log(drawn), found.estimate)
    for variable in found.lead:
        raw = result.plot_set(X, y, variable)
        raw.figure.draw_without_rendering()
        assert raw.get_title() == f"Detection: {variable}"
    result.save(tmp_path / "result")
    assert seqrej.load(tmp_path / "result").describe() == result.describe()
    assert "variant" not in result.describe() + repr(result)


def test_the_paragraph_says_what_was_done_to_the_data():
    X, y = cohort("gaussian")
    result = seqrej.analyze(X, y.mask(np.arange(200) < 7), missing="drop", transform="rank")
    assert "in 193 rows" in result.describe() and "normal scores" in result.describe()
    assert "normal scores" in result.plot_effects().get_xlabel()
    assert len(result.plot_set(X, y.mask(np.arange(200) < 7), "$x_{0").lines[0].get_xdata()) == 193


def test_a_result_without_detections_has_an_empty_forest_plot():
    X, _ = cohort("gaussian")
    y = np.random.default_rng(1).normal(size=200)
    result = seqrej.analyze(X, y)
    assert texts(result.plot_effects().texts) == ["No detections"]
    with pytest.raises(ValueError, match="Name a variable"):
        result.plot_set(X, y)
    assert result.plot_set(X, y, "site").get_title() == "In no detection"


def test_long_names_stay_distinct_and_a_legend_counts_what_it_leaves_out():
    rng = np.random.default_rng(0)
    names = [f"k__Bacteria;p__Firmicutes;c__Clostridia;g__{j:02};s__uncultured_bacterium_of_the_gut" for j in range(40)]
    X = pd.DataFrame(rng.normal(size=(300, 40)), columns=names)
    y = X.iloc[:, :15].sum(axis=1) + rng.normal(size=300)
    posterior, tested = seqrej.localize(X, y, random_state=0), seqrej.analyze(X, y)
    legend = texts(posterior.plot().get_legend().get_texts())
    assert len(set(legend)) == 13 and legend[-1] == f"and {len(posterior.detections()) - 12} more"
    with warnings.catch_warnings(action="error"):  # Matplotlib warns if the names leave the axes no room
        for ax in (posterior.plot(), tested.plot(), tested.plot_effects()):
            ax.figure.draw_without_rendering()
    for shown in (tested.plot().texts, tested.plot_effects().get_yticklabels()):
        assert len(set(texts(shown))) == len(tested.detections()) >= 15
    assert all(name in repr(tested) for name in names[:15])
