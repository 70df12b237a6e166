"""Vertex attributes as callers give them: by name, in vertex order, or as a mapping from the vertices."""

from collections.abc import Iterable, Mapping
from typing import Any

from ._graphs import Graph
from ._native import Network

Values = str | Iterable[object] | Mapping[Any, object]


def _text(values: Iterable[object]) -> list[str]:
    # NaN, which is unequal to itself, is how numpy and pandas mark a missing value.
    return ["" if v is None or (isinstance(v, float) and v != v) else str(v) for v in values]


def chosen(graph: Graph, choice: Values | None, name: str, found: dict[str, list[str]]) -> str | None:
    """The native half's name for `choice`. Values that it lacks go in `found`, under `name` if unnamed."""
    if choice is None or isinstance(choice, str):
        name = (choice or "").removeprefix("attribute:")
        values = graph.attribute(name) if choice else None
        found |= {} if values is None else {name: _text(values)}
        return choice
    found[name] = _text(map(choice.get, graph.ids()) if isinstance(choice, Mapping) else choice)
    return f"attribute:{name}"


def with_choice(graph: Graph, choice: Values | None) -> tuple[Network, str | None]:
    """The network with the attribute that `choice` stands for, and its name there."""
    found: dict[str, list[str]] = {}
    name = chosen(graph, choice, "values", found)
    return graph.network.described(None, list(found.items())) if found else graph.network, name
