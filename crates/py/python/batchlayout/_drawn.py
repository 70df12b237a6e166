"""What the native half needs to know of a graph to draw it."""

from collections.abc import Mapping
from typing import Any

from ._attributes import fetch
from ._graphs import Graph
from ._native import Network


def _gexf_look(graph: Graph) -> dict[str, list[str]]:
    """networkx reads GEXF's colours and sizes into a dict, `viz`."""
    looks = [look if isinstance(look, Mapping) else {} for look in graph.attribute("viz") or []]
    looks += [{}] * (len(graph.network) - len(looks))

    def colour(channels: Any) -> str:
        is_whole = isinstance(channels, Mapping) and {"r", "g", "b"} <= channels.keys()
        return f"rgb({channels['r']},{channels['g']},{channels['b']})" if is_whole else ""

    columns = {
        "viz:color": [colour(look.get("color")) for look in looks],
        "viz:size": [str(look.get("size", "")) for look in looks],
    }
    return {name: values for name, values in columns.items() if any(values)}


def with_look(graph: Graph, found: dict[str, list[str]]) -> Network:
    """The network with its ids, its labels, its own look, and the attributes that were `found`."""
    if not fetch(graph, "label", found):
        fetch(graph, "name", found)
    fetch(graph, "color", found)
    look = _gexf_look(graph) if graph.attribute("viz") else {}
    return graph.named().described(None, [*look.items(), *found.items()])


def with_every_attribute(graph: Graph, network: Network) -> Network:
    """For the viewer, which shows them all."""
    found: dict[str, list[str]] = {}
    for name in graph.attribute_names():
        if not network.has_attribute(name):
            fetch(graph, name, found)
    return network.described(None, list(found.items())) if found else network


def origin(options: Mapping[str, Any]) -> dict[str, object]:
    """What a drawing must know of a layout that was made with these native options."""
    has_units = options["edge_lengths"] or any(
        options[name] is not None for name in ("start", "pin", "spring_length")
    )
    pinned = None if options["pin"] is None else options["pin"][0].tolist()
    return {"is_new": True, "is_free_of_units": not has_units, "pinned": pinned}
