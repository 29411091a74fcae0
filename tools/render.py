"""Show a NumPy docstring on the site with all its sections. nbdev's own renderer drops Raises, Notes and References."""

import inspect
import re
from typing import Any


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


class NumpyRenderer:
    """What `show_doc` returns. A class is shown with its public methods and properties."""

    def __init__(self, sym: Any, name: str | None = None, title_level: int = 3) -> None:
        self.symbol, self.name, self.level = sym, name or sym.__name__, title_level

    def _repr_markdown_(self) -> str:
        summary, *sections = re.split(r"^(\w+)\n-{3,}\n", inspect.getdoc(self.symbol) or "", flags=re.M)
        parts = [f"{'#' * self.level} {self.name}"]
        if (
            (signature := _signature(self.symbol))
            and "*args" not in signature
            and not re.match(r"\((record|order|answer|counts), ", signature)
        ):
            parts.append(f"```python\n{self.name}{signature}\n```")
        parts += [summary.strip(), *map(_section, sections[::2], sections[1::2])]
        for name, member in vars(self.symbol).items() if inspect.isclass(self.symbol) else ():
            if not name.startswith("_") and (inspect.isroutine(member) or isinstance(member, property)):
                parts.append(
                    NumpyRenderer(getattr(self.symbol, name), f"{self.name}.{name}", self.level + 1)._repr_markdown_()
                )
        return "\n\n".join(parts)

    __repr__ = _repr_markdown_
