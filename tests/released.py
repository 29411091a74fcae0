"""What the releases offered and answered. This code wrote `data/released*.json`, run on each of them."""

import contextlib
import importlib
import inspect
import pkgutil

import numpy as np

import seqrej
from benchmarks.genotypes import genotypes
from seqrej.study.faults import FAULTS, with_fault


def parameters(function):
    with contextlib.suppress(TypeError, ValueError):
        return [[p.name, p.kind.name, repr(p.default)] for p in inspect.signature(function).parameters.values()]


def describe(thing):
    """A function's parameters, or those of a class's constructor and public methods."""
    if not inspect.isclass(thing):
        return {"": parameters(thing)} if callable(thing) else {}
    members = {name: parameters(getattr(thing, name)) for name in dir(thing) if name in vars(thing) and name[0] != "_"}
    return {"": parameters(thing), **members}


def interface():
    names = [module.name for module in pkgutil.walk_packages(seqrej.__path__, "seqrej.") if "._" not in module.name]
    modules = [seqrej, *map(importlib.import_module, names)]
    return {f"{m.__name__}:{name}": describe(getattr(m, name)) for m in modules for name in getattr(m, "__all__", ())}


def cases():
    X, y, _ = seqrej.datasets.make_blocks()
    rng = np.random.default_rng(0)
    site = {"site": rng.choice(["north", "south"], 100), "age": rng.normal(size=100)}
    tall = rng.normal(size=(3000, 60)) + 0.6 * rng.normal(size=(3000, 1))
    signal = tall[:, :4].sum(axis=1) + 4 * rng.normal(size=3000)
    wide = rng.normal(size=(60, 1500)) + np.repeat(rng.normal(size=(60, 300)), 5, axis=1)
    return {
        "default": (X, y, {}),
        "holm": (X, y, {"method": "holm"}),
        "hierarchical, 1se": (X, y, {"method": "hierarchical", "screen": seqrej.LassoScreen("1se")}),
        "guarded": (X, y, {"guarded": True, "covariates": site}),
        "binomial": (X, X.g3a + y / 4 > 0, {"family": "binomial"}),
        "binomial, guarded": (X, X.g3a + y / 4 > 0, {"family": "binomial", "guarded": True}),
        "filled": (X.mask(rng.random(X.shape) < 0.005), y, {"missing": "mean"}),
        "wide": (wide, wide[:, 0] - wide[:, 700] + 0.5 * rng.normal(size=60), {}),
        "genotypes": (*genotypes(600, 2000)[:2], {"method": "holm"}),  # their tree had ties that went by processor
        "tall": (tall, signal, {"covariates": rng.normal(size=(3000, 2))}),
        "tall, guarded": (tall, signal, {"guarded": True}),
        "tall, binomial": (tall, signal > 0, {"family": "binomial"}),
    }


def remedied_cases():
    """Those that the second release added."""
    found = {}
    for kind in FAULTS:
        X, y, _, remedy = with_fault(kind, 0)
        found[kind] = X, y, remedy
    X, y, _, remedy = with_fault("replicates", 1)
    found["groups and kinship"] = X, y, remedy | {"kinship": "estimate", "guarded": True}
    found["averaged"] = X, np.repeat(y[::3], 3), remedy
    return found


def answer(X, y, options):
    result = seqrej.analyze(X, y, splits=10, random_state=1, **options)
    found, coefficients = result.detections(0.5), result.coefficients().dropna()
    return {
        "selected": [split.selected for split in result.splits],
        "variables": [list(cluster) for cluster in found.variables],
        "neighbours": found.neighbour.tolist(),
        "numbers": found[["pvalue", "explained"]].to_numpy().ravel().tolist()
        + coefficients[coefficients.screened > 0.5].to_numpy().ravel().tolist(),
    }


def posterior_cases():
    """Calls whose seeded answers `data/pinned.json` holds. Unlike those of `analyze`, a new model may change them."""
    X, y, _ = seqrej.datasets.make_blocks()
    stats, panel, _ = seqrej.study.simulated_genome(3000, chromosomes=2, loci=3, random_state=0)
    return {
        "localize": lambda: seqrej.localize(X[:45], y[:45], random_state=0),
        "localize, binomial": lambda: seqrej.localize(X, X.g3a + y / 4 > 0, family="binomial", random_state=0),
        "localize_summary": lambda: seqrej.localize_summary(stats, panel=panel, region="1", random_state=0),
        "scan": lambda: seqrej.scan(stats, panel=panel, random_state=0),
    }


def posterior_answer(call):
    found = call().detections()
    return {"variables": [list(members) for members in found.variables], "errors": found.error.round(6).tolist()}
