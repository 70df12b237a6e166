"""Vertex attributes as callers give them: by name, in vertex order, or keyed by the vertices."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

from ._ids import Ids, Labels
from ._tables import as_text, has_default_index, is_a

Values = str | Iterable[object] | Mapping[Any, object]


def with_labels(values: Any, ids: Ids) -> tuple[list[object], Labels]:
    """List the values, and say which vertex each belongs to."""
    if isinstance(values, Mapping):
        return list(values.values()), (ids.of(values), None)
    if is_a(values, "pandas", "Series"):
        return values.tolist(), (ids.of(values.index), has_default_index(values))
    # igraph gives communities as a clustering, and pyarrow's items are not Python's own.
    values = values.membership if is_a(values, "igraph", "VertexClustering") else values
    items = list(values.to_pylist() if hasattr(values, "to_pylist") else values)
    is_one_for_each = len(items) == len(ids.keys)
    # networkx gives communities as sets of vertices.
    if not is_one_for_each and items and all(isinstance(item, Set) for item in items):
        return with_labels({v: number for number, members in enumerate(items) for v in members}, ids)
    # networkx's views, such as `G.degree`, give each vertex with its value.
    are_pairs = items and all(isinstance(item, tuple) and len(item) == 2 for item in items)
    if are_pairs and (not is_one_for_each or {key for key, _ in items} <= set(ids.keys)):
        return with_labels(dict(items), ids)
    return items, None


def kind_of(values: object, table: Any) -> Any:
    """The `dtype` of the values, or of the column that they name in the table of vertices."""
    if not isinstance(values, str):
        return getattr(values, "dtype", None)
    name = values.removeprefix("attribute:")
    if is_a(table, "polars", "DataFrame"):
        return table.schema.get(name)
    return getattr(table.get(name), "dtype", None) if is_a(table, "pandas", "DataFrame") else None


def is_categorical(kind: Any) -> bool:
    return str(kind) == "category" or is_a(kind, "polars", "Categorical") or is_a(kind, "polars", "Enum")


def order_of(kind: Any) -> list[str]:
    """The classes of a categorical that has an order."""
    has_order = getattr(kind, "ordered", False) or is_a(kind, "polars", "Enum")
    return as_text(kind.categories) if has_order else []
