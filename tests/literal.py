"""The method on plain sets, straight from its formulas. Slow, and shares no code with the package."""

import math

import numpy as np
from scipy import stats


def f_test(X, y, selected, tested):
    def fit(columns):
        design = np.column_stack([np.ones(len(y)), X[:, sorted(columns)]])
        return np.sum((y - design @ np.linalg.lstsq(design, y)[0]) ** 2), np.linalg.matrix_rank(design)

    (full, rank), (reduced, less) = fit(selected), fit(selected - tested)
    return (
        stats.f.sf((reduced - full) / (rank - less) / (full / (len(y) - rank)), rank - less, len(y) - rank)
        if rank > less
        else 1.0
    )


def children(cluster, clusters):
    below = [c for c in clusters if c < cluster]
    return [c for c in below if not any(c < d for d in below)]


def inheritance(cluster, rejected, selected, clusters, extinction):
    value = len(selected) / len(cluster & selected)
    for ancestor in (c for c in clusters if c > cluster):
        counted = [c for c in clusters if extinction == "all" or c & selected]
        alive = [e for e in children(ancestor, clusters) if any(c <= e and c not in rejected for c in counted)]
        value *= sum(len(e & selected) for e in alive) / len(ancestor & selected)
    return value


def multiplier(method, shaffer, cluster, rejected, selected, clusters):
    if not cluster & selected:
        return math.inf
    if method in ("bonferroni", "holm"):
        return sum(bool(c & selected) and (method == "bonferroni" or c not in rejected) for c in clusters)
    ancestors = [c for c in clusters if c > cluster]
    if not set(ancestors) <= rejected:
        return math.inf
    parent = min(ancestors, key=len, default=None)
    siblings = [c for c in children(parent, clusters) if c != cluster] if parent else []
    applies = (
        shaffer and siblings and cluster.union(*siblings) == parent and not any(children(c, clusters) for c in siblings)
    )
    if method == "hierarchical":
        return len(selected) / len((parent if applies and len(siblings) == 1 else cluster) & selected)
    extinction = "all" if method == "inheritance" else "screened"
    if applies and not set(siblings) & rejected:
        return max(inheritance(cluster, rejected | {c}, selected, clusters, extinction) for c in siblings)
    return inheritance(cluster, rejected, selected, clusters, extinction)


def aggregate(kind, values):
    values, count = sorted(values), len(values)
    if kind == "fixed":
        return min(1, 2 * values[(count + 1) // 2 - 1])
    if kind == "adaptive":
        best = min(values[k - 1] * count / k for k in range(1, count + 1) if 20 * k > count)
    else:
        gammas = np.arange(2, 41) / 40
        best = min(np.quantile(values, gammas) / gammas)
    return min(1, (1 - math.log(0.05)) * best)


def adjusted_pvalues(X, y, splits, clusters, method, shaffer, kind):
    """`splits` holds pairs of test rows and a screened set."""
    raw = {c: [f_test(X[rows], y[rows], selected, c & selected) for rows, selected in splits] for c in clusters}
    adjusted, level = {}, 0.0
    while len(adjusted) < len(clusters):
        current = {
            c: aggregate(
                kind,
                [
                    min(1, p * multiplier(method, shaffer, c, set(adjusted), s, clusters))
                    for p, (_, s) in zip(raw[c], splits)
                ],
            )
            for c in clusters
            if c not in adjusted
        }
        level = max(level, min(current.values()))
        adjusted |= {c: level for c in current if current[c] <= level}
    return adjusted
