"""Other libraries' graphs as ours. None of those libraries is imported here."""

import sys
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _tables
from ._edges import Edges, of_networkx
from ._frames import EdgeTable, is_frame
from ._listener import warn
from ._tables import is_a, numbers

Weights = bool | str | ArrayLike | None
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
    #: Other names under which a caller may give a vertex.
    aliases: Mapping[Hashable, Hashable] = field(default_factory=dict)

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


def convert(graph: Any, weights: Weights, are_lengths: bool, names_columns: bool) -> Graph | EdgeTable:
    """A frame for which the caller `names_columns` is no matrix."""
    if isinstance(graph, Graph):
        return graph
    if is_a(graph, "pandas", "Series") and graph.index.nlevels == 2:
        return EdgeTable(_tables.of_stacked(graph))
    if is_a(graph, "pandas", "DataFrame"):
        if not names_columns and _tables.is_matrix(graph):
            return _from_matrix_table(graph, weights)
        return EdgeTable(_tables.with_index_as_columns(graph))
    if is_frame(graph):
        return EdgeTable(graph)
    if is_a(graph, "anndata", "AnnData"):
        return from_anndata(graph, neighbours_of(graph), weights)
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
    names = graph.vs["name"] if "name" in own else []
    aliases: dict[Hashable, Hashable] = {name: v for v, name in enumerate(names) if isinstance(name, str)}
    return Graph(
        range(graph.vcount()),
        edges,
        weights,
        lambda: list(columns),
        lambda name: graph.vs[columns[name]],
        aliases,
    )


def neighbours_of(cells: Any, neighbors_key: str | None = None, obsp: str | None = None) -> Any:
    """The matrix that scanpy's `pp.neighbors` has stored."""
    if neighbors_key is not None and neighbors_key not in cells.uns:
        raise ValueError(f"there is no {neighbors_key!r} in `uns`")
    key = obsp or cells.uns.get(neighbors_key or "neighbors", {}).get("connectivities_key", "connectivities")
    if key not in cells.obsp:
        raise ValueError(f"there is no {key!r} in `obsp`; run scanpy's `pp.neighbors` first")
    return cells.obsp[key]


def from_anndata(cells: Any, matrix: Any, weights: Weights) -> Graph:
    if matrix.shape != (cells.n_obs, cells.n_obs):
        raise ValueError(f"the neighbours must be {cells.n_obs} by {cells.n_obs}, not {matrix.shape}")
    sparse = matrix if hasattr(matrix, "tocoo") else sys.modules["scipy.sparse"].coo_array(matrix)
    graph = _from_sparse(sparse, weights, are_lengths=False)
    keys = cells.obs_names.tolist() if cells.obs_names.is_unique else graph.keys
    return Graph(
        keys, graph.edges, graph.weights, lambda: list(cells.obs), lambda name: cells.obs[name].tolist()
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


def _has_tuples(rows: list[Any]) -> bool:
    """Whether they are pairs, and some end is a tuple, which numpy would take for one more axis."""
    are_pairs = all(isinstance(row, tuple | list) and len(row) == 2 for row in rows)
    return are_pairs and any(isinstance(end, tuple) for row in rows for end in row)


def _pairs_of_objects(rows: list[Any]) -> NDArray[np.object_]:
    return np.fromiter((end for row in rows for end in row), dtype=object).reshape(-1, 2)


def _are_triples(rows: Any) -> bool:
    """Three rows of three numbers may be a matrix, unless they are tuples."""
    if isinstance(rows, np.ndarray):
        return rows.ndim == 2 and rows.shape[1] == 3 and rows.shape[0] != 3 and rows.dtype.kind in "iuf"
    kinds = tuple if len(rows) == 3 else tuple | list
    is_triple = (
        isinstance(row, kinds) and len(row) == 3 and isinstance(row[2], Real | Mapping) for row in rows
    )
    return len(rows) > 0 and all(is_triple)


def _from_triples(rows: Any, weights: Weights) -> Graph:
    """Each with a weight after its ends, or with a dict of attributes, as networkx gives them."""
    data: list[Mapping[Any, Any]] = [
        row[2] if isinstance(row[2], Mapping) else {"weight": row[2]} for row in rows
    ]
    names = list(dict.fromkeys(name for own in data for name in own))
    name = _attribute_name(weights)
    given = [own.get(name, 1) for own in data] if name in names else weights
    graph = _from_edges(rows[:, :2] if isinstance(rows, np.ndarray) else [row[:2] for row in rows], given)
    graph.edges.names = lambda: names
    graph.edges.values = lambda name: [own.get(name) for own in data]
    return graph


def _from_edges(edges: Any, weights: Weights) -> Graph:
    if isinstance(edges, np.ndarray):
        if _are_triples(edges):
            return _from_triples(np.asarray(edges), weights)
        ends = np.asarray(edges)
    elif isinstance(edges, dict | bytes) or not hasattr(edges, "__iter__"):
        kinds = "a networkx or igraph graph, a sparse matrix, an m×2 array, a frame or a path"
        raise TypeError(f"the graph must be {kinds}, not {type(edges).__name__}")
    else:
        rows = list(edges)
        if _are_triples(rows):
            return _from_triples(rows, weights)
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
    graph = Graph(_numbered(count), Edges(ends, "table"), weights)
    is_used = np.zeros(count, dtype=bool)
    is_used[graph.edges.pairs()] = True
    if not is_used.all():
        unused = f"{count - np.count_nonzero(is_used)} of the numbers from 0 to {count - 1} are in no edge"
        warn([f"{unused}, and each is a vertex all the same; in a frame, only the ends are vertices"])
    return graph
