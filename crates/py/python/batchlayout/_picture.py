"""Pictures, in a file or inline in a notebook."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from ._attributes import Values
from ._call import Call
from ._graphs import Weights
from ._layout import Outputs
from ._positions import Positions


class Picture:
    """What `render` returns. As a notebook cell's value it shows inline."""

    def __init__(self, call: Call) -> None:
        self._call, self._drawing = call, call.draw()

    def _draw(self, name: str) -> bytes:
        self._call.complete(self._drawing, name)
        return self._drawing.content(name)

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
        """Write a picture or a layout file, in any of the command's formats, whole or not at all."""
        self._call.complete(self._drawing, path)
        self._drawing.save(path)

    def _repr_png_(self) -> bytes:
        return self.png()


def render(
    graph: Any,
    positions: Positions | None = None,
    output: Outputs | None = None,
    *,
    size: int | tuple[int, int] | None = None,
    background: Literal["light", "dark", "transparent"] | None = None,
    title: str | None = None,
    color_by: Values | None = None,
    color_as: Literal["auto", "classes", "scale"] = "auto",
    palette: str | Iterable[Any] | Mapping[Any, Any] | None = None,
    size_by: Values | None = None,
    labels: int | Literal["all"] | None = None,
    label_by: Values | None = None,
    font: str | os.PathLike[str] | None = None,
    font_size: float | None = None,
    edges: Literal["all", "none", "straight", "routed", "bundled"] = "all",
    edge_width_by: str | Iterable[object] | None = None,
    edge_color_by: str | Iterable[object] | None = None,
    edge_label_by: str | Iterable[object] | None = None,
    edge_opacity: float | None = None,
    highlight: str | os.PathLike[str] | Iterable[object] | None = None,
    vertex_size: float | None = None,
    color_range: tuple[float, float] | tuple[str, str] | None = None,
    caption: str | None = None,
    legend: Literal["auto", "none"] | None = None,
    group_names: str | None = None,
    weights: Weights = False,
    no_overlap: bool = False,
    omit_attributes: bool = False,
    group_by: Values | None = None,
    collapse: bool = False,
    resolution: float = 1.0,
    threads: int | None = None,
    **reading: Any,
) -> Picture:
    """Draw a graph at `positions`, or else lay it out first, and write any `output`, as for `layout`.

    color_by: "community", "edge-length", "degree", "component", "none", a vertex attribute's name, or
        the values themselves: in vertex order, or keyed by the vertices. Those may be colours, as
        matplotlib has them. By default the graph's own
        colours, or else the groups, if it is laid out here and has any.
    color_as: whether numbers are classes or a scale. A pandas categorical is classes.
    palette: a name, as for the command; colours; or a colour for each class, as a dict.
    size_by, label_by: "degree" or "none" for sizes; or an attribute or values, as for `color_by`.
    labels: label "all", or up to this many of the most important vertices.
    background: by default a DOT file's own, or else "light".
    edges: "routed" goes around vertices, labels and boxes, as "all" does in a small picture; "bundled"
        gathers them, as "all" does between the groups of a large one.
    edge_width_by, edge_color_by, edge_label_by: an edge attribute's name, or values: in the edges' order,
        or keyed by their ends.
    highlight: vertices to make large and name, or a condition such as "degree>50".
    group_names: "auto", "none", or the attribute whose commonest value names each group.
    weights: as for `layout`. Heavier edges are also drawn wider.
    no_overlap: move the vertices apart. A small labelled graph that is laid out here gets that anyway.
    omit_attributes: leave the attributes of vertices and edges out of the HTML viewer.
    group_by, resolution: as for `layout`. The resolution also serves color_by="community" and the viewer.
    collapse: make one vertex of each group, and count the edges between them.
    reading: every other keyword of `layout`; `attributes` gives a table of vertices, and `directed=True`
        gives arrows to the edges of a table, an array or a matrix.
    """
    options = dict(locals())
    options |= options.pop("reading") | {"layout": options.pop("positions")}
    return Picture(Call("render", options.pop("graph"), options))
