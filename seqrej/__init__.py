"""The smallest clusters of correlated variables that drive a response, under familywise error control."""

__version__ = "0.3.0"

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING
from typing import Any as _Any

from . import datasets
from .analysis import analyze
from .blocks.adjustment import Adjustment, Bonferroni, Holm, Weights
from .blocks.aggregation import AdaptiveQuantile, Aggregation, FixedQuantile, GridQuantile
from .blocks.guarded import GuardedTest
from .blocks.inheritance import Hierarchical, Inheritance
from .blocks.screening import LassoScreen, Screen
from .blocks.splits import Split
from .blocks.stepwise import RefitScreen, StepwiseScreen
from .blocks.testing import ClusterTest, FTest, Hypotheses, LikelihoodRatioTest, RobustTest
from .clusters.collection import Clusters, Tree
from .clusters.trees import canonical_tree, correlation_tree
from .clusters.trees import position_tree
from .genetics.colocalization import colocalize, plot_colocalization
from .families.choice import Sample
from .genetics.files.genotypes import read_genotypes
from .formats.phenotypes import read_kinship, read_samples
from .formats.reader import read_table
from .data.genotypes import Genotypes, count_alleles
from .genetics.files.genotypes import read_plink
from .genetics.files.gwas import read_summary
from .localization import localize
from .meta_analysis import analyze_studies
from .localization_result import Localization
from .analysis_result import Result, StudiesResult
from .partitioning_result import Partitioning, PartitioningResult
from .loading import load
from .runtime.messages import (BatchWarning, DependenceWarning, InputWarning, MissingWarning, ModelWarning, NoiseWarning, Note, OutlierWarning, PanelWarning, SeqRejWarning)
from .batches.results import Batch, Scan, Traits
from .genetics.scanning import scan
from .genetics.summary.localization import localize_summary
from .genetics.traits import localize_traits

if _TYPE_CHECKING:
    from . import checks, study
    from .selector import SeqRejSelector

__all__ = [
    "localize", "localize_summary", "scan", "localize_traits", "colocalize", "plot_colocalization",
    "analyze", "analyze_studies",
    "Localization", "Batch", "Scan", "Traits", "Result", "PartitioningResult", "StudiesResult",
    "load", "read_table", "read_samples", "read_kinship", "read_genotypes", "read_summary", "read_plink", "count_alleles",
    "Genotypes", "SeqRejSelector",
    "Clusters", "Tree", "correlation_tree", "canonical_tree", "position_tree",
    "Split", "Sample", "Screen", "LassoScreen", "StepwiseScreen", "RefitScreen",
    "ClusterTest", "Hypotheses", "FTest", "GuardedTest", "LikelihoodRatioTest", "RobustTest",
    "Adjustment", "Weights", "Bonferroni", "Holm", "Hierarchical", "Inheritance", "Partitioning",
    "Aggregation", "FixedQuantile", "AdaptiveQuantile", "GridQuantile",
    "Note", "SeqRejWarning", "InputWarning", "OutlierWarning", "MissingWarning", "DependenceWarning", "NoiseWarning",
    "PanelWarning", "ModelWarning", "BatchWarning",
    "checks", "datasets", "study",
]


def __getattr__(name: str) -> _Any:
    # These pull in scikit-learn or scipy.stats, which an analysis does not need and which are slow to import.
    if name == "SeqRejSelector":
        return _import_module(".selector", __name__).SeqRejSelector
    if name in ("checks", "study"):
        return _import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
