"""A stand-in for networkx's `spring_layout`."""

import math
import operator
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._call import request
from ._edges import Edges
from ._graphs import Graph, from_networkx
from ._positions import Points
from ._tables import numbers


def _whole_seed(seed: Any) -> int:
    if seed is None:
        return 1
    # numpy's generators and Python's own all have this method.
    return int(seed.random() * 2**53) if hasattr(seed, "random") else operator.index(seed)


def _converted(nodes: Any, weight: Hashable) -> Graph:
    if not hasattr(nodes, "edges"):
        return Graph(list(dict.fromkeys(nodes)), Edges([], "graph"))
    weights = None if weight is None else [value for _, _, value in nodes.edges(data=weight, default=1)]
    return from_networkx(nodes, weights if weights and any(value != 1 for value in weights) else None)


def spring_layout(
    G: Any,
    k: float | None = None,
    pos: Mapping[Any, ArrayLike] | None = None,
    fixed: Iterable[Hashable] | None = None,
    iterations: int | None = None,
    threshold: float = 1e-4,
    weight: Hashable = "weight",
    scale: float | None = 1,
    center: ArrayLike | None = None,
    dim: int = 2,
    seed: Any = None,
    store_pos_as: str | None = None,
    *,
    method: str = "auto",
    gravity: float = 1.0,
) -> dict[Any, Points]:
    """Return a dict from each node of `G` to its position, as `networkx.spring_layout` does.

    These arguments differ in meaning:

    k: the typical edge's length. It shows only where nothing is rescaled: with `fixed`, or `scale=None`.
    pos: a start that is already a picture is kept recognisable, and one that is noise is laid out afresh.
    iterations: those on each level of the multilevel method, which by default chooses its own.
    weight: a heavier edge is shorter. Of parallel edges the heaviest counts, and signs are dropped.
    dim: 2 or 3.
    seed: None is the seed 1, so the picture is the same every time.
    method: "auto", "force" and "energy" are all "multilevel". The methods of `layout` are accepted too.
    threshold, gravity: without effect, as the schedule is fixed and components are packed side by side.
    """
    if dim not in (2, 3):
        raise ValueError(f"dim must be 2 or 3, not {dim!r}")
    middle = np.zeros(dim) if center is None else numbers(center, "center")
    if middle.shape != (dim,):
        raise ValueError("length of center coordinates must match dimension of layout")
    start = {} if pos is None else dict(pos)
    held = None if fixed is None else list(fixed)
    if held is not None and (pos is None or any(node not in start for node in held)):
        raise ValueError("nodes are fixed without positions given")
    if not np.isfinite([*middle, 1 if scale is None else scale]).all():
        raise ValueError("scale and center must be finite")

    graph = _converted(G, weight)
    nodes = graph.keys
    start = {node: start[node] for node in nodes if node in start}
    pins = {node: start[node] for node in held or [] if node in start}
    options = {
        "method": "multilevel" if method in ("auto", "force", "energy") else method,
        "dimensions": dim,
        "seed": _whole_seed(seed),
        "iterations": iterations,
        "spring_length": 1 / math.sqrt(len(nodes) or 1) if k is None and len(start) < 2 else k,
        "init_file": start or None,
        "pin": pins or None,
        "weights": graph.weights is not None,
    }
    points = request("layout", graph, options).run().positions()
    if len(nodes) == 1 and not pins:
        points[0] = middle
    elif held is None and scale is not None and len(nodes) > 0:
        points -= points.mean(axis=0)
        points = points * (scale / (np.abs(points).max() or 1)) + middle
    result = dict(zip(nodes, points, strict=True))
    if store_pos_as is not None and hasattr(G, "nodes"):
        for node, point in result.items():
            G.nodes[node][store_pos_as] = point
    return result
