"""Positions as callers give them: an array in vertex order, a mapping, a frame, or a layout file."""

import os
from collections.abc import Mapping
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._graphs import Graph, numbers
from ._tables import as_csv, is_a, warn

Positions = ArrayLike | Mapping[Any, ArrayLike] | str | os.PathLike[str]
Points = NDArray[np.float64]


def _read(graph: Graph, name: str, csv: bytes | None) -> tuple[NDArray[np.uint32], Points]:
    rows, points, doubts = graph.named().read_layout(name, csv, {"encoding": graph.encoding})
    warn(doubts, name)
    return rows, points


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


def _placed(graph: Graph, given: Positions, what: str) -> tuple[NDArray[np.uint32], Points]:
    if isinstance(given, str | os.PathLike):
        return _read(graph, os.fspath(given), None)
    if is_a(given, "pandas", "DataFrame"):
        return _read(graph, what, as_csv(_with_named_axes(given), graph.ids()))
    if is_a(given, "pandas", "Series"):
        given = dict(cast(Any, given))
    if isinstance(given, Mapping):
        index = {key: row for row, key in enumerate(graph.ids())}
        for key in given:
            if key not in index:
                raise ValueError(f"{what}: the graph has no vertex {key!r}")
        rows, points = (
            np.array([index[key] for key in given], dtype=np.uint32),
            numbers(list(given.values()), what),
        )
    else:
        rows, points = np.arange(len(graph.network), dtype=np.uint32), numbers(given, what)
    points = points.reshape(0, 2) if points.shape == (0,) else points
    if points.shape not in [(len(rows), 2), (len(rows), 3)]:
        raise ValueError(
            f"{what} must hold 2 or 3 coordinates for {len(rows)} vertices, not the shape {points.shape}"
        )
    if not np.isfinite(points).all():
        raise ValueError(f"{what} must be finite")
    return rows, points


def some(graph: Graph, given: Positions | None, what: str) -> tuple[NDArray[np.uint32], Points] | None:
    """Positions for any of the vertices, as the native half takes them."""
    if given is None:
        return None
    return _placed(graph, given, what)


def every(graph: Graph, given: Positions) -> Points:
    """A position for each vertex."""
    rows, points = _placed(graph, given, "positions")
    whole = np.full((len(graph.network), points.shape[1]), np.nan)
    whole[rows] = points
    for row in np.flatnonzero(np.isnan(whole[:, 0])):
        raise ValueError(f"the vertex {graph.ids()[int(row)]!r} has no position")
    return whole
