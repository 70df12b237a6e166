"""Other libraries' graphs as ours. None of those libraries is imported here."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _tables
from ._edges import Edges, of_networkx
from ._listener import warn
from ._tables import is_a, numbers

Weights = bool | str | ArrayLike | None
#: The options that say how a frame is read. They are used up here.
TABLE_OPTIONS = ("source_column", "target_column", "bipartite")
_MOST_VERTICES = 2**31 - 1


@dataclass
class Graph:
    #: In row order.
    keys: Sequence[Hashable]
    edges: Edges
    #: Or lengths; one for each edge.
    weights: Weights = None
    attribute_names: Callable[[], Sequence[str]] = list
    attribute: Callable[[str], Sequence[object]] = lambda _: []

    def checked_weights(self) -> NDArray[np.float64] | None:
        if isinstance(self.weights, bool | str):
            raise ValueError(f"the edges have no attribute {_attribute_name(self.weights)!r}")
        values, count = (
            None if self.weights is None else numbers(self.weights, "weights"),
            len(self.edges.pairs()),
        )
        if values is not None and values.shape != (count,):
            raise ValueError(f"there must be a weight for each of the {count} edges, not {values.shape}")
        return values


def convert(graph: Any, weights: Weights, are_lengths: bool, options: dict[str, Any]) -> Graph:
    """Takes what it uses out of `options`."""
    if isinstance(graph, Graph):
        return graph
    if is_a(graph, "pandas", "Series") and graph.index.nlevels == 2:
        graph = graph.to_frame("weight" if graph.name is None else graph.name)
    if is_a(graph, "pandas", "DataFrame"):
        reading = {name: options.pop(name) for name in TABLE_OPTIONS if name in options}
        if not reading and _tables.is_matrix(graph):
            return _from_matrix_table(graph, weights)
        return _from_table(_tables.with_index_as_columns(graph), weights, **reading)
    if is_a(graph, "networkx", "Graph"):
        return from_networkx(graph, weights)
    if is_a(graph, "igraph", "Graph"):
        return _from_igraph(graph, weights)
    if hasattr(graph, "tocoo"):
        return _from_sparse(graph, weights, are_lengths)
    return _from_edges(graph, weights)


def _numbered(count: int) -> range:
    """Checked here, as a larger number would not survive on its way to the native half."""
    if count > _MOST_VERTICES:
        raise ValueError(f"{count} vertices are more than the limit of {_MOST_VERTICES}")
    return range(count)


def _attribute_name(weights: Weights) -> str | None:
    return "weight" if weights is True else weights if isinstance(weights, str) else None


def _gexf_look(look: Any, name: str) -> object:
    """networkx reads GEXF's `viz:color` and `viz:size` into one dict, `viz`."""
    value = look.get(name.removeprefix("viz:")) if isinstance(look, Mapping) else None
    if isinstance(value, Mapping):
        return f"rgb({value['r']},{value['g']},{value['b']})" if {"r", "g", "b"} <= value.keys() else None
    return value


def from_networkx(graph: Any, weights: Weights) -> Graph:
    nodes = list(graph)
    index = {node: row for row, node in enumerate(nodes)}
    name = _attribute_name(weights)
    if name is not None:
        values = [value for _, _, value in graph.edges(data=name)]
        if not values or any(value is not None for value in values):
            weights = [1.0 if value is None else value for value in values]
    ends = np.fromiter((index[end] for edge in graph.edges() for end in edge), dtype=np.uint32)

    def attribute_names() -> list[str]:
        names = list(dict.fromkeys(str(name) for _, data in graph.nodes(data=True) for name in data))
        return [*names, "viz:color", "viz:size"] if "viz" in names else names

    def attribute(name: str) -> Sequence[object]:
        if name in ("viz:color", "viz:size"):
            return [data.get(name, _gexf_look(data.get("viz"), name)) for _, data in graph.nodes(data=True)]
        return [value for _, value in graph.nodes(data=name)]

    return Graph(nodes, of_networkx(graph, ends), weights, attribute_names, attribute)


def _from_igraph(graph: Any, weights: Weights) -> Graph:
    name = _attribute_name(weights)
    if name in graph.es.attributes():
        weights = [1.0 if value is None else value for value in graph.es[name]]

    # igraph's names serve as labels, and may be asked for as those.
    own = {name: name for name in graph.vs.attributes()}
    columns = {"label": "name"} | own if "name" in own else own
    edges = Edges(
        graph.get_edgelist(), "graph", graph.is_directed(), graph.es.attributes, lambda name: graph.es[name]
    )
    return Graph(
        range(graph.vcount()), edges, weights, lambda: list(columns), lambda name: graph.vs[columns[name]]
    )


def _from_sparse(matrix: Any, weights: Weights, are_lengths: bool) -> Graph:
    if len(matrix.shape) != 2:
        raise ValueError(f"a sparse matrix must have two axes, not the shape {matrix.shape}")
    entries, (rows, columns) = matrix.tocoo(copy=weights is True), matrix.shape
    if weights is True:
        entries.sum_duplicates()
    # As in a file, a rectangular matrix is a bipartite graph: first the rows, then the columns.
    first_column = 0 if rows == columns else rows
    ends = np.column_stack([entries.row, entries.col.astype(np.int64) + first_column])
    magnitudes = entries.data if are_lengths else np.abs(entries.data)
    values = magnitudes if weights is True else weights
    return Graph(_numbered(first_column + columns), Edges(ends, "matrix"), values)


def _from_matrix_table(table: Any, weights: Weights) -> Graph:
    """The vertices are the rows, and then the columns that are no rows."""
    keys = list(dict.fromkeys([*table.index.tolist(), *table.columns.tolist()]))
    vertex = {key: number for number, key in enumerate(keys)}
    of_column = np.array([vertex[key] for key in table.columns.tolist()], dtype=np.intp)
    order = np.argsort(of_column)
    values = table.to_numpy(dtype=float, na_value=np.nan)[:, order]
    rows, columns = np.nonzero(np.nan_to_num(values))
    ends = np.column_stack([rows, of_column[order][columns]])
    given = values[rows, columns] if _attribute_name(weights) == "weight" else weights
    return Graph(keys, Edges(ends, "matrix"), given)


def _from_table(
    table: Any,
    weights: Weights,
    source_column: Hashable = None,
    target_column: Hashable = None,
    bipartite: bool = False,
) -> Graph:
    is_in_table = isinstance(weights, bool | str)
    named = weights if isinstance(weights, str) else None
    columns, weight = _tables.columns_of_edges(
        table, source_column, target_column, named, is_in_table, bipartite
    )
    ends, keys = _tables.numbered_ends(table, columns, bipartite)
    if is_in_table and weight is not None:
        values = table.iloc[:, weight]
        if values.isna().any():
            warn([f"{values.isna().sum()} rows have no weight, so those edges weigh 1"])
        weights = numbers(values.fillna(1), "weights")
    is_edge = (ends >= 0).all(axis=1)
    if not is_edge.all():
        first = table.index[np.argmin(is_edge)]
        warn([f"{(~is_edge).sum()} rows, such as row {first}, lack an end, so they add no edge"])
        if (
            isinstance(weights, np.ndarray | Sequence)
            and not isinstance(weights, str)
            and len(weights) == len(ends)
        ):
            weights = numbers(weights, "weights")[is_edge]
    others = [name for place, name in enumerate(table.columns) if place not in columns]
    edges = Edges(
        ends[is_edge],
        "table",
        False,
        lambda: others,
        lambda name: table.iloc[:, list(table.columns).index(name)],
        is_edge,
        table.index,
    )
    return Graph(keys, edges, weights)


def _has_tuples(rows: list[Any]) -> bool:
    """Whether they are pairs, and some end is a tuple, which numpy would take for one more axis."""
    are_pairs = all(isinstance(row, tuple | list) and len(row) == 2 for row in rows)
    return are_pairs and any(isinstance(end, tuple) for row in rows for end in row)


def _pairs_of_objects(rows: list[Any]) -> NDArray[np.object_]:
    return np.fromiter((end for row in rows for end in row), dtype=object).reshape(-1, 2)


def _from_edges(edges: Any, weights: Weights) -> Graph:
    if isinstance(edges, np.ndarray):
        ends = np.asarray(edges)
    elif isinstance(edges, dict | bytes) or not hasattr(edges, "__iter__"):
        kinds = "a networkx or igraph graph, a sparse matrix, an m×2 array, a pandas table or a path"
        raise TypeError(f"the graph must be {kinds}, not {type(edges).__name__}")
    else:
        rows = list(edges)
        ends = np.array(rows, dtype=object) if not _has_tuples(rows) else _pairs_of_objects(rows)
        if all(isinstance(end, int | np.integer) and abs(int(end)) < 2**63 for end in ends.flat):
            ends = ends.astype(np.int64)
    if ends.shape != (0,) and (ends.ndim != 2 or ends.shape[1] != 2):
        raise ValueError(
            f"an edge array must be m×2, not {ends.shape}; give an adjacency matrix as a sparse one"
        )
    if ends.dtype.kind in "OUS":
        index: dict[Hashable, int] = {}
        codes = [index.setdefault(end, len(index)) for end in ends.ravel().tolist()]
        if any(key is None or key != key for key in index):
            raise ValueError("an edge lacks an end")
        return Graph(list(index), Edges(codes, "table"), weights)
    if ends.dtype.kind not in "iuf" or not ((ends >= 0) & np.isfinite(ends) & (ends == np.floor(ends))).all():
        raise ValueError("the numbers in an edge array must be whole, and 0 or more")
    count = int(ends.max()) + 1 if ends.size else 0
    return Graph(_numbered(count), Edges(ends, "table"), weights)
