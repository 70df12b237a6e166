"""Fast, deterministic layout for graphs of up to many millions of vertices."""

from ._explore import Explorer, explore
from ._graphviz import graphviz_layout
from ._layout import communities, igraph_layout, layout, vertices, write
from ._metrics import Metrics, metrics
from ._native import VERSION as __version__
from ._overlap import remove_overlaps
from ._picture import Picture, render
from ._scanpy import draw_graph
from ._spring import spring_layout

__all__ = [
    "Explorer",
    "Metrics",
    "Picture",
    "__version__",
    "communities",
    "draw_graph",
    "explore",
    "graphviz_layout",
    "igraph_layout",
    "layout",
    "metrics",
    "remove_overlaps",
    "render",
    "spring_layout",
    "vertices",
    "write",
]
