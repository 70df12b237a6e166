"""A stand-in for networkx's `graphviz_layout`."""

import re
from collections.abc import Hashable
from typing import Any

from ._call import request
from ._graphs import from_networkx
from ._listener import warn

#: In points: Graphviz's usual edge, and half of its usual node.
_EDGE = 72.0
_MARGINS = (27.0, 18.0)
_METHODS = {"dot": "layers", "neato": "stress", "fdp": "multilevel", "sfdp": "multilevel"}
_FLOWS = {"LR": "right", "BT": "up", "RL": "left"}


def _flow(G: Any, args: str) -> str | None:
    asked = re.search(r"-Grankdir=\W?(\w+)", args)
    own = G.graph.get("graph")
    settings = own if isinstance(own, dict) else G.graph
    return _FLOWS.get(str(asked[1] if asked else settings.get("rankdir")).upper())


def graphviz_layout(
    G: Any, prog: str = "sfdp", root: Hashable = None, args: str = ""
) -> dict[Any, tuple[float, float]]:
    """Return a dict from each node of `G` to its position in points, without Graphviz.

    prog: "dot" is the method "layers", "neato" is "stress", and "sfdp" and "fdp" are "multilevel". So is
        any other, with a warning, as there is no radial or circular layout.
    root, args: without effect, but for `-Grankdir=LR` and the like, which `G.graph` may also say.
    """
    if prog not in _METHODS:
        warn([f"there is no layout like {prog!r}, so the graph is laid out as by 'sfdp'"])
    graph = from_networkx(G, None)
    own = {"flow": _flow(G, args)} if prog == "dot" else {"spring_length": _EDGE}
    options = {"method": _METHODS.get(prog, "multilevel"), **own}
    points = request("layout", graph, options).run().positions()
    if len(points) > 0:
        points += _MARGINS - points.min(axis=0)
    return {node: (x, y) for node, (x, y) in zip(graph.keys, points.tolist(), strict=True)}
