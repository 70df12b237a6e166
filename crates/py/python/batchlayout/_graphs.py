"""Other libraries' graphs as ours. None of those libraries is imported here."""

import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _tables
from ._edges import Edges, of_networkx
from ._native import Network
from ._tables import is_a, warn

Weights = bool | str | ArrayLike | None
#: Options for the native half: `threads`, and `edge_lengths` if the weights are lengths.
Native = Mapping[str, object]
_MOST_VERTICES = 2**31 - 1
_COLUMN_OPTIONS = {"source_column", "target_column"}
_TABLE_OPTIONS = _COLUMN_OPTIONS | {"bipartite"}
_FILE_OPTIONS = _TABLE_OPTIONS | {"format", "header", "separator"}


@dataclass
class Graph:
    network: Network
    #: In row order. None for a file, whose ids the network holds.
    keys: Sequence[Hashable] | None
    #: A vertex attribute's values, or None if there is no such attribute.
    attribute: Callable[[str], Sequence[object] | None] = lambda _: None
    attribute_names: Callable[[], Sequence[str]] = list
    #: Whether only some of the given graph's vertices are kept.
    is_part: bool = False
    #: That of the files beside the graph.
    encoding: str | None = None
    #: None for a file, whose edges the network holds.
    edges: Edges | None = None

    def ids(self) -> Sequence[Hashable]:
        return self.network.ids() if self.keys is None else self.keys

    def largest_component(self) -> "Graph":
        network, kept = self.network.largest_component()

        def attribute(name: str) -> Sequence[object] | None:
            values = self.attribute(name)
            return None if values is None else [values[row] if row < len(values) else None for row in kept]

        keys = None if self.keys is None else [self.keys[row] for row in kept]
        return replace(self, network=network, keys=keys, attribute=attribute, is_part=True)

    def with_table(self, table: Any, add_vertices: bool) -> "Graph":
        """With the attributes in a table of vertices: a pandas frame, or a path."""
        table = table.to_frame() if is_a(table, "pandas", "Series") else table
        is_frame = is_a(table, "pandas", "DataFrame")
        if not is_frame and not isinstance(table, str | os.PathLike):
            raise TypeError(f"attributes must be a pandas frame or a path, not {type(table).__name__}")
        name = "attributes" if is_frame else os.fspath(table)
        csv = _tables.as_csv(table, self.ids()) if is_frame else None
        options = {"encoding": self.encoding, "add_vertices": add_vertices}
        network, doubts = self.named().with_table(name, csv, options)
        warn(doubts, name)
        if self.keys is None or len(network) == len(self.keys):
            return replace(self, network=network)
        # The new vertices get their keys back from the text that they went through.
        cells = [*table.index, *table.to_numpy(dtype=object).flat] if is_frame else []
        keys = {str(cell): cell for cell in reversed(cells) if isinstance(cell, int | tuple)}
        added = [keys.get(id, id) for id in network.ids()[len(self.keys) :]]
        return replace(self, network=network, keys=[*self.keys, *added])

    def named(self) -> Network:
        """The network with its ids as text, for pictures and layout files."""
        if self.keys is None or isinstance(self.keys, range):
            return self.network
        return self.network.described([str(key) for key in self.keys], [])


def convert(
    graph: Any,
    weights: Weights,
    threads: int | None,
    reading: Mapping[str, Any],
    as_lengths: bool = False,
    drawn: Mapping[str, Any] | None = None,
) -> Graph:
    """`reading` holds the keywords that say how to read a file or a table, and what to add or keep of it.

    For a picture, `drawn` holds the edge attributes that it needs, each with None or with its values.
    """
    reading = dict(reading)
    only_largest = reading.pop("largest_component", False)
    table = reading.pop("attributes", None)
    add_vertices = reading.pop("add_vertices", False)
    if add_vertices and table is None:
        raise ValueError("add_vertices needs attributes")
    encoding = reading.pop("encoding", None)
    native = {"threads": threads, "edge_lengths": as_lengths, "encoding": encoding}
    directed = reading.pop("directed", False)
    native |= {"directed": directed, "for_picture": drawn is not None, "whole": bool(drawn)}
    whole = replace(_convert_whole(graph, weights, native, reading), encoding=encoding)
    if drawn is not None and whole.edges is not None:
        whole.network = whole.edges.added_to(whole.network, whole.ids(), directed, drawn)
    elif drawn and any(values is not None for values in drawn.values()):
        raise TypeError("a file's edge attributes are chosen by name, not given as an array")
    if table is not None:
        whole = whole.with_table(table, add_vertices)
    return whole.largest_component() if only_largest else whole


def _convert_whole(graph: Any, weights: Weights, native: Native, reading: dict[str, Any]) -> Graph:
    if is_a(graph, "pandas", "Series") and graph.index.nlevels == 2:
        graph = graph.to_frame("weight" if graph.name is None else graph.name)
    is_file, is_table = isinstance(graph, str | os.PathLike), is_a(graph, "pandas", "DataFrame")
    weights = reading.pop("weight_column", None) or weights
    for name in reading.keys() - (_FILE_OPTIONS if is_file else _TABLE_OPTIONS if is_table else set()):
        raise TypeError(f"unexpected keyword argument {name!r} for a graph given as {type(graph).__name__}")
    weights = None if weights is False else weights
    if is_file:
        return _from_file(graph, weights, {**reading, **native})
    if is_table and not reading and _tables.is_matrix(graph):
        return _from_matrix_table(graph, weights, native)
    if is_table:
        return _from_table(_tables.with_index_as_columns(graph), weights, native, **reading)
    if is_a(graph, "networkx", "Graph"):
        return from_networkx(graph, weights, native)
    if is_a(graph, "igraph", "Graph"):
        return _from_igraph(graph, weights, native)
    if hasattr(graph, "tocoo"):
        return _from_sparse(graph, weights, native)
    return _from_edges(graph, weights, native)


def numbers(values: object, what: str) -> NDArray[np.float64]:
    try:
        return np.require(np.asarray(values, dtype=np.float64), requirements="A")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{what} must be an array of numbers: {error}") from None


def build(count: int, ends: ArrayLike, weights: Weights, native: Native) -> Network:
    if count > _MOST_VERTICES:
        raise ValueError(f"{count} vertices are more than the limit of {_MOST_VERTICES}")
    pairs = np.require(np.asarray(ends, dtype=np.uint32), requirements="A").reshape(-1, 2)
    if isinstance(weights, bool | str):
        raise ValueError(f"the edges have no attribute {'weight' if weights is True else weights!r}")
    values = None if weights is None else numbers(weights, "weights")
    if values is not None and values.shape != (len(pairs),):
        raise ValueError(f"there must be a weight for each of the {len(pairs)} edges, not {values.shape}")
    if values is not None and native.get("edge_lengths") and (values < 0).any():
        raise ValueError(f"the length {values.min()} is negative")
    return Network.from_edges(count, pairs, values, native)


def _attribute_name(weights: Weights) -> str | None:
    return "weight" if weights is True else weights if isinstance(weights, str) else None


def _from_file(path: str | os.PathLike[str], weights: Weights, options: dict[str, object]) -> Graph:
    if not isinstance(weights, bool | str | None):
        raise TypeError("a file's weights are chosen by True or by a name, not given as an array")
    options |= {
        "weights": weights is not None,
        "weight_column": weights if isinstance(weights, str) else None,
    }
    options |= {name: str(options[name]) for name in _COLUMN_OPTIONS if isinstance(options.get(name), int)}
    network, doubts = Network.read(path, options)
    warn(doubts, os.fspath(path))
    return Graph(network, None)


def from_networkx(graph: Any, weights: Weights, native: Native) -> Graph:
    nodes = list(graph)
    index = {node: row for row, node in enumerate(nodes)}
    name = _attribute_name(weights)
    if name is not None:
        values = [value for _, _, value in graph.edges(data=name)]
        if not values or any(value is not None for value in values):
            weights = [1.0 if value is None else value for value in values]
    ends = np.fromiter((index[end] for edge in graph.edges() for end in edge), dtype=np.uint32)

    def attribute(name: str) -> Sequence[object] | None:
        values = [value for _, value in graph.nodes(data=name)]
        return values if any(value is not None for value in values) else None

    def attribute_names() -> list[str]:
        return list(dict.fromkeys(str(name) for _, data in graph.nodes(data=True) for name in data))

    return Graph(
        build(len(nodes), ends, weights, native),
        nodes,
        attribute,
        attribute_names,
        edges=of_networkx(graph, ends),
    )


def _from_igraph(graph: Any, weights: Weights, native: Native) -> Graph:
    name = _attribute_name(weights)
    if name in graph.es.attributes():
        weights = [1.0 if value is None else value for value in graph.es[name]]

    def attribute(name: str) -> Sequence[object] | None:
        names = [name, "name"] if name == "label" else [name]
        return next((graph.vs[known] for known in names if known in graph.vs.attributes()), None)

    ends = graph.get_edgelist()
    return Graph(
        build(graph.vcount(), ends, weights, native),
        range(graph.vcount()),
        attribute,
        graph.vs.attributes,
        edges=Edges(ends, graph.is_directed(), False, graph.es.attributes, lambda name: graph.es[name]),
    )


def _from_sparse(matrix: Any, weights: Weights, native: Native) -> Graph:
    if len(matrix.shape) != 2:
        raise ValueError(f"a sparse matrix must have two axes, not the shape {matrix.shape}")
    entries, (rows, columns) = matrix.tocoo(copy=weights is True), matrix.shape
    if weights is True:
        entries.sum_duplicates()
    # As in a file, a rectangular matrix is a bipartite graph: first the rows, then the columns.
    first_column = 0 if rows == columns else rows
    ends = np.column_stack([entries.row, entries.col.astype(np.int64) + first_column])
    magnitudes = entries.data if native.get("edge_lengths") else np.abs(entries.data)
    values = magnitudes if weights is True else weights
    count = first_column + columns
    return Graph(build(count, ends, values, native), range(count), edges=Edges(ends, merges=True))


def _from_matrix_table(table: Any, weights: Weights, native: Native) -> Graph:
    """The vertices are the rows, and then the columns that are no rows."""
    keys = list(dict.fromkeys([*table.index.tolist(), *table.columns.tolist()]))
    vertex = {key: number for number, key in enumerate(keys)}
    of_column = np.array([vertex[key] for key in table.columns.tolist()], dtype=np.intp)
    order = np.argsort(of_column)
    values = table.to_numpy(dtype=float, na_value=np.nan)[:, order]
    rows, columns = np.nonzero(np.nan_to_num(values))
    ends = np.column_stack([rows, of_column[order][columns]])
    given = values[rows, columns] if _attribute_name(weights) == "weight" else weights
    return Graph(build(len(keys), ends, given, native), keys, edges=Edges(ends, merges=True))


def _from_table(
    table: Any,
    weights: Weights,
    native: Native,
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
        False,
        True,
        lambda: others,
        lambda name: table.iloc[:, list(table.columns).index(name)],
        is_edge,
        table.index,
    )
    return Graph(build(len(keys), ends[is_edge], weights, native), keys, edges=edges)


def _has_tuples(rows: list[Any]) -> bool:
    """Whether they are pairs, and some end is a tuple, which numpy would take for one more axis."""
    are_pairs = all(isinstance(row, tuple | list) and len(row) == 2 for row in rows)
    return are_pairs and any(isinstance(end, tuple) for row in rows for end in row)


def _pairs_of_objects(rows: list[Any]) -> NDArray[np.object_]:
    return np.fromiter((end for row in rows for end in row), dtype=object).reshape(-1, 2)


def _from_edges(edges: Any, weights: Weights, native: Native) -> Graph:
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
        return Graph(build(len(index), codes, weights, native), list(index), edges=Edges(codes, merges=True))
    if ends.dtype.kind not in "iuf" or not ((ends >= 0) & np.isfinite(ends) & (ends == np.floor(ends))).all():
        raise ValueError("the numbers in an edge array must be whole, and 0 or more")
    count = int(ends.max()) + 1 if ends.size else 0
    return Graph(build(count, ends, weights, native), range(count), edges=Edges(ends, merges=True))
