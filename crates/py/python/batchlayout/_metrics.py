"""Scores for a layout from any tool."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any, TypedDict, cast

from ._call import request
from ._positions import Positions

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import MetricOptions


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


def metrics(graph: Any, positions: Positions, **options: Unpack[MetricOptions]) -> Metrics:
    """Score `positions`: an array in vertex order, a mapping from the vertices, or a layout file.

    A large graph is scored on a sample drawn from `seed`, unless `exact` is set. `classes` adds purity: a
    vertex attribute's name, or the classes in vertex order or as a mapping from the vertices.
    """

    scores = request("metrics", graph, {"layout": positions, **options}).metrics()
    return cast(Metrics, {name: json.loads(value) for name, value in scores})
