"""One call's arguments, as the library's request and document.

Most keywords go to the library as they are. Those that hold Python's own objects are translated here: graphs,
frames, arrays of positions, and values for vertices or edges.
"""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from . import _edges, _frames
from ._attributes import in_vertex_order, is_categorical, kind_of, order_of, under_keys
from ._colours import as_colours, as_palette
from ._frames import EdgeTable, is_frame
from ._graphs import Graph, Weights, convert
from ._listener import Listener
from ._native import Document, Drawing, Request
from ._positions import as_source, of_subgraph
from ._tables import as_text, is_a

#: The options that may hold values in place of an attribute's name, and the attribute that those become.
_OF_VERTICES = {
    "color_by": "colour",
    "size_by": "size",
    "label_by": "shown",
    "group_by": "group",
    "classes": "class",
    "layer_by": "layer",
}
_OF_EDGES = {"edge_width_by": "width", "edge_color_by": "colour", "edge_label_by": "shown"}
#: The options that may hold positions in place of a path, and what messages call those.
_POSITIONS = {"layout": "positions", "pin": "pin", "init_file": "the start"}
_COLUMNS = ("source_column", "target_column")


def _is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def _is_given(weights: Weights) -> bool:
    return weights is not False and weights is not None


class Call:
    """The graph of a call to the function `task`, read and selected."""

    def __init__(self, task: str, graph: Any, options: dict[str, Any]) -> None:
        self._options = {name: value for name, value in options.items() if value is not None}
        listener = Listener(self._options.pop("progress", None), self._options.pop("step_progress", None))
        if not isinstance(self._options.get("init", ""), str):
            if "init_file" in self._options:
                raise ValueError("init cannot be combined with init_file")
            self._options["init_file"] = self._options.pop("init")
        for name in ("highlight", "around"):
            given = self._options.get(name, "")
            if not _is_path(given):
                several = [given] if isinstance(given, tuple) or not isinstance(given, Iterable) else given
                self._options[name] = [str(vertex) for vertex in several]
        self._names_vertices = any(
            _is_path(value) or is_frame(value) or name == "attributes"
            for name, value in self._options.items()
            if name in (*_POSITIONS, "attributes")
        )
        self._graph = self._take_graph(graph)
        self._take_objects(graph)
        self._request = Request(task, self._options, listener)
        self._kept: list[int] | None = None
        self.document = self._read(everything=False)

    def draw(self) -> Drawing:
        """Lays it out, unless positions are given, and writes any outputs."""
        drawing = Drawing(self.document)
        drawing.write_outputs()
        return drawing

    def complete(self, drawing: Drawing, name: str | os.PathLike[str]) -> None:
        """Gives the drawing every attribute, if an output of this name needs more than it has."""
        if drawing.lacks_for(name):
            drawing.complete_with(self._read(everything=True))

    @cached_property
    def ids(self) -> Sequence[Hashable]:
        """The vertices that are kept, in row order."""
        own = self._own_ids()
        added = self.document.ids(len(own))
        if added and is_a(self._table, "pandas", "DataFrame") and self._graph is not None:
            # The new vertices get their keys back from the text that they went through.
            cells = [*self._table.index, *self._table.to_numpy(dtype=object).flat]
            keys = {str(cell): cell for cell in reversed(cells) if isinstance(cell, int | tuple)}
            return self._selected([*own, *(keys.get(id, id) for id in added)])
        return self._selected([*own, *added] if added else own)

    def _own_ids(self) -> Sequence[Hashable]:
        """Those of the graph as it was given."""
        if isinstance(self._graph, Graph):
            return self._graph.keys
        ids = self.document.ids(0)[: self._own_count]
        return ids if self._graph is None else self._graph.keys(ids)

    def _selected(self, ids: Sequence[Hashable]) -> Sequence[Hashable]:
        return ids if self._kept is None else [ids[row] for row in self._kept]

    def _take_graph(self, graph: Any) -> Graph | EdgeTable | None:
        """None for a file, which the library reads. Weights and lengths become its options."""
        options = self._options
        weights, lengths = options.pop("weights", None), options.pop("edge_lengths", None)
        are_lengths = _is_given(lengths)
        if are_lengths and _is_given(weights):
            raise ValueError("weights cannot be combined with edge_lengths")
        values = options.pop("weight_column", None) or (lengths if are_lengths else weights)
        values = values if _is_given(values) else None
        names_columns = any(name in options for name in (*_COLUMNS, "bipartite"))
        taken = None if _is_path(graph) else convert(graph, values, are_lengths, names_columns)
        column = values if isinstance(values, str) and not isinstance(taken, Graph) else None
        if are_lengths:
            options["edge_lengths"] = column or ""
        elif values is not None:
            options |= {"weights": True, "weight_column": column}
        is_array = not isinstance(values, bool | str | None)
        if isinstance(taken, EdgeTable):
            taken.weights = values if is_array else None
            options |= {name: taken.column_name(options[name]) for name in _COLUMNS if name in options}
        elif taken is None:
            if is_array:
                raise TypeError("a file's weights are chosen by True or by a name, not given as an array")
            options["graph"] = graph
        return taken

    def _take_objects(self, graph: Any) -> None:
        """Sets aside what can be translated only once the vertices are known, and leaves stand-ins."""
        options = self._options
        table: Any = options.get("attributes", graph.obs if is_a(graph, "anndata", "AnnData") else None)
        self._kinds = {
            name: kind_of(options[name], table)
            for name in ("color_by", "group_by", "layer_by")
            if name in options
        }
        if options.get("color_as", "auto") == "auto" and is_categorical(self._kinds.get("color_by")):
            options["color_as"] = "classes"
        if "palette" in options:
            options["palette"] = as_palette(options["palette"])
        aliases = self._graph.aliases if isinstance(self._graph, Graph) else {}

        def take(names: dict[str, str], stand_in: Any) -> dict[str, Any]:
            taken = {name: options[name] for name in names if name in options and not _is_path(options[name])}
            options.update({name: stand_in(names[name]) for name in taken})
            return {name: under_keys(given, aliases) for name, given in taken.items()}

        self._of_vertices = take(_OF_VERTICES, str)
        of_edges = take(_OF_EDGES, str)
        if isinstance(of_edges.get("edge_color_by"), list):
            of_edges["edge_color_by"] = as_colours(of_edges["edge_color_by"])
        self._of_edges = {_OF_EDGES[option]: values for option, values in of_edges.items()}
        positions = take(_POSITIONS, _frames.stand_in)
        self._positions = {option: of_subgraph(graph, given) for option, given in positions.items()}
        table = take({"attributes": "attributes"}, _frames.stand_in).get("attributes")
        self._table: Any = table.to_frame() if is_a(table, "pandas", "Series") else table
        if self._table is not None and not is_frame(self._table):
            raise TypeError(f"attributes must be a frame or a path, not {type(self._table).__name__}")
        if self._of_edges and self._graph is None:
            raise TypeError("a file's edge attributes are chosen by name, not given as an array")

    def _read(self, everything: bool) -> Document:
        if isinstance(self._graph, Graph):
            self.document = self._hand_over(self._graph, everything)
        elif isinstance(self._graph, EdgeTable):
            self._read_table(self._graph, everything)
        else:
            self.document = Document.of_file(self._request)
        self._own_count = len(self.document)
        if self._table is not None:
            if not everything:
                self._attributes = _frames.of_vertices("attributes", self._table, self._own_ids())
            self.document.set_options({"attributes": self._attributes})
        self._kept = self.document.select()
        if not everything:
            self._columns = {_OF_VERTICES[option]: self._column(option) for option in self._of_vertices}
            for option, given in self._positions.items():
                is_part = self._kept is not None
                source = as_source(self.ids, is_part, given, _POSITIONS[option], for_all=option == "layout")
                self.document.set_options({option: source})
        for name, values in self._columns.items():
            self.document.set_attribute(name, values)
        for option, kind in self._kinds.items():
            if order := order_of(kind):
                self.document.order_classes(self._options[option].removeprefix("attribute:"), order)
        return self.document

    def _column(self, option: str) -> list[str]:
        values = in_vertex_order(
            self.ids, self._kept is not None, self._of_vertices[option], _OF_VERTICES[option]
        )
        are_classes = self._options.get("color_as") == "classes" or "palette" in self._options
        return as_text(as_colours(values) if option == "color_by" and not are_classes else values)

    def _read_table(self, table: EdgeTable, everything: bool) -> None:
        index = None if table.pandas is None else table.pandas.index
        keyed: Mapping[str, Any] = {n: v for n, v in self._of_edges.items() if _edges.is_keyed(v, index)}
        others = {name: values for name, values in self._of_edges.items() if name not in keyed}
        extras = {
            name: _edges.in_row_order(name, values, table.rows, index) for name, values in others.items()
        }
        self.document = table.read(self._request, everything, extras)
        for name, values in keyed.items():
            edges, ids = self.document.given_edges(), table.keys(self.document.ids(0))
            self.document.set_edge_attribute(name, _edges.by_ends(name, values, edges, ids))

    def _hand_over(self, graph: Graph, everything: bool) -> Document:
        edges = graph.edges
        needs_ids, (of_vertices, of_edges) = self._request.wanted(everything, len(edges.pairs()))
        has_ids = (needs_ids or self._names_vertices) and not isinstance(graph.keys, range)
        columns = edges.columns(
            of_edges is None, self._of_edges, graph.keys, self._options.get("directed", False)
        )
        document = Document.of_edges(
            self._request,
            everything,
            len(graph.keys),
            [str(key) for key in graph.keys] if has_ids else None,
            _edges.Given(edges.pairs(), graph.checked_weights(), edges.is_directed, edges.kind, columns),
        )
        wanted = None if of_vertices is None else {name.lower() for name in of_vertices}
        if wanted is not None and self._names_vertices and graph.aliases:
            # A table's rows may be matched to the labels.
            wanted.add("label")
        for name in graph.attribute_names() if wanted != set() else []:
            is_wanted = wanted is None or name.lower() in wanted
            document.set_attribute(name, as_text(graph.attribute(name)) if is_wanted else [])
        return document
