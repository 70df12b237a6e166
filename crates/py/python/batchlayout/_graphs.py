"""Other libraries' graphs as ours. None of those libraries is imported here."""

import os
import sys
import warnings
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._native import Network

Weights = bool | str | ArrayLike | None
#: Options for the native half: `threads`, and `edge_lengths` if the weights are lengths.
Native = Mapping[str, object]
_MOST_VERTICES = 2**31 - 1
_COLUMN_OPTIONS = {"source_column", "target_column"}
_FILE_OPTIONS = _COLUMN_OPTIONS | {"format", "header", "separator", "encoding"}


@dataclass
class Graph:
    network: Network
    #: In row order. None for a file, whose ids the network holds.
    keys: Sequence[Hashable] | None
    #: A vertex attribute's values, or None if there is no such attribute.
    attribute: Callable[[str], Sequence[object] | None] = lambda _: None

    def ids(self) -> Sequence[Hashable]:
        return self.network.ids() if self.keys is None else self.keys

    def largest_component(self) -> "Graph":
        network, kept = self.network.largest_component()

        def attribute(name: str) -> Sequence[object] | None:
            values = self.attribute(name)
            return None if values is None else [values[row] for row in kept]

        return Graph(network, None if self.keys is None else [self.keys[row] for row in kept], attribute)

    def named(self) -> Network:
        """The network with its ids as text, for pictures and layout files."""
        if self.keys is None or isinstance(self.keys, range):
            return self.network
        return self.network.described([str(key) for key in self.keys], [])


def _is_a(value: object, module: str, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def convert(
    graph: Any, weights: Weights, threads: int | None, reading: Mapping[str, Any], as_lengths: bool = False
) -> Graph:
    """`reading` holds the keywords that say how to read a file or a table, and `largest_component`."""
    reading = dict(reading)
    only_largest = reading.pop("largest_component", False)
    whole = _convert_whole(graph, weights, {"threads": threads, "edge_lengths": as_lengths}, reading)
    return whole.largest_component() if only_largest else whole


def _convert_whole(graph: Any, weights: Weights, native: Native, reading: dict[str, Any]) -> Graph:
    is_file, is_table = isinstance(graph, str | os.PathLike), _is_a(graph, "pandas", "DataFrame")
    weights = reading.pop("weight_column", None) or weights
    for name in reading.keys() - (_FILE_OPTIONS if is_file else _COLUMN_OPTIONS if is_table else set()):
        raise TypeError(f"unexpected keyword argument {name!r} for a graph given as {type(graph).__name__}")
    weights = None if weights is False else weights
    if is_file:
        return _from_file(graph, weights, {**reading, **native})
    if is_table:
        return _from_table(graph, weights, native, **reading)
    if _is_a(graph, "networkx", "Graph"):
        return from_networkx(graph, weights, native)
    if _is_a(graph, "igraph", "Graph"):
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
    for doubt in doubts:
        warnings.warn(f"{os.fspath(path)}: {doubt}", stacklevel=5)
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

    return Graph(build(len(nodes), ends, weights, native), nodes, attribute)


def _from_igraph(graph: Any, weights: Weights, native: Native) -> Graph:
    name = _attribute_name(weights)
    if name in graph.es.attributes():
        weights = [1.0 if value is None else value for value in graph.es[name]]

    def attribute(name: str) -> Sequence[object] | None:
        names = [name, "name"] if name == "label" else [name]
        return next((graph.vs[known] for known in names if known in graph.vs.attributes()), None)

    return Graph(
        build(graph.vcount(), graph.get_edgelist(), weights, native), range(graph.vcount()), attribute
    )


def _from_sparse(matrix: Any, weights: Weights, native: Native) -> Graph:
    if len(matrix.shape) != 2:
        raise ValueError(f"a sparse matrix must have two axes, not the shape {matrix.shape}")
    entries, (rows, columns) = matrix.tocoo(), matrix.shape
    # As in a file, a rectangular matrix is a bipartite graph: first the rows, then the columns.
    first_column = 0 if rows == columns else rows
    ends = np.column_stack([entries.row, entries.col.astype(np.int64) + first_column])
    magnitudes = entries.data if native.get("edge_lengths") else np.abs(entries.data)
    values = magnitudes if weights is True else weights
    return Graph(build(first_column + columns, ends, values, native), range(first_column + columns))


def _from_table(
    table: Any,
    weights: Weights,
    native: Native,
    source_column: Hashable = None,
    target_column: Hashable = None,
) -> Graph:
    by_name = {str(column).lower(): column for column in table.columns}
    pairs = [("source", "target"), ("from", "to"), ("src", "dst")]
    known = next(([by_name[a], by_name[b]] for a, b in pairs if a in by_name and b in by_name), [])
    name = _attribute_name(weights)
    weight_column = name if name is None or name in table.columns else by_name.get(name.lower())
    taken = [column for column in (source_column, target_column, weight_column) if column is not None]
    free = (column for column in [*known, *table.columns] if column not in taken)
    columns = [next(free, None) if column is None else column for column in (source_column, target_column)]
    if any(column not in table.columns for column in columns) or columns[0] == columns[1]:
        raise ValueError(
            f"an edge table needs two columns of ends, not {columns} among {list(table.columns)}"
        )
    # Side by side as objects, a column of integers does not turn into floats.
    same_type = table[columns[0]].dtype == table[columns[1]].dtype
    ends = table[columns].to_numpy(dtype=None if same_type else object).ravel()
    codes, keys = sys.modules["pandas"].factorize(ends)
    if (codes < 0).any():
        raise ValueError(f"the edge in row {table.index[np.argmax(codes < 0) // 2]} lacks an end")
    values = weights if weight_column is None else table[weight_column]
    return Graph(build(len(keys), codes, values, native), keys.tolist())


def _from_edges(edges: Any, weights: Weights, native: Native) -> Graph:
    if isinstance(edges, np.ndarray):
        ends = np.asarray(edges)
    elif isinstance(edges, dict | bytes) or not hasattr(edges, "__iter__"):
        kinds = "a networkx or igraph graph, a sparse matrix, an m×2 array, a pandas table or a path"
        raise TypeError(f"the graph must be {kinds}, not {type(edges).__name__}")
    else:
        rows = list(edges)
        ends = np.array(rows, dtype=object)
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
        return Graph(build(len(index), codes, weights, native), list(index))
    if ends.dtype.kind not in "iuf" or not ((ends >= 0) & np.isfinite(ends) & (ends == np.floor(ends))).all():
        raise ValueError("the numbers in an edge array must be whole, and 0 or more")
    count = int(ends.max()) + 1 if ends.size else 0
    return Graph(build(count, ends, weights, native), range(count))
