"""A stand-in for networkx's `graphviz_layout`."""

from collections.abc import Hashable
from typing import Any

from ._call import Call
from ._graphs import from_networkx
from ._listener import warn

#: In points: Graphviz's usual edge, and half of its usual node.
_EDGE = 72.0
_MARGINS = (27.0, 18.0)
_METHODS = {"neato": "stress", "fdp": "multilevel", "sfdp": "multilevel"}


def graphviz_layout(
    G: Any, prog: str = "sfdp", root: Hashable = None, args: str = ""
) -> dict[Any, tuple[float, float]]:
    """Return a dict from each node of `G` to its position in points, without Graphviz.

    prog: "neato" is the method "stress", and "sfdp" and "fdp" are "multilevel". So is any other, with a
        warning, as there is no layered, radial or circular layout.
    root, args: without effect.
    """
    if prog not in _METHODS:
        warn([f"there is no layout like {prog!r}, so the graph is laid out as by 'sfdp'"])
    graph = from_networkx(G, None)
    options = {"method": _METHODS.get(prog, "multilevel"), "spring_length": _EDGE}
    points = Call("layout", graph, options).draw().positions()
    if len(points) > 0:
        points += _MARGINS - points.min(axis=0)
    return {node: (x, y) for node, (x, y) in zip(graph.keys, points.tolist(), strict=True)}
