"""Positions as callers give them: an array in vertex order, a mapping, a frame, or a layout file."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._frames import is_frame, of_vertices
from ._ids import Ids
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


def of_subgraph(graph: Any, given: Any) -> Any:
    """A networkx subgraph is a view, which knows its whole graph, and so what an array for that one means."""
    whole = getattr(graph, "_graph", None) if is_a(graph, "networkx", "Graph") else None
    if whole is None or not isinstance(given, np.ndarray) or given.shape[:1] != (len(whole),):
        return given
    if len(whole) == len(graph):
        return given
    return {vertex: point for vertex, point in zip(whole, given, strict=True) if vertex in graph}


def as_source(given: Any, ids: Ids, what: str) -> Source:
    """Hand over positions that are in no file. Messages call them `what`."""
    if is_frame(given):
        return of_vertices(
            what, _with_named_axes(given) if is_a(given, "pandas", "DataFrame") else given, ids
        )
    keyed = dict(given) if isinstance(given, Mapping) or is_a(given, "pandas", "Series") else None
    points = numbers(given if keyed is None else list(keyed.values()), what)
    points = points.reshape(0, 2) if points.shape == (0,) else points
    if points.ndim != 2 or points.shape[1] not in (2, 3):
        raise ValueError(f"{what} must hold 2 or 3 coordinates for each vertex, not the shape {points.shape}")
    if not np.isfinite(points).all():
        raise ValueError(f"{what} must be finite")
    return Source.of_points(what, points, None if keyed is None else (ids.of(keyed), None))
