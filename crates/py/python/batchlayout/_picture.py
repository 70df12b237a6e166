"""Pictures, in a file or inline in a notebook."""

import os
from typing import Any, Literal

from ._attributes import Values, chosen, fetch
from ._graphs import convert
from ._native import Network
from ._positions import Points, Positions, every


class Picture:
    """What `render` returns. As a notebook cell's value it shows inline."""

    def __init__(self, network: Network, positions: Points, style: dict[str, object]) -> None:
        network.check_style(style)
        self._network, self._positions, self._style = network, positions, style

    def _draw(self, path: str | os.PathLike[str], save: bool = False) -> bytes:
        return self._network.render(self._positions, path, save, self._style)

    def png(self) -> bytes:
        """The picture as PNG."""
        return self._draw("picture.png")

    def svg(self) -> str:
        """The picture as SVG, for up to a million vertices and edges."""
        return self._draw("picture.svg").decode()

    def html(self) -> str:
        """An interactive viewer that works offline."""
        return self._draw("picture.html").decode()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a .png, .svg or .html file, whole or not at all."""
        self._draw(path, save=True)

    def _repr_png_(self) -> bytes:
        return self.png()


def _with_groups(network: Network, grouping: str | None, groups: list[str]) -> tuple[Network, str]:
    """The network with an attribute that shows the groups, and its name."""
    name = (grouping or "auto").removeprefix("attribute:")
    if grouping not in (None, "auto") and network.has_attribute(name):
        return network, name
    name = "computed_community" if network.has_attribute("community") else "community"
    return network.described(None, [(name, groups)]), name


def render(
    graph: Any,
    positions: Positions | None = None,
    output: str | os.PathLike[str] | None = None,
    *,
    size: int | tuple[int, int] | None = None,
    background: Literal["light", "dark", "transparent"] = "light",
    color_by: Values | None = None,
    size_by: Values | None = None,
    labels: int | None = None,
    group_by: Values | None = None,
    resolution: float = 1.0,
    threads: int | None = None,
    **reading: Any,
) -> Picture:
    """Draw a graph at `positions`, or else in its default layout, and save it if `output` is given.

    color_by: "community", "edge-length", "degree", "component", "none", a vertex attribute's name, or
        the values themselves: in vertex order, or keyed by the vertices. By default the groups, if
        the graph is laid out here and has any.
    size_by: "degree", "none", or numbers given in the same ways.
    labels: label up to this many of the most important vertices.
    group_by, resolution: as for `layout`. The resolution also serves color_by="community".
    reading: as for `layout`; `attributes` gives a table of vertices.
    """
    converted = convert(graph, None, threads, reading)
    attributes: dict[str, list[str]] = {}
    if not fetch(converted, "label", attributes):
        fetch(converted, "name", attributes)
    style: dict[str, object] = {
        "size": size if size is None or isinstance(size, tuple | list) else (size, size),
        "background": background,
        "color_by": chosen(converted, color_by, "colour", attributes),
        "size_by": chosen(converted, size_by, "size", attributes),
        "labels": labels,
        "title": os.path.basename(graph) if converted.keys is None else None,
        "threads": threads,
    }
    grouping = chosen(converted, group_by, "group", attributes)
    network = converted.named().described(None, list(attributes.items()))
    options = {"group_by": grouping, "resolution": resolution, "threads": threads}
    placed, groups = network.layout(options) if positions is None else (every(converted, positions), None)
    if style["color_by"] == "community" and not network.has_attribute("community"):
        network = network.described(None, [("community", list(map(str, network.communities(options))))])
    elif color_by is None and groups is not None:
        network, style["categories"] = _with_groups(network, grouping, list(map(str, groups)))
    picture = Picture(network, placed, style)
    if output is not None:
        picture.save(output)
    return picture
