"""The layout itself."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._attributes import Values, with_choice
from ._drawn import origin, with_look
from ._graphs import Graph, Weights, convert
from ._native import Drawing
from ._positions import Points, Positions, some

#: The keywords of `layout` that `render` passes on.
OPTIONS = (
    *("method", "dimensions", "seed", "edge_lengths", "init_file", "pin", "spring_length", "iterations"),
    *("time_limit", "theta", "model", "init", "batch", "batch_order", "step", "cooling", "repulsion"),
    *("tolerance", "simd", "progress"),
)


def layout(
    graph: Any,
    *,
    method: Literal["multilevel", "stress", "clusters", "exact", "barnes-hut"] | None = None,
    dimensions: int = 2,
    seed: int = 1,
    weights: Weights = False,
    edge_lengths: Weights = False,
    group_by: Values | None = None,
    resolution: float | None = None,
    init_file: Positions | None = None,
    pin: Positions | None = None,
    no_overlap: bool = False,
    spring_length: float | None = None,
    iterations: int | None = None,
    time_limit: float | None = None,
    theta: float | None = None,
    model: str | tuple[float, float] | None = None,
    init: Literal["greedy", "random", "pivot-mds"] | Positions | None = None,
    batch: int | None = None,
    batch_order: Literal["sequential", "random"] | None = None,
    step: float | None = None,
    cooling: float | None = None,
    repulsion: float | None = None,
    tolerance: float | None = None,
    threads: int | None = None,
    simd: str | None = None,
    progress: Callable[[float], object] | None = None,
    **reading: Any,
) -> Points:
    """Lay a graph out, and return an array with a row for each of `vertices(graph)`.

    `graph` is a networkx or igraph graph, a scipy sparse matrix, an m×2 edge array, a pandas edge table
    or a path. The keywords are the options of the `batchlayout` command, and give its coordinates.

    weights: True for the attribute or column "weight" or a matrix's values; another's name; or an array
        with a value for each edge. A heavier edge is shorter.
    edge_lengths: the edges' lengths, given as weights are. Without `method`, this selects "stress".
    group_by: "auto" (the default), "none", "community", a vertex attribute's name, or the groups
        themselves: in vertex order, or as a mapping from the vertices.
    init, init_file, pin: positions as an array, a mapping from some of the vertices, or a layout file.
        A string for `init` names one of the paper's starts.
    no_overlap: move the vertices apart, by the file's sizes or else those of the default picture.
    progress: called on this thread with the share that is done. An exception from it ends the run.
    reading: `format`, `source_column`, `target_column`, `weight_column`, `header`, `separator`, `encoding`,
        `directed`, `bipartite` and `largest_component`; `attributes`, a frame or a file with a row for each
        vertex; and `add_vertices`, which makes vertices of its rows that have no edges.
    """
    arguments = locals()
    options = {name: arguments[name] for name in (*OPTIONS, "resolution", "threads")}
    converted = convert_weighted(graph, weights, edge_lengths, threads, reading, {} if no_overlap else None)
    network, grouping = with_choice(converted, group_by)
    native = native_options(converted, grouping, options)
    points = network.layout(native)[0]
    if not no_overlap:
        return points
    return Drawing(with_look(converted, {}), origin(native)).without_overlaps(points, {"threads": threads})


def _is_given(weights: Weights) -> bool:
    return weights is not False and weights is not None


def convert_weighted(
    graph: Any,
    weights: Weights,
    lengths: Weights,
    threads: int | None,
    reading: Mapping[str, Any],
    drawn: Mapping[str, Any] | None,
) -> Graph:
    """As `convert`, with weights or with lengths."""
    if _is_given(lengths) and _is_given(weights):
        raise ValueError("weights cannot be combined with edge_lengths")
    values = lengths if _is_given(lengths) else weights
    return convert(graph, values, threads, reading, _is_given(lengths), drawn)


def native_options(graph: Graph, grouping: str | None, options: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords of `layout`, as the native half takes them."""
    init, init_file, model, progress = map(options.get, ("init", "init_file", "model", "progress"))
    if progress is not None and not callable(progress):
        raise TypeError("progress must be callable")
    if init is not None and init_file is not None:
        raise ValueError("init cannot be combined with init_file")
    return {
        **options,
        "edge_lengths": _is_given(options.get("edge_lengths")),
        "group_by": grouping,
        "spring_length": options.get("spring_length"),
        "start": some(graph, init_file if init is None or isinstance(init, str) else init, "the start"),
        "pin": some(graph, options.get("pin"), "pin"),
        "model": ",".join(map(str, model)) if isinstance(model, tuple | list) else model,
        "init": init if isinstance(init, str) else None,
    }


def communities(
    graph: Any,
    *,
    resolution: float = 1.0,
    weights: Weights = False,
    threads: int | None = None,
    **reading: Any,
) -> NDArray[np.int64]:
    """The community of each of `vertices(graph)`, by the Leiden algorithm.

    Communities are connected, and numbered from 0, largest first. A higher `resolution` gives smaller ones.
    `graph`, `weights` and `reading` are as for `layout`.
    """
    network = convert(graph, weights, threads, reading).network
    return network.communities({"resolution": resolution, "threads": threads}).astype(np.int64)


def vertices(graph: Any, **reading: Any) -> list[Hashable]:
    """The vertices in the order of a layout's rows.

    networkx: its nodes. igraph, matrices and arrays of integers: 0, 1, 2 and so on. Tables and arrays of
    names: the ends, as they first appear. Files: their ids, as text.
    """
    return list(convert(graph, None, None, reading).ids())
