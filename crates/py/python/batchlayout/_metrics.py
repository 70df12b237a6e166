"""Scores for a layout from any tool."""

from collections.abc import Iterable
from typing import Any, TypedDict, cast

from ._attributes import Values, with_choice
from ._graphs import convert
from ._positions import Positions, every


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
    converted = convert(graph, None, threads, reading)
    if only is None:
        only = "stress,nstress,np,np_paper,eu,crossings,hidden" + ("" if classes is None else ",purity")
    names = only.split(",") if isinstance(only, str) else list(only)
    if "purity" in names and classes is None:
        raise ValueError("purity needs classes")
    network, attribute = with_choice(converted, classes)
    options = {"classes": attribute, "exact": exact, "seed": seed, "threads": threads}
    scores = dict(zip(names, network.metrics(every(converted, positions), names, options), strict=True))
    values = {
        name: score and (round(score[0]) if name == "crossings" else score[0])
        for name, score in scores.items()
    }
    return cast(
        Metrics, {**values, "sampled": [name for name, score in scores.items() if score and score[1]]}
    )
