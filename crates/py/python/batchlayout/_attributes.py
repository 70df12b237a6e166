"""Vertex attributes as callers give them: by name, in vertex order, or keyed by the vertices."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

from ._graphs import Graph
from ._native import Network
from ._tables import as_text, has_default_index, index_holds, is_a, warn

Values = str | Iterable[object] | Mapping[Any, object]
#: What a string may choose besides an attribute.
_BUILT_IN = {"auto", "none", "degree", "component", "community", "edge-length", "length"}


def _by_key(graph: Graph, keyed: Mapping[Any, object], what: str) -> list[object]:
    """A file's ids are text, so a key also matches the id that it prints as."""
    ids = graph.ids()
    by_text = {str(key): value for key, value in keyed.items()}
    values = [keyed[v] if v in keyed else by_text.get(str(v)) for v in ids]
    strangers = by_text.keys() - set(map(str, ids)) - {str(key) for key in keyed.keys() & set(ids)}
    if strangers and not graph.is_part:
        warn([f"{len(strangers)} of {len(keyed)} keys are no vertices, such as {min(strangers)!r}"], what)
    return values


def _in_vertex_order(graph: Graph, values: Any, what: str) -> Iterable[object]:
    if isinstance(values, Mapping):
        return _by_key(graph, values, what)
    if is_a(values, "pandas", "Series"):
        ids = graph.ids()
        labels = set(map(str, values.index))
        is_unrelated = has_default_index(values) or not any(str(v) in labels for v in ids)
        if len(values) != len(ids) or index_holds(values, ids) or not is_unrelated:
            return _by_key(graph, values.to_dict(), what)
        if not has_default_index(values):
            warn(["the index holds no vertex, so the values are taken in their order"], what)
    items = list(values)
    # networkx gives communities as sets of vertices.
    if items and len(items) != len(graph.network) and all(isinstance(item, Set) for item in items):
        return _by_key(graph, {v: number for number, members in enumerate(items) for v in members}, what)
    # networkx's views, such as `G.degree`, give each vertex with its value.
    if items and all(isinstance(item, tuple) and len(item) == 2 for item in items):
        known = set(graph.ids())
        if graph.is_part or all(item[0] in known for item in items):
            return _by_key(graph, dict(items), what)
    return items


def chosen(graph: Graph, choice: Values | None, name: str, found: dict[str, list[str]]) -> str | None:
    """The native half's name for `choice`. Values that it lacks go in `found`, under `name` if unnamed."""
    if choice is None:
        return None
    if not isinstance(choice, str):
        found[name] = as_text(_in_vertex_order(graph, choice, name))
        return f"attribute:{name}"
    name = choice.removeprefix("attribute:")
    if not fetch(graph, name, found) and choice not in _BUILT_IN and graph.attribute_names():
        known = [*graph.attribute_names(), *graph.network.attribute_names()]
        raise ValueError(f"the vertices have no attribute {name!r}; they have {known[:20]}")
    return choice


def fetch(graph: Graph, name: str, found: dict[str, list[str]]) -> bool:
    """Whether the vertices have this attribute. If the native half lacks it, it goes in `found`."""
    if graph.network.has_attribute(name):
        return True
    values = graph.attribute(name)
    if values is not None:
        # Vertices from a table come last.
        found[name] = as_text(values) + [""] * (len(graph.network) - len(values))
    return values is not None


def with_choice(graph: Graph, choice: Values | None) -> tuple[Network, str | None]:
    """The network with the attribute that `choice` stands for, and its name there."""
    found: dict[str, list[str]] = {}
    name = chosen(graph, choice, "values", found)
    return graph.network.described(None, list(found.items())) if found else graph.network, name
