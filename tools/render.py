"""Show a NumPy docstring on the site with all its sections. nbdev's own renderer drops Raises, Notes and References."""

import inspect
import re
from functools import cached_property
from types import FunctionType
from typing import Any

import seqrej


def _section(title: str, body: str) -> str:
    if title in ("Parameters", "Attributes", "Returns", "Raises"):
        entries = re.findall(r"^(\S.*)((?:\n +.*)*)", body, flags=re.M)
        body = "\n".join(f"- `{head}`{': ' if text else ''}{' '.join(text.split())}" for head, text in entries)
    body = re.sub(
        r"([Aa]s in )(`(analyze|localize|localize_summary|read_summary)`)", r"\1[\2](/reference.ipynb#\3)", body
    )
    return f"**{title}**\n\n{body.strip()}"


def _signature(symbol: Any) -> str:
    try:
        signature = inspect.signature(symbol)
    except (TypeError, ValueError):  # a property
        return ""
    shown = [
        p.replace(annotation=p.empty) for name, p in signature.parameters.items() if name != "self" and name[0] != "_"
    ]
    return str(inspect.Signature(shown))


def _members(symbol: type) -> list[str]:
    """Its documented methods and properties, with the inherited ones, unless the reference shows their own class."""
    public = [base for base in symbol.__mro__[1:] if base.__name__ in seqrej.__all__]
    shown_elsewhere = {base for each in public for base in each.__mro__}
    bases = [base for base in symbol.__mro__ if base.__module__.startswith("seqrej") and base not in shown_elsewhere]
    found = {
        name
        for base in bases
        for name, member in vars(base).items()
        if isinstance(member, FunctionType | property | cached_property | classmethod) and member.__doc__
    }
    return sorted(name for name in found if not name.startswith("_"))


def _is_made_by_users(symbol: Any) -> bool:
    """A result comes from a call, so its constructor is of no interest."""
    return not inspect.isclass(symbol) or not (hasattr(symbol, "save") or issubclass(symbol, Warning))


class NumpyRenderer:
    """What `show_doc` returns. A class is shown with its documented methods and properties."""

    def __init__(self, sym: Any, name: str | None = None, title_level: int = 3) -> None:
        self.symbol, self.name, self.level = sym, name or sym.__name__, title_level

    def _repr_markdown_(self) -> str:
        summary, *sections = re.split(r"^(\w+)\n-{3,}\n", inspect.getdoc(self.symbol) or "", flags=re.M)
        parts = [f"{'#' * self.level} {self.name}"]
        signature = _signature(self.symbol) if _is_made_by_users(self.symbol) else ""
        if signature and not signature.startswith(("(*args", "(order, ", "(counts, ")):
            parts.append(f"```python\n{self.name}{signature}\n```")
        parts += [summary.strip(), *map(_section, sections[::2], sections[1::2])]
        for name in _members(self.symbol) if inspect.isclass(self.symbol) else ():
            member = NumpyRenderer(getattr(self.symbol, name), f"{self.name}.{name}", self.level + 1)
            parts.append(member._repr_markdown_())
        return "\n\n".join(parts)

    __repr__ = _repr_markdown_
