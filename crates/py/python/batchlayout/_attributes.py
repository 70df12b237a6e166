"""Vertex attributes as callers give them: by name, in vertex order, or keyed by the vertices."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import Any

from ._listener import warn
from ._tables import as_text, has_default_index, index_holds, is_a

Values = str | Iterable[object] | Mapping[Any, object]


def _by_key(ids: Sequence[Hashable], is_part: bool, keyed: Mapping[Any, object], what: str) -> list[object]:
    """A file's ids are text, so a key also matches the id that it prints as."""
    by_text = {str(key): value for key, value in keyed.items()}
    values = [keyed[v] if v in keyed else by_text.get(str(v)) for v in ids]
    strangers = by_text.keys() - set(map(str, ids)) - {str(key) for key in keyed.keys() & set(ids)}
    if strangers and not is_part:
        warn([f"{len(strangers)} of {len(keyed)} keys are no vertices, such as {min(strangers)!r}"], what)
    return values


def in_vertex_order(ids: Sequence[Hashable], is_part: bool, values: Any, what: str) -> list[object]:
    """With `is_part`, the `ids` are only some of the graph's, and values for others are expected."""
    if isinstance(values, Mapping):
        return _by_key(ids, is_part, values, what)
    if is_a(values, "pandas", "Series"):
        labels = set(map(str, values.index))
        is_unrelated = has_default_index(values) or not any(str(v) in labels for v in ids)
        if len(values) != len(ids) or index_holds(values, ids) or not is_unrelated:
            return _by_key(ids, is_part, values.to_dict(), what)
        if not has_default_index(values):
            warn(["the index holds no vertex, so the values are taken in their order"], what)
    # igraph gives communities as a clustering, and pyarrow's items are not Python's own.
    values = values.membership if is_a(values, "igraph", "VertexClustering") else values
    items = list(values.to_pylist() if hasattr(values, "to_pylist") else values)
    # networkx gives communities as sets of vertices.
    if items and len(items) != len(ids) and all(isinstance(item, Set) for item in items):
        return _by_key(
            ids, is_part, {v: number for number, members in enumerate(items) for v in members}, what
        )
    # networkx's views, such as `G.degree`, give each vertex with its value.
    if items and all(isinstance(item, tuple) and len(item) == 2 for item in items):
        known = set(ids)
        if is_part or all(item[0] in known for item in items):
            return _by_key(ids, is_part, dict(items), what)
    return items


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


def under_keys(given: Any, aliases: Mapping[Hashable, Hashable]) -> Any:
    """With each vertex that it names by an alias under its key."""
    if aliases and isinstance(given, Mapping):
        return {aliases.get(name, name): value for name, value in given.items()}
    is_pandas = is_a(given, "pandas", "Series") or is_a(given, "pandas", "DataFrame")
    return given.rename(index=aliases) if aliases and is_pandas else given
