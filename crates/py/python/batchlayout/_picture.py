"""Pictures, in a file or inline in a notebook."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

from ._call import request
from ._layout import Outputs
from ._native import Drawing
from ._positions import Positions

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import LayoutOptions


class Picture:
    """What `render` returns. As a notebook cell's value it shows inline."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing

    def png(self) -> bytes:
        """The picture as PNG."""
        return self._drawing.content("picture.png")

    def svg(self) -> str:
        """The picture as SVG, for up to a million vertices and edges."""
        return self._drawing.content("picture.svg").decode()

    def pdf(self) -> bytes:
        """The picture as PDF, for up to a million vertices and edges."""
        return self._drawing.content("picture.pdf")

    def html(self) -> str:
        """An interactive viewer that works offline."""
        return self._drawing.content("picture.html").decode()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a picture or a layout file, in any of the command's formats, whole or not at all."""
        self._drawing.save(path)

    def _repr_png_(self) -> bytes:
        return self.png()


def render(
    graph: Any,
    positions: Positions | None = None,
    output: Outputs | None = None,
    **options: Unpack[LayoutOptions],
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
    directed: give arrows to the edges of a table, an array or a matrix.

    Every other keyword of `layout` is taken too.
    """
    return Picture(request("render", graph, {"layout": positions, "output": output, **options}).run())
