"""Pictures, in a file or inline in a notebook."""

import os
from collections.abc import Iterable
from typing import Any, Literal

from ._attributes import Values, chosen
from ._drawn import origin, with_every_attribute, with_look
from ._graphs import Graph, Weights
from ._layout import OPTIONS, convert_weighted, native_options
from ._native import Drawing, Network
from ._positions import Points, Positions, every, some
from ._tables import is_a, warn


class Picture:
    """What `render` returns. As a notebook cell's value it shows inline."""

    def __init__(
        self, network: Network, positions: Points, style: dict[str, object], graph: Graph | None = None
    ) -> None:
        self._drawing = Drawing(network, style)
        self._network, self._graph = network, graph
        self._positions, self._style = positions, style

    def _draw(self, path: str | os.PathLike[str], save: bool = False) -> bytes:
        drawing = self._drawing
        if self._graph is not None and os.fspath(path).lower().endswith((".html", ".htm")):
            drawing = Drawing(with_every_attribute(self._graph, self._network), self._style)
        content, notes = drawing.render(self._positions, path, save, self._style)
        warn(notes)
        return content

    def png(self) -> bytes:
        """The picture as PNG."""
        return self._draw("picture.png")

    def svg(self) -> str:
        """The picture as SVG, for up to a million vertices and edges."""
        return self._draw("picture.svg").decode()

    def pdf(self) -> bytes:
        """The picture as PDF, for up to a million vertices and edges."""
        return self._draw("picture.pdf")

    def html(self) -> str:
        """An interactive viewer that works offline."""
        return self._draw("picture.html").decode()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a .png, .svg, .pdf or .html file, whole or not at all."""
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


def _is_categorical(values: object, table: Any) -> bool:
    """Whether they are a pandas categorical, or name one in the table of vertices."""
    if isinstance(values, str) and is_a(table, "pandas", "DataFrame"):
        values = table.get(values.removeprefix("attribute:"))
    return str(getattr(values, "dtype", "")) == "category"


def _edge_choice(choice: str | Iterable[object] | None, name: str, wanted: dict[str, Any]) -> str | None:
    """The attribute's name, which goes in `wanted` with any values that are given."""
    if choice is None:
        return None
    name, values = (choice, None) if isinstance(choice, str) else (name, choice)
    wanted[name] = values
    return name


def _label_choice(graph: Graph, choice: Values | None, found: dict[str, list[str]]) -> str | None:
    if isinstance(choice, str) and choice == "id" and not graph.attribute("id"):
        return choice
    name = chosen(graph, choice, "shown", found)
    return name and name.removeprefix("attribute:")


def render(
    graph: Any,
    positions: Positions | None = None,
    output: str | os.PathLike[str] | None = None,
    *,
    size: int | tuple[int, int] | None = None,
    background: Literal["light", "dark", "transparent"] = "light",
    title: str | None = None,
    color_by: Values | None = None,
    color_as: Literal["auto", "classes", "scale"] = "auto",
    palette: str | Iterable[str] | None = None,
    size_by: Values | None = None,
    labels: int | Literal["all"] | None = None,
    label_by: Values | None = None,
    font: str | os.PathLike[str] | None = None,
    font_size: float | None = None,
    edges: Literal["all", "none"] = "all",
    edge_width_by: str | Iterable[object] | None = None,
    edge_color_by: str | Iterable[object] | None = None,
    weights: Weights = False,
    no_overlap: bool = False,
    omit_attributes: bool = False,
    group_by: Values | None = None,
    resolution: float = 1.0,
    threads: int | None = None,
    **reading: Any,
) -> Picture:
    """Draw a graph at `positions`, or else lay it out first, and save it if `output` is given.

    color_by: "community", "edge-length", "degree", "component", "none", a vertex attribute's name, or
        the values themselves: in vertex order, or keyed by the vertices. By default the graph's own
        colours, or else the groups, if it is laid out here and has any.
    color_as: whether numbers are classes or a scale. A pandas categorical is classes.
    palette: a name, as for the command, or colours.
    size_by, label_by: "degree" or "none" for sizes; or an attribute or values, as for `color_by`.
    labels: label "all", or up to this many of the most important vertices.
    edge_width_by, edge_color_by: an edge attribute's name, or values: in the edges' order, or keyed by
        their ends.
    weights: as for `layout`. Heavier edges are also drawn wider.
    no_overlap: move the vertices apart. A small labelled graph that is laid out here gets that anyway.
    omit_attributes: leave the attributes of vertices and edges out of the HTML viewer.
    group_by, resolution: as for `layout`. The resolution also serves color_by="community" and the viewer.
    reading: every other keyword of `layout`; `attributes` gives a table of vertices, and `directed=True`
        gives arrows to the edges of a table, an array or a matrix.
    """
    if edges not in ("all", "none"):
        raise ValueError(f"edges must be 'all' or 'none', not {edges!r}")
    options = {name: reading.pop(name) for name in OPTIONS if name in reading}
    edge_lengths = options.get("edge_lengths")
    for name in sorted(options.keys() - {"pin", "edge_lengths"}) if positions is not None else []:
        raise TypeError(f"{name} is an option of the layout, and the positions are given")
    wanted: dict[str, Any] = {}
    width = _edge_choice(edge_width_by, "width", wanted)
    colour = _edge_choice(edge_color_by, "colour", wanted)
    converted = convert_weighted(graph, weights, edge_lengths, threads, reading, wanted)
    found: dict[str, list[str]] = {}
    is_classes = color_as == "auto" and _is_categorical(color_by, reading.get("attributes"))
    style: dict[str, object] = {
        "size": size if size is None or isinstance(size, tuple | list) else (size, size),
        "background": background,
        "heading": title,
        "color_by": chosen(converted, color_by, "colour", found),
        "color_as": "classes" if is_classes else color_as,
        "palette": palette if palette is None or isinstance(palette, str) else ",".join(palette),
        "size_by": chosen(converted, size_by, "size", found),
        "labels": len(converted.network) if labels == "all" or labels is True else labels,
        "label_by": _label_choice(converted, label_by, found),
        "font": font,
        "font_size": font_size,
        "hides_edges": edges == "none",
        "weights": edge_lengths is None or edge_lengths is False,
        "edge_width_by": width,
        "edge_color_by": colour,
        "no_overlap": no_overlap,
        "omit_attributes": omit_attributes,
        "resolution": resolution,
        "title": os.path.basename(graph) if converted.keys is None else None,
        "threads": threads,
    }
    grouping = chosen(converted, group_by, "group", found)
    network = with_look(converted, found)
    shared = {"resolution": None if resolution == 1 else resolution, "threads": threads}
    if positions is None:
        native = native_options(converted, grouping, options | shared)
        placed, groups = network.layout(native)
        style |= origin(native)
    else:
        placed, groups = every(converted, positions), None
        pins = some(converted, options.get("pin"), "pin")
        style["pinned"] = pins and pins[0].tolist()
    if style["color_by"] == "community" and not network.has_attribute("community"):
        network = network.described(None, [("community", list(map(str, network.communities(style))))])
    elif groups is not None:
        network, style["groups"] = _with_groups(network, grouping, list(map(str, groups)))
        style["categories"] = None if grouping in (None, "auto") else style["groups"]
    picture = Picture(network, placed, style, converted)
    if output is not None:
        picture.save(output)
    return picture
