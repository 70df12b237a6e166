"""Positions as callers give them: an array in vertex order, a mapping, a frame, or a layout file."""

import os
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._frames import is_frame, of_vertices
from ._listener import warn
from ._native import Source
from ._tables import is_a, numbers

Positions = ArrayLike | Mapping[Any, ArrayLike] | str | os.PathLike[str]
Points = NDArray[np.float64]


def _with_named_axes(frame: Any) -> Any:
    """Two or three columns of numbers are the axes in their order, unless their names say otherwise."""
    names = {str(column).lower() for column in frame.columns}
    is_named = {"x", "y"} <= names or names & {"lat", "latitude"}
    axes = [
        column for column, kind in frame.dtypes.items() if kind.kind in "iuf" and str(column).lower() != "id"
    ]
    return (
        frame
        if is_named or len(axes) not in (2, 3)
        else frame.rename(columns=dict(zip(axes, "xyz", strict=False)))
    )


def _by_row(
    ids: Sequence[Hashable], is_part: bool, given: Mapping[Any, ArrayLike], what: str
) -> dict[int, ArrayLike]:
    """By the vertices' rows. Other keys are counted, as other rows of a file are."""
    index = {key: row for row, key in enumerate(ids)}
    placed = {index[key]: point for key, point in given.items() if key in index}
    strangers = [key for key in given if key not in index]
    if strangers and not placed:
        raise ValueError(f"{what}: the graph has no vertex {strangers[0]!r}")
    if strangers and not is_part:
        warn([f"{len(strangers)} of {len(given)} keys are no vertices, such as {strangers[0]!r}"], what)
    return placed


def of_subgraph(graph: Any, given: Any) -> Any:
    """A networkx subgraph is a view, which knows its whole graph, and so what an array for that one means."""
    whole = getattr(graph, "_graph", None) if is_a(graph, "networkx", "Graph") else None
    if whole is None or not isinstance(given, np.ndarray) or given.shape[:1] != (len(whole),):
        return given
    if len(whole) == len(graph):
        return given
    return {vertex: point for vertex, point in zip(whole, given, strict=True) if vertex in graph}


def as_source(ids: Sequence[Hashable], is_part: bool, given: Positions, what: str, for_all: bool) -> Source:
    """Positions that are in no file. With `for_all`, each vertex must have one."""
    if is_frame(given):
        return of_vertices(
            what, _with_named_axes(given) if is_a(given, "pandas", "DataFrame") else given, ids
        )
    if is_a(given, "pandas", "Series"):
        given = dict(cast(Any, given))
    if isinstance(given, Mapping):
        placed = _by_row(ids, is_part, given, what)
        if for_all and len(placed) < len(ids):
            missing = next(key for row, key in enumerate(ids) if row not in placed)
            raise ValueError(f"the vertex {missing!r} has no position")
        rows, points = np.array(list(placed), dtype=np.uint32), numbers(list(placed.values()), what)
    else:
        rows, points = np.arange(len(ids), dtype=np.uint32), numbers(given, what)
    points = points.reshape(0, 2) if points.shape == (0,) else points
    if points.shape not in [(len(rows), 2), (len(rows), 3)]:
        raise ValueError(
            f"{what} must hold 2 or 3 coordinates for {len(rows)} vertices, not the shape {points.shape}"
        )
    if not np.isfinite(points).all():
        raise ValueError(f"{what} must be finite")
    return Source.of_points(rows, points)
