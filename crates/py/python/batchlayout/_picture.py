"""Pictures, in a file or inline in a notebook."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from ._graphs import Graph, convert
from ._native import Network
from ._positions import Points, Positions, every

Values = str | Iterable[object] | Mapping[Any, object]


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


def _text(values: Iterable[object]) -> list[str]:
    return ["" if value is None else str(value) for value in values]


def _attribute(graph: Graph, choice: Values | None, name: str, found: dict[str, list[str]]) -> str | None:
    """What the native half is to colour or size by. Values that it lacks are put in `found`."""
    if choice is None or isinstance(choice, str):
        name = (choice or "").removeprefix("attribute:")
        values = graph.attribute(name) if choice else None
        found |= {} if values is None else {name: _text(values)}
        return choice
    found[name] = _text(map(choice.get, graph.ids()) if isinstance(choice, Mapping) else choice)
    return f"attribute:{name}"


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
    threads: int | None = None,
    **reading: Any,
) -> Picture:
    """Draw a graph at `positions`, or else in its default layout, and save it if `output` is given.

    color_by: "edge-length", "degree", "component", "none", a vertex attribute's name, or the values
        themselves: in vertex order, or as a mapping from the vertices.
    size_by: "degree", "none", or numbers given in the same ways.
    labels: label up to this many of the most important vertices.
    """
    converted = convert(graph, None, threads, reading)
    attributes: dict[str, list[str]] = {}
    _attribute(converted, "label", "label", attributes)
    style: dict[str, object] = {
        "size": size if size is None or isinstance(size, tuple | list) else (size, size),
        "background": background,
        "color_by": _attribute(converted, color_by, "colour", attributes),
        "size_by": _attribute(converted, size_by, "size", attributes),
        "labels": labels,
        "title": os.path.basename(graph) if converted.keys is None else None,
        "threads": threads,
    }
    network = converted.named().described(None, list(attributes.items()))
    placed = network.layout({"threads": threads}) if positions is None else every(converted, positions)
    picture = Picture(network, placed, style)
    if output is not None:
        picture.save(output)
    return picture
