"""Scores for a layout from any tool."""

from collections.abc import Iterable
from typing import Any, TypedDict, cast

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
    #: The names of those that come from a sample.
    sampled: list[str]


def metrics(
    graph: Any,
    positions: Positions,
    *,
    only: str | Iterable[str] = ("stress", "nstress", "np", "np_paper", "eu", "crossings"),
    exact: bool = False,
    seed: int = 1,
    threads: int | None = None,
    **reading: Any,
) -> Metrics:
    """Score `positions`: an array in vertex order, a mapping from the vertices, or a layout file.

    A large graph is scored on a sample drawn from `seed`, unless `exact` is set.
    """
    converted = convert(graph, None, threads, reading)
    names = only.split(",") if isinstance(only, str) else list(only)
    options = {"exact": exact, "seed": seed, "threads": threads}
    scores = dict(
        zip(names, converted.network.metrics(every(converted, positions), names, options), strict=True)
    )
    values = {
        name: score and (round(score[0]) if name == "crossings" else score[0])
        for name, score in scores.items()
    }
    return cast(
        Metrics, {**values, "sampled": [name for name, score in scores.items() if score and score[1]]}
    )
