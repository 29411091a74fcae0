"""Where public names were in earlier releases. Programs that import them from there keep working."""

import sys
from types import ModuleType

EARLIER = {
    "localizing": ["localize"],
    "studies": ["analyze_studies"],
    "result": ["load"],
    "blocks.logistic": ["LikelihoodRatioTest"],
    "blocks.refit": ["RefitScreen"],
    "clusters.canonical": ["canonical_tree"],
    "data.dataset": ["Sample"],
    "data.files": ["read_table"],
    "formats.letters": ["count_alleles"],
    "formats.plink": ["Genotypes"],
    "formats.summary": ["read_summary"],
    "localization": ["Localization"],
}


def keep_addresses(package: ModuleType) -> None:
    """Put each name at its earlier address, and make the modules that are no more."""
    for address, names in EARLIER.items():
        path = f"{package.__name__}.{address}"
        if path not in sys.modules:
            parent, _, own = path.rpartition(".")
            sys.modules[path] = ModuleType(path, "An earlier address.")
            setattr(sys.modules[parent], own, sys.modules[path])
        members = vars(sys.modules[path])
        members.update({name: getattr(package, name) for name in names})
        members["__all__"] = [*members.get("__all__", []), *names]
