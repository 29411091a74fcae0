"""Simulated genotypes for the benchmarks."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def genotypes(n: int, p: int) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """`(X, y, true)`: int8 SNPs correlated about 0.64 in runs of 20; ten of them explain half the variance of y."""
    rng = np.random.default_rng(0)
    X = np.zeros((n, p), np.int8)
    for start in range(0, p, 1000):
        frequency = np.repeat(rng.uniform(0.1, 0.5, 50), 20)
        for _ in range(2):  # each allele copies its run's founder with chance 0.8
            founder = np.repeat(rng.random((n, 50), np.float32), 20, axis=1)
            own, copies = rng.random((2, n, 1000), np.float32)
            X[:, start : start + 1000] += np.where(copies < 0.8, founder, own) < frequency
    true = np.arange(10) * (p // 10) + 7
    signal = (X[:, true] / X[:, true].std(axis=0)).sum(axis=1)
    return X, signal + signal.std() * rng.normal(size=n), true
