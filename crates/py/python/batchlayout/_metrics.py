"""Scores for a layout from any tool."""

import json
from collections.abc import Iterable
from typing import Any, TypedDict, cast

from ._attributes import Values
from ._call import Call
from ._positions import Positions


class Metrics(TypedDict, total=False):
    """The keys of `batchlayout metrics --json`."""

    stress: float
    nstress: float
    np: float
    np_paper: float
    eu: float
    #: None in 3D.
    crossings: int | None
    hidden: float
    #: Only with `classes`.
    purity: float
    #: The names of those that come from a sample.
    sampled: list[str]


def metrics(
    graph: Any,
    positions: Positions,
    *,
    only: str | Iterable[str] | None = None,
    classes: Values | None = None,
    exact: bool = False,
    seed: int = 1,
    threads: int | None = None,
    **reading: Any,
) -> Metrics:
    """Score `positions`: an array in vertex order, a mapping from the vertices, or a layout file.

    A large graph is scored on a sample drawn from `seed`, unless `exact` is set. `classes` adds purity: a
    vertex attribute's name, or the classes in vertex order or as a mapping from the vertices.
    """
    options = {"layout": positions, "only": only, "classes": classes, "exact": exact, "seed": seed}
    scores = Call("metrics", graph, {**options, "threads": threads, **reading}).document.metrics()
    return cast(Metrics, {name: json.loads(value) for name, value in scores})
