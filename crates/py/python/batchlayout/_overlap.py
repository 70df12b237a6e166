"""Moving boxes and discs apart."""

import numpy as np
from numpy.typing import ArrayLike

from ._listener import Listener
from ._native import Request
from ._positions import Points
from ._tables import numbers


def remove_overlaps(
    positions: ArrayLike, sizes: ArrayLike, *, pinned: ArrayLike = (), threads: int | None = None
) -> Points:
    """Positions at which nothing overlaps, with the layout's shape and each vertex's neighbours kept.

    positions: an n×2 array, from any tool.
    sizes: in the same units; an n×2 array of boxes' widths and heights, or the diameters of discs, one
        for each or one for all.
    pinned: the rows that must stay where they are, as numbers or as a mask.
    """
    points = numbers(positions, "positions")
    points = points.reshape(0, 2) if points.shape == (0,) else points
    if points.ndim != 2 or points.shape[1] != 2:
        raise ValueError(f"positions must be n×2, not {points.shape}")
    count = len(points)
    sides = numbers(sizes, "sizes")
    sides = np.full(count, sides) if sides.ndim == 0 else sides
    if sides.shape not in [(count,), (count, 2)]:
        raise ValueError(f"sizes must have the shape ({count},) or ({count}, 2), not {sides.shape}")
    rows = np.asarray(pinned)
    rows = np.flatnonzero(rows) if rows.dtype == bool and rows.shape == (count,) else rows.ravel()
    if rows.size and (rows.dtype.kind not in "iu" or rows.min() < 0 or rows.max() >= count):
        raise ValueError(f"pinned must hold rows from 0 to {count - 1}, or a mask of {count}")
    columns = sides[:, None] if sides.ndim == 1 else sides
    return Request("remove_overlaps", {}, Listener()).remove_overlaps(
        points, columns, rows.astype(np.uint32), threads
    )
