"""The layout itself."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable
from importlib import import_module
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _call
from ._call import request
from ._positions import Points, Positions

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import CommunityOptions, LayoutOptions, ReadingOptions

Outputs = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]


def layout(graph: Any, *, output: Outputs | None = None, **options: Unpack[LayoutOptions]) -> Points:
    """Lay a graph out, and return an array with a row for each of `vertices(graph)`.

    `graph` is a networkx or igraph graph, a scipy sparse matrix, an m×2 edge array, a frame of edges
    (pandas, polars, pyarrow, DuckDB), an AnnData or a path. The keywords are the options of the
    `batchlayout` command, and give its coordinates.

    weights: True for the attribute or column "weight" or a matrix's values; another's name; or an array
        with a value for each edge. A heavier edge is shorter.
    edge_lengths: the edges' lengths, given as weights are. Without `method`, this selects "stress".
    flow, layer_by: where the edges point in layers, and a vertex attribute or values that are the layers.
        Either selects "layers", which a small directed graph may get unasked. Its positions are in points.
    group_by: "auto" (the default), "none", "community", a vertex attribute's name, several as
        "outer,inner", or the groups themselves: in vertex order, or as a mapping from the vertices.
    init, init_file, pin: positions as an array, a mapping from some of the vertices, or a layout file.
        A string for `init` names one of the paper's starts.
    stability: how firmly that start holds, from 0 to 1.
    no_overlap: move the vertices apart, by the file's sizes or else those of the default picture.
    progress: called on this thread with the share that is done. An exception from it ends the run.
    output: a file to write, or several, in any of the command's formats.
    step_progress: called with the name of each step, such as "reading", and the share of it that is done.
    attributes: a frame or a file with a row for each vertex.
    """
    if options.get("collapse"):
        raise ValueError("with collapse, the rows would not be the graph's vertices; `render` draws it")
    return request("layout", graph, {"output": output, **options}).run().positions()


def write(graph: Any, positions: Positions, output: Outputs, **options: Unpack[LayoutOptions]) -> None:
    """Write a graph at `positions` to a file, or to several, in the format of its extension.

    That is .tsv, .csv, .txt, .parquet or .arrow for the positions alone, and .json, .graphml, .gexf, .gml or
    .dot for the whole graph. `graph` and `options` are as for `layout`.
    """
    request("layout", graph, {"layout": positions, "output": output, **options}).run()


def igraph_layout(graph: Any, **options: Unpack[LayoutOptions]) -> Any:
    """As `layout`, but an `igraph.Layout`, for `igraph.plot(graph, layout=...)`."""
    return import_module("igraph").Layout(layout(graph, **options).tolist())


def communities(graph: Any, **options: Unpack[CommunityOptions]) -> NDArray[np.int64]:
    """The community of each of `vertices(graph)`, by the Leiden algorithm.

    Communities are connected, and numbered from 0, largest first. A higher `resolution` gives smaller ones.
    `graph` and `options` are as for `layout`.
    """
    return request("communities", graph, options).communities().astype(np.int64)


def vertices(graph: Any, **options: Unpack[ReadingOptions]) -> list[Hashable]:
    """The vertices in the order of a layout's rows.

    networkx: its nodes. igraph, matrices and arrays of integers: 0, 1, 2 and so on. Tables and arrays of
    names: the ends, as they first appear. Files: their ids, as text.
    """
    return _call.vertices(graph, options)
