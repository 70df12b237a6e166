"""The layout itself."""

from collections.abc import Callable, Hashable
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._attributes import Values, with_choice
from ._graphs import Weights, convert
from ._positions import Points, Positions, some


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
    progress: called on this thread with the share that is done. An exception from it ends the run.
    reading: `format`, `source_column`, `target_column`, `weight_column`, `header`, `separator`, `encoding`,
        `bipartite` and `largest_component`; `attributes`, a frame or a file with a row for each vertex; and
        `add_vertices`, which makes vertices of its rows that have no edges.
    """
    if progress is not None and not callable(progress):
        raise TypeError("progress must be callable")
    if init is not None and init_file is not None:
        raise ValueError("init cannot be combined with init_file")
    has_lengths = edge_lengths is not False and edge_lengths is not None
    if has_lengths and weights is not False and weights is not None:
        raise ValueError("weights cannot be combined with edge_lengths")
    converted = convert(graph, edge_lengths if has_lengths else weights, threads, reading, has_lengths)
    network, grouping = with_choice(converted, group_by)
    options = {
        "edge_lengths": has_lengths,
        "group_by": grouping,
        "resolution": resolution,
        "method": method,
        "dimensions": dimensions,
        "seed": seed,
        "spring_length": spring_length,
        "start": some(converted, init_file if init is None or isinstance(init, str) else init, "the start"),
        "pin": some(converted, pin, "pin"),
        "iterations": iterations,
        "time_limit": time_limit,
        "theta": theta,
        "model": ",".join(map(str, model)) if isinstance(model, tuple | list) else model,
        "init": init if isinstance(init, str) else None,
        "batch": batch,
        "batch_order": batch_order,
        "step": step,
        "cooling": cooling,
        "repulsion": repulsion,
        "tolerance": tolerance,
        "threads": threads,
        "simd": simd,
        "progress": progress,
    }
    return network.layout(options)[0]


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
